// SPDX-License-Identifier: GPL-2.0-only
/*
 * The scan over the GPIO pins of a BCM283x or BCM2711, with eight tones.
 *
 * Each slot is one call of a hard timer, which lights the latched word, shifts
 * the next and latches it. The tube is lit only inside that call, with
 * interrupts off, so whatever delays the timer leaves it dark.
 */

#include <linux/cpuhotplug.h>
#include <linux/cpumask.h>
#include <linux/device.h>
#include <linux/hrtimer.h>
#include <linux/of.h>
#include <linux/smp.h>
#include <linux/units.h>

#include "common/property.h"
#include "compat/compat.h"
#include "cpu.h"

/* The time between two calls of the timer, left for other work. It covers the 10 us after LAT. */
#define FREE_NS			13000
/*
 * The least such time. A dim slot needs a whole shift besides its lit time, and
 * with FREE_NS it would have no room to catch up after a scheduler tick.
 */
#define FREE_MIN_NS		10500
/*
 * Returning from the interrupt uses up some of the free time, and under a debug
 * kernel or a tracer all of it, which would starve the CPU. That cost cannot be
 * measured here, but it grows with the timer's latency. So the free time is at
 * least this many times that latency.
 */
#define FREE_LATENCIES		3
#define LATENCY_RISE_NS		100
/* From the timer's expiry to BK's fall, and from the end of a slot's work to LAT */
#define OVERHEAD_NS		2000
/* What the GCP pulses add to a shift, with a little to spare */
#define GCP_NS			(MN14440A_GREYS * 600)
/* Added to the time allowed for a shift after each frame in which it often was tight */
#define SLOWER_NS		2000

#define USE_HARDWARE		"; let hardware scan, with dtoverlay=mn14440a\n"

/**
 * struct mn14440a_cpu - a tube whose pins the CPU moves
 * @dev: the device
 * @pace: gives the words, and has the tube
 * @wave: its lines
 * @timer: runs each slot
 * @shift_ns: the measured time of the slowest word, in the dark
 * @in_latch: the plan for the latched word
 * @latency_ns: the least that the timer has been late by, in recent slots
 * @overruns: slots of this frame in which the shift had no time to spare
 * @ended: @timer has latched the run's last word
 * @hotplug: on the list of the CPU hotplug state
 * @chosen_cpu: where the scan should run
 * @cpu_lock: protects @cpu. The hotplug callbacks take it, so that CPU stays online meanwhile.
 * @cpu: where the scan does run
 */
struct mn14440a_cpu {
	struct device *dev;
	struct mn14440a_pace pace;
	struct mn14440a_wave wave;
	struct hrtimer timer;
	u32 shift_ns;
	struct mn14440a_timing in_latch;
	u32 latency_ns;
	unsigned int overruns;
	bool ended;

	struct hlist_node hotplug;
	u32 chosen_cpu;
	struct mutex cpu_lock; /* protects @cpu */
	unsigned int cpu;
};

static enum cpuhp_state hotplug_state;

static void mn14440a_cpu_set_costs(struct mn14440a_cpu *gpio, u32 shift_ns)
{
	gpio->pace.costs = (struct mn14440a_costs){
		.shift_ns = shift_ns + GCP_NS,
		.bright_dark_ns = FREE_NS + OVERHEAD_NS,
		.dim_dark_ns = shift_ns + FREE_MIN_NS + OVERHEAD_NS,
	};
}

/* A CPU that has slowed down since it was measured gets longer lit times, until the run ends. */
static void mn14440a_cpu_count_overrun(struct mn14440a_cpu *gpio, bool overran)
{
	gpio->overruns += overran;
	if (gpio->pace.slot)
		return;

	if (gpio->overruns > MN14440A_SLOTS / 8)
		mn14440a_cpu_set_costs(gpio, gpio->pace.costs.shift_ns - GCP_NS + SLOWER_NS);
	gpio->overruns = 0;
}

/* Returns how long to leave the CPU alone after the slot that is beginning. */
static u32 mn14440a_cpu_plan_free_time(struct mn14440a_cpu *gpio)
{
	s64 latency_ns = ktime_get() - hrtimer_get_expires(&gpio->timer);

	/* The estimate falls at once but rises slowly, so that one late timer barely moves it. */
	gpio->latency_ns = clamp_t(s64, latency_ns, 0, gpio->latency_ns + LATENCY_RISE_NS);

	return max_t(u32, FREE_MIN_NS, FREE_LATENCIES * gpio->latency_ns);
}

static enum hrtimer_restart mn14440a_cpu_slot(struct hrtimer *timer)
{
	struct mn14440a_cpu *gpio = container_of(timer, struct mn14440a_cpu, timer);
	struct mn14440a_pace *pace = &gpio->pace;
	struct mn14440a_timing *plan = &gpio->in_latch;
	u32 free_ns = mn14440a_cpu_plan_free_time(gpio);
	const struct mn14440a_word *word;
	struct mn14440a_timing next;
	enum mn14440a_shift shift;
	bool shifted = false;
	ktime_t begin_at;
	u32 busy_ns;

	word = mn14440a_pace_next(pace, &next);

	if (plan->lit_ns && mn14440a_may_light(pace->tube)) {
		u32 lit_ns = plan->lit_ns;

		shift = mn14440a_wave_light(&gpio->wave, plan->shift_lit ? word : NULL, &lit_ns);
		mn14440a_note_lit(pace->tube, lit_ns);
		shifted = plan->shift_lit && shift != MN14440A_SHIFT_ABANDONED;
		mn14440a_cpu_count_overrun(gpio,
					   plan->shift_lit && shift != MN14440A_SHIFT_IN_TIME);
	}
	if (!shifted)
		mn14440a_wave_shift(&gpio->wave, word, gpio->shift_ns);
	mn14440a_wave_latch(&gpio->wave);
	mn14440a_pace_latched(pace, &next);
	*plan = next;

	if (!plan->lit_ns) {
		WRITE_ONCE(gpio->ended, true);
		mn14440a_wake(pace->tube);
		return HRTIMER_NORESTART;
	}

	busy_ns = plan->lit_ns + (plan->shift_lit ? 0 : gpio->shift_ns) + OVERHEAD_NS;
	begin_at = max(pace->due - busy_ns, pace->latched_at + free_ns);
	hrtimer_set_expires(timer, mn14440a_slew_expiry(&pace->slew, begin_at));

	return HRTIMER_RESTART;
}

static void mn14440a_cpu_start_here(void *data)
{
	struct mn14440a_cpu *gpio = data;

	hrtimer_start(&gpio->timer, ktime_get() + FREE_NS, HRTIMER_MODE_ABS_PINNED_HARD);
}

static const char *mn14440a_cpu_run(void *state)
{
	struct mn14440a_cpu *gpio = state;

	mn14440a_cpu_set_costs(gpio, gpio->shift_ns);
	/* The shift was timed at its quickest. A slower one must still leave time to spare. */
	gpio->pace.costs.shift_ns += 2 * MN14440A_SHIFT_JITTER_NS;
	mn14440a_pace_begin(&gpio->pace);
	gpio->ended = false;

	mutex_lock(&gpio->cpu_lock);
	smp_call_function_single(gpio->cpu, mn14440a_cpu_start_here, gpio, true);
	mutex_unlock(&gpio->cpu_lock);

	while (!READ_ONCE(gpio->ended))
		mn14440a_wait(gpio->pace.tube, false);
	hrtimer_cancel(&gpio->timer);
	mn14440a_core_clock_release(&gpio->pace.core);

	return NULL;
}

/* Move the scan to the chosen CPU, or else to the last one, but not to @leaving. */
static int mn14440a_cpu_place_scan(struct hlist_node *node, unsigned int leaving)
{
	struct mn14440a_cpu *gpio = hlist_entry(node, struct mn14440a_cpu, hotplug);
	unsigned int cpu, best = 0;

	for_each_online_cpu(cpu) {
		if (cpu == leaving)
			continue;
		best = cpu;
		if (cpu == gpio->chosen_cpu)
			break;
	}

	mutex_lock(&gpio->cpu_lock);
	if (best != gpio->cpu && hrtimer_cancel(&gpio->timer))
		smp_call_function_single(best, mn14440a_cpu_start_here, gpio, true);
	gpio->cpu = best;
	mutex_unlock(&gpio->cpu_lock);

	return 0;
}

static int mn14440a_cpu_online(unsigned int cpu, struct hlist_node *node)
{
	return mn14440a_cpu_place_scan(node, nr_cpu_ids);
}

static int mn14440a_cpu_offline(unsigned int cpu, struct hlist_node *node)
{
	return mn14440a_cpu_place_scan(node, cpu);
}

static void mn14440a_cpu_leave_hotplug(void *node)
{
	cpuhp_state_remove_instance_nocalls(hotplug_state, node);
}

static int mn14440a_cpu_follow_hotplug(struct mn14440a_cpu *gpio, struct device *dev)
{
	int ret;

	gpio->chosen_cpu = nr_cpu_ids - 1;

	ret = property_in_range(dev, "noritake,cpu", 0, nr_cpu_ids - 1, &gpio->chosen_cpu);
	if (ret)
		return ret;

	ret = cpuhp_state_add_instance(hotplug_state, &gpio->hotplug);
	if (ret)
		return ret;

	return devm_add_action_or_reset(dev, mn14440a_cpu_leave_hotplug, &gpio->hotplug);
}

static int mn14440a_cpu_claim(void *state, struct mn14440a *tube, struct device *dev)
{
	const struct mn14440a_lines *lines = mn14440a_claim_lines(tube);
	struct mn14440a_cpu *gpio = state;
	int ret;

	if (IS_ERR(lines))
		return PTR_ERR(lines);
	if (lines->chip != MN14440A_CHIP_BCM2835)
		return dev_err_probe(dev, -ENODEV,
				     "eight tones need the GPIO of a Pi 2, 3, 4 or Zero 2"
				     USE_HARDWARE);
	if (mn14440a_wave_init(&gpio->wave, lines))
		return dev_err_probe(dev, -ENODEV,
				     "this CPU has no counter fast enough for eight tones"
				     USE_HARDWARE);

	gpio->dev = dev;
	gpio->pace.tube = tube;
	mutex_init(&gpio->cpu_lock);
	hrtimer_setup(&gpio->timer, mn14440a_cpu_slot, CLOCK_MONOTONIC,
		      HRTIMER_MODE_ABS_PINNED_HARD);

	ret = mn14440a_core_clock_get(&gpio->pace.core, dev);
	if (ret)
		return ret;

	return mn14440a_cpu_follow_hotplug(gpio, dev);
}

/* A mainline kernel gives the clock's idle rate, and holding it there does not stop it rising. */
static void mn14440a_cpu_advise(struct mn14440a_cpu *gpio)
{
	unsigned int idle_mhz = of_machine_is_compatible("brcm,bcm2711") ? 200 : 250;
	struct mn14440a_core_clock *core = &gpio->pace.core;

	if (core->hz && core->hz <= idle_mhz * HZ_PER_MHZ)
		dev_info(gpio->dev, "cannot hold the core clock, and each change makes a slot uneven; add this line to config.txt: core_freq=%u\n",
			 idle_mhz);
}

static int mn14440a_cpu_test(void *state)
{
	struct mn14440a_cpu *gpio = state;

	mn14440a_core_clock_hold(&gpio->pace.core);
	gpio->shift_ns = mn14440a_wave_measure(&gpio->wave);
	mn14440a_cpu_advise(gpio);
	mn14440a_core_clock_release(&gpio->pace.core);
	mn14440a_cpu_set_costs(gpio, gpio->shift_ns);
	if (mn14440a_rate_max_hz(&gpio->pace.costs) < MN14440A_RATE_MIN_HZ)
		dev_warn(gpio->dev, "a word takes %u ns, so slots may be late and flicker"
			 USE_HARDWARE, gpio->shift_ns);

	/*
	 * The limit is that of the bright levels. The dim ones need longer slots,
	 * and at a rate that is too high for them they scan as fast as they can.
	 */
	return mn14440a_bright_rate_max_hz(&gpio->pace.costs);
}

const struct mn14440a_engine mn14440a_cpu_engine = {
	.name = "cpu",
	.size = sizeof(struct mn14440a_cpu),
	/* The dimmest of the bright range is the setting that costs the CPU least. */
	.brightness = MN14440A_BRIGHTNESS_DIM + 1,
	.remedy = "firmware or a debugger stopped the CPU, so fit the monostable",
	.claim = mn14440a_cpu_claim,
	.test = mn14440a_cpu_test,
	.run = mn14440a_cpu_run,
};

int mn14440a_cpu_init(void)
{
	int ret;

	ret = cpuhp_setup_state_multi(CPUHP_AP_ONLINE_DYN, "auxdisplay/mn14440a:online",
				      mn14440a_cpu_online, mn14440a_cpu_offline);
	if (ret < 0)
		return ret;
	hotplug_state = ret;

	return 0;
}

void mn14440a_cpu_exit(void)
{
	cpuhp_remove_multi_state(hotplug_state);
}
