/* SPDX-License-Identifier: GPL-2.0-only */
/* Assertions on a model, reported as KTAP. */
#ifndef TESTS_CHECK_H
#define TESTS_CHECK_H

#include "wave.h"

/* What the model prints, less the last newline. It lasts until the next call. */
const char *ask(struct wave *w, const char *command);

void check(const char *name, const char *actual, const char *expected);
void answers(struct wave *w, const char *name, const char *command, const char *expected);

/* Ends the wave, and checks that exactly these rules were broken, in the model's order. */
void breaks(struct wave *w, const char *name, const char *rules);

/* Checks that some waveform of this program broke each of the display's rules. */
void all_rules_tripped(const char *kind);

void test_mn14440a(void);
void test_siblings(void);
void test_futaba(void);
void test_mm5450(void);

#endif
