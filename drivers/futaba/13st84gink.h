/* SPDX-License-Identifier: GPL-2.0-only */
/* What is on the 13-ST-84GINK's glass. The tool's preview draws from this too. */
#ifndef GLOWPANEL_13ST84GINK_H
#define GLOWPANEL_13ST84GINK_H

#include "futaba/image.h"

#define ST84_DIGITS	12
#define ICON_GLYPH	(FUTABA_GLYPHS - 1)

/* Where each kind starts in st84_icons[]. */
#define DOT_ICONS	0
#define TOP_ICONS	26
#define COLON_ICONS	(TOP_ICONS + ST84_DIGITS)
#define COLONS		3

/* The colons follow characters 6, 8 and 10. */
#define COLON_PLACE(n)	BIT(5 + 2 * (n))
#define ST84_COLON_PLACES (COLON_PLACE(0) | COLON_PLACE(1) | COLON_PLACE(2))

#define GREEN(name)	{ name, "green" }
#define RED(name)	{ name, "red" }

static const struct text_icon st84_icons[] = {
	/* Anodes D0 to D25. The ring's parts are numbered clockwise from the top. */
	[DOT_ICONS] =
	RED("power"), GREEN("sat"), RED("rec"), GREEN("radio"), GREEN("ter"),
	GREEN("tv"), GREEN("file"), GREEN("circle"), GREEN("play"), GREEN("ring1"),
	GREEN("ring8"), GREEN("ring2"), GREEN("ring7"), GREEN("ring3"), GREEN("ring6"),
	GREEN("ring4"), GREEN("ring5"), GREEN("1080p"), GREEN("1080i"), GREEN("720p"),
	GREEN("576"), GREEN("576i"), GREEN("576p"), GREEN("480"), GREEN("480i"),
	GREEN("480p"),
	[TOP_ICONS] =
	GREEN("time"), GREEN("shift"), RED("clock"), GREEN("hd"), GREEN("usb"), GREEN("lock"),
	GREEN("dolby"), GREEN("mute"), GREEN("tu1"), GREEN("tu2"), GREEN("mp3"), GREEN("repeat"),
	[COLON_ICONS] =
	GREEN("colon1"), GREEN("colon2"), GREEN("colon3"),
};

/* The grids that each colon's timing lights: 7G with 8G, 9G with 10G, and 11G with 12G. */
static const u8 st84_uram[2 * COLONS] = { 0xc0, 0x00, 0x00, 0x03, 0x00, 0x0c };

static const struct futaba_tube st84_tube = {
	.usual_rom = 3,
	.grids = 1 + ST84_DIGITS,
	.first_digit = 1,
	.num_glyphs = ICON_GLYPH,
	.universal_timings = COLONS,
	.uram = st84_uram,
	.has_grey = true,
};

#endif
