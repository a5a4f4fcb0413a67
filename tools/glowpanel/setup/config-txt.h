/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * config.txt and the files that it includes, as a list of the lines that concern displays.
 */
#ifndef CONFIG_TXT_H
#define CONFIG_TXT_H

#include "setup/config-filter.h"

#define CONFIG_LINE_LIMIT	98

struct config_line {
	enum { CONFIG_OVERLAY, CONFIG_PARAMETERS, CONFIG_FAKE_VSYNC, CONFIG_UNREADABLE,
	       CONFIG_SETTING, CONFIG_INCLUDE } kind;
	const char *path;
	const char *place;	/* the path, and the line's number if there is one */
	struct filter filter;
	const char *remedy;	/* for what is unreadable, or written in a way that may not work */

	const char *text;	/* the line, or what is wrong with the file */
	const char *overlay;	/* empty on a line that only ends the last overlay's scope */
	/* Those within the limit, with commas between them; or a setting's value; or a path */
	const char *parameters;
	const char *cut_off;	/* what is past the limit, or NULL */
	struct config_line *next;
};

struct config_line *config_read(const char *path);
/* The same as it would be, if the file @changed held @bytes */
struct config_line *config_foresee(const char *path, const char *changed, const char *bytes);
/* Make @line "dtoverlay=" and @value. */
void config_set_overlay(struct config_line *line, const char *value);
/* The last of @lines that sets @key on this board, or NULL. config-txt.c lists the keys. */
const struct config_line *config_find(const struct config_line *lines, const char *key);
/* The value of that in the real config.txt */
const char *config_setting(const char *key);

/* The directory that the firmware reads, and how the paths of its overlays begin */
const char *config_directory(void);
const char *config_overlay_prefix(void);

#endif
