// SPDX-License-Identifier: GPL-2.0-only
/*
 * The scan over SPI, with the three lanes tied together. The core's thread
 * shifts the words, and slot.c tells it when.
 *
 * The tube has no chip select, so all traffic on its bus enters its shift
 * register. The thread therefore keeps the bus locked. It lends the bus to other
 * devices only while the tube is dark and the next word has yet to be shifted.
 */

#include <linux/delay.h>
#include <linux/of.h>
#include <linux/sched.h>
#include <linux/spi/spi.h>
#include <linux/units.h>

#include "common/spi-quirks.h"
#include "compat/mutex.h"
#include "spi.h"

/* Each loan of the bus makes a slot late. This keeps them under one in a hundred. */
#define SLOTS_PER_LOAN		128
#define LOAN_POLL_US		50
#define LOAN_POLLS		100
#define BACKOFF_MAX_MS		128
#define ECHO_HZ			100000

/*
 * Plan again only if the transfer time changes by this much. It is over one tick of
 * a 1 MHz timer, so that rounding does not make the brightness waver.
 */
#define REPLAN_NS		1100

/**
 * struct mn14440a_spi - a tube on an SPI bus
 * @spi: the device
 * @slot: BK and LAT
 * @transfer_ns: how long the last transfer took; only the thread uses this and the rest
 * @least_ns: the shortest of the last @samples transfers
 * @samples: at most a frame's
 * @planned_ns: the transfer time that the plan rests on
 * @advised: the log has said what to add to config.txt
 * @since_loan: slots since the bus was last lent
 * @message: carries @transfer
 * @transfer: sends @bytes
 * @bytes: the word to send and room for one received, allocated apart to be DMA-safe
 */
struct mn14440a_spi {
	struct spi_device *spi;
	struct mn14440a_slot slot;

	u32 transfer_ns;
	u32 least_ns;
	unsigned int samples;
	u32 planned_ns;
	bool advised;
	unsigned int since_loan;
	struct spi_message message;
	struct spi_transfer transfer;
	void *bytes;
};

static bool mn14440a_spi_bus_is_wanted(struct mn14440a_spi *bus)
{
	return mutex_has_waiters(&bus->spi->controller->bus_lock_mutex);
}

static void mn14440a_spi_lend_bus(struct mn14440a_spi *bus)
{
	struct spi_controller *controller = bus->spi->controller;
	unsigned int polls = LOAN_POLLS;

	/* At this thread's priority, locking again at once would overtake the waiter. */
	spi_bus_unlock(controller);
	do
		usleep_range(LOAN_POLL_US, 2 * LOAN_POLL_US);
	while (--polls && mutex_awaits_waiter(&controller->bus_lock_mutex));
	spi_bus_lock(controller);

	bus->since_loan = 0;
}

static void mn14440a_spi_take_word(struct mn14440a_spi *bus, struct mn14440a_timing *timing)
{
	mn14440a_word_to_bytes(mn14440a_pace_next(&bus->slot.pace, timing), bus->bytes);
	if (bus->spi->bits_per_word == 32)
		be32_to_cpu_array(bus->bytes, bus->bytes, MN14440A_WORD_BYTES / sizeof(u32));
}

/*
 * Send the word, and send it again until a transfer succeeds with no edge of BK
 * during it. After an error this gives up only if the scan is disabled.
 */
static int mn14440a_spi_load(struct mn14440a_spi *bus, const struct mn14440a_timing *timing,
			     bool then_dark)
{
	unsigned int backoff_ms = 0;
	int ret;

	for (;;) {
		ktime_t start = ktime_get_raw();

		ret = spi_sync_locked(bus->spi, &bus->message);
		if (!ret) {
			bus->transfer_ns = min_t(s64, ktime_get_raw() - start, NSEC_PER_MSEC);
			if (mn14440a_slot_loaded(&bus->slot, timing, then_dark))
				return 0;
		}

		mn14440a_slot_wait_for_dark(&bus->slot);
		if (!ret)
			continue;
		if (!mn14440a_may_light(bus->slot.pace.tube))
			return ret;

		/* The SPI core logs each failure, so back off before trying again. */
		if (backoff_ms) {
			spi_bus_unlock(bus->spi->controller);
			fsleep(backoff_ms * USEC_PER_MSEC);
			spi_bus_lock(bus->spi->controller);
		}
		backoff_ms = clamp_t(unsigned int, 2 * backoff_ms, 1, BACKOFF_MAX_MS);
	}
}

/*
 * A mainline kernel divides SPI from the core clock's idle rate, so a busy CPU speeds it up. If the
 * transfer time shows that, log the line for config.txt that mends it, and return true.
 */
static bool mn14440a_spi_advise(struct mn14440a_spi *bus, u32 word_ns)
{
	if (bus->planned_ns >= word_ns)
		return false;

	dev_err(&bus->spi->dev, "SPI is too fast for the tube; add this line to config.txt: core_freq=%lu\n",
		DIV_ROUND_CLOSEST(bus->slot.pace.core.hz, HZ_PER_MHZ));

	return true;
}

/* Once a frame, plan from its shortest transfer, which nothing is likely to have interrupted. */
static void mn14440a_spi_measure(struct mn14440a_spi *bus)
{
	u32 speed_hz = bus->transfer.effective_speed_hz ?: bus->spi->max_speed_hz;
	struct mn14440a_spi_plan plan;

	bus->least_ns = bus->samples ? min(bus->least_ns, bus->transfer_ns) : bus->transfer_ns;
	bus->samples = (bus->samples + 1) % MN14440A_SLOTS;
	if (bus->samples || abs((s32)(bus->least_ns - bus->planned_ns)) < REPLAN_NS)
		return;

	bus->planned_ns = bus->least_ns;
	plan = mn14440a_spi_plan(bus->planned_ns, speed_hz);
	bus->slot.pace.costs = plan.costs;
	mn14440a_slot_set_allowances(&bus->slot, &plan.allow);
	if (bus->slot.pace.core.hz && !bus->advised)
		bus->advised = mn14440a_spi_advise(bus, mn14440a_spi_word_ns(speed_hz));
}

static const char *mn14440a_spi_run(void *state)
{
	struct mn14440a_spi *bus = state;
	struct mn14440a_timing timing;
	bool lend = false;
	int ret;

	mn14440a_slot_begin(&bus->slot);
	spi_bus_lock(bus->spi->controller);
	do {
		mn14440a_spi_take_word(bus, &timing);
		mn14440a_slot_wait_for_turn(&bus->slot, bus->transfer_ns);
		if (lend)
			mn14440a_spi_lend_bus(bus);

		if (bus->since_loan < SLOTS_PER_LOAN)
			bus->since_loan++;
		lend = bus->since_loan == SLOTS_PER_LOAN && mn14440a_spi_bus_is_wanted(bus);
		ret = mn14440a_spi_load(bus, &timing, lend);
		if (!ret)
			mn14440a_spi_measure(bus);
	} while (!ret && timing.lit_ns);

	mn14440a_slot_end(&bus->slot);
	spi_bus_unlock(bus->spi->controller);
	mn14440a_core_clock_release(&bus->slot.pace.core);

	return ret ? MN14440A_STALLED "its transfers fail" : NULL;
}

static int mn14440a_spi_set_up_bus(struct mn14440a_spi *bus)
{
	struct mn14440a_core_clock *core = &bus->slot.pace.core;
	struct spi_device *spi = bus->spi;
	bool pi5 = glowpanel_spi_is_designware(spi);
	u32 speed_min_hz = mn14440a_spi_speed_min_hz();
	int ret;

	spi->mode = (spi->mode & ~SPI_LSB_FIRST) | SPI_MODE_3;
	spi->mode |= spi->controller->mode_bits & SPI_NO_CS;
	/* A Pi 5 reads each SPI word back over PCIe with interrupts off, so use few, long ones. */
	spi->bits_per_word = pi5 && spi_is_bpw_supported(spi, 32) ? 32 : 8;
	ret = spi_setup(spi);
	if (ret)
		return dev_err_probe(&spi->dev, ret, "the bus lacks mode 3; on a Pi use SPI0\n");

	if (spi->max_speed_hz < speed_min_hz || spi->max_speed_hz > MN14440A_CLK_MAX_HZ)
		return dev_err_probe(&spi->dev, -EINVAL,
				     "spi-max-frequency is %u, but must be %u to %u\n",
				     spi->max_speed_hz, speed_min_hz, MN14440A_CLK_MAX_HZ);
	bus->slot.pace.costs = mn14440a_spi_rated_costs(spi->max_speed_hz);

	bus->bytes = devm_kcalloc(&spi->dev, 2, MN14440A_ECHO_BITS / BITS_PER_BYTE, GFP_KERNEL);
	if (!bus->bytes)
		return -ENOMEM;

	bus->transfer.tx_buf = bus->bytes;
	/* Without an rx_buf, some kernels for a Pi 5 report "done" up to an SPI word early. */
	if (pi5)
		bus->transfer.rx_buf = bus->bytes + MN14440A_WORD_BYTES;
	bus->transfer.len = MN14440A_WORD_BYTES;
	spi_message_init_with_transfers(&bus->message, &bus->transfer, 1);

	if (!of_device_is_compatible(spi->controller->dev.of_node, "brcm,bcm2835-spi"))
		return 0;

	ret = mn14440a_core_clock_get(core, &spi->dev);
	/* The controller's driver read the rate when it was bound. Its least divider is 2. */
	core->hz = min(core->hz, 2UL * spi->controller->max_speed_hz);

	return ret;
}

static int mn14440a_spi_claim(void *state, struct mn14440a *tube, struct device *dev)
{
	const struct mn14440a_lines *lines = mn14440a_claim_lines(tube);
	struct mn14440a_spi *bus = state;
	int ret;

	if (IS_ERR(lines))
		return PTR_ERR(lines);

	bus->spi = to_spi_device(dev);
	bus->since_loan = SLOTS_PER_LOAN;
	mn14440a_slot_init(&bus->slot, tube, lines);

	ret = mn14440a_spi_set_up_bus(bus);
	if (ret)
		return ret;
	bus->slot.allow = mn14440a_spi_first_allowances(bus->spi->max_speed_hz);

	/* Timers that ran from the tick would light each grid for milliseconds. */
	if (hrtimer_resolution > NSEC_PER_USEC)
		return dev_err_probe(dev, -ENODEV,
				     "the scan needs CONFIG_HIGH_RES_TIMERS, and no highres=off\n");

	return mn14440a_slot_watch_printk(&bus->slot, dev);
}

/* The bus is measured while it scans, but the rates on offer depend only on its clock. */
static int mn14440a_spi_test(void *state)
{
	struct mn14440a_spi *bus = state;

	return mn14440a_rate_max_hz(&bus->slot.pace.costs);
}

/* The bus stays locked until the outputs are read, since any traffic on it would move them. */
static int mn14440a_spi_echo(void *state, const u8 *tones)
{
	struct mn14440a_spi *bus = state;
	struct spi_transfer transfer = {
		.tx_buf = bus->bytes,
		.len = MN14440A_ECHO_BITS / BITS_PER_BYTE,
		.speed_hz = ECHO_HZ,
	};
	struct spi_message message;
	u8 *bytes = bus->bytes;
	unsigned int bit;
	int ret;

	for (bit = 0; bit < MN14440A_ECHO_BITS; bit++)
		bytes[bit / BITS_PER_BYTE] = bytes[bit / BITS_PER_BYTE] << 1 | (tones[bit] & 1);
	if (bus->spi->bits_per_word == 32)
		be32_to_cpu_array(bus->bytes, bus->bytes, transfer.len / sizeof(u32));
	if (bus->transfer.rx_buf)
		transfer.rx_buf = bus->bytes + transfer.len;
	spi_message_init_with_transfers(&message, &transfer, 1);

	spi_bus_lock(bus->spi->controller);
	ret = spi_sync_locked(bus->spi, &message) ?: mn14440a_read_outputs(bus->slot.pace.tube);
	spi_bus_unlock(bus->spi->controller);

	return ret;
}

const struct mn14440a_engine mn14440a_spi_engine = {
	.name = "spi",
	.size = sizeof(struct mn14440a_spi),
	.brightness = MN14440A_BRIGHTNESS_MAX,
	.on_off = true,
	.remedy = "rewire for dtoverlay=mn14440a, or fit the monostable",
	.claim = mn14440a_spi_claim,
	.test = mn14440a_spi_test,
	.run = mn14440a_spi_run,
	.echo = mn14440a_spi_echo,
};
