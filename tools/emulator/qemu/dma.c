// SPDX-License-Identifier: GPL-2.0-only
/*
 * The DMA controller: BCM2835 ARM Peripherals, chapter 4, without its 2D mode. A channel moves one
 * word at a time, for as long as its peripheral asks, and follows its chain wherever that leads.
 */

#include "board.h"

#define CHANNELS	15
#define FIRST_LITE	7
#define CHANNEL_SIZE	0x100
#define INT_STATUS	0xfe0
#define ENABLE		0xff0
#define REQUEST_LINES	32

/* A channel's registers. Those from TI to NEXTCONBK are a control block's words. */
enum { CS, CONBLK_AD, TI, SOURCE_AD, DEST_AD, TXFR_LEN, STRIDE, NEXTCONBK, DEBUG, REGISTERS };

#define CS_ACTIVE	BIT(0)
#define CS_END		BIT(1)
#define CS_INT		BIT(2)
#define CS_DREQ		BIT(3)
#define CS_PAUSED	BIT(4)
#define CS_SETTINGS	0x30ff0000
#define CS_ABORT	BIT(30)
#define CS_RESET	BIT(31)

#define TI_INTEN	BIT(0)
#define TI_TDMODE	BIT(1)
#define TI_DEST_INC	BIT(4)
#define TI_DEST_DREQ	BIT(6)
#define TI_DEST_IGNORE	BIT(7)
#define TI_SRC_INC	BIT(8)
#define TI_SRC_DREQ	BIT(10)
#define TI_SRC_IGNORE	BIT(11)

#define DEBUG_LITE	BIT(28)

#define WORD_PS		(160 * PS_PER_NS)
#define LOAD_PS		(300 * PS_PER_NS)
/* Events run late, so a channel sees the CPU's writes to memory early, by at most this. */
#define LAG_MAX_PS	(50 * PS_PER_US)

static struct channel {
	struct event step, wake;
	uint32_t reg[REGISTERS];
	bool loaded;
	unsigned int irq;
} channels[CHANNELS];

/* Line 0 always asks. */
static struct request {
	bool wanted;
	int64_t word_ps;
} requests[REQUEST_LINES] = { { true } };

static uint32_t enabled = MAKE_64BIT_MASK(0, CHANNELS);

/* The knobs. A pause begins after a delay, and comes again at random if there is a period. */
static uint32_t stall, pause_us, pause_after_us, pause_period_us;
static struct event pause_edge;
static bool paused;

static qemu_irq irqs[CHANNELS];
static struct block dma_block;

static struct request *request_of(const struct channel *channel)
{
	uint32_t info = channel->reg[TI];

	return &requests[info & (TI_SRC_DREQ | TI_DEST_DREQ) ? extract32(info, 16, 5) : 0];
}

static void update_irq(unsigned int irq)
{
	bool level = false;

	for (struct channel *channel = channels; channel < channels + CHANNELS; channel++)
		level |= channel->irq == irq && channel->reg[CS] & CS_INT;
	qemu_set_irq(irqs[irq], level);
}

static void schedule(struct channel *channel)
{
	struct request *request = request_of(channel);
	int64_t left_ps = LOAD_PS;

	if (!(channel->reg[CS] & CS_ACTIVE) || stall || paused) {
		event_cancel(&channel->step);
		return;
	}

	if (!channel->step.pending && (!channel->loaded || request->wanted))
		event_after(&channel->step, channel->loaded ? WORD_PS : LOAD_PS);

	if (channel->wake.pending)
		return;
	if (channel->loaded && !(channel->reg[TI] & TI_INTEN))
		left_ps = LAG_MAX_PS;
	else if (channel->loaded)
		left_ps = DIV_ROUND_UP(channel->reg[TXFR_LEN], 4) * MAX(request->word_ps, WORD_PS);
	event_after(&channel->wake, CLAMP(left_ps, WORD_PS, LAG_MAX_PS));
}

static void on_wake(struct event *event)
{
	schedule(container_of(event, struct channel, wake));
}

static void schedule_all(void)
{
	for (struct channel *channel = channels; channel < channels + CHANNELS; channel++)
		schedule(channel);
}

static void on_pause_edge(struct event *event)
{
	paused = !paused;
	if (paused)
		event_after(event, pause_us * PS_PER_US);
	else if (pause_period_us)
		event_after(event, (pause_period_us / 2 +
				    g_rand_int(board.chance) % pause_period_us) * PS_PER_US);
	schedule_all();
}

static void pause_changed(void)
{
	paused = false;
	event_cancel(&pause_edge);
	if (pause_us)
		event_after(&pause_edge, pause_after_us * PS_PER_US);
	schedule_all();
}

void dma_request(unsigned int line, bool wanted, int64_t word_ps)
{
	bool rose = wanted && !requests[line].wanted;

	requests[line] = (struct request){ wanted, word_ps };
	if (rose)
		schedule_all();
}

static void load_block(struct channel *channel)
{
	for (int i = TI; i <= NEXTCONBK; i++)
		channel->reg[i] = bus_read(channel->reg[CONBLK_AD] + 4 * (i - TI));
	if (channel->reg[DEBUG] & DEBUG_LITE)
		channel->reg[TXFR_LEN] &= UINT16_MAX;
	if (channel->reg[TI] & TI_TDMODE)
		misuse(&dma_block, "the 2D mode is not modelled");

	channel->loaded = true;
	event_cancel(&channel->wake);
}

static void leave_block(struct channel *channel)
{
	channel->loaded = false;
	channel->reg[CONBLK_AD] = channel->reg[NEXTCONBK];
	if (!channel->reg[CONBLK_AD])
		channel->reg[CS] = (channel->reg[CS] & ~CS_ACTIVE) | CS_END;
	event_cancel(&channel->wake);
}

static void move_word(struct channel *channel)
{
	uint32_t *reg = channel->reg, size = MIN(reg[TXFR_LEN], 4);
	uint32_t word = reg[TI] & TI_SRC_IGNORE ? 0 : bus_read(reg[SOURCE_AD]);

	if (size < 4 && reg[TI] & TI_DEST_INC)
		word = deposit32(bus_read(reg[DEST_AD]), 0, 8 * size, word);
	if (!(reg[TI] & TI_DEST_IGNORE))
		bus_write(reg[DEST_AD], word);

	reg[SOURCE_AD] += reg[TI] & TI_SRC_INC ? size : 0;
	reg[DEST_AD] += reg[TI] & TI_DEST_INC ? size : 0;
	reg[TXFR_LEN] -= size;
}

static void on_step(struct event *event)
{
	struct channel *channel = container_of(event, struct channel, step);

	if (!channel->loaded)
		load_block(channel);
	else if (request_of(channel)->wanted)
		move_word(channel);

	if (!channel->reg[TXFR_LEN]) {
		leave_block(channel);
		if (channel->reg[TI] & TI_INTEN) {
			channel->reg[CS] |= CS_INT;
			update_irq(channel->irq);
		}
	}
	schedule(channel);
}

static void write_cs(struct channel *channel, uint32_t value)
{
	uint32_t *reg = channel->reg;

	if (value & CS_RESET) {
		memset(reg, 0, DEBUG * sizeof(*reg));
		channel->loaded = false;
	} else {
		reg[CS] &= ~value & (CS_END | CS_INT);
		reg[CS] |= value & (CS_ACTIVE | CS_SETTINGS);
		if (value & CS_ABORT && channel->loaded)
			leave_block(channel);
		if (!reg[CONBLK_AD])
			reg[CS] &= ~CS_ACTIVE;
	}
	update_irq(channel->irq);
	schedule(channel);
}

static uint32_t dma_read(struct block *block, uint32_t offset)
{
	unsigned int n = offset / CHANNEL_SIZE, index = offset % CHANNEL_SIZE / 4;
	uint32_t value = 0;

	if (offset == ENABLE)
		return enabled;
	if (offset == INT_STATUS)
		for (int i = 0; i < CHANNELS; i++)
			value |= channels[i].reg[CS] & CS_INT ? BIT(i) : 0;
	if (n >= CHANNELS || index >= REGISTERS)
		return value;

	value = channels[n].reg[index];
	if (index == CS)
		value |= (request_of(&channels[n])->wanted ? CS_DREQ : 0) |
			 (!(value & CS_ACTIVE) && channels[n].loaded ? CS_PAUSED : 0);
	return value;
}

static void dma_write(struct block *block, uint32_t offset, uint32_t value)
{
	unsigned int n = offset / CHANNEL_SIZE, index = offset % CHANNEL_SIZE / 4;

	if (offset == ENABLE)
		enabled = value;
	else if (n < CHANNELS && index == CS)
		write_cs(&channels[n], value);
	else if (n < CHANNELS && (index == CONBLK_AD || index == NEXTCONBK))
		channels[n].reg[index] = value;
	else if (n >= CHANNELS || index != DEBUG)
		misuse(block, "%#x cannot be written", offset);
}

static struct block dma_block = { "DMA", PERIPHERALS + 0x7000, 0x1000, false, dma_read, dma_write };

/* The later channels share interrupts. */
static unsigned int irq_of(unsigned int n)
{
	if (board.bcm2711 && n >= FIRST_LITE)
		return n <= 10 ? FIRST_LITE + (n - FIRST_LITE) / 2 : n - 2;
	return MIN(n, 11);
}

static void dma_init(void)
{
	for (unsigned int n = 0; n < CHANNELS; n++) {
		channels[n].step.run = on_step;
		channels[n].wake = (struct event){ .run = on_wake, .urgent = true };
		channels[n].reg[DEBUG] = n >= FIRST_LITE ? DEBUG_LITE : 0;
		channels[n].irq = irq_of(n);
		irqs[n] = board_irq(16 + n);
	}
	pause_edge = (struct event){ .run = on_pause_edge, .urgent = true };
	knob_add("dma/stall", &stall, schedule_all);
	knob_add("dma/pause_us", &pause_us, pause_changed);
	knob_add("dma/pause_after_us", &pause_after_us, NULL);
	knob_add("dma/pause_period_us", &pause_period_us, NULL);
	bus_add(&dma_block);
}

DEVICE_MODEL(dma_init);
