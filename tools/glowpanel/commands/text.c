// SPDX-License-Identifier: GPL-2.0-only
/*
 * glowpanel text: where the text comes from, and how long it stays.
 */
#include <unistd.h>

#include "commands/commands.h"
#include "events.h"

/* In a pipe, an empty line this soon after text only ends it. A later one takes it away. */
#define SPACING_MS	250

static const struct flag flags[] = {
	DISPLAY_FLAG,
	PREVIEW_FLAG,
	FOR_FLAG,
	FONT_FLAG,
	{ 'a', "align", "SIDE", "left, centre or right" },
	{ 'o', "once", NULL, "scroll to the end, and exit" },
	{ 'f', "follow", NULL, "show each line of the input as it comes" },
	{ 'e', "screens", NULL, "the same for screens, each ended by a blank line" },
	{ 'E', "encoding", "NAME", "in place of UTF-8, such as windows-1252" },
	{ 'z', "size", "DOTS", "in place of the size that fits" },
	{ 'r', "speed", "DOTS", "how far a long line moves in a second (60)" },
	{ }
};

struct session {
	bool once, follow, screens;
	int for_ms;
	struct layer *layer;
	struct scene *scene;
	struct reader *reader;
	struct line screen;	/* the lines that have come of the next one */
	bool showing;		/* the scene has text */
	bool resting;		/* all of it has been drawn */
	int64_t loaded_ms, until_ms;
};

static void begin(struct session *session, const char *string)
{
	session->scene->load(session->scene, string);
	if (session->for_ms)
		layer_renew(session->layer, POP_UP);
	session->showing = true;
	session->resting = false;
	session->loaded_ms = now_ms();
	session->until_ms = session->for_ms && !session->once ? now_ms() + session->for_ms : NEVER;
}

static void step_aside(struct session *session)
{
	layer_hide(session->layer);
	session->showing = false;
	resume_at(NEVER);
}

/* With --once each line has its turn. Otherwise the newest replaces whatever is showing. */
static bool wants_line(const struct session *session)
{
	if (session->follow && session->once && session->showing)
		return session->resting && !session->for_ms;
	return session->follow;
}

/* As reader_next(), but with --screens all the lines of a screen are one. */
static bool next_text(struct session *session, struct line *line)
{
	struct line *screen = &session->screen;
	bool ended = false;

	if (!session->screens)
		return reader_next(session->reader, line);
	while (!ended && reader_next(session->reader, line)) {
		ended = !line->length && !line->cut && !line->garbled;
		screen->cut |= !join_line(screen, line);
		screen->garbled |= line->garbled;
	}
	if (!ended && !(reader_ended(session->reader) && (screen->length || screen->garbled)))
		return false;
	*line = *screen;
	*screen = (struct line){};
	return true;
}

/* Returns whether it found one. */
static bool take_line(struct session *session)
{
	bool may_clear = session->showing && now_ms() >= session->loaded_ms + SPACING_MS;
	const char *unit = session->screens ? "screen" : "line";
	struct line line, newest;
	bool found = false;

	while (!(found && session->once) && next_text(session, &line)) {
		if (line.garbled) {
			g_autofree char *refusal = reader_refusal(session->reader);

			warn_user("a %s is left out, since it %s", unit, refusal);
		} else if (line.length || (may_clear && !found && !session->once)) {
			newest = line;
			found = true;
		}
	}
	if (found && newest.cut)
		warn_user("a %s is cut at %u characters", unit, MAX_CHARS);
	if (found && newest.length)
		begin(session, newest.string);
	else if (found)
		step_aside(session);
	return found;
}

/* Does what is due, and returns when the next thing is. NEVER means that nothing is. */
static int64_t play(struct session *session)
{
	int64_t due_ms;

	if (layer_replaced(session->layer) || now_ms() >= session->until_ms) {
		step_aside(session);
		return NEVER;
	}
	/* A pop-up's time runs on while it is suspended. */
	if (session->for_ms)
		resume_at(min(session->until_ms, now_ms() + session->for_ms));

	due_ms = session->scene->play(session->scene);
	/* A line that waits for its turn must not cut a short one's turn to nothing. */
	if (session->follow && session->once && !session->for_ms &&
	    now_ms() < session->loaded_ms + HOLD_MS)
		due_ms = min(due_ms, session->loaded_ms + HOLD_MS);
	session->resting = due_ms == NEVER;
	if (session->resting && session->for_ms && session->until_ms == NEVER)
		session->until_ms = now_ms() + session->for_ms;
	return min(due_ms, session->until_ms);
}

static void play_all(struct session *session)
{
	while (!stop_signal()) {
		int64_t due_ms = session->showing ? play(session) : NEVER;
		bool reading = wants_line(session);

		if (reading && take_line(session))
			continue;
		/* The pipe's last line is shown to its end, and stays. */
		if (reading && reader_ended(session->reader)) {
			session->follow = false;
			session->scene->last = !session->for_ms;
			if (!session->for_ms)
				layer_keep(session->layer);
			continue;
		}
		if (due_ms == NEVER && !reading)
			return;
		if (layer_wait(session->layer, &(int){ STDIN_FILENO }, reading, due_ms))
			reader_fill(session->reader);
	}
	if (session->showing && !session->resting && !session->follow && !session->for_ms)
		session->scene->rewind(session->scene);
}

static struct style take_style(void)
{
	static const char * const sides[] = { "left", "centre", "right", NULL };

	return (struct style){
		.font = option('F'),
		.align = strcasecmp(option('a') ?: "", "center") ?
			 ALIGN_LEFT + option_word('a', sides, -1) : ALIGN_CENTRE,
		.size = option_whole('z', 5, 90, " dots", 0),
		.speed = option_number('r', 5, 250, " dots a second", 0),
		.once = option('o'),
		.steady = option('e'),
		.wraps = !option('e') && !option('z') && !option('r'),
	};
}

static int run(char **words)
{
	struct session *session = allocate(1, sizeof(*session));
	bool piped = !*words || (!strcmp(*words, "-") && !words[1]);
	const struct style style = take_style();
	const char *string = NULL;
	struct panel *panel;

	session->once = style.once;
	session->screens = style.steady;
	session->follow = option('f') || session->screens;
	session->for_ms = option_for_ms();
	session->reader = reader_new(option('E'));
	if (!*words && isatty(STDIN_FILENO))
		die("text needs some words, or - for standard input");
	if (session->follow && !piped)
		die("--%s reads standard input, and takes no words",
		    session->screens ? "screens" : "follow");

	panel = session->follow ? keep_panel(false) : choose_panel();
	if (!session->follow)
		string = reader_whole(session->reader, piped ? NULL : g_strjoinv(" ", words));
	catch_signals();
	session->layer = layer_open(panel,
				    session->for_ms ? POP_UP : session->follow ? LIVE : BASE);
	session->scene = panel->painter->scene(session->layer, &style);
	if (string)
		begin(session, string);
	panel_warn_if_dark(panel);
	play_all(session);
	layer_close(session->layer);
	return leave(0);
}

const struct command text_command = {
	"text", "TEXT", "words, fitted or scrolling; - is standard input", flags, run
};
