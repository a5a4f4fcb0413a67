/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DISPLAY_PANEL_H
#define DISPLAY_PANEL_H

#include "display/display.h"
#include "text/layout.h"

/* The most that any graphic display has */
#define PANEL_DOTS	MN14440A_DOTS_MAX
/* In place of an icon's index: the display's own light */
#define PANEL_LIGHT	(-1)

/*
 * What a display shows. With a @depth of 0 that is its text as "message" gives it, or an sRGB grey
 * for each dot. Otherwise it is a page of a framebuffer with so many bits to a dot.
 */
struct content {
	uint32_t depth, size;
	uint8_t bytes[PANEL_DOTS * 4];
};

struct panel;

/* The last four are optional. */
struct panel_ops {
	void (*read)(struct panel *panel, struct content *content);
	void (*write)(struct panel *panel, const struct content *content);
	int (*get_level)(struct panel *panel, int led);
	void (*set_level)(struct panel *panel, int led, int level);
	/* Gives the form that @write takes and @read returns. */
	void (*adapt)(struct panel *panel, const struct content *from, struct content *to);
	/* Returns as the scan begins its next frame. */
	void (*wait_frame)(struct panel *panel);
	void (*blank)(struct panel *panel, bool blank);
	/* Does what a driver would do by itself, and returns when there is more. */
	int64_t (*animate)(struct panel *panel, bool ending);
};

/* One display, opened for drawing: a framebuffer, a line or a preview */
struct panel {
	const struct panel_ops *ops;
	const struct display *display;
	bool graphic;
	int fd;
	int max_level;
	const char *shared_path;	/* of the file through which commands share it, or NULL */
	int width, height;		/* of a graphic display, in dots, */
	unsigned int rate_hz;		/* and its scan */
	struct text_geometry geometry;	/* of a one-line display, */
	unsigned int step_ms;		/* and how fast it scrolls */
};

static inline unsigned int panel_dots(const struct panel *panel)
{
	return panel->width * panel->height;
}

struct panel *panel_open(const struct display *display);
struct panel *panel_choose(void);
void panel_warn_if_dark(struct panel *panel);
uint64_t panel_icon(const struct panel *panel, const char *name);
int device_get_level(struct panel *panel, int led);
void device_set_level(struct panel *panel, int led, int level);
void content_copy(struct content *to, const struct content *from);
void content_from_line(struct content *content, const struct text_line *line);

#endif
