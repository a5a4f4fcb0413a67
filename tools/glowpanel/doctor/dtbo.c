// SPDX-License-Identifier: GPL-2.0-only
/*
 * List a compiled overlay's display and parameters. The format is chapter 5 of the Devicetree
 * Specification. libfdt is not used, so that doctor needs nothing but the C library.
 */
#include <endian.h>
#include <string.h>

#include "doctor/dtbo.h"

#define FDT_MAGIC	0xd00dfeed
#define HEADER_SIZE	40

enum { FDT_BEGIN_NODE = 1, FDT_END_NODE, FDT_PROP, FDT_NOP, FDT_END = 9 };

/* A zero byte follows @bytes, so any string in them ends. */
struct cursor {
	const char *bytes;
	size_t size, at;
};

static bool skip(struct cursor *cursor, size_t length)
{
	if (cursor->at > cursor->size || length > cursor->size - cursor->at)
		return false;
	cursor->at += (length + 3) & ~(size_t)3;
	return true;
}

/* 0, which is no token, past the end. */
static uint32_t next_word(struct cursor *cursor)
{
	uint32_t word = 0;

	if (skip(cursor, sizeof(word)))
		memcpy(&word, cursor->bytes + cursor->at - sizeof(word), sizeof(word));
	return be32toh(word);
}

static const struct model *compatible_model(const char *list, size_t size)
{
	for (size_t at = 0; at < size; at += strlen(list + at) + 1)
		for (const struct model *model = models; model->module; model++)
			if (!strcmp(list + at, model->compatible))
				return model;
	return NULL;
}

/* Properties come before a node's children, so they belong to the node that began last. */
static bool walk(struct cursor *cursor, size_t strings, struct dtbo *dtbo)
{
	char **parameter = dtbo->parameters;
	const char *node = "", *name, *value;
	size_t length, offset;

	for (;;) {
		switch (next_word(cursor)) {
		case FDT_BEGIN_NODE:
			node = cursor->bytes + cursor->at;
			if (!skip(cursor, strlen(node) + 1))
				return false;
			break;
		case FDT_PROP:
			length = next_word(cursor);
			offset = next_word(cursor);
			value = cursor->bytes + cursor->at;
			if (!skip(cursor, length) || offset >= cursor->size - strings)
				return false;
			name = cursor->bytes + strings + offset;
			if (!strcmp(node, "__overrides__"))
				*parameter++ = text("%s", name);
			if (!dtbo->model && !strcmp(name, "compatible")) {
				dtbo->model = compatible_model(value, length);
				dtbo->node = node;
			}
			break;
		case FDT_END_NODE:
		case FDT_NOP:
			break;
		case FDT_END:
			return true;
		default:
			return false;
		}
	}
}

struct dtbo *dtbo_read(const char *path)
{
	struct dtbo *dtbo = allocate(1, sizeof(*dtbo));
	struct cursor cursor = { };
	size_t total, structure, strings;

	cursor.bytes = read_file(path, &cursor.size);
	if (!cursor.bytes || cursor.size < HEADER_SIZE || next_word(&cursor) != FDT_MAGIC)
		return NULL;
	total = next_word(&cursor);
	structure = next_word(&cursor);
	strings = next_word(&cursor);
	if (total > cursor.size || strings > cursor.size)
		return NULL;

	/* Each property begins with a word of its own. */
	dtbo->parameters = allocate(cursor.size / sizeof(uint32_t) + 1, sizeof(char *));
	cursor.at = structure;
	return walk(&cursor, strings, dtbo) ? dtbo : NULL;
}
