/* SPDX-License-Identifier: GPL-2.0-only */
/* The SPI engine: its plan, and the state that its thread, timer and hook on printk share */
#ifndef MN14440A_SPI_H
#define MN14440A_SPI_H

#include <linux/hrtimer.h>
#include <linux/spinlock.h>

#include "mn14440a/engine.h"

/**
 * struct mn14440a_allowances - times that the SPI scan sets aside for the kernel
 * @shift_ns: from BK's fall to the end of an undisturbed transfer
 * @timer_ns: the timer's latency at the two edges of BK
 * @start_ns: from the thread's decision to the transfer's first clock
 * @latency_ns: how long other code commonly keeps interrupts off
 * @batch_ns: how long it does so to move a batch of pages between the LRU lists
 * @tick_ns: how long it does so after a scheduler tick
 */
struct mn14440a_allowances {
	u32 shift_ns;
	u32 timer_ns;
	u32 start_ns;
	u32 latency_ns;
	u32 batch_ns;
	u32 tick_ns;
};

/**
 * struct mn14440a_spi_plan - what a slot on SPI needs on this machine, as it is running now
 * @costs: for planning the slots
 * @allow: for making their edges
 */
struct mn14440a_spi_plan {
	struct mn14440a_costs costs;
	struct mn14440a_allowances allow;
};

enum mn14440a_phase {
	MN14440A_STILL,		/* dark, with no timer running, until the thread loads a word */
	MN14440A_WAITING,	/* dark until the timer fires */
	MN14440A_LIT,		/* lit until the timer fires */
};

/**
 * struct mn14440a_slot - where the SPI scan stands within a slot
 * @bk: the BK line
 * @lat: the LAT line
 * @pace: gives the words, and has the tube. @lock protects its times.
 * @thread: shifts the words, and is woken when it may
 * @timer: makes the edges of BK
 * @slack_ns: by how much a delay may fall short
 * @printk_hook: the tracepoint that tells of a kernel message, if there is one
 * @hushed: a kernel message may be on its way to the consoles
 * @hook_dark_at: when that hook last raised BK
 * @lock: protects the members below, and orders the edges that the timer and the
 *	thread make on BK and LAT. The hook on printk cannot take it.
 * @allow: the times to set aside for the kernel
 * @phase: the state of BK and @timer
 * @latched: the latch holds a word that has not been lit
 * @loaded: the shift register is sure to hold the word after that
 * @spoiled: BK has changed since the thread was cleared to shift, so it must shift again
 * @stay_dark: the next transfer must be made in the dark
 * @hush_seen: the timer has already waited once for the latest message
 * @lit_at: when BK fell
 * @dark_at: the end of the lit time
 * @in_latch: the plan for the latched word
 * @in_register: the plan for the loaded word
 */
struct mn14440a_slot {
	struct gpio_desc *bk;
	struct gpio_desc *lat;
	struct mn14440a_pace pace;
	struct task_struct *thread;
	struct hrtimer timer;
	u32 slack_ns;
	struct tracepoint *printk_hook;
	bool hushed;
	ktime_t hook_dark_at;

	raw_spinlock_t lock; /* protects the members below, BK and LAT */
	struct mn14440a_allowances allow;
	enum mn14440a_phase phase;
	bool latched;
	bool loaded;
	bool spoiled;
	bool stay_dark;
	bool hush_seen;
	ktime_t lit_at;
	ktime_t dark_at;
	struct mn14440a_timing in_latch;
	struct mn14440a_timing in_register;
};

extern const struct mn14440a_engine mn14440a_spi_engine;

u32 mn14440a_spi_word_ns(u32 speed_hz);
struct mn14440a_costs mn14440a_spi_rated_costs(u32 speed_hz);
u32 mn14440a_spi_speed_min_hz(void);
struct mn14440a_spi_plan mn14440a_spi_plan(u32 transfer_ns, u32 speed_hz);
struct mn14440a_allowances mn14440a_spi_first_allowances(u32 speed_hz);

void mn14440a_slot_init(struct mn14440a_slot *slot, struct mn14440a *tube,
			const struct mn14440a_lines *lines);
int mn14440a_slot_watch_printk(struct mn14440a_slot *slot, struct device *dev);

/* For the thread */
void mn14440a_slot_begin(struct mn14440a_slot *slot);
void mn14440a_slot_set_allowances(struct mn14440a_slot *slot,
				  const struct mn14440a_allowances *allow);
void mn14440a_slot_wait_for_turn(struct mn14440a_slot *slot, u32 transfer_ns);
void mn14440a_slot_wait_for_dark(struct mn14440a_slot *slot);
bool mn14440a_slot_loaded(struct mn14440a_slot *slot, const struct mn14440a_timing *timing,
			  bool then_dark);
void mn14440a_slot_end(struct mn14440a_slot *slot);

#endif
