/* SPDX-License-Identifier: GPL-2.0-only */
/* The SMI engine: the SMI's registers, the ring that it plays, and the state of a run */
#ifndef MN14440A_SMI_H
#define MN14440A_SMI_H

#include <linux/dmaengine.h>
#include <linux/io.h>

#include "mn14440a/streamed/streamed.h"

#define SMI_CS			0x00
#define  SMI_CS_ENABLE		BIT(0)
#define  SMI_CS_DONE		BIT(1)
#define  SMI_CS_ACTIVE		BIT(2)
#define  SMI_CS_START		BIT(3)
#define  SMI_CS_CLEAR		BIT(4)
#define  SMI_CS_WRITE		BIT(5)
#define  SMI_CS_SETERR		BIT(13)
#define  SMI_CS_PXLDAT		BIT(14)
#define  SMI_CS_AFERR		BIT(25)
#define  SMI_CS_TXE		BIT(30)
#define SMI_L			0x04
#define SMI_A			0x08
#define SMI_D			0x0c
#define SMI_DSW0		0x14
#define  SMI_DSW_16_BITS	BIT(30)
#define  SMI_DSW_SETUP		GENMASK(29, 24)
#define  SMI_DSW_HOLD		GENMASK(21, 16)
#define  SMI_DSW_STROBE		GENMASK(6, 0)
#define SMI_DC			0x30
#define  SMI_DC_DMAEN		BIT(28)
#define  SMI_DC_PANICW		GENMASK(17, 12)
#define  SMI_DC_REQW		GENMASK(5, 0)
#define SMI_DCS			0x34

#define SMI_CLOCK_HZ		125000000
#define SMI_FIFO_CELLS		64
#define SMI_COUNT_MAX		(U32_MAX / SMI_TICKS_PER_CELL)
/* A cell is one word of the FIFO, which the SMI plays as two ticks, the low half first. */
#define SMI_TICKS_PER_CELL	2
#define SMI_CLOCK_NS		(NSEC_PER_SEC / SMI_CLOCK_HZ)

/**
 * struct mn14440a_half - what one frame of a ring holds
 * @serial: that of the snapshot that was written
 * @brightness: that snapshot's brightness
 * @lit_ns: for how long each slot is lit
 * @by_tone: the FIFO word that clocks in each tone
 * @clocks: where in a slot each bit of a word is
 */
struct mn14440a_half {
	u64 serial;
	unsigned int brightness;
	u32 lit_ns;
	u32 by_tone[MN14440A_TONE_MAX + 1];
	u16 clocks[MN14440A_WORD_BITS_MAX];
};

/**
 * struct mn14440a_ring - two frames, of which the DMA plays one while the other is written
 * @format: how the SMI plays cells
 * @lines: the wiring
 * @words: the memory, which is uncached and so is never read
 * @size: its size, which is enough for the least rate
 * @dma: its address for the DMA controller
 * @rate_hz: the rate, which fixes the length
 * @frame_cells: the length of a frame
 * @table: the FIFO word for each kind of cell, in the dark and while lit
 * @plan: the slot that was last laid out
 * @planned: its brightness
 * @slot: the FIFO words of one slot, while a frame is being filled
 * @holds: the two frames
 */
struct mn14440a_ring {
	struct mn14440a_cell_format format;
	const struct mn14440a_lines *lines;
	u32 *words;
	size_t size;
	dma_addr_t dma;
	unsigned int rate_hz;
	u32 frame_cells;
	u32 table[2][MN14440A_CELL_KINDS];
	struct mn14440a_cells plan;
	unsigned int planned;
	u32 slot[MN14440A_CELLS_MAX];
	struct mn14440a_half holds[2];
};

/**
 * struct mn14440a_smi - a tube that the SMI scans. Positions are in cells.
 * @tube: the core
 * @dev: its device
 * @lines: its lines
 * @regs: the SMI's registers
 * @phys: their address as the CPU sees it
 * @bus: their address as the DMA controller sees it
 * @chan: fills the FIFO
 * @pinctrl: has the three states
 * @as_gpio: all lines are inputs, with pulls
 * @but_bk: all lines but BK are the SMI's
 * @as_smi: all lines are the SMI's
 * @cell_ns: the time of a cell
 * @watchdog: checks it while it plays
 * @ring: what the DMA plays
 * @slot_cells: the length of a slot of @ring, or 0 while nothing plays
 * @count: where the SMI stops
 * @next: where the frame that was last written begins; only the thread uses this
 * @lock: protects the members below, and the SMI's registers while the watchdog runs
 * @seen: the position when it was last compared with the clock
 * @seen_at: a time at which the SMI was there or beyond
 * @slot_lost_ns: the most that the slot at @seen can have lost by then
 */
struct mn14440a_smi {
	struct mn14440a *tube;
	struct device *dev;
	const struct mn14440a_lines *lines;
	void __iomem *regs;
	phys_addr_t phys;
	u32 bus;
	struct dma_chan *chan;
	struct pinctrl *pinctrl;
	struct pinctrl_state *as_gpio;
	struct pinctrl_state *but_bk;
	struct pinctrl_state *as_smi;
	u32 cell_ns;
	struct mn14440a_watchdog watchdog;
	struct mn14440a_ring ring;
	u32 slot_cells;
	u32 count;
	u32 next;

	spinlock_t lock; /* protects the members below, and the registers */
	u32 seen;
	ktime_t seen_at;
	s64 slot_lost_ns;
};

static inline u32 mn14440a_smi_cells(const struct mn14440a_smi *smi, u32 us)
{
	return us * 1000 / smi->cell_ns;
}

/* claim.c and test.c */
int mn14440a_smi_claim(void *state, struct mn14440a *tube, struct device *dev);
int mn14440a_smi_test(void *state);

/* check.c */
s64 mn14440a_smi_lost_ns(struct mn14440a_smi *smi, u32 cell, ktime_t time);
void mn14440a_smi_check(struct mn14440a_watchdog *watchdog, struct mn14440a_status *status);
void mn14440a_smi_stop(void *state);

/* ring.c */
u32 mn14440a_smi_word(const struct mn14440a_lines *lines, unsigned int first, unsigned int second);
void mn14440a_ring_init(struct mn14440a_ring *ring, const struct mn14440a_lines *lines,
			u32 cell_ns);
void mn14440a_ring_reset(struct mn14440a_ring *ring, unsigned int rate_hz);
bool mn14440a_ring_plan(struct mn14440a_ring *ring, unsigned int half,
			const struct mn14440a_snapshot *snapshot);
void mn14440a_ring_write(struct mn14440a_ring *ring, unsigned int half,
			 const struct mn14440a_snapshot *snapshot);
bool mn14440a_ring_holds(const struct mn14440a_ring *ring,
			 const struct mn14440a_snapshot *snapshot);

/* port.c. Only the last four sleep. */
void mn14440a_port_stop(struct mn14440a_smi *smi);
void mn14440a_port_arm(struct mn14440a_smi *smi, u32 cells);
void mn14440a_port_start(struct mn14440a_smi *smi);
enum mn14440a_fault mn14440a_port_position(struct mn14440a_smi *smi, u32 *cells);
int mn14440a_port_spin_until(struct mn14440a_smi *smi, u32 cell, u32 limit_us);
int mn14440a_port_put(struct mn14440a_smi *smi, u32 word);
int mn14440a_port_begin(struct mn14440a_smi *smi, u32 cells);
int mn14440a_port_take_pins(struct mn14440a_smi *smi, struct pinctrl_state *state);
void mn14440a_port_end(struct mn14440a_smi *smi);
void mn14440a_port_return_pins(struct mn14440a_smi *smi);

#endif
