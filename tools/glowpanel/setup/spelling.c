// SPDX-License-Identifier: GPL-2.0-only
/*
 * What a misspelt name was meant to be.
 */
#include <strings.h>

#include "setup/internal.h"

#define SHORT_NAME	5

/* How many letters must be added, dropped, changed or swapped. Case does not count. */
static size_t edit_distance(const char *a, const char *b)
{
	size_t rows = strlen(a) + 1, columns = strlen(b) + 1;
	size_t (*cost)[columns] = allocate(rows, sizeof(*cost));

	for (size_t i = 0; i < rows; i++) {
		for (size_t j = 0; j < columns; j++) {
			size_t best = i + j;

			if (i && j) {
				best = cost[i - 1][j - 1] + !!strncasecmp(a + i - 1, b + j - 1, 1);
				best = MIN(best, MIN(cost[i - 1][j], cost[i][j - 1]) + 1);
			}
			if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
				best = MIN(best, cost[i - 2][j - 2] + 1);
			cost[i][j] = best;
		}
	}
	return cost[rows - 1][columns - 1];
}

const char *nearest(const char *name, char **known)
{
	size_t least = strlen(name) <= SHORT_NAME ? 2 : 3;
	const char *best = NULL;

	for (; *known; known++) {
		size_t distance = edit_distance(name, *known);

		if (distance < least) {
			least = distance;
			best = *known;
		}
	}
	return best;
}
