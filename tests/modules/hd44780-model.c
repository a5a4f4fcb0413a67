// SPDX-License-Identifier: GPL-2.0-only
/*
 * An HD44780 of one line behind a pretend GPIO chip, for the kernel's own driver
 * to drive. /sys/kernel/debug/hd44780 shows its first eight characters: a line of
 * text, the same with a block for the cursor, and then the place and the five
 * columns of each glyph among them.
 */

#include <linux/debugfs.h>
#include <linux/gpio/driver.h>
#include <linux/gpio/machine.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/seq_file.h>

#include "features.h"

#define CELLS		80
#define WINDOW		8
#define LINE_RS		8
#define LINE_E		9
#define CHIP		"hd44780-model"

static unsigned long levels;
static u8 ddram[CELLS], cgram[64];
static unsigned int address, shift;
static bool in_cgram, display_on;

static void write_data(u8 data)
{
	if (in_cgram) {
		cgram[address++ % sizeof(cgram)] = data;
	} else {
		ddram[address % CELLS] = data;
		address = (address + 1) % CELLS;
	}
}

/* The highest bit that is set names the instruction. */
static void write_instruction(u8 code)
{
	unsigned int right = code & BIT(2) ? 1 : CELLS - 1;

	switch (fls(code)) {
	case 1:		/* clear */
		memset(ddram, ' ', sizeof(ddram));
		fallthrough;
	case 2:		/* return home */
		in_cgram = false;
		address = 0;
		shift = 0;
		break;
	case 4:
		display_on = code & BIT(2);
		break;
	case 5:		/* shift the display or the cursor */
		if (code & BIT(3))
			shift = (shift + CELLS - right) % CELLS;
		else
			address = (address + right) % CELLS;
		break;
	case 7:
	case 8:
		in_cgram = !(code & BIT(7));
		address = code & (in_cgram ? 0x3f : 0x7f);
		break;
	}
}

static void model_set(struct gpio_chip *chip, unsigned int line, int value)
{
	if (line == LINE_E && !value && levels & BIT(LINE_E))
		(levels & BIT(LINE_RS) ? write_data : write_instruction)(levels);
	__assign_bit(line, &levels, value);
}

static int model_output(struct gpio_chip *chip, unsigned int line, int value)
{
	model_set(chip, line, value);
	return 0;
}

/* Return: whether the cell holds a glyph with any dots, which are then in @columns. */
static bool glyph_at(unsigned int x, u8 *columns)
{
	u8 code = ddram[(shift + x) % CELLS];
	unsigned int dot;

	memset(columns, 0, 5);
	for (dot = 0; display_on && code < 16 && dot < 35; dot++)
		if (cgram[code % 8 * 8 + dot / 5] & BIT(4 - dot % 5))
			columns[dot % 5] |= BIT(dot / 5);
	return memchr_inv(columns, 0, 5);
}

static void show_text(struct seq_file *file, bool cursor)
{
	unsigned int x;
	u8 columns[5];

	for (x = 0; x < WINDOW; x++) {
		unsigned int cell = (shift + x) % CELLS;

		if (display_on && cursor && cell == address)
			seq_puts(file, "█");
		else if (glyph_at(x, columns))
			seq_puts(file, "□");
		else
			seq_putc(file, display_on && ddram[cell] >= 16 ? ddram[cell] : ' ');
	}
	seq_putc(file, '\n');
}

static int glass_show(struct seq_file *file, void *unused)
{
	unsigned int x;
	u8 columns[5];

	show_text(file, false);
	show_text(file, true);
	for (x = 0; x < WINDOW; x++)
		if (glyph_at(x, columns))
			seq_printf(file, "%u %5ph\n", x, columns);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(glass);

static struct gpio_chip chip = {
	.label = CHIP,
	.base = -1,
	.ngpio = LINE_E + 1,
#ifdef HAVE_GPIO_CHIP_SET_RESULT
	.set = model_output,
#else
	.set = model_set,
#endif
	.direction_output = model_output,
};

static struct gpiod_lookup_table wiring = {
	.dev_id = "hd44780",
	.table = {
		GPIO_LOOKUP_IDX(CHIP, 0, "data", 0, GPIO_ACTIVE_HIGH),
		GPIO_LOOKUP_IDX(CHIP, 1, "data", 1, GPIO_ACTIVE_HIGH),
		GPIO_LOOKUP_IDX(CHIP, 2, "data", 2, GPIO_ACTIVE_HIGH),
		GPIO_LOOKUP_IDX(CHIP, 3, "data", 3, GPIO_ACTIVE_HIGH),
		GPIO_LOOKUP_IDX(CHIP, 4, "data", 4, GPIO_ACTIVE_HIGH),
		GPIO_LOOKUP_IDX(CHIP, 5, "data", 5, GPIO_ACTIVE_HIGH),
		GPIO_LOOKUP_IDX(CHIP, 6, "data", 6, GPIO_ACTIVE_HIGH),
		GPIO_LOOKUP_IDX(CHIP, 7, "data", 7, GPIO_ACTIVE_HIGH),
		GPIO_LOOKUP(CHIP, LINE_RS, "rs", GPIO_ACTIVE_HIGH),
		GPIO_LOOKUP(CHIP, LINE_E, "enable", GPIO_ACTIVE_HIGH),
		{ }
	},
};

static const struct property_entry properties[] = {
	PROPERTY_ENTRY_U32("display-height-chars", 1),
	PROPERTY_ENTRY_U32("display-width-chars", 40),
	{ }
};

static struct platform_device *device;
static struct dentry *glass_file;

static int __init model_init(void)
{
	const struct platform_device_info info = {
		.name = "hd44780",
		.id = PLATFORM_DEVID_NONE,
		.properties = properties,
	};
	int err = gpiochip_add_data(&chip, NULL);

	if (err)
		return err;

	gpiod_add_lookup_table(&wiring);
	device = platform_device_register_full(&info);
	if (IS_ERR(device)) {
		gpiod_remove_lookup_table(&wiring);
		gpiochip_remove(&chip);
		return PTR_ERR(device);
	}
	glass_file = debugfs_create_file("hd44780", 0444, NULL, NULL, &glass_fops);
	return 0;
}
module_init(model_init);

static void __exit model_exit(void)
{
	debugfs_remove(glass_file);
	platform_device_unregister(device);
	gpiod_remove_lookup_table(&wiring);
	gpiochip_remove(&chip);
}
module_exit(model_exit);

MODULE_DESCRIPTION("A model of an HD44780 on GPIO lines");
MODULE_LICENSE("GPL");
