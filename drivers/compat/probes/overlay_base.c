// SPDX-License-Identifier: GPL-2.0-only
#include <linux/of.h>

int probe(void)
{
	return of_overlay_fdt_apply(NULL, 0, NULL, NULL);
}
