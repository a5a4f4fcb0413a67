// SPDX-License-Identifier: GPL-2.0-only
/*
 * usage: await-text FILE TEXT MILLISECONDS
 * Waits until a sysfs attribute starts with TEXT, and prints it. It reads the file again only
 * when poll() reports a change, so after that long without one it prints what it last read.
 */

#include <err.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

int main(int argc, char **argv)
{
	struct pollfd file = { .events = POLLPRI };
	char text[256];
	ssize_t length;

	if (argc != 4)
		errx(2, "usage: await-text FILE TEXT MILLISECONDS");

	file.fd = open(argv[1], O_RDONLY);
	do {
		length = pread(file.fd, text, sizeof(text) - 1, 0);
		if (length < 0)
			err(1, "%s", argv[1]);
		text[length] = '\0';
	} while (strncmp(text, argv[2], strlen(argv[2])) && poll(&file, 1, atoi(argv[3])) > 0);

	fputs(text, stdout);
	return 0;
}
