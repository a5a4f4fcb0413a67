/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Noritake's graphic tubes, in four parts: what their specifications say, their pins, their shift
 * registers, and the scan that those light.
 */
#ifndef GLASS_GRAPHIC_H
#define GLASS_GRAPHIC_H

#include "model.h"

/* A word here is all that the latches hold: six anodes for each row, and then these. */
#define GRID_BITS	48
#define MAX_WORD_BITS	(6 * FACE_HEIGHT + GRID_BITS)
#define MAX_TONE	7
#define MAX_PICTURES	64
#define RING_BITS	512

/* Where the grids have a register of their own, SI2 and CLKG feed it. */
enum { VDD1, BK, SI1, SI2, SI3, CLK, CLKG, LAT, GCP, FILAMENT, PWM, VDD2, NUM_WIRES };

enum {
	R_CLOCK, R_DATA, R_BK_CLOCK, R_BK_IN_WORD, R_LATCH, R_LATCH_LIT, R_BLANKING, R_GCP,
	R_LIT_MIN, R_LIT_MAX, R_LIT_EVEN, R_LATE_SLOTS, R_WORD_LENGTH, R_GRIDS, R_ANODES,
	R_SCAN_ORDER, R_POWER_ORDER,
	/* Last, since not every tube has it */
	R_SPARE_BITS,
	NUM_RULES
};

enum { CLK_HIGH, CLK_LOW, SETUP, HOLD, NUM_LIMITS };

/* What a tube's specification says. Times are in ns, and each least is 0 if it gives none. */
struct spec {
	int width, height;
	int slots, grids;
	/* The anodes' registers, which is the bits in a tone */
	int lanes;
	bool grid_register;
	/* Whether the bits after the last grid may be anything, or must be 0 */
	bool spare_bits_free;
	/* Otherwise each slot need only have one turn in each frame. */
	bool slots_in_order;
	/* The latch follows the register while LAT is high, so clocks are timed to LAT's fall. */
	bool transparent_latch;

	uint64_t bit_ns[NUM_LIMITS], clk_period_ns;
	uint64_t bk_clock_ns, gcp_high_ns;
	uint64_t bk_to_lat_ns, lat_to_bk_ns;
	uint64_t lit_min_ns, slot_max_ns;
};

static inline const struct spec *spec_of(const struct display *d)
{
	return d->model->variant;
}

static inline int anode_bits(const struct spec *spec)
{
	return 6 * spec->height;
}

static inline int top_tone(const struct spec *spec)
{
	return (1 << spec->lanes) - 1;
}

/* A bit that was clocked badly in the dark. It may be a neighbour's, and never be latched. */
struct doubt {
	const char *what;
	uint64_t clock, at, ns, limit;
};

struct bk_edge {
	uint64_t clocks, at;
};

/* The registers that share a clock */
struct shifter {
	int clk, first_input, lanes, bits;
	/* What they hold, a tone per clock. @clocks counts from power-on. */
	uint8_t ring[RING_BITS];
	uint64_t clocks, clocks_at_latch, data_at;
	/* The last BK edge, and the last one with fewer clocks. */
	struct bk_edge last_bk, earlier_bk;
	struct doubt doubts[R_DATA + 1];
	uint64_t shortest[NUM_LIMITS];
};

/* One lit time of one word. */
struct slot {
	const uint8_t *word;
	/* -1 if no grid is on. Otherwise the word's slot, or the best guess if it is bad. */
	int number;
	bool bad, glows;
	uint64_t latched_at, lit_at;
	uint64_t tone_ns[MAX_TONE + 1];
};

struct frame {
	uint8_t tone[FACE_HEIGHT][FACE_WIDTH];
	float lit_ns[FACE_HEIGHT][FACE_WIDTH];
	/* A bit for each slot that was lit. */
	uint64_t slots;
	uint64_t first_at, last_at, lit_min, lit_max;
};

struct scan {
	struct frame current, shown;
	bool shown_whole;
	uint64_t slot_ns, changed_at;

	/* Whether any slot was ever lit, and whether the last one is long past. */
	bool running, faded;
	struct slot last;
	uint64_t dark_at;
	unsigned int repeats;
	/* Slots are counted from 1: in all, at each one's last turn, and at the last pause. */
	uint64_t turns, last_turn[GRID_BITS], paused_turn;

	/* For the whole run, but for stretches in which late slots were expected. */
	uint64_t all_slots, all_late, first_late_at;

	struct {
		uint64_t frames, slots, late, starts, changes, mixed;
		uint64_t lit_min, lit_max, period_min, period_max;
		uint64_t tone_ns[MAX_TONE + 1];
		uint64_t picture[MAX_PICTURES];
		unsigned int pictures;
	} marked;
};

struct tube {
	struct display d;

	/* The anodes' registers, and the grids' if they have their own */
	struct shifter shifters[2];
	int num_shifters;
	/* The specifications do not say on which edge the outputs change. */
	bool late_outputs;

	uint8_t latch[MAX_WORD_BITS];
	bool latch_known, latch_zero;
	uint64_t latch_clocks;

	int gcp_count;
	uint64_t gcp_at[MAX_TONE];

	/* BK has fallen, at slot.lit_at, and not risen since. */
	bool unblanked, overdue;
	bool first_levels_seen;
	struct slot slot;

	struct scan scan;
};

/* graphic.c */
extern const struct rule graphic_rules[NUM_RULES];
extern const struct command graphic_commands[];
bool graphic_init(struct display *d);
void graphic_edge(struct display *d, int wire, bool high);
void graphic_advance(struct display *d);
void graphic_finish(struct display *d);
int graphic_output(struct display *d, unsigned int number);
void graphic_mark(struct display *d);
void graphic_stats(struct display *d, struct stats *stats);
void graphic_look(struct display *d, struct face *face);

/* graphic-shifter.c */
void shifter_init(struct shifter *s, int clk, int first_input, int lanes, int bits);
void shifter_power_cycle(struct shifter *s);
void shifter_clk_rose(struct display *d, struct shifter *s, bool unblanked);
void shifter_clk_fell(struct display *d, struct shifter *s, bool unblanked);
void shifter_data_changed(struct display *d, struct shifter *s, bool unblanked);
void shifter_bk_changed(struct display *d, struct shifter *s);
bool shifter_output(const struct shifter *s, unsigned int lane, unsigned int lag);
uint64_t shifter_latch(struct display *d, struct shifter *s, uint8_t *word);
void shifter_mark(struct shifter *s);
void shifter_stats(const struct shifter *shifters, int count, struct stats *stats);

/* graphic-scan.c */
int word_slot(const struct spec *spec, const uint8_t *word);
bool word_check(struct display *d, const uint8_t *word, int slot);

void scan_init(struct display *d, struct scan *scan);
void scan_slot(struct display *d, struct scan *scan, const struct slot *slot);
void scan_idle(struct display *d, struct scan *scan, uint64_t ns);
void scan_finish(struct display *d, struct scan *scan);
void scan_mark(struct scan *scan);
void scan_stats(struct display *d, const struct scan *scan, struct stats *stats);
void scan_look(struct display *d, const struct scan *scan, struct face *face);

#endif
