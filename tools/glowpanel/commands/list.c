// SPDX-License-Identifier: GPL-2.0-only
/*
 * glowpanel list: each display, its wiring, its nodes and its scan health.
 */
#include "commands/commands.h"

#define WATCH_MS	200

static const struct flag flags[] = { DISPLAY_FLAG, { } };

static void row(const char *name, const char *value)
{
	char *rest = printable(value);

	for (; rest; name = "")
		printf("  %-11s %s\n", name, strsep(&rest, "\n"));
}

static void wire_row(const char *name, int gpio)
{
	if (gpio >= 0)
		row(name, gpio_name(gpio));
}

static void list_wiring(const struct display *display)
{
	for (const struct link *link = display_links(display); link->wire.name; link++)
		wire_row(link->wire.name, link->gpio);
	for (const struct property *prop = display->node->properties; prop; prop = prop->next)
		if (is_supply(prop))
			wire_row(text("%.*s", (int)strcspn(prop->name, "-"), prop->name),
				 supply_gpio(node_reference(display->node, prop->name, 0)));
}

static void list_graphic(const struct display *display)
{
	const char *link = text("/dev/fb-%s", display->model->name), *target = realpath(link, NULL);
	struct scan_health health = watch_scan(display, WATCH_MS);
	struct finding overlong = overlong_slot(display), fault = last_fault(display);
	struct finding dimmed = dimming(display);
	const char *state = display_state(display);

	row("picture", display->framebuffer);
	if (target && !strcmp(target, display->framebuffer))
		row("", link);
	row("engine", engine_summary(display));
	if (wiring_result(display))
		row("wiring test", wiring_result(display));
	if (state)
		row("state", state);
	if (dimmed.what)
		row("", dimmed.what);
	if (fault.what)
		row("last fault", fault.what);
	row("scan", text("%lld frames/s, %.1f %% of slots late now, %lld late in all",
			 health.rate_hz, health.late_percent, health.late_total));
	if (overlong.what)
		row("warning", text("%s.\n%s", overlong.what, overlong.remedy));
}

static void list_text(const struct display *display)
{
	size_t icons = g_strv_length(display->icons);

	row("text", text("%s/message, %lld characters", display->light,
			 read_number(display->light, "num_chars")));
	if (read_number(display->light, "lcd") == 1)
		row("", "/dev/lcd");
	if (icons)
		row("LEDs", text("%s::*, %zu in all", display->light, icons));
}

static int run(char **words)
{
	struct display *display = find_displays(option('d'));

	(void)words;
	if (!display) {
		puts("No displays. \"glowpanel doctor\" can say why.");
		return 1;
	}
	for (; display; display = display->next) {
		printf("%s: %s on %s", printable(display->name), display->model->title,
		       display_on_spi(display) ? "SPI" : "GPIO");
		puts(display->device ? text(" (%s)", base_name(display->device)) : "");
		list_wiring(display);
		if (!display->light) {
			row("driver", "not running; \"glowpanel doctor\" can say why");
			continue;
		}
		row("brightness", text("%s/brightness, %lld of %lld", display->light,
				       read_number(display->light, "brightness"),
				       read_number(display->light, "max_brightness")));
		if (display->framebuffer)
			list_graphic(display);
		else
			list_text(display);
	}
	return 0;
}

const struct command list_command = {
	"list", NULL, "each display, its wiring, its nodes and its scan health", flags, run
};
