/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The core's own state and calls, which no engine sees. Each file has a struct here. Only that
 * file changes its members, and of the others only sysfs.c reads them.
 */
#ifndef MN14440A_TUBE_H
#define MN14440A_TUBE_H

#include <linux/irq_work.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/spinlock.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "engine.h"
#include "properties.h"

/* Reasons to keep the tube dark and cold */
#define MN14440A_OFF_FB_BLANK	BIT(0)
#define MN14440A_OFF_BACKLIGHT	BIT(1)
/* Suspend, shutdown and removal, which also switch the logic supply off */
#define MN14440A_OFF_SYSTEM	BIT(2)

#define MN14440A_SENTENCE_SIZE	160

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
 * struct mn14440a_verdict - whether the SMI or the PIO can scan
 * @passed: it has passed its self-test
 * @refusal: why it cannot
 * @sentence: the refusal's sentence, with its details
 */
struct mn14440a_verdict {
	bool passed;
	enum mn14440a_refusal refusal;
	char sentence[MN14440A_SENTENCE_SIZE];
};

/**
 * struct mn14440a_wiring - the wiring test, which runs under the state machine's lock
 * @outputs: SO1 to SO3, each NULL unless it is wired
 * @wired: at least one is
 * @passed: the test has passed, and is not repeated
 * @seen: for each output, a word for what it gave in the last test, or NULL
 */
struct mn14440a_wiring {
	struct gpio_desc *outputs[MN14440A_LANES_MAX];
	bool wired;
	bool passed;
	const char *seen[MN14440A_LANES_MAX];
};

/**
 * struct mn14440a_frames - the newest picture and settings, on their way to the engine
 * @taken: woken each time that the engine takes a frame, for FBIO_WAITFORVSYNC
 * @announce: wakes @taken, which a hard timer may not do under PREEMPT_RT
 * @draft: the frame being packed; the framebuffer's lock protects it
 * @lock: held to change the members below; raw, since hard timers take it
 * @next: the newest frame, if @fresh
 * @shown: the frame being scanned
 * @serial: incremented each time that @shown is replaced
 * @rate_hz: for the next frame
 * @brightness: what the owner has set
 * @limit: the greatest brightness that the engine finds safe at present
 * @count: how many frames the engine has taken
 * @fresh: @next has not been shown yet
 * @light: the newest frame and @brightness light some dot
 * @changed: the picture or a setting has changed since the engine last took a frame
 * @asked: a program has waited for a frame since then
 * @listening: the engine sleeps until either happens
 */
struct mn14440a_frames {
	wait_queue_head_t taken;
	struct irq_work announce;
	struct mn14440a_frame *draft;

	raw_spinlock_t lock; /* protects the members below */
	struct mn14440a_frame *next;
	struct mn14440a_frame *shown;
	u64 serial;
	unsigned int rate_hz;
	unsigned int brightness;
	unsigned int limit;
	unsigned long count;
	bool fresh;
	bool light;
	bool changed;
	bool asked;
	bool listening;
};

/**
 * struct mn14440a_run - the thread that runs the engine. A panic uses this, so it has no lock.
 * @thread: the thread
 * @observer: queued when a run ends or fails
 * @phase: an enum mn14440a_phase
 * @fault: an enum mn14440a_fault, until mn14440a_run_take_fault() has it
 * @woken: mn14440a_wait() is to return
 * @progress_at: when the run last made progress, in jiffies
 * @ended: woken when a run ends or is aborted
 * @on_panic: darkens the tube in a panic
 * @on_restart: darkens it in an emergency restart, which shuts no device down
 */
struct mn14440a_run {
	struct task_struct *thread;
	struct delayed_work *observer;
	atomic_t phase;
	atomic_t fault;
	atomic_t woken;
	unsigned long progress_at;
	wait_queue_head_t ended;
	struct notifier_block on_panic;
	struct notifier_block on_restart;
};

/**
 * struct mn14440a_machine - the state machine
 * @work: takes the next step when something has changed, or a time has come
 * @lock: held during a step; protects the members below, the supplies and the wiring test
 * @state: the present state
 * @off: the MN14440A_OFF_* that apply
 * @pause_ms: the pause after the last fault
 * @retry_at: the end of that pause
 * @idle_at: when the high voltage goes off, if there is still nothing to show
 */
struct mn14440a_machine {
	struct delayed_work work;

	struct mutex lock; /* protects the members below, the supplies and the wiring test */
	enum mn14440a_state state;
	unsigned int off;
	unsigned int pause_ms;
	ktime_t retry_at;
	ktime_t idle_at;
};

/**
 * struct mn14440a_count - slots of a kind that the log warns about
 * @slots: how many there have been
 * @warned: how many need no further warning
 * @warn_at: the earliest time for the next warning, in jiffies
 */
struct mn14440a_count {
	atomic_long_t slots;
	unsigned long warned;
	u64 warn_at;
};

/**
 * struct mn14440a_health - the record of how the scan has gone
 * @late: slots that were longer than the datasheet allows
 * @overlong: slots that were lit for longer than that
 * @longest_lit_us: the longest that BK has been low, rounded up
 * @core_mhz: the rate at which config.txt should pin the core clock, or 0
 * @dimmed_to: the level that the log last said the tube is dimmed to, or 0
 * @lock: protects @last_fault
 * @last_fault: a word and a sentence, or empty
 */
struct mn14440a_health {
	struct mn14440a_count late;
	struct mn14440a_count overlong;
	atomic_t longest_lit_us;
	unsigned int core_mhz;
	unsigned int dimmed_to;

	spinlock_t lock; /* protects @last_fault */
	char last_fault[MN14440A_SENTENCE_SIZE];
};

/**
 * struct mn14440a - one tube. The members up to @rate_max_hz are fixed once it is probed.
 * @dev: its device
 * @model: its row in model.c
 * @engine: what scans it
 * @engine_state: for @engine's operations
 * @verdict: the result of trying the SMI or the PIO, even if the CPU scans instead
 * @lines: its inputs
 * @properties: its other values in the device tree
 * @rate_max_hz: the greatest rate at which @engine has every brightness
 * @fb: see fb.c; it can outlive the tube
 * @power: see power.c; it can too
 * @wiring: see wiring.c
 * @frames: see frames.c
 * @run: see run.c
 * @machine: see state.c
 * @health: see health.c
 */
struct mn14440a {
	struct device *dev;
	const struct mn14440a_model *model;
	const struct mn14440a_engine *engine;
	void *engine_state;
	struct mn14440a_verdict *verdict;
	struct mn14440a_lines lines;
	struct mn14440a_properties properties;
	unsigned int rate_max_hz;

	struct mn14440a_fb *fb;
	struct mn14440a_power *power;
	struct mn14440a_wiring wiring;
	struct mn14440a_frames frames;
	struct mn14440a_run run;
	struct mn14440a_machine machine;
	struct mn14440a_health health;
};

/* From here on, a file calls only those that are listed after it. */

/* tube.c */
extern const struct dev_pm_ops mn14440a_pm_ops;
int mn14440a_probe(struct device *dev, const struct mn14440a_engine *engine,
		   const struct mn14440a_engine *or_else);
int mn14440a_suspend(struct device *dev);

/* sysfs.c */
extern const struct attribute_group *mn14440a_groups[], *mn14440a_driver_groups[];
void mn14440a_tell_refusal(struct device *dev, const char *engine, enum mn14440a_refusal refusal,
			   const char *sentence);

/* fb.c */
int mn14440a_fb_register(struct mn14440a *tube);
bool mn14440a_fb_get_dither(struct mn14440a_fb *fb);
void mn14440a_fb_set_dither(struct mn14440a_fb *fb, bool dither);
void mn14440a_fb_exit(void);

/* state.c */
extern const char * const mn14440a_state_names[];
int mn14440a_state_init(struct mn14440a *tube);
void mn14440a_state_start(struct mn14440a *tube);
void mn14440a_state_set_off(struct mn14440a *tube, unsigned int reason, bool off);
unsigned int mn14440a_state_actual_brightness(struct mn14440a *tube);

/* frames.c */
int mn14440a_frames_init(struct mn14440a *tube);
void mn14440a_frames_exit(struct mn14440a *tube);
void mn14440a_frames_show(struct mn14440a *tube, const struct mn14440a_picture *picture,
			  const struct mn14440a_palette *palette);
void mn14440a_frames_set_brightness(struct mn14440a *tube, unsigned int brightness);
void mn14440a_frames_set_rate(struct mn14440a *tube, unsigned int rate_hz);
unsigned int mn14440a_frames_brightness(struct mn14440a *tube, bool *dimmed);
bool mn14440a_frames_make_light(struct mn14440a *tube);
int mn14440a_frames_wait(struct mn14440a *tube);
void mn14440a_frames_wake_waiters(struct mn14440a *tube);

/* run.c */
int mn14440a_run_init(struct mn14440a *tube, struct delayed_work *observer);
void mn14440a_run_exit(struct mn14440a *tube);
void mn14440a_run_notify(struct mn14440a *tube);
void mn14440a_run_latch_zeros(struct mn14440a *tube);
void mn14440a_run_start(struct mn14440a *tube);
void mn14440a_run_stop(struct mn14440a *tube);
unsigned long mn14440a_run_check_progress(struct mn14440a *tube);
enum mn14440a_fault mn14440a_run_take_fault(struct mn14440a *tube);

/* wiring.c */
int mn14440a_wiring_get(struct mn14440a *tube);
enum mn14440a_fault mn14440a_wiring_test(struct mn14440a *tube, char *details, size_t size);

/* power.c */
struct mn14440a_power *mn14440a_power_get(struct device *dev,
					  const struct mn14440a_properties *properties);
int mn14440a_power_raise(struct mn14440a_power *power, enum mn14440a_level level);
int mn14440a_power_lower(struct mn14440a_power *power, enum mn14440a_level level);
bool mn14440a_power_is_high(const struct mn14440a_power *power);
ktime_t mn14440a_power_hot_at(const struct mn14440a_power *power);
const char *mn14440a_power_failure(const struct mn14440a_power *power);
void mn14440a_power_exit(void);

/* health.c */
void mn14440a_health_init(struct mn14440a *tube);
bool mn14440a_health_set_fault(struct mn14440a *tube, enum mn14440a_fault fault,
			       const char *details, bool retrying);
void mn14440a_health_log(struct mn14440a *tube, unsigned int dimmed_to);

#endif
