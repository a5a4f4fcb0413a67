/* SPDX-License-Identifier: GPL-2.0-only */
/* A display as Home Assistant and other MQTT clients see it */
#ifndef MQTT_MQTT_H
#define MQTT_MQTT_H

#include "draw/draw.h"
#include "events.h"

/* What follows a display's own topic. A page's has the page's name after it. */
#define NOTIFY_TOPIC		"/notify"
#define TEXT_TOPIC		"/text"
#define PAGE_TOPIC		"/page/"
#define LIGHT_TOPIC		"/light"
#define BRIGHTNESS_TOPIC	"/brightness"
#define AVAILABILITY_TOPIC	"/availability"
/* After the topic of what can be set: where its value is published */
#define STATE			"/state"

/* What is larger or more is refused. */
#define MAX_TOPIC_BYTES		256
#define MAX_MESSAGE_BYTES	8192
#define MAX_NOTICES		20
#define MAX_PAGES		10

/*
 * broker.c: the connection
 */

struct broker_settings {
	const char *host;
	int port;
	const char *user, *password;	/* or NULL */
	bool tls;
	const char *ca_file;		/* or NULL, for the system's certificates */
	bool patient;			/* or else a broker that refuses us at first is fatal */
	char **subscriptions;
	const char *will_topic;		/* which is to say "offline" once we have gone */
};

struct delivery {
	enum { CONNECTED, DISCONNECTED, MESSAGE } kind;
	bool retained;			/* it was published before we connected */
	char topic[MAX_TOPIC_BYTES + 1];	/* empty if it is longer */
	size_t size;			/* if @payload is too small for that, it is empty */
	char payload[MAX_MESSAGE_BYTES + 1];
};

struct broker;

bool is_topic(const char *topic);
/* Connects, and connects again, in a thread that posts each delivery. */
struct broker *broker_open(const struct broker_settings *settings, const struct mailbox *mailbox);
/* The broker retains it. */
void broker_publish(struct broker *broker, const char *topic, const char *payload);

/* discovery.c */
void announce(struct broker *broker, const char *prefix, const char *topic,
	      const struct panel *panel);

/*
 * message.c: what a pop-up, a page or the text is to show
 */

struct message {
	struct line text;	/* which may be empty */
	uint32_t icon;		/* a character, or 0 */
	int ms;			/* how long it lasts, or 0 if it does not say */
	bool urgent;
};

bool message_parse(struct message *message, const struct delivery *delivery);

/*
 * board.c: the pop-ups, the text and the pages, on one layer
 */

struct board;

struct board *board_new(struct layer *layer, const char *font);
/* These two return false if there is no room. */
bool board_notify(struct board *board, const struct message *message);
bool board_set_page(struct board *board, const char *name, const struct message *message);
void board_set_text(struct board *board, const struct message *message);
const char *board_text(const struct board *board);
/* Draws what is due, and returns when to call again. */
int64_t board_play(struct board *board);

#endif
