// SPDX-License-Identifier: GPL-2.0-only
/*
 * What a running graphic tube's driver says about its scan. After an update the older module
 * runs until the next boot, so an attribute may be missing.
 */
#include "setup/internal.h"

#define WIRING_REMEDY \
	"Switch off before you move a wire. Each may be off, or swapped with any other.\n" \
	"\"sudo glowpanel wires\" moves them one at a time."

/* "smi", "pio", "cpu" or "spi" */
const char *display_engine(const struct display *display)
{
	const char *engine = read_text(display->device, "engine");

	if (engine)
		return engine;
	return display_on_spi(display) ? "spi" : "cpu";
}

/* The engine, and how its self-test went if it has one. A failed one is not in use. */
const char *engine_summary(const struct display *display)
{
	const char *engine = display_engine(display);
	const char *result = read_text(display->device, "self_test") ?: "none";

	if (!strcmp(result, "passed"))
		return text("%s, which passed its self-test", engine);
	if (!strcmp(result, "failed"))
		return text("%s, since the hardware failed its self-test", engine);
	return engine;
}

/* "scanning", "idle", "preheating", "blanked" or "fault". NULL if the driver does not say. */
const char *display_state(const struct display *display)
{
	return read_text(display->device, "state");
}

/* "passed" or "failed". NULL if no output is wired. */
const char *wiring_result(const struct display *display)
{
	const char *result = read_text(display->device, "wiring_test") ?: "none";

	return strcmp(result, "none") ? result : NULL;
}

/* The sentence for the fault that last stopped the tube, and a remedy if its word has one */
struct finding last_fault(const struct display *display)
{
	static const struct {
		const char *word;
		const char *remedy;
	} causes[] = {
		{ "taken ", "Stop any other program that uses the SMI or /dev/pio0." },
		{ "starved ",
		  "Find that process with \"ps -eo rtprio,pcpu,comm\", and stop it or give it a\n"
		  "priority below 50." },
		{ "firmware ", "Run \"sudo apt full-upgrade\" and \"sudo rpi-eeprom-update -a\"." },
		{ "supply ", "Check that supply's switch. Until it works, the supply may be on." },
		{ "overrun ", "Fit the monostable on BK. Stop any heavy user of DMA." },
	};
	const char *fault = read_text(display->device, "last_fault");
	struct finding finding = { };

	if (!fault || !strchr(fault, ' '))
		return finding;

	finding.what = strchr(fault, ' ') + 1;
	for (size_t i = 0; i < ARRAY_SIZE(causes); i++)
		if (!strncmp(fault, causes[i].word, strlen(causes[i].word)))
			finding.remedy = causes[i].remedy;
	if (!strncmp(fault, "wiring ", strlen("wiring ")))
		finding.remedy = text("Look at:%s\n" WIRING_REMEDY, suspect_wires(display));
	return finding;
}

static const char *overlong_remedy(const struct display *display)
{
	const char *engine = display_engine(display);

	if (!strcmp(engine, "spi") || !strcmp(engine, "cpu"))
		return text("Firmware or a debugger stopped the CPU. Fit the monostable on BK,\n"
			    "or let hardware scan, with dtoverlay=%s.", display->model->name);
	if (!strcmp(engine, "pio"))
		return "Fit the monostable on BK, and let no other program use /dev/pio0.";
	return "The SMI's DMA was held up. Fit the monostable on BK.";
}

/* If the driver shows less than the owner's brightness, to keep slots short */
struct finding dimming(const struct display *display)
{
	long long limit = read_number(display->device, "brightness_limit");
	long long brightness = read_number(display->light, "brightness");

	if (limit < 1 || limit >= brightness || strcmp(display_state(display) ?: "", "scanning"))
		return (struct finding){ };
	return (struct finding){
		text("it is dimmed from %lld to %lld, since its scan loses time", brightness,
		     limit),
		"That keeps each slot within the datasheet, and ends after a minute without such a\n"
		"loss. If it lasts, stop other heavy users of DMA or of /dev/pio0.",
	};
}

struct finding overlong_slot(const struct display *display)
{
	long long lit_us = read_number(display->device, "longest_lit_us");
	int limit_us = display->model->tube->slot_max_ns / 1000;
	/* With the SMI, the figure assumes that all lost time fell in one lit slot. */
	const char *was = strcmp(display_engine(display), "smi") ? "was" : "may have been";

	if (lit_us <= limit_us)
		return (struct finding){ };
	return (struct finding){
		text("a slot %s lit for %lld us, and more than %d us can harm the tube", was,
		     lit_us, limit_us),
		overlong_remedy(display),
	};
}

struct scan_health watch_scan(const struct display *display, unsigned int ms)
{
	struct scan_health health = { .rate_hz = read_number(display->device, "scan_rate_hz") };
	int64_t start_us = g_get_monotonic_time();
	long long before = read_number(display->device, "late_slots");

	g_usleep(1000 * ms);
	health.late_total = read_number(display->device, "late_slots");
	health.late_recent = health.late_total - before;
	if (health.rate_hz > 0)
		health.late_percent = 100 * health.late_recent /
				      ((g_get_monotonic_time() - start_us) / 1e6 *
				       health.rate_hz * display->model->tube->slots);
	return health;
}
