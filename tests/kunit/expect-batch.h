/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GLOWPANEL_EXPECT_BATCH_H
#define GLOWPANEL_EXPECT_BATCH_H

#include <kunit/test.h>

#include "text/batch.h"

/* @expected has each command in brackets: "[e4 78][e8]". */
static inline void expect_batch(struct kunit *test, const struct text_batch *batch,
				const char *expected)
{
	char text[3 * TEXT_BATCH_BYTES + TEXT_BATCH_COMMANDS + 1] = "";
	const u8 *bytes = batch->bytes;
	unsigned int i, used = 0;

	for (i = 0; i < batch->commands; bytes += batch->lengths[i++])
		used += scnprintf(text + used, sizeof(text) - used, "[%*ph]",
				  batch->lengths[i], bytes);
	KUNIT_EXPECT_STREQ(test, (const char *)text, expected);
}

#endif
