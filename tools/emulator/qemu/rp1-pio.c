// SPDX-License-Identifier: GPL-2.0-only
/*
 * RP1's PIO on the board: its registers, pins and DMA requests. Linux sees only the FIFOs. The
 * rest belongs to RP1's firmware, whose part modules/rp1-pio-standin.c plays.
 */

#include "rp1-dma.h"

#include "pio-core.h"

#define FIFO_RX(sm)		(0x10 + 4 * (sm))

#define CTRL			0x00
#define CTRL_RESTART(sm)	BIT(4 + (sm))
#define CTRL_CLKDIV_RESTART(sm)	BIT(8 + (sm))
#define IRQ			0x34
#define INSTR_MEM		0x4c
#define MACHINES		0xcc

enum { CLKDIV, EXECCTRL, SHIFTCTRL, ADDR, INSTR, PINCTRL, DMACTRL_TX, DMACTRL_RX, REGISTERS };

#define DMACTRL_ENABLE		BIT(31)
#define DMACTRL_LEVEL		0x1f

static struct pio pio;
static uint32_t registers[PIO_MACHINES][REGISTERS];
static uint32_t levels, outputs, tx_levels[PIO_MACHINES];

/* The time of clock 0, which moves if the rate does */
static int64_t origin_ps, clock_ps = 5000;

/* The knobs: a PIO that is not as documented */
static uint32_t clock_mhz = 200, dead_pins, lose_status;

/* For the tests to read: the pins that were taken while a running machine had words to play */
static uint32_t taken_early;
/* Likewise: the cycles of running machines that were cut short by a restart of the divider */
static uint32_t cut_cycles;

static void run(struct event *event);
static struct event next_step = { .run = run };

static void update_request(unsigned int sm)
{
	uint32_t dmactrl = registers[sm][DMACTRL_TX];

	tx_levels[sm] = pio.machines[sm].tx.level;
	rp1_dma_request(sm, dmactrl & DMACTRL_ENABLE && tx_levels[sm] <= (dmactrl & DMACTRL_LEVEL));
}

/* Tell the board what has changed. */
static void publish(void)
{
	int64_t due = pio_due(&pio);

	if (levels != pio.levels) {
		levels = pio.levels;
		pins_drive(PIN_PIO, ~dead_pins, levels);
	}
	if (outputs != pio.outputs) {
		outputs = pio.outputs;
		pins_set_outputs(PIN_PIO, UINT32_MAX, outputs);
	}
	for (unsigned int sm = 0; sm < PIO_MACHINES; sm++)
		if (tx_levels[sm] != pio.machines[sm].tx.level)
			update_request(sm);

	if (due == PIO_NEVER)
		event_cancel(&next_step);
	else
		event_at(&next_step, origin_ps + due * clock_ps);
}

static void run(struct event *event)
{
	pio_step(&pio, pio_due(&pio));
	publish();
}

/* Count the idle clocks up to now. */
static void catch_up(void)
{
	pio.clock = MIN((now_ps - origin_ps) / clock_ps, pio_due(&pio) - 1);
}

void rp1_pio_lose_pin(unsigned int pin)
{
	for (unsigned int sm = 0; sm < PIO_MACHINES; sm++)
		if (pio.machines[sm].enabled && pio.machines[sm].tx.level)
			taken_early |= BIT(pin);
}

static uint32_t fifo_read(struct block *block, uint32_t offset)
{
	uint32_t word = 0;

	catch_up();
	if (offset < FIFO_RX(0) || !pio_get(&pio, (offset - FIFO_RX(0)) / 4, &word))
		misuse(block, "there is nothing to read at %#x", offset);
	publish();

	return word;
}

static void fifo_write(struct block *block, uint32_t offset, uint32_t value)
{
	catch_up();
	if (offset >= FIFO_RX(0) || !pio_put(&pio, offset / 4, value))
		misuse(block, "there is no room for a word at %#x", offset);
	publish();
}

static uint32_t control_read(struct block *block, uint32_t offset)
{
	unsigned int sm = (offset - MACHINES) / 4 / REGISTERS;
	unsigned int index = (offset - MACHINES) / 4 % REGISTERS;
	uint32_t enabled = 0;

	if (offset >= MACHINES)
		return index == ADDR ? pio.machines[sm].pc : registers[sm][index];

	for (sm = 0; sm < PIO_MACHINES; sm++)
		enabled |= pio.machines[sm].enabled << sm;

	return offset == CTRL ? enabled : offset == IRQ ? pio.irq : 0;
}

static void write_ctrl(uint32_t value)
{
	for (unsigned int sm = 0; sm < PIO_MACHINES; sm++) {
		if (value & CTRL_RESTART(sm))
			pio_restart(&pio, sm);
		if (value & CTRL_CLKDIV_RESTART(sm)) {
			cut_cycles += pio.machines[sm].enabled;
			pio_restart_divider(&pio, sm);
		}
		pio_enable(&pio, sm, value & BIT(sm));
	}
}

static void write_machine(unsigned int sm, unsigned int index, uint32_t value)
{
	uint32_t *own = registers[sm];

	own[index] = value;
	if (index == INSTR) {
		pio_force(&pio, sm, value);
		return;
	}

	pio_configure(&pio, sm, own[CLKDIV], own[EXECCTRL], own[SHIFTCTRL], own[PINCTRL]);
	if (lose_status)
		pio.machines[sm].config.status_level = 0;
	update_request(sm);
}

static void control_write(struct block *block, uint32_t offset, uint32_t value)
{
	catch_up();
	if (offset >= MACHINES)
		write_machine((offset - MACHINES) / 4 / REGISTERS,
			      (offset - MACHINES) / 4 % REGISTERS, value);
	else if (offset >= INSTR_MEM)
		pio.program[(offset - INSTR_MEM) / 4] = value;
	else if (offset == IRQ)
		pio_clear_irq(&pio, value);
	else if (offset == CTRL)
		write_ctrl(value);
	else
		misuse(block, "there is no register at %#x", offset);
	publish();
}

static void clock_changed(void)
{
	catch_up();
	clock_ps = PS_PER_US / MIN(MAX(clock_mhz, 1), 1000);
	origin_ps = now_ps - pio.clock * clock_ps;
	publish();
}

static struct block fifo_block = {
	"PIO FIFOs", RP1 + 0x178000, FIFO_RX(PIO_MACHINES), true, fifo_read, fifo_write
};

static struct block control_block = {
	"PIO", RP1 + 0x179000, MACHINES + sizeof(registers), true, control_read, control_write
};

static void rp1_pio_init(void)
{
	if (!board.rp1)
		return;

	pio_reset(&pio, pins_levels);
	for (unsigned int sm = 0; sm < PIO_MACHINES; sm++) {
		registers[sm][CLKDIV] = PIO_RESET_CLKDIV;
		registers[sm][EXECCTRL] = PIO_RESET_EXECCTRL;
		registers[sm][SHIFTCTRL] = PIO_RESET_SHIFTCTRL;
		registers[sm][PINCTRL] = PIO_RESET_PINCTRL;
		rp1_dma_connect(sm, &fifo_block, fifo_block.address + 4 * sm);
	}
	bus_add(&fifo_block);
	bus_add(&control_block);
	knob_add("pio/clock_mhz", &clock_mhz, clock_changed);
	knob_add("pio/dead_pins", &dead_pins, NULL);
	knob_add("pio/lose_status", &lose_status, NULL);
	knob_add("pio/taken_early", &taken_early, NULL);
	knob_add("pio/cut_cycles", &cut_cycles, NULL);
}

DEVICE_MODEL(rp1_pio_init);
