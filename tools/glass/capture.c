// SPDX-License-Identifier: GPL-2.0-only
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "wiring.h"

/* Changes read before the models are made, to find the sampling step in them. */
#define LOOK_AHEAD	4096
/* Fewer different times than this could lie on a grid by chance. */
#define MIN_TIMES	32

struct player {
	struct capture *capture;
	struct vcd vcd;
	struct wiring wiring;
	struct vcd_change ahead[LOOK_AHEAD];
	int num_ahead;
	bool running;
};

/* Saleae's export states no rate, and is known only by its scope. */
static bool from_saleae(const struct vcd *vcd)
{
	return !strcmp(vcd->signals[0].scope, "top") && vcd->tick_fs <= 1000000;
}

static bool on_grid(const struct player *p, double step_ns)
{
	uint64_t first = NEVER, last = p->vcd.start_ns;
	int times = 0;

	for (int i = 0; i < p->num_ahead; i++) {
		if (p->ahead[i].ns <= last)
			continue;
		last = p->ahead[i].ns;
		first = least(first, last);
		if (fabs(remainder(last - first, step_ns)) > 1)
			return false;
		times++;
	}
	return times >= MIN_TIMES;
}

/* The slowest of the usual rates on whose grid every edge lies; 0 if there is none. */
static double infer_rate(const struct player *p)
{
	static const double mhz[] = {
		1, 2, 2.5, 4, 5, 6.25, 8, 10, 12, 12.5, 16, 20, 24, 25, 40, 50, 100, 125,
	};

	for (int i = 0; i < COUNT(mhz); i++) {
		/* Round times prove little: a generator of waveforms would choose them too. */
		bool round = fmod(1000, mhz[i]) == 0;

		if (on_grid(p, 1000 / mhz[i]))
			return !round || from_saleae(&p->vcd) ? mhz[i] * 1e6 : 0;
	}
	return 0;
}

static uint64_t sampling_step(const struct player *p)
{
	double hz = p->capture->rate_hz ?: p->vcd.rate_hz;
	uint64_t tick_ns = p->vcd.tick_fs / 1000000;

	if (p->capture->rate_hz)
		return ceil(1e9 / hz);

	if (!hz) {
		hz = infer_rate(p);
		if (hz)
			fprintf(p->capture->notes,
				"glass: the edges fit sampling at %g MHz; --sample-rate overrides\n",
				hz / 1e6);
	}
	return most(hz ? ceil(1e9 / hz) : 0, tick_ns);
}

static void warn_if_coarse(const struct capture *capture)
{
	for (int i = 0; i < capture->num_displays; i++) {
		const struct display *d = capture->displays[i];

		if (d->options.sample_ns > d->model->shortest_pulse_ns)
			fprintf(capture->notes,
				"glass: a sampling step of %ju ns can miss %s's pulses of %u ns\n",
				d->options.sample_ns, d->name,
				d->model->shortest_pulse_ns);
	}
}

static void advance_all(struct capture *capture, uint64_t ns)
{
	for (int i = 0; i < capture->num_displays; i++)
		display_advance(capture->displays[i], ns);
}

static bool apply(struct player *p, const struct vcd_change *change)
{
	uint64_t start_ns = p->vcd.start_ns;

	if (!p->running && change->ns > start_ns) {
		p->running = true;
		advance_all(p->capture, start_ns);
	}

	for (int i = 0; i < p->wiring.num_links; i++) {
		struct link *link = &p->wiring.links[i];

		if (link->signal != change->signal || (change->value == 'x' && !link->has_value))
			continue;
		if (change->value == 'x')
			return capture_fail(p->capture, "line %lu: %s is neither 0 nor 1",
					    change->line,
					    display_wire_name(link->display, link->wire));

		if (link->has_value)
			display_change(link->display, most(change->ns, start_ns), link->wire,
				       change->value == '1');
		else
			display_connect(link->display, link->wire, change->value == '1');
		link->has_value = true;
	}
	return true;
}

static bool check_values(struct player *p)
{
	for (int i = 0; i < p->wiring.num_links; i++) {
		const struct link *link = &p->wiring.links[i];

		if (!link->has_value && display_wire_required(link->display, link->wire))
			return capture_fail(p->capture, "line %lu: no value was given for %s",
					    p->vcd.in.line,
					    display_wire_name(link->display, link->wire));
	}
	return true;
}

static bool play(struct player *p, FILE *file)
{
	struct capture *capture = p->capture;
	struct vcd_change change;

	if (vcd_open(&p->vcd, file))
		while (p->num_ahead < LOOK_AHEAD && vcd_next(&p->vcd, &p->ahead[p->num_ahead]))
			p->num_ahead++;
	if (*p->vcd.in.error)
		return capture_fail(capture, "%s", p->vcd.in.error);

	capture->options.sample_ns = sampling_step(p);
	if (!wire_up(capture, &p->vcd, &p->wiring))
		return false;
	warn_if_coarse(capture);

	for (int i = 0; i < p->num_ahead; i++)
		if (!apply(p, &p->ahead[i]))
			return false;
	while (vcd_next(&p->vcd, &change))
		if (!apply(p, &change))
			return false;
	if (*p->vcd.in.error)
		return capture_fail(capture, "%s", p->vcd.in.error);

	if (!p->running)
		advance_all(capture, p->vcd.start_ns);
	for (int i = 0; i < capture->num_displays; i++)
		display_finish(capture->displays[i], p->vcd.ns);
	return check_values(p);
}

bool capture_play(struct capture *capture, FILE *file)
{
	struct player *p = calloc(1, sizeof(*p));
	bool ok;

	if (!p)
		return capture_fail(capture, "out of memory");

	p->capture = capture;
	ok = play(p, file);
	vcd_close(&p->vcd);
	free(p);
	return ok;
}

void capture_free(struct capture *capture)
{
	while (capture->num_displays)
		display_free(capture->displays[--capture->num_displays]);
}
