/* SPDX-License-Identifier: GPL-2.0-only */
/* What is on the 8-MD-06INKM's glass. The tool uses this too. */
#ifndef GLOWPANEL_8MD06INKM_H
#define GLOWPANEL_8MD06INKM_H

#include "futaba/image.h"

static const struct futaba_tube md06_tube = {
	.usual_rom = 2,
	.grids = 8,
	.has_relatives = true,
	.num_glyphs = FUTABA_GLYPHS,
};

#endif
