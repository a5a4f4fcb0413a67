// SPDX-License-Identifier: GPL-2.0-only
/*
 * glowpanel test: show each display its patterns, as a pop-up.
 */
#include <unistd.h>

#include "commands/commands.h"
#include "events.h"

#define ICON_MS		700
#define UNATTENDED_S	3

static const struct flag flags[] = {
	DISPLAY_FLAG,
	PREVIEW_FLAG,
	{ 'p', "pattern", "N", "show only this pattern, and leave it on" },
	{ 'w', "wait", "SECONDS", "the time for each pattern, in place of Enter" },
	{ }
};

struct session {
	int only;		/* this pattern, counted from 1; or 0 */
	int delay_ms;		/* below 0 to wait for Enter */
	struct panel *panel;
	struct layer *layer;
};

static void rest(struct session *session, int ms)
{
	for (int64_t until_ms = now_ms() + ms; now_ms() < until_ms && !stop_signal();)
		layer_wait(session->layer, NULL, 0, until_ms);
}

static void wait_for_viewer(struct session *session)
{
	char key = 0;

	if (session->delay_ms >= 0) {
		rest(session, session->delay_ms);
		return;
	}
	puts("    Press Enter.");
	terminal_move_on();
	while (key != '\n' && !stop_signal())
		if (layer_wait(session->layer, &(int){ STDIN_FILENO }, 1, NEVER) &&
		    read(STDIN_FILENO, &key, 1) < 1)
			return;
}

static void show_icons(struct session *session, const struct pattern *pattern)
{
	struct panel *panel = session->panel;
	char **icons = panel->display->icons;

	for (int i = 0; icons[i]; i++) {
		if (!led_has_trigger(icons[i]))
			panel->ops->set_level(panel, i, pattern->icons == ALL_ICONS);
		else if (pattern->icons == ALL_ICONS)
			printf("    %s is left to its trigger.\n", base_name(icons[i]));
	}
	for (int i = 0; pattern->icons == EACH_ICON && icons[i] && !stop_signal(); i++) {
		if (led_has_trigger(icons[i]))
			continue;
		/* A preview names it by itself. */
		if (!option('v'))
			printf("    %s\n", icon_name(icons[i]));
		panel->ops->set_level(panel, i, 1);
		rest(session, session->delay_ms < 0 ? ICON_MS : min(session->delay_ms, ICON_MS));
		panel->ops->set_level(panel, i, 0);
	}
}

/* Returns false if the display lacks the pattern that was asked for. */
static bool test_panel(struct session *session, struct panel *panel)
{
	const struct display *display = panel->display;
	const struct pattern *patterns = panel->painter->patterns;
	int count = count_patterns(panel);

	if (session->only > count) {
		warn_user("%s has patterns 1 to %d", display->name, count);
		return false;
	}

	session->panel = panel;
	session->layer = layer_open(panel, POP_UP);
	lighting_force(panel, layer_borrowed_icons(session->layer));
	if (led_has_trigger(display->light))
		printf("%s is left to its trigger, which must light it for the patterns.\n",
		       display->name);
	for (int i = 0; i < count && !stop_signal(); i++) {
		if (session->only && session->only != i + 1)
			continue;
		printf("%s, %d of %d: you should see %s.\n    %s\n", display->name, i + 1, count,
		       patterns[i].expected, patterns[i].otherwise);
		terminal_move_on();
		panel->painter->pattern(session->layer, &patterns[i]);
		show_icons(session, &patterns[i]);
		if (!session->only)
			wait_for_viewer(session);
	}
	if (session->only && !stop_signal()) {
		lighting_keep();
		layer_keep(session->layer);
	}
	/* What was dark goes dark first, so that its old picture is not seen for a moment. */
	lighting_put_back();
	layer_close(session->layer);
	return true;
}

static int run(char **words)
{
	struct session session = {
		.only = option_whole('p', 1, 99, "", 0),
		.delay_ms = 1000 * option_number('w', 0, 3600, " seconds",
						 isatty(STDIN_FILENO) ? -1 : UNATTENDED_S),
	};
	struct display *display = option('v') ? NULL : find_displays(option('d'));
	int status = 0;

	(void)words;
	catch_signals();
	if (!display && !test_panel(&session, choose_panel()))
		status = 2;
	for (; display && !stop_signal(); display = display->next) {
		if (!display->light) {
			printf("%s is not running; try glowpanel doctor.\n", display->name);
			status = status ?: 1;
		} else if (!test_panel(&session, panel_open(display))) {
			status = 2;
		}
	}
	return stop_signal() ? 128 + stop_signal() : status;
}

const struct command test_command = {
	"test", NULL, "patterns that reveal a swapped wire or a dead segment", flags, run
};
