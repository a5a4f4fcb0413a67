// SPDX-License-Identifier: GPL-2.0-only
/*
 * glowpanel lcdproc: the tool's half of LCDd's driver, as a live layer.
 */
#include <signal.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <unistd.h>

#include "commands/commands.h"
#include "display/brightness.h"
#include "draw/grid.h"
#include "events.h"
#include "supervise.h"

/* LCDd's own sockets, which it does not close for us, are below this. */
#define MAX_INHERITED_FD	64

static const struct flag flags[] = { DISPLAY_FLAG, PREVIEW_FLAG, { } };

static void set_light(struct panel *panel, struct layer *layer, const struct lcd_screen *screen,
		      const struct lcd_screen *last)
{
	bool changed = screen->brightness != last->brightness && screen->brightness >= 0;

	if (changed || screen->dimmed != last->dimmed)
		layer_undim(layer);
	if (changed)
		panel->ops->set_level(panel, PANEL_LIGHT,
				      percent_to_level(panel,
						       screen->brightness * 100.0 / LCD_FULL));
	if (screen->dimmed >= 0 && memchr_inv(screen->cells, 0, sizeof(screen->cells)))
		layer_dim(layer, min(screen->dimmed * 100 / LCD_FULL, 100));
	else
		layer_undim(layer);
}

static int serve(const void *settings, bool *started)
{
	struct lcd_screen screen, last = { .brightness = -1, .dimmed = -1 };
	struct panel *panel = panel_choose();
	struct layer *layer = layer_open(panel, LIVE);
	struct lcd_size size = grid_size(panel);

	(void)settings;
	size.brightness = level_to_percent(panel, panel->ops->get_level(panel, PANEL_LIGHT)) *
			  LCD_FULL / 100;
	send(STDIN_FILENO, &size, sizeof(size), MSG_DONTWAIT | MSG_NOSIGNAL);
	*started = true;

	while (!stop_signal()) {
		if (!layer_wait(layer, &(int){ STDIN_FILENO }, 1, NEVER))
			continue;
		if (recv(STDIN_FILENO, &screen, sizeof(screen), 0) != sizeof(screen))
			break;
		if (!memcmp(&screen, &last, sizeof(screen)))
			continue;
		set_light(panel, layer, &screen, &last);
		grid_show(panel, layer, &screen);
		last = screen;
	}
	layer_close(layer);
	return 0;
}

static int run(char **words)
{
	socklen_t size = sizeof(int);
	int type;

	(void)words;
	if (getsockopt(STDIN_FILENO, SOL_SOCKET, SO_TYPE, &type, &size) || type != SOCK_SEQPACKET)
		die("LCDd runs this by itself. Put Driver=glowpanel in /etc/LCDd.conf");
	for (int fd = STDERR_FILENO + 1; fd < MAX_INHERITED_FD; fd++)
		close(fd);
	/* For when there is no display, and so nobody reads the socket */
	prctl(PR_SET_PDEATHSIG, SIGTERM);
	return supervise(serve, NULL, false);
}

const struct command lcdproc_command = {
	"lcdproc", NULL, "what LCDd runs, with Driver=glowpanel", flags, run
};
