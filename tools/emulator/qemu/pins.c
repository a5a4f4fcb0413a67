// SPDX-License-Identifier: GPL-2.0-only
/*
 * The header's pins, and the only place where they are recorded. A pin follows whatever its
 * function selects, so an overlay that forgets the pin mux leaves its display dark. A pin that
 * nothing drives keeps its level, which hides no fault behind a pull-up.
 */

#include "board.h"

#define PULLED_UP	0x1ffU
/* No datasheet gives the delay of a display's outputs, so here they are very slow. */
#define OUTPUT_DELAY_PS	(50000 * PS_PER_NS)

/* Each member has a bit for each pin. */
static struct source {
	uint32_t selected, outputs, levels;
} sources[PIN_SOURCES];

static uint32_t driven, levels = PULLED_UP;

/* The pins that displays drive. Until the analyser has said, that may be any. */
static struct {
	uint32_t pins, levels;
	int64_t due_ps;		/* when they next change; 0 if they will not */
} sensed = { UINT32_MAX };

static struct {
	uint32_t pins;
	unsigned int permille, recorded;
} pwm[] = { { BIT(12) | BIT(18) }, { BIT(13) | BIT(19) } };

static void record_levels(void)
{
	uint32_t now_driven = 0, now = 0;

	for (const struct source *source = sources; source < sources + PIN_SOURCES; source++) {
		now_driven |= source->selected & source->outputs;
		now |= source->selected & source->outputs & source->levels;
	}
	now |= levels & ~now_driven;

	if (now_driven != driven)
		link_record(RECORD_DRIVEN, 0, now_driven);
	if (now_driven != driven || now != levels)
		link_record(RECORD_LEVELS, 0, now);
	if (now != levels)
		sensed.due_ps = now_ps + OUTPUT_DELAY_PS;
	driven = now_driven;
	levels = now;
}

static void record_duties(void)
{
	for (size_t i = 0; i < ARRAY_SIZE(pwm); i++) {
		if (!(sources[PIN_PWM].selected & pwm[i].pins) ||
		    pwm[i].permille == pwm[i].recorded)
			continue;
		pwm[i].recorded = pwm[i].permille;
		link_record(RECORD_PWM, i, pwm[i].permille);
	}
}

void pins_select(unsigned int pin, enum pin_source source)
{
	for (int i = 0; i < PIN_SOURCES; i++)
		sources[i].selected = deposit32(sources[i].selected, pin, 1, i == (int)source);
	record_levels();
	record_duties();
}

void pins_set_outputs(enum pin_source source, uint32_t mask, uint32_t outputs)
{
	sources[source].outputs = (sources[source].outputs & ~mask) | (outputs & mask);
	record_levels();
}

void pins_drive(enum pin_source source, uint32_t mask, uint32_t high)
{
	uint32_t changed = (sources[source].levels ^ high) & mask;

	sources[source].levels ^= changed;
	if (changed)
		record_levels();
}

/* The analyser is told of a PWM's duty, and not of its edges. */
void pins_set_duty(unsigned int channel, unsigned int permille)
{
	pwm[channel].permille = permille;
	record_duties();
}

uint32_t pins_levels(void)
{
	return levels;
}

/* As the CPU reads them: with what the displays' outputs have settled to. */
uint32_t pins_read(void)
{
	if (sensed.pins == UINT32_MAX ||
	    (sensed.pins && sensed.due_ps && now_ps >= sensed.due_ps)) {
		link_sense(&sensed.pins, &sensed.levels);
		sensed.due_ps = 0;
	}
	return (levels & (driven | ~sensed.pins)) | (sensed.levels & ~driven);
}
