// SPDX-License-Identifier: GPL-2.0-only
/*
 * Lights a display however it was made dark, for a test, and afterwards puts that and its icons
 * back. Whatever has a trigger is left to it.
 */
#include "display/internal.h"
#include "text/screen.h"

static struct {
	struct panel *panel;
	bool was_off, was_blanked;
	long long bl_power;
	int icons[TEXT_MAX_ICONS];
} held;

static void set_power(struct panel *panel, long long bl_power)
{
	if (held.bl_power > 0 && !write_number(panel->display->light, "bl_power", bl_power))
		panel_fail(panel, "write the bl_power of", panel->display->name);
}

/* @borrowed_icons are lit only for another command's layer, which will light them again. */
void lighting_force(struct panel *panel, uint64_t borrowed_icons)
{
	const struct display *display = panel->display;
	static bool registered;

	held.was_off = !panel->ops->get_level(panel, PANEL_LIGHT) &&
		!led_has_trigger(display->light);
	held.was_blanked = display_blanked(display);
	held.bl_power = read_number(display->light, "bl_power");
	for (int i = 0; display->icons[i]; i++)
		held.icons[i] = borrowed_icons & BIT_ULL(i) ? 0 : panel->ops->get_level(panel, i);
	held.panel = panel;
	if (!registered)
		atexit(lighting_put_back);
	registered = true;

	if (held.was_off)
		panel->ops->set_level(panel, PANEL_LIGHT, panel->max_level);
	set_power(panel, 0);
	if (panel->ops->blank)
		panel->ops->blank(panel, false);
}

void lighting_put_back(void)
{
	struct panel *panel = held.panel;

	if (!panel)
		return;
	held.panel = NULL;
	if (held.was_blanked)
		panel->ops->blank(panel, true);
	set_power(panel, held.bl_power);
	if (held.was_off)
		panel->ops->set_level(panel, PANEL_LIGHT, 0);
	for (int i = 0; panel->display->icons[i]; i++)
		if (!led_has_trigger(panel->display->icons[i]))
			panel->ops->set_level(panel, i, held.icons[i]);
}

void lighting_keep(void)
{
	held.panel = NULL;
}
