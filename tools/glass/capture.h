/* SPDX-License-Identifier: GPL-2.0-only */
/* Plays a VCD into the models of the displays that it was taken from. */
#ifndef GLASS_CAPTURE_H
#define GLASS_CAPTURE_H

#include "display.h"

#define MAX_DISPLAYS	16
#define MAX_MAPS	32

/**
 * struct capture - what is asked for, and what comes of it
 * @display: a scope or a kind of display; NULL for all that can be recognised
 * @maps: "WIRE=PIN" for wires that are not named after the display's pins
 * @num_maps: their number
 * @rate_hz: the sample rate; 0 to take it from the file
 * @options: for each display
 * @notes: gets remarks on what was assumed
 * @displays: the result, for capture_free()
 * @num_displays: their number
 * @error: why the capture could not be played
 */
struct capture {
	const char *display;
	const char *maps[MAX_MAPS];
	int num_maps;
	double rate_hz;
	struct display_options options;
	FILE *notes;

	struct display *displays[MAX_DISPLAYS];
	int num_displays;
	char error[512];
};

bool capture_play(struct capture *capture, FILE *file);
void capture_free(struct capture *capture);

#endif
