// SPDX-License-Identifier: GPL-2.0-only
/*
 * What a one-line display would show, for the preview. The drivers' own code makes what they would
 * send, and this reads it back as the glass would.
 */
#include "display/internal.h"
#include "events.h"
#include "futaba/13st84gink.h"
#include "mm5450/segments.h"

#define FUTABA_PITCH	(TEXT_GLYPH_COLUMNS + 1)
#define DIGIT_PITCH	10
#define DIGIT_HEIGHT	11
#define LED_DIGITS	3
#define FIRST_LED_PIN	4
#define LED_PINS	10

struct line_state {
	struct text_view view;
	struct futaba_tube tube;	/* unless it is an LED module */
};

static void light(struct sketch *sketch, int left, int top, int width, int height)
{
	for (int y = top; y < top + height; y++)
		memset(sketch->tones + y * sketch->width + left, 1, width);
}

static void add_to_caption(struct sketch *sketch, gunichar c)
{
	g_unichar_to_utf8(c, strchr(sketch->caption, '\0'));
}

static void set_geometry(struct panel *panel, struct line_state *line,
			 struct text_geometry geometry)
{
	enum text_effect effect = line->view.effect;

	panel->step_ms = TEXT_DEFAULT_STEP_MS;
	panel->geometry = geometry;
	text_view_init(&line->view, &geometry);
	line->view.effect = effect;
}

/* Returns the N of "digits=N", or 0. */
static unsigned int take_digits(const char *setting, unsigned int most)
{
	unsigned int digits;
	char more;

	return sscanf(setting, "digits=%2u%c", &digits, &more) == 1 && digits <= most ? digits : 0;
}

static void load(void *state, const struct content *content)
{
	struct line_state *line = state;
	struct text_line chars = {};

	if (!text_line_parse(&chars, content->bytes, content->size))
		text_view_set_line(&line->view, &chars, now_ms() * NSEC_PER_MSEC);
}

/* Makes @screen what is in view now. Returns when that next changes. */
static int64_t look(struct line_state *line, struct text_screen *screen, bool *scrolled)
{
	ktime_t due = text_view_screen(&line->view, screen, now_ms() * NSEC_PER_MSEC);

	*scrolled = line->view.scroll.position;
	return due == KTIME_MAX ? NEVER : due / NSEC_PER_MSEC + 1;
}

static void set_futaba_digits(struct panel *panel, struct line_state *line, unsigned int digits)
{
	line->tube.grids = line->tube.first_digit + digits;
	set_geometry(panel, line, (struct text_geometry){
		.width = digits, .colons = panel->display->model->colons });
}

static int describe_futaba(struct panel *panel, void **state)
{
	const struct model *model = panel->display->model;
	struct line_state *line = allocate(1, sizeof(*line));

	line->tube = *model->futaba;
	line->tube.rom = futaba_rom_get(line->tube.usual_rom);
	set_futaba_digits(panel, line, futaba_digits(&line->tube));
	for (size_t i = 0; model->colons && i < ARRAY_SIZE(st84_icons); i++)
		preview_add_icon(panel, st84_icons[i].name);
	panel->max_level = FUTABA_MAX_LEVEL;
	*state = line;
	return FUTABA_DEFAULT_LEVEL;
}

/* A tube with built-in colons has one width, and no effects. */
static bool take_futaba_parameter(struct panel *panel, void *state, const char *setting)
{
	struct line_state *line = state;

	if (panel->geometry.colons)
		return false;
	if (take_digits(setting, FUTABA_GRIDS))
		set_futaba_digits(panel, line, take_digits(setting, FUTABA_GRIDS));
	else if (!strcmp(setting, "effect=smooth"))
		line->view.effect = TEXT_EFFECT_SMOOTH;
	else if (!strcmp(setting, "effect=roll"))
		line->view.effect = TEXT_EFFECT_ROLL;
	else
		return false;
	return !line->view.effect || futaba_can_draw(&line->tube);
}

/* Which of @c and its look-alikes got that code */
static u32 chosen_char(const struct futaba_tube *tube, const struct futaba_image *image, u32 c,
		       int code)
{
	struct futaba_glyph glyph;

	for (c = text_shape(c); c != '?'; c = text_lookalike(c))
		if (code >= FUTABA_GLYPHS ? futaba_rom_code(tube->rom, c) == code :
		    futaba_font_glyph(&glyph, c) &&
		    !memcmp(&glyph, &image->cgram[code], sizeof(glyph)))
			break;
	return c;
}

/* The ROMs' dots are Futaba's, so our font stands in for them. */
static int64_t sketch_futaba(struct panel *panel, void *state, struct sketch *sketch,
			     bool *scrolled)
{
	const struct futaba_tube *tube = &((struct line_state *)state)->tube;
	struct text_screen screen = { .brightness = 1 };
	int64_t due_ms = look(state, &screen, scrolled);
	uint16_t colons = panel->geometry.colons;
	struct futaba_image image, previous = {};
	int left = 0;

	if (screen.motion.by_dots)
		futaba_draw(&image, tube, &screen);
	else
		futaba_render(&image, tube, &screen, &previous);

	*sketch = (struct sketch){
		.width = futaba_digits(tube) * FUTABA_PITCH + 2 * hweight16(colons),
		.height = TEXT_GLYPH_ROWS, .top = 1, .caption = "[",
	};
	for (unsigned int i = 0; i < futaba_digits(tube); i++) {
		int code = image.dcram[tube->first_digit + i];
		u32 c = screen.window.cells[i];
		struct futaba_glyph glyph = {};

		if (screen.motion.by_dots) {
			glyph = image.cgram[code];
		} else {
			c = chosen_char(tube, &image, c, code);
			futaba_font_glyph(&glyph, c);
		}
		for (int x = 0; x < TEXT_GLYPH_COLUMNS; x++)
			for (int y = 0; y < TEXT_GLYPH_ROWS; y++)
				if (glyph.columns[x] & BIT(y))
					light(sketch, left + x, y, 1, 1);
		add_to_caption(sketch, c);
		left += FUTABA_PITCH;

		if (screen.window.marks & BIT(i)) {
			light(sketch, left, 2, 1, 1);
			light(sketch, left, 4, 1, 1);
			add_to_caption(sketch, ':');
		}
		if (colons & BIT(i))
			left += 2;
	}
	add_to_caption(sketch, ']');
	return due_ms;
}

const struct likeness futaba_likeness = {
	describe_futaba, take_futaba_parameter, line_adapt, load, sketch_futaba
};

static struct mm5450_wiring plain_wiring(unsigned int digits)
{
	return (struct mm5450_wiring){
		digits, MM5450_SEGMENTS, { 0, 1, 2, 3, 4 }, { 0, 1, 2, 3, 4, 5, 6, 7 }, false,
	};
}

static void set_segments_digits(struct panel *panel, struct line_state *line, unsigned int digits)
{
	struct mm5450_wiring wiring = plain_wiring(digits);

	set_geometry(panel, line, mm5450_geometry(&wiring));
}

static int describe_segments(struct panel *panel, void **state)
{
	*state = allocate(1, sizeof(struct line_state));
	set_segments_digits(panel, *state, LED_DIGITS);
	for (int i = 0; i < LED_PINS; i++)
		preview_add_icon(panel, text("pin%d", FIRST_LED_PIN + i));
	panel->max_level = 1;
	return panel->max_level;
}

static bool take_segments_parameter(struct panel *panel, void *state, const char *setting)
{
	unsigned int digits = take_digits(setting, LED_DIGITS + 1);

	if (digits)
		set_segments_digits(panel, state, digits);
	return digits;
}

static int64_t sketch_segments(struct panel *panel, void *state, struct sketch *sketch,
			       bool *scrolled)
{
	/* The left, top, width and height of A to G, and of the point */
	static const uint8_t boxes[MM5450_SEGMENTS][4] = {
		{ 1, 0, 5, 1 }, { 6, 1, 1, 4 }, { 6, 6, 1, 4 }, { 1, 10, 5, 1 },
		{ 0, 6, 1, 4 }, { 0, 1, 1, 4 }, { 1, 5, 5, 1 }, { 8, 10, 1, 1 },
	};
	static SEG7_DEFAULT_MAP(map);
	const struct mm5450_wiring wiring = plain_wiring(panel->geometry.width);
	struct text_screen screen = { .brightness = 1 };
	int64_t due_ms = look(state, &screen, scrolled);
	u64 outputs = mm5450_outputs(&wiring, &map, &screen);

	*sketch = (struct sketch){
		.width = wiring.digits * DIGIT_PITCH, .height = DIGIT_HEIGHT, .top = 1, .red = true,
		.caption = "[",
	};
	for (unsigned int i = 0; i < wiring.digits; i++) {
		for (int segment = 0; segment < MM5450_SEGMENTS; segment++, outputs >>= 1)
			if (outputs & 1)
				light(sketch, i * DIGIT_PITCH + boxes[segment][0],
				      boxes[segment][1], boxes[segment][2], boxes[segment][3]);
		add_to_caption(sketch, screen.window.cells[i]);
		if (screen.window.marks & BIT(i))
			add_to_caption(sketch, '.');
	}
	add_to_caption(sketch, ']');
	return due_ms;
}

const struct likeness segments_likeness = {
	describe_segments, take_segments_parameter, line_adapt, load, sketch_segments
};
