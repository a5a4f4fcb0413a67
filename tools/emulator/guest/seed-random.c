// SPDX-License-Identifier: GPL-2.0-only
/*
 * Declares the kernel's random numbers ready, as a Pi's hardware generator would.
 * Until then each exec hashes the whole entropy pool with interrupts off.
 */

#include <err.h>
#include <fcntl.h>
#include <linux/random.h>
#include <sys/ioctl.h>

int main(void)
{
	if (ioctl(open("/dev/random", O_WRONLY), RNDADDTOENTCNT, &(int){ 256 }))
		err(1, "/dev/random");
	return 0;
}
