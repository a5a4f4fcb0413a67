// SPDX-License-Identifier: GPL-2.0-only
/* A row for each tube: its dots, words, lanes, tones and limits. */

#include "model.h"

/* Noritake Itron, "Specification of V.F.D. MN14440A", revision 3 (T-R1), 23 May 2005 */
const struct mn14440a_model mn14440a_model_mn14440a = {
	.name = "mn14440a",
	.width = 144,
	.height = 40,
	.slots = 48,
	.grids = 48,
	.word_bits = 288,
	.lanes = 3,
	.greys = { 6, { 111, 167, 250, 333, 500, 750 } },
	.slot_max_ns = 170000,
	.lit_min_ns = 25000,
	.lat_to_lit_ns = 10000,
	.lat_high_ns = 300,
	.clk_half_ns = 150,
	.rest_ns = 250,
	.rate_min_hz = 125,
	.rate_default_hz = 130,
	.rate_max_hz = 160,
};
