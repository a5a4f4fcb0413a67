// SPDX-License-Identifier: GPL-2.0-only
/*
 * What has come by MQTT, and whose turn it is. A command has one layer, whose rank is that of what
 * it shows: a notice is a pop-up, the text is live, and the pages are beside the clock.
 */
#include "mqtt/mqtt.h"

#define NOTICE_MS	5000
#define PAGE_MS		4000
/* After the pages have each had a turn, a clock or a status has this long. */
#define CLOCK_MS	10000
/* A notice or a page stays at least this long once its end is in view. */
#define READING_MS	2000

struct item {
	struct message message;
	char name[MAX_TOPIC_BYTES + 1];	/* of a page */
	int64_t expires_ms;
	bool fresh;			/* it has changed since it was drawn */
};

struct board {
	struct layer *layer;
	struct scene *scene;
	GQueue notices, pages;		/* each with the one whose turn it is at its head */
	struct item text;

	bool lit;			/* the layer has something to show */
	struct item *shown;		/* or NULL, also once that has been dropped */
	int64_t until_ms;		/* the end of its turn */
	unsigned int pages_seen;	/* since the clock's last turn, */
	int64_t pages_from_ms;		/* which ends then */
};

struct board *board_new(struct layer *layer, const char *font)
{
	struct board *board = allocate(1, sizeof(*board));

	board->layer = layer;
	board->scene = layer_panel(layer)->painter->scene(layer, &(struct style){
		.font = font, .wraps = true });
	/* The first text is slow to set, since it finds the fonts. */
	board->scene->load(board->scene, "0");
	board->text.expires_ms = NEVER;
	return board;
}

static void fill(struct item *item, const struct message *message)
{
	item->message = *message;
	item->expires_ms = message->ms ? now_ms() + message->ms : NEVER;
	item->fresh = true;
}

static void drop(struct board *board, GQueue *queue, struct item *item)
{
	if (board->shown == item)
		board->shown = NULL;
	g_queue_remove(queue, item);
	g_free(item);
}

/* What an urgent one interrupts is shown again. If there is no room for it, the last gives way. */
bool board_notify(struct board *board, const struct message *message)
{
	bool full = board->notices.length == MAX_NOTICES;
	struct item *notice;

	if (!message->text.length && !message->icon)
		return true;
	if (full && !message->urgent)
		return false;
	if (full)
		drop(board, &board->notices, g_queue_peek_tail(&board->notices));
	notice = allocate(1, sizeof(*notice));
	fill(notice, message);
	g_queue_push_nth(&board->notices, notice, message->urgent ? 0 : -1);
	return !full;
}

static int compare_name(const void *page, const void *name)
{
	return strcmp(((const struct item *)page)->name, name);
}

bool board_set_page(struct board *board, const char *name, const struct message *message)
{
	GList *link = g_queue_find_custom(&board->pages, name, compare_name);
	struct item *page = link ? link->data : NULL;

	if (!message->text.length) {
		if (page)
			drop(board, &board->pages, page);
		return true;
	}
	if (!page && board->pages.length == MAX_PAGES)
		return false;
	if (!page) {
		page = allocate(1, sizeof(*page));
		g_strlcpy(page->name, name, sizeof(page->name));
		/* It goes before those that have had their turn. */
		g_queue_push_nth(&board->pages, page,
				 board->pages.length - min(board->pages_seen, board->pages.length));
	}
	fill(page, message);
	return true;
}

void board_set_text(struct board *board, const struct message *message)
{
	bool same = !strcmp(message->text.string, board->text.message.text.string) &&
		    message->icon == board->text.message.icon && !board->text.fresh;

	/* The broker sends it again at each connection, which must not bring it to the front. */
	fill(&board->text, message);
	board->text.fresh = !same;
}

const char *board_text(const struct board *board)
{
	return board->text.message.text.string;
}

/* Returns when the next will expire. */
static int64_t expire(struct board *board)
{
	int64_t now = now_ms(), due_ms;

	if (now >= board->text.expires_ms)
		fill(&board->text, &(struct message){});
	due_ms = board->text.expires_ms;
	for (GList *link = board->pages.head, *next; link; link = next) {
		struct item *page = link->data;

		next = link->next;
		if (now >= page->expires_ms)
			drop(board, &board->pages, page);
		else
			due_ms = min(due_ms, page->expires_ms);
	}
	return due_ms;
}

static void end_turn(struct board *board)
{
	struct item *item = board->shown;

	if (g_queue_remove(&board->pages, item)) {
		g_queue_push_tail(&board->pages, item);
		board->pages_seen++;
		board->shown = NULL;
	} else {
		drop(board, &board->notices, item);
	}
}

/* Returns what is to be shown, or NULL. */
static struct item *choose(struct board *board, enum rank *rank)
{
	if (board->pages_seen >= board->pages.length) {
		board->pages_from_ms = board->pages.length && layer_has_other(board->layer, CLOCK) ?
				       now_ms() + CLOCK_MS : AT_ONCE;
		board->pages_seen = 0;
	}
	*rank = board->notices.length ? POP_UP : board->text.message.text.length ? LIVE : CLOCK;
	if (*rank != CLOCK)
		return *rank == LIVE ? &board->text : g_queue_peek_head(&board->notices);
	return now_ms() >= board->pages_from_ms ? g_queue_peek_head(&board->pages) : NULL;
}

/* A page that changes in its turn gets no more time, and text that returns keeps its place. */
static void show(struct board *board, struct item *item, enum rank rank)
{
	struct scene *scene = board->scene;

	if (item != board->shown)
		scene->load(scene, "");
	scene->icon = item->message.icon;
	scene->load(scene, item->message.text.string);
	if (rank == LIVE)
		board->until_ms = NEVER;
	else if (rank == POP_UP && item->message.ms)
		board->until_ms = now_ms() + item->message.ms;
	else if (item != board->shown)
		board->until_ms = now_ms() + max(scene->travel_ms(scene) + READING_MS,
						 rank == POP_UP ? NOTICE_MS : PAGE_MS);
	(rank == LIVE && !item->fresh ? layer_return : layer_renew)(board->layer, rank);
	resume_at(rank == POP_UP ? board->until_ms : NEVER);
	board->shown = item;
	item->fresh = false;
}

int64_t board_play(struct board *board)
{
	int64_t due_ms = expire(board);
	struct item *item;
	enum rank rank;

	if (board->shown && now_ms() >= board->until_ms)
		end_turn(board);
	item = choose(board, &rank);
	if (item && (item != board->shown || item->fresh))
		show(board, item, rank);
	if (!item && board->lit)
		layer_hide(board->layer);
	board->shown = item;
	board->lit = item;
	if (!item)
		return min(due_ms, board->pages.length ? board->pages_from_ms : NEVER);
	return min(min(due_ms, board->until_ms), board->scene->play(board->scene));
}
