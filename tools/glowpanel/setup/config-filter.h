/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * config.txt's conditional filters, judged against the board that this runs on.
 */
#ifndef CONFIG_FILTER_H
#define CONFIG_FILTER_H

/* From the most to the least likely to have been obeyed */
enum verdict { APPLIES, MAY_APPLY, DOES_NOT_APPLY };

enum filter_kind {
	FILTER_NONE, FILTER_MODEL, FILTER_SERIAL, FILTER_EDID, FILTER_GPIO, FILTER_OTHER,
	FILTER_KINDS
};

/* A filter replaces the last of its kind, and kinds add up until [all]. */
struct filters {
	struct filter {
		const char *text;
		enum filter_kind kind;
		enum verdict verdict;
	} in_force[FILTER_KINDS];
};

void filters_apply(struct filters *filters, const char *line);
/* The one that counts most against a line. With none, its verdict is APPLIES. */
struct filter filters_strictest(const struct filters *filters);

/* Such as "Raspberry Pi 4 Model B Rev 1.4" and "[pi4]", or NULL */
const char *board_name(void);
const char *board_filter(void);

#endif
