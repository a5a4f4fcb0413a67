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
	.lane_names = { "SI1", "SI2", "SI3" },
	.greys = { 6, { 111, 167, 250, 333, 500, 750 } },
	.slot_max_ns = 170000,
	.lit_min_ns = 25000,
	.lat_to_lit_ns = 10000,
	.lat_high_ns = 300,
	.clk_half_ns = 150,
	.gcp_high_ns = 250,
	.rest_ns = 250,
	.rate_min_hz = 125,
	.rate_default_hz = 130,
	.rate_max_hz = 160,
};

/* Noritake Itron, "Specification of V.F.D. MN12832L", revision 4 (T-R1), 23 May 2005 */
const struct mn14440a_model mn14440a_model_mn12832l = {
	.name = "mn12832l",
	.width = 128,
	.height = 32,
	.slots = 43,
	.grids = 44,
	.word_bits = 240,
	.lanes = 2,
	.lane_names = { "SI1", "SI2" },
	.greys = { 2, { 300, 600 } },
	.slot_max_ns = 190000,
	.lit_min_ns = 25000,
	.lat_to_lit_ns = 10000,
	.lat_high_ns = 300,
	.clk_half_ns = 200,
	.gcp_high_ns = 400,
	.rest_ns = 250,
	.rate_min_hz = 125,
	.rate_default_hz = 130,
	.rate_max_hz = 160,
};

/*
 * Noritake Itron, "Specification of V.F.D. MN12864K", revision 4 (T-R), 18 December 2002.
 * Its anodes and its grids have a CLK, a LAT and a BK each, and each pair is joined.
 */
const struct mn14440a_model mn14440a_model_mn12864k = {
	.name = "mn12864k",
	.width = 128,
	.height = 64,
	.slots = 43,
	.grids = 44,
	.word_bits = 384,
	.lanes = 2,
	.lane_names = { "SIa", "SIg" },
	.grid_lane = 1,
	/* From the 120 frames a second that it advises */
	.slot_max_ns = 193798,
	/* It gives neither of these, so they are the other tubes'. */
	.lit_min_ns = 25000,
	.rest_ns = 250,
	.dark_to_lat_ns = 5000,
	.lat_to_lit_ns = 5000,
	.lat_high_ns = 300,
	.clk_half_ns = 100,
	.rate_min_hz = 125,
	.rate_default_hz = 130,
	.rate_max_hz = 140,
};
