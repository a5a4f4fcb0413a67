/* SPDX-License-Identifier: GPL-2.0-only */
/* What the streamed engines share. In them hardware plays the scan, and a watchdog checks it. */
#ifndef MN14440A_STREAMED_H
#define MN14440A_STREAMED_H

#include <linux/hrtimer.h>
#include <linux/spinlock.h>

#include "cells.h"
#include "pins.h"
#include "mn14440a/engine.h"

/* Unless it says otherwise, an engine is checked this often, or more. */
#define MN14440A_CHECK_MAX_NS	(3 * NSEC_PER_MSEC)

/**
 * struct mn14440a_status - what a check of the hardware has found
 * @fault: the hardware stands still, or has been taken by something else
 * @dark: it stands still with BK high, which does no harm
 * @lit_at: it has a fault or a loss, and BK has been low from this time at the earliest
 * @lost_ns: it plays, but a slot since the last check may have taken this much too long
 * @planned_ns: the lit time that such a slot should have had
 * @lit_ns: the longest that it may have had
 * @late: such a slot may have been longer than the datasheet allows
 * @next_ns: there is nothing more to find for this long
 */
struct mn14440a_status {
	enum mn14440a_fault fault;
	bool dark;
	ktime_t lit_at;
	s64 lost_ns;
	u32 planned_ns;
	s64 lit_ns;
	bool late;
	u32 next_ns;
};

struct mn14440a_watchdog;

/* Fills in a zeroed status. It may take spinlocks, but not sleep. */
typedef void (*mn14440a_check)(struct mn14440a_watchdog *watchdog, struct mn14440a_status *status);

/**
 * struct mn14440a_watchdog - the timer that dims or stops a scan by hardware
 * @tube: the core
 * @format: how the engine plays cells
 * @check: the engine's check
 * @timer: makes each check
 * @lock: protects the members below, and is held during a check
 * @running: the hardware is to be checked
 * @on_trial: it plays in the dark for its self-test, so the core is told nothing
 * @verdict: the fault that the trial has ended with
 * @interval_ns: the time between the last check and the next
 * @wary_until: checks stay close together until then
 * @dark_since: when the hardware was first seen to stand still in the dark, or 0
 * @room_ns: the loss of time that a slot is to have room for, by being lit for less
 * @needed_ns: the most room that a much smaller loss has needed since then
 * @review_at: when @room_ns may shrink to @needed_ns
 * @long_slots: how many slots have been too long, with no healthy minute between them
 * @rate_hz: the rate for which the limit on brightness was last worked out, or 0
 */
struct mn14440a_watchdog {
	struct mn14440a *tube;
	const struct mn14440a_cell_format *format;
	mn14440a_check check;
	struct hrtimer timer;

	spinlock_t lock; /* protects the members below */
	bool running;
	bool on_trial;
	enum mn14440a_fault verdict;
	u32 interval_ns;
	ktime_t wary_until;
	ktime_t dark_since;
	u32 room_ns;
	u32 needed_ns;
	ktime_t review_at;
	unsigned int long_slots;
	unsigned int rate_hz;
};

/* watchdog.c */
void mn14440a_watchdog_init(struct mn14440a_watchdog *watchdog, struct mn14440a *tube,
			    const struct mn14440a_cell_format *format, mn14440a_check check);
void mn14440a_watchdog_start(struct mn14440a_watchdog *watchdog);
void mn14440a_watchdog_stop(struct mn14440a_watchdog *watchdog);
enum mn14440a_fault mn14440a_watchdog_trial(struct mn14440a_watchdog *watchdog);

/* self-test.c */
#define mn14440a_test_failed(tube, ...) \
	mn14440a_refuse(tube, MN14440A_REFUSE_SELF_TEST, __VA_ARGS__)
int mn14440a_test_levels(struct mn14440a *tube, const struct mn14440a_lines *lines,
			 unsigned int wanted, const char *when);
int mn14440a_test_rate(struct mn14440a *tube, u32 cells, u32 cell_ns, s64 took_ns);

#endif
