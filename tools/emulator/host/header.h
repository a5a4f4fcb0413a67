/* SPDX-License-Identifier: GPL-2.0-only */
/* The levels on the Pi's header. Every call's time is at or after that of the one before. */
#ifndef GLOWPANEL_HEADER_H
#define GLOWPANEL_HEADER_H

#include <stdint.h>

#include "record.h"
#include "wiring.h"

void header_init(struct wiring *wiring);
void header_advance(uint64_t ns);
void header_gpio_write(uint64_t ns, unsigned int offset, uint32_t value);
void header_spi_mode(uint64_t ns, unsigned int bus, uint32_t mode);
void header_spi_transfer(uint64_t ns, unsigned int bus, const void *payload, size_t size);
void header_pwm(uint64_t ns, unsigned int channel, unsigned int permille);

#endif
