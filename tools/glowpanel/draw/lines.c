// SPDX-License-Identifier: GPL-2.0-only
/*
 * The lines that a text makes on a graphic display. A table keeps its columns; a sentence wraps.
 */
#include "draw/internal.h"

#define TAB_WIDTH	8
#define MOST_WRAPPED	3

/* Whether its writer has lined several lines up, with tabs, spaces or bars of blocks */
bool is_table(const char *string)
{
	bool blocks = false;

	for (const char *at = string; *at; at = g_utf8_next_char(at))
		blocks |= is_block(g_utf8_get_char(at));
	return strchr(string, '\n') && (blocks || *string == ' ' || strstr(string, "\n ") ||
					strchr(string, '\t') || strstr(string, "  "));
}

/* Its lines that are not empty, to be freed. In a @table, tabs stop where a terminal's do. */
char **split_lines(const char *string, bool table)
{
	g_autoptr(GString) spaced = g_string_new("");
	int column = 0;

	for (; *string; string = g_utf8_next_char(string)) {
		gunichar c = g_utf8_get_char(string);
		int count = c == '\t' && table ? TAB_WIDTH - column % TAB_WIDTH : 1;

		if (c == '\n' && (!spaced->len || g_str_has_suffix(spaced->str, "\n")))
			continue;
		column = c == '\n' ? 0 : column + (g_unichar_iszerowidth(c) ? 0 : count);
		while (count--)
			g_string_append_unichar(spaced, c == '\t' ? ' ' : c);
	}
	return g_strsplit(g_strchomp(spaced->str), "\n", 0);
}

/* Returns NULL unless they make no more than so many @rows. */
static char **wrap_at(char **lines, struct font *font, struct label label, int width, int rows)
{
	g_autoptr(GStrvBuilder) all = g_strv_builder_new();

	for (; *lines; lines++) {
		g_auto(GStrv) parts = NULL;

		label.string = *lines;
		parts = font_wrap(font, &label, width);
		rows -= parts ? g_strv_length(parts) : 0;
		if (!parts || rows < 0)
			return NULL;
		g_strv_builder_addv(all, (const char **)parts);
	}
	return g_strv_builder_end(all);
}

/*
 * If one of @lines would scroll, but all can stand still in two rows or three, returns those rows,
 * to be freed. They are broken at the largest size that allows it, which also evens them out.
 */
char **wrap_lines(char **lines, struct font *font, int width, int height)
{
	struct label label = { .size = SMALLEST_STILL_SIZE };
	int total = 0, widest = 0, most_rows = min(height / SMALL_ROW, MOST_WRAPPED);
	char **wrapped = NULL;

	if (g_strv_length(lines) >= MOST_WRAPPED)
		return NULL;
	for (char **line = lines; *line; line++) {
		struct ink ink;

		/* A pop-up is quicker if a word is not set just to see that it is short. */
		if (!lines[1] && (int)strlen(*line) * label.size <= width)
			return NULL;
		label.string = *line;
		ink = font_measure(font, &label);
		widest = max(widest, ink.width);
		total += ink.width;
		most_rows = ink.coarse ? min(most_rows, height / COARSE_SIZE) : most_rows;
	}
	if (widest <= width)
		return NULL;

	/* Type takes a row a fifth higher than its size. */
	label.size = min(height / 2 * 5 / 6, SMALLEST_STILL_SIZE * most_rows * width / total);
	for (; label.size >= SMALLEST_STILL_SIZE && !wrapped; label.size--)
		wrapped = wrap_at(lines, font, label, width,
				  clamp(height * 5 / 6 / (label.size + 1), 2, most_rows));
	label.size = SMALLEST_STILL_SIZE;
	label.small = height / most_rows <= MEDIUM_ROW ? SMALL_SIZE : 0;
	return wrapped ?: wrap_at(lines, font, label, width, most_rows);
}
