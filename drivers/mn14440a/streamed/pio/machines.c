// SPDX-License-Identifier: GPL-2.0-only
/*
 * Claims, loads, starts and stops the two state machines, through rp1-pio and so
 * through RP1's firmware. The feed machine plays the cells. The light machine
 * pulses LAT, lowers BK, and raises it again if a lit time reaches its limit.
 *
 * The pins are switched to the PIO only while the machines run, and BK only by
 * mn14440a_machines_give_bk().
 */

#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/pio_rp1.h>

#include "pio.h"

#define FEED_WRAP_TARGET	5
#define FEED_WRAP		11
#define LIGHT_ORIGIN		ARRAY_SIZE(mn14440a_feed_code)
#define LIGHT_WRAP		(LIGHT_ORIGIN + ARRAY_SIZE(mn14440a_light_code) - 1)

/* Ask for a burst when 8 of the joined FIFO's 16 words are left. Kernels' defaults differ. */
#define DMACTRL			0x80000108

#define NEEDS_EEPROM		"rp1-pio needs 2024-11-27 or later"
#define WAITING			"waiting for rp1-pio. If this lasts, the EEPROM is too old: " \
				NEEDS_EEPROM "\n"

/* scan.pio, assembled */
static const u16 mn14440a_feed_code[] = {
	0x90a0, 0x7021, 0x102d, 0x6703, 0x1188, 0xb046, 0x1486, 0xf601,
	0x10ec, 0xb025, 0x1020, 0x10c0, 0x1201, 0x7023, 0x1051, 0xb009,
	0x1608, 0x102f, 0x1053, 0x1027, 0x1097, 0xd006, 0x33c7, 0xb046,
	0x1008,
};

static const u16 mn14440a_light_code[] = {
	0x38c6, 0xe001, 0xe700, 0xa626, 0xd007, 0x00c0, 0x0045,
};

/*
 * Bit 0 is set while a tube has the PIO. rp1-pio would let a second tube share the
 * program, but the two would then share the IRQ flags by which the machines signal
 * each other.
 */
static unsigned long mn14440a_machines_taken;

static u32 mn14440a_machines_mask(struct mn14440a_pio *pio)
{
	return BIT(pio->feed) | BIT(pio->light);
}

/* Make a machine take @ns for so many @cycles. Its divider is in 256ths of a clock. */
static void mn14440a_machines_set_speed(pio_sm_config *config, u32 cycles, u32 ns)
{
	u32 divider = 256 * ns / (cycles * MN14440A_PIO_CLOCK_NS);

	sm_config_set_clkdiv_int_frac(config, divider / 256, divider % 256);
}

/* Put @value in a machine's FIFO, and execute @code, which moves it to the ISR. */
static int mn14440a_machines_preset(struct mn14440a_pio *pio, unsigned int sm, u32 value,
				    const u16 *code, unsigned int length)
{
	unsigned int i;
	int ret;

	ret = pio_sm_put(pio->client, sm, value);
	for (i = 0; !ret && i < length; i++)
		ret = pio_sm_exec(pio->client, sm, code[i]);

	return ret;
}

static int mn14440a_machines_load_feed(struct mn14440a_pio *pio, bool as_if_lit)
{
	/*
	 * Y starts as all ones, so nothing is latched until exactly a word's clocks have
	 * been counted.
	 */
	static const u16 preset[] = { OPCODE_PULL, OPCODE_MOV_ISR_OSR, OPCODE_MOV_Y_NOT_NULL };
	pio_sm_config config = pio_get_default_sm_config();
	const u32 *pins = pio->lines->pins;
	int ret;

	mn14440a_machines_set_speed(&config, MN14440A_PIO_CELL_CYCLES, pio->format.cell_ns);
	sm_config_set_wrap(&config, FEED_WRAP_TARGET, FEED_WRAP);
	sm_config_set_out_pins(&config, pins[MN14440A_SI1],
			       mn14440a_pio_last_out(pio->lines) - pins[MN14440A_SI1] + 1);
	sm_config_set_set_pins(&config, pins[MN14440A_BK], 1);
	sm_config_set_jmp_pin(&config, pins[as_if_lit ? MN14440A_LAT : MN14440A_BK]);
	sm_config_set_sideset(&config, 1, false, false);
	sm_config_set_sideset_pins(&config, pins[MN14440A_CLK]);
	sm_config_set_fifo_join(&config, PIO_FIFO_JOIN_TX);
	sm_config_set_mov_status(&config, STATUS_TX_LESSTHAN, 1);

	ret = pio_sm_init(pio->client, pio->feed, 0, &config);
	if (ret)
		return ret;

	return mn14440a_machines_preset(pio, pio->feed, pio->lines->model->word_bits, preset,
					ARRAY_SIZE(preset));
}

static int mn14440a_machines_load_light(struct mn14440a_pio *pio, bool as_if_lit)
{
	/* A run that was cut short can have left either flag set. */
	static const u16 preset[] = {
		OPCODE_PULL, OPCODE_MOV_ISR_OSR, OPCODE_IRQ_CLEAR(6), OPCODE_IRQ_CLEAR(7)
	};
	pio_sm_config config = pio_get_default_sm_config();
	u32 cycle_ns = MN14440A_PIO_LIGHT_CELLS * pio->format.cell_ns;
	/*
	 * The count for the last loop. BK falls one cycle before that loop, which takes two
	 * cycles a turn and turns once more than its count.
	 */
	u32 turns = (pio->lit_limit_ns / cycle_ns - 1) / 2 - 1;
	const u32 *pins = pio->lines->pins;
	int ret;

	mn14440a_machines_set_speed(&config, 1, cycle_ns);
	sm_config_set_wrap(&config, LIGHT_ORIGIN, LIGHT_WRAP);
	sm_config_set_set_pins(&config, pins[MN14440A_LAT], 1);
	sm_config_set_jmp_pin(&config, pins[as_if_lit ? MN14440A_LAT : MN14440A_BK]);
	sm_config_set_sideset(&config, 2, true, false);
	sm_config_set_sideset_pins(&config, pins[MN14440A_BK]);

	ret = pio_sm_init(pio->client, pio->light, LIGHT_ORIGIN, &config);
	if (ret)
		return ret;

	return mn14440a_machines_preset(pio, pio->light, turns, preset, ARRAY_SIZE(preset));
}

/*
 * Set the PIO's outputs to their idle levels, and switch every pin but BK to it.
 * Call this after the presets, whose instructions lower the PIO's CLK by their
 * side-set.
 */
static int mn14440a_machines_take_pins(struct mn14440a_pio *pio)
{
	const u32 *pins = pio->lines->pins;
	u32 all = 0, high = 0;
	unsigned int line;
	int ret;

	mn14440a_for_each_line(line, pio->lines) {
		all |= BIT(pins[line]);
		if (MN14440A_IDLE & BIT(line))
			high |= BIT(pins[line]);
	}

	ret = pio_sm_set_pins_with_mask(pio->client, pio->feed, high, all);
	if (ret)
		return ret;

	ret = pio_sm_set_pindirs_with_mask(pio->client, pio->feed, all, all);
	mn14440a_for_each_line(line, pio->lines)
		if (!ret && line != MN14440A_BK)
			ret = pio_gpio_set_function(pio->client, pins[line], GPIO_FUNC_PIO);

	return ret;
}

/* Make the stopped machines ready, and give them every line but BK. Stop them even on failure. */
int mn14440a_machines_load(struct mn14440a_pio *pio, enum mn14440a_pio_pretence pretence)
{
	int ret;

	ret = mn14440a_machines_load_feed(pio, pretence == MN14440A_PIO_FEED_AS_IF_LIT);
	if (ret)
		return ret;

	ret = mn14440a_machines_load_light(pio, pretence == MN14440A_PIO_LIGHT_AS_IF_LIT);
	if (ret)
		return ret;

	return mn14440a_machines_take_pins(pio);
}

/*
 * The dividers start together, so that every slot has the same cycles. That would
 * cut short a pulse of a machine that is running.
 */
int mn14440a_machines_start(struct mn14440a_pio *pio)
{
	int ret;

	ret = pio_sm_set_dmactrl(pio->client, pio->feed, true, DMACTRL);
	if (ret)
		return ret;

	return pio_enable_sm_in_sync_mask(pio->client, mn14440a_machines_mask(pio));
}

/* Let the machines go on, whether or not something has stopped them. */
void mn14440a_machines_resume(struct mn14440a_pio *pio)
{
	pio_set_sm_mask_enabled(pio->client, mn14440a_machines_mask(pio), true);
}

/*
 * Switch BK to the PIO. To take it back, make it a GPIO output, which needs no
 * firmware call and does not sleep.
 */
int mn14440a_machines_give_bk(struct mn14440a_pio *pio)
{
	return pio_gpio_set_function(pio->client, pio->lines->pins[MN14440A_BK], GPIO_FUNC_PIO);
}

/*
 * A stopped machine holds its pins as they were, perhaps with BK low. So take the
 * pins back first, which also keeps the tube dark if the firmware does not answer.
 */
void mn14440a_machines_stop(struct mn14440a_pio *pio)
{
	mn14440a_lines_take_back(pio->lines);
	pio_set_sm_mask_enabled(pio->client, mn14440a_machines_mask(pio), false);
	pio_sm_set_dmactrl(pio->client, pio->feed, true, 0);
}

static int mn14440a_machines_check_pins(const struct mn14440a_lines *lines, struct mn14440a *tube)
{
	char why[MN14440A_MISFIT_SIZE];

	if (mn14440a_pio_misfit(lines, why))
		return mn14440a_refuse(tube, MN14440A_REFUSE_PINS, "%s", why);

	return 0;
}

/* This frees the machines and the instructions. */
static void mn14440a_machines_close(void *client)
{
	pio_close(client);
	clear_bit_unlock(0, &mn14440a_machines_taken);
}

static int mn14440a_machines_open(struct mn14440a_pio *pio, struct device *dev)
{
	struct mn14440a *tube = pio->tube;
	struct rp1_pio_client *client = pio_open();
	int ret = PTR_ERR_OR_ZERO(client);

	/*
	 * Kernels report an rp1-pio that has not probed yet in these three ways.
	 * They report the same if it never will, as with an old EEPROM.
	 */
	if (!client || ret == -ENOENT || ret == -EPROBE_DEFER) {
		dev_notice_once(dev, WAITING);
		return dev_err_probe(dev, -EPROBE_DEFER, WAITING);
	}
	if (ret == -ENOMEM)
		return ret;
	if (ret)
		return mn14440a_refuse(tube, MN14440A_REFUSE_EEPROM, NEEDS_EEPROM " (error %d)",
				       ret);

	if (test_and_set_bit_lock(0, &mn14440a_machines_taken)) {
		pio_close(client);
		return mn14440a_refuse(tube, MN14440A_REFUSE_PIO_IN_USE,
				       "it can scan only one tube");
	}
	pio->client = client;

	return devm_add_action_or_reset(dev, mn14440a_machines_close, client);
}

static int mn14440a_machines_claim(struct mn14440a_pio *pio)
{
	static const struct pio_program feed = {
		.instructions = mn14440a_feed_code,
		.length = ARRAY_SIZE(mn14440a_feed_code),
		.origin = -1,
	};
	static const struct pio_program light = {
		.instructions = mn14440a_light_code,
		.length = ARRAY_SIZE(mn14440a_light_code),
		.origin = -1,
	};
	int ret;

	ret = pio_claim_unused_sm(pio->client, false);
	if (ret < 0)
		return ret;
	pio->feed = ret;

	ret = pio_claim_unused_sm(pio->client, false);
	if (ret < 0)
		return ret;
	pio->light = ret;

	ret = pio_add_program_at_offset(pio->client, &feed, 0);
	if (ret < 0)
		return ret;

	ret = pio_add_program_at_offset(pio->client, &light, LIGHT_ORIGIN);

	return min(ret, 0);
}

/* Claim two state machines and all the instructions, for pio->lines. */
int mn14440a_machines_get(struct mn14440a_pio *pio, struct device *dev)
{
	struct mn14440a *tube = pio->tube;
	int ret;

	ret = mn14440a_machines_check_pins(pio->lines, tube);
	if (ret)
		return ret;

	ret = mn14440a_machines_open(pio, dev);
	if (ret)
		return ret;

	ret = mn14440a_machines_claim(pio);
	if (ret == -ETIMEDOUT)
		return mn14440a_refuse(tube, MN14440A_REFUSE_FIRMWARE, NULL);
	if (ret)
		return mn14440a_refuse(tube, MN14440A_REFUSE_PIO_IN_USE,
				       "the scan needs 2 state machines and all 32 instructions");

	return 0;
}
