// SPDX-License-Identifier: GPL-2.0-only
/*
 * glowpanel player: what is playing, as a live layer, with pop-ups for the volume and for errors.
 */
#include "commands/commands.h"
#include "events.h"

#define VOLUME_MS	2000
/* An error stays this long once its end is in view, but on a short line not for all its travel. */
#define ERROR_MS	4000
#define LONGEST_ERROR_MS 60000
#define DEFAULT_PAUSE_MS 60000

static const struct flag flags[] = {
	DISPLAY_FLAG,
	PREVIEW_FLAG,
	FONT_FLAG,
	{ 'g', "file", "PATH", "follow this file of key=value lines, such as moOde's" },
	{ 'q', "show-format", NULL, "add the format, such as FLAC 24/96" },
	{ 'c', "spectrum", NULL, "add bars, from cava" },
	{ 'A', "audio", "SOURCE", "MPD's FIFO (/run/mpd/fifo), or an ALSA device" },
	{ 'W', "pause", "TIME", "step aside after a pause this long (60)" },
	PATIENT_FLAG,
	{ }
};

struct player {
	struct layer *layer;
	struct deck *deck;
	struct scene *error;
	struct players *players;
	struct cava cava;
	struct song song;
	int pause_ms;
	int64_t aside_ms;	/* when the song is to give way, since it is paused or stopped */
	enum { NOTHING, SONG, VOLUME, ERROR } showing;
	int64_t pop_up_until_ms;
};

static void show_song(struct player *player)
{
	if (player->showing > SONG)
		layer_return(player->layer, LIVE);
	player->showing = now_ms() < player->aside_ms ? SONG : NOTHING;
	if (player->showing == SONG) {
		player->deck->load(player->deck);
	} else {
		layer_set_icons(player->layer, 0);
		layer_hide(player->layer);
	}
}

static void pop_up(struct player *player, int what, int64_t ms)
{
	player->showing = what;
	player->pop_up_until_ms = now_ms() + ms;
	resume_at(player->pop_up_until_ms);
	layer_renew(player->layer, POP_UP);
}

/* MPD's errors are a chain of causes, which are read sooner as a line each. */
static void show_error(struct player *player, const char *error)
{
	g_autoptr(GString) lines = g_string_new(error);
	struct scene *scene = player->error;

	g_string_replace(lines, "; ", ";\n", 0);
	g_string_replace(lines, ": ", ":\n", 0);
	scene->load(scene, lines->str);
	pop_up(player, ERROR, MIN(scene->travel_ms(scene) + ERROR_MS, LONGEST_ERROR_MS));
	scene->play(scene);
}

/* Players may share a mixer, so while one plays, the volume of any other is no news. */
static void hear(struct player *player)
{
	const struct song *heard = players_hear(player->players);
	struct song *song = &player->song;
	bool chosen;

	*song = *players_choose(player->players);
	chosen = !strcmp(heard->player, song->player);
	if (option('c') && song->state == PLAYING)
		cava_start(&player->cava);
	else
		cava_stop(&player->cava);
	player->aside_ms = song->state == PLAYING ? NEVER :
			   song->state == PAUSED ? song->since_ms + player->pause_ms : AT_ONCE;

	if (heard->failed) {
		show_error(player, heard->error);
	} else if (heard->new_volume && (chosen || song->state != PLAYING)) {
		pop_up(player, VOLUME, VOLUME_MS);
		layer_panel(player->layer)->painter->bar(player->layer, "Volume", heard->volume);
	} else if (player->showing <= SONG ||
		   (player->showing == ERROR && chosen && !*heard->error)) {
		show_song(player);
	}
}

static int64_t ends_ms(const struct player *player)
{
	if (player->showing == NOTHING)
		return NEVER;
	return player->showing == SONG ? player->aside_ms : player->pop_up_until_ms;
}

/* Returns when more is due. */
static int64_t play(struct player *player)
{
	if (now_ms() >= ends_ms(player))
		show_song(player);
	if (player->showing == SONG)
		return min(player->deck->play(player->deck), ends_ms(player));
	if (player->showing == ERROR)
		return min(player->error->play(player->error), ends_ms(player));
	return ends_ms(player);
}

static void follow(struct player *player)
{
	while (!stop_signal()) {
		const int fds[] = { players_fd(player->players), player->cava.fd };
		unsigned int ready = layer_wait(player->layer, fds, ARRAY_SIZE(fds), play(player));

		if (ready & 2)
			cava_read(&player->cava);
		if (ready & 1)
			hear(player);
	}
}

static int run(char **words)
{
	struct player *player = allocate(1, sizeof(*player));
	struct panel *panel;

	(void)words;
	player->pause_ms = option_ms('W', 0, DEFAULT_PAUSE_MS);
	if (option('c'))
		cava_check(option('A'));
	else if (option('A'))
		die("--audio is for --spectrum");

	catch_signals();
	panel = keep_panel(option('P'));
	player->layer = layer_open(panel, LIVE);
	player->deck = panel->painter->deck(player->layer, option('F'));
	player->error = panel->painter->scene(player->layer, &(struct style){
		.font = option('F'), .once = true, .wraps = true });
	player->cava = (struct cava){ .source = option('A'), .bars = player->deck->bars, .fd = -1 };
	player->deck->song = &player->song;
	player->deck->levels = option('c') ? player->cava.levels : NULL;
	player->deck->shows_format = option('q');
	panel_warn_if_dark(panel);

	player->players = players_follow(option('g'), option('P'));
	follow(player);
	cava_stop(&player->cava);
	layer_close(player->layer);
	return leave(0);
}

const struct command player_command = {
	"player", NULL, "what MPD or another player plays, until it is stopped", flags, run
};
