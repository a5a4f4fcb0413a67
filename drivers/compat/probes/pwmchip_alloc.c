// SPDX-License-Identifier: GPL-2.0-only
#include <linux/pwm.h>

void *probe = devm_pwmchip_alloc;
