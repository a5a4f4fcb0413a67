// SPDX-License-Identifier: GPL-2.0-only
/*
 * The GPIO block: BCM2835 ARM Peripherals, chapter 6. The first 32 pins have functions and levels.
 * The registers for pulls and interrupts only keep what is written.
 */

#include "board.h"

#define GPFSEL3		0x0c
#define GPSET0		0x1c
#define GPCLR0		0x28
#define GPLEV0		0x34
#define GPEDS0		0x40
#define GPEDS1		0x44
#define GPIO_SIZE	0x100

#define PINS_PER_GPFSEL	10

enum function { INPUT, OUTPUT, ALT5, ALT4, ALT0, ALT1 };

static const struct {
	enum function function;
	uint32_t pins;
	enum pin_source source;
} functions[] = {
	{ OUTPUT, UINT32_MAX, PIN_GPIO },
	{ ALT0, MAKE_64BIT_MASK(7, 5), PIN_SPI0 },
	{ ALT0, BIT(12) | BIT(13), PIN_PWM },
	{ ALT1, MAKE_64BIT_MASK(0, 26), PIN_SMI },
	{ ALT4, MAKE_64BIT_MASK(16, 6), PIN_SPI1 },
	{ ALT5, BIT(18) | BIT(19), PIN_PWM },
};

static uint32_t registers[GPIO_SIZE / 4];

static enum pin_source source_of(unsigned int pin, enum function function)
{
	for (size_t i = 0; i < ARRAY_SIZE(functions); i++)
		if (functions[i].function == function && functions[i].pins & BIT(pin))
			return functions[i].source;
	return PIN_NONE;
}

static void select_functions(unsigned int first, uint32_t value)
{
	for (unsigned int i = 0; i < PINS_PER_GPFSEL && first + i < 32; i++)
		pins_select(first + i, source_of(first + i, extract32(value, 3 * i, 3)));
}

static uint32_t gpio_read(struct block *block, uint32_t offset)
{
	return offset == GPLEV0 ? pins_read() : registers[offset / 4];
}

static void gpio_write(struct block *block, uint32_t offset, uint32_t value)
{
	if (offset == GPSET0 || offset == GPCLR0)
		pins_drive(PIN_GPIO, value, offset == GPSET0 ? value : 0);
	else if (offset != GPEDS0 && offset != GPEDS1)
		registers[offset / 4] = value;

	if (offset <= GPFSEL3)
		select_functions(offset / 4 * PINS_PER_GPFSEL, value);
}

static struct block gpio_block = {
	"GPIO", PERIPHERALS + 0x200000, GPIO_SIZE, true, gpio_read, gpio_write
};

static void gpio_init(void)
{
	if (board.rp1)
		return;

	pins_set_outputs(PIN_GPIO, UINT32_MAX, UINT32_MAX);
	bus_add(&gpio_block);
}

DEVICE_MODEL(gpio_init);
