// SPDX-License-Identifier: GPL-2.0-only
/*
 * The kernel's figures for the temperature, the CPU, the memory and a disk.
 */
#include <inttypes.h>
#include <math.h>
#include <sys/statvfs.h>

#include "machine/machine.h"

/* The CPU's load is taken over at least this long. */
#define SAMPLE_US	100000

/* @path holds thousandths of a degree, as in thermal and hwmon. */
const char *read_sensor(const char *path, int *milli)
{
	FILE *file = fopen(path, "re");
	const char *fault = NULL;
	char after;

	if (!file)
		return g_strerror(errno);
	if (fscanf(file, "%7d %c", milli, &after) != 1)
		fault = ferror(file) ? g_strerror(errno) : "It is not in thousandths of a degree";
	fclose(file);
	return fault;
}

struct ticks {
	uint64_t busy, idle;
	int64_t at_us;
};

/* Time in which a CPU waits for a disk is idle. */
static const char *read_ticks(struct ticks *ticks)
{
	enum { USER, NICE, SYSTEM, IDLE, IOWAIT, IRQ, SOFTIRQ, STEAL, FIELDS };
	FILE *file = fopen("/proc/stat", "re");
	uint64_t count;

	if (!file)
		return g_strerror(errno);
	*ticks = (struct ticks){ .at_us = g_get_monotonic_time() };
	for (int i = 0; i < FIELDS && fscanf(file, "%*[cpu ]%" SCNu64, &count) == 1; i++)
		*(i == IDLE || i == IOWAIT ? &ticks->idle : &ticks->busy) += count;
	fclose(file);
	return NULL;
}

/* Of all the CPUs, since the last call */
const char *read_cpu(double *share)
{
	static struct ticks last;
	const char *fault = last.at_us ? NULL : read_ticks(&last);
	struct ticks now;
	int64_t busy, idle;

	g_usleep(max(last.at_us + SAMPLE_US - g_get_monotonic_time(), 0));
	fault = fault ?: read_ticks(&now);
	if (fault)
		return fault;
	/* The kernel's count of waiting for disks can go back. */
	busy = now.busy - last.busy;
	idle = max((int64_t)(now.idle - last.idle), 0);
	*share = (double)busy / max(busy + idle, 1);
	last = now;
	return NULL;
}

/* What is not available to a new program. The cache is available. */
const char *read_memory(double *share)
{
	FILE *file = fopen("/proc/meminfo", "re");
	unsigned long total, available;
	int found;

	if (!file)
		return g_strerror(errno);
	found = fscanf(file, "MemTotal: %lu kB MemFree: %*u kB MemAvailable: %lu", &total,
		       &available);
	fclose(file);
	if (found != 2 || available > total)
		return "/proc/meminfo has another form";
	*share = 1 - (double)available / total;
	return NULL;
}

/* As df has it, which leaves out the room that is kept for root */
const char *read_disk(const char *path, double *share)
{
	struct statvfs disk;
	double used;

	if (statvfs(path, &disk))
		return g_strerror(errno);
	used = disk.f_blocks - disk.f_bfree;
	if (!(used + disk.f_bavail))
		return "It is not on a disk";
	*share = ceil(100 * used / (used + disk.f_bavail)) / 100;
	return NULL;
}
