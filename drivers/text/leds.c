// SPDX-License-Identifier: GPL-2.0-only
/*
 * A text display in /sys/class/leds: one LED device for the display, with the
 * attributes of the kernel's line-display, and one for each icon.
 */

#include <linux/device.h>
#include <linux/sched.h>
#include <linux/slab.h>
#include <linux/sysfs.h>

#include "text/internal.h"
#include "text/properties.h"

/* How soon after a refused page a lone newline counts as the rest of that write. */
#define CUT_TAIL_MS	10

struct icon_led {
	struct led_classdev led;
	struct text_display *display;
	unsigned int index;
};

static ssize_t message_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct text_display *display = text_display_from_dev(dev);
	size_t size;

	mutex_lock(&display->lock);
	size = text_line_format(&display->draft, buf, PAGE_SIZE - 2);
	mutex_unlock(&display->lock);
	return size + sysfs_emit_at(buf, size, "\n");
}

/*
 * sysfs cuts a write down to one page without telling us. When we refuse that
 * page, bash's echo still writes its newline, which must not clear the display.
 */
static bool text_leds_write_is_cut(struct text_display *display, const char *buf, size_t count)
{
	bool cut = count >= PAGE_SIZE, tail;
	ktime_t now = ktime_get();

	mutex_lock(&display->lock);
	tail = count == 1 && buf[0] == '\n' && display->cut_writer == current->pid &&
	       ktime_ms_delta(now, display->cut_at) < CUT_TAIL_MS;
	display->cut_writer = cut ? current->pid : 0;
	display->cut_at = now;
	mutex_unlock(&display->lock);
	return cut || tail;
}

static ssize_t message_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	struct text_display *display = text_display_from_dev(dev);
	struct text_line *text;
	int ret;

	text = kmalloc(sizeof(*text), GFP_KERNEL);
	if (!text)
		return -ENOMEM;

	if (text_leds_write_is_cut(display, buf, count))
		ret = -EMSGSIZE;
	else
		ret = text_line_parse(text, buf, count);

	if (ret == -EILSEQ)
		dev_warn_ratelimited(dev, "message is not UTF-8, or holds a NUL: convert UTF-16 or a code page with iconv\n");
	else if (ret)
		dev_warn_ratelimited(dev, "message is too long: the limit is %u characters, in %lu bytes\n",
				     TEXT_MAX_CHARS, PAGE_SIZE - 1);
	else
		text_display_set_text(display, text);

	kfree(text);
	return ret ?: count;
}
static DEVICE_ATTR_RW(message);

static ssize_t scroll_step_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct text_display *display = text_display_from_dev(dev);
	unsigned int step_ms;

	mutex_lock(&display->lock);
	step_ms = display->view.step_ms;
	mutex_unlock(&display->lock);
	return sysfs_emit(buf, "%u\n", step_ms);
}

static ssize_t scroll_step_ms_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	unsigned int step_ms;
	int ret;

	ret = kstrtouint(buf, 10, &step_ms);
	if (ret)
		return ret;

	text_display_set_scroll(text_display_from_dev(dev), step_ms);
	return count;
}
static DEVICE_ATTR_RW(scroll_step_ms);

static ssize_t num_chars_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", text_display_from_dev(dev)->geometry.width);
}
static DEVICE_ATTR_RO(num_chars);

static ssize_t lcd_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", text_lcd_is_selected(text_display_from_dev(dev)));
}

static ssize_t lcd_store(struct device *dev, struct device_attribute *attr, const char *buf,
			 size_t count)
{
	bool selected;
	int ret;

	ret = kstrtobool(buf, &selected);
	if (ret)
		return ret;

	ret = text_lcd_select(text_display_from_dev(dev), selected);
	if (ret)
		return ret;

	return count;
}
static DEVICE_ATTR_RW(lcd);

static struct attribute *display_attrs[] = {
	&dev_attr_message.attr,
	&dev_attr_scroll_step_ms.attr,
	&dev_attr_num_chars.attr,
	&dev_attr_lcd.attr,
	NULL
};

static const struct attribute_group display_group = {
	.attrs = display_attrs,
};

static ssize_t effect_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct text_display *display = text_display_from_dev(dev);
	enum text_effect effect;

	mutex_lock(&display->lock);
	effect = display->view.effect;
	mutex_unlock(&display->lock);
	return sysfs_emit(buf, "%s\n", text_effect_names[effect]);
}

static ssize_t effect_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	struct text_display *display = text_display_from_dev(dev);
	int effect = sysfs_match_string(text_effect_names, buf);
	int ret;

	if (effect < 0) {
		dev_warn_ratelimited(dev, "effect must be none, smooth or roll\n");
		return effect;
	}

	if (effect != TEXT_EFFECT_NONE) {
		ret = display->ops->check_effects(display);
		if (ret)
			return ret;
	}

	text_display_set_effect(display, effect);
	return count;
}
static DEVICE_ATTR_RW(effect);

static struct attribute *text_effect_attrs[] = {
	&dev_attr_effect.attr,
	NULL
};

static const struct attribute_group text_effect_group = {
	.attrs = text_effect_attrs,
};

static void text_leds_set_brightness(struct led_classdev *led, enum led_brightness brightness)
{
	struct text_display *display = container_of(led, struct text_display, led);

	WRITE_ONCE(display->brightness, brightness);
	text_display_update(display);
}

/* The LED class shows a colour only in the name, and icons' names leave it out. */
static ssize_t color_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct led_classdev *led = dev_get_drvdata(dev);
	struct icon_led *icon = container_of(led, struct icon_led, led);

	return sysfs_emit(buf, "%s\n", icon->display->icons[icon->index].color);
}
static DEVICE_ATTR_RO(color);

static struct attribute *icon_attrs[] = {
	&dev_attr_color.attr,
	NULL
};
ATTRIBUTE_GROUPS(icon);

static void text_leds_set_icon(struct led_classdev *led, enum led_brightness brightness)
{
	struct icon_led *icon = container_of(led, struct icon_led, led);

	assign_bit(icon->index, icon->display->lit_icons, brightness);
	text_display_update(icon->display);
}

static void text_leds_refuse_writes(void *data)
{
	struct led_classdev *led = data;

	mutex_lock(&led->led_access);
	led_sysfs_disable(led);
	mutex_unlock(&led->led_access);
}

/*
 * The LED core drops an LED's trigger before it removes the files. A trigger
 * written in between would outlive the LED, so writes are stopped first.
 */
static int text_leds_add(struct device *dev, struct led_classdev *led)
{
	int ret;

	ret = devm_led_classdev_register(dev, led);
	if (ret)
		return ret;

	return devm_add_action_or_reset(dev, text_leds_refuse_writes, led);
}

static int text_leds_add_icon(struct text_display *display, unsigned int index)
{
	const struct text_icon *description = &display->icons[index];
	struct device *dev = display->dev;
	struct icon_led *icon;

	icon = devm_kzalloc(dev, sizeof(*icon), GFP_KERNEL);
	if (!icon)
		return -ENOMEM;

	/* The LED core may have changed the display's name to make it unique. */
	icon->led.name = devm_kasprintf(dev, GFP_KERNEL, "%s::%s", dev_name(display->led.dev),
					description->name);
	if (!icon->led.name)
		return -ENOMEM;

	icon->display = display;
	icon->index = index;
	icon->led.max_brightness = 1;
	icon->led.brightness_set = text_leds_set_icon;
	icon->led.groups = description->color ? icon_groups : NULL;
	return text_leds_add(dev, &icon->led);
}

int devm_text_leds_register(struct text_display *display)
{
	const struct attribute_group **group = display->groups;
	struct led_classdev *led = &display->led;
	struct device *dev = display->dev;
	unsigned int i;
	int ret;

	led->name = dev->driver->name;
	ret = text_read_label(dev, &led->name);
	if (ret)
		return ret;

	*group++ = &display_group;
	if (display->ops->check_effects)
		*group++ = &text_effect_group;
	*group = display->attributes;
	led->groups = display->groups;
	led->max_brightness = display->max_brightness;
	led->brightness = display->brightness;
	led->brightness_set = text_leds_set_brightness;
	ret = text_leds_add(dev, led);

	for (i = 0; !ret && i < display->num_icons; i++)
		ret = text_leds_add_icon(display, i);
	return ret ? dev_err_probe(dev, ret, "cannot register the LED devices\n") : 0;
}
