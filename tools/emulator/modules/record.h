/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the analyser in the guest sends to the analyser on the host: a stream of
 * records, in the order of their times.
 */
#ifndef GLOWPANEL_RECORD_H
#define GLOWPANEL_RECORD_H

#include <linux/types.h>

#define RECORD_PAYLOAD_MAX	65536
#define ANSWER_MAX		(512 * 1024)

/* The offsets of the GPIO block's registers */
#define GPFSEL3		0x0c
#define GPSET0		0x1c
#define GPCLR0		0x28
#define GPLEV0		0x34

enum record_type {
	RECORD_GPIO,		/* unit: a register's offset; value: what was written */
	RECORD_SPI_MODE,	/* unit: the bus; value: its SPI mode from now on */
	RECORD_PWM,		/* unit: the channel; value: its duty in permille */
	RECORD_HALT,		/* the guest has stopped, and its pins stay as they are */

	/* From here on, value is the size of a payload, which is padded to whole records. */
	RECORD_SPI,		/* unit: the bus; a struct record_spi and the bytes */
	RECORD_OUTPUT,		/* unit: an enum record_stream; text */
	RECORD_QUESTION,	/* words, each ended by NUL; the host sends a size and an answer */
};

enum record_stream {
	STREAM_STDOUT = 1,
	STREAM_STDERR,
	STREAM_LOG,
};

struct record {
	__u64 cycles;
	__u32 value;
	__u16 unit;
	__u16 type;
};

struct record_spi {
	__u32 half_period_ps;
	__u32 idle_clocks;
};

#endif
