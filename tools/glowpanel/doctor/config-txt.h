/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * config.txt and the files that it includes, as a list of the lines that concern displays.
 */
#ifndef CONFIG_TXT_H
#define CONFIG_TXT_H

#include "doctor/config-filter.h"

#define CONFIG_LINE_LIMIT	98

struct config_line {
	enum { CONFIG_OVERLAY, CONFIG_PARAMETERS, CONFIG_FAKE_VSYNC, CONFIG_UNREADABLE,
	       CONFIG_SETTING } kind;
	const char *path;
	const char *place;	/* the path, and the line's number if there is one */
	struct filter filter;
	const char *remedy;	/* for what is unreadable, or written in a way that may not work */

	const char *text;	/* the line, or what is wrong with the file */
	const char *overlay;	/* empty on a line that only ends the last overlay's scope */
	const char *parameters;	/* those within the limit, with commas between them; or a value */
	const char *cut_off;	/* what is past the limit, or NULL */
	struct config_line *next;
};

struct config_line *config_read(const char *path);
/* The value that config.txt gives os_prefix or core_freq on this board, or NULL */
const char *config_setting(const char *key);

/* The directory that the firmware reads, and how the paths of its overlays begin */
const char *config_directory(void);
const char *config_overlay_prefix(void);

#endif
