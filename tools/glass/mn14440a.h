/* SPDX-License-Identifier: GPL-2.0-only */
/* The MN14440A in three parts: its pins, its shift registers, and the scan that they light. */
#ifndef GLASS_MN14440A_H
#define GLASS_MN14440A_H

#include "model.h"

#define WORD_BITS	288
#define ANODE_BITS	240
#define SLOTS		48
#define TOP_TONE	7
#define MAX_PICTURES	64
#define RING_BITS	512

enum { VDD1, BK, SI1, SI2, SI3, CLK, LAT, GCP, FILAMENT, PWM, VDD2 };

enum {
	R_CLOCK, R_DATA, R_BK_CLOCK, R_BK_IN_WORD, R_LATCH, R_LATCH_LIT, R_BLANKING, R_GCP,
	R_LIT_MIN, R_LIT_MAX, R_LIT_EVEN, R_LATE_SLOTS, R_WORD_LENGTH, R_GRIDS, R_ANODES,
	R_SCAN_ORDER, R_POWER_ORDER,
};

enum { CLK_HIGH, CLK_LOW, SETUP, HOLD, NUM_LIMITS };

/* A bit that was clocked badly in the dark. It may be a neighbour's, and never be latched. */
struct doubt {
	const char *what;
	uint64_t clock, at, ns, limit;
};

struct bk_edge {
	uint64_t clocks, at;
};

struct shifter {
	/* The three shift registers, a tone per clock. @clocks counts from power-on. */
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
	uint64_t tone_ns[TOP_TONE + 1];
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

	/* For the whole run, but for stretches in which late slots were expected. */
	uint64_t all_slots, all_late, first_late_at;

	struct {
		uint64_t frames, slots, late, starts, changes, mixed;
		uint64_t lit_min, lit_max, period_min, period_max;
		uint64_t tone_ns[TOP_TONE + 1];
		uint64_t picture[MAX_PICTURES];
		unsigned int pictures;
	} marked;
};

/* mn14440a-shifter.c */
void shifter_init(struct shifter *s);
void shifter_power_cycle(struct shifter *s);
void shifter_clk_rose(struct display *d, struct shifter *s, bool unblanked);
void shifter_clk_fell(struct display *d, struct shifter *s, bool unblanked);
void shifter_data_changed(struct display *d, struct shifter *s, bool unblanked);
void shifter_bk_changed(struct display *d, struct shifter *s);
bool shifter_output(const struct shifter *s, unsigned int lane, unsigned int lag);
uint64_t shifter_latch(struct display *d, struct shifter *s, uint8_t word[WORD_BITS]);
void shifter_mark(struct shifter *s);
void shifter_stats(const struct shifter *s, struct stats *stats);

/* mn14440a-scan.c */
int word_slot(const uint8_t *word);
bool word_check(struct display *d, const uint8_t *word, int slot);

void scan_init(struct scan *scan);
void scan_slot(struct display *d, struct scan *scan, const struct slot *slot);
void scan_idle(struct display *d, struct scan *scan, uint64_t ns);
void scan_finish(struct display *d, struct scan *scan);
void scan_mark(struct scan *scan);
void scan_stats(const struct scan *scan, struct stats *stats);
void scan_look(const struct scan *scan, struct face *face);

#endif
