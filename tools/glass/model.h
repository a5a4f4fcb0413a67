/* SPDX-License-Identifier: GPL-2.0-only */
/* What the models share: wires and their edges, rules, and statistics. */
#ifndef GLASS_MODEL_H
#define GLASS_MODEL_H

#include "display.h"
#include "face.h"

#define US		UINT64_C(1000)
#define MS		(1000 * US)
#define NEVER		UINT64_MAX

#define MAX_NAME	64
#define MAX_WIRES	12
#define MAX_RULES	20
#define MAX_STATS	32
#define FAULTS_KEPT	5

/**
 * struct wire - a pin or a supply
 * @name: the datasheet's, or NULL in a place that this display does not use
 * @required: a capture without it cannot be judged
 * @rest: its level when it is not connected
 *
 * Of the edges at one instant a model sees the rises in the order of its
 * wires, then the falls in reverse. Its wires are listed to make that the
 * harmless order, wherever the datasheet allows two edges to coincide.
 */
struct wire {
	const char *name;
	bool required;
	bool rest;
};

enum rule_class {
	RULE_PLAIN,
	RULE_VITAL,	/* protects the tube, so no test may excuse it */
	RULE_PROMPT,	/* needs a host that is never paused: not judged if untimed */
};

struct rule {
	const char *name;
	enum rule_class class;
};

struct fault {
	uint64_t ns;
	char text[112];
};

struct fault_log {
	unsigned long count;
	struct fault first[FAULTS_KEPT];
};

struct rule_state {
	struct fault_log faults, notes;
	unsigned long since_mark;
	bool expected;
};

struct stats {
	unsigned int count;
	struct {
		const char *key;
		uint64_t value;
	} item[MAX_STATS];
};

/* A command's name, the words after it, and where to answer. */
struct request {
	const char *name;
	int count;
	char **words;
	FILE *out;
};

/* @usage is empty, one word, or one word and "...". A table ends with an empty entry. */
struct command {
	const char *name;
	const char *usage;
	int (*run)(struct display *d, const struct request *r);
};

/* A model's state is a structure of @size bytes that begins with its struct display. */
struct model {
	const char *kind;
	size_t size;
	const struct wire *wires;
	int num_wires;
	const struct rule *rules;
	int num_rules;
	const struct command *commands;
	unsigned int shortest_pulse_ns;
	/* For a model that serves several displays: what is particular to this one */
	const void *variant;

	/* Optional. Returns false if the options do not suit this display. */
	bool (*init)(struct display *d);
	/* Called before the edge is recorded: level() and since() still tell of the past. */
	void (*edge)(struct display *d, int wire, bool high);
	/* Optional, like the next two. */
	void (*advance)(struct display *d);
	void (*finish)(struct display *d);
	int (*output)(struct display *d, unsigned int number);
	void (*mark)(struct display *d);
	void (*stats)(struct display *d, struct stats *stats);
	void (*look)(struct display *d, struct face *face);
};

struct display {
	const struct model *model;
	struct display_options options;
	char name[MAX_NAME];

	uint64_t now;
	/* By how much a measured interval may be wrong: just under one sampling step. */
	uint64_t slack;

	/* A bit per wire. @waiting has the edges at @now that the model has yet to see. */
	unsigned int connected, levels, waiting;
	uint64_t edge_at[MAX_WIRES][2];
	uint64_t edges[MAX_WIRES];
	unsigned int duty;

	struct rule_state rules[MAX_RULES];
};

extern const struct model mn14440a_model, mn12832l_model, mn12864k_model;
extern const struct model futaba_8md_model, futaba_13st_model, mm5450_model;

static inline bool level(const struct display *d, int wire)
{
	return d->levels >> wire & 1;
}

static inline bool connected(const struct display *d, int wire)
{
	return d->connected >> wire & 1;
}

/* Something that never happened is further back than any limit. */
static inline uint64_t since(const struct display *d, uint64_t ns)
{
	return ns == NEVER ? NEVER : d->now - ns;
}

static inline uint64_t since_rise(const struct display *d, int wire)
{
	return since(d, d->edge_at[wire][1]);
}

static inline uint64_t since_fall(const struct display *d, int wire)
{
	return since(d, d->edge_at[wire][0]);
}

static inline uint64_t least(uint64_t a, uint64_t b)
{
	return a < b ? a : b;
}

static inline uint64_t most(uint64_t a, uint64_t b)
{
	return a > b ? a : b;
}

static inline uint64_t since_edge(const struct display *d, int wire)
{
	return least(since_rise(d, wire), since_fall(d, wire));
}

static inline bool too_short(const struct display *d, uint64_t ns, uint64_t limit)
{
	return ns < limit && limit - ns > d->slack;
}

static inline bool too_long(const struct display *d, uint64_t ns, uint64_t limit)
{
	return ns > limit && ns - limit > d->slack;
}

/* display.c */
void display_settle(struct display *d);
void display_look(struct display *d, struct face *face);
unsigned int pwm_duty(const struct display *d, int wire);

/* rules.c */
void fault(struct display *d, int rule, uint64_t ns, const char *format, ...) PRINTF_LIKE(4, 5);
void advise(struct display *d, int rule, const char *format, ...) PRINTF_LIKE(3, 4);
void fault_short(struct display *d, int rule, uint64_t at, const char *what, uint64_t ns,
		 uint64_t limit);
unsigned long count_faults(const struct display *d);

static inline void at_least(struct display *d, int rule, const char *what, uint64_t ns,
			    uint64_t limit)
{
	if (too_short(d, ns, limit))
		fault_short(d, rule, d->now, what, ns, limit);
}

/* command.c */
void add_stat(struct stats *stats, const char *key, uint64_t value);
bool parse_number(const char *word, unsigned long min, unsigned long max, unsigned long *number,
		  FILE *out);

#endif
