// SPDX-License-Identifier: GPL-2.0-only
/*
 * What a client can feel of RP1's DMA: a channel moves one buffer in bursts, when its peripheral
 * asks, and then stands still until an interrupt handler gives it the next. The registers are
 * our own, for modules/rp1-dma-standin.c, with a channel for each request line.
 */

#include "rp1-dma.h"

#define CHANNEL_SIZE	0x10
#define SOURCE		0x0
#define TARGET		0x4
#define BURST		0x8
#define WORDS		0xc	/* starts the channel; 0 stops it, at the next request */
#define DONE		(RP1_DMA_LINES * CHANNEL_SIZE)	/* a bit for each channel; 1 clears it */

#define GIC_SPI		160

/* The slowest rate reported from a board, 10.75 MB/s */
#define WORD_PS		(372 * PS_PER_NS)
/* For the write that starts a channel to cross PCIe, and then a round trip for the first word */
#define START_PS	(1500 * PS_PER_NS)

static struct channel {
	struct event move, earliest_end;
	struct block *peripheral;
	uint32_t peripheral_address;
	bool wanted, stopping;
	uint32_t source, target, burst, words, burst_left;
} channels[RP1_DMA_LINES];

static struct block dma_block;
static uint32_t done;

/* The knobs. A stall begins when it is set, and then once in each period, if there is one. */
static uint32_t stall_us, stall_period_us, lose_words, swap_bytes;
static int64_t stall_from_ps;

/* The first time from @ps at which the DMA is not stalled */
static int64_t after_stall(int64_t ps)
{
	int64_t into_ps = ps - stall_from_ps;

	if (stall_us && stall_period_us)
		into_ps %= stall_period_us * PS_PER_US;

	return ps + MAX(stall_us * PS_PER_US - into_ps, 0);
}

static void plan_move(struct channel *channel, int64_t ps)
{
	if (channel->words && (channel->burst_left || channel->wanted) && !channel->move.pending)
		event_at(&channel->move, after_stall(now_ps + ps));
}

static void plan_end(struct event *event)
{
	struct channel *channel = container_of(event, struct channel, earliest_end);
	int64_t ps = channel->move.pending ? channel->move.ps : now_ps + WORD_PS;

	if (channel->words)
		event_at(event, ps + (channel->words - 1) * WORD_PS);
}

static void set_done(uint32_t bits)
{
	done = bits;
	qemu_set_irq(board_gic_irq(GIC_SPI), done != 0);
}

static void move_word(struct event *event)
{
	struct channel *channel = container_of(event, struct channel, move);
	struct block *peripheral = channel->peripheral;
	uint32_t word = bus_read(channel->source);

	if (!channel->burst_left)
		channel->burst_left = MIN(channel->burst, channel->words);
	channel->burst_left--;
	channel->source += sizeof(word);
	channel->words--;

	if (lose_words)
		lose_words--;
	else
		peripheral->write(peripheral, channel->target - peripheral->address,
				  swap_bytes ? bswap32(word) : word);

	event_cancel(event);
	plan_move(channel, WORD_PS);
	if (!channel->words)
		set_done(done | BIT(channel - channels));
}

static void start(struct channel *channel, uint32_t words)
{
	if (words && channel->words)
		misuse(&dma_block, "a channel was started while it was busy");

	if (words && (channel->target != channel->peripheral_address || !channel->burst)) {
		misuse(&dma_block, "bursts of %u to %#x do not suit request line %td",
		       channel->burst, channel->target, channel - channels);
		words = 0;
	}

	channel->stopping = !words && channel->words && !channel->wanted && !channel->burst_left;
	if (channel->stopping)
		return;

	event_cancel(&channel->move);
	channel->words = words;
	channel->burst_left = 0;
	plan_move(channel, START_PS);
	plan_end(&channel->earliest_end);
}

static uint32_t dma_read(struct block *block, uint32_t offset)
{
	if (offset >= DONE)
		return done;

	return offset % CHANNEL_SIZE == WORDS ? channels[offset / CHANNEL_SIZE].words : 0;
}

static void dma_write(struct block *block, uint32_t offset, uint32_t value)
{
	struct channel *channel = channels + offset / CHANNEL_SIZE;

	if (offset >= DONE)
		set_done(done & ~value);
	else if (offset % CHANNEL_SIZE == SOURCE)
		channel->source = value;
	else if (offset % CHANNEL_SIZE == TARGET)
		channel->target = value;
	else if (offset % CHANNEL_SIZE == BURST)
		channel->burst = value;
	else
		start(channel, value);
}

/* Not posted, since a posted write is not seen until something else runs the timeline. */
static struct block dma_block = {
	"RP1 DMA", RP1 + 0x188000, DONE + sizeof(uint32_t), false, dma_read, dma_write
};

void rp1_dma_connect(unsigned int line, struct block *block, uint32_t address)
{
	channels[line].peripheral = block;
	channels[line].peripheral_address = address;
}

void rp1_dma_request(unsigned int line, bool wanted)
{
	channels[line].wanted = wanted;
	if (channels[line].stopping)
		start(&channels[line], 0);
	plan_move(&channels[line], WORD_PS);
}

static void stall_changed(void)
{
	stall_from_ps = now_ps;
	for (struct channel *channel = channels; channel < channels + RP1_DMA_LINES; channel++) {
		event_cancel(&channel->move);
		plan_move(channel, WORD_PS);
		plan_end(&channel->earliest_end);
	}
}

static void rp1_dma_init(void)
{
	if (!board.rp1)
		return;

	for (struct channel *channel = channels; channel < channels + RP1_DMA_LINES; channel++) {
		channel->move.run = move_word;
		channel->earliest_end = (struct event){ .run = plan_end, .urgent = true };
	}
	bus_add(&dma_block);
	knob_add("rp1-dma/stall_us", &stall_us, stall_changed);
	knob_add("rp1-dma/stall_period_us", &stall_period_us, stall_changed);
	knob_add("rp1-dma/lose_words", &lose_words, NULL);
	knob_add("rp1-dma/swap_bytes", &swap_bytes, NULL);
}

DEVICE_MODEL(rp1_dma_init);
