// SPDX-License-Identifier: GPL-2.0-only
/*
 * Raspberry Pi's overlay parameters. Each property of __overrides__ is a list of
 * targets: a phandle, then a string that says which property to change, and how.
 */
#include "setup/setup.h"
#include "util.h"

#define OFFSET_MAX	4096

struct parameter {
	struct node *tree;
	struct origin setting;
	const char *at, *end;	/* what is left of its list of targets; a NUL is at @end */
	const char *error;	/* the first; nothing is changed after it */
};

static void refuse(struct parameter *p, const char *why)
{
	p->error = p->error ?: why;
}

static uint64_t to_number(struct parameter *p, const char *word)
{
	static const struct { const char *word; uint64_t value; } words[] = {
		{ "n", 0 }, { "no", 0 }, { "off", 0 }, { "false", 0 }, { "none", 0 },
		{ "y", 1 }, { "yes", 1 }, { "on", 1 }, { "true", 1 }, { "down", 1 }, { "up", 2 },
	};
	uint64_t value;
	char *end;

	for (size_t i = 0; i < ARRAY_SIZE(words); i++)
		if (!strcmp(word, words[i].word))
			return words[i].value;

	errno = 0;
	value = strtoull(word, &end, 0);
	if (errno || end == word || *end)
		refuse(p, "the value is neither a number nor on or off");
	return value;
}

static char take_char(struct parameter *p)
{
	return p->at < p->end ? *p->at++ : '\0';
}

static char *take_until(struct parameter *p, const char *stops)
{
	size_t length = strcspn(p->at, stops);

	p->at += length;
	return text("%.*s", (int)length, p->at - length);
}

static uint32_t take_cell(struct parameter *p)
{
	if (p->end - p->at < 4) {
		refuse(p, "the overlay's definition is cut short");
		return 0;
	}
	p->at += 4;
	return cell_get(p->at - 4);
}

/* What follows "=": text, or, where the string ends there, the next cell. */
static char *take_literal(struct parameter *p, const char *stops)
{
	if (*p->at)
		return take_until(p, stops);

	take_char(p);
	return text("%u", take_cell(p));
}

/* {key=value,key,=default}: a bare key stands for itself, and an empty one for all others. */
static const char *take_lookup(struct parameter *p)
{
	const char *found = NULL, *otherwise = NULL, *keys = NULL;

	while (*p->at && *p->at != '}') {
		const char *key = take_until(p, "=,}"), *value = p->setting.value;

		if (*p->at == '=') {
			take_char(p);
			value = take_literal(p, ",}");
		}
		if (!*key)
			otherwise = value;
		else if (!strcmp(key, p->setting.value))
			found = value;
		keys = keys ? text("%s, %s", keys, key) : key;
		if (*p->at == ',' || !*p->at)
			take_char(p);
	}
	if (take_char(p) != '}')
		refuse(p, "the overlay's table of values has no end");
	take_char(p);
	if (!found && !otherwise)
		refuse(p, text("that is not one of its values, which are %s", keys ?: "none"));
	return found ?: otherwise ?: "";
}

static const char *take_value(struct parameter *p)
{
	const char *value;

	switch (take_char(p)) {
	case '{':
		return take_lookup(p);
	case '=':
		if (!*p->at)
			return take_literal(p, "");
		value = take_until(p, "");
		take_char(p);
		return value;
	default:
		return p->setting.value;
	}
}

static void set_integer(struct parameter *p, struct node *node, const char *name, size_t size)
{
	uint64_t offset = to_number(p, take_until(p, "={")), value = to_number(p, take_value(p));
	struct property *property;

	if (offset > OFFSET_MAX)
		refuse(p, "the overlay's offset is too large");
	if (size < sizeof(value) && value >> (8 * size))
		refuse(p, "the number is negative or too large");
	if (p->error)
		return;

	if (!strcmp(name, "reg") && !offset) {
		if (strchr(node->name, '@'))
			node->name = text("%.*s@%lx", (int)strcspn(node->name, "@"), node->name,
					  (unsigned long)value);
		if (!property_find(node, name))
			return;
	}

	property = property_grow(node, name, offset + size);
	property->origin = p->setting;
	for (; size; value >>= 8)
		property->data[offset + --size] = value;
}

static void set_string(struct parameter *p, struct node *node, const char *name)
{
	const char *value = take_value(p);

	/* The firmware would read one as C does, or drop the parameter. */
	if (strchr(value, '\\'))
		refuse(p, "a backslash is not supported here");
	if (!strcmp(name, "status") && strcmp(value, "okay") && strcmp(value, "disabled"))
		value = to_number(p, value) ? "okay" : "disabled";
	if (p->error)
		return;

	if (!strcmp(name, "name"))
		node->name = value;
	else
		property_set(node, name, value, strlen(value) + 1, p->setting);
}

static void set_boolean(struct parameter *p, struct node *node, const char *name, bool inverted)
{
	bool present = !!to_number(p, take_value(p)) != inverted;

	if (p->error)
		return;
	if (present)
		property_set(node, name, "", 0, p->setting);
	else
		property_remove(node, name);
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

	take_char(p);
	if (kind == '[')
		refuse(p, "byte strings are not supported here");
	else if (strchr(sizes, kind))
		set_integer(p, node, name, 1U << (strchr(sizes, kind) - sizes));
	else
		set_boolean(p, node, name, kind == '!');
}

/* +N wakes fragment N and -N puts it to sleep; =N follows the value and !N its opposite. */
static void switch_fragments(struct parameter *p)
{
	char how;

	while ((how = take_char(p))) {
		struct node *fragment = node_child(p->tree,
						   text("fragment@%s", take_until(p, "+-=!")));
		struct node *body = node_child(fragment, "__overlay__") ?:
				    node_child(fragment, "__dormant__");
		bool awake = how == '+';

		if (how == '=' || how == '!')
			awake = !!to_number(p, p->setting.value) == (how == '=');
		if (!body)
			refuse(p, "the overlay lacks a fragment that it names");
		if (p->error)
			return;

		body->name = awake ? "__overlay__" : "__dormant__";
		for (struct property *prop = body->properties; prop; prop = prop->next)
			prop->origin = p->setting;
	}
}

const char *parameter_apply(struct node *tree, struct origin setting)
{
	const struct property *targets = property_find(node_child(tree, "__overrides__"),
						       setting.parameter);
	struct parameter p = { .tree = tree, .setting = setting };

	if (!targets)
		return "there is no such parameter";

	/* A copy, since a broken overlay could make the list a target of itself */
	p.at = memcpy(allocate(1, targets->size + 1), targets->data, targets->size);
	p.end = p.at + targets->size;
	while (p.at < p.end && !p.error) {
		uint32_t phandle = take_cell(&p);
		struct node *node = tree_by_phandle(tree, phandle);

		if (!phandle)
			switch_fragments(&p);
		else if (node)
			set_property(&p, node);
		else
			refuse(&p, "its target lies outside the overlay");
	}
	return p.error;
}

char **parameter_names(const struct node *tree)
{
	const struct node *overrides = node_child(tree, "__overrides__");
	const struct property *first = overrides ? overrides->properties : NULL;
	size_t count = 0;
	char **names;

	for (const struct property *known = first; known; known = known->next)
		count++;
	names = allocate(count + 1, sizeof(*names));
	for (count = 0; first; first = first->next)
		names[count++] = text("%s", first->name);
	return names;
}
