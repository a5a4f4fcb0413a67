// SPDX-License-Identifier: GPL-2.0-only
/*
 * BK and LAT for the pulsed engines. For each slot an engine gets the next word, shifts it,
 * lights the word before, and latches.
 *
 * BK is low only inside mn14440a_pulse_light(), with interrupts off. So whatever the kernel
 * does can make a slot late, but the tube is dark meanwhile.
 */

#include <linux/irqflags.h>
#include <linux/ktime.h>
#include <linux/math64.h>

#include "compat/counter.h"
#include "pulsed.h"

/* A Pi 1 or Zero has no counter in its CPU, and only the kernel's clock, of this rate. */
#define CLOCK_KHZ		1000
#define MARGIN_NS		4
/* Lateness up to this is made up in later slots, so that a steady latency costs no rate. */
#define CATCH_UP_NS		30000
/* Only firmware or a debugger can stop a CPU in a lit slot. So many such slots end the run. */
#define LONG_SLOTS_MAX		10
#define HEALTHY_NS		(60LL * NSEC_PER_SEC)

static u32 mn14440a_pulse_now(const struct mn14440a_pulse *pulse)
{
	if (pulse->counter_khz > CLOCK_KHZ)
		return cpu_counter_read();

	return div_u64(ktime_get_raw_fast_ns(), NSEC_PER_MSEC / CLOCK_KHZ);
}

u32 mn14440a_pulse_ticks(const struct mn14440a_pulse *pulse, u32 ns)
{
	return DIV_ROUND_UP_ULL((u64)ns * pulse->counter_khz, NSEC_PER_MSEC);
}

/* The wait that is sure to last @ns, although a reading of the counter can be a tick old */
u32 mn14440a_pulse_least_ticks(const struct mn14440a_pulse *pulse, u32 ns)
{
	return mn14440a_pulse_ticks(pulse, ns + MARGIN_NS) + 1;
}

u32 mn14440a_pulse_ns(const struct mn14440a_pulse *pulse, u32 ticks)
{
	return min_t(u64, div_u64((u64)ticks * NSEC_PER_MSEC, pulse->counter_khz), U32_MAX);
}

/* Spin until the counter reaches @time, and return its reading. */
u32 mn14440a_pulse_wait_until(const struct mn14440a_pulse *pulse, u32 time)
{
	u32 now;

	do
		now = mn14440a_pulse_now(pulse);
	while (!mn14440a_reached(now, time));

	return now;
}

/* Move a line. Returns a time by which the write has arrived: reading the pin waits for that. */
static u32 mn14440a_pulse_edge(struct mn14440a_pulse *pulse, enum mn14440a_line line, bool high)
{
	mn14440a_line_set(pulse->lines, line, high);
	mn14440a_line_is_high(pulse->lines, line);

	return mn14440a_pulse_now(pulse);
}

static void mn14440a_pulse_count_long_slot(struct mn14440a_pulse *pulse)
{
	ktime_t now = ktime_get_raw();

	if (now - pulse->long_at > HEALTHY_NS)
		pulse->long_slots = 0;
	pulse->long_slots++;
	pulse->long_at = now;
}

/* Light the latched word for its lit time, and call @while_lit meanwhile if it is given. */
void mn14440a_pulse_light(struct mn14440a_pulse *pulse, mn14440a_while_lit while_lit)
{
	struct mn14440a_lit lit = { .ticks = mn14440a_pulse_ticks(pulse, pulse->in_latch.lit_ns) };
	unsigned long flags;
	u32 end;

	if (!lit.ticks || !mn14440a_may_light(pulse->tube))
		return;

	local_irq_save(flags);

	/*
	 * The lit time is counted from before the write that lowers BK. If that
	 * write is held up the time is shorter, but never below the minimum.
	 */
	lit.start = mn14440a_pulse_wait_until(pulse, mn14440a_pulse_now(pulse) + 1);
	lit.fell = mn14440a_pulse_edge(pulse, MN14440A_BK, false);
	end = lit.start + max(lit.ticks, lit.fell - lit.start + pulse->lit_min);

	if (while_lit)
		while_lit(pulse, &lit);

	mn14440a_pulse_wait_until(pulse, end);
	end = mn14440a_pulse_edge(pulse, MN14440A_BK, true);
	pulse->dark_at = end;

	local_irq_restore(flags);

	if (mn14440a_note_lit(pulse->tube, mn14440a_pulse_ns(pulse, end - lit.start)))
		mn14440a_pulse_count_long_slot(pulse);
}

/* Latch the word that has been shifted, with interrupts off. Returns false if it was the last. */
bool mn14440a_pulse_latch(struct mn14440a_pulse *pulse)
{
	ktime_t now;
	u32 rose;

	/* Unsigned, since BK may have risen half the counter's range ago. */
	while (pulse->dark_to_lat &&
	       mn14440a_pulse_now(pulse) - pulse->dark_at < pulse->dark_to_lat)
		cpu_relax();

	rose = mn14440a_pulse_edge(pulse, MN14440A_LAT, true);
	now = ktime_get_raw();
	mn14440a_pulse_wait_until(pulse, rose + pulse->lat_high);
	mn14440a_pulse_edge(pulse, MN14440A_LAT, false);
	pulse->in_latch = pulse->in_register;

	if (!pulse->latched_at)
		pulse->due = now;
	else if (pulse->in_latch.lit_ns &&
		 now - pulse->latched_at > pulse->lines->model->slot_max_ns)
		mn14440a_note_late(pulse->tube, 1);

	pulse->latched_at = now;
	pulse->due = clamp(pulse->due, now - CATCH_UP_NS, now) + pulse->in_latch.slot_ns;

	return pulse->in_latch.lit_ns;
}

static bool mn14440a_pulse_begin_frame(struct mn14440a_pulse *pulse)
{
	struct mn14440a_snapshot snapshot;

	if (!mn14440a_take(pulse->tube, &snapshot))
		return false;

	pulse->frame = snapshot.frame;
	pulse->in_register = mn14440a_timing(pulse->lines->model, &pulse->costs, snapshot.rate_hz,
					     snapshot.brightness);

	return true;
}

/* The word to shift next, valid until the next call. The last of a run is mn14440a_zero_word. */
const u8 *mn14440a_pulse_next_word(struct mn14440a_pulse *pulse)
{
	unsigned int slot = pulse->slot;

	if (pulse->long_slots >= LONG_SLOTS_MAX ||
	    (slot ? !mn14440a_may_light(pulse->tube) : !mn14440a_pulse_begin_frame(pulse))) {
		pulse->in_register = (struct mn14440a_timing){ };
		return mn14440a_zero_word;
	}

	pulse->slot = (slot + 1) % pulse->lines->model->slots;

	return mn14440a_frame_word(pulse->frame, slot);
}

void mn14440a_pulse_begin(struct mn14440a_pulse *pulse)
{
	mn14440a_core_clock_hold(&pulse->core);
	pulse->slot = 0;
	pulse->latched_at = 0;
	pulse->in_latch = (struct mn14440a_timing){ };
}

/* End a run. Returns the fault if that was because of long slots. */
enum mn14440a_fault mn14440a_pulse_end(struct mn14440a_pulse *pulse)
{
	mn14440a_core_clock_release(&pulse->core);
	if (pulse->long_slots < LONG_SLOTS_MAX)
		return MN14440A_NO_FAULT;

	pulse->long_slots = 0;

	return MN14440A_FAULT_OVERRUN;
}

/* An engine's @stop: let another CPU finish the slot that it is lighting. */
void mn14440a_pulse_stop(void *state)
{
	struct mn14440a_pulse *pulse = state;

	mn14440a_lines_await_bk(pulse->lines, true);
}

/* Claim the lines, as mn14440a_claim_lines() does. Returns 0, or an error that has been logged. */
int mn14440a_pulse_init(struct mn14440a_pulse *pulse, struct mn14440a *tube, bool on_bus)
{
	pulse->tube = tube;
	pulse->lines = mn14440a_claim_lines(tube, on_bus);
	if (IS_ERR(pulse->lines))
		return PTR_ERR(pulse->lines);

	pulse->counter_khz = max_t(u32, DIV_ROUND_UP(cpu_counter_hz(), 1000), CLOCK_KHZ);
	pulse->lit_min = mn14440a_pulse_least_ticks(pulse, pulse->lines->model->lit_min_ns);
	pulse->lat_high = mn14440a_pulse_least_ticks(pulse, pulse->lines->model->lat_high_ns);
	if (pulse->lines->model->dark_to_lat_ns)
		pulse->dark_to_lat =
			mn14440a_pulse_least_ticks(pulse, pulse->lines->model->dark_to_lat_ns);

	return 0;
}
