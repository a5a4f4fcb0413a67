// SPDX-License-Identifier: GPL-2.0-only
/*
 * The scan over SPI, with the three lanes tied together.
 *
 * A thread shifts the words and a hard timer makes both edges of BK, so a lit
 * time ends on time whatever becomes of the thread or the bus:
 *
 *		LAT    BK falls                   BK rises, LAT
 *	bright	 |      |  [-------- shift --------]  |
 *	dim	 | [-------- shift --------]  |       |
 *		LAT                        BK falls   BK rises, LAT
 *
 * The tube has no chip select and hears all traffic on its bus. The thread
 * therefore keeps the bus locked, and lends it out only while the tube is dark
 * and the shift register holds nothing of value.
 */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/hrtimer.h>
#include <linux/jiffies.h>
#include <linux/kthread.h>
#include <linux/math64.h>
#include <linux/module.h>
#include <linux/sched.h>
#include <linux/spi/spi.h>

#include "compat/compat.h"
#include "compat/mutex.h"
#include "mn14440a.h"

/* The Pi's controller idles for a clock after each byte, and rounds its rate down by up to 3 %. */
#define WORD_CLOCKS		(MN14440A_WORD_BYTES * 9 * 103 / 100)
/* Allowed for waking the thread, starting a transfer and hearing of its end */
#define THREAD_NS		16000
/* Allowed for the timer's latency at the two edges of BK */
#define TIMER_NS		4000
/* From the thread's decision to the transfer's first clock */
#define START_NS		4000
/* Lit times stay within one part in EVEN_WITHIN if interrupts are off for no longer than this. */
#define LATENCY_NS		6000
#define EVEN_WITHIN		20
/* For this long after a tick, interrupts are often off for longer. */
#define TICK_BUSY_NS		25000
/* ndelay() can fall short by two ticks of a 19.2 MHz counter. */
#define NDELAY_SHORT_NS		105

/* Each loan of the bus makes a slot late. This keeps them under one in a hundred. */
#define SLOTS_PER_LOAN		128
#define LOAN_POLL_US		50
#define LOAN_POLLS		100
#define BACKOFF_MAX_MS		128

enum phase {
	PHASE_STILL,	/* dark, with no timer running: it is the thread's move */
	PHASE_WAITING,	/* dark until the timer fires */
	PHASE_LIT,	/* lit until the timer fires */
};

/**
 * struct mn14440a_spi - a tube on an SPI bus
 * @tube: the shared part
 * @spi: the device
 * @thread: shifts the words
 * @timer: makes the edges of BK
 * @lock: protects the members down to @in_register, and the order of edges on BK and LAT
 * @phase: the state of BK and @timer
 * @requested: a run is to begin
 * @latched: the latch holds a word that has not been lit
 * @loaded: the shift register is sure to hold the word after that
 * @spoiled: BK has changed since the thread began its transfer
 * @stay_dark: the next transfer must be made in the dark
 * @dark_at: the end of the lit time
 * @in_latch: the plan for the latched word
 * @in_register: the plan for the loaded word
 * @transfer_ns: how long the last transfer took; this and the rest are the thread's
 * @since_loan: slots since the bus was last lent
 * @message: carries @transfer
 * @transfer: sends @bytes
 * @bytes: the word to send, in an allocation of its own for DMA's sake
 */
struct mn14440a_spi {
	struct mn14440a tube;
	struct spi_device *spi;
	struct task_struct *thread;
	struct hrtimer timer;

	raw_spinlock_t lock; /* see above */
	enum phase phase;
	bool requested;
	bool latched;
	bool loaded;
	bool spoiled;
	bool stay_dark;
	ktime_t dark_at;
	struct mn14440a_timing in_latch;
	struct mn14440a_timing in_register;

	s64 transfer_ns;
	unsigned int since_loan;
	struct spi_message message;
	struct spi_transfer transfer;
	u8 *bytes;
};

static void latch(struct mn14440a_spi *bus)
{
	struct mn14440a_scan *scan = &bus->tube.scan;

	gpiod_set_raw_value(scan->lat, 1);
	/* A Pi 5 bunches posted writes. Reading makes sure that the pulse has begun. */
	gpiod_get_raw_value(scan->lat);
	ndelay(MN14440A_LAT_HIGH_NS + NDELAY_SHORT_NS);
	gpiod_set_raw_value(scan->lat, 0);

	bus->in_latch = bus->in_register;
	bus->latched = bus->in_latch.lit_ns;
	bus->loaded = false;
	mn14440a_scan_latched(scan, &bus->in_latch);
}

/*
 * With the tube dark and the bus quiet, do what can be done next.
 * Returns when to light the tube, or 0 if the thread has to move first.
 */
static ktime_t advance(struct mn14440a_spi *bus)
{
	struct mn14440a_scan *scan = &bus->tube.scan;

	if (!READ_ONCE(scan->enabled))
		bus->latched = false;

	if (bus->loaded && !bus->latched)
		latch(bus);

	if (!bus->latched || !(bus->loaded || (bus->in_latch.shift_lit && !bus->stay_dark))) {
		bus->phase = PHASE_STILL;
		return 0;
	}

	bus->phase = PHASE_WAITING;

	return max(scan->due - bus->in_latch.lit_ns, scan->latched_at + MN14440A_LAT_TO_LIT_NS);
}

/* The scheduler's tick comes at whole multiples of its period. */
static u32 since_tick_ns(ktime_t time)
{
	u32 ns;

	div_u64_rem(time, TICK_NSEC, &ns);

	return ns;
}

/*
 * Returns when the timer should fire to end the lit time. If an interrupt's
 * latency would show, that is a little early, and the timer waits out the rest.
 */
static ktime_t light(struct mn14440a_spi *bus)
{
	s32 lit_ns = bus->in_latch.lit_ns;
	s32 early_ns = max(LATENCY_NS - lit_ns / EVEN_WITHIN, 0);
	s32 after_tick_ns;

	gpiod_set_raw_value(bus->tube.scan.bk, 0);
	bus->dark_at = ktime_get() + lit_ns;
	bus->phase = PHASE_LIT;
	bus->latched = false;

	after_tick_ns = since_tick_ns(bus->dark_at + TIMER_NS);
	if (after_tick_ns < TICK_BUSY_NS)
		early_ns = max(early_ns, after_tick_ns);

	return bus->dark_at - early_ns;
}

static ktime_t darken(struct mn14440a_spi *bus)
{
	if (bus->phase == PHASE_LIT && ktime_before(ktime_get(), bus->dark_at)) {
		/* Waiting here would keep the thread from finishing. */
		if (!bus->loaded)
			return bus->dark_at;
		while (ktime_before(ktime_get(), bus->dark_at))
			cpu_relax();
	}

	gpiod_set_raw_value(bus->tube.scan.bk, 1);
	bus->latched = false;
	bus->spoiled = true;

	return advance(bus);
}

static enum hrtimer_restart mn14440a_spi_edge(struct hrtimer *timer)
{
	struct mn14440a_spi *bus = container_of(timer, struct mn14440a_spi, timer);
	ktime_t next;
	bool wake;

	raw_spin_lock(&bus->lock);
	if (bus->phase == PHASE_WAITING && READ_ONCE(bus->tube.scan.enabled)) {
		next = light(bus);
		wake = !bus->loaded;
	} else {
		next = darken(bus);
		wake = !next;
	}
	if (next)
		hrtimer_set_expires(timer, next);
	raw_spin_unlock(&bus->lock);

	if (wake)
		wake_up_process(bus->thread);

	return next ? HRTIMER_RESTART : HRTIMER_NORESTART;
}

/* Whether a transfer begun now would end within the lit time */
static bool transfer_fits(struct mn14440a_spi *bus)
{
	return !bus->loaded && !bus->stay_dark && ktime_get() + bus->transfer_ns < bus->dark_at;
}

/* The work that follows a tick can take any time. It must not come between check and start. */
static void let_tick_pass(void)
{
	while (since_tick_ns(ktime_get() + START_NS) < START_NS + TIMER_NS)
		cpu_relax();
}

/* Sleep until the shift register is free, and a transfer would meet no edge of BK. */
static void wait_for_turn(struct mn14440a_spi *bus)
{
	bool turn;

	for (;;) {
		set_current_state(TASK_IDLE);
		raw_spin_lock_irq(&bus->lock);
		turn = bus->phase == PHASE_STILL || (bus->phase == PHASE_LIT && transfer_fits(bus));
		bus->spoiled = false;
		raw_spin_unlock_irq(&bus->lock);
		if (turn)
			break;

		schedule();
		if (READ_ONCE(bus->phase) == PHASE_LIT)
			let_tick_pass();
	}
	__set_current_state(TASK_RUNNING);
}

/* Wait for the lit time to end, and keep the tube dark until the next word is loaded. */
static void wait_for_dark(struct mn14440a_spi *bus)
{
	raw_spin_lock_irq(&bus->lock);
	bus->stay_dark = true;
	raw_spin_unlock_irq(&bus->lock);

	wait_for_turn(bus);
}

static bool bus_is_wanted(struct mn14440a_spi *bus)
{
	return mutex_has_waiters(&bus->spi->controller->bus_lock_mutex);
}

static void lend_bus(struct mn14440a_spi *bus)
{
	struct spi_controller *controller = bus->spi->controller;
	unsigned int polls = LOAN_POLLS;

	/* At this thread's priority, locking again at once would overtake the waiter. */
	spi_bus_unlock(controller);
	do
		usleep_range(LOAN_POLL_US, 2 * LOAN_POLL_US);
	while (--polls && bus_is_wanted(bus) && !mutex_is_locked(&controller->bus_lock_mutex));
	spi_bus_lock(controller);

	bus->since_loan = 0;
}

/* Shift the word once. Returns -EAGAIN if the lit time ended first. */
static int try_load(struct mn14440a_spi *bus, const struct mn14440a_timing *timing, bool then_dark)
{
	ktime_t light_at, start = ktime_get();
	int ret;

	ret = spi_sync_locked(bus->spi, &bus->message);
	if (ret)
		return ret == -EAGAIN ? -EIO : ret;
	bus->transfer_ns = ktime_get() - start;

	raw_spin_lock_irq(&bus->lock);
	if (bus->spoiled) {
		ret = -EAGAIN;
	} else {
		bus->loaded = true;
		bus->in_register = *timing;
		bus->stay_dark = then_dark;
		if (bus->phase == PHASE_STILL) {
			if (!bus->latched)
				ndelay(MN14440A_REST_NS + NDELAY_SHORT_NS);
			light_at = advance(bus);
			if (light_at)
				hrtimer_start(&bus->timer, light_at, HRTIMER_MODE_ABS_PINNED_HARD);
		}
	}
	raw_spin_unlock_irq(&bus->lock);

	return ret;
}

/* Shift the word until it is sure. Gives up on an error once the scan is disabled. */
static int load(struct mn14440a_spi *bus, const struct mn14440a_timing *timing, bool then_dark)
{
	unsigned int backoff_ms = 0;
	int ret;

	while ((ret = try_load(bus, timing, then_dark))) {
		wait_for_dark(bus);
		if (ret == -EAGAIN)
			continue;
		if (!READ_ONCE(bus->tube.scan.enabled))
			break;

		/* The SPI core logs each failure, so do not try in every slot. */
		if (backoff_ms) {
			spi_bus_unlock(bus->spi->controller);
			fsleep(backoff_ms * USEC_PER_MSEC);
			spi_bus_lock(bus->spi->controller);
		}
		backoff_ms = clamp_t(unsigned int, 2 * backoff_ms, 1, BACKOFF_MAX_MS);
	}

	return ret;
}

/* Returns true if the run ended with the zero word latched. */
static bool run(struct mn14440a_spi *bus)
{
	struct mn14440a_timing timing;
	bool lend = false;
	int ret;

	spi_bus_lock(bus->spi->controller);
	do {
		mn14440a_word_to_bytes(mn14440a_scan_next(&bus->tube.scan, &timing), bus->bytes);
		wait_for_turn(bus);
		if (lend)
			lend_bus(bus);

		if (bus->since_loan < SLOTS_PER_LOAN)
			bus->since_loan++;
		lend = bus->since_loan == SLOTS_PER_LOAN && bus_is_wanted(bus);
		ret = load(bus, &timing, lend);
	} while (!ret && timing.lit_ns);

	wait_for_dark(bus);
	raw_spin_lock_irq(&bus->lock);
	bus->latched = false;
	raw_spin_unlock_irq(&bus->lock);
	spi_bus_unlock(bus->spi->controller);

	return !ret;
}

static int mn14440a_spi_thread(void *data)
{
	struct mn14440a_spi *bus = data;
	bool requested;

	for (;;) {
		set_current_state(TASK_IDLE);
		if (kthread_should_stop())
			break;

		raw_spin_lock_irq(&bus->lock);
		requested = bus->requested;
		bus->requested = false;
		raw_spin_unlock_irq(&bus->lock);

		if (!requested) {
			schedule();
			continue;
		}

		__set_current_state(TASK_RUNNING);
		while (!mn14440a_scan_end(&bus->tube.scan, run(bus)))
			;
	}
	__set_current_state(TASK_RUNNING);

	return 0;
}

static void mn14440a_spi_start(struct mn14440a_scan *scan)
{
	struct mn14440a_spi *bus = container_of(scan, struct mn14440a_spi, tube.scan);

	raw_spin_lock_irq(&bus->lock);
	bus->requested = true;
	raw_spin_unlock_irq(&bus->lock);

	wake_up_process(bus->thread);
}

/* The tube is dark and its supplies are off by now, so this can wait for a hung bus. */
static void mn14440a_spi_stop(void *data)
{
	struct mn14440a_spi *bus = data;

	kthread_stop(bus->thread);
	hrtimer_cancel(&bus->timer);
	put_task_struct(bus->thread);
}

static struct mn14440a_costs costs_at(u32 speed_hz)
{
	u32 shift_ns = WORD_CLOCKS * USEC_PER_SEC / (speed_hz / 1000) + THREAD_NS;

	return (struct mn14440a_costs){
		.shift_ns = shift_ns,
		.bright_dark_ns = MN14440A_LAT_TO_LIT_NS + TIMER_NS,
		.dim_dark_ns = shift_ns + TIMER_NS,
	};
}

/* The slowest clock, in steps of 10 kHz, that allows any rate */
static u32 speed_min_hz(void)
{
	struct mn14440a_costs costs;
	u32 speed_hz = MN14440A_CLK_MAX_HZ;

	do {
		speed_hz -= 10000;
		costs = costs_at(speed_hz);
	} while (mn14440a_rate_max_hz(&costs) >= MN14440A_RATE_MIN_HZ);

	return speed_hz + 10000;
}

static int mn14440a_spi_set_up_bus(struct mn14440a_spi *bus)
{
	struct spi_device *spi = bus->spi;
	int ret;

	spi->mode = (spi->mode & ~SPI_LSB_FIRST) | SPI_MODE_3;
	spi->bits_per_word = 8;
	ret = spi_setup(spi);
	if (ret)
		return dev_err_probe(&spi->dev, ret, "the bus lacks mode 3; on a Pi use SPI0\n");

	if (spi->max_speed_hz < speed_min_hz() || spi->max_speed_hz > MN14440A_CLK_MAX_HZ)
		return dev_err_probe(&spi->dev, -EINVAL,
				     "spi-max-frequency is %u, but must be %u to %u\n",
				     spi->max_speed_hz, speed_min_hz(), MN14440A_CLK_MAX_HZ);
	bus->tube.scan.costs = costs_at(spi->max_speed_hz);

	bus->bytes = devm_kzalloc(&spi->dev, MN14440A_WORD_BYTES, GFP_KERNEL);
	if (!bus->bytes)
		return -ENOMEM;

	bus->transfer.tx_buf = bus->bytes;
	bus->transfer.len = MN14440A_WORD_BYTES;
	spi_message_init_with_transfers(&bus->message, &bus->transfer, 1);

	return 0;
}

static int mn14440a_spi_probe(struct spi_device *spi)
{
	struct device *dev = &spi->dev;
	struct mn14440a_spi *bus;
	int ret;

	bus = devm_kzalloc(dev, sizeof(*bus), GFP_KERNEL);
	if (!bus)
		return -ENOMEM;

	bus->spi = spi;
	bus->since_loan = SLOTS_PER_LOAN;
	raw_spin_lock_init(&bus->lock);
	hrtimer_setup(&bus->timer, mn14440a_spi_edge, CLOCK_MONOTONIC,
		      HRTIMER_MODE_ABS_PINNED_HARD);

	ret = mn14440a_scan_init(&bus->tube.scan, dev, mn14440a_spi_start) ?:
	      mn14440a_spi_set_up_bus(bus);
	if (ret)
		return ret;

	bus->thread = kthread_run(mn14440a_spi_thread, bus, "mn14440a/%s", dev_name(dev));
	if (IS_ERR(bus->thread))
		return PTR_ERR(bus->thread);
	/* The timer's last call may wake the thread after it has seen the run end. */
	get_task_struct(bus->thread);
	sched_set_fifo(bus->thread);

	return devm_add_action_or_reset(dev, mn14440a_spi_stop, bus) ?:
	       mn14440a_power_up(&bus->tube) ?:
	       mn14440a_register(&bus->tube, NULL, MN14440A_BRIGHTNESS_MAX);
}

static void mn14440a_spi_shutdown(struct spi_device *spi)
{
	mn14440a_shutdown(&spi->dev);
}

static const struct spi_device_id mn14440a_spi_ids[] = {
	{ "mn14440a" },
	{ }
};
MODULE_DEVICE_TABLE(spi, mn14440a_spi_ids);

struct spi_driver mn14440a_spi_driver = {
	.driver = {
		.name = KBUILD_MODNAME,
		.of_match_table = mn14440a_of_match,
		.dev_groups = mn14440a_groups,
		.pm = pm_sleep_ptr(&mn14440a_pm_ops),
	},
	.id_table = mn14440a_spi_ids,
	.probe = mn14440a_spi_probe,
	.shutdown = mn14440a_spi_shutdown,
};
