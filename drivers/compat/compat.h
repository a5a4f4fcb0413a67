/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The drivers are written against the newest kernel. This directory supplies
 * what older ones lack, as found by compiling each file in probes/.
 */
#ifndef GLOWPANEL_COMPAT_H
#define GLOWPANEL_COMPAT_H

#include <linux/hrtimer.h>
#include <linux/pwm.h>

#include "features.h"

#ifndef HAVE_HRTIMER_SETUP
static inline void hrtimer_setup(struct hrtimer *timer,
				 enum hrtimer_restart (*function)(struct hrtimer *),
				 clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}
#endif

#ifndef HAVE_PWM_APPLY_MIGHT_SLEEP
#define pwm_apply_might_sleep pwm_apply_state
#endif

#endif
