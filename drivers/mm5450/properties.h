/* SPDX-License-Identifier: GPL-2.0-only */
/* An MM5450 module's values in the device tree */
#ifndef GLOWPANEL_MM5450_PROPERTIES_H
#define GLOWPANEL_MM5450_PROPERTIES_H

#include "common/property.h"
#include "mm5450/segments.h"

#define MM5450_MAX_HZ		500000
#define MM5450_PWM_LEVELS	255

int mm5450_read_properties(struct device *dev, struct mm5450_wiring *wiring, u32 *brightness);

#endif
