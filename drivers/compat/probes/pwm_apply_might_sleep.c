// SPDX-License-Identifier: GPL-2.0-only
#include <linux/pwm.h>

void *probe = pwm_apply_might_sleep;
