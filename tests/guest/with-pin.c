// SPDX-License-Identifier: GPL-2.0-only
/* usage: with-pin GPIO COMMAND...: runs the command while that pin is taken, and left as it is. */

#include <err.h>
#include <fcntl.h>
#include <linux/gpio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

int main(int argc, char **argv)
{
	struct gpio_v2_line_request request = { .num_lines = 1, .consumer = "with-pin" };

	if (argc < 3)
		errx(2, "usage: with-pin GPIO COMMAND...");

	request.offsets[0] = atoi(argv[1]);
	if (ioctl(open("/dev/gpiochip0", O_RDWR), GPIO_V2_GET_LINE_IOCTL, &request) ||
	    fcntl(request.fd, F_SETFD, 0))
		err(2, "GPIO %s", argv[1]);
	execvp(argv[2], argv + 2);
	err(2, "%s", argv[2]);
}
