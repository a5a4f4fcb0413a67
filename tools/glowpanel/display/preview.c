// SPDX-License-Identifier: GPL-2.0-only
/*
 * A display that is only a file, and is shown in the terminal. With $GLOWPANEL_PREVIEWS the file is
 * in that directory, where it outlives a command and can be shared as a real display is.
 */
#include <fcntl.h>
#include <sys/mman.h>
#include <time.h>
#include <unistd.h>

#include "display/internal.h"
#include "events.h"

/* No file is beneath it, so what is read from a preview's sysfs is absent. */
#define NOWHERE		"/dev/null"

/* The file, which has what a driver would hold. It starts as zeros. */
struct memory {
	uint8_t bytes[PANEL_DOTS];
	uint32_t size;
	/* The light's and then each icon's, less what that usually is */
	int32_t levels[1 + TEXT_MAX_ICONS];
};

struct preview {
	const struct likeness *likeness;
	void *state;		/* the likeness's */
	int usual_level;
	bool shown;		/* something has been written, and @last is in the terminal */
	bool lap_begun;
	struct sketch last;
	struct content content;
};

static off_t level_offset(int led)
{
	return offsetof(struct memory, levels) + (led - PANEL_LIGHT) * sizeof(int32_t);
}

static int usual_level(const struct panel *panel, int led)
{
	return led == PANEL_LIGHT ? ((struct preview *)panel->own)->usual_level : 0;
}

static void store(struct panel *panel, const void *data, size_t size, off_t offset)
{
	if (pwrite(panel->fd, data, size, offset) < 0)
		panel_fail(panel, "write to the preview of", panel->display->name);
}

static int preview_get_level(struct panel *panel, int led)
{
	int32_t change;

	if (pread(panel->fd, &change, sizeof(change), level_offset(led)) != sizeof(change))
		change = 0;
	return clamp(usual_level(panel, led) + (int64_t)change, 0, panel->max_level);
}

/* Returns when the display would next change by itself. */
static int64_t draw(struct panel *panel, bool *scrolled)
{
	struct preview *preview = panel->own;
	struct sketch sketch = {};
	int64_t due_ms = preview->likeness->sketch(panel, preview->state, &sketch, scrolled);
	GString *caption = g_string_new(sketch.caption);
	int level = preview_get_level(panel, PANEL_LIGHT);

	for (int i = 0; panel->display->icons[i]; i++)
		if (preview_get_level(panel, i))
			g_string_append_printf(caption, " %s", icon_name(panel->display->icons[i]));
	if (level != preview->usual_level)
		g_string_append_printf(caption, " (brightness %d of %d)", level, panel->max_level);
	g_strlcpy(sketch.caption, caption->str, sizeof(sketch.caption));
	g_string_free(caption, true);
	if (!level)
		memset(sketch.tones, 0, sizeof(sketch.tones));

	if (!preview->shown || strcmp(sketch.caption, preview->last.caption) ||
	    memcmp(sketch.tones, preview->last.tones, sizeof(sketch.tones)))
		terminal_show(&sketch);
	preview->shown = true;
	preview->last = sketch;
	return due_ms;
}

static void preview_adapt(struct panel *panel, const struct content *from, struct content *to)
{
	((struct preview *)panel->own)->likeness->adapt(panel, from, to);
}

static void preview_read(struct panel *panel, struct content *content)
{
	struct content *stored = &((struct preview *)panel->own)->content;
	struct memory memory = {};

	if (pread(panel->fd, &memory, sizeof(memory), 0) < 0)
		panel_fail(panel, "read the preview of", panel->display->name);
	stored->size = min(memory.size, sizeof(memory.bytes));
	memcpy(stored->bytes, memory.bytes, stored->size);
	preview_adapt(panel, stored, content);
}

static void show(struct panel *panel, const struct content *content)
{
	struct preview *preview = panel->own;
	bool scrolled;

	preview->likeness->load(preview->state, content);
	draw(panel, &scrolled);
}

static void preview_write(struct panel *panel, const struct content *content)
{
	struct memory memory = { .size = content->size };

	memcpy(memory.bytes, content->bytes, content->size);
	store(panel, &memory, offsetof(struct memory, levels), 0);
	show(panel, content);
}

static void preview_set_level(struct panel *panel, int led, int level)
{
	g_autofree struct content *content = allocate(1, sizeof(*content));

	store(panel, &(int32_t){ level - usual_level(panel, led) }, sizeof(int32_t),
	      level_offset(led));
	preview_read(panel, content);
	show(panel, content);
}

static void preview_wait_frame(struct panel *panel)
{
	int64_t frame_us = USEC_PER_SEC / panel->rate_hz;

	g_usleep(frame_us - g_get_monotonic_time() % frame_us);
}

/* A driver would scroll for ever after its command. A preview that nobody shares does one lap. */
static int64_t preview_animate(struct panel *panel, bool ending)
{
	struct preview *preview = panel->own;
	bool scrolled = false;
	int64_t due_ms;

	if (!panel->step_ms || !preview->shown || (ending && panel->shared_path))
		return NEVER;
	due_ms = draw(panel, &scrolled);
	if (preview->lap_begun && !scrolled)
		return NEVER;
	preview->lap_begun = ending && scrolled;
	return due_ms;
}

static const struct panel_ops preview_ops = {
	.read = preview_read,
	.adapt = preview_adapt,
	.write = preview_write,
	.get_level = preview_get_level,
	.set_level = preview_set_level,
	.wait_frame = preview_wait_frame,
	.animate = preview_animate,
};

void preview_add_icon(struct panel *panel, const char *name)
{
	panel->display->icons[g_strv_length(panel->display->icons)] = text(NOWHERE "/::%s", name);
}

static void open_memory(struct panel *panel)
{
	const char *dir = getenv("GLOWPANEL_PREVIEWS"), *path = panel->display->name;

	if (dir && *dir) {
		path = text("%s/%s", dir, path);
		panel->shared_path = text("%s.layers", path);
		panel->fd = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0666);
	} else {
		panel->fd = memfd_create(path, MFD_CLOEXEC);
	}
	if (panel->fd < 0)
		die("cannot open %s: %m", path);
}

struct panel *preview_open(const char *name)
{
	struct preview *preview = allocate(1, sizeof(*preview));
	struct display *display = allocate(1, sizeof(*display));
	struct panel *panel = allocate(1, sizeof(*panel));
	char **words = g_strsplit(name, ",", 0);
	const struct model *model = named_model(*words ?: "");

	if (!model)
		die("--preview takes %s, not '%s'", model_names(), *words ?: "");
	*display = (struct display){
		.model = model, .name = model->name, .device = NOWHERE,
		.light = NOWHERE, .icons = allocate(TEXT_MAX_ICONS + 1, sizeof(char *)),
	};
	*panel = (struct panel){
		.ops = &preview_ops, .painter = model->painter, .display = display, .own = preview,
		.hotplug_fd = -1,
	};
	preview->likeness = model->likeness;
	preview->usual_level = model->likeness->describe(panel, &preview->state);
	while (*++words)
		if (!model->likeness->take_parameter(panel, preview->state, *words))
			die("cannot preview '%s'; man glowpanel has the parameters that work",
			    name);
	open_memory(panel);
	return panel;
}
