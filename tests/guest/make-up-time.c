// SPDX-License-Identifier: GPL-2.0-only
/*
 * usage: make-up-time MILLISECONDS
 * Hands the kernel an offset to make up, as systemd-timesyncd does at its first polls.
 */

#include <err.h>
#include <stdlib.h>
#include <sys/timex.h>

int main(int argc, char **argv)
{
	struct timex request = {
		.modes = ADJ_STATUS | ADJ_NANO | ADJ_OFFSET | ADJ_TIMECONST,
		.status = STA_PLL,
		.constant = 1,
	};

	if (argc != 2)
		errx(2, "usage: make-up-time MILLISECONDS");

	request.offset = atol(argv[1]) * 1000000;
	if (adjtimex(&request) < 0)
		err(1, "adjtimex");
	return 0;
}
