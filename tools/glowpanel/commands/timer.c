// SPDX-License-Identifier: GPL-2.0-only
/*
 * glowpanel timer: counts down as a live layer, and then flashes over all else.
 */
#include <sys/param.h>

#include "commands/commands.h"
#include "events.h"

/* It is lit and dark for this long in turn, so many times. */
#define FLASH_MS	250
#define FLASHES		6

static const struct flag flags[] = { DISPLAY_FLAG, PREVIEW_FLAG, FONT_FLAG, { } };

/* Shows @phrase until that moment. */
static void show(struct layer *layer, struct face *face, struct phrase phrase, int64_t until_ms)
{
	time_t now = time(NULL);
	struct scene *scene;
	struct tm local;

	scene = face->show(face, &phrase, localtime_r(&now, &local), true, -1);
	do
		layer_wait(layer, NULL, 0, min(until_ms, scene ? scene->play(scene) : NEVER));
	while (now_ms() < until_ms && !stop_signal());
}

static int run(char **words)
{
	const char *length = g_strjoinv(" ", words);
	int ms = parse_ms(length, SHORTEST_TIME_S);
	int64_t end_ms = now_ms() + ms, left_ms;
	struct panel *panel;
	struct layer *layer;
	struct face *face;

	if (ms < 0)
		die("timer takes a time of up to 24h, such as 90s, 5m or 1h30m; not '%s'", length);
	catch_signals();
	panel = keep_panel(false);
	layer = layer_open(panel, LIVE);
	face = panel->painter->face(layer, option('F'));
	panel_warn_if_dark(panel);

	resume_at(end_ms);
	while ((left_ms = end_ms - now_ms()) > 0 && !stop_signal()) {
		int left = howmany(left_ms, 1000);

		show(layer, face, duration_phrase(panel, left), end_ms - 1000LL * (left - 1));
	}
	resume_at(end_ms + 2 * FLASHES * FLASH_MS);
	layer_renew(layer, POP_UP);
	for (int i = 0; i < 2 * FLASHES && !stop_signal(); i++)
		show(layer, face, i % 2 ? (struct phrase){} : duration_phrase(panel, 0),
		     end_ms + (i + 1) * FLASH_MS);
	layer_close(layer);
	return leave(0);
}

const struct command timer_command = {
	"timer", "TIME", "count down from 90s, 5m or 1h30m, and then flash", flags, run
};
