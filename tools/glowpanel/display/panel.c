// SPDX-License-Identifier: GPL-2.0-only
/*
 * Opens a display for drawing, as whichever of the three things it is.
 */
#include "display/framebuffer.h"
#include "display/health.h"
#include "display/line.h"
#include "display/panel.h"
#include "display/preview.h"
#include "options.h"

#define SHARED_DIR	"/run/glowpanel"
/* As many as "message" gives back, before its newline */
#define MESSAGE_BYTES	4094

struct panel *panel_open(const struct display *display)
{
	struct panel *panel;

	if (!display->light)
		die("%s is not running; try glowpanel doctor", display->name);
	panel = display->framebuffer ? framebuffer_open(display) : line_open(display);
	panel->display = display;
	panel->max_level = read_number(display->light, "max_brightness");
	panel->shared_path = text(SHARED_DIR "/%s", base_name(display->device));
	return panel;
}

/* The one that DISPLAY_FLAG or PREVIEW_FLAG names, or else the only one. */
struct panel *panel_choose(void)
{
	return option('v') ? preview_open(option('v')) : panel_open(choose_display(option('d')));
}

void panel_warn_if_dark(struct panel *panel)
{
	const struct display *display = panel->display;

	if (!panel->ops->get_level(panel, PANEL_LIGHT))
		warn_user("%s's brightness is 0", display->name);
	else if (!display->framebuffer)
		return;
	else if (read_number(display->light, "bl_power") > 0)
		warn_user("%s is blanked; to light it: echo 0 > %s/bl_power", display->name,
			  display->light);
	else if (display_blanked(display))
		warn_user("%s is blanked; to light it: echo 0 > /sys/class/graphics/%s/blank",
			  display->name, base_name(display->framebuffer));
}

/* The bit for the icon of that name, or 0 */
uint64_t panel_icon(const struct panel *panel, const char *name)
{
	for (int i = 0; panel->display->icons[i]; i++)
		if (!strcasecmp(icon_name(panel->display->icons[i]), name))
			return BIT_ULL(i);
	return 0;
}

static const char *led_dir(const struct panel *panel, int led)
{
	return led == PANEL_LIGHT ? panel->display->light : panel->display->icons[led];
}

int device_get_level(struct panel *panel, int led)
{
	return read_number(led_dir(panel, led), "brightness");
}

void device_set_level(struct panel *panel, int led, int level)
{
	write_number(led_dir(panel, led), "brightness", level);
}

/* @from may be in a file that others can write. */
void content_copy(struct content *to, const struct content *from)
{
	size_t size = min_t(size_t, from->size, sizeof(to->bytes));

	memcpy(to->bytes, from->bytes, size);
	to->depth = from->depth;
	to->size = size;
}

void content_from_line(struct content *content, const struct text_line *line)
{
	content->depth = 0;
	content->size = text_line_format(line, content->bytes, MESSAGE_BYTES);
	content->bytes[content->size++] = '\n';
}
