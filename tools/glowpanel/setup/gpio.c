// SPDX-License-Identifier: GPL-2.0-only
/*
 * GPIO outputs, through libgpiod. Debian 12 has its version 1, and Debian 13 its version 2.
 */
#include <gpiod.h>

#include "setup/internal.h"

#define CONSUMER	"glowpanel wires"

#ifdef GPIOD_LINE_BULK_MAX_LINES
static const char *chip_label(struct gpiod_chip *chip)
{
	return gpiod_chip_label(chip);
}

static void *request(struct gpiod_chip *chip, unsigned int gpio, bool high)
{
	struct gpiod_line *line = gpiod_chip_get_line(chip, gpio);

	return !line || gpiod_line_request_output(line, CONSUMER, high) ? NULL : line;
}

static int set(void *line, bool high)
{
	return gpiod_line_set_value(line, high);
}

void pin_release(struct pin *pin)
{
	gpiod_line_release((void *)pin);
}
#else
static const char *chip_label(struct gpiod_chip *chip)
{
	struct gpiod_chip_info *info = gpiod_chip_get_info(chip);

	return info ? gpiod_chip_info_get_label(info) : "";
}

static void *request(struct gpiod_chip *chip, unsigned int gpio, bool high)
{
	struct gpiod_line_settings *settings = gpiod_line_settings_new();
	struct gpiod_request_config *config = gpiod_request_config_new();
	struct gpiod_line_config *lines = gpiod_line_config_new();

	if (!settings || !config || !lines)
		die("out of memory");
	gpiod_line_settings_set_direction(settings, GPIOD_LINE_DIRECTION_OUTPUT);
	gpiod_line_settings_set_output_value(settings, (enum gpiod_line_value)high);
	gpiod_request_config_set_consumer(config, CONSUMER);
	if (gpiod_line_config_add_line_settings(lines, &gpio, 1, settings))
		return NULL;
	return gpiod_chip_request_lines(chip, config, lines);
}

static int set(void *line, bool high)
{
	return gpiod_line_request_set_values(line, &(enum gpiod_line_value){ high });
}

void pin_release(struct pin *pin)
{
	gpiod_line_request_release((void *)pin);
}
#endif

/* On every Pi, only the header's chip is named after the pin controller. */
static struct gpiod_chip *header_chip(void)
{
	static struct gpiod_chip *header;

	for (char **path = find("/dev/gpiochip*"); !header && *path; path++) {
		struct gpiod_chip *chip = gpiod_chip_open(*path);

		if (!chip)
			die("cannot open %s: %m", *path);
		if (!strncmp(chip_label(chip), "pinctrl-", strlen("pinctrl-")))
			header = chip;
		else
			gpiod_chip_close(chip);
	}
	if (!header)
		die("no /dev/gpiochip is a Raspberry Pi's header");
	return header;
}

void pins_check(void)
{
	header_chip();
}

struct pin *pin_take(int gpio, bool high)
{
	const char *name = gpio_name(gpio);
	struct pin *pin = request(header_chip(), gpio, high);

	if (!pin)
		die("cannot take %s: %m; glowpanel doctor can say what has it", name);
	return pin;
}

void pin_set(struct pin *pin, bool high)
{
	if (set(pin, high))
		die("cannot move a pin: %m");
}
