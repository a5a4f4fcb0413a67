// SPDX-License-Identifier: GPL-2.0-only
#include <ctype.h>
#include <stdarg.h>
#include <string.h>

#include "wiring.h"

/* The signals of one scope, or of all if @scope is NULL. */
struct source {
	struct capture *capture;
	const struct vcd *vcd;
	const char *scope;
};

bool capture_fail(struct capture *capture, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsnprintf(capture->error, sizeof(capture->error), format, args);
	va_end(args);
	return false;
}

/* Case does not matter, and Saleae writes "Channel 0" as "Channel_0". */
static bool same_name(const char *name, const char *text, size_t length)
{
	if (strlen(name) != length)
		return false;
	for (size_t i = 0; i < length; i++) {
		unsigned char a = name[i], b = text[i];

		if (tolower(a == ' ' ? '_' : a) != tolower(b == ' ' ? '_' : b))
			return false;
	}
	return true;
}

/* A scope is named after its display's overlay, and a second one of a kind has a suffix. */
static const char *kind_of(const char *name)
{
	for (unsigned int i = 0; display_kind(i); i++)
		if (same_name(display_kind(i), name, strcspn(name, "_")))
			return display_kind(i);
	return NULL;
}

static bool in_source(const struct source *source, const struct vcd_signal *signal)
{
	return signal->one_bit && (!source->scope || !strcmp(signal->scope, source->scope));
}

/* The first signal of that name's code; -1 if there is none, and -2 if there are several. */
static long find(const struct source *source, const char *name, size_t length)
{
	const struct vcd_signal *signals = source->vcd->signals;
	long found = -1, first = 0;

	for (size_t i = 0; i < source->vcd->num_signals; i++) {
		if (strcmp(signals[i].code, signals[first].code))
			first = i;
		if (!in_source(source, &signals[i]) || !same_name(signals[i].name, name, length))
			continue;
		if (found >= 0 && found != first)
			return -2;
		found = first;
	}
	return found;
}

/* The signal for a pin. A map can be written either way round. */
static long find_pin(const struct source *source, const char *pin)
{
	const struct capture *capture = source->capture;

	for (int reversed = 0; reversed < 2; reversed++) {
		for (int i = 0; i < capture->num_maps; i++) {
			const char *left = capture->maps[i], *right = strchr(left, '=') + 1;
			size_t length = right - left - 1;

			if (!reversed && same_name(pin, right, strlen(right)) &&
			    find(source, left, length) != -1)
				return find(source, left, length);
			if (reversed && same_name(pin, left, length) &&
			    find(source, left, length) == -1)
				return find(source, right, strlen(right));
		}
	}
	return find(source, pin, strlen(pin));
}

static bool fail_listing(const struct source *source, const char *problem, const char *subject)
{
	const struct vcd *vcd = source->vcd;
	char names[200] = "";
	size_t length = 0;

	for (size_t i = 0; i < vcd->num_signals && length < sizeof(names); i++)
		if (in_source(source, &vcd->signals[i]))
			length += snprintf(names + length, sizeof(names) - length, "%s%s",
					   length ? ", " : "", vcd->signals[i].name);
	return capture_fail(source->capture, "%s %s; the capture's wires are: %s", problem, subject,
			    length ? names : "none");
}

static bool map_fits(const struct source *source, const struct display *d, const char *map)
{
	const char *right = strchr(map, '=') + 1;
	size_t length = right - map - 1;

	for (int wire = 0; wire < MAX_WIRES; wire++) {
		const char *pin = display_wire_name(d, wire);

		if (!pin)
			continue;
		if ((same_name(pin, right, strlen(right)) && find(source, map, length) != -1) ||
		    (same_name(pin, map, length) && find(source, right, strlen(right)) != -1))
			return true;
	}
	return false;
}

static bool link_pins(const struct source *source, struct display *d, struct wiring *wiring)
{
	struct capture *capture = source->capture;

	for (int i = 0; i < capture->num_maps; i++)
		if (!map_fits(source, d, capture->maps[i]))
			return fail_listing(source, "no such wire, or no such pin, in --map",
					    capture->maps[i]);

	for (int wire = 0; wire < MAX_WIRES; wire++) {
		const char *pin = display_wire_name(d, wire);
		long signal = pin ? find_pin(source, pin) : -1;

		if (!pin)
			continue;
		if (signal == -1 && (!strcmp(pin, "SI2") || !strcmp(pin, "SI3"))) {
			fprintf(capture->notes, "glass: %s is taken to be tied to SI1\n", pin);
			signal = find_pin(source, "SI1");
		}
		if (signal == -2)
			return fail_listing(source, "several wires have the name for pin", pin);
		if (signal == -1 && display_wire_required(d, wire))
			return fail_listing(source, "use --map WIRE=PIN to name the wire on pin",
					    pin);
		if (signal >= 0)
			wiring->links[wiring->num_links++] = (struct link){ d, wire, signal };
	}
	return true;
}

static bool add_display(const struct source *source, const char *kind, struct wiring *wiring)
{
	struct capture *capture = source->capture;
	struct display_options options = capture->options;
	struct display *d;

	if (capture->num_displays == MAX_DISPLAYS)
		return capture_fail(capture, "more than %d displays; choose one with --display",
				    MAX_DISPLAYS);
	if (capture->num_displays && options.bytes)
		return capture_fail(capture, "--bytes needs one --display of those in the file");

	options.name = source->scope;
	d = display_new(kind, &options);
	if (!d)
		return capture_fail(capture, "a %s cannot have those digits or that ROM", kind);
	capture->displays[capture->num_displays++] = d;
	return link_pins(source, d, wiring);
}

static bool has_display(const struct capture *capture, const char *scope)
{
	for (int i = 0; i < capture->num_displays; i++)
		if (!strncmp(capture->displays[i]->name, scope, MAX_NAME - 1))
			return true;
	return false;
}

/* An analyser knows nothing of scopes, but the names of the pins can tell. */
static const char *guess_kind(const struct source *source)
{
	if (find_pin(source, "SIG") != -1)
		return "mn12864k";
	if (find_pin(source, "LAT") != -1)
		return "mn14440a";
	if (find_pin(source, "CLOCK") != -1 && find_pin(source, "CS") == -1)
		return "mm5450";
	return NULL;
}

bool wire_up(struct capture *capture, const struct vcd *vcd, struct wiring *wiring)
{
	struct source source = { capture, vcd };
	const char *wanted = capture->display, *kind;
	bool scoped = false;

	for (unsigned int k = 0; (kind = display_kind(k)); k++) {
		for (size_t i = 0; i < vcd->num_signals; i++) {
			source.scope = vcd->signals[i].scope;
			if (kind_of(source.scope) != kind || has_display(capture, source.scope))
				continue;
			scoped = true;
			if ((!wanted || !strcasecmp(wanted, source.scope)) &&
			    !add_display(&source, kind, wiring))
				return false;
		}
	}
	if (capture->num_displays)
		return true;

	source.scope = NULL;
	kind = wanted ? kind_of(wanted) : guess_kind(&source);
	if (wanted && !kind)
		return capture_fail(capture, "'%s' is not a display: use %s", wanted,
				    display_kinds());
	if (scoped)
		return capture_fail(capture, "the capture is of other displays than %s", wanted);
	if (!kind)
		return fail_listing(&source, "say which display this is with --display",
				    display_kinds());
	return add_display(&source, kind, wiring);
}
