// SPDX-License-Identifier: GPL-2.0-only
/*
 * The Secondary Memory Interface, from G.J. van Loo's description of 2017: programmed and direct
 * writes on the data lines. Reads, the strobes, the address lines and the pixel conversions are not
 * modelled. Inferred: the lines start low and keep their levels while the FIFO is empty, disabling
 * gives up a transfer, and a transfer leaves in the FIFO the words that it did not need.
 */

#include "board.h"

enum { CS, L, A, D, DSR0, DSW0, DC = 12, DCS, DA, DD, FD, REGISTERS };

#define CS_ENABLE	BIT(0)
#define CS_DONE		BIT(1)
#define CS_ACTIVE	BIT(2)
#define CS_START	BIT(3)
#define CS_CLEAR	BIT(4)
#define CS_WRITE	BIT(5)
#define CS_INTD		BIT(9)
#define CS_INTT		BIT(10)
#define CS_SETERR	BIT(13)
#define CS_PXLDAT	BIT(14)
#define CS_AFERR	BIT(25)
#define CS_TXW		BIT(26)
#define CS_TXD		BIT(28)
#define CS_TXE		BIT(30)
#define CS_LATCHED	(CS_DONE | CS_SETERR | CS_AFERR)
#define CS_SETTINGS	(CS_ENABLE | CS_WRITE | CS_INTD | CS_INTT | CS_PXLDAT)
/* Padding, the tear effect, the interrupt for reads, the pixel valve and stalling the bus */
#define CS_UNMODELLED	0x010019c0

#define DSW_SWAP	BIT(22)
#define DSW_FORMAT	BIT(23)
#define DC_DMAEN	BIT(28)

#define DCS_ENABLE	BIT(0)
#define DCS_START	BIT(1)
#define DCS_DONE	BIT(2)
#define DCS_WRITE	BIT(3)

#define FIFO_WORDS	64
#define FIRST_PIN	8
#define DATA_PINS	MAKE_64BIT_MASK(FIRST_PIN, 18)
#define IRQ		48
#define VSYNC_PS	(PS_PER_S / 60)

/* For smi/quirk: ways in which a real SMI might differ from this one */
enum { AS_DESCRIBED, HIGH_HALF_FIRST, UNPACKED, LOW_WHEN_EMPTY, HALF_SPEED, FAKE_VSYNC, NO_CLOCK };

static uint32_t reg[REGISTERS] = { [DC] = 0x00c10820 };
static uint32_t fifo[FIFO_WORDS];
static unsigned int fifo_in, fifo_out;
/* The word that is being played, and how many of its parts have been */
static uint32_t word;
static unsigned int part;
static uint32_t transferred;
static bool in_cycle;
static int64_t cycle_ps;
static uint32_t quirk, skip, starve_ns, start_ns;
static qemu_irq irq;

static struct block smi_block;
static struct event cycle_end, done_due = { .urgent = true }, starting, starved, vsync;

static unsigned int fifo_level(void)
{
	return fifo_in - fifo_out;
}

static uint32_t settings_for(uint32_t address)
{
	return reg[DSW0 + 2 * extract32(address, 8, 2)];
}

static unsigned int width_of(uint32_t settings)
{
	static const uint8_t widths[] = { 8, 16, 18, 9 };

	return widths[settings >> 30];
}

static unsigned int parts_per_word(void)
{
	return reg[CS] & CS_PXLDAT && quirk != UNPACKED ? 32 / width_of(settings_for(reg[A])) : 1;
}

static uint32_t status(void)
{
	uint32_t cs = reg[CS] | (fifo_level() ? 0 : CS_TXE);

	if (cs & CS_WRITE)
		cs |= (fifo_level() < FIFO_WORDS ? CS_TXD : 0) |
		      (fifo_level() < FIFO_WORDS / 4 ? CS_TXW : 0);
	return cs;
}

static void update_request(void)
{
	dma_request(DREQ_SMI, reg[DC] & DC_DMAEN && reg[CS] & CS_WRITE && !starved.pending &&
		    fifo_level() < extract32(reg[DC], 0, 6), cycle_ps);
}

static void update_irq(void)
{
	uint32_t cs = status();

	qemu_set_irq(irq, (cs & CS_INTD && cs & CS_DONE) || (cs & CS_INTT && cs & CS_TXW));

	if (cs & CS_ACTIVE && cs & (CS_INTD | CS_INTT))
		event_after(&done_due, MAX(cycle_ps, PS_PER_US));
}

static void drive(uint32_t settings, uint32_t data)
{
	pins_drive(PIN_SMI, MAKE_64BIT_MASK(FIRST_PIN, width_of(settings)), data << FIRST_PIN);
}

/* Of a packed word, 16-bit parts go low half first, and bytes as 1, 0, 3, 2 unless swapped. */
static uint32_t next_part(uint32_t settings)
{
	unsigned int index = part, parts = parts_per_word();

	if (!part)
		word = fifo[fifo_out++ % FIFO_WORDS];
	part = (part + 1) % parts;

	if ((parts == 4 && !(settings & DSW_SWAP)) || (parts == 2 && quirk == HIGH_HALF_FIRST))
		index ^= 1;
	return word >> index * width_of(settings);
}

static void begin_cycle(void)
{
	uint32_t settings = settings_for(reg[A]);

	if (in_cycle || !(reg[CS] & CS_ACTIVE) || !cycle_ps || quirk == NO_CLOCK)
		return;

	if (!part && !fifo_level()) {
		if (quirk == LOW_WHEN_EMPTY)
			drive(settings, 0);
		return;
	}

	drive(settings, next_part(settings));
	in_cycle = true;
	event_after(&cycle_end, cycle_ps);
	if (part == 1 || parts_per_word() == 1)
		update_request();
}

static void end_transfer(uint32_t flags)
{
	reg[CS] = (reg[CS] & ~CS_ACTIVE) | flags;
	event_cancel(&starting);
	event_cancel(&cycle_end);
	in_cycle = false;
	part = 0;
	update_irq();
}

static void on_cycle_end(struct event *event)
{
	in_cycle = false;
	if (++transferred >= reg[L])
		end_transfer(CS_DONE);
	else
		begin_cycle();
}

/*
 * QEMU shares the time until its next timer among the CPUs, and can so stop one for milliseconds
 * with its interrupts off. No Pi does that to a CPU that races the DMA.
 */
static void shorten_turns(struct event *event)
{
	if (board.cpus > 1 && reg[CS] & CS_ACTIVE)
		event_after(event, 250 * PS_PER_US);
}

static struct event turns = { .run = shorten_turns, .urgent = true };

static void start_transfer(void)
{
	uint32_t settings = settings_for(reg[A]), hz = cprman_hz(CM_SMICTL);
	unsigned int setup = extract32(settings, 24, 6), hold = extract32(settings, 16, 6);
	unsigned int pace = extract32(settings, 8, 7), strobe = extract32(settings, 0, 7);
	unsigned int clocks = setup + strobe + hold + pace;

	if (!setup || !strobe || !hold)
		misuse(&smi_block, "setup, strobe and hold must each last a clock");
	if (!(reg[CS] & CS_WRITE))
		misuse(&smi_block, "reads are not modelled");
	if (reg[CS] & CS_PXLDAT && (settings & DSW_FORMAT || width_of(settings) % 8))
		misuse(&smi_block, "pixel conversions are not modelled");
	if (!hz)
		misuse(&smi_block, "started without a clock");

	cycle_ps = hz ? clocks * PS_PER_S / hz * (quirk == HALF_SPEED ? 2 : 1) : 0;
	transferred = 0;
	reg[CS] = (reg[CS] & ~CS_DONE) | (reg[L] ? CS_ACTIVE : CS_DONE);
	shorten_turns(&turns);
	begin_cycle();
}

static bool is_enabled(void)
{
	return reg[CS] & CS_ENABLE || reg[DCS] & DCS_ENABLE;
}

static void write_cs(uint32_t value)
{
	if (value & CS_UNMODELLED)
		misuse(&smi_block, "CS bits %#x are not modelled", value & CS_UNMODELLED);

	reg[CS] = (reg[CS] & (CS_ACTIVE | (CS_LATCHED & ~value))) | (value & CS_SETTINGS);
	if (value & CS_CLEAR)
		fifo_out = fifo_in;

	if (!is_enabled())
		end_transfer(0);
	else if (value & CS_START && !(reg[CS] & CS_ACTIVE) && start_ns)
		event_after(&starting, start_ns * PS_PER_NS);
	else if (value & CS_START && !(reg[CS] & CS_ACTIVE))
		start_transfer();
	update_irq();
}

static void write_dcs(uint32_t value)
{
	reg[DCS] = (reg[DCS] & DCS_DONE & ~value) | (value & (DCS_ENABLE | DCS_WRITE));
	if (value & DCS_START && is_enabled()) {
		if (value & DCS_WRITE)
			drive(settings_for(reg[DA]), reg[DD]);
		reg[DCS] |= DCS_DONE;
	}
}

static void write_fifo(uint32_t value)
{
	if (fifo_level() == FIFO_WORDS) {
		reg[CS] |= CS_AFERR;
		return;
	}

	fifo[fifo_in++ % FIFO_WORDS] = value;
	if (starve_ns)
		event_after(&starved, starve_ns * PS_PER_NS);
	begin_cycle();
}

static uint32_t smi_read(struct block *block, uint32_t offset)
{
	switch (offset / 4) {
	case CS:
		return status();
	case L:
		return reg[CS] & CS_ACTIVE ? transferred : reg[L];
	case D:
		reg[CS] |= CS_AFERR;
		return 0;
	case FD:
		return fifo_level() % FIFO_WORDS;
	default:
		return offset / 4 < REGISTERS ? reg[offset / 4] : 0;
	}
}

static void smi_write(struct block *block, uint32_t offset, uint32_t value)
{
	unsigned int index = offset / 4;

	if (index == D) {
		write_fifo(value);
	} else if (index == CS) {
		write_cs(value);
	} else if (index == DCS) {
		write_dcs(value);
	} else if (index < FD) {
		if (index < DC && is_enabled())
			reg[CS] |= CS_SETERR;
		reg[index] = value;
	} else if (index != FD) {
		misuse(block, "there is no register at %#x", offset);
	}
	update_request();
}

static struct block smi_block = {
	"SMI", PERIPHERALS + 0x600000, 0x100, false, smi_read, smi_write
};

static void on_done_due(struct event *event)
{
	update_irq();
}

static void on_started(struct event *event)
{
	start_transfer();
	update_irq();
}

static void on_starved(struct event *event)
{
	update_request();
}

/* Fake KMS and fake_vsync_isr use this block's interrupt, and zero CS at each vertical sync. */
static void on_vsync(struct event *event)
{
	if (quirk != FAKE_VSYNC)
		return;

	smi_write(&smi_block, 4 * CS, 0);
	event_after(&vsync, VSYNC_PS);
}

static void quirk_changed(void)
{
	if (quirk == FAKE_VSYNC)
		event_after(&vsync, 0);
	begin_cycle();
}

/* Leaps over as many stretches of smi/skip transfers as will leave at least one more to make. */
static void skip_changed(void)
{
	if (skip && reg[CS] & CS_ACTIVE && reg[L] - transferred >= skip)
		transferred += ((reg[L] - transferred) / skip - 1) * skip;
}

static void smi_init(void)
{
	for (int i = DSR0; i < DC; i++)
		reg[i] = 0x0101000c;
	cycle_end.run = on_cycle_end;
	done_due.run = on_done_due;
	starting.run = on_started;
	starved.run = on_starved;
	vsync.run = on_vsync;
	irq = board_irq(IRQ);

	pins_set_outputs(PIN_SMI, DATA_PINS, DATA_PINS);
	knob_add("smi/quirk", &quirk, quirk_changed);
	knob_add("smi/skip", &skip, skip_changed);
	/* From START to ACTIVE */
	knob_add("smi/start_ns", &start_ns, NULL);
	/* Added to the DMA's time for each word */
	knob_add("smi/starve_ns", &starve_ns, NULL);
	bus_add(&smi_block);
}

DEVICE_MODEL(smi_init);
