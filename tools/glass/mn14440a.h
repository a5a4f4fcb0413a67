/* SPDX-License-Identifier: GPL-2.0-only */
/* The MN14440A in two halves: the logic behind its pins, and the scan that this lights. */
#ifndef GLASS_MN14440A_H
#define GLASS_MN14440A_H

#include "model.h"

#define WORD_BITS	288
#define ANODE_BITS	240
#define SLOTS		48
#define TOP_TONE	7
#define MAX_PICTURES	64

enum { VDD1, BK, SI1, SI2, SI3, CLK, LAT, GCP, FILAMENT, PWM, VDD2 };

enum {
	R_CLOCK, R_DATA, R_BK_CLOCK, R_BK_IN_WORD, R_LATCH, R_LATCH_LIT, R_BLANKING, R_GCP,
	R_LIT_MIN, R_LIT_MAX, R_LIT_EVEN, R_LATE_SLOTS, R_WORD_LENGTH, R_GRIDS, R_ANODES,
	R_SCAN_ORDER, R_POWER_ORDER,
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
