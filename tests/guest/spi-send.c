// SPDX-License-Identifier: GPL-2.0-only
/*
 * usage: spi-send [-m MODE] [-s HZ] [-w WORD_DELAY_US] [-n TIMES] [-r] DEVICE HEX_BYTE...
 *
 * Sends one transfer through spidev, TIMES times (0 for ever), with the bits of each
 * byte reversed if -r is given. Prints the microseconds that the last one took.
 */

#include <err.h>
#include <fcntl.h>
#include <linux/spi/spidev.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

static long now_us(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000000 + now.tv_nsec / 1000;
}

static uint8_t reverse(uint8_t byte)
{
	uint8_t result = 0;

	for (int bit = 0; bit < 8; bit++)
		result = result << 1 | (byte >> bit & 1);
	return result;
}

int main(int argc, char **argv)
{
	uint8_t bytes[256], mode = SPI_MODE_3;
	struct spi_ioc_transfer transfer = { .tx_buf = (uintptr_t)bytes, .speed_hz = 250000 };
	int option, device, times = 1, reversed = 0;
	long start;

	while ((option = getopt(argc, argv, "m:s:w:n:r")) > 0) {
		if (option == 'm')
			mode = atoi(optarg);
		else if (option == 's')
			transfer.speed_hz = atoi(optarg);
		else if (option == 'w')
			transfer.word_delay_usecs = atoi(optarg);
		else if (option == 'n')
			times = atoi(optarg);
		else if (option == 'r')
			reversed = 1;
		else
			return 2;
	}

	device = open(argv[optind] ?: "", O_RDWR);
	if (device < 0)
		err(2, "open");
	while (argv[++optind] && transfer.len < sizeof(bytes)) {
		uint8_t byte = strtol(argv[optind], NULL, 16);

		bytes[transfer.len++] = reversed ? reverse(byte) : byte;
	}
	if (ioctl(device, SPI_IOC_WR_MODE, &mode))
		err(1, "mode");

	do {
		start = now_us();
		if (ioctl(device, SPI_IOC_MESSAGE(1), &transfer) < 0)
			err(1, "transfer");
	} while (times <= 0 || --times);
	printf("%ld\n", now_us() - start);
	return 0;
}
