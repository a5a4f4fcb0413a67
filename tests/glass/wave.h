/* SPDX-License-Identifier: GPL-2.0-only */
/* Waveforms for the displays, good or bad, played into a model or written as a VCD. */
#ifndef TESTS_WAVE_H
#define TESTS_WAVE_H

#include "display.h"
#include "util.h"

#define WAVE_WIRES	12
#define US		1000
#define MS		1000000

struct wave {
	struct display *d;
	/* If set, edges go to this file and not to the model. */
	FILE *vcd;
	uint64_t now, written;
	/* Edges are put off to the next multiple of this, as by an analyser. */
	double step_ns;
	bool levels[WAVE_WIRES];
};

/* @wires is like "CS=1 CP=1 DA=0". */
void wave_open(struct wave *w, const char *kind, const struct display_options *options,
	       const char *wires, FILE *vcd);
void wave_close(struct wave *w);
void set(struct wave *w, const char *wire, bool level);

static inline void after(struct wave *w, uint64_t ns, const char *wire, bool level)
{
	w->now += ns;
	set(w, wire, level);
}

/* Each default is the datasheet's limit, or as near to it as the others allow. */
struct serial_timing {
	int low, high, setup, hold, lead, lag, idle, gap;
};

#define FUTABA_WIRES	"CS=1 CP=1 DA=0 RESET=1"
#define LED_WIRES	"ENABLE=1 CLOCK=0 DATA=0"

extern const struct serial_timing futaba_limits, led_limits;

/* @stream is like "[E0 07] [E8]". A byte followed by "/3" is cut to three bits. */
void futaba_send(struct wave *w, const struct serial_timing *t, const char *stream);
void led_send(struct wave *w, const struct serial_timing *t, const char *stream);

struct tube_timing {
	int low, high, setup, hold;
	int clk_to_bk, bk_to_clk, clk_to_lat, lat_high, blanking;
	int gcp_high, gcp_before, gcp_after;
	int lit, period;
	/* Shift in the dark, not while lit. */
	bool dim;
	bool no_gcp;
};

#define TUBE_WIRES	"CLK=1 SI1=0 SI2=0 SI3=0 LAT=0 BK=1 GCP=0"
#define TUBE_BITS	288

extern const struct tube_timing tube_limits, tube_dim;

void tube_word(int (*picture)(int x, int y), int slot, uint8_t word[TUBE_BITS]);
void tube_shift(struct wave *w, const struct tube_timing *t, const uint8_t *tones, int bits);
void tube_latch(struct wave *w, const struct tube_timing *t);
/* Shifts, latches and lights one word, and waits out the period. */
void tube_dim_slot(struct wave *w, const struct tube_timing *t, const uint8_t *word);
/* Lights @count slots from @first on. */
void tube_scan(struct wave *w, const struct tube_timing *t, int (*picture)(int x, int y), int first,
	       int count);

/* Every tone, and no two neighbouring columns or rows alike. */
int tube_pattern(int x, int y);

#endif
