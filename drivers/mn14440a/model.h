/* SPDX-License-Identifier: GPL-2.0-only */
/* What differs from one tube to another, and what they all have in common */
#ifndef MN14440A_MODEL_H
#define MN14440A_MODEL_H

#include <linux/types.h>

/* A slot lights three columns. Its word has six anodes for each row, of which three are unused. */
#define MN14440A_SLOT_COLUMNS	3
#define MN14440A_ROW_ANODES	6
/* The grids are the last of a word's bits, from this many before its end. Any left over are 0. */
#define MN14440A_GRID_BITS	48

/* The most that any model has */
#define MN14440A_DOTS_MAX	(128 * 64)
#define MN14440A_WORD_BITS_MAX	384
#define MN14440A_LANES_MAX	3
#define MN14440A_TONE_MAX	7
#define MN14440A_GREYS_MAX	(MN14440A_TONE_MAX - 1)

#define MN14440A_BRIGHTNESS_MAX	24
/* "Light" is linear luminance, in thousandths of a fully lit dot. */
#define MN14440A_WHITE		1000

/**
 * struct mn14440a_greys - the tones between off and fully lit, each of which takes a GCP pulse
 * @count: how many there are; 0 for dots that are on or off
 * @light: the share of the lit time for each, from tone 1 up, in thousandths
 */
struct mn14440a_greys {
	unsigned int count;
	u32 light[MN14440A_GREYS_MAX];
};

/**
 * struct mn14440a_model - a kind of tube, from its datasheet
 * @name: of its framebuffer and its backlight
 * @width: in dots
 * @height: in dots, a multiple of 8
 * @slots: in a frame. The last has fewer than three columns if @width leaves it no more.
 * @grids: slot s has grids s and s + 1. With only as many grids as slots, the last wraps round.
 * @word_bits: the clocks for one slot, a multiple of 8. The anodes come first.
 * @lanes: the number of shift registers, each of which holds one bit of a tone
 * @lane_names: the datasheet's names for their inputs
 * @grid_lane: 0 if the grids follow the anodes on every lane. Otherwise this lane has the grids
 *	alone, in a register of %MN14440A_GRID_BITS, and cannot be tied to another.
 * @greys: the tones of the datasheet's example. A tube with none has no GCP.
 * @slot_max_ns: the longest time from LAT to LAT, and so the longest that BK may be low
 * @lit_min_ns: the shortest that BK may be low
 * @dark_to_lat_ns: the least time from BK's rise to LAT's
 * @lat_to_lit_ns: the least time from LAT's rise to BK's fall
 * @lat_high_ns: the least width of LAT
 * @clk_half_ns: the least time that CLK is high or low, which covers setup and hold too
 * @gcp_high_ns: the least width of GCP
 * @rest_ns: the least time between CLK and an edge of BK, LAT or GCP
 * @rate_min_hz: the least rate on offer, which leaves a margin to @slot_max_ns for jitter
 * @rate_default_hz: frames a second, unless the owner chooses
 * @rate_max_hz: the greatest rate on offer. An engine may have a lower one.
 */
struct mn14440a_model {
	const char *name;
	unsigned int width;
	unsigned int height;
	unsigned int slots;
	unsigned int grids;
	unsigned int word_bits;
	unsigned int lanes;
	const char *lane_names[MN14440A_LANES_MAX];
	unsigned int grid_lane;
	struct mn14440a_greys greys;

	u32 slot_max_ns;
	u32 lit_min_ns;
	u32 dark_to_lat_ns;
	u32 lat_to_lit_ns;
	u32 lat_high_ns;
	u32 clk_half_ns;
	u32 gcp_high_ns;
	u32 rest_ns;
	unsigned int rate_min_hz;
	unsigned int rate_default_hz;
	unsigned int rate_max_hz;
};

extern const struct mn14440a_model mn14440a_model_mn14440a;
extern const struct mn14440a_model mn14440a_model_mn12832l;
extern const struct mn14440a_model mn14440a_model_mn12864k;

/* Column @x's place among a row's anodes. Columns a to f are sent as a, f, b, e, c, d. */
static inline unsigned int mn14440a_anode(unsigned int x)
{
	x %= MN14440A_ROW_ANODES;

	return x < MN14440A_SLOT_COLUMNS ? 2 * x : 11 - 2 * x;
}

static inline u32 mn14440a_slot_ns(const struct mn14440a_model *model, unsigned int rate_hz)
{
	return 1000000000U / (rate_hz * model->slots);
}

#endif
