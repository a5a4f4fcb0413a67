/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The calls of Raspberry Pi's rp1-pio that the MN14440A's engine makes, for kernels that lack it.
 * rp1-pio-standin.c answers them. All that take a client sleep.
 *
 * Like the real header, this one uses the kernel's integer types, EINVAL, WARN_ON() and memcpy(),
 * and leaves it to its user to include their headers first. An argument that is out of range gives
 * a warning, and the call does nothing.
 */
#ifndef PIO_RP1_STANDIN_H
#define PIO_RP1_STANDIN_H

#include <linux/ioctl.h>

#define RP1_PIO_GPIO_COUNT	28
#define NUM_PIO_STATE_MACHINES	4
#define PIO_INSTRUCTION_COUNT	32

/* The real header takes these names, so a driver cannot have them. */
enum {
	PIO, pio0, clk_sys, GPIOS_MASK, pio_program_t, pio_pins, pio_pindirs, pio_x, pio_y,
	pio_null, pio_status, pio_pc, pio_isr, pio_osr,
};

struct rp1_pio_client;

struct pio_program {
	const u16 *instructions;
	u8 length;
	s8 origin;
};

struct pio_standin_config {
	u32 clkdiv;
	u32 execctrl;
	u32 shiftctrl;
	u32 pinctrl;
};

/* The real header has only a typedef for it. */
#define pio_sm_config struct pio_standin_config

enum pio_fifo_join { PIO_FIFO_JOIN_NONE, PIO_FIFO_JOIN_TX, PIO_FIFO_JOIN_RX };
enum pio_mov_status_type { STATUS_TX_LESSTHAN, STATUS_RX_LESSTHAN };
enum gpio_function { GPIO_FUNC_PIO = 7 };

struct rp1_pio_client *pio_open(void);
void pio_close(struct rp1_pio_client *client);
int pio_claim_unused_sm(struct rp1_pio_client *client, bool required);
int pio_standin_load(struct rp1_pio_client *client, const u16 *code, uint length, uint offset);
int pio_sm_init(struct rp1_pio_client *client, uint sm, uint pc, const pio_sm_config *config);
int pio_sm_exec(struct rp1_pio_client *client, uint sm, uint instruction);
int pio_sm_put(struct rp1_pio_client *client, uint sm, u32 word);
int pio_sm_set_pins_with_mask(struct rp1_pio_client *client, uint sm, u32 levels, u32 mask);
int pio_sm_set_pindirs_with_mask(struct rp1_pio_client *client, uint sm, u32 outputs, u32 mask);
int pio_sm_set_dmactrl(struct rp1_pio_client *client, uint sm, bool tx, u32 dmactrl);
int pio_set_sm_mask_enabled(struct rp1_pio_client *client, u32 mask, bool enabled);
int pio_enable_sm_in_sync_mask(struct rp1_pio_client *client, u32 mask);
int pio_gpio_set_function(struct rp1_pio_client *client, uint gpio, enum gpio_function function);

static inline int pio_add_program_at_offset(struct rp1_pio_client *client,
					    const struct pio_program *program, uint offset)
{
	u16 code[PIO_INSTRUCTION_COUNT];

	if (WARN_ON(program->length > PIO_INSTRUCTION_COUNT || offset >= PIO_INSTRUCTION_COUNT))
		return -EINVAL;
	memcpy(code, program->instructions, program->length * sizeof(*code));

	return pio_standin_load(client, code, program->length, offset);
}

static inline void pio_standin_set(u32 *reg, uint shift, uint bits, u32 value)
{
	u32 mask = ((1U << bits) - 1) << shift;

	*reg = (*reg & ~mask) | (value << shift & mask);
}

static inline pio_sm_config pio_get_default_sm_config(void)
{
	return (pio_sm_config){ .clkdiv = 0x10000, .execctrl = 0x1f000, .shiftctrl = 0xc0000 };
}

static inline void sm_config_set_clkdiv_int_frac(pio_sm_config *config, u16 whole, u8 fraction)
{
	if (!WARN_ON(fraction && !whole))
		config->clkdiv = (u32)whole << 16 | fraction << 8;
}

static inline void sm_config_set_out_pins(pio_sm_config *config, uint base, uint count)
{
	if (WARN_ON(base >= RP1_PIO_GPIO_COUNT || count > RP1_PIO_GPIO_COUNT))
		return;
	pio_standin_set(&config->pinctrl, 0, 5, base);
	pio_standin_set(&config->pinctrl, 20, 6, count);
}

static inline void sm_config_set_set_pins(pio_sm_config *config, uint base, uint count)
{
	if (WARN_ON(base >= RP1_PIO_GPIO_COUNT || count > 5))
		return;
	pio_standin_set(&config->pinctrl, 5, 5, base);
	pio_standin_set(&config->pinctrl, 26, 3, count);
}

static inline void sm_config_set_sideset_pins(pio_sm_config *config, uint base)
{
	if (!WARN_ON(base >= RP1_PIO_GPIO_COUNT))
		pio_standin_set(&config->pinctrl, 10, 5, base);
}

/* @bits includes the one that an optional side-set needs. */
static inline void sm_config_set_sideset(pio_sm_config *config, uint bits, bool optional,
					 bool directions)
{
	if (WARN_ON(bits > 5 || bits < optional))
		return;
	pio_standin_set(&config->pinctrl, 29, 3, bits);
	pio_standin_set(&config->execctrl, 29, 2, optional << 1 | directions);
}

static inline void sm_config_set_wrap(pio_sm_config *config, uint bottom, uint top)
{
	if (!WARN_ON((bottom | top) >= PIO_INSTRUCTION_COUNT))
		pio_standin_set(&config->execctrl, 7, 10, top << 5 | bottom);
}

static inline void sm_config_set_jmp_pin(pio_sm_config *config, uint pin)
{
	if (!WARN_ON(pin >= RP1_PIO_GPIO_COUNT))
		pio_standin_set(&config->execctrl, 24, 5, pin);
}

static inline void sm_config_set_mov_status(pio_sm_config *config, enum pio_mov_status_type fifo,
					    uint level)
{
	if (!WARN_ON(fifo > STATUS_RX_LESSTHAN))
		pio_standin_set(&config->execctrl, 0, 6, fifo << 5 | (level & 0x1f));
}

static inline void sm_config_set_fifo_join(pio_sm_config *config, enum pio_fifo_join join)
{
	if (!WARN_ON(join > PIO_FIFO_JOIN_RX))
		pio_standin_set(&config->shiftctrl, 30, 2, join);
}

#endif
