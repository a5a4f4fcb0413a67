// SPDX-License-Identifier: GPL-2.0-only
/*
 * The GPIO engine, which owners know as "cpu". It moves every pin of a BCM283x or BCM2711
 * itself, and so has all the tones on any pins.
 *
 * Each slot is one call of a hard timer, which lights the latched word, shifts
 * the next and latches it.
 */

#include <linux/cpuhotplug.h>
#include <linux/cpumask.h>
#include <linux/device.h>
#include <linux/hrtimer.h>
#include <linux/of.h>
#include <linux/smp.h>
#include <linux/units.h>

#include "mn14440a/properties.h"
#include "compat/compat.h"
#include "pulsed.h"
#include "slew.h"

/* The time between two calls of the timer, left for other work. It covers the wait after LAT. */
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
/* What a GCP pulse adds to a shift besides its own width, with a little to spare */
#define GCP_NS			350
/* Added to the time allowed for a shift after each frame in which it often was tight */
#define SLOWER_NS		2000

#define USE_HARDWARE		"; let hardware scan, with dtoverlay=%s\n"

/**
 * struct mn14440a_gpio - a tube whose pins the CPU moves
 * @pulse: BK, LAT and the words
 * @wave: the other lines
 * @dev: the device
 * @timer: runs each slot
 * @slew: sets @timer by the raw clock
 * @shift_ns: the measured time of the slowest word, in the dark
 * @slower_ns: how much longer than that a shift is allowed, in this run
 * @word: the word that this slot has yet to shift, or NULL
 * @latency_ns: the least that the timer has been late by, in recent slots
 * @tight_shifts: slots of this frame in which the shift had no time to spare
 * @ended: @timer has latched the run's last word
 * @hotplug: on the list of the CPU hotplug state
 * @chosen_cpu: where the scan should run
 * @cpu_lock: protects @cpu. The hotplug callbacks take it, so that CPU stays online meanwhile.
 * @cpu: where the scan does run, or nr_cpu_ids before it is placed
 */
struct mn14440a_gpio {
	struct mn14440a_pulse pulse;
	struct mn14440a_wave wave;
	struct device *dev;
	struct hrtimer timer;
	struct mn14440a_slew slew;
	u32 shift_ns;
	u32 slower_ns;
	const u8 *word;
	u32 latency_ns;
	unsigned int tight_shifts;
	bool ended;

	struct hlist_node hotplug;
	u32 chosen_cpu;
	struct mutex cpu_lock; /* protects @cpu */
	unsigned int cpu;
};

static enum cpuhp_state hotplug_state;
/* The CPUs that have a tube. Two scans on one would leave it no time outside their timers. */
static struct cpumask scanning_cpus;

/* @spare_ns is added to a shift in the lit time only. */
static void mn14440a_gpio_set_costs(struct mn14440a_gpio *gpio, u32 spare_ns)
{
	const struct mn14440a_lines *lines = gpio->pulse.lines;
	u32 pulses_ns = lines->greys.count * (lines->model->gcp_high_ns + GCP_NS);
	u32 shift_ns = gpio->shift_ns + gpio->slower_ns;

	gpio->pulse.costs = (struct mn14440a_costs){
		.shift_ns = shift_ns + pulses_ns + spare_ns,
		.bright_dark_ns = lines->model->dark_to_lat_ns + FREE_NS + OVERHEAD_NS,
		.dim_dark_ns = shift_ns + FREE_MIN_NS + OVERHEAD_NS,
	};
}

/* A CPU that has slowed down since it was measured gets longer lit times, until the run ends. */
static void mn14440a_gpio_plan_frame(struct mn14440a_gpio *gpio)
{
	if (gpio->tight_shifts > gpio->pulse.lines->model->slots / 8)
		gpio->slower_ns += SLOWER_NS;
	gpio->tight_shifts = 0;

	/* The shift was timed at its quickest. A slower one must still leave time to spare. */
	mn14440a_gpio_set_costs(gpio, 2 * MN14440A_SHIFT_JITTER_NS);
}

static void mn14440a_gpio_while_lit(struct mn14440a_pulse *pulse, const struct mn14440a_lit *lit)
{
	struct mn14440a_gpio *gpio = container_of(pulse, struct mn14440a_gpio, pulse);
	const u8 *word = pulse->in_latch.shift_lit ? gpio->word : NULL;
	enum mn14440a_shift shift = mn14440a_wave_while_lit(&gpio->wave, word, lit);

	if (word && shift != MN14440A_SHIFT_IN_TIME)
		gpio->tight_shifts++;
	if (word && shift != MN14440A_SHIFT_ABANDONED)
		gpio->word = NULL;
}

/* Returns how long to leave the CPU alone after the slot that is beginning. */
static u32 mn14440a_gpio_plan_free_time(struct mn14440a_gpio *gpio)
{
	s64 latency_ns = ktime_get() - hrtimer_get_expires(&gpio->timer);

	/* The estimate falls at once but rises slowly, so that one late timer barely moves it. */
	gpio->latency_ns = clamp_t(s64, latency_ns, 0, gpio->latency_ns + LATENCY_RISE_NS);

	return max_t(u32, FREE_MIN_NS, FREE_LATENCIES * gpio->latency_ns);
}

static enum hrtimer_restart mn14440a_gpio_slot(struct hrtimer *timer)
{
	struct mn14440a_gpio *gpio = container_of(timer, struct mn14440a_gpio, timer);
	u32 free_ns = mn14440a_gpio_plan_free_time(gpio);
	struct mn14440a_pulse *pulse = &gpio->pulse;
	ktime_t begin_at;
	u32 busy_ns;

	if (!pulse->slot)
		mn14440a_gpio_plan_frame(gpio);

	gpio->word = mn14440a_pulse_next_word(pulse);
	mn14440a_pulse_light(pulse, mn14440a_gpio_while_lit);
	if (gpio->word)
		mn14440a_wave_shift(&gpio->wave, gpio->word, gpio->shift_ns);

	if (!mn14440a_pulse_latch(pulse)) {
		WRITE_ONCE(gpio->ended, true);
		mn14440a_wake(pulse->tube);
		return HRTIMER_NORESTART;
	}

	/* The tube must now stay dark for a while, so there is time for these. */
	mn14440a_wave_time_round_trip(&gpio->wave);
	mn14440a_slew_read(&gpio->slew);

	busy_ns = pulse->in_latch.lit_ns + OVERHEAD_NS;
	busy_ns += pulse->in_latch.shift_lit ? pulse->lines->model->dark_to_lat_ns : gpio->shift_ns;
	begin_at = max(pulse->due - busy_ns, gpio->slew.now + free_ns);
	hrtimer_set_expires(timer, mn14440a_slew_expiry(&gpio->slew, begin_at));

	return HRTIMER_RESTART;
}

static void mn14440a_gpio_start_here(void *data)
{
	struct mn14440a_gpio *gpio = data;

	hrtimer_start(&gpio->timer, ktime_get() + FREE_NS, HRTIMER_MODE_ABS_PINNED_HARD);
}

static enum mn14440a_fault mn14440a_gpio_run(void *state)
{
	struct mn14440a_gpio *gpio = state;

	mn14440a_pulse_begin(&gpio->pulse);
	gpio->slower_ns = 0;
	gpio->tight_shifts = 0;
	gpio->ended = false;

	mutex_lock(&gpio->cpu_lock);
	smp_call_function_single(gpio->cpu, mn14440a_gpio_start_here, gpio, true);
	mutex_unlock(&gpio->cpu_lock);

	while (!READ_ONCE(gpio->ended))
		mn14440a_wait(gpio->pulse.tube);
	hrtimer_cancel(&gpio->timer);

	return mn14440a_pulse_end(&gpio->pulse);
}

/*
 * Move the scan to the chosen CPU, or else to the last one, but not to @leaving or to another
 * tube's. The hotplug core makes one such call at a time.
 */
static int mn14440a_gpio_place_scan(struct hlist_node *node, unsigned int leaving)
{
	struct mn14440a_gpio *gpio = hlist_entry(node, struct mn14440a_gpio, hotplug);
	unsigned int cpu, best = nr_cpu_ids;

	for_each_online_cpu(cpu) {
		if (cpu == leaving || (cpu != gpio->cpu && cpumask_test_cpu(cpu, &scanning_cpus)))
			continue;
		best = cpu;
		if (cpu == gpio->chosen_cpu)
			break;
	}
	if (best == nr_cpu_ids) {
		dev_err(gpio->dev, "each tube that engine cpu scans needs a CPU of its own\n");
		return -EBUSY;
	}

	mutex_lock(&gpio->cpu_lock);
	if (best != gpio->cpu && hrtimer_cancel(&gpio->timer))
		smp_call_function_single(best, mn14440a_gpio_start_here, gpio, true);
	if (gpio->cpu < nr_cpu_ids)
		cpumask_clear_cpu(gpio->cpu, &scanning_cpus);
	cpumask_set_cpu(best, &scanning_cpus);
	gpio->cpu = best;
	mutex_unlock(&gpio->cpu_lock);

	return 0;
}

static int mn14440a_gpio_online(unsigned int cpu, struct hlist_node *node)
{
	return mn14440a_gpio_place_scan(node, nr_cpu_ids);
}

static int mn14440a_gpio_offline(unsigned int cpu, struct hlist_node *node)
{
	return mn14440a_gpio_place_scan(node, cpu);
}

static void mn14440a_gpio_leave_hotplug(void *data)
{
	struct mn14440a_gpio *gpio = data;

	cpuhp_state_remove_instance_nocalls(hotplug_state, &gpio->hotplug);
	cpumask_clear_cpu(gpio->cpu, &scanning_cpus);
}

static int mn14440a_gpio_follow_hotplug(struct mn14440a_gpio *gpio, struct device *dev)
{
	int ret;

	ret = mn14440a_read_cpu(dev, nr_cpu_ids, &gpio->chosen_cpu);
	if (ret)
		return ret;

	gpio->cpu = nr_cpu_ids;
	ret = cpuhp_state_add_instance(hotplug_state, &gpio->hotplug);
	if (ret)
		return ret;

	return devm_add_action_or_reset(dev, mn14440a_gpio_leave_hotplug, gpio);
}

static int mn14440a_gpio_claim(void *state, struct mn14440a *tube, struct device *dev)
{
	struct mn14440a_gpio *gpio = state;
	int ret;

	ret = mn14440a_pulse_init(&gpio->pulse, tube, false);
	if (ret)
		return ret;

	if (gpio->pulse.lines->chip != MN14440A_CHIP_BCM2835)
		return dev_err_probe(dev, -ENODEV,
				     "engine cpu needs the GPIO of a Pi 2, 3, 4 or Zero 2"
				     USE_HARDWARE, gpio->pulse.lines->model->name);
	if (mn14440a_wave_init(&gpio->wave, &gpio->pulse))
		return dev_err_probe(dev, -ENODEV,
				     "this CPU has no counter fast enough to scan"
				     USE_HARDWARE, gpio->pulse.lines->model->name);

	gpio->dev = dev;
	mutex_init(&gpio->cpu_lock);
	hrtimer_setup(&gpio->timer, mn14440a_gpio_slot, CLOCK_MONOTONIC,
		      HRTIMER_MODE_ABS_PINNED_HARD);

	ret = mn14440a_core_clock_get(&gpio->pulse.core, dev);
	if (ret)
		return ret;

	return mn14440a_gpio_follow_hotplug(gpio, dev);
}

/* A mainline kernel gives the clock's idle rate, and holding it there does not stop it rising. */
static void mn14440a_gpio_advise(struct mn14440a_gpio *gpio)
{
	unsigned int idle_mhz = of_machine_is_compatible("brcm,bcm2711") ? 200 : 250;
	struct mn14440a_core_clock *core = &gpio->pulse.core;

	if (!core->hz || core->hz > idle_mhz * HZ_PER_MHZ)
		return;

	mn14440a_note_core_clock(gpio->pulse.tube, idle_mhz);
	dev_info(gpio->dev, "cannot hold the core clock, and each change makes a slot uneven; add this line to config.txt: core_freq=%u\n",
		 idle_mhz);
}

static int mn14440a_gpio_test(void *state)
{
	struct mn14440a_gpio *gpio = state;
	const struct mn14440a_model *model = gpio->pulse.lines->model;
	struct mn14440a_costs dim;
	unsigned int rate_hz;

	mn14440a_core_clock_hold(&gpio->pulse.core);
	gpio->shift_ns = mn14440a_wave_measure(&gpio->wave);
	mn14440a_gpio_advise(gpio);
	mn14440a_core_clock_release(&gpio->pulse.core);

	mn14440a_gpio_set_costs(gpio, 0);
	rate_hz = mn14440a_timing_rate_max_hz(model, &gpio->pulse.costs);
	dim = (struct mn14440a_costs){ .dim_dark_ns = gpio->pulse.costs.dim_dark_ns };
	if (min(rate_hz, mn14440a_timing_rate_max_hz(model, &dim)) < model->rate_min_hz)
		dev_warn(gpio->dev, "a word takes %u ns, so slots may be late and flicker"
			 USE_HARDWARE, gpio->shift_ns, model->name);

	return rate_hz;
}

const struct mn14440a_engine mn14440a_gpio_engine = {
	.name = "cpu",
	.size = sizeof(struct mn14440a_gpio),
	/* The dimmest of the bright range is the setting that costs the CPU least. */
	.brightness = MN14440A_FIRST_BRIGHT_LEVEL,
	.hung = MN14440A_FAULT_NO_PROGRESS,
	.claim = mn14440a_gpio_claim,
	.test = mn14440a_gpio_test,
	.run = mn14440a_gpio_run,
	.stop = mn14440a_pulse_stop,
	.echo = mn14440a_echo_on_gpios,
};

int mn14440a_gpio_init(void)
{
	int ret;

	ret = cpuhp_setup_state_multi(CPUHP_AP_ONLINE_DYN, "auxdisplay/mn14440a:online",
				      mn14440a_gpio_online, mn14440a_gpio_offline);
	if (ret < 0)
		return ret;
	hotplug_state = ret;

	return 0;
}

void mn14440a_gpio_exit(void)
{
	cpuhp_remove_multi_state(hotplug_state);
}
