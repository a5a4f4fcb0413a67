/* SPDX-License-Identifier: GPL-2.0-only */
/* hex_to_bin() has moved out of kernel.h. */
#ifndef GLOWPANEL_COMPAT_HEX_H
#define GLOWPANEL_COMPAT_HEX_H

#include "features.h"

#ifdef HAVE_HEX_HEADER
#include <linux/hex.h>
#else
#include <linux/kernel.h>
#endif

#endif
