/* SPDX-License-Identifier: GPL-2.0-only */
/* The core's own state and calls, which no engine sees */
#ifndef MN14440A_TUBE_H
#define MN14440A_TUBE_H

#include <linux/hrtimer.h>
#include <linux/irq_work.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/spinlock.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "engine.h"

/* Reasons to keep the tube dark and cold */
#define MN14440A_OFF_FB_BLANK	BIT(0)
#define MN14440A_OFF_BACKLIGHT	BIT(1)
/* Suspend, shutdown and removal, which also switch the logic supply off */
#define MN14440A_OFF_SYSTEM	BIT(2)

#define MN14440A_FAULT_SIZE	400

enum mn14440a_state {
	MN14440A_STATE_IDLE,
	MN14440A_STATE_SCANNING,
	/* These keep the tube dark, whatever there is to show. */
	MN14440A_STATE_PREHEATING,
	MN14440A_STATE_BLANKED,
	MN14440A_STATE_FAULT,
};

/* The supplies, in the order in which they come on */
enum mn14440a_level {
	MN14440A_ALL_OFF,
	MN14440A_LOGIC_ON,
	MN14440A_FILAMENT_ON,
	MN14440A_HIGH_VOLTAGE_ON,
};

/**
 * struct mn14440a_verdict - whether the board's hardware can scan
 * @self_test: "none", "failed" or "passed"
 * @cause: why it cannot, or empty
 */
struct mn14440a_verdict {
	const char *self_test;
	char cause[160];
};

enum mn14440a_wiring_result {
	MN14440A_WIRING_NONE,
	MN14440A_WIRING_FAILED,
	MN14440A_WIRING_PASSED,
};

/**
 * struct mn14440a_wiring - the wiring test; after the probe, the control's lock protects it
 * @outputs: SO1 to SO3, each NULL unless it is wired
 * @pins: their numbers on their GPIO controller
 * @result: with any output, failed until it has passed
 * @fault: says what it saw last, and which wires to look at
 */
struct mn14440a_wiring {
	struct gpio_desc *outputs[MN14440A_LANES];
	u32 pins[MN14440A_LANES];
	enum mn14440a_wiring_result result;
	char fault[MN14440A_FAULT_SIZE];
};

/**
 * struct mn14440a_supply - one of the tube's supplies
 * @name: the property, without "-supply"
 * @regulator: NULL if the supply cannot be switched
 * @on: the state that it was last switched to without an error
 */
struct mn14440a_supply {
	const char *name;
	struct regulator *regulator;
	bool on;
};

/**
 * struct mn14440a_power - the supplies; after the probe, the control's lock protects them
 * @vdd1: the logic supply
 * @vdd2: the high voltage
 * @filament: the filament's supply, together with @pwm
 * @pwm: drives the filament, or NULL
 * @pwm_on: @pwm is running
 * @duty_percent: of @pwm
 * @preheat_ms: from filament on to high voltage on
 * @discharge_ms: from high voltage off to logic off
 * @hot_at: when the preheating ends
 * @drained_at: when the high voltage has drained
 * @fault: says which switch failed last
 */
struct mn14440a_power {
	struct mn14440a_supply vdd1;
	struct mn14440a_supply vdd2;
	struct mn14440a_supply filament;
	struct pwm_device *pwm;
	bool pwm_on;
	u32 duty_percent;
	u32 preheat_ms;
	u32 discharge_ms;
	ktime_t hot_at;
	ktime_t drained_at;
	char fault[80];
};

/**
 * struct mn14440a_scan - the pictures and settings for the engine, and its thread
 * @thread: makes the engine's runs
 * @woken: mn14440a_wait() is to return
 * @wait: woken when a frame begins, and when a run ends or fails
 * @announce: wakes @wait, which a hard timer may not do under PREEMPT_RT
 * @on_panic: halts the scan in a panic
 * @on_restart: halts it in an emergency restart, which shuts no device down
 * @draft: the frame being packed; the caller of mn14440a_scan_show() owns it
 * @lock: held to change the members below, except in a halt; raw, since hard timers take it
 * @next: the newest frame, if @fresh
 * @shown: the frame being scanned
 * @serial: incremented each time that @shown is replaced
 * @rate_hz: for the next frame
 * @brightness: for the next frame
 * @frames: counts the scenes taken
 * @steps: counts those, the runs, and the requests for one: all that the watch calls progress
 * @fault: why the scan was stopped, until the control has acted on it
 * @fresh: @next has not been shown yet
 * @light: the newest frame and @brightness make some light
 * @changed: the picture or a setting has changed since the last scene was taken
 * @asked: a program has asked for the next frame since then
 * @listening: the engine sleeps until either happens
 * @enabled: BK may go low
 * @clearing: a run is wanted, to latch a zero word
 * @running: a run has begun and not ended
 * @halted: that run is to end at once
 */
struct mn14440a_scan {
	struct task_struct *thread;
	atomic_t woken;
	wait_queue_head_t wait;
	struct irq_work announce;
	struct notifier_block on_panic;
	struct notifier_block on_restart;
	struct mn14440a_frame *draft;

	raw_spinlock_t lock; /* protects the members below */
	struct mn14440a_frame *next;
	struct mn14440a_frame *shown;
	u64 serial;
	unsigned int rate_hz;
	unsigned int brightness;
	unsigned long frames;
	unsigned long steps;
	const char *fault;
	bool fresh;
	bool light;
	bool changed;
	bool asked;
	bool listening;
	bool enabled;
	bool clearing;
	bool running;
	bool halted;
};

/**
 * struct mn14440a_watch - the timer that decides when to stop the scan
 * @timer: makes each look
 * @lock: protects the members below, and is held during a look
 * @slew: for @timer
 * @playing: the engine's hardware is to be looked at
 * @wait_ns: the time between the last look and the next
 * @steps: the scan's count at the last look
 * @still_ns: for how long the scan has waited in the dark
 * @thread_ns: its thread's CPU time when that began
 * @long_slots: the count of slots lit for too long, as it was at @counted_at
 * @counted_at: when the present second of such slots began
 */
struct mn14440a_watch {
	struct hrtimer timer;

	spinlock_t lock; /* protects the members below */
	struct mn14440a_slew slew;
	bool playing;
	u32 wait_ns;
	unsigned long steps;
	u32 still_ns;
	u64 thread_ns;
	unsigned long long_slots;
	ktime_t counted_at;
};

/**
 * struct mn14440a_control - decides what state the tube should be in
 * @work: takes the next step when something has changed, or a time has come
 * @lock: held during a step; protects the members below
 * @off: the MN14440A_OFF_* that apply
 * @pause_ms: the pause after the last fault
 * @retry_at: its end
 * @idle_at: when the high voltage goes off, if there is still nothing to show
 */
struct mn14440a_control {
	struct delayed_work work;

	struct mutex lock; /* protects the members below, and the supplies */
	unsigned int off;
	unsigned int pause_ms;
	ktime_t retry_at;
	ktime_t idle_at;
};

/**
 * struct mn14440a_count - slots of a kind that the log warns about
 * @slots: how many there have been
 * @warned: how many need no further warning
 * @warned_at: when the last warning was given, in jiffies
 */
struct mn14440a_count {
	unsigned long slots;
	unsigned long warned;
	unsigned long warned_at;
};

/**
 * struct mn14440a_health - all that is logged or shown of how the tube is doing
 * @state: the present state; only the control changes it
 * @lock: held to change the counts' slots and the two members below them
 * @late: slots that were longer than the datasheet allows
 * @overlong: those that were also lit for longer than that
 * @longest_lit_ns: the longest that BK has been low
 * @last_fault: a word and a sentence, or empty
 */
struct mn14440a_health {
	enum mn14440a_state state;

	raw_spinlock_t lock; /* protects the members below */
	struct mn14440a_count late;
	struct mn14440a_count overlong;
	u32 longest_lit_ns;
	char last_fault[MN14440A_FAULT_SIZE];
};

/**
 * struct mn14440a - one tube
 * @dev: its device
 * @engine: what scans it
 * @engine_state: for @engine's operations
 * @verdict: the result of trying the SMI or the PIO, even if the CPU scans instead
 * @rate_max_hz: the greatest rate at which @engine has every brightness
 * @fb: the framebuffer, which can outlive the tube
 * @lines: its inputs
 * @wiring: see wiring.c
 * @power: see power.c
 * @scan: see scan.c
 * @watch: see watch.c
 * @control: see control.c
 * @health: see health.c
 */
struct mn14440a {
	struct device *dev;
	const struct mn14440a_engine *engine;
	void *engine_state;
	struct mn14440a_verdict *verdict;
	unsigned int rate_max_hz;
	struct mn14440a_fb *fb;
	struct mn14440a_lines lines;
	struct mn14440a_wiring wiring;
	struct mn14440a_power power;
	struct mn14440a_scan scan;
	struct mn14440a_watch watch;
	struct mn14440a_control control;
	struct mn14440a_health health;
};

/* tube.c */
extern const struct dev_pm_ops mn14440a_pm_ops;
int mn14440a_probe(struct device *dev, const struct mn14440a_engine *engine,
		   const struct mn14440a_engine *or_else);
int mn14440a_suspend(struct device *dev);

/* attributes.c */
extern const struct attribute_group *mn14440a_groups[];

/* fb.c */
int mn14440a_fb_register(struct mn14440a *tube, const u32 *greys);
bool mn14440a_fb_get_dither(struct mn14440a_fb *fb);
void mn14440a_fb_set_dither(struct mn14440a_fb *fb, bool dither);
void mn14440a_fb_exit(void);

/* power.c */
int mn14440a_power_get(struct mn14440a_power *power, struct device *dev);
int mn14440a_power_raise(struct mn14440a_power *power, enum mn14440a_level level);
int mn14440a_power_lower(struct mn14440a_power *power, enum mn14440a_level level);

/* wiring.c */
int mn14440a_wiring_get(struct mn14440a_wiring *wiring, struct device *dev);
const char *mn14440a_wiring_test(struct mn14440a *tube);

/* scan.c */
int mn14440a_scan_init(struct mn14440a *tube);
void mn14440a_scan_exit(struct mn14440a *tube);
void mn14440a_scan_show(struct mn14440a *tube);
void mn14440a_scan_set_brightness(struct mn14440a *tube, unsigned int brightness);
void mn14440a_scan_set_rate(struct mn14440a *tube, unsigned int rate_hz);
int mn14440a_scan_wait_for_frame(struct mn14440a *tube);
bool mn14440a_scan_is_busy(struct mn14440a *tube);
void mn14440a_scan_clear(struct mn14440a *tube);
void mn14440a_scan_enable(struct mn14440a *tube);
void mn14440a_scan_disable(struct mn14440a *tube);
void mn14440a_scan_take_bk(struct mn14440a *tube);
void mn14440a_scan_stop(struct mn14440a *tube, const char *fault);

/* watch.c */
void mn14440a_watch_init(struct mn14440a *tube);
void mn14440a_watch_now(struct mn14440a *tube);

/* control.c */
int mn14440a_control_init(struct mn14440a *tube);
void mn14440a_control_wake(struct mn14440a *tube);
void mn14440a_control_set_off(struct mn14440a *tube, unsigned int reason, bool off);

/* health.c */
extern const struct attribute_group mn14440a_health_group;
void mn14440a_health_init(struct mn14440a *tube);
void mn14440a_health_set_state(struct mn14440a *tube, enum mn14440a_state state);
void mn14440a_health_engine_failed(struct mn14440a *tube, const char *fault);
void mn14440a_health_failed(struct mn14440a *tube, const char *fault);
bool mn14440a_health_has_warning(struct mn14440a *tube);
void mn14440a_health_warn(struct mn14440a *tube);

#endif
