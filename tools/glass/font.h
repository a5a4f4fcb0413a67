/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GLASS_FONT_H
#define GLASS_FONT_H

#include <stdint.h>

#include "face.h"

/* A character in 5 x 7 dots, left column first, bit 0 on top. Only a space has no dots. */
void font_columns(uint32_t character, uint8_t columns[CELL_WIDTH]);

#endif
