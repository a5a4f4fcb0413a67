// SPDX-License-Identifier: GPL-2.0-only
/*
 * glowpanel icon: list the 13-ST's icons or an LED module's spare outputs, or switch them.
 */
#include "commands/commands.h"

static const struct flag flags[] = { DISPLAY_FLAG, PREVIEW_FLAG, { } };

enum action { OFF, ON, TOGGLE, NO_ACTION };

static enum action parse_action(const char *word)
{
	if (!strcasecmp(word, "off") || !strcmp(word, "0"))
		return OFF;
	if (!strcasecmp(word, "on") || !strcmp(word, "1"))
		return ON;
	return strcasecmp(word, "toggle") ? NO_ACTION : TOGGLE;
}

static void list_icons(struct panel *panel)
{
	char **icons = panel->display->icons;

	for (int i = 0; icons[i]; i++)
		printf("%-8s %s\n", icon_name(icons[i]), led_has_trigger(icons[i]) ? "trigger" :
		       panel->ops->get_level(panel, i) ? "on" : "off");
}

static int run(char **words)
{
	struct panel *panel = choose_panel();
	size_t count = g_strv_length(words);
	enum action action = count ? parse_action(words[count - 1]) : NO_ACTION;
	uint64_t chosen = 0;

	if (!panel->display->icons[0])
		die("%s has no icons", panel->display->name);
	if (!count)
		list_icons(panel);
	else if (action != NO_ACTION && !--count)
		die("name the icons first, as in: glowpanel icon %s %s",
		    icon_name(panel->display->icons[0]), *words);

	for (size_t i = 0; i < count; i++) {
		if (!panel_icon(panel, words[i]))
			die("%s has no icon '%s'; glowpanel icon lists them", panel->display->name,
			    words[i]);
		chosen |= panel_icon(panel, words[i]);
	}
	for (int i = 0; panel->display->icons[i]; i++)
		if (chosen & BIT_ULL(i))
			panel->ops->set_level(panel, i, action == TOGGLE ?
					      !panel->ops->get_level(panel, i) : action != OFF);
	return 0;
}

const struct command icon_command = {
	"icon", "[NAME]... [HOW]", "list the icons, or switch some: on, off or toggle", flags, run
};
