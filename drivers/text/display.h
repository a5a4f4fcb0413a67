/* SPDX-License-Identifier: GPL-2.0-only */
/* A text display: what its driver fills in, and the state of its updates. */
#ifndef GLOWPANEL_TEXT_DISPLAY_H
#define GLOWPANEL_TEXT_DISPLAY_H

#include <linux/atomic.h>
#include <linux/hrtimer.h>
#include <linux/leds.h>
#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/workqueue.h>

#include "text/view.h"

struct text_display;

/**
 * struct text_display_ops - a display's hardware. Calls may sleep.
 * @power_on: optional; make the display ready for @show
 * @power_off: optional; called once @show has made it dark
 * @show: make it show @screen, trusting nothing that was sent before if
 *	@resend. Returns the number of bytes sent, or an error.
 * @check_effects: optional, for a display of dots; returns 0 if @show can draw
 *	&struct text_motion, and otherwise logs why not and returns an error
 *
 * Calls of the first three never overlap.
 */
struct text_display_ops {
	int (*power_on)(struct text_display *display);
	void (*power_off)(struct text_display *display);
	int (*show)(struct text_display *display, const struct text_screen *screen, bool resend);
	int (*check_effects)(struct text_display *display);
};

/**
 * struct text_display - a display of one line
 * @ops: its hardware
 * @geometry: its places for text
 * @max_brightness: its highest brightness
 * @brightness: the brightness to start with
 * @effect: the effect to start with
 * @icons: its icons, if any
 * @num_icons: at most %TEXT_MAX_ICONS
 * @attributes: optional; more attributes for its LED device
 *
 * The driver fills in these and leaves the rest zero.
 */
struct text_display {
	const struct text_display_ops *ops;
	struct text_geometry geometry;
	unsigned int max_brightness;
	unsigned int brightness;
	enum text_effect effect;
	const struct text_icon *icons;
	unsigned int num_icons;
	const struct attribute_group *attributes;

	/* private: */
	struct device *dev;
	struct led_classdev led;
	const struct attribute_group *groups[4];
	struct list_head lcd_node;

	/* LED triggers run in any context, so these and @brightness take no lock. */
	DECLARE_BITMAP(lit_icons, TEXT_MAX_ICONS);
	atomic_t update_wanted;

	/* Only the worker uses these. */
	struct work_struct work;
	struct hrtimer timer;
	ktime_t rest_until;
	ktime_t resend_at;
	bool failing;

	/*
	 * Protects the fields below: the text, and whether the worker may run. It is
	 * dropped while the bus is in use, so that a writer never waits for the bus.
	 */
	struct mutex lock;
	bool running;
	struct text_line draft;		/* what writers change */
	struct text_view view;		/* the draft when it was last complete */
	bool editing;			/* the draft is ahead of the view */
	ktime_t first_edit;
	ktime_t last_edit;
	pid_t cut_writer;		/* who last wrote a message too long for sysfs */
	ktime_t cut_at;
};

void text_display_update(struct text_display *display);

/* For attributes: the display whose LED device is @dev. */
static inline struct text_display *text_display_from_dev(struct device *dev)
{
	struct led_classdev *led = dev_get_drvdata(dev);

	return container_of(led, struct text_display, led);
}

#endif
