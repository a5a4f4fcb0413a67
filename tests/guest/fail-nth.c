// SPDX-License-Identifier: GPL-2.0-only
/*
 * usage: fail-nth N FILE TEXT
 *
 * Writes TEXT to FILE while the kernel fails this process's Nth allocation.
 * Exits 0 if that failure was injected, and 1 if the write made fewer allocations.
 */

#include <err.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

int main(int argc, char **argv)
{
	int nth = open("/proc/self/fail-nth", O_RDWR);
	int file = argc == 4 ? open(argv[2], O_WRONLY) : -1;
	char left[16] = "";
	size_t size;

	if (nth < 0 || file < 0)
		err(2, "usage: fail-nth N FILE TEXT");

	size = strlen(argv[3]);
	if (write(nth, argv[1], strlen(argv[1])) < 0)
		err(2, "cannot arm the failure");
	/* The kernel may get by without the allocation, so either outcome is right. */
	(void)!write(file, argv[3], size);
	if (pread(nth, left, sizeof(left) - 1, 0) < 0 || write(nth, "0", 1) < 0)
		err(2, "cannot disarm the failure");
	return atoi(left) != 0;
}
