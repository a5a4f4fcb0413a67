/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * All that an engine knows of the rest of the driver: the table through which the
 * core calls it, and the calls that it may make. Every time is on the raw clock.
 */
#ifndef MN14440A_ENGINE_H
#define MN14440A_ENGINE_H

#include <linux/platform_device.h>

#include "cells.h"
#include "lines.h"
#include "slew.h"
#include "timing.h"

struct mn14440a;

/* Hardware that plays is looked at this often, or more. */
#define MN14440A_LOOK_MAX_NS	(3 * NSEC_PER_MSEC)

/* The length of each of the wiring test's shifts: more than a word, in whole 32-bit units */
#define MN14440A_ECHO_BITS	320

/* A fault is a string constant: one of these words, and then what has happened. */
#define MN14440A_STALLED	"stalled "
#define MN14440A_TAKEN		"taken "
#define MN14440A_OVERRUN	"overrun "
#define MN14440A_STARVED	"starved "
#define MN14440A_FIRMWARE	"firmware "
#define MN14440A_MEMORY		"memory "
#define MN14440A_SUPPLY		"supply "
#define MN14440A_WIRING		"wiring "

static inline const char *mn14440a_fault_sentence(const char *fault)
{
	return strchr(fault, ' ') + 1;
}

/**
 * struct mn14440a_scene - what is to be played for one frame
 * @frame: the words to play, valid until the next mn14440a_take()
 * @serial: changes whenever the contents of @frame do; 0 only if @frame is NULL
 * @rate_hz: frames a second
 * @brightness: 1 or more
 */
struct mn14440a_scene {
	const struct mn14440a_frame *frame;
	u64 serial;
	unsigned int rate_hz;
	unsigned int brightness;
};

/**
 * struct mn14440a_sight - what a look has seen besides a fault, if anything
 * @waits_dark: the fault is that the hardware waits with BK high, which does no harm
 * @lit_at: the fault has left BK low, from this time at the earliest
 * @slipped: the hardware moves, but has lost time since the last look
 * @wait_ns: there is nothing more to see for this long
 */
struct mn14440a_sight {
	bool waits_dark;
	ktime_t lit_at;
	bool slipped;
	u32 wait_ns;
};

/**
 * struct mn14440a_engine - a way to scan the tube
 * @name: as sysfs shows it
 * @size: of its state, which the core allocates, zeroes and passes to each operation
 * @brightness: the default
 * @on_off: it has two tones, and of the lines only BK and LAT
 * @remedy: what to tell an owner whose tube was lit for too long
 * @overrun: the fault if that happens again and again, or NULL for a general one
 * @stuck: the fault if a run does not get to its next frame, or NULL likewise
 * @claim: gets what it needs, until @dev is unbound. It calls mn14440a_claim_lines().
 * @test: tries it in the dark, with the logic supply on. Returns the greatest rate
 *	that has every brightness, or an error.
 * @run: plays each scene from mn14440a_take() until there is none, and then latches a
 *	zero word. Returns a fault, or NULL. It is called in the core's thread.
 * @look: returns a fault if the hardware stands still or has been taken, or NULL. It
 *	is called only while it is watched, and may take spinlocks but not sleep.
 * @halt: returns as a slot goes dark, or at once if none will, so that the core can take
 *	BK back. It is called at any time, a panic included, and so takes no lock.
 * @echo: only if the lines lack CLK. Between runs, it shifts %MN14440A_ECHO_BITS tones and
 *	latches none. Returns mn14440a_read_outputs(), or an error.
 *
 * An engine has @look and @halt if hardware keeps its time.
 */
struct mn14440a_engine {
	const char *name;
	size_t size;
	unsigned int brightness;
	bool on_off;
	const char *remedy;
	const char *overrun;
	const char *stuck;

	int (*claim)(void *state, struct mn14440a *tube, struct device *dev);
	int (*test)(void *state);
	const char *(*run)(void *state);
	const char *(*look)(void *state, struct mn14440a_sight *sight);
	void (*halt)(void *state);
	int (*echo)(void *state, const u8 *tones);
};

/* For an engine in a module of its own */
void mn14440a_make_pio_driver(struct platform_driver *driver, const struct mn14440a_engine *engine);

/* In @claim and @test */
const struct mn14440a_lines *mn14440a_claim_lines(struct mn14440a *tube);
__printf(2, 3) int mn14440a_refuse(struct mn14440a *tube, const char *format, ...);
int mn14440a_test_levels(struct mn14440a *tube, unsigned int wanted, const char *when);
int mn14440a_test_rate(struct mn14440a *tube, u32 cells, u32 cell_ns, s64 took_ns);
int mn14440a_test_under_watch(struct mn14440a *tube);

/* In @echo */
int mn14440a_read_outputs(struct mn14440a *tube);

/* In @run */
void mn14440a_watch_begin(struct mn14440a *tube);
void mn14440a_watch_end(struct mn14440a *tube);
bool mn14440a_wait(struct mn14440a *tube, bool for_news);

/* Anywhere, even in a hard timer */
bool mn14440a_take(struct mn14440a *tube, struct mn14440a_scene *scene);
bool mn14440a_may_light(struct mn14440a *tube);
bool mn14440a_is_halted(struct mn14440a *tube);
void mn14440a_wake(struct mn14440a *tube);
void mn14440a_note_late(struct mn14440a *tube);
void mn14440a_note_lit(struct mn14440a *tube, s64 lit_ns);

/* pace.c and core-clock.c, for an engine that times each slot itself */

/**
 * struct mn14440a_core_clock - the clock behind SPI and the registers, on a Pi up to the 4
 * @clk: the firmware's handle on it, or NULL if the device tree gives none
 * @hz: the rate that the SPI drivers divide, or 0 on other machines
 */
struct mn14440a_core_clock {
	struct clk *clk;
	unsigned long hz;
};

/**
 * struct mn14440a_pace - which word comes next, and when
 * @tube: has the scenes
 * @core: held from mn14440a_pace_begin() until the engine releases it
 * @costs: the time that the engine needs in each slot
 * @frame: what is being scanned
 * @timing: the plan for its slots
 * @slot: the slot of the next word
 * @latched_at: when LAT last rose, or 0 before a run's first word
 * @due: when LAT should rise next
 * @slew: for the engine's timer; it is read at each LAT
 */
struct mn14440a_pace {
	struct mn14440a *tube;
	struct mn14440a_core_clock core;
	struct mn14440a_costs costs;
	const struct mn14440a_frame *frame;
	struct mn14440a_timing timing;
	unsigned int slot;
	ktime_t latched_at;
	ktime_t due;
	struct mn14440a_slew slew;
};

void mn14440a_pace_begin(struct mn14440a_pace *pace);
const struct mn14440a_word *mn14440a_pace_next(struct mn14440a_pace *pace,
					       struct mn14440a_timing *timing);
void mn14440a_pace_latched(struct mn14440a_pace *pace, const struct mn14440a_timing *timing);
int mn14440a_core_clock_get(struct mn14440a_core_clock *core, struct device *dev);
void mn14440a_core_clock_hold(struct mn14440a_core_clock *core);
void mn14440a_core_clock_release(struct mn14440a_core_clock *core);

#endif
