/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The kernel has no call that tells whether a mutex is wanted. Both kinds of
 * mutex mark that in bit 0 of their owner.
 */
#ifndef GLOWPANEL_COMPAT_MUTEX_H
#define GLOWPANEL_COMPAT_MUTEX_H

#include <linux/mutex.h>

static inline bool mutex_has_waiters(struct mutex *lock)
{
#ifdef CONFIG_PREEMPT_RT
	return (unsigned long)READ_ONCE(lock->rtmutex.owner) & 1;
#else
	return atomic_long_read(&lock->owner) & 1;
#endif
}

#endif
