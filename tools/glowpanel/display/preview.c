// SPDX-License-Identifier: GPL-2.0-only
/*
 * A display that is only in memory, and is shown in the terminal. With $GLOWPANEL_PREVIEWS it is
 * kept in that directory, where it outlives a command and can be shared as a real one is.
 */
#include <fcntl.h>
#include <stdio.h>
#include <time.h>

#include "display/likeness.h"
#include "display/preview.h"
#include "display/share.h"
#include "display/terminal.h"
#include "events.h"
#include "futaba/13st84gink.h"
#include "mm5450/segments.h"
#include "text/view.h"

/* No file is beneath it, so what is read from a preview's sysfs is absent. */
#define NOWHERE		"/dev/null"
#define LED_DIGITS	3
#define FIRST_LED_PIN	4
#define LED_PINS	10
#define CAPTION_SIZE	512

/* What a driver would hold. It starts as zeros. */
struct memory {
	uint8_t bytes[PANEL_DOTS];
	uint32_t size;
	int32_t level_change;	/* from the display's usual brightness */
	uint64_t icons;
};

struct preview {
	struct panel panel;
	struct display display;
	struct memory *memory;
	int usual_level;
	struct mn14440a_greys greys;	/* a graphic tube's, as it is wired */
	bool dither;
	struct futaba_tube tube;
	struct text_view view;
	bool lap_begun;
	bool shown, printed;	/* something has been written; and @last is in the terminal */
	struct bitmap tones, last;
	char last_caption[CAPTION_SIZE];
};

static int preview_get_level(struct panel *panel, int led)
{
	struct preview *preview = (struct preview *)panel;

	if (led == PANEL_LIGHT)
		return preview->usual_level + preview->memory->level_change;
	return preview->memory->icons >> led & 1;
}

/* Returns when the display would next change by itself. */
static ktime_t draw_line(struct preview *preview, char *caption)
{
	const struct text_geometry *geometry = &preview->panel.geometry;
	struct text_screen screen = { .brightness = 1 };
	ktime_t due = text_view_screen(&preview->view, &screen, now_ms() * NSEC_PER_MSEC);
	char string[LIKENESS_TEXT_SIZE];

	if (preview->tube.rom)
		likeness_futaba(&preview->tones, string, &preview->tube, geometry->colons, &screen);
	else
		likeness_segments(&preview->tones, string, geometry->width, &screen);
	caption += sprintf(caption, "[%s]", string);
	for (int i = 0; preview->display.icons[i]; i++)
		if (preview_get_level(&preview->panel, i))
			caption += sprintf(caption, " %s", icon_name(preview->display.icons[i]));
	return due;
}

static ktime_t draw(struct preview *preview)
{
	int level = preview_get_level(&preview->panel, PANEL_LIGHT);
	char caption[CAPTION_SIZE] = "";
	ktime_t due = KTIME_MAX;

	if (preview->panel.graphic)
		likeness_graphic(&preview->tones, preview->display.model->tube, &preview->greys,
				 preview->memory->bytes, preview->dither);
	else
		due = draw_line(preview, caption);
	if (level != preview->usual_level)
		sprintf(strchr(caption, '\0'), " (brightness %d of %d)", level,
			preview->panel.max_level);
	if (!level)
		bitmap_clear(&preview->tones);

	if (!preview->printed || strcmp(caption, preview->last_caption) ||
	    memcmp(preview->tones.dots, preview->last.dots, PANEL_DOTS))
		terminal_show(&preview->tones, preview->greys.count + 1,
			      preview->display.model->family == SEVEN_SEGMENT, caption);
	preview->printed = true;
	memcpy(preview->last.dots, preview->tones.dots, PANEL_DOTS);
	memcpy(preview->last_caption, caption, sizeof(caption));
	return due;
}

static void preview_read(struct panel *panel, struct content *content)
{
	const struct memory *memory = ((struct preview *)panel)->memory;

	content->depth = 0;
	content->size = panel->graphic ? panel_dots(panel) :
					 clamp(memory->size, 1U, 1U * PANEL_DOTS);
	memcpy(content->bytes, memory->bytes, content->size);
	if (!panel->graphic && !memory->size)
		content->bytes[0] = '\n';
}

static void show_memory(struct preview *preview)
{
	struct text_line line = {};

	if (!preview->panel.graphic &&
	    !text_line_parse(&line, preview->memory->bytes,
			     min_t(size_t, preview->memory->size, PANEL_DOTS)))
		text_view_set_line(&preview->view, &line, now_ms() * NSEC_PER_MSEC);
	preview->shown = true;
	draw(preview);
}

static void preview_write(struct panel *panel, const struct content *content)
{
	struct memory *memory = ((struct preview *)panel)->memory;

	memory->size = min_t(size_t, content->size, PANEL_DOTS);
	memcpy(memory->bytes, content->bytes, memory->size);
	memset(memory->bytes + memory->size, 0, PANEL_DOTS - memory->size);
	show_memory((struct preview *)panel);
}

static void preview_set_level(struct panel *panel, int led, int level)
{
	struct preview *preview = (struct preview *)panel;

	if (led == PANEL_LIGHT)
		preview->memory->level_change = level - preview->usual_level;
	else
		preview->memory->icons = (preview->memory->icons & ~BIT_ULL(led)) |
					 (level ? BIT_ULL(led) : 0);
	show_memory(preview);
}

static void preview_wait_frame(struct panel *panel)
{
	const long frame_ns = 1000 * NSEC_PER_MSEC / panel->rate_hz;
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	nanosleep(&(struct timespec){ .tv_nsec = frame_ns - now.tv_nsec % frame_ns }, NULL);
}

/* A driver would scroll for ever after its command. A preview that nobody shares does one lap. */
static int64_t preview_animate(struct panel *panel, bool ending)
{
	struct preview *preview = (struct preview *)panel;
	ktime_t due;

	if (panel->graphic || !preview->shown || (ending && panel->shared_path))
		return NEVER;
	due = draw(preview);
	if (due == KTIME_MAX || (preview->lap_begun && !preview->view.scroll.position))
		return NEVER;
	preview->lap_begun = ending && preview->view.scroll.position;
	return due / NSEC_PER_MSEC + 1;
}

static const struct panel_ops preview_ops = {
	.read = preview_read,
	.write = preview_write,
	.get_level = preview_get_level,
	.set_level = preview_set_level,
	.wait_frame = preview_wait_frame,
	.animate = preview_animate,
};

static void add_icon(struct display *display, const char *name)
{
	display->icons[list_length(display->icons)] = text(NOWHERE "/::%s", name);
}

static void set_digits(struct preview *preview, unsigned int digits)
{
	struct mm5450_wiring leds = { .digits = digits, .segments = MM5450_SEGMENTS };
	struct text_geometry tube = { .width = digits, .colons = preview->display.model->colons };

	preview->tube.grids = preview->tube.first_digit + digits;
	preview->panel.geometry = preview->tube.rom ? tube : mm5450_geometry(&leds);
}

static void describe_graphic(struct preview *preview, const struct mn14440a_model *tube)
{
	struct panel *panel = &preview->panel;

	panel->graphic = true;
	panel->width = tube->width;
	panel->height = tube->height;
	panel->rate_hz = tube->rate_default_hz;
	panel->max_level = MN14440A_BRIGHTNESS_MAX;
	preview->usual_level = panel->max_level;
	preview->greys = tube->greys;
	preview->dither = !tube->greys.count;
}

static void describe_line(struct preview *preview)
{
	struct display *display = &preview->display;
	struct panel *panel = &preview->panel;

	panel->step_ms = TEXT_DEFAULT_STEP_MS;
	if (!display->model->futaba) {
		panel->max_level = 1;
		preview->usual_level = 1;
		set_digits(preview, LED_DIGITS);
		for (int i = 0; i < LED_PINS; i++)
			add_icon(display, text("pin%d", FIRST_LED_PIN + i));
		return;
	}

	panel->max_level = FUTABA_MAX_LEVEL;
	preview->usual_level = FUTABA_DEFAULT_LEVEL;
	preview->tube = *display->model->futaba;
	preview->tube.rom = futaba_rom_get(preview->tube.usual_rom);
	set_digits(preview, futaba_digits(&preview->tube));
	for (size_t i = 0; display->model->colons && i < ARRAY_SIZE(st84_icons); i++)
		add_icon(display, st84_icons[i].name);
}

/* Returns false for one that this display does not take. */
static bool take_parameter(struct preview *preview, const char *setting, enum text_effect *effect)
{
	unsigned int digits, most = preview->tube.rom ? FUTABA_GRIDS : LED_DIGITS + 1;
	char more;

	if (preview->panel.graphic) {
		bool one_lane = !strcmp(setting, "lanes=1") &&
				!preview->display.model->tube->grid_lane;

		if (one_lane)
			preview->greys.count = 0;
		preview->dither = strcmp(setting, "dither=0");
		return one_lane || !preview->dither || !strcmp(setting, "dither") ||
		       !strcmp(setting, "dither=1");
	}
	if (preview->display.model->colons)
		return false;
	if (sscanf(setting, "digits=%2u%c", &digits, &more) == 1 && digits && digits <= most)
		set_digits(preview, digits);
	else if (!strcmp(setting, "effect=smooth"))
		*effect = TEXT_EFFECT_SMOOTH;
	else if (!strcmp(setting, "effect=roll"))
		*effect = TEXT_EFFECT_ROLL;
	else
		return false;
	return !*effect || (preview->tube.rom && futaba_can_draw(&preview->tube));
}

struct panel *preview_open(const char *name)
{
	struct preview *preview = allocate(1, sizeof(*preview));
	char *rest = text("%s", name), *first = strsep(&rest, ",");
	const char *dir = getenv("GLOWPANEL_PREVIEWS"), *path;
	enum text_effect effect = TEXT_EFFECT_NONE;
	struct panel *panel = &preview->panel;
	const struct model *model = named_model(first);

	if (!model)
		die("--preview takes %s, not '%s'", model_names(), first);
	preview->display = (struct display){
		.model = model, .name = model->name, .device = NOWHERE,
		.light = NOWHERE, .icons = allocate(TEXT_MAX_ICONS + 1, sizeof(char *)),
	};
	*panel = (struct panel){ .ops = &preview_ops, .display = &preview->display, .fd = -1 };
	if (model->tube)
		describe_graphic(preview, model->tube);
	else
		describe_line(preview);
	while (rest)
		if (!take_parameter(preview, strsep(&rest, ","), &effect))
			die("cannot preview '%s'; man glowpanel has the parameters that work",
			    name);
	text_view_init(&preview->view, &panel->geometry);
	preview->view.effect = effect;
	preview->tones = bitmap_new(PANEL_DOTS, 1);
	preview->last = bitmap_new(PANEL_DOTS, 1);

	path = dir && *dir ? text("%s/%s", dir, model->name) : NULL;
	if (path) {
		panel->shared_path = text("%s.layers", path);
		panel->fd = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0666);
		if (panel->fd < 0)
			die("cannot open %s: %m", path);
	}
	preview->memory = map_file(panel->fd, sizeof(*preview->memory), path);
	return panel;
}
