/* SPDX-License-Identifier: GPL-2.0-only */
/* What QEMU sends to the analyser: a stream of records, in the order of their times. */
#ifndef GLOWPANEL_RECORD_H
#define GLOWPANEL_RECORD_H

#include <stdint.h>

enum record_type {
	RECORD_DRIVEN,		/* value: the pins that the next RECORD_LEVELS speaks of */
	RECORD_LEVELS,		/* value: their levels from now on */
	RECORD_PWM,		/* unit: the channel; value: its duty in permille */
	RECORD_HALT,		/* the guest has stopped, and its pins have been watched since */
	RECORD_SENSE,		/* the answer is the pins that displays drive, and their levels */

	/* From here on, value is the size of a payload that follows. */
	RECORD_OUTPUT,		/* unit: an enum link_stream; text */
	RECORD_QUESTION,	/* words, each ended by NUL; the answer is a size and a text */
};

struct record {
	uint64_t ns;
	uint32_t value;
	uint16_t unit;
	uint16_t type;
};

#endif
