// SPDX-License-Identifier: GPL-2.0-only
/*
 * What a display that is open for drawing has, whichever of the three things it is.
 */
#include <unistd.h>

#include "display/internal.h"
#include "events.h"

#define SHARED_DIR	"/run/glowpanel"
/* As many as "message" gives back, before its newline */
#define MESSAGE_BYTES	4094
/* A display that fails again within this time is not mentioned again. */
#define QUIET_MS	5000

/* For errno. A display that has gone is closed, so that its module can be unloaded. */
void panel_fail(struct panel *panel, const char *action, const char *object)
{
	if (!panel->watched)
		die("cannot %s %s: %m%s", action, object, permission_hint(errno));
	if (!panel->gone && (!panel->failed_ms || now_ms() >= panel->failed_ms + QUIET_MS))
		warn_user("cannot %s %s: %m; waiting for it", action, object);
	close(panel->fd);
	panel->fd = -1;
	panel->gone = true;
	panel->failed_ms = now_ms();
}

void panel_attach(struct panel *panel)
{
	panel->max_level = read_number(panel->display->light, "max_brightness");
	panel->ops->attach(panel);
}

struct panel *panel_open(struct display *display)
{
	struct panel *panel = allocate(1, sizeof(*panel));

	if (!display->light)
		die("%s is not running; try glowpanel doctor", display->name);
	*panel = (struct panel){
		.ops = display->model->ops, .painter = display->model->painter, .display = display,
		.shared_path = text(SHARED_DIR "/%s", base_name(display->device)), .hotplug_fd = -1,
	};
	panel_attach(panel);
	return panel;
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
	if (!write_number(led_dir(panel, led), "brightness", level))
		panel_fail(panel, "write the brightness of", led_dir(panel, led));
}

void content_copy(struct content *to, const struct content *from)
{
	memcpy(to, from, offsetof(struct content, bytes) + from->size);
}

void content_from_line(struct content *content, const struct text_line *line)
{
	content->depth = 0;
	content->size = text_line_format(line, content->bytes, MESSAGE_BYTES);
	content->bytes[content->size++] = '\n';
}
