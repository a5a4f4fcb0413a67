/* SPDX-License-Identifier: GPL-2.0-only */
/* The tube's input lines */
#ifndef MN14440A_LINES_H
#define MN14440A_LINES_H

#include <linux/bitops.h>

#include "model.h"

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

/**
 * struct mn14440a_lines - the tube's inputs
 * @model: the tube
 * @wired: a bit for each line that is a GPIO. GCP is one only if there are @greys.
 * @lanes: how many data wires there are: the model's lanes, or 1 if they are tied together
 * @greys: the tones that this wiring can show
 * @gpios: each wired line, claimed and driven to its idle level
 * @pins: each wired line's number on @chip
 * @chip: their GPIO controller, if they are all in the first bank of one that the driver knows
 * @functions: that controller's registers that choose what drives each pin
 * @set: its register that raises the pins written to it
 * @clear: the one that lowers them
 * @levels: the one that reads them
 */
struct mn14440a_lines {
	const struct mn14440a_model *model;
	unsigned long wired;
	unsigned int lanes;
	struct mn14440a_greys greys;
	struct gpio_desc *gpios[MN14440A_LINES];
	u32 pins[MN14440A_LINES];
	enum mn14440a_chip chip;
	void __iomem *functions;
	void __iomem *set;
	void __iomem *clear;
	void __iomem *levels;
};

#define mn14440a_for_each_line(line, lines) for_each_set_bit(line, &(lines)->wired, MN14440A_LINES)

static inline const char *mn14440a_line_name(const struct mn14440a_lines *lines,
					     enum mn14440a_line line)
{
	static const char names[][4] = { "BK", "LAT", "GCP", "CLK" };

	return line < MN14440A_SI1 ? names[line] : lines->model->lane_names[line - MN14440A_SI1];
}

enum mn14440a_chip mn14440a_lines_chip(struct device *dev);
int mn14440a_lines_read(struct mn14440a_lines *lines, struct device *dev, bool on_bus);
int mn14440a_lines_get(struct mn14440a_lines *lines, struct device *dev, bool on_bus);
void mn14440a_lines_take_back(const struct mn14440a_lines *lines);

/* On a chip that the driver knows, these take no lock. */
void mn14440a_line_set(const struct mn14440a_lines *lines, enum mn14440a_line line, bool high);
bool mn14440a_line_is_high(const struct mn14440a_lines *lines, enum mn14440a_line line);
bool mn14440a_lines_await_bk(const struct mn14440a_lines *lines, bool high);
void mn14440a_lines_seize_bk(const struct mn14440a_lines *lines);

#endif
