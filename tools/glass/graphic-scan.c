// SPDX-License-Identifier: GPL-2.0-only
/* A graphic tube's glass: which dots a word lights, and the frames that its slots make. */
#include <stdlib.h>
#include <string.h>

#include "graphic.h"

/* What a slot must spend in the dark, on each of the tubes */
#define DARK_NS			(10 * US)
#define EVEN_PERCENT		5

/* A longer darkness before a frame was a stop, not a late slot. It is more than a frame. */
#define STOP_NS			(10 * MS)
/* After this the eye sees nothing. */
#define FADE_NS			(30 * MS)
#define FADE_UNTIMED_NS		(200 * MS)
/* A scan that restarts may repeat a slot, but not again and again. */
#define MAX_REPEATS		3

/* The six anodes of a row are sent in the order a f b e c d. */
static int anode_bit(int x, int y)
{
	static const char order[] = "afbecd";

	return 6 * y + (strchr(order, 'a' + x % 6) - order);
}

static int grid(const struct spec *spec, const uint8_t *word, int number)
{
	return word[anode_bits(spec) + number % spec->grids];
}

/* How many halves of a column lie under a lit grid. Grids meet over every third column. */
static int halves_lit(const struct spec *spec, const uint8_t *word, int x)
{
	return !!grid(spec, word, (x + 1) / 3) + !!grid(spec, word, (x + 2) / 3);
}

/* With only as many grids as slots, the last slot has the first grid again. */
int word_slot(const struct spec *spec, const uint8_t *word)
{
	int last = spec->slots - 1;

	if (grid(spec, word, last) && grid(spec, word, last + 1))
		return last;
	for (int number = 0; number < spec->grids; number++)
		if (grid(spec, word, number))
			return least(number, last);
	return -1;
}

static bool check_grids(struct display *d, const uint8_t *word, int slot)
{
	const struct spec *spec = spec_of(d);

	for (int number = 0; number < spec->grids; number++) {
		bool on = number == slot || number == (slot + 1) % spec->grids;
		int wanted = on ? top_tone(spec) : 0;

		if (grid(spec, word, number) != wanted) {
			fault(d, R_GRIDS, d->now, "slot %d has G%d at tone %d, not %d", slot,
			      number + 1, grid(spec, word, number), wanted);
			return false;
		}
	}

	for (int bit = spec->grids; bit < GRID_BITS && !spec->spare_bits_free; bit++) {
		if (word[anode_bits(spec) + bit]) {
			fault(d, R_SPARE_BITS, d->now, "slot %d has bit %d on, which is spare",
			      slot, anode_bits(spec) + bit);
			return false;
		}
	}
	return true;
}

/* A slot has three of a row's six anodes, or fewer where the tube ends. */
static bool check_anodes(struct display *d, const uint8_t *word, int slot)
{
	const struct spec *spec = spec_of(d);

	for (int x = least(3 * slot + 3, spec->width); x < 3 * slot + 6; x++) {
		for (int y = 0; y < spec->height; y++) {
			if (word[anode_bit(x, y)]) {
				fault(d, R_ANODES, d->now,
				      "slot %d has anode %d%c on, which is its neighbours'", slot,
				      y + 1, 'a' + x % 6);
				return false;
			}
		}
	}
	return true;
}

bool word_check(struct display *d, const uint8_t *word, int slot)
{
	if (slot < 0) {
		fault(d, R_GRIDS, d->now, "lit a word with anodes but no grid");
		return false;
	}
	return check_grids(d, word, slot) && check_anodes(d, word, slot);
}

static void clear_frame(struct frame *frame)
{
	memset(frame, 0, sizeof(*frame));
	frame->lit_min = NEVER;
}

static void expose(const struct spec *spec, struct frame *frame, const struct slot *slot)
{
	for (int x = 0; x < spec->width; x++) {
		int halves = halves_lit(spec, slot->word, x), top;

		if (!halves)
			continue;
		top = anode_bit(x, 0);
		for (int y = 0; y < spec->height; y++) {
			int tone = slot->word[top + 6 * y];

			if (slot->tone_ns[tone]) {
				frame->tone[y][x] = most(frame->tone[y][x], tone);
				frame->lit_ns[y][x] += slot->tone_ns[tone] * halves / 2.0f;
			}
		}
	}
}

static void count_picture(const struct spec *spec, struct scan *scan)
{
	const uint8_t *tones = (const uint8_t *)scan->shown.tone;
	uint64_t hash = 0xcbf29ce484222325;	/* FNV-1a */

	for (size_t i = 0; i < spec->height * sizeof(*scan->shown.tone); i++)
		hash = (hash ^ tones[i]) * 0x100000001b3;

	for (unsigned int i = 0; i < scan->marked.pictures; i++)
		if (scan->marked.picture[i] == hash)
			return;
	if (scan->marked.pictures < MAX_PICTURES)
		scan->marked.picture[scan->marked.pictures++] = hash;
}

static void show_whole(struct display *d, struct scan *scan)
{
	const struct spec *spec = spec_of(d);

	if (memcmp(scan->shown.tone, scan->current.tone, sizeof(scan->shown.tone))) {
		scan->changed_at = d->now;
		scan->marked.changes++;
	}
	scan->shown = scan->current;
	scan->shown_whole = true;
	scan->slot_ns = most((scan->shown.last_at - scan->shown.first_at) / (spec->slots - 1), 1);
	scan->marked.frames++;
	count_picture(spec, scan);
}

/* A short capture may hold no whole frame, only the end of one and the start of the next. */
static void show_part(struct scan *scan)
{
	for (int y = 0; y < FACE_HEIGHT; y++) {
		for (int x = 0; x < FACE_WIDTH; x++) {
			if (scan->current.slots >> x / 3 & 1) {
				scan->shown.tone[y][x] = scan->current.tone[y][x];
				scan->shown.lit_ns[y][x] = scan->current.lit_ns[y][x];
			}
		}
	}
}

/* The last slot of a frame that was given up may have been cut short, and is left out. */
static void check_even(struct display *d, struct scan *scan)
{
	const struct frame *frame = &scan->current;

	if (!frame->lit_max ||
	    !too_long(d, frame->lit_max - frame->lit_min, frame->lit_max * EVEN_PERCENT / 100))
		return;

	scan->marked.mixed++;
	fault(d, R_LIT_EVEN, frame->last_at,
	      "lit times of %ju to %ju ns in one frame, more than %d %% apart", frame->lit_min,
	      frame->lit_max, EVEN_PERCENT);
}

static void count_lit_time(struct frame *frame, uint64_t lit_ns)
{
	frame->lit_min = least(frame->lit_min, lit_ns);
	frame->lit_max = most(frame->lit_max, lit_ns);
}

static bool is_whole(const struct spec *spec, const struct frame *frame)
{
	return frame->slots == (UINT64_C(1) << spec->slots) - 1;
}

static void end_frame(struct display *d, struct scan *scan)
{
	check_even(d, scan);
	if (is_whole(spec_of(d), &scan->current))
		show_whole(d, scan);
	else if (d->options.joined && !scan->shown_whole)
		show_part(scan);
	clear_frame(&scan->current);
}

static void count_late(struct display *d, struct scan *scan, const struct slot *slot)
{
	scan->marked.late++;
	if (d->rules[R_LATE_SLOTS].expected)
		d->rules[R_LATE_SLOTS].since_mark++;
	else if (!scan->all_late++)
		scan->first_late_at = slot->latched_at;
}

static void check_order(struct display *d, struct scan *scan, const struct slot *slot, bool paused)
{
	const struct spec *spec = spec_of(d);
	uint64_t last_turn = scan->last_turn[slot->number];
	int before = scan->last.number;

	if (slot->number != before || slot->lit_at - scan->dark_at > STOP_NS)
		scan->repeats = 0;
	else
		scan->repeats++;

	if (paused || slot->bad || scan->last.bad)
		scan->paused_turn = scan->turns;
	if (slot->bad || scan->last.bad || (paused && scan->repeats <= MAX_REPEATS))
		return;

	if (spec->slots_in_order ? slot->number != (before + 1) % spec->slots : scan->repeats > 0)
		fault(d, R_SCAN_ORDER, slot->lit_at, "slot %d followed slot %d", slot->number,
		      before);
	else if (!spec->slots_in_order && last_turn >= scan->paused_turn &&
		 scan->turns - last_turn != (uint64_t)spec->slots)
		fault(d, R_SCAN_ORDER, slot->lit_at, "slot %d came again after %ju slots, not %d",
		      slot->number, scan->turns - last_turn, spec->slots);
}

/* Whether a frame can begin with this slot. Some firmware scans from right to left. */
static bool is_first(const struct spec *spec, int number)
{
	return !number || (!spec->slots_in_order && number == spec->slots - 1);
}

/* Judges a slot against the one before it. */
static void follow(struct display *d, struct scan *scan, const struct slot *slot)
{
	uint64_t period = slot->latched_at - scan->last.latched_at;
	uint64_t slot_max_ns = spec_of(d)->slot_max_ns;
	bool start = !scan->running ||
		     (is_first(spec_of(d), slot->number) && slot->lit_at - scan->dark_at > STOP_NS);

	scan->turns++;
	if (start) {
		scan->paused_turn = scan->turns;
		scan->marked.starts++;
		scan->repeats = 0;
	} else {
		bool late = too_long(d, period, slot_max_ns);

		if (late)
			count_late(d, scan, slot);
		check_order(d, scan, slot,
			    late || slot->lit_at - scan->last.lit_at > slot_max_ns + d->slack);
		scan->marked.period_min = least(scan->marked.period_min, period);
		scan->marked.period_max = most(scan->marked.period_max, period);
	}

	scan->running = true;
	scan->last = *slot;
	scan->last_turn[slot->number] = scan->turns;
	scan->dark_at = d->now;
	/* The first word may have waited in the latch for as long as the scan was stopped. */
	if (start && slot->lit_at - slot->latched_at > slot_max_ns)
		scan->last.latched_at = slot->lit_at;
}

/* In any order, a frame begins as a slot comes again, or at a jump between the two ends. */
static bool begins_frame(const struct spec *spec, const struct scan *scan, int number)
{
	uint64_t later = scan->current.slots >> number;

	if (spec->slots_in_order)
		return later;
	return later & 1 ||
	       (scan->current.slots && abs(number - scan->last.number) == spec->slots - 1);
}

void scan_slot(struct display *d, struct scan *scan, const struct slot *slot)
{
	const struct spec *spec = spec_of(d);
	struct frame *frame = &scan->current;
	uint64_t lit_ns = slot->tone_ns[top_tone(spec)];

	scan_idle(d, scan, slot->lit_at);
	if (begins_frame(spec, scan, slot->number))
		end_frame(d, scan);
	else if (frame->slots)
		count_lit_time(frame, scan->last.tone_ns[top_tone(spec)]);
	follow(d, scan, slot);
	scan->faded = false;

	scan->all_slots += !d->rules[R_LATE_SLOTS].expected;
	scan->marked.slots++;
	scan->marked.lit_min = least(scan->marked.lit_min, lit_ns);
	scan->marked.lit_max = most(scan->marked.lit_max, lit_ns);
	for (int tone = 1; tone <= top_tone(spec); tone++)
		scan->marked.tone_ns[tone] += slot->tone_ns[tone];

	if (!frame->slots)
		frame->first_at = slot->lit_at;
	frame->last_at = slot->lit_at;
	frame->slots |= UINT64_C(1) << slot->number;
	if (slot->glows)
		expose(spec, frame, slot);

	if (spec->slots_in_order ? slot->number == spec->slots - 1 : is_whole(spec, frame)) {
		count_lit_time(frame, lit_ns);
		end_frame(d, scan);
	}
}

static unsigned int dots_lit(const struct scan *scan)
{
	unsigned int count = 0;

	for (int y = 0; y < FACE_HEIGHT; y++)
		for (int x = 0; x < FACE_WIDTH; x++)
			count += !!scan->shown.tone[y][x];
	return count;
}

/* Nothing was lit from the last slot until @ns. */
void scan_idle(struct display *d, struct scan *scan, uint64_t ns)
{
	if (scan->faded || ns - scan->dark_at <= (d->options.untimed ? FADE_UNTIMED_NS : FADE_NS))
		return;

	if (dots_lit(scan)) {
		scan->changed_at = scan->dark_at;
		scan->marked.changes++;
	}
	scan->faded = true;
	scan->shown_whole = false;
	clear_frame(&scan->shown);
}

void scan_finish(struct display *d, struct scan *scan)
{
	if (!scan->faded)
		end_frame(d, scan);

	if (scan->all_late * 100 > scan->all_slots)
		fault(d, R_LATE_SLOTS, scan->first_late_at,
		      "%ju of %ju slots were over %g us long, more than 1 %%",
		      scan->all_late, scan->all_slots, spec_of(d)->slot_max_ns / 1000.0);
	scan->all_late = 0;
}

void scan_init(struct display *d, struct scan *scan)
{
	clear_frame(&scan->current);
	scan->slot_ns = spec_of(d)->slot_max_ns;
	scan->faded = true;
}

void scan_mark(struct scan *scan)
{
	memset(&scan->marked, 0, sizeof(scan->marked));
	scan->marked.lit_min = NEVER;
	scan->marked.period_min = NEVER;
}

void scan_stats(struct display *d, const struct scan *scan, struct stats *stats)
{
	static const char *const tone_keys[] = {
		NULL, "tone1", "tone2", "tone3", "tone4", "tone5", "tone6", "tone7",
	};
	int top = top_tone(spec_of(d));
	uint64_t lit_ns = most(scan->marked.tone_ns[top], 1);

	add_stat(stats, "scanning", !scan->faded);
	add_stat(stats, "frames", scan->marked.frames);
	add_stat(stats, "slots", scan->marked.slots);
	add_stat(stats, "late_slots", scan->marked.late);
	add_stat(stats, "starts", scan->marked.starts);
	add_stat(stats, "lit_min", scan->marked.lit_min);
	add_stat(stats, "lit_mean", scan->marked.tone_ns[top] / most(scan->marked.slots, 1));
	add_stat(stats, "lit_max", scan->marked.lit_max);
	add_stat(stats, "period_min", scan->marked.period_min);
	add_stat(stats, "period_max", scan->marked.period_max);
	add_stat(stats, "mixed_frames", scan->marked.mixed);
	add_stat(stats, "pictures", scan->marked.pictures);
	add_stat(stats, "changes", scan->marked.changes);
	add_stat(stats, "changed_at", scan->changed_at);
	add_stat(stats, "dots_lit", dots_lit(scan));
	for (int tone = 1; tone <= top; tone++)
		add_stat(stats, tone_keys[tone],
			 (scan->marked.tone_ns[tone] * 1000 + lit_ns / 2) / lit_ns);
}

void scan_look(struct display *d, const struct scan *scan, struct face *face)
{
	const struct spec *spec = spec_of(d);
	float full_ns = (1 - (float)DARK_NS / spec->slot_max_ns) * scan->slot_ns;

	face->kind = FACE_MATRIX;
	face->width = spec->width;
	face->height = spec->height;
	snprintf(face->text, sizeof(face->text), "%u of %d x %d dots lit", dots_lit(scan),
		 spec->width, spec->height);
	for (int y = 0; y < spec->height; y++)
		for (int x = 0; x < spec->width; x++)
			face->light[y][x] = scan->shown.lit_ns[y][x] / full_ns;
}
