// SPDX-License-Identifier: GPL-2.0-only
/*
 * The SPI engine, for a tube whose lanes are tied together. A transfer ends whenever the
 * kernel gets round to it, so the core's thread shifts each word in the dark:
 *
 *	LAT [------------ shift the next word ------------] . . BK low . . LAT
 *
 * The tube has no chip select, so all traffic on its bus enters its shift register.
 * The thread therefore keeps the bus locked, except between two frames.
 */

#include <linux/delay.h>
#include <linux/of.h>
#include <linux/spi/spi.h>
#include <linux/units.h>

#include "common/spi-quirks.h"
#include "mn14440a/properties.h"
#include "pulsed.h"

#define ECHO_HZ			100000

/* Dark time beyond the quickest shift, for LAT and to catch up after a scheduler tick */
#define MARGIN_NS		4500
/* Shifts must change by this much for the lit time to follow, so that it does not waver. */
#define REPLAN_NS		2500
/* A CPU's speed follows its load, so shifts must have been quicker for this long. */
#define QUICKER_FOR		(60 * HZ)

/* A failed transfer is tried again: a few times at once, and then after pauses. */
#define QUICK_TRIES		4
#define TRIES			10
#define RETRY_MS		20

#define RT_FRAMES_PER_PAUSE	4
#define RT_PAUSE_US		50

/**
 * struct mn14440a_spi - a tube on an SPI bus
 * @pulse: BK, LAT and the words
 * @spi: the device
 * @message: carries @transfer
 * @transfer: sends @bytes
 * @bytes: the word to send and room for one received, allocated apart to be DMA-safe
 * @frames: counts the frames
 * @quickest_ns: the shortest time in this frame from LAT to the end of a shift
 * @planned_ns: that time as the lit times were planned for it, or 0 before the first frame
 * @confirmed_at: when a frame was last about that slow, in jiffies
 * @advised: the log has said that SPI is too fast
 */
struct mn14440a_spi {
	struct mn14440a_pulse pulse;
	struct spi_device *spi;
	struct spi_message message;
	struct spi_transfer transfer;
	void *bytes;

	unsigned int frames;
	u32 quickest_ns;
	u32 planned_ns;
	unsigned long confirmed_at;
	bool advised;
};

/*
 * A mainline kernel divides SPI from the core clock's idle rate, so a busy CPU speeds it up.
 * That shows as a shift that is quicker than its own clocks could be.
 */
static void mn14440a_spi_check_speed(struct mn14440a_spi *bus)
{
	u32 speed_hz = bus->transfer.effective_speed_hz ?: bus->spi->max_speed_hz;
	unsigned int core_mhz = DIV_ROUND_CLOSEST(bus->pulse.core.hz, HZ_PER_MHZ);

	if (!core_mhz || bus->advised ||
	    bus->quickest_ns >= mn14440a_clocks_ns(bus->transfer.len * BITS_PER_BYTE, speed_hz))
		return;

	bus->advised = true;
	mn14440a_note_core_clock(bus->pulse.tube, core_mhz);
	dev_err(&bus->spi->dev, "SPI is too fast for the tube; add this line to config.txt: core_freq=%u\n",
		core_mhz);
}

/* Leave room for the frame's quickest shift, which nothing is likely to have interrupted. */
static void mn14440a_spi_plan(struct mn14440a_spi *bus)
{
	if (bus->quickest_ns + REPLAN_NS > bus->planned_ns)
		bus->confirmed_at = jiffies;

	if (bus->quickest_ns > bus->planned_ns + REPLAN_NS ||
	    time_after(jiffies, bus->confirmed_at + QUICKER_FOR)) {
		bus->planned_ns = bus->quickest_ns;
		bus->pulse.costs.dim_dark_ns = bus->planned_ns + MARGIN_NS;
	}
}

/* Let any other device that waits for the bus send a message. That makes one slot late. */
static void mn14440a_spi_share_bus(struct mn14440a_spi *bus)
{
	spi_bus_unlock(bus->spi->controller);
	/*
	 * A mutex goes to a waiter that it has once passed over. Under PREEMPT_RT it goes by
	 * priority alone, so there this thread must stand back now and then.
	 */
	if (IS_ENABLED(CONFIG_PREEMPT_RT) && !(++bus->frames % RT_FRAMES_PER_PAUSE))
		usleep_range(RT_PAUSE_US, 2 * RT_PAUSE_US);
	spi_bus_lock(bus->spi->controller);
}

static void mn14440a_spi_between_frames(struct mn14440a_spi *bus)
{
	if (bus->pulse.latched_at) {
		mn14440a_spi_check_speed(bus);
		mn14440a_spi_plan(bus);
		mn14440a_spi_share_bus(bus);
	}
	bus->quickest_ns = NSEC_PER_MSEC;
}

static void mn14440a_spi_fill(struct mn14440a_spi *bus, const u8 *tones, unsigned int length)
{
	mn14440a_tones_to_bytes(tones, bus->bytes, length);
	if (bus->spi->bits_per_word == 32)
		be32_to_cpu_array(bus->bytes, bus->bytes, length / sizeof(u32));
}

static int mn14440a_spi_shift(struct mn14440a_spi *bus, const u8 *word)
{
	unsigned int tries;
	int ret;

	mn14440a_spi_fill(bus, word, bus->transfer.len);

	for (tries = 1; ; tries++) {
		ret = spi_sync_locked(bus->spi, &bus->message);
		if (!ret || tries == TRIES || mn14440a_is_aborted(bus->pulse.tube))
			return ret;
		if (tries >= QUICK_TRIES)
			msleep(RETRY_MS);
	}
}

/* Light the latched word, and latch the shifted one. Returns false if that was the last. */
static bool mn14440a_spi_finish_slot(struct mn14440a_spi *bus)
{
	struct mn14440a_pulse *pulse = &bus->pulse;
	bool more;

	bus->quickest_ns = min_t(s64, bus->quickest_ns, ktime_get_raw() - pulse->latched_at);

	/* This wait is about as long as going to sleep and waking up would take. */
	while (pulse->in_latch.lit_ns && ktime_get_raw() < pulse->due - pulse->in_latch.lit_ns)
		cpu_relax();

	local_irq_disable();
	mn14440a_pulse_light(pulse, NULL);
	more = mn14440a_pulse_latch(pulse);
	local_irq_enable();

	return more;
}

static enum mn14440a_fault mn14440a_spi_run(void *state)
{
	struct mn14440a_spi *bus = state;
	int ret;

	mn14440a_pulse_begin(&bus->pulse);
	spi_bus_lock(bus->spi->controller);
	do {
		if (!bus->pulse.slot)
			mn14440a_spi_between_frames(bus);
		ret = mn14440a_spi_shift(bus, mn14440a_pulse_next_word(&bus->pulse));
	} while (!ret && mn14440a_spi_finish_slot(bus));
	spi_bus_unlock(bus->spi->controller);

	return mn14440a_pulse_end(&bus->pulse) ?:
	       ret ? MN14440A_FAULT_TRANSFERS : MN14440A_NO_FAULT;
}

static int mn14440a_spi_set_up_bus(struct mn14440a_spi *bus, const struct mn14440a_model *model)
{
	unsigned int length = model->word_bits / BITS_PER_BYTE;
	struct spi_device *spi = bus->spi;
	bool pi5 = glowpanel_spi_is_designware(spi);
	int ret;

	spi->mode = (spi->mode & ~SPI_LSB_FIRST) | SPI_MODE_3;
	spi->mode |= spi->controller->mode_bits & SPI_NO_CS;
	/* A Pi 5 reads each SPI word back over PCIe with interrupts off, so use few, long ones. */
	spi->bits_per_word = pi5 && !(length % 4) && spi_is_bpw_supported(spi, 32) ? 32 : 8;
	ret = spi_setup(spi);
	if (ret)
		return dev_err_probe(&spi->dev, ret, "the bus lacks mode 3; on a Pi use SPI0\n");

	ret = mn14440a_check_speed(&spi->dev, model);
	if (ret)
		return ret;

	bus->bytes = devm_kcalloc(&spi->dev, 2, MN14440A_ECHO_BITS / BITS_PER_BYTE, GFP_KERNEL);
	if (!bus->bytes)
		return -ENOMEM;

	bus->transfer.tx_buf = bus->bytes;
	/* Without an rx_buf, some kernels for a Pi 5 report "done" up to an SPI word early. */
	if (pi5)
		bus->transfer.rx_buf = bus->bytes + length;
	bus->transfer.len = length;
	spi_message_init_with_transfers(&bus->message, &bus->transfer, 1);

	return 0;
}

static int mn14440a_spi_claim(void *state, struct mn14440a *tube, struct device *dev)
{
	struct spi_device *spi = to_spi_device(dev);
	struct mn14440a_spi *bus = state;
	struct mn14440a_core_clock *core = &bus->pulse.core;
	int ret;

	ret = mn14440a_pulse_init(&bus->pulse, tube, true);
	if (ret)
		return ret;

	bus->spi = spi;
	ret = mn14440a_spi_set_up_bus(bus, bus->pulse.lines->model);
	if (ret || !of_device_is_compatible(spi->controller->dev.of_node, "brcm,bcm2835-spi"))
		return ret;

	ret = mn14440a_core_clock_get(core, dev);
	/* The controller's driver read the rate when it was bound. Its least divider is 2. */
	core->hz = min(core->hz, 2UL * spi->controller->max_speed_hz);

	return ret;
}

/* The bus is measured while it scans, but the rates on offer depend only on its clock. */
static int mn14440a_spi_test(void *state)
{
	struct mn14440a_spi *bus = state;
	const struct mn14440a_model *model = bus->pulse.lines->model;

	bus->pulse.costs = mn14440a_timing_spi_costs(model, bus->spi->max_speed_hz);

	return mn14440a_timing_rate_max_hz(model, &bus->pulse.costs);
}

/* The bus stays locked until the outputs are read, since any traffic on it would move them. */
static int mn14440a_spi_echo(void *state, struct mn14440a *tube, const u8 *tones)
{
	struct mn14440a_spi *bus = state;
	struct spi_transfer transfer = {
		.tx_buf = bus->bytes,
		.len = MN14440A_ECHO_BITS / BITS_PER_BYTE,
		.speed_hz = ECHO_HZ,
	};
	struct spi_message message;
	int ret;

	mn14440a_spi_fill(bus, tones, transfer.len);
	if (bus->transfer.rx_buf)
		transfer.rx_buf = bus->bytes + transfer.len;
	spi_message_init_with_transfers(&message, &transfer, 1);

	spi_bus_lock(bus->spi->controller);
	ret = spi_sync_locked(bus->spi, &message) ?: mn14440a_read_outputs(tube);
	spi_bus_unlock(bus->spi->controller);

	return ret;
}

const struct mn14440a_engine mn14440a_spi_engine = {
	.name = "spi",
	.size = sizeof(struct mn14440a_spi),
	.brightness = MN14440A_BRIGHTNESS_MAX,
	.hung = MN14440A_FAULT_NO_PROGRESS,
	.claim = mn14440a_spi_claim,
	.test = mn14440a_spi_test,
	.run = mn14440a_spi_run,
	.stop = mn14440a_pulse_stop,
	.echo = mn14440a_spi_echo,
};
