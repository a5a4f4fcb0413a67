/* SPDX-License-Identifier: GPL-2.0-only */
/* A Futaba tube's values in the device tree */
#ifndef GLOWPANEL_FUTABA_PROPERTIES_H
#define GLOWPANEL_FUTABA_PROPERTIES_H

#include "futaba/image.h"
#include "text/properties.h"

#define FUTABA_MAX_HZ	500000

/* Each returns 0, or an error that has been logged. */
int futaba_check_drawing(struct device *dev, const struct futaba_tube *tube, const char *what);
int futaba_read_properties(struct device *dev, struct futaba_tube *tube, u32 *brightness,
			   enum text_effect *effect);

#endif
