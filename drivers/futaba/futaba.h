/* SPDX-License-Identifier: GPL-2.0-only */
/* What glowpanel-futaba offers to the driver of each tube. */
#ifndef GLOWPANEL_FUTABA_H
#define GLOWPANEL_FUTABA_H

#include "futaba/image.h"
#include "text/display.h"

#define FUTABA_SUPPLIES	3

/**
 * struct futaba - a tube with Futaba's character controller
 * @display: the tube's driver fills in its icons, colons and attributes, if any
 * @tube: the tube's driver fills in all but the ROM
 * @add_icons: optional; completes an image that holds only the text
 */
struct futaba {
	struct text_display display;
	struct futaba_tube tube;
	void (*add_icons)(struct futaba *vfd, struct futaba_image *image,
			  const struct text_screen *screen);

	/* private: */
	struct text_bus *bus;
	struct gpio_desc *reset;
	struct gpio_desc *enable;
	struct regulator *supplies[FUTABA_SUPPLIES];
	struct futaba_image sent;
};

int devm_futaba_register(struct device *dev, struct futaba *vfd);

#endif
