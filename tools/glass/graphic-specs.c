// SPDX-License-Identifier: GPL-2.0-only
/* What Noritake's specifications say of each graphic tube */
#include "graphic.h"

#define COMMON_WIRES						\
	[VDD1] = { "VDD1", .rest = true },			\
	[BK] = { "BK", .required = true, .rest = true },	\
	[LAT] = { "LAT", .required = true },			\
	[FILAMENT] = { "FILAMENT", .rest = true },		\
	[PWM] = { "PWM", .rest = true },			\
	[VDD2] = { "VDD2", .rest = true }

#define COMMON_MODEL				\
	.size = sizeof(struct tube),		\
	.num_wires = NUM_WIRES,			\
	.rules = graphic_rules,			\
	.commands = graphic_commands,		\
	.init = graphic_init,			\
	.edge = graphic_edge,			\
	.advance = graphic_advance,		\
	.finish = graphic_finish,		\
	.output = graphic_output,		\
	.mark = graphic_mark,			\
	.stats = graphic_stats,			\
	.look = graphic_look

const struct model mn14440a_model = {
	COMMON_MODEL,
	.kind = "mn14440a",
	.num_rules = R_SPARE_BITS,
	.shortest_pulse_ns = 150,
	.wires = (const struct wire[NUM_WIRES]) {
		COMMON_WIRES,
		[SI1] = { "SI1", .required = true },
		[SI2] = { "SI2" },
		[SI3] = { "SI3" },
		[CLK] = { "CLK", .required = true, .rest = true },
		[GCP] = { "GCP" },
	},
	.variant = &(const struct spec){
		.width = 144, .height = 40, .slots = 48, .grids = 48, .lanes = 3,
		.slots_in_order = true,
		.bit_ns = { [CLK_HIGH] = 150, [CLK_LOW] = 150, [SETUP] = 100, [HOLD] = 150 },
		.clk_period_ns = 300,
		.bk_clock_ns = 250,
		.gcp_high_ns = 250,
		.lat_to_bk_ns = 10 * US,
		.lit_min_ns = 25 * US,
		.slot_max_ns = 170 * US,
	},
};

const struct model mn12832l_model = {
	COMMON_MODEL,
	.kind = "mn12832l",
	.num_rules = NUM_RULES,
	.shortest_pulse_ns = 200,
	.wires = (const struct wire[NUM_WIRES]) {
		COMMON_WIRES,
		[SI1] = { "SI1", .required = true },
		[SI2] = { "SI2" },
		[CLK] = { "CLK", .required = true, .rest = true },
		[GCP] = { "GCP" },
	},
	.variant = &(const struct spec){
		.width = 128, .height = 32, .slots = 43, .grids = 44, .lanes = 2,
		.bit_ns = { [CLK_HIGH] = 200, [CLK_LOW] = 200, [SETUP] = 100, [HOLD] = 150 },
		.clk_period_ns = 400,
		.bk_clock_ns = 250,
		.gcp_high_ns = 400,
		.lat_to_bk_ns = 10 * US,
		.lit_min_ns = 25 * US,
		.slot_max_ns = 190 * US,
	},
};

/* Its two BKs are joined here, and so are its two LATs, as on its ready-made board. */
const struct model mn12864k_model = {
	COMMON_MODEL,
	.kind = "mn12864k",
	.num_rules = R_SPARE_BITS,
	.shortest_pulse_ns = 80,
	.wires = (const struct wire[NUM_WIRES]) {
		COMMON_WIRES,
		[SI1] = { "SIA", .required = true },
		[SI2] = { "SIG", .required = true },
		[CLK] = { "CLKA", .required = true, .rest = true },
		[CLKG] = { "CLKG", .required = true, .rest = true },
	},
	.variant = &(const struct spec){
		.width = 128, .height = 64, .slots = 43, .grids = 44, .lanes = 1,
		.grid_register = true,
		.spare_bits_free = true,
		.transparent_latch = true,
		.bit_ns = { [CLK_HIGH] = 80, [CLK_LOW] = 80, [SETUP] = 40, [HOLD] = 30 },
		.clk_period_ns = 200,
		.bk_to_lat_ns = 5 * US,
		.lat_to_bk_ns = 5 * US,
		/* It advises 120 frames a second or more. */
		.slot_max_ns = 1000 * MS / 120 / 43,
	},
};
