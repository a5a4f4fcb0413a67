// SPDX-License-Identifier: GPL-2.0-only
/*
 * usage: spidev-scan MILLISECONDS
 *
 * The benchmark's baseline: the MN14440A scanned from user space, through spidev
 * and the GPIO character device, with the pins, clock and rate of mn14440a-spi.
 * It is as cheap as we know how to make it: words packed beforehand, real-time
 * priority, locked memory, no busy wait, and BK raised with LAT in one call.
 * Nothing here protects a tube from a program that stops.
 */

#include <err.h>
#include <fcntl.h>
#include <linux/gpio.h>
#include <linux/spi/spidev.h>
#include <sched.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <time.h>

#define SLOTS		48
#define WORD_BYTES	36
#define SLOT_NS		(1000000000 / (130 * SLOTS))
#define DARK_NS		11000

enum { BK = 1, LAT = 2 };

static uint8_t words[SLOTS][WORD_BYTES];
static int lines, spi;

static void set_bit(uint8_t *word, int bit)
{
	word[bit / 8] |= 0x80 >> bit % 8;
}

static void set_lines(uint64_t mask, uint64_t bits)
{
	struct gpio_v2_line_values values = { .bits = bits, .mask = mask };

	if (ioctl(lines, GPIO_V2_LINE_SET_VALUES_IOCTL, &values))
		err(1, "cannot set BK and LAT");
}

static void shift(const uint8_t *word)
{
	struct spi_ioc_transfer transfer = {
		.tx_buf = (uintptr_t)word, .len = WORD_BYTES, .speed_hz = 3200000,
	};

	if (ioctl(spi, SPI_IOC_MESSAGE(1), &transfer) < 0)
		err(1, "cannot send a word");
}

static void sleep_until(uint64_t ns)
{
	struct timespec time = { ns / 1000000000, ns % 1000000000 };

	clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &time, NULL);
}

static void open_pins(void)
{
	struct gpio_v2_line_request request = {
		.offsets = { 4, 17 },
		.num_lines = 2,
		.config.flags = GPIO_V2_LINE_FLAG_OUTPUT,
		.config.num_attrs = 1,
		.config.attrs[0] = {
			.attr = { .id = GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES, .values = BK },
			.mask = BK | LAT,
		},
	};

	if (ioctl(open("/dev/gpiochip0", O_RDWR), GPIO_V2_GET_LINE_IOCTL, &request))
		err(1, "/dev/gpiochip0");
	lines = request.fd;

	spi = open("/dev/spidev0.0", O_RDWR);
	if (ioctl(spi, SPI_IOC_WR_MODE, &(uint8_t){ SPI_MODE_3 }))
		err(1, "/dev/spidev0.0");
}

int main(int argc, char **argv)
{
	struct sched_param real_time = { .sched_priority = 50 };
	struct timespec now;
	uint64_t due;
	long slots;

	if (argc != 2)
		errx(2, "usage: spidev-scan MILLISECONDS");
	slots = atol(argv[1]) * 1000000 / SLOT_NS;

	for (int slot = 0; slot < SLOTS; slot++) {
		for (int bit = slot % 2; bit < 240; bit += 2)
			set_bit(words[slot], bit);
		set_bit(words[slot], 240 + slot);
		set_bit(words[slot], 240 + (slot + 1) % SLOTS);
	}

	open_pins();
	if (sched_setscheduler(0, SCHED_FIFO, &real_time) || mlockall(MCL_CURRENT))
		err(1, "cannot run in real time");

	shift(words[0]);
	clock_gettime(CLOCK_MONOTONIC, &now);
	due = now.tv_sec * 1000000000ULL + now.tv_nsec;
	for (long slot = 1; slot <= slots; slot++) {
		set_lines(BK | LAT, BK | LAT);
		set_lines(LAT, 0);
		clock_gettime(CLOCK_MONOTONIC, &now);
		sleep_until(now.tv_sec * 1000000000ULL + now.tv_nsec + DARK_NS);
		set_lines(BK, 0);
		shift(words[slot % SLOTS]);
		due += SLOT_NS;
		sleep_until(due);
	}
	set_lines(BK, BK);
	return 0;
}
