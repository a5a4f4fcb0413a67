// SPDX-License-Identifier: GPL-2.0-only
/* RP1's first bank of pins: RP1 Peripherals, chapter 3. It has no pads, overrides or interrupts. */

#include "board.h"

#define PINS		28

#define CTRL(pin)	(8 * (pin) + 4)
#define CTRL_FUNCSEL	0x1f
#define FUNCSEL_PIO	7

#define RIO_OUT		0x0
#define RIO_OE		0x4
#define ALIAS_SIZE	0x1000

/* Each register has four addresses, which differ in what a write does. */
enum alias { PLAIN, XOR, SET, CLEAR, ALIASES };

static const struct {
	unsigned int funcsel;
	uint32_t pins;
	enum pin_source source;
} functions[] = {
	{ 0, MAKE_64BIT_MASK(7, 5), PIN_SPI0 },
	{ 0, BIT(12) | BIT(13), PIN_PWM },
	{ 0, MAKE_64BIT_MASK(16, 6), PIN_SPI1 },
	{ 3, BIT(18) | BIT(19), PIN_PWM },
	{ 5, UINT32_MAX, PIN_GPIO },
	{ FUNCSEL_PIO, UINT32_MAX, PIN_PIO },
};

static uint32_t ctrl[PINS] = { [0 ... PINS - 1] = CTRL_FUNCSEL };
static uint32_t out, output_enable;

static uint32_t written(uint32_t old, uint32_t offset, uint32_t value)
{
	switch (offset / ALIAS_SIZE) {
	case XOR:
		return old ^ value;
	case SET:
		return old | value;
	case CLEAR:
		return old & ~value;
	default:
		return value;
	}
}

static uint32_t bank_read(struct block *block, uint32_t offset)
{
	unsigned int pin = offset % ALIAS_SIZE / 8;

	return pin < PINS && offset % ALIAS_SIZE == CTRL(pin) ? ctrl[pin] : 0;
}

static void bank_write(struct block *block, uint32_t offset, uint32_t value)
{
	unsigned int pin = offset % ALIAS_SIZE / 8;
	enum pin_source source = PIN_NONE;
	bool was_pio;

	if (pin >= PINS || offset % ALIAS_SIZE != CTRL(pin)) {
		misuse(block, "there is no register at %#x", offset);
		return;
	}

	was_pio = (ctrl[pin] & CTRL_FUNCSEL) == FUNCSEL_PIO;
	ctrl[pin] = written(ctrl[pin], offset, value);
	for (size_t i = 0; i < ARRAY_SIZE(functions); i++)
		if (functions[i].funcsel == (ctrl[pin] & CTRL_FUNCSEL) &&
		    functions[i].pins & BIT(pin))
			source = functions[i].source;
	if (was_pio && source != PIN_PIO)
		rp1_pio_lose_pin(pin);
	pins_select(pin, source);
}

static uint32_t rio_read(struct block *block, uint32_t offset)
{
	if (offset % ALIAS_SIZE == RIO_OUT)
		return out;
	return offset % ALIAS_SIZE == RIO_OE ? output_enable : pins_read();
}

static void rio_write(struct block *block, uint32_t offset, uint32_t value)
{
	if (offset % ALIAS_SIZE == RIO_OUT) {
		out = written(out, offset, value);
		pins_drive(PIN_GPIO, UINT32_MAX, out);
	} else if (offset % ALIAS_SIZE == RIO_OE) {
		output_enable = written(output_enable, offset, value);
		pins_set_outputs(PIN_GPIO, UINT32_MAX, output_enable);
	}
}

static struct block bank_block = {
	"IO_BANK0", RP1 + 0xd0000, ALIASES * ALIAS_SIZE, true, bank_read, bank_write
};

static struct block rio_block = {
	"SYS_RIO0", RP1 + 0xe0000, ALIASES * ALIAS_SIZE, true, rio_read, rio_write
};

static void rp1_gpio_init(void)
{
	if (!board.rp1)
		return;

	bus_add(&bank_block);
	bus_add(&rio_block);
}

DEVICE_MODEL(rp1_gpio_init);
