// SPDX-License-Identifier: GPL-2.0-only
/*
 * glowpanel player: what MPD plays, as a live layer, with pop-ups for the volume and for errors.
 */
#include "commands/commands.h"
#include "events.h"

#define VOLUME_MS	2000
/* An error stays this long once its end is in view, but on a short line not for all its travel. */
#define ERROR_MS	4000
#define LONGEST_ERROR_MS 60000
#define DEFAULT_PAUSE_S	60

static const struct flag flags[] = {
	DISPLAY_FLAG,
	PREVIEW_FLAG,
	FONT_FLAG,
	{ 'c', "spectrum", NULL, "add bars, from cava" },
	{ 'A', "audio", "SOURCE", "MPD's FIFO (/run/mpd/fifo), or an ALSA device" },
	{ 'W', "pause", "SECONDS", "step aside after a pause this long (60)" },
	PATIENT_FLAG,
	{ }
};

struct player {
	struct layer *layer;
	struct deck *deck;
	struct scene *error;
	struct mpd *mpd;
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
		layer_renew(player->layer, LIVE);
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
static void show_error(struct player *player)
{
	g_autoptr(GString) lines = g_string_new(player->song.error);
	struct scene *scene = player->error;

	g_string_replace(lines, "; ", ";\n", 0);
	g_string_replace(lines, ": ", ":\n", 0);
	scene->load(scene, lines->str);
	pop_up(player, ERROR, MIN(scene->travel_ms(scene) + ERROR_MS, LONGEST_ERROR_MS));
	scene->play(scene);
}

static void hear_mpd(struct player *player)
{
	struct song *song = &player->song, before = *song;

	mpd_update(player->mpd, song);
	if (option('c') && song->state == PLAYING)
		cava_start(&player->cava);
	else
		cava_stop(&player->cava);
	if (song->state != PAUSED)
		player->aside_ms = song->state == PLAYING ? NEVER : AT_ONCE;
	else if (before.state != PAUSED || song->id != before.id ||
		 song->elapsed_ms != before.elapsed_ms)
		player->aside_ms = now_ms() + player->pause_ms;

	if (song->failures != before.failures) {
		show_error(player);
	} else if (before.volume >= 0 && song->volume >= 0 && song->volume != before.volume) {
		pop_up(player, VOLUME, VOLUME_MS);
		layer_panel(player->layer)->painter->bar(player->layer, "Volume", song->volume);
	} else if (player->showing <= SONG || (player->showing == ERROR && !*song->error)) {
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

static void follow_mpd(struct player *player)
{
	hear_mpd(player);
	while (!stop_signal()) {
		const int fds[] = { mpd_fd(player->mpd), player->cava.fd };
		unsigned int ready = layer_wait(player->layer, fds, ARRAY_SIZE(fds),
						min(play(player), mpd_retry_ms(player->mpd)));

		if (ready & 2)
			cava_read(&player->cava);
		if (ready & 1 || now_ms() >= mpd_retry_ms(player->mpd))
			hear_mpd(player);
	}
}

static int run(char **words)
{
	struct player *player = allocate(1, sizeof(*player));
	struct panel *panel;

	(void)words;
	player->pause_ms = 1000 * option_number('W', 0, 86400, " seconds", DEFAULT_PAUSE_S);
	if (option('c'))
		cava_check(option('A'));
	else if (option('A'))
		die("--audio is for --spectrum");

	catch_signals();
	panel = keep_panel(option('P'));
	player->mpd = mpd_open(option('P'));
	player->layer = layer_open(panel, LIVE);
	player->deck = panel->painter->deck(player->layer, option('F'));
	player->error = panel->painter->scene(player->layer, &(struct style){
		.font = option('F'), .once = true, .wraps = true });
	player->cava = (struct cava){ .source = option('A'), .bars = player->deck->bars, .fd = -1 };
	player->deck->song = &player->song;
	player->deck->levels = option('c') ? player->cava.levels : NULL;
	player->song.volume = -1;
	panel_warn_if_dark(panel);

	follow_mpd(player);
	cava_stop(&player->cava);
	layer_close(player->layer);
	return leave(0);
}

const struct command player_command = {
	"player", NULL, "what MPD plays, until it is stopped", flags, run
};
