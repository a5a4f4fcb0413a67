/* SPDX-License-Identifier: GPL-2.0-only */
/* The values in the device tree that text displays have in common */
#ifndef GLOWPANEL_TEXT_PROPERTIES_H
#define GLOWPANEL_TEXT_PROPERTIES_H

#include "common/property.h"
#include "text/screen.h"

#define TEXT_EFFECTS	(TEXT_EFFECT_ROLL + 1)

extern const char *const text_effect_names[TEXT_EFFECTS];

/* Each returns 0, or an error that has been logged. */
int text_read_label(struct device *dev, const char **label);
int text_read_speed(struct device *dev, bool on_spi, u32 max_hz, u32 *hz);
int text_read_effect(struct device *dev, const char *name, enum text_effect *effect);

#endif
