/* SPDX-License-Identifier: GPL-2.0-only */
/* The PIO engine: its state machines, the buffers and DMA that feed them, and a run's state */
#ifndef MN14440A_PIO_H
#define MN14440A_PIO_H

#include <linux/atomic.h>
#include <linux/completion.h>
#include <linux/dmaengine.h>

#include "mn14440a/engine.h"

/* The timing of scan.pio */
#define MN14440A_PIO_CELL_NS		320
#define MN14440A_PIO_WORD_CELLS		8
/* A latch cell lasts this many cell times, in a slot of an even number of cells. */
#define MN14440A_PIO_LATCH_CELLS	37
/* The GCP cells and the dark one are slow to act, which adds this to a lit time. */
#define MN14440A_PIO_LIT_EXTRA_NS	160
/* The light machine ends a lit time after this, whatever the other does. */
#define MN14440A_PIO_LIT_LIMIT_NS	159360
/* From the end of that limit to the next fall of BK */
#define MN14440A_PIO_RELIGHT_NS		10880
/* The time to play a full FIFO and a latch cell, with room for a fast clock */
#define MN14440A_PIO_DRAIN_US		100

#define MN14440A_PIO_BUFFER_WORDS \
	(MN14440A_SLOTS * MN14440A_CELLS_MAX / MN14440A_PIO_WORD_CELLS)

/* A FIFO word of eight equal cells */
#define MN14440A_PIO_WORD(cell)		(0x11111111U * (cell))
/* The FIFO words of a slot that has only a latch cell and the clocks */
#define MN14440A_PIO_SLOT_MIN_WORDS	(1 + MN14440A_WORD_BITS / MN14440A_PIO_WORD_CELLS)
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

#define MN14440A_PIO_NO_ANSWER	MN14440A_FIRMWARE "RP1's firmware does not answer"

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
 */
struct mn14440a_pio_buffer {
	__le32 *words;
	dma_addr_t address;
	unsigned int length;
};

/**
 * struct mn14440a_pio_plan - a slot, and the settings that it was laid out for
 * @slot: the cells
 * @rate_hz: the rate, or 0 if there is no plan yet
 * @brightness: the brightness
 */
struct mn14440a_pio_plan {
	struct mn14440a_cells slot;
	unsigned int rate_hz;
	unsigned int brightness;
};

/**
 * struct mn14440a_pio - a tube that is scanned by the PIO
 * @tube: the core
 * @lines: its inputs
 * @client: rp1-pio's handle
 * @feed: the number of the state machine that plays the cells
 * @light: the number of the one that latches and lights
 * @chan: fills the first one's FIFO
 * @buffers: each has room for a frame
 * @played: completed by the buffer that mn14440a_pio_dma_play() waits for
 * @played_at: when that was
 * @has_bk: the machines may be moving BK
 * @began_at: when the buffer that is playing began
 * @frame_ns: how long the newest buffer plays for
 * @lock: protects the members below, between the thread and the DMA's callback
 * @feeding: each buffer that is done is to be followed by another
 * @fault: why that has ended early, or NULL
 * @queued: how many buffers the DMA has yet to finish
 * @newest: the index of the newest
 * @serial: that of the scene packed in it, or 0 if the buffer cannot be played again
 * @plans: the present plan and the one before it
 * @plan: the index of the present one
 * @beat: when the playing buffer will be done if no slot is late, or 0
 * @least_lag_ns: the least by which a callback has been behind the beat, among @lags
 * @lags: the callbacks since the beat was last corrected
 */
struct mn14440a_pio {
	struct mn14440a *tube;
	const struct mn14440a_lines *lines;
	struct rp1_pio_client *client;
	unsigned int feed;
	unsigned int light;
	struct dma_chan *chan;
	struct mn14440a_pio_buffer buffers[MN14440A_PIO_BUFFERS];
	struct completion played;
	ktime_t played_at;
	bool has_bk;
	atomic64_t began_at;
	u32 frame_ns;

	spinlock_t lock; /* protects the members below */
	bool feeding;
	const char *fault;
	unsigned int queued;
	unsigned int newest;
	u64 serial;
	struct mn14440a_pio_plan plans[2];
	unsigned int plan;
	ktime_t beat;
	s64 least_lag_ns;
	unsigned int lags;
};

/* run.c and test.c */
extern const struct mn14440a_cell_format mn14440a_pio_format;
int mn14440a_pio_test(void *state);
const char *mn14440a_pio_run(void *state);
const char *mn14440a_pio_look(void *state, struct mn14440a_sight *sight);
void mn14440a_pio_halt(void *state);

/* machines.c. All of these sleep. */
int mn14440a_machines_get(struct mn14440a_pio *pio, struct device *dev);
int mn14440a_machines_load(struct mn14440a_pio *pio, enum mn14440a_pio_pretence pretence);
int mn14440a_machines_start(struct mn14440a_pio *pio);
void mn14440a_machines_resume(struct mn14440a_pio *pio);
int mn14440a_machines_give_bk(struct mn14440a_pio *pio);
void mn14440a_machines_stop(struct mn14440a_pio *pio);

/* buffer.c */
void mn14440a_pio_write_frame(struct mn14440a_pio_buffer *buffer, struct mn14440a_cells *lead,
			      struct mn14440a_cells *slot, const struct mn14440a_frame *frame);
void mn14440a_pio_write_zeros(struct mn14440a_pio_buffer *buffer, unsigned int slots,
			      unsigned int slot_words);

/* dma.c */
int mn14440a_pio_dma_get(struct mn14440a_pio *pio, struct device *dev);
int mn14440a_pio_dma_queue(struct mn14440a_pio *pio, const struct mn14440a_pio_buffer *buffer,
			   dma_async_tx_callback callback);
void mn14440a_pio_dma_end(struct mn14440a_pio *pio);
int mn14440a_pio_dma_play(struct mn14440a_pio *pio);

#endif
