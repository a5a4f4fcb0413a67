/* SPDX-License-Identifier: GPL-2.0-only */
/* A streaming reader of value change dumps (IEEE 1364), for their one-bit signals. */
#ifndef GLASS_VCD_H
#define GLASS_VCD_H

#include <stdint.h>

#include "words.h"

/* Signals with the same @code are one wire under several names. */
struct vcd_signal {
	char *scope, *name, *code;
	bool one_bit;
};

struct vcd_change {
	uint64_t ns;
	unsigned long line;
	/* The first of the signals with this code. The others follow it. */
	size_t signal;
	/* '0', '1', or 'x' for anything else. */
	char value;
};

struct vcd {
	struct words in;

	/* Sorted by code. */
	struct vcd_signal *signals;
	size_t num_signals;

	uint64_t tick_fs;
	/* The sample rate that a comment gives, as sigrok's does; else 0. */
	double rate_hz;

	/* The first time and the latest, in nanoseconds. */
	uint64_t start_ns, ns;
	int64_t origin, ticks;
	bool timed;
};

/* These return false with a message in vcd->in.error, and vcd_next() at the end without one. */
bool vcd_open(struct vcd *vcd, FILE *file);
bool vcd_next(struct vcd *vcd, struct vcd_change *change);
void vcd_close(struct vcd *vcd);

/* Reads "24 MHz", "24M" or "24000000". Returns 0 for anything else, or under 1 kHz. */
double parse_rate(const char *text);

#endif
