/* SPDX-License-Identifier: GPL-2.0-only */
/* Which pins the SMI and the PIO can scan */
#ifndef MN14440A_PINS_H
#define MN14440A_PINS_H

#include "mn14440a/lines.h"

/* The GPIOs of the SMI's data bits 0 to 15 */
#define SMI_FIRST_PIN		8
#define SMI_LAST_PIN		23

#define MN14440A_MISFIT_SIZE	48

/* One instruction of the PIO writes all the pins from SI1 to this one. */
static inline u32 mn14440a_pio_last_out(const struct mn14440a_lines *lines)
{
	return lines->pins[lines->wired & BIT(MN14440A_GCP) ? MN14440A_GCP :
							      MN14440A_SI1 + lines->lanes - 1];
}

/* Each returns 0 if the pins suit, or else the length of the reason that it has put in @why. */
int mn14440a_smi_misfit(const struct mn14440a_lines *lines, char why[MN14440A_MISFIT_SIZE]);
int mn14440a_pio_misfit(const struct mn14440a_lines *lines, char why[MN14440A_MISFIT_SIZE]);

#endif
