// SPDX-License-Identifier: GPL-2.0-only
/*
 * usage: text-writer FILE TIMES TEXT [WHEN]
 *
 * Writes TEXT to FILE as fast as it can, with the count in place of a leading "%d".
 * It first sleeps until the emulator's clock reads WHEN. With TIMES 1, it prints the
 * time at which it wanted to write.
 */

#include <err.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "emulator-clock.h"

int main(int argc, char **argv)
{
	long long start;
	int file, times;

	if (argc < 4)
		errx(2, "usage: text-writer FILE TIMES TEXT [WHEN]");
	file = open(argv[1], O_WRONLY);
	if (file < 0)
		err(1, "%s", argv[1]);

	times = atoi(argv[2]);
	start = emulator_clock().ns;
	if (argc > 4 && atoll(argv[4]) > start) {
		usleep((atoll(argv[4]) - start) / 1000);
		start = atoll(argv[4]);
	}
	for (int count = 1; count <= times; count++)
		if ((strncmp(argv[3], "%d", 2) ? dprintf(file, "%s", argv[3]) :
						 dprintf(file, "%d%s", count, argv[3] + 2)) < 0)
			err(1, "%s", argv[1]);

	if (times == 1)
		printf("%lld\n", start);
	return 0;
}
