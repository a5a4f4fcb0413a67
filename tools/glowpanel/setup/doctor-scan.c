// SPDX-License-Identifier: GPL-2.0-only
/*
 * glowpanel doctor: does a running graphic tube's scan keep its time?
 */
#include "setup/internal.h"

#define WATCH_MS		500
#define LATE_PERCENT_LIMIT	1.0

static void check_core_clock(const struct display *display)
{
	long long mhz = read_number(display->device, "wanted_core_mhz");

	if (mhz <= 0)
		return;
	if (!strcmp(display_engine(display), "spi"))
		problem(display->name, "SPI is too fast for the tube while the CPU is busy",
			text("Add this line to config.txt, and reboot: core_freq=%lld", mhz));
	/* The CPU's scan is only a little uneven, and its driver cannot tell if that is mended. */
	else if (!config_setting("core_freq"))
		remark(display->name,
		       text("each change of the core clock makes a slot uneven; %s%lld",
			    "add this line to config.txt: core_freq=", mhz));
}

static const char *late_remedy(const struct display *display)
{
	const char *engine = display_engine(display);

	if (!strcmp(engine, "spi"))
		return text("Take busy devices off its bus, or let hardware scan, with\n"
			    "dtoverlay=%s,lanes=1.", display->model->name);
	if (!strcmp(engine, "cpu"))
		return text("Keep other interrupts off the scan's CPU, or let hardware scan, with\n"
			    "dtoverlay=%s.", display->model->name);
	return text("The scan's DMA is kept waiting. Stop other heavy users of DMA, and see:\n"
		    "dmesg | grep %s", display->model->module);
}

void check_scan(const struct display *display)
{
	struct scan_health health = watch_scan(display, WATCH_MS);
	struct finding overlong = overlong_slot(display), dimmed = dimming(display);

	if (overlong.what)
		problem(display->name, overlong.what, overlong.remedy);
	if (dimmed.what)
		problem(display->name, dimmed.what, dimmed.remedy);
	check_core_clock(display);
	if (health.late_percent > LATE_PERCENT_LIMIT)
		problem(display->name,
			text("%.1f %% of slots are late, and so stay dark", health.late_percent),
			late_remedy(display));
}
