// SPDX-License-Identifier: GPL-2.0-only
/*
 * glowpanel lcdproc: the tool's half of LCDd's driver, as a live layer.
 */
#include <signal.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <unistd.h>

#include "commands/commands.h"
#include "events.h"

/* LCDd's own sockets, which it does not close for us, are below this. */
#define MAX_INHERITED_FD	64

static const struct flag flags[] = { DISPLAY_FLAG, PREVIEW_FLAG, { } };

/* With a blank screen, the layer steps aside. */
static void show(struct layer *layer, const struct lcd_screen *screen,
		 const struct lcd_screen *last)
{
	const struct panel *panel = layer_panel(layer);
	bool blank = !memchr_inv(screen->cells, 0, sizeof(screen->cells));

	if (screen->brightness != last->brightness && screen->brightness >= 0)
		layer_set_day_level(layer,
				    percent_to_level(panel, screen->brightness * 100.0 / LCD_FULL));
	layer_dim(layer, blank || screen->dimmed < 0 ? UNDIMMED : screen->dimmed * 100 / LCD_FULL);
	if (blank)
		layer_hide(layer);
	else
		panel->painter->grid(layer, screen);
}

static void serve(struct panel *panel)
{
	struct lcd_screen screen, last = { .brightness = -1, .dimmed = -1 };
	struct layer *layer = layer_open(panel, LIVE);
	struct lcd_size size = panel->painter->grid_size(panel);

	size.brightness = level_to_percent(panel, layer_get_level(layer)) * LCD_FULL / 100;
	send(STDIN_FILENO, &size, sizeof(size), MSG_DONTWAIT | MSG_NOSIGNAL);

	while (!stop_signal()) {
		if (!layer_wait(layer, &(int){ STDIN_FILENO }, 1, NEVER))
			continue;
		if (recv(STDIN_FILENO, &screen, sizeof(screen), 0) != sizeof(screen))
			break;
		if (memcmp(&screen, &last, sizeof(screen)))
			show(layer, &screen, &last);
		last = screen;
	}
	layer_close(layer);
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
	/* For while it waits for its display, and nobody reads the socket */
	prctl(PR_SET_PDEATHSIG, SIGTERM);
	/* Waiting would not mend a name that no display has. */
	if (option('d') && !named_model(option('d')))
		choose_display(option('d'));
	catch_signals();
	serve(keep_panel(true));
	return leave(0);
}

const struct command lcdproc_command = {
	"lcdproc", NULL, "what LCDd runs, with Driver=glowpanel", flags, run
};
