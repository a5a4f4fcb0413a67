// SPDX-License-Identifier: GPL-2.0-only
/* Writes the VCD: the whole run for a text display, and the last part of a scan. */

#include <stdio.h>

#include "trace.h"
#include "util.h"

/* A slot has at most 1,460 edges and lasts over 100 us, so half of this is over 50 ms. */
#define SCAN_EDGES_MAX	1500000

struct edge {
	uint64_t ns;
	uint8_t wire;
	bool level;
};

struct track {
	struct edge *edges;
	size_t first, count, capacity;
};

static const struct wiring *wiring;
static const char *path;
static FILE *file;
static struct track tracks[PANELS_MAX];
static bool start_levels[WIRES_MAX];

void trace_init(const struct wiring *traced, const char *vcd)
{
	wiring = traced;
	path = vcd;
	file = fopen(path, "w");
	if (!file)
		err(EXIT_USAGE, "%s", path);
}

void trace_start(const struct wire *wire, bool level)
{
	if (file)
		start_levels[wire - wiring->wires] = level;
}

/* Forgets about half, up to the end of a LAT pulse, so that what is left starts between words. */
static void forget_oldest(struct track *track)
{
	size_t gone = 0;

	while (gone < track->count / 2) {
		const struct edge *edge = &track->edges[gone++];

		start_levels[edge->wire] = edge->level;
		if (gone > track->count / 2 - 5000 && !edge->level &&
		    same(wiring->wires[edge->wire].name, "LAT"))
			break;
	}
	track->count -= gone;
	memmove(track->edges, track->edges + gone, track->count * sizeof(*track->edges));
}

void trace_edge(const struct wire *wire, uint64_t ns, bool level)
{
	struct track *track;

	if (!file)
		return;

	track = &tracks[wire->panel - wiring->panels];
	if (wire->panel->scanned && track->count == SCAN_EDGES_MAX)
		forget_oldest(track);
	if (track->count == track->capacity) {
		track->capacity = 2 * track->capacity + 1024;
		track->edges = must(reallocarray(track->edges, track->capacity,
						 sizeof(*track->edges)));
	}
	track->edges[track->count++] = (struct edge){ ns, wire - wiring->wires, level };
}

/* Skips the characters that start a value, a time or a keyword, to spare simple readers. */
static char identifier(size_t wire)
{
	return "ACDEFGHIJKLMNOPQSTUVWYacdefghijklmnopqstuvwy!%&()*+,-./:;<=>?@[]^"[wire];
}

/* The pins that the display has, even where the wiring ties them to a level. */
static void write_tied(const struct panel *panel, bool declare)
{
	static const struct {
		const char *name;
		bool level;
	} tied[] = { { "GCP", false }, { "RESET", true }, { "ENABLE", false } };

	for (size_t i = 0; i < ARRAY_SIZE(tied); i++) {
		bool wanted = display_wire(panel->display, tied[i].name) >= 0;
		size_t index = panel - wiring->panels;

		for (size_t w = 0; w < wiring->wire_count; w++)
			wanted &= wiring->wires[w].panel != panel ||
				  !same(wiring->wires[w].name, tied[i].name);
		if (wanted && declare)
			fprintf(file, "$var wire 1 ~%zu %s $end\n", index, tied[i].name);
		else if (wanted)
			fprintf(file, "%d~%zu\n", tied[i].level, index);
	}
}

static void write_start(void)
{
	const struct panel *end = wiring->panels + wiring->panel_count;

	fputs("$version glowpanel emulator $end\n$timescale 1 ns $end\n", file);
	for (const struct panel *panel = wiring->panels; panel < end; panel++) {
		fprintf(file, "$scope module %s $end\n", panel->name);
		for (size_t i = 0; i < wiring->wire_count; i++)
			if (wiring->wires[i].panel == panel)
				fprintf(file, "$var wire 1 %c %s $end\n", identifier(i),
					wiring->wires[i].name);
		write_tied(panel, true);
		fputs("$upscope $end\n", file);
	}

	fputs("$enddefinitions $end\n#0\n", file);
	for (size_t i = 0; i < wiring->wire_count; i++)
		fprintf(file, "%d%c\n", start_levels[i], identifier(i));
	for (const struct panel *panel = wiring->panels; panel < end; panel++)
		write_tied(panel, false);
}

static const struct edge *take_earliest(void)
{
	struct track *best = NULL;

	for (struct track *track = tracks; track < tracks + wiring->panel_count; track++)
		if (track->first < track->count &&
		    (!best || track->edges[track->first].ns < best->edges[best->first].ns))
			best = track;
	return best ? &best->edges[best->first++] : NULL;
}

void trace_save(uint64_t end_ns)
{
	const struct edge *edge;
	uint64_t ns = 0;

	if (!file)
		return;

	write_start();
	while ((edge = take_earliest())) {
		if (edge->ns != ns)
			fprintf(file, "#%ju\n", (uintmax_t)edge->ns);
		ns = edge->ns;
		putc_unlocked('0' + edge->level, file);
		putc_unlocked(identifier(edge->wire), file);
		putc_unlocked('\n', file);
	}
	if (end_ns > ns)
		fprintf(file, "#%ju\n", (uintmax_t)end_ns);
	if (ferror(file) | fclose(file))
		err(EXIT_USAGE, "%s", path);
}
