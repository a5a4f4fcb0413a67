/* SPDX-License-Identifier: GPL-2.0-only */
/* The tube's seven input lines */
#ifndef MN14440A_LINES_H
#define MN14440A_LINES_H

#include <linux/bits.h>

#include "frame.h"

#define MN14440A_LANES	3

struct device;
struct gpio_desc;

/* The tube's inputs */
enum mn14440a_line {
	MN14440A_BK,
	MN14440A_LAT,
	MN14440A_GCP,
	MN14440A_CLK,
	MN14440A_SI1,
	MN14440A_SI2,
	MN14440A_SI3,
	MN14440A_LINES
};

/* The lines that are high at rest, a bit for each */
#define MN14440A_IDLE	(BIT(MN14440A_BK) | BIT(MN14440A_CLK))
/* The pin state in which they are GPIO inputs, each pulled to that level */
#define MN14440A_STATE_GPIO	"gpio"

/* The GPIO controllers whose registers the driver knows */
enum mn14440a_chip {
	MN14440A_CHIP_OTHER,
	MN14440A_CHIP_BCM2835,
	MN14440A_CHIP_RP1,
};

#define BCM2835_GPFSEL0		0x00
#define BCM2835_GPSET0		0x1c
#define BCM2835_GPCLR0		0x28
#define BCM2835_GPLEV0		0x34

/**
 * struct mn14440a_lines - the tube's inputs; with on/off dots, only the first two of @gpios
 * @gpios: each line, claimed and driven to its idle level
 * @pins: each line's number on the one GPIO controller, below 32
 * @greys: the share of the lit time for tones 1 to 6, in thousandths
 * @chip: that controller
 * @regs: its registers, unless it is %MN14440A_CHIP_OTHER
 */
struct mn14440a_lines {
	struct gpio_desc *gpios[MN14440A_LINES];
	u32 pins[MN14440A_LINES];
	u32 greys[MN14440A_GREYS];
	enum mn14440a_chip chip;
	void __iomem *regs;
};

static inline const char *mn14440a_line_name(enum mn14440a_line line)
{
	static const char names[][4] = { "BK", "LAT", "GCP", "CLK", "SI1", "SI2", "SI3" };

	return names[line];
}

enum mn14440a_chip mn14440a_lines_chip(struct device *dev);
int mn14440a_lines_read_pins(u32 *pins, struct device *dev);
int mn14440a_lines_get(struct mn14440a_lines *lines, struct device *dev, bool on_off);
void mn14440a_lines_take_back(const struct mn14440a_lines *lines);
void mn14440a_lines_seize_bk(const struct mn14440a_lines *lines);

#endif
