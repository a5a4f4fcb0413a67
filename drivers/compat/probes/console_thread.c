// SPDX-License-Identifier: GPL-2.0-only
#include <linux/console.h>

size_t probe = offsetof(struct console, kthread);
