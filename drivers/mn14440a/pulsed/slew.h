/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Sets timers by the raw clock. They expire by the monotonic one, which a time daemon
 * runs up to a tenth fast or slow, and the kernel does not say by how much.
 *
 * A fast clock needs no correction, since the kernel programs the timer's hardware as if
 * the clock were right. With a slow one it then finds that the time has not come, and
 * waits for the rest. So measure how slow it is.
 */
#ifndef MN14440A_SLEW_H
#define MN14440A_SLEW_H

#include <linux/bits.h>
#include <linux/ktime.h>
#include <linux/math64.h>
#include <linux/minmax.h>

#define MN14440A_SLEW_SHIFT	12
#define MN14440A_SLEW_ONE	((s32)BIT(MN14440A_SLEW_SHIFT))

/**
 * struct mn14440a_slew - the monotonic clock, as seen from the raw one
 * @now: the last reading of the raw clock
 * @ahead_ns: how far ahead the monotonic clock was then
 * @since: the reading from which @gain is being measured anew
 * @was_ahead_ns: how far ahead it was then
 * @gain: how much faster it runs, in parts of %MN14440A_SLEW_ONE; never above 0
 */
struct mn14440a_slew {
	ktime_t now;
	s64 ahead_ns;
	ktime_t since;
	s64 was_ahead_ns;
	s32 gain;
};

/* Read both clocks. Call this with interrupts off. */
static inline void mn14440a_slew_read(struct mn14440a_slew *slew)
{
	slew->now = ktime_get_raw();
	slew->ahead_ns = ktime_get() - slew->now;

	/* Long enough for a clock that ticks only each microsecond */
	if (slew->now - slew->since > NSEC_PER_MSEC) {
		s64 gain = div64_s64((slew->ahead_ns - slew->was_ahead_ns) * MN14440A_SLEW_ONE,
				     slew->now - slew->since);

		slew->gain = clamp_t(s64, gain, -MN14440A_SLEW_ONE / 8, 0);
		slew->since = slew->now;
		slew->was_ahead_ns = slew->ahead_ns;
	}
}

/* The monotonic time for a raw one that is near the last reading */
static inline ktime_t mn14440a_slew_expiry(const struct mn14440a_slew *slew, ktime_t raw)
{
	return raw + slew->ahead_ns + ((raw - slew->now) * slew->gain >> MN14440A_SLEW_SHIFT);
}

#endif
