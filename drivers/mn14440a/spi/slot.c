// SPDX-License-Identifier: GPL-2.0-only
/*
 * BK and LAT in the SPI scan. A hard timer makes both edges of BK, so a lit time
 * ends on time whatever becomes of the thread that shifts the words, or its bus:
 *
 *		LAT    BK falls                   BK rises, LAT
 *	bright	 |      |  [-------- shift --------]  |
 *	dim	 | [-------- shift --------]  |       |
 *		LAT                        BK falls   BK rises, LAT
 */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/jiffies.h>
#include <linux/math64.h>
#include <linux/sched.h>

#include "common/delay.h"
#include "compat/compat.h"
#include "compat/console.h"
#include "spi.h"

/* Lit times are to stay within one part in this many. */
#define EVEN_WITHIN		20
/* After a kernel message, how often to check whether the consoles have finished */
#define HUSH_NS			200000

static void mn14440a_slot_latch(struct mn14440a_slot *slot)
{
	gpiod_set_raw_value(slot->lat, 1);
	/* Writes are posted, and can arrive in a bunch. Reading waits for this one. */
	gpiod_get_raw_value(slot->lat);
	ndelay(MN14440A_LAT_HIGH_NS + slot->slack_ns);
	gpiod_set_raw_value(slot->lat, 0);

	slot->in_latch = slot->in_register;
	slot->latched = slot->in_latch.lit_ns;
	slot->loaded = false;
	mn14440a_pace_latched(&slot->pace, &slot->in_latch);
}

/*
 * Latch the loaded word if the latch is free, and choose the next phase. The tube
 * must be dark and no transfer under way. Returns when to light the tube, or 0 if
 * the thread has to shift a word first.
 */
static ktime_t mn14440a_slot_advance(struct mn14440a_slot *slot)
{
	struct mn14440a_pace *pace = &slot->pace;

	lockdep_assert_held(&slot->lock);

	if (!mn14440a_may_light(pace->tube))
		slot->latched = false;

	if (slot->loaded && !slot->latched)
		mn14440a_slot_latch(slot);

	if (!slot->latched || !(slot->loaded || (slot->in_latch.shift_lit && !slot->stay_dark))) {
		slot->phase = MN14440A_STILL;
		return 0;
	}

	slot->phase = MN14440A_WAITING;

	return max(pace->due - slot->in_latch.lit_ns, pace->latched_at + MN14440A_LAT_TO_LIT_NS);
}

static ktime_t mn14440a_slot_expiry(struct mn14440a_slot *slot, ktime_t raw)
{
	return mn14440a_slew_expiry(&slot->pace.slew, raw);
}

/* The scheduler's tick comes at whole multiples of its period, on the monotonic clock. */
static u32 mn14440a_slot_since_tick_ns(ktime_t time)
{
	u32 ns;

	div_u64_rem(time, TICK_NSEC, &ns);

	return ns;
}

/*
 * Lower BK. Returns when the timer should fire to end the lit time. If the timer's
 * latency would visibly lengthen that time, it fires a little early, and its
 * handler spins for the rest.
 */
static ktime_t mn14440a_slot_light(struct mn14440a_slot *slot)
{
	s32 lit_ns = slot->in_latch.lit_ns;
	s32 early_ns = max((s32)slot->allow.batch_ns - lit_ns / EVEN_WITHIN, 0);
	s32 after_tick_ns;

	gpiod_set_raw_value(slot->bk, 0);
	WRITE_ONCE(slot->lit_at, ktime_get_raw());
	if (slot->lit_at - slot->pace.slew.now > MN14440A_SLOT_MAX_NS)
		mn14440a_slew_read(&slot->pace.slew);
	slot->dark_at = slot->lit_at + lit_ns;
	WRITE_ONCE(slot->phase, MN14440A_LIT);
	slot->latched = false;

	after_tick_ns = mn14440a_slot_since_tick_ns(mn14440a_slot_expiry(slot, slot->dark_at) +
						    slot->allow.timer_ns);
	if (after_tick_ns < slot->allow.tick_ns)
		early_ns = max(early_ns, after_tick_ns);
	/* Do not fire before the transfer has ended: the interrupt would only delay it. */
	if (!slot->loaded)
		early_ns = min(early_ns, max(lit_ns - (s32)slot->allow.shift_ns, 0));

	return slot->dark_at - early_ns;
}

static ktime_t mn14440a_slot_darken(struct mn14440a_slot *slot)
{
	bool lit = slot->phase == MN14440A_LIT;
	ktime_t now;

	while ((now = ktime_get_raw()) < slot->dark_at && lit) {
		/* The thread is still shifting, and spinning here would hold it up. */
		if (!slot->loaded)
			return slot->dark_at;
		cpu_relax();
	}

	gpiod_set_raw_value(slot->bk, 1);
	/* The hook on printk may have raised BK before the timer could. */
	if (READ_ONCE(slot->hook_dark_at) >= slot->lit_at)
		now = READ_ONCE(slot->hook_dark_at);
	if (lit)
		mn14440a_note_lit(slot->pace.tube, now - slot->lit_at);
	slot->latched = false;
	slot->spoiled = true;

	return mn14440a_slot_advance(slot);
}

/*
 * Printing begins a little after the hook is called, so the consoles can still look
 * idle then. After each message, report them busy once before asking them.
 */
static bool mn14440a_slot_consoles_are_busy(struct mn14440a_slot *slot)
{
	if (READ_ONCE(slot->hushed)) {
		WRITE_ONCE(slot->hushed, false);
		slot->hush_seen = true;
	} else if (slot->hush_seen) {
		slot->hush_seen = console_may_be_printing();
	}

	return slot->hush_seen;
}

static enum hrtimer_restart mn14440a_slot_edge(struct hrtimer *timer)
{
	struct mn14440a_slot *slot = container_of(timer, struct mn14440a_slot, timer);
	ktime_t next;
	bool wake;

	raw_spin_lock(&slot->lock);
	if (slot->phase != MN14440A_WAITING || !mn14440a_may_light(slot->pace.tube)) {
		next = mn14440a_slot_darken(slot);
		wake = !next;
	} else if (mn14440a_slot_consoles_are_busy(slot)) {
		next = mn14440a_slew_read(&slot->pace.slew) + HUSH_NS;
		wake = false;
	} else {
		next = mn14440a_slot_light(slot);
		wake = !slot->loaded;
	}
	if (next)
		hrtimer_set_expires(timer, mn14440a_slot_expiry(slot, next));
	raw_spin_unlock(&slot->lock);

	if (wake)
		wake_up_process(slot->thread);

	return next ? HRTIMER_RESTART : HRTIMER_NORESTART;
}

/*
 * If a scheduler tick is about to come, spin until it has passed. Its work can take
 * any time, and must not fall between the check that a transfer fits the lit time
 * and the start of that transfer.
 */
static void mn14440a_slot_let_tick_pass(const struct mn14440a_allowances *allow)
{
	while (mn14440a_slot_since_tick_ns(ktime_get() + allow->start_ns) <
	       allow->start_ns + allow->timer_ns)
		cpu_relax();
}

/* Sleep until a word that takes @transfer_ns can be shifted between edges of BK. */
void mn14440a_slot_wait_for_turn(struct mn14440a_slot *slot, u32 transfer_ns)
{
	bool turn;

	for (;;) {
		set_current_state(TASK_IDLE);
		raw_spin_lock_irq(&slot->lock);
		turn = slot->phase == MN14440A_STILL ||
		       (slot->phase == MN14440A_LIT && !slot->loaded && !slot->stay_dark &&
			ktime_get_raw() + transfer_ns < slot->dark_at);
		slot->spoiled = false;
		raw_spin_unlock_irq(&slot->lock);
		if (turn)
			break;

		schedule();
		if (READ_ONCE(slot->phase) == MN14440A_LIT)
			mn14440a_slot_let_tick_pass(&slot->allow);
	}
	__set_current_state(TASK_RUNNING);
}

/* Wait for the lit time to end, and keep the tube dark until the next word is loaded. */
void mn14440a_slot_wait_for_dark(struct mn14440a_slot *slot)
{
	raw_spin_lock_irq(&slot->lock);
	slot->stay_dark = true;
	raw_spin_unlock_irq(&slot->lock);

	mn14440a_slot_wait_for_turn(slot, 0);
}

/**
 * mn14440a_slot_loaded() - hand over a word that the bus has sent without error
 * @slot: the slot
 * @timing: the plan that came with the word
 * @then_dark: the next transfer must wait until the tube is dark
 *
 * Return: false if BK changed meanwhile, and the word must be sent again.
 */
bool mn14440a_slot_loaded(struct mn14440a_slot *slot, const struct mn14440a_timing *timing,
			  bool then_dark)
{
	ktime_t light_at = 0;
	bool sure;

	raw_spin_lock_irq(&slot->lock);
	sure = !slot->spoiled;
	if (sure) {
		slot->loaded = true;
		slot->in_register = *timing;
		slot->stay_dark = then_dark;
	}
	if (sure && slot->phase == MN14440A_STILL) {
		if (!slot->latched)
			ndelay(MN14440A_REST_NS + slot->slack_ns);
		light_at = mn14440a_slot_advance(slot);
	}
	if (light_at)
		hrtimer_start(&slot->timer, mn14440a_slot_expiry(slot, light_at),
			      HRTIMER_MODE_ABS_PINNED_HARD);
	raw_spin_unlock_irq(&slot->lock);

	return sure;
}

void mn14440a_slot_set_allowances(struct mn14440a_slot *slot,
				  const struct mn14440a_allowances *allow)
{
	raw_spin_lock_irq(&slot->lock);
	slot->allow = *allow;
	raw_spin_unlock_irq(&slot->lock);
}

void mn14440a_slot_begin(struct mn14440a_slot *slot)
{
	slot->thread = current;
	mn14440a_pace_begin(&slot->pace);
	/* Forget the messages that were printed between runs, unless they are still printing. */
	WRITE_ONCE(slot->hushed, console_may_be_printing() && READ_ONCE(slot->hushed));
}

/* Wait for the last word to be latched, and discard a latched word that an error left unlit. */
void mn14440a_slot_end(struct mn14440a_slot *slot)
{
	mn14440a_slot_wait_for_dark(slot);
	hrtimer_cancel(&slot->timer);

	raw_spin_lock_irq(&slot->lock);
	slot->latched = false;
	raw_spin_unlock_irq(&slot->lock);
}

void mn14440a_slot_init(struct mn14440a_slot *slot, struct mn14440a *tube,
			const struct mn14440a_lines *lines)
{
	slot->pace.tube = tube;
	slot->bk = lines->gpios[MN14440A_BK];
	slot->lat = lines->gpios[MN14440A_LAT];
	slot->slack_ns = ndelay_slack_ns();
	raw_spin_lock_init(&slot->lock);
	hrtimer_setup(&slot->timer, mn14440a_slot_edge, CLOCK_MONOTONIC,
		      HRTIMER_MODE_ABS_PINNED_HARD);
}
