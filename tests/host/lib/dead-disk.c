// SPDX-License-Identifier: GPL-2.0-only
/* For LD_PRELOAD: no disk ever answers, as with a network's whose server has gone. */
#define _LARGEFILE64_SOURCE
#include <sys/statvfs.h>
#include <unistd.h>

int statvfs64(const char *path, struct statvfs64 *disk)
{
	for (;;)
		pause();
}
