// SPDX-License-Identifier: GPL-2.0-only
/*
 * glowpanel test: show each display its patterns, as a pop-up.
 */
#include <stdio.h>
#include <unistd.h>

#include "commands/commands.h"
#include "display/layer.h"
#include "display/lighting.h"
#include "display/terminal.h"
#include "draw/patterns.h"
#include "events.h"
#include "picture/srgb.h"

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

static void draw_dots(struct session *session, const struct pattern *pattern)
{
	const struct mn14440a_model *tube = session->panel->display->model->tube;
	uint8_t greys[PANEL_DOTS];

	for (unsigned int i = 0; i < tube->width * tube->height; i++)
		greys[i] = light_to_grey(pattern->dot(tube, i % tube->width, i / tube->width));
	layer_show_greys(session->layer, greys);
}

/* A point that has no LED of its own would take a digit, and make the pattern scroll. */
static void draw_text(struct session *session, const struct pattern *pattern)
{
	const struct text_geometry *geometry = &session->panel->geometry;
	struct text_line line = {};
	const char *string = "";

	for (unsigned int i = 0; pattern->character && i < geometry->width; i++) {
		const char *cell = pattern->character(i);

		string = text("%s%.*s", string,
			      (int)strcspn(cell, geometry->points & BIT(i) ? "" : "."), cell);
	}
	text_line_parse(&line, (const u8 *)string, strlen(string));
	layer_show_line(session->layer, &line);
	show_icons(session, pattern);
}

/* Returns false if the display lacks the pattern that was asked for. */
static bool test_panel(struct session *session, struct panel *panel)
{
	const struct display *display = panel->display;
	int count;
	const struct pattern *patterns = display_patterns(display, &count);

	if (session->only > count) {
		warn_user("%s has patterns 1 to %d", display->name, count);
		return false;
	}

	session->panel = panel;
	session->layer = layer_open(panel, POP_UP);
	lighting_force(panel);
	if (led_has_trigger(display->light))
		printf("%s is left to its trigger, which must light it for the patterns.\n",
		       display->name);
	for (int i = 0; i < count && !stop_signal(); i++) {
		if (session->only && session->only != i + 1)
			continue;
		printf("%s, %d of %d: you should see %s.\n    %s\n", display->name, i + 1, count,
		       patterns[i].expected, patterns[i].otherwise);
		terminal_move_on();
		(panel->graphic ? draw_dots : draw_text)(session, &patterns[i]);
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
	if (!display && !test_panel(&session, panel_choose()))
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
