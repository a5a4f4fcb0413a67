// SPDX-License-Identifier: GPL-2.0-only
/*
 * usage: hold-gpio LINE
 *
 * Claims a GPIO as any program may, without changing it, until killed.
 */
#include <err.h>
#include <fcntl.h>
#include <linux/gpio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

int main(int argc, char **argv)
{
	struct gpio_v2_line_request request = { .consumer = "hold-gpio", .num_lines = 1 };

	if (argc != 2)
		errx(2, "usage: hold-gpio LINE");
	request.offsets[0] = atoi(argv[1]);
	if (ioctl(open("/dev/gpiochip0", O_RDWR), GPIO_V2_GET_LINE_IOCTL, &request))
		err(1, "GPIO %s", argv[1]);
	return pause();
}
