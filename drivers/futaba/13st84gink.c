// SPDX-License-Identifier: GPL-2.0-only
/*
 * Futaba 13-ST-84GINK: twelve characters, 38 icons and three colons.
 *
 * The first grid holds 26 icons, wired as the dots of one glyph. Each other grid
 * holds a character with an icon above it. A colon lies across two grids, so it
 * has a universal timing of its own that lights both.
 *
 * Datasheet: Futaba, "Vacuum Fluorescent Display Specification", Type No. 13-ST-84GINK.
 */

#include <linux/bits.h>
#include <linux/sysfs.h>

#include "futaba/13st84gink.h"
#include "futaba/futaba.h"
#include "text/driver.h"

#define ADRAM_COLON	BIT(0)	/* AD1 */
#define ADRAM_ICON	BIT(1)	/* AD2 */

enum { GREY_DOTS, GREY_AD1, GREY_AD2 };
#define GREY_ON_DOTS	BIT(0)
#define GREY_ON_AD1	BIT(2)
#define GREY_ON_AD2	BIT(3)

struct st84 {
	struct futaba vfd;
	u8 icon_grey;
	u8 colon_grey;
};

/* How grey combines with dimming is not documented, so it is off unless asked for. */
static void st84_add_grey(struct st84 *st84, struct futaba_image *image)
{
	u8 icon_grey = READ_ONCE(st84->icon_grey), colon_grey = READ_ONCE(st84->colon_grey);

	image->grey[GREY_DOTS] = icon_grey;
	image->grey[GREY_AD1] = colon_grey;
	image->grey[GREY_AD2] = icon_grey;

	if (icon_grey < FUTABA_MAX_LEVEL) {
		image->grey_on[0] = GREY_ON_DOTS;
		memset(&image->grey_on[1], GREY_ON_AD2, ST84_DIGITS);
	}
	if (colon_grey < FUTABA_MAX_LEVEL)
		memset(&image->grey_on[FUTABA_GRIDS], GREY_ON_AD1, COLONS);
}

static void st84_add_icons(struct futaba *vfd, struct futaba_image *image,
			   const struct text_screen *screen)
{
	u8 *columns = image->cgram[ICON_GLYPH].columns;
	unsigned int i;

	image->dcram[0] = ICON_GLYPH;
	image->loaded |= BIT(ICON_GLYPH);
	for (i = 0; i < TOP_ICONS; i++)
		if (screen->icons & BIT_ULL(DOT_ICONS + i))
			columns[i % TEXT_GLYPH_COLUMNS] |= BIT(i / TEXT_GLYPH_COLUMNS);

	for (i = 0; i < ST84_DIGITS; i++)
		if (screen->icons & BIT_ULL(TOP_ICONS + i))
			image->adram[1 + i] = ADRAM_ICON;

	for (i = 0; i < COLONS; i++)
		if (screen->icons & BIT_ULL(COLON_ICONS + i) ||
		    screen->window.marks & COLON_PLACE(i))
			image->adram[FUTABA_GRIDS + i] = ADRAM_COLON;

	st84_add_grey(container_of(vfd, struct st84, vfd), image);
}

static struct st84 *st84_from_dev(struct device *dev)
{
	return container_of(text_display_from_dev(dev), struct st84, vfd.display);
}

static ssize_t st84_store_grey(struct device *dev, u8 *grey, const char *buf, size_t count)
{
	unsigned int level;
	int ret;

	ret = kstrtouint(buf, 10, &level);
	if (ret)
		return ret;
	if (level > FUTABA_MAX_LEVEL)
		return -ERANGE;

	WRITE_ONCE(*grey, level);
	text_display_update(text_display_from_dev(dev));
	return count;
}

static ssize_t icon_grey_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(st84_from_dev(dev)->icon_grey));
}

static ssize_t icon_grey_store(struct device *dev, struct device_attribute *attr, const char *buf,
			       size_t count)
{
	return st84_store_grey(dev, &st84_from_dev(dev)->icon_grey, buf, count);
}
static DEVICE_ATTR_RW(icon_grey);

static ssize_t colon_grey_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(st84_from_dev(dev)->colon_grey));
}

static ssize_t colon_grey_store(struct device *dev, struct device_attribute *attr, const char *buf,
				size_t count)
{
	return st84_store_grey(dev, &st84_from_dev(dev)->colon_grey, buf, count);
}
static DEVICE_ATTR_RW(colon_grey);

static struct attribute *st84_attrs[] = {
	&dev_attr_icon_grey.attr,
	&dev_attr_colon_grey.attr,
	NULL
};

static const struct attribute_group st84_group = {
	.attrs = st84_attrs,
};

static int st84_probe(struct device *dev)
{
	struct text_display *display;
	struct st84 *st84;

	st84 = devm_kzalloc(dev, sizeof(*st84), GFP_KERNEL);
	if (!st84)
		return -ENOMEM;

	st84->icon_grey = FUTABA_MAX_LEVEL;
	st84->colon_grey = FUTABA_MAX_LEVEL;
	st84->vfd.tube = st84_tube;
	st84->vfd.add_icons = st84_add_icons;

	display = &st84->vfd.display;
	display->geometry.colons = ST84_COLON_PLACES;
	display->icons = st84_icons;
	display->num_icons = ARRAY_SIZE(st84_icons);
	display->attributes = &st84_group;
	return devm_futaba_register(dev, &st84->vfd);
}

static const struct of_device_id st84_of_ids[] = {
	{ .compatible = "futaba,13-st-84gink" },
	{ }
};
MODULE_DEVICE_TABLE(of, st84_of_ids);

static const struct spi_device_id st84_spi_ids[] = {
	{ .name = "13-st-84gink" },
	{ }
};
MODULE_DEVICE_TABLE(spi, st84_spi_ids);

static struct text_driver st84_driver = {
	.name = "13st84gink",
	.of_ids = st84_of_ids,
	.spi_ids = st84_spi_ids,
	.probe = st84_probe,
};
module_text_driver(st84_driver);

MODULE_AUTHOR("The glowpanel authors");
MODULE_DESCRIPTION("Futaba 13-ST-84GINK character VFD with icons");
MODULE_LICENSE("GPL");
