/* SPDX-License-Identifier: GPL-2.0-only */
/* What can be read of this machine, for the status and the clock */
#ifndef MACHINE_MACHINE_H
#define MACHINE_MACHINE_H

#include "draw/draw.h"

#define CPU_SENSOR	"/sys/class/thermal/thermal_zone0/temp"

struct phrase address_phrase(void);

/* figures.c. Each returns NULL, or why it cannot be read. Shares are from 0 to 1. */
const char *read_sensor(const char *path, int *milli);
const char *read_cpu(double *share);
const char *read_memory(double *share);
const char *read_disk(const char *path, double *share);

#define BRIEF_SIZE	24

/* pages.c: what one page of the status says at one moment */
struct reading {
	const char *fault;	/* why it cannot be read, or NULL */
	struct line words;	/* such as 12%; empty if there is nothing to say */
	double share;		/* of its bar, or below 0 for none */
	/* For three digits, if @words would not fit. Parts with spaces between them take turns. */
	char brief[BRIEF_SIZE];
};

struct page {
	enum { FIGURE, TEXT, TIME_OF_DAY } form;
	const char *name;	/* as it was given */
	const char *label;

	/* For pages.c alone, but for the last two, which its owner sets */
	const char *(*read)(struct page *page, struct reading *reading);
	const char *path;
	struct reader *reader;
	GAsyncQueue *answers;
	bool asked;
	const struct panel *panel;
	bool fahrenheit;
};

/* @name is such as "cpu" or "disk:/home". */
struct page *page_new(const char *name, const char *sensor);
void page_read(struct page *page, struct reading *reading);

#endif
