/* SPDX-License-Identifier: GPL-2.0-only */
/* The PIO engine: its state machines, the buffers and DMA that feed them, and a run's state */
#ifndef MN14440A_PIO_H
#define MN14440A_PIO_H

#include <linux/atomic.h>
#include <linux/completion.h>
#include <linux/dmaengine.h>

#include "mn14440a/streamed/streamed.h"

/* The timing of scan.pio. A cell is so many cycles of the feed machine. */
#define MN14440A_PIO_CELL_CYCLES	16
#define MN14440A_PIO_CLOCK_NS		5
/* The feed machine's divider goes in quarters, so that half a cell is a whole number of clocks. */
#define MN14440A_PIO_CELL_STEP_NS	(MN14440A_PIO_CELL_CYCLES * MN14440A_PIO_CLOCK_NS / 4)
#define MN14440A_PIO_WORD_CELLS		8
/* A cycle of the light machine lasts this many cell times. */
#define MN14440A_PIO_LIGHT_CELLS	2
/* A latch cell lasts this many, in a slot of an even number of cells. */
#define MN14440A_PIO_LATCH_CELLS	37
/* From the light machine's limit on a lit time to the next fall of BK */
#define MN14440A_PIO_RELIGHT_CELLS	34
/* The time to play a full FIFO and a latch cell, with room for a fast clock */
#define MN14440A_PIO_DRAIN_US		100

#define MN14440A_PIO_SLOT_MAX_WORDS	(MN14440A_CELLS_MAX / MN14440A_PIO_WORD_CELLS)

/* A FIFO word of eight equal cells */
#define MN14440A_PIO_WORD(cell)		(0x11111111U * (cell))
/* The FIFO words of a slot that has only a latch cell and the clocks */
#define MN14440A_PIO_SLOT_MIN_WORDS(model)	(1 + (model)->word_bits / MN14440A_PIO_WORD_CELLS)
/* A buffer is reported done while up to this many of its words are still in the FIFO. */
#define MN14440A_PIO_FIFO_WORDS		16
#define MN14440A_PIO_BUFFERS		2

/* Single instructions that the driver has a stopped state machine execute */
#define OPCODE_PULL		0x8080
#define OPCODE_MOV_PINS_STATUS	0xa005
#define OPCODE_NOP		0xa042
#define OPCODE_MOV_Y_NOT_NULL	0xa04b
#define OPCODE_MOV_ISR_OSR	0xa0c7
#define OPCODE_IRQ_CLEAR(flag)	(0xc040 | (flag))
#define OPCODE_SET_PINS(levels)	(0xe000 | (levels))
/* The feed machine's side-set. Without it, an instruction lowers CLK. */
#define OPCODE_CLK_HIGH		0x1000

/*
 * Each machine reads BK to learn whether the tube is lit. While BK is held high,
 * one can be made to read LAT instead, and so to act as it does in a lit slot.
 */
enum mn14440a_pio_pretence {
	MN14440A_PIO_NO_PRETENCE,
	MN14440A_PIO_FEED_AS_IF_LIT,
	MN14440A_PIO_LIGHT_AS_IF_LIT,
};

/**
 * struct mn14440a_pio_buffer - cells that the DMA can reach
 * @words: eight cells each, from the lowest bits
 * @address: of @words, for the DMA
 * @length: the words that are to be played
 * @lit_ns: the longest lit time among its slots
 */
struct mn14440a_pio_buffer {
	__le32 *words;
	dma_addr_t address;
	unsigned int length;
	u32 lit_ns;
};

/**
 * struct mn14440a_pio_plan - a slot, and the settings that it was laid out for
 * @slot: the cells, with a zero word
 * @packed: the same as FIFO words
 * @stretches: the lengths of the unbroken stretches of clock cells, and then 0
 * @tones: the tone of each cell, while a slot is packed
 * @rate_hz: the rate, or 0 if there is no plan yet
 * @brightness: the brightness
 */
struct mn14440a_pio_plan {
	struct mn14440a_cells slot;
	u32 packed[MN14440A_PIO_SLOT_MAX_WORDS];
	u16 stretches[MN14440A_GREYS_MAX + 2];
	u8 tones[MN14440A_CELLS_MAX] __aligned(8);
	unsigned int rate_hz;
	unsigned int brightness;
};

/**
 * struct mn14440a_pio_lateness - the estimate of late slots
 * @due: when the frame that is playing will end if no slot is late, or 0
 * @lags_ns: how far behind time the last few frames ended, the newest first
 * @in_a_row: how many frames in a row have seemed late
 * @frame_ns: how long one of those took
 * @sample: counts the late slots at the pin, for that long
 * @per_frame: the result, which each late frame is taken to have
 */
struct mn14440a_pio_lateness {
	ktime_t due;
	s64 lags_ns[4];
	unsigned int in_a_row;
	u32 frame_ns;
	struct work_struct sample;
	unsigned int per_frame;
};

/**
 * struct mn14440a_pio - a tube that is scanned by the PIO
 * @tube: the core
 * @lines: its inputs
 * @format: how it plays cells
 * @lit_limit_ns: the light machine ends a lit time after this, whatever the other does
 * @watchdog: checks it while it plays
 * @client: rp1-pio's handle
 * @feed: the number of the state machine that plays the cells
 * @light: the number of the one that latches and lights
 * @chan: fills the first one's FIFO
 * @buffers: each has room for a frame
 * @played: completed by the buffer that mn14440a_pio_dma_play() waits for
 * @played_at: when that was
 * @has_bk: the machines may be moving BK
 * @began_at: when the buffer that is playing began
 * @playing_ns: how long that one plays for
 * @frame_ns: how long the newest buffer plays for
 * @lit_ns: the longest lit time in the buffers that are queued
 * @lock: protects the members below, between the thread and the DMA's callback
 * @feeding: each buffer that is done is to be followed by another
 * @fault: why that has ended early, if it has
 * @queued: how many buffers the DMA has yet to finish
 * @newest: the index of the newest
 * @serial: that of the snapshot packed in it, or 0 if the buffer cannot be played again
 * @plans: the present plan and the one before it
 * @plan: the index of the present one
 * @lateness: see check.c
 */
struct mn14440a_pio {
	struct mn14440a *tube;
	const struct mn14440a_lines *lines;
	struct mn14440a_cell_format format;
	u32 lit_limit_ns;
	struct mn14440a_watchdog watchdog;
	struct rp1_pio_client *client;
	unsigned int feed;
	unsigned int light;
	struct dma_chan *chan;
	struct mn14440a_pio_buffer buffers[MN14440A_PIO_BUFFERS];
	struct completion played;
	ktime_t played_at;
	bool has_bk;
	atomic64_t began_at;
	u32 playing_ns;
	u32 frame_ns;
	u32 lit_ns;

	spinlock_t lock; /* protects the members below */
	bool feeding;
	enum mn14440a_fault fault;
	unsigned int queued;
	unsigned int newest;
	u64 serial;
	struct mn14440a_pio_plan plans[2];
	unsigned int plan;
	struct mn14440a_pio_lateness lateness;
};

/* run.c and test.c */
int mn14440a_pio_test(void *state);
enum mn14440a_fault mn14440a_pio_run(void *state);

/* check.c */
void mn14440a_pio_check(struct mn14440a_watchdog *watchdog, struct mn14440a_status *status);
void mn14440a_pio_stop(void *state);
void mn14440a_pio_reset_lateness(struct mn14440a_pio *pio);
void mn14440a_pio_count_late(struct mn14440a_pio *pio, ktime_t now);

/* machines.c. All of these sleep. */
int mn14440a_machines_get(struct mn14440a_pio *pio, struct device *dev);
int mn14440a_machines_load(struct mn14440a_pio *pio, enum mn14440a_pio_pretence pretence);
int mn14440a_machines_start(struct mn14440a_pio *pio);
void mn14440a_machines_resume(struct mn14440a_pio *pio);
int mn14440a_machines_give_bk(struct mn14440a_pio *pio);
void mn14440a_machines_stop(struct mn14440a_pio *pio);

/* buffer.c */
void mn14440a_pio_make_plan(struct mn14440a_pio_plan *plan,
			    const struct mn14440a_cell_format *format, unsigned int rate_hz,
			    unsigned int brightness);
void mn14440a_pio_write_frame(struct mn14440a_pio_buffer *buffer, struct mn14440a_pio_plan *lead,
			      struct mn14440a_pio_plan *plan, const struct mn14440a_frame *frame);
void mn14440a_pio_write_zeros(struct mn14440a_pio_buffer *buffer,
			      const struct mn14440a_model *model, unsigned int slots,
			      unsigned int slot_words);

/* dma.c */
int mn14440a_pio_dma_get(struct mn14440a_pio *pio, struct device *dev);
int mn14440a_pio_dma_queue(struct mn14440a_pio *pio, const struct mn14440a_pio_buffer *buffer,
			   dma_async_tx_callback callback);
void mn14440a_pio_dma_end(struct mn14440a_pio *pio);
int mn14440a_pio_dma_play(struct mn14440a_pio *pio);

#endif
