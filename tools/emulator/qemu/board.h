/* SPDX-License-Identifier: GPL-2.0-only */
/* What the board offers to a device model. Include this first: it begins with QEMU's osdep.h. */
#ifndef GLOWPANEL_BOARD_H
#define GLOWPANEL_BOARD_H

#include "qemu/osdep.h"

#include "exec/memory.h"
#include "hw/irq.h"
#include "qemu/bitops.h"
#include "qemu/log.h"

#include "record.h"
#include "timeline.h"

/* The peripherals' address as the DMA and the manuals see it, and where RP1 is put on "pi5" */
#define PERIPHERALS	0x7e000000U
#define PERIPHERALS_SIZE 0x1000000U
#define RP1		0xc0000000U

struct board {
	const char *name;
	uint32_t peripherals;		/* their physical address */
	bool bcm2711;
	bool rp1;
	uint32_t crystal_hz, plld_per_hz;
	uint32_t core_min_hz, core_max_hz;
	unsigned int read_clocks;	/* of the core clock, for a register access */
	unsigned int write_clocks;
	unsigned int cpus;
	GRand *chance;			/* all that the models leave to chance; follows -seed */

	/* The options that depart from a stock board */
	bool mainline_clock, ideal_bus;
};

extern struct board board;

/* In QEMU, where hook-up puts it */
extern void (*arm_dsb_hook)(void);

/* board.c. DEVICE_MODEL(f) has f() called once, when the board is made. */
void board_add_model(void (*init)(void));
#define DEVICE_MODEL(init) \
	static void __attribute__((constructor)) add_##init(void) \
	{ \
		board_add_model(init); \
	}

/* By its number among the 64 in the manual's table, and on a BCM2711 by its GIC_SPI number */
qemu_irq board_irq(unsigned int number);
qemu_irq board_gic_irq(unsigned int number);
qemu_irq board_mailbox_irq(void);

/* bus.c. A block of 32-bit registers, whose functions are called at the time of arrival. */
struct block {
	const char *name;
	uint32_t address;		/* from PERIPHERALS or from RP1 */
	uint32_t size;
	bool posted;			/* writes queue up, and so cannot start an interrupt */
	uint32_t (*read)(struct block *block, uint32_t offset);
	void (*write)(struct block *block, uint32_t offset, uint32_t value);
};

void bus_init(void);
void bus_add(struct block *block);
/* For registers that are no part of a Pi, and take no time */
void bus_map(uint32_t address, uint32_t size, const MemoryRegionOps *ops, void *opaque);
/* For a DMA engine: memory or a block's register, by its bus address */
uint32_t bus_read(uint32_t address);
void bus_write(uint32_t address, uint32_t value);

#define misuse(block, format, ...) \
	qemu_log_mask(LOG_GUEST_ERROR, "%s: " format "\n", (block)->name, ##__VA_ARGS__)

/* firmware.c */
uint32_t core_clock_hz(void);

/* cprman.c. The rate of the generator whose control register is at @offset, or 0 if it is off. */
#define CM_PWMCTL	0xa0
#define CM_SMICTL	0xb0
uint32_t cprman_hz(uint32_t offset);

/*
 * dma.c. A peripheral says whether it wants a word moved, and the least time that it takes over
 * each word in the long run, from which the DMA knows when it may next interrupt.
 */
#define DREQ_SMI	4
#define DREQ_SPI_TX	6
#define DREQ_SPI_RX	7
void dma_request(unsigned int line, bool wanted, int64_t word_ps);

/* pins.c. Each of GPIO 0 to 31 follows one source. Masks have a bit for each pin. */
enum pin_source {
	PIN_NONE,
	PIN_GPIO,
	PIN_SPI0,
	PIN_SPI1,
	PIN_PWM,
	PIN_SMI,
	PIN_PIO,
	PIN_SOURCES
};

void pins_select(unsigned int pin, enum pin_source source);
void pins_set_outputs(enum pin_source source, uint32_t mask, uint32_t outputs);
void pins_drive(enum pin_source source, uint32_t mask, uint32_t levels);
void pins_set_duty(unsigned int channel, unsigned int permille);
uint32_t pins_levels(void);
uint32_t pins_read(void);

/* rp1-pio.c. A pin is switched from the PIO to something else. */
void rp1_pio_lose_pin(unsigned int pin);

/* link.c. The guest sees *value as /sys/kernel/debug/emulator/NAME, where NAME may be DIR/FILE. */
void knob_add(const char *name, uint32_t *value, void (*changed)(void));
void link_record(enum record_type type, uint16_t unit, uint32_t value);
void link_sense(uint32_t *pins, uint32_t *levels);

#endif
