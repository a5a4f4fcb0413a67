// SPDX-License-Identifier: GPL-2.0-only
/*
 * glowpanel doctor: why a graphic tube's hardware engine cannot run. The driver gives the cause as
 * a word, in its attribute fallback_cause or last_refusal, and this adds what to do about it.
 */
#include "setup/internal.h"
#include "mn14440a/fault.h"

#define DRIVER		"/sys/bus/platform/drivers/mn14440a"
#define PIO_MODULE	"mn14440a-pio"
#define UPDATE_EEPROM	"The PIO needs the EEPROM of 2024-11-27 or later.\n" \
			"Run \"sudo rpi-eeprom-update -a\", and reboot."

static const char *const remedies[MN14440A_REFUSALS] = {
	[MN14440A_REFUSE_FAKE_KMS] =
		"In config.txt, change dtoverlay=vc4-fkms-v3d to vc4-kms-v3d, and reboot.",
	[MN14440A_REFUSE_SMI_IN_USE] =
		"Remove the overlays smi, smi-dev and smi-nand from config.txt, and reboot.",
	[MN14440A_REFUSE_NO_SMI] =
		"A Pi 5 has none: take engine= off the overlay's line. On another Pi, boot with\n"
		"Raspberry Pi's own device tree.",
	[MN14440A_REFUSE_NO_DMA] =
		"Remove an overlay that uses DMA, such as a sound card's, and reboot.",
	[MN14440A_REFUSE_PINS] =
		"Wire it as its overlay does without _pin parameters: BK to GPIO 8, the data\n"
		"inputs to 9 and up, CLK to 22, LAT to 23, and any GCP to 17.",
	[MN14440A_REFUSE_SELF_TEST] =
		"Look for a short or a heavy load on the pins. If it also fails with nothing wired,\n"
		"this board's hardware is not as the driver expects: please report the line above.",
	[MN14440A_REFUSE_PIO_IN_USE] =
		"The scan needs all of the PIO's memory. Remove overlays such as pwm-pio and\n"
		"ws2812-pio or a second tube's, stop any program that has /dev/pio0\n"
		"open, and reboot.",
	[MN14440A_REFUSE_EEPROM] = UPDATE_EEPROM,
	[MN14440A_REFUSE_FIRMWARE] = UPDATE_EEPROM,
	[MN14440A_REFUSE_NO_PIO] = "Take engine= off the overlay's line, and reboot.",
};

static enum mn14440a_refusal refusal_named(const char *word)
{
	for (int refusal = 0; word && refusal < MN14440A_REFUSALS; refusal++)
		if (!strcmp(word, mn14440a_refusals[refusal].word))
			return refusal;
	return MN14440A_NO_REFUSAL;
}

static const char *remedy_for(const struct display *display, enum mn14440a_refusal refusal)
{
	return remedies[refusal] ?: kernel_complaints(base_name(display->device));
}

static const struct node *pio_node(void)
{
	const struct node *node = running_tree();

	while (node && !node_compatible(node, "raspberrypi,rp1-pio"))
		node = node_after(node);
	return node;
}

/* "smi", "pio", "cpu" or "spi", as the driver would choose before trying it. NULL for text. */
const char *wanted_engine(const struct display *display)
{
	const char *asked = node_string(display->node, "noritake,engine");
	bool rp1 = node_compatible(node_reference(display->node, "bk-gpios", 0),
				   "raspberrypi,rp1-gpio");

	if (!display->model->tube)
		return NULL;
	if (display_on_spi(display))
		return "spi";
	if (asked && strcmp(asked, "auto"))
		return asked;
	return rp1 ? "pio" : asked ? "smi" : "cpu";
}

/* The driver's attribute is "DEVICE ENGINE WORD SENTENCE". @finding gets that as a sentence. */
static enum mn14440a_refusal last_refusal(const struct display *display, const char **finding)
{
	char *rest = read_text(DRIVER, "last_refusal");
	const char *device = strsep(&rest, " "), *engine = strsep(&rest, " ");
	const char *word = strsep(&rest, " ");

	if (!rest || strcmp(device, base_name(display->device)))
		return MN14440A_NO_REFUSAL;
	*finding = text("engine %s cannot run: %s", engine, rest);
	return refusal_named(word);
}

static bool pio_is_left_out(const struct display *display, const char *engine)
{
	return !strcmp(engine, "pio") && module_installed(display->model->module) &&
	       !module_installed(PIO_MODULE);
}

static void report_no_pio_module(const struct display *display)
{
	if (!exists("/sys/bus/platform/drivers/rp1-pio"))
		problem(display->name, "this kernel has no rp1-pio driver, which a Pi 5 needs",
			"Only Raspberry Pi's kernels have it, since November 2024.\n"
			"Run \"sudo apt full-upgrade\", and reboot.");
	else
		problem(display->name,
			"the build left out " PIO_MODULE ", as it does not fit rp1-pio",
			"This kernel has changed that driver's interface. Update glowpanel, with\n"
			"\"git pull && sudo make install\". If that prints the compiler's errors,\n"
			"please report them, and meanwhile boot the kernel that you had before.");
}

static bool check_pio(const struct display *display)
{
	const struct node *node = pio_node();

	if (!node)
		return true;
	if (!check_module(display, PIO_MODULE))
		return false;
	if (device_bound(node_device(node)))
		return true;
	problem(display->name, "the driver is waiting for the kernel's driver rp1-pio",
		UPDATE_EEPROM);
	return false;
}

/* For a device without a driver. False once a reason has been reported. */
bool check_stopped_engine(const struct display *display)
{
	const char *engine = wanted_engine(display), *finding = NULL;
	enum mn14440a_refusal refusal;

	if (!engine)
		return true;
	refusal = last_refusal(display, &finding);
	if (refusal ? refusal == MN14440A_REFUSE_NO_MODULE : pio_is_left_out(display, engine)) {
		report_no_pio_module(display);
		return false;
	}
	if (refusal) {
		problem(display->name, finding, remedy_for(display, refusal));
		return false;
	}
	return strcmp(engine, "pio") || check_pio(display);
}

void check_running_engine(const struct display *display)
{
	const char *cause = read_text(display->device, "fallback");
	const char *word = read_text(display->device, "fallback_cause");

	remark(display->name, text("its engine is %s", engine_summary(display)));
	if (cause && *cause)
		problem(display->name,
			text("the scan takes most of a CPU, since hardware cannot run it: %s",
			     cause),
			remedy_for(display, refusal_named(word)));
}
