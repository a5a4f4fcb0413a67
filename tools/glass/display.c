// SPDX-License-Identifier: GPL-2.0-only
/* A display's wires and its time: hands each edge to the model, in order. */
#include <string.h>

#include "model.h"

static bool valid_wire(const struct display *d, int wire)
{
	return wire >= 0 && wire < d->model->num_wires && d->model->wires[wire].name;
}

int display_wire(const struct display *d, const char *name)
{
	for (int wire = 0; wire < d->model->num_wires; wire++)
		if (valid_wire(d, wire) && !strcasecmp(name, d->model->wires[wire].name))
			return wire;
	return -1;
}

const char *display_wire_name(const struct display *d, int wire)
{
	return valid_wire(d, wire) ? d->model->wires[wire].name : NULL;
}

bool display_wire_required(const struct display *d, int wire)
{
	return valid_wire(d, wire) && d->model->wires[wire].required;
}

void display_connect(struct display *d, int wire, bool high)
{
	if (!valid_wire(d, wire))
		return;
	d->connected |= BIT(wire);
	d->levels = (d->levels & ~BIT(wire)) | high << wire;
}

static void deliver(struct display *d, int wire, bool high)
{
	d->model->edge(d, wire, high);
	d->levels ^= BIT(wire);
	d->edge_at[wire][high] = d->now;
	d->edges[wire]++;
}

/* Hands the edges of this instant to the model, in the order that struct wire describes. */
void display_settle(struct display *d)
{
	unsigned int rises = d->waiting & ~d->levels, falls = d->waiting & d->levels;

	d->waiting = 0;
	for (; rises; rises &= rises - 1)
		deliver(d, __builtin_ctz(rises), true);
	while (falls) {
		int wire = 31 - __builtin_clz(falls);

		deliver(d, wire, false);
		falls ^= BIT(wire);
	}
}

void display_change(struct display *d, uint64_t ns, int wire, bool high)
{
	if (!valid_wire(d, wire) || high == ((d->levels ^ d->waiting) >> wire & 1))
		return;

	/* A pulse of no width is still a pulse. */
	if (ns > d->now || d->waiting & BIT(wire))
		display_settle(d);
	d->now = most(d->now, ns);
	d->waiting |= BIT(wire);
}

int display_output(struct display *d, unsigned int number)
{
	display_settle(d);
	return d->model->output ? d->model->output(d, number) : -1;
}

void display_advance(struct display *d, uint64_t ns)
{
	display_settle(d);
	d->now = most(d->now, ns);
	if (d->model->advance)
		d->model->advance(d);
}

void display_duty(struct display *d, uint64_t ns, unsigned int permille)
{
	display_advance(d, ns);
	d->duty = least(permille, 1000);
}

unsigned int pwm_duty(const struct display *d, int wire)
{
	return level(d, wire) ? d->duty : 0;
}

void display_finish(struct display *d, uint64_t ns)
{
	display_advance(d, ns);
	if (d->model->finish)
		d->model->finish(d);
}

void display_look(struct display *d, struct face *face)
{
	display_advance(d, d->now);
	memset(face, 0, sizeof(*face));
	face->name = d->name;
	d->model->look(d, face);
}
