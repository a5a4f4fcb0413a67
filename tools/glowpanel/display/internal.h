/* SPDX-License-Identifier: GPL-2.0-only */
/* What only the files of display/ use */
#ifndef DISPLAY_INTERNAL_H
#define DISPLAY_INTERNAL_H

#include "display/display.h"
#include "futaba/image.h"
#include "text/view.h"

void forget_devices(void);
void display_find_files(struct display *display);

extern const struct panel_ops framebuffer_ops, characters_ops, segments_ops;

void panel_attach(struct panel *panel);
void panel_fail(struct panel *panel, const char *action, const char *object);
int device_get_level(struct panel *panel, int led);
void device_set_level(struct panel *panel, int led, int level);
void line_adapt(struct panel *panel, const struct content *from, struct content *to);

/* A preview as it is printed: a tone for each dot, from 0 to @top, and a line of words */
struct sketch {
	int width, height;
	int top;		/* 7 at the most */
	bool red;
	uint8_t tones[PANEL_DOTS];
	char caption[512];
};

void terminal_show(const struct sketch *sketch);

/* What a preview does in place of the driver and the glass. */
struct likeness {
	/* Makes the display as it is with no parameters. Returns its usual brightness. */
	int (*describe)(struct panel *panel, void **state);
	/* Returns false for one of the overlay's parameters that it does not take. */
	bool (*take_parameter)(struct panel *panel, void *state, const char *setting);
	void (*adapt)(struct panel *panel, const struct content *from, struct content *to);
	void (*load)(void *state, const struct content *content);
	/* Returns when it would next change by itself. *@scrolled is whether it is in mid-lap. */
	int64_t (*sketch)(struct panel *panel, void *state, struct sketch *sketch, bool *scrolled);
};

extern const struct likeness tube_likeness, futaba_likeness, segments_likeness;

void preview_add_icon(struct panel *panel, const char *name);

#endif
