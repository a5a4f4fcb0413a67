// SPDX-License-Identifier: GPL-2.0-only
/*
 * Raspberry Pi's overlay parameters. Each property of __overrides__ is a list of
 * targets: a phandle, then a string that says which property to change, and how.
 */

#include <errno.h>
#include <stdio.h>
#include <stdnoreturn.h>

#include "parameter.h"
#include "util.h"

struct parameter {
	struct node *overlay;
	const char *overlay_name, *name, *value;
	const char *at, *end;	/* what is left of its list of targets */
};

static noreturn void refuse(const struct parameter *p, const char *why)
{
	errx(EXIT_USAGE, "%s: %s=%s: %s", p->overlay_name, p->name, p->value, why);
}

static uint64_t to_number(const struct parameter *p, const char *text)
{
	static const char *const truths[] = { "n", "y", "no", "yes", "off", "on", "false", "true" };
	uint64_t value;
	char *end;

	for (size_t i = 0; i < ARRAY_SIZE(truths); i++)
		if (same(text, truths[i]))
			return i % 2;

	errno = 0;
	value = strtoull(text, &end, 0);
	if (errno || end == text || *end)
		refuse(p, "the value is neither a number nor on or off");
	return value;
}

static char *take_until(struct parameter *p, const char *stops)
{
	size_t length = strcspn(p->at, stops);

	p->at += length;
	return must(strndup(p->at - length, length));
}

static uint32_t take_cell(struct parameter *p)
{
	if (p->end - p->at < 4)
		refuse(p, "the overlay's definition is cut short");
	p->at += 4;
	return cell_get(p->at - 4);
}

/* What follows "=": text, or, where the string ends there, the next cell. */
static char *take_literal(struct parameter *p, const char *stops)
{
	char *text;

	if (*p->at)
		return take_until(p, stops);

	p->at++;
	if (asprintf(&text, "%u", take_cell(p)) < 0)
		return must(NULL);
	return text;
}

/* {key=value,key,=default}: a bare key stands for itself, and an empty one for all others. */
static const char *take_lookup(struct parameter *p)
{
	const char *found = NULL, *otherwise = NULL;

	while (*p->at != '}') {
		const char *key, *value = p->value;

		if (p->at >= p->end || !*p->at)
			refuse(p, "the overlay's table of values has no end");
		key = take_until(p, "=,}");
		if (*p->at == '=') {
			p->at++;
			value = take_literal(p, ",}");
		}
		if (!*key)
			otherwise = value;
		else if (same(key, p->value))
			found = value;
		if (*p->at == ',' || !*p->at)
			p->at++;
	}
	p->at += 2;
	if (!found && !otherwise)
		refuse(p, "that is not one of its values");
	return found ?: otherwise;
}

static const char *take_value(struct parameter *p)
{
	const char *value;

	switch (*p->at++) {
	case '{':
		return take_lookup(p);
	case '=':
		if (!*p->at)
			return take_literal(p, "");
		value = take_until(p, "");
		p->at++;
		return value;
	default:
		return p->value;
	}
}

static void set_integer(struct parameter *p, struct node *node, const char *name, size_t size)
{
	size_t offset = to_number(p, take_until(p, "={"));
	uint64_t value = to_number(p, take_value(p));
	char *bytes;

	if (size < sizeof(value) && value >> (8 * size))
		refuse(p, "the number is negative or too large");

	if (same(name, "reg") && !offset) {
		if (strchr(node->name, '@') &&
		    asprintf(&node->name, "%.*s@%lx", (int)strcspn(node->name, "@"), node->name,
			     (unsigned long)value) < 0)
			must(NULL);
		if (!property_find(node, name))
			return;
	}

	bytes = property_grow(node, name, offset + size)->data + offset;
	for (; size; value >>= 8)
		bytes[--size] = value;
}

static void set_string(struct parameter *p, struct node *node, const char *name)
{
	const char *value = take_value(p);

	/* The firmware would read one as C does, or drop the parameter. */
	if (strchr(value, '\\'))
		refuse(p, "a backslash is not supported here");
	if (same(name, "status") && !same(value, "okay") && !same(value, "disabled"))
		value = to_number(p, value) ? "okay" : "disabled";

	if (same(name, "name"))
		node->name = must(strdup(value));
	else
		property_set(node, name, value, strlen(value) + 1);
}

static void set_property(struct parameter *p, struct node *node)
{
	static const char sizes[] = ".;:#";
	const char *name = take_until(p, ".;:#?![={");
	char kind = *p->at;

	if (!kind || kind == '=' || kind == '{') {
		set_string(p, node, name);
		return;
	}

	p->at++;
	if (kind == '[')
		refuse(p, "byte strings are not supported here");
	else if (strchr(sizes, kind))
		set_integer(p, node, name, 1U << (strchr(sizes, kind) - sizes));
	else if (!!to_number(p, take_value(p)) == (kind == '?'))
		property_set(node, name, "", 0);
	else
		property_remove(node, name);
}

/* +N wakes fragment N and -N puts it to sleep; =N follows the value and !N its opposite. */
static void switch_fragments(struct parameter *p)
{
	while (*p->at) {
		char how = *p->at++, name[32];
		struct node *fragment, *body;
		bool awake = how == '+';

		if (how == '=' || how == '!')
			awake = !!to_number(p, p->value) == (how == '=');

		snprintf(name, sizeof(name), "fragment@%s", take_until(p, "+-=!"));
		fragment = node_child(p->overlay, name);
		body = node_child(fragment, "__overlay__") ?: node_child(fragment, "__dormant__");
		if (!body)
			refuse(p, "the overlay lacks a fragment that it names");
		body->name = must(strdup(awake ? "__overlay__" : "__dormant__"));
	}
	p->at++;
}

static noreturn void refuse_unknown(const struct parameter *p, const struct node *overrides)
{
	warnx("%s has no parameter '%s'", p->overlay_name, p->name);
	if (overrides) {
		fputs("It has:", stderr);
		for (struct property *known = overrides->properties; known; known = known->next)
			fprintf(stderr, " %s", known->name);
		fputc('\n', stderr);
	}
	exit(EXIT_USAGE);
}

void parameter_apply(struct node *overlay, const char *overlay_name, const char *name,
		     const char *value)
{
	const struct node *overrides = node_child(overlay, "__overrides__");
	const struct property *targets = property_find(overrides, name);
	struct parameter p = { overlay, overlay_name, name, value, NULL, NULL };

	if (!targets)
		refuse_unknown(&p, overrides);

	p.at = targets->data;
	p.end = p.at + targets->size;
	while (p.at < p.end) {
		uint32_t phandle = take_cell(&p);
		struct node *node = tree_by_phandle(overlay, phandle);

		if (!phandle)
			switch_fragments(&p);
		else if (node)
			set_property(&p, node);
		else
			refuse(&p, "its target lies outside the overlay");
	}
}
