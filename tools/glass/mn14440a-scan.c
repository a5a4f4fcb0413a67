// SPDX-License-Identifier: GPL-2.0-only
/* The MN14440A's tube: which dots a word lights, and the frames that its slots make. */
#include <string.h>

#include "mn14440a.h"

#define SLOT_MAX_NS		(170 * US)
#define FULL_DUTY		(160.0f / 170 / SLOTS)
#define ALL_SLOTS		((UINT64_C(1) << SLOTS) - 1)
#define EVEN_PERCENT		5

/* A longer darkness before slot 0 was a stop, not a late slot. It is more than a frame. */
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

static int grid(const uint8_t *word, int number)
{
	return word[ANODE_BITS + number % SLOTS];
}

/* How many halves of a column lie under a lit grid. Grids meet over every third column. */
static int halves_lit(const uint8_t *word, int x)
{
	return !!grid(word, (x + 1) / 3) + !!grid(word, (x + 2) / 3);
}

int word_slot(const uint8_t *word)
{
	if (grid(word, SLOTS - 1) && grid(word, 0))
		return SLOTS - 1;
	for (int number = 0; number < SLOTS; number++)
		if (grid(word, number))
			return number;
	return -1;
}

bool word_check(struct display *d, const uint8_t *word, int slot)
{
	if (slot < 0) {
		fault(d, R_GRIDS, d->now, "lit a word with anodes but no grid");
		return false;
	}

	for (int number = 0; number < SLOTS; number++) {
		int wanted = number == slot || number == (slot + 1) % SLOTS ? TOP_TONE : 0;

		if (grid(word, number) != wanted) {
			fault(d, R_GRIDS, d->now, "slot %d has G%d at tone %d, not %d", slot,
			      number + 1, grid(word, number), wanted);
			return false;
		}
	}

	for (int x = 3 * slot + 3; x < 3 * slot + 6; x++) {
		for (int y = 0; y < FACE_HEIGHT; y++) {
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

static void clear_frame(struct frame *frame)
{
	memset(frame, 0, sizeof(*frame));
	frame->lit_min = NEVER;
}

static void expose(struct frame *frame, const struct slot *slot)
{
	for (int x = 0; x < FACE_WIDTH; x++) {
		int halves = halves_lit(slot->word, x), top;

		if (!halves)
			continue;
		top = anode_bit(x, 0);
		for (int y = 0; y < FACE_HEIGHT; y++) {
			int tone = slot->word[top + 6 * y];

			if (slot->tone_ns[tone]) {
				frame->tone[y][x] = most(frame->tone[y][x], tone);
				frame->lit_ns[y][x] += slot->tone_ns[tone] * halves / 2.0f;
			}
		}
	}
}

static void count_picture(struct scan *scan)
{
	const uint8_t *tones = (const uint8_t *)scan->shown.tone;
	uint64_t hash = 0xcbf29ce484222325;	/* FNV-1a */

	for (size_t i = 0; i < sizeof(scan->shown.tone); i++)
		hash = (hash ^ tones[i]) * 0x100000001b3;

	for (unsigned int i = 0; i < scan->marked.pictures; i++)
		if (scan->marked.picture[i] == hash)
			return;
	if (scan->marked.pictures < MAX_PICTURES)
		scan->marked.picture[scan->marked.pictures++] = hash;
}

static void show_whole(struct display *d, struct scan *scan)
{
	if (memcmp(scan->shown.tone, scan->current.tone, sizeof(scan->shown.tone))) {
		scan->changed_at = d->now;
		scan->marked.changes++;
	}
	scan->shown = scan->current;
	scan->shown_whole = true;
	scan->slot_ns = most((scan->shown.last_at - scan->shown.first_at) / (SLOTS - 1), 1);
	scan->marked.frames++;
	count_picture(scan);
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

static void count_lit_time(struct frame *frame, const struct slot *slot)
{
	frame->lit_min = least(frame->lit_min, slot->tone_ns[TOP_TONE]);
	frame->lit_max = most(frame->lit_max, slot->tone_ns[TOP_TONE]);
}

static void end_frame(struct display *d, struct scan *scan)
{
	check_even(d, scan);
	if (scan->current.slots == ALL_SLOTS)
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
	int before = scan->last.number;

	if (slot->number != before || slot->lit_at - scan->dark_at > STOP_NS)
		scan->repeats = 0;
	else
		scan->repeats++;

	if (slot->bad || scan->last.bad || slot->number == (before + 1) % SLOTS)
		return;
	if (!paused || scan->repeats > MAX_REPEATS)
		fault(d, R_SCAN_ORDER, slot->lit_at, "slot %d followed slot %d", slot->number,
		      before);
}

/* Judges a slot against the one before it. */
static void follow(struct display *d, struct scan *scan, const struct slot *slot)
{
	uint64_t period = slot->latched_at - scan->last.latched_at;
	bool start = !scan->running || (!slot->number && slot->lit_at - scan->dark_at > STOP_NS);

	if (start) {
		scan->marked.starts++;
		scan->repeats = 0;
	} else {
		bool late = too_long(d, period, SLOT_MAX_NS);

		if (late)
			count_late(d, scan, slot);
		check_order(d, scan, slot,
			    late || slot->lit_at - scan->last.lit_at > SLOT_MAX_NS + d->slack);
		scan->marked.period_min = least(scan->marked.period_min, period);
		scan->marked.period_max = most(scan->marked.period_max, period);
	}

	scan->running = true;
	scan->last = *slot;
	scan->dark_at = d->now;
	/* The first word may have waited in the latch for as long as the scan was stopped. */
	if (start && slot->lit_at - slot->latched_at > SLOT_MAX_NS)
		scan->last.latched_at = slot->lit_at;
}

void scan_slot(struct display *d, struct scan *scan, const struct slot *slot)
{
	struct frame *frame = &scan->current;
	uint64_t lit_ns = slot->tone_ns[TOP_TONE];

	scan_idle(d, scan, slot->lit_at);
	if (frame->slots >> slot->number)
		end_frame(d, scan);
	else if (frame->slots)
		count_lit_time(frame, &scan->last);
	follow(d, scan, slot);
	scan->faded = false;

	scan->all_slots += !d->rules[R_LATE_SLOTS].expected;
	scan->marked.slots++;
	scan->marked.lit_min = least(scan->marked.lit_min, lit_ns);
	scan->marked.lit_max = most(scan->marked.lit_max, lit_ns);
	for (int tone = 1; tone <= TOP_TONE; tone++)
		scan->marked.tone_ns[tone] += slot->tone_ns[tone];

	if (!frame->slots)
		frame->first_at = slot->lit_at;
	frame->last_at = slot->lit_at;
	frame->slots |= UINT64_C(1) << slot->number;
	if (slot->glows)
		expose(frame, slot);

	if (slot->number == SLOTS - 1) {
		count_lit_time(frame, slot);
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
		      "%ju of %ju slots were over 170 us long, more than 1 %%",
		      scan->all_late, scan->all_slots);
	scan->all_late = 0;
}

void scan_init(struct scan *scan)
{
	clear_frame(&scan->current);
	scan->slot_ns = SLOT_MAX_NS;
	scan->faded = true;
}

void scan_mark(struct scan *scan)
{
	memset(&scan->marked, 0, sizeof(scan->marked));
	scan->marked.lit_min = NEVER;
	scan->marked.period_min = NEVER;
}

void scan_stats(const struct scan *scan, struct stats *stats)
{
	static const char *const tone_keys[] = {
		NULL, "tone1", "tone2", "tone3", "tone4", "tone5", "tone6", "tone7",
	};
	uint64_t lit_ns = most(scan->marked.tone_ns[TOP_TONE], 1);

	add_stat(stats, "scanning", !scan->faded);
	add_stat(stats, "frames", scan->marked.frames);
	add_stat(stats, "slots", scan->marked.slots);
	add_stat(stats, "late_slots", scan->marked.late);
	add_stat(stats, "starts", scan->marked.starts);
	add_stat(stats, "lit_min", scan->marked.lit_min);
	add_stat(stats, "lit_mean", scan->marked.tone_ns[TOP_TONE] / most(scan->marked.slots, 1));
	add_stat(stats, "lit_max", scan->marked.lit_max);
	add_stat(stats, "period_min", scan->marked.period_min);
	add_stat(stats, "period_max", scan->marked.period_max);
	add_stat(stats, "mixed_frames", scan->marked.mixed);
	add_stat(stats, "pictures", scan->marked.pictures);
	add_stat(stats, "changes", scan->marked.changes);
	add_stat(stats, "changed_at", scan->changed_at);
	add_stat(stats, "dots_lit", dots_lit(scan));
	for (int tone = 1; tone <= TOP_TONE; tone++)
		add_stat(stats, tone_keys[tone],
			 (scan->marked.tone_ns[tone] * 1000 + lit_ns / 2) / lit_ns);
}

void scan_look(const struct scan *scan, struct face *face)
{
	float full_ns = FULL_DUTY * SLOTS * scan->slot_ns;

	face->kind = FACE_MATRIX;
	snprintf(face->text, sizeof(face->text), "%u of %d x %d dots lit", dots_lit(scan),
		 FACE_WIDTH, FACE_HEIGHT);
	for (int y = 0; y < FACE_HEIGHT; y++)
		for (int x = 0; x < FACE_WIDTH; x++)
			face->light[y][x] = scan->shown.lit_ns[y][x] / full_ns;
}
