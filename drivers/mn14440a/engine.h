/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * All that an engine knows of the rest of the driver: the table through which the
 * core calls it, and the calls that it may make.
 *
 * Times are taken with ktime_get_raw(), since time daemons slew the monotonic clock.
 */
#ifndef MN14440A_ENGINE_H
#define MN14440A_ENGINE_H

#include <linux/platform_device.h>

#include "fault.h"
#include "frame.h"
#include "lines.h"

struct mn14440a;

/* The length of each of the wiring test's shifts: more than a word, in whole 32-bit units */
#define MN14440A_ECHO_BITS	(MN14440A_WORD_BITS_MAX + 32)

/**
 * struct mn14440a_snapshot - the picture and the settings for one scan of the tube
 * @frame: the words to play, valid until the next mn14440a_take()
 * @serial: changes whenever the contents of @frame do; 0 only if @frame is NULL
 * @rate_hz: frames a second
 * @brightness: 1 or more
 */
struct mn14440a_snapshot {
	const struct mn14440a_frame *frame;
	u64 serial;
	unsigned int rate_hz;
	unsigned int brightness;
};

/**
 * struct mn14440a_engine - a way to scan the tube
 * @name: as sysfs shows it
 * @size: of its state, which the core allocates, zeroes and passes to each operation
 * @brightness: the default
 * @hung: the fault to report if a run stops making progress
 * @claim: gets what it needs, until @dev is unbound. It calls mn14440a_claim_lines().
 * @test: tries it in the dark, with the logic supply on. Returns the greatest rate
 *	that has every brightness, or an error.
 * @run: plays frames from mn14440a_take(), and ends by latching a zero word. It must end
 *	when there are no more, and may end sooner. It is called in the core's thread.
 * @stop: returns as a slot goes dark, or soon if none will, so that the core can raise BK
 *	without cutting a lit time short. A panic calls it too, so it takes no lock.
 * @echo: between runs, shifts %MN14440A_ECHO_BITS tones and latches none. Returns
 *	mn14440a_read_outputs(), or an error.
 */
struct mn14440a_engine {
	const char *name;
	size_t size;
	unsigned int brightness;
	enum mn14440a_fault hung;

	int (*claim)(void *state, struct mn14440a *tube, struct device *dev);
	int (*test)(void *state);
	enum mn14440a_fault (*run)(void *state);
	void (*stop)(void *state);
	int (*echo)(void *state, struct mn14440a *tube, const u8 *tones);
};

extern const struct mn14440a_engine mn14440a_gpio_engine, mn14440a_spi_engine, mn14440a_smi_engine;
int mn14440a_gpio_init(void);
void mn14440a_gpio_exit(void);

/* For an engine in a module of its own */
void mn14440a_make_pio_driver(struct platform_driver *driver, const struct mn14440a_engine *engine);

/* In @claim and @test */
const struct mn14440a_lines *mn14440a_claim_lines(struct mn14440a *tube, bool on_bus);
__printf(3, 4) int mn14440a_refuse(struct mn14440a *tube, enum mn14440a_refusal refusal,
				   const char *details, ...);
void mn14440a_self_test_passed(struct mn14440a *tube);

/* For @echo */
int mn14440a_echo_on_gpios(void *state, struct mn14440a *tube, const u8 *tones);
int mn14440a_read_outputs(struct mn14440a *tube);

/* In @run */
void mn14440a_wait(struct mn14440a *tube);
bool mn14440a_wait_for_change(struct mn14440a *tube);

/* In @run, or in an ordinary timer */
void mn14440a_take_bk(struct mn14440a *tube);
void mn14440a_abort(struct mn14440a *tube, enum mn14440a_fault fault);
void mn14440a_limit_brightness(struct mn14440a *tube, unsigned int limit);

/* Anywhere, even in a hard timer */
bool mn14440a_take(struct mn14440a *tube, struct mn14440a_snapshot *snapshot);
unsigned int mn14440a_rate_hz(struct mn14440a *tube);
bool mn14440a_may_light(struct mn14440a *tube);
bool mn14440a_is_aborted(struct mn14440a *tube);
bool mn14440a_is_starved(struct mn14440a *tube);
void mn14440a_wake(struct mn14440a *tube);
void mn14440a_note_progress(struct mn14440a *tube);
void mn14440a_note_late(struct mn14440a *tube, unsigned int slots);
bool mn14440a_note_lit(struct mn14440a *tube, s64 lit_ns);
void mn14440a_note_core_clock(struct mn14440a *tube, unsigned int mhz);

#endif
