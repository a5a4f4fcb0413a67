/* SPDX-License-Identifier: GPL-2.0-only */
/* The tube's values in the device tree */
#ifndef MN14440A_PROPERTIES_H
#define MN14440A_PROPERTIES_H

#include "common/property.h"
#include "model.h"

/* What noritake,engine asks for. Auto is the SMI, or the CPU if that refuses. */
enum mn14440a_choice {
	MN14440A_CHOOSE_AUTO,
	MN14440A_CHOOSE_SMI,
	MN14440A_CHOOSE_PIO,
	MN14440A_CHOOSE_CPU,
};

/**
 * struct mn14440a_properties - the values that every engine has
 * @label: the backlight's name
 * @brightness: at the start. The caller sets its default.
 * @dither: 1 to dither between tones. The caller sets its default.
 * @rate_hz: frames a second, if the engine can do as many
 * @upside_down: the tube is mounted turned by 180 degrees
 * @depth: the framebuffer's bits for each pixel
 * @duty_percent: of the filament's PWM
 * @preheat_ms: from filament on to high voltage on
 * @discharge_ms: from high voltage off to logic off
 */
struct mn14440a_properties {
	const char *label;
	u32 brightness;
	u32 dither;
	u32 rate_hz;
	bool upside_down;
	u32 depth;
	u32 duty_percent;
	u32 preheat_ms;
	u32 discharge_ms;
};

/* An error that these return has been logged. */
int mn14440a_read_choice(struct device *dev, bool rp1);
int mn14440a_check_lanes(struct device *dev, const struct mn14440a_model *model, int lanes,
			 bool on_bus);
int mn14440a_read_greys(struct device *dev, struct mn14440a_greys *greys);
int mn14440a_read_cpu(struct device *dev, unsigned int cpus, u32 *cpu);
int mn14440a_check_speed(struct device *dev, const struct mn14440a_model *model);
int mn14440a_read_properties(struct device *dev, const struct mn14440a_model *model,
			     struct mn14440a_properties *properties);

#endif
