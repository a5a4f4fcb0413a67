/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GLOWPANEL_COMMON_DELAY_H
#define GLOWPANEL_COMMON_DELAY_H

/* ndelay() can fall short by two ticks of its counter: 19.2 MHz, or 1 MHz on a Pi 1. */
#define NDELAY_SLACK_NS		110
#define NDELAY_SLACK_PI1_NS	2000

#endif
