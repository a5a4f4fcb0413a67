// SPDX-License-Identifier: GPL-2.0-only
/*
 * glowpanel player: what MPD plays, as a live layer, with a pop-up for the volume.
 */
#include "commands/commands.h"
#include "draw/bar.h"
#include "events.h"
#include "player/cava.h"
#include "player/graphic-deck.h"
#include "player/line-deck.h"
#include "player/mpd.h"
#include "supervise.h"

#define VOLUME_MS	2000

static const struct flag flags[] = {
	DISPLAY_FLAG,
	PREVIEW_FLAG,
	FONT_FLAG,
	{ 'c', "spectrum", NULL, "add bars, from cava" },
	{ 'A', "audio", "SOURCE", "MPD's FIFO (/run/mpd/fifo), or an ALSA device" },
	PATIENT_FLAG,
	{ }
};

struct player {
	struct panel *panel;
	struct layer *layer;
	struct deck *deck;
	struct mpd *mpd;
	struct cava cava;
	struct song song;
	int64_t volume_until_ms;	/* NEVER unless the volume has popped up */
};

static void show_song(struct player *player)
{
	if (player->song.state == STOPPED)
		layer_hide(player->layer);
	else
		player->deck->load(player->deck);
}

static void hear_mpd(struct player *player)
{
	struct song *song = &player->song;
	int volume = song->volume;

	mpd_update(player->mpd, song);
	if (option('c') && song->state == PLAYING)
		cava_start(&player->cava);
	else
		cava_stop(&player->cava);

	if (volume >= 0 && song->volume >= 0 && song->volume != volume) {
		player->volume_until_ms = now_ms() + VOLUME_MS;
		resume_at(player->volume_until_ms);
		layer_renew(player->layer, POP_UP);
		bar_show(player->panel, player->layer, L"Volume", song->volume / 100.0);
	} else if (player->volume_until_ms == NEVER) {
		show_song(player);
	}
}

/* Returns when more is due. */
static int64_t play(struct player *player)
{
	if (now_ms() >= player->volume_until_ms) {
		player->volume_until_ms = NEVER;
		layer_renew(player->layer, LIVE);
		show_song(player);
	}
	if (player->volume_until_ms != NEVER || player->song.state == STOPPED)
		return player->volume_until_ms;
	return player->deck->play(player->deck);
}

static int follow_mpd(const void *settings, bool *started)
{
	struct player *player = allocate(1, sizeof(*player));

	player->mpd = (struct mpd *)settings;
	player->panel = panel_choose();
	player->layer = layer_open(player->panel, LIVE);
	player->deck = (player->panel->graphic ? graphic_deck : line_deck)(player->panel,
									   player->layer,
									   option('F'));
	player->cava = (struct cava){ .source = option('A'), .bars = player->deck->bars, .fd = -1 };
	player->deck->song = &player->song;
	player->deck->levels = option('c') ? player->cava.levels : NULL;
	player->song.volume = -1;
	player->volume_until_ms = NEVER;
	panel_warn_if_dark(player->panel);
	hear_mpd(player);
	*started = true;

	while (!stop_signal()) {
		const int fds[] = { mpd_fd(player->mpd), player->cava.fd };
		unsigned int ready = layer_wait(player->layer, fds, ARRAY_SIZE(fds),
						min(play(player), mpd_retry_ms(player->mpd)));

		if (ready & 2)
			cava_read(&player->cava);
		if (ready & 1 || now_ms() >= mpd_retry_ms(player->mpd))
			hear_mpd(player);
	}
	cava_stop(&player->cava);
	layer_close(player->layer);
	return 0;
}

static int run(char **words)
{
	(void)words;
	if (option('c'))
		cava_check(option('A'));
	else if (option('A'))
		die("--audio is for --spectrum");
	return supervise(follow_mpd, mpd_open(), option('P'));
}

const struct command player_command = {
	"player", NULL, "what MPD plays, until it is stopped", flags, run
};
