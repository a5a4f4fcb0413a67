// SPDX-License-Identifier: GPL-2.0-only
/*
 * glowpanel doctor: does a running MN14440A's scan keep its time?
 */
#include <string.h>

#include "display/health.h"
#include "doctor/config-txt.h"
#include "doctor/log.h"
#include "doctor/report.h"
#include "doctor/scan.h"

#define WATCH_MS		500
#define LATE_PERCENT_LIMIT	1.0
#define CLOCK_ADVICE		"; add this line to config.txt: "

/* The driver knows the board's rates, and logs "TROUBLE; add this line to config.txt: LINE". */
static void check_core_clock(const struct display *display, char **log)
{
	const char *told = "";

	for (; log && *log; log++) {
		const char *advice = strstr(*log, CLOCK_ADVICE), *trouble;

		if (!advice || strstr(told, text("%s\n", advice)))
			continue;
		told = text("%s%s\n", told, advice);
		trouble = strstr(*log, ": ") + strlen(": ");
		/* The CPU's scan is only a little uneven, and cannot tell if it is held. */
		if (!strcmp(display_engine(display), "cpu")) {
			if (!config_setting("core_freq"))
				remark(display->name, text("the driver says: %s", trouble));
			continue;
		}
		problem(display->name,
			text("the driver says: %.*s", (int)(advice - trouble), trouble),
			text("Add this line to config.txt, and reboot: %s",
			     advice + strlen(CLOCK_ADVICE)));
	}
}

static const char *late_remedy(const char *engine, bool log_read)
{
	if (!strcmp(engine, "spi"))
		return text("Take busy devices off its bus, or rewire for dtoverlay=mn14440a.%s",
			    log_read ? "" :
			    "\nRun this with sudo to see whether the core clock is the cause.");
	if (!strcmp(engine, "cpu"))
		return "Keep other interrupts off the scan's CPU, or let hardware scan, with\n"
		       "dtoverlay=mn14440a.";
	return "The scan's DMA is kept waiting. Stop other heavy users of DMA, and see:\n"
	       "dmesg | grep mn14440a";
}

void check_scan(const struct display *display)
{
	struct scan_health health = watch_scan(display, WATCH_MS);
	char **log = kernel_messages(base_name(display->device));
	struct finding overlong = overlong_slot(display);

	if (overlong.what)
		problem(display->name, overlong.what, overlong.remedy);
	check_core_clock(display, log);
	if (health.late_percent > LATE_PERCENT_LIMIT)
		problem(display->name,
			text("%.1f %% of slots are late, and so stay dark", health.late_percent),
			late_remedy(display_engine(display), log));
}
