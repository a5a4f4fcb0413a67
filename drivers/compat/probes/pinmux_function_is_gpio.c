// SPDX-License-Identifier: GPL-2.0-only
#include <linux/pinctrl/pinmux.h>

const struct pinmux_ops probe = { .function_is_gpio = NULL };
