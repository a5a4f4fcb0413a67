/* SPDX-License-Identifier: GPL-2.0-only */
/* What the analyser offers to its own parts and to the stand-in controllers. */
#ifndef GLOWPANEL_ANALYSER_H
#define GLOWPANEL_ANALYSER_H

#include <asm/sysreg.h>

#include "record.h"

extern struct dentry *analyser_debugfs;

void analyser_record(enum record_type type, u16 unit, u32 value, const void *payload);
u32 analyser_ask(const char *words, u32 size, char *answer);

int analyser_clock_init(void);
void analyser_files_init(void);

/* QEMU's cycle counter counts its emulated nanoseconds, also while the CPU sleeps. */
static inline u64 analyser_cycles(void)
{
	return read_sysreg(pmccntr_el0);
}

#endif
