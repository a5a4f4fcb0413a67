/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EMULATOR_CLOCK_H
#define EMULATOR_CLOCK_H

#include <err.h>
#include <fcntl.h>
#include <stdint.h>
#include <stdlib.h>
#include <unistd.h>

/* The models' time, and the instructions that have run, which leave out idle time */
struct emulator_clock {
	uint64_t ns, instructions;
};

static inline struct emulator_clock emulator_clock(void)
{
	static const char path[] = "/sys/kernel/debug/emulator/clock";
	int file = open(path, O_RDONLY);
	struct emulator_clock clock;
	char text[64] = "", *rest;

	if (file < 0 || read(file, text, sizeof(text) - 1) <= 0)
		err(2, "%s", path);
	close(file);

	clock.ns = strtoull(text, &rest, 10);
	clock.instructions = strtoull(rest, NULL, 10);
	return clock;
}

#endif
