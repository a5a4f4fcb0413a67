// SPDX-License-Identifier: GPL-2.0-only
/*
 * usage: player-standin SOCKET STATE TITLE
 *
 * An MPD that is for ever in one state, and under the name "cava" a spectrum of noise. Both take
 * next to no time, so that what the player costs can be measured without theirs.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#define BARS		12
#define PICTURE_US	33333

static int cava(void)
{
	unsigned char levels[BARS];

	do {
		usleep(PICTURE_US);
		for (int i = 0; i < BARS; i++)
			levels[i] = rand();
	} while (write(STDOUT_FILENO, levels, sizeof(levels)) > 0);
	return 0;
}

static void serve(int client, const char *state, const char *title)
{
	FILE *requests = fdopen(client, "r");
	char line[256];

	dprintf(client, "OK MPD 0.24.0\n");
	while (fgets(line, sizeof(line), requests)) {
		if (!strcmp(line, "status\n"))
			dprintf(client, "state: %s\nsongid: 1\ntime: 61:300\nrepeat: 1\nOK\n",
				state);
		if (!strcmp(line, "currentsong\n"))
			dprintf(client,
				"file: 1.mp3\nTitle: %s\nArtist: Isao Tomita\nTrack: 4\nOK\n",
				title);
	}
	fclose(requests);
}

int main(int argc, char **argv)
{
	struct sockaddr_un address = { .sun_family = AF_UNIX };
	int server = socket(AF_UNIX, SOCK_STREAM, 0);

	if (!strcmp(basename(argv[0]), "cava"))
		return cava();
	if (argc != 4)
		return 2;
	snprintf(address.sun_path, sizeof(address.sun_path), "%s", argv[1]);
	unlink(argv[1]);
	if (bind(server, (struct sockaddr *)&address, sizeof(address)) || listen(server, 1)) {
		perror(argv[1]);
		return 1;
	}
	for (;;)
		serve(accept(server, NULL, NULL), argv[2], argv[3]);
}
