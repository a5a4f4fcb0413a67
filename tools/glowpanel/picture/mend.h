/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PICTURE_MEND_H
#define PICTURE_MEND_H

#include "util.h"

/* Each takes a whole file, and returns its new size. There is room for one byte more. */
size_t mend_gif(uint8_t *bytes, size_t size);
size_t mend_bmp(uint8_t *bytes, size_t size);

#endif
