// SPDX-License-Identifier: GPL-2.0-only
/*
 * glowpanel mqtt: its options, what each topic does, and the states that it publishes.
 */
#include <sys/stat.h>

#include "commands/commands.h"
#include "mqtt/mqtt.h"

#define PLAIN_PORT	1883
#define TLS_PORT	8883
/* How often the brightness is looked at, since any program may change it */
#define LOOK_MS		1000
/* In a flood, messages are taken for this long between two steps of drawing. */
#define TAKING_MS	20
/* Home Assistant asks its devices not to answer its start all at once. */
#define LONGEST_DELAY_MS 1000
/* The longest state that Home Assistant takes */
#define STATE_CHARS	255

static const struct flag flags[] = {
	DISPLAY_FLAG,
	PREVIEW_FLAG,
	FONT_FLAG,
	{ 'H', "host", "NAME", "the broker's (localhost)" },
	{ 'N', "port", "NUMBER", "its port (1883, or 8883 with TLS)" },
	{ 'j', "topic", "TOPIC", "the display's (glowpanel/HOST/DISPLAY)" },
	{ 'U', "user", "NAME", "log in as this user," },
	{ 'K', "password-file", "FILE", "with the password that is in this file" },
	{ 'x', "tls", NULL, "encrypt, and check the broker's certificate," },
	{ 'C', "ca-file", "FILE", "or do so by the authority in this file" },
	{ 'y', "discovery", "PREFIX", "Home Assistant's (homeassistant)" },
	PATIENT_FLAG,
	{ }
};

enum state { AVAILABILITY, LIGHT, BRIGHTNESS, TEXT, STATES };

struct client {
	const char *topic, *prefix, *birth_topic;
	struct layer *layer;
	struct board *board;
	struct mailbox mailbox;
	struct broker *broker;
	bool connected, overflowing;
	int64_t announce_ms, look_ms;
	char *published[STATES];	/* or NULL, if it is yet to be */
};

static void publish(struct client *client, enum state state, const char *value)
{
	static const char * const topics[STATES] = {
		AVAILABILITY_TOPIC, LIGHT_TOPIC STATE, BRIGHTNESS_TOPIC STATE, TEXT_TOPIC STATE,
	};
	g_autofree char *topic = NULL;

	if (!g_strcmp0(value, client->published[state]))
		return;
	topic = g_strconcat(client->topic, topics[state], NULL);
	broker_publish(client->broker, topic, value);
	g_free(client->published[state]);
	client->published[state] = g_strdup(value);
}

/* Publishes what has changed. A display that is off keeps the brightness that it had. */
static void publish_states(struct client *client)
{
	struct panel *panel = layer_panel(client->layer);
	int level = panel->gone ? -1 : panel->ops->get_level(panel, PANEL_LIGHT);
	char words[LINE_SIZE];

	publish(client, TEXT, g_utf8_strncpy(words, board_text(client->board), STATE_CHARS));
	snprintf(words, sizeof(words), "%.0f", level_to_percent(panel, level));
	if (level > 0)
		publish(client, BRIGHTNESS, words);
	if (level >= 0)
		publish(client, LIGHT, level ? "ON" : "OFF");
	publish(client, AVAILABILITY, level < 0 ? "offline" : "online");
}

/* Returns when more is due. */
static int64_t keep_up(struct client *client)
{
	if (!client->connected)
		return NEVER;
	if (now_ms() >= client->announce_ms) {
		announce(client->broker, client->prefix, client->topic, layer_panel(client->layer));
		for (int i = 0; i < STATES; i++)
			g_clear_pointer(&client->published[i], g_free);
		client->announce_ms = NEVER;
		client->look_ms = AT_ONCE;
	}
	if (now_ms() >= client->look_ms) {
		publish_states(client);
		client->look_ms = now_ms() + LOOK_MS;
	}
	return min(client->announce_ms, client->look_ms);
}

/* Only the first of a row of losses is mentioned. */
static void notify(struct client *client, const struct message *message)
{
	bool overflowed = client->overflowing;

	client->overflowing = !board_notify(client->board, message);
	if (client->overflowing && !overflowed)
		warn_user("%d pop-ups are waiting, so any more are refused", MAX_NOTICES);
}

/* @rest is what follows the display's topic. A retained notice has had its day. */
static void take_words(struct client *client, const char *rest, const struct delivery *delivery)
{
	bool notice = !strcmp(rest, NOTIFY_TOPIC);
	struct message message;

	if ((notice && delivery->retained) || !message_parse(&message, delivery))
		return;
	if (notice) {
		notify(client, &message);
	} else if (!strcmp(rest, TEXT_TOPIC)) {
		board_set_text(client->board, &message);
		client->look_ms = AT_ONCE;
	} else if (!board_set_page(client->board, rest, &message)) {
		warn_user("a message to %s is refused. There are %d pages already", delivery->topic,
			  MAX_PAGES);
	}
}

static void take_message(struct client *client, struct delivery *delivery)
{
	const char *rest = delivery->topic + strlen(client->topic);

	if (!strcmp(delivery->topic, client->birth_topic)) {
		if (!strcmp(delivery->payload, "online") && client->announce_ms == NEVER)
			client->announce_ms = now_ms() + g_random_int_range(0, LONGEST_DELAY_MS);
	} else if (!g_str_has_prefix(delivery->topic, client->topic)) {
		warn_user("a message is refused. Its topic is over %d bytes", MAX_TOPIC_BYTES);
	} else if (delivery->size > MAX_MESSAGE_BYTES) {
		warn_user("a message to %s is refused. It is over %d bytes", delivery->topic,
			  MAX_MESSAGE_BYTES);
	} else if (!strcmp(rest, AVAILABILITY_TOPIC)) {
		/* The will of a connection that we lost may come after we have made another. */
		if (!strcmp(delivery->payload, "offline") &&
		    !g_strcmp0(client->published[AVAILABILITY], "online"))
			g_clear_pointer(&client->published[AVAILABILITY], g_free);
	} else if (!strcmp(rest, LIGHT_TOPIC) || !strcmp(rest, BRIGHTNESS_TOPIC)) {
		if (delivery->size && !set_brightness(client->layer, g_strstrip(delivery->payload)))
			warn_user("%s takes " BRIGHTNESS_WORDS "; not '%.40s'", delivery->topic,
				  g_strdelimit(delivery->payload, "\n", ' '));
		client->look_ms = AT_ONCE;
	} else {
		take_words(client, rest, delivery);
	}
}

static void serve(struct client *client)
{
	struct delivery delivery;

	while (!stop_signal()) {
		int64_t due_ms = min(board_play(client->board), keep_up(client)), until_ms;

		if (!layer_wait(client->layer, &client->mailbox.fd, 1, due_ms))
			continue;
		until_ms = now_ms() + TAKING_MS;
		while (now_ms() < until_ms &&
		       mailbox_take(&client->mailbox, &delivery, sizeof(delivery))) {
			if (delivery.kind == MESSAGE) {
				take_message(client, &delivery);
			} else {
				client->connected = delivery.kind == CONNECTED;
				client->announce_ms = AT_ONCE;
			}
		}
	}
}

/* The file's only line, or NULL if it is empty. No message quotes it. */
static const char *read_password(const char *path)
{
	const char *fault;
	struct reader *reader = reader_new(NULL);
	struct line *lines = allocate(1, sizeof(*lines));
	struct stat status;

	fault = reader_take_file(reader, path) ?: text_faults[reader_join(reader, lines)];
	if (fault)
		die("cannot read %s: %s", path, fault);
	if (strchr(lines->string, '\n'))
		die("%s has several lines; it is to have the password alone", path);
	if (!stat(path, &status) && status.st_mode & 0004)
		die("anyone can read the password in %s; run chmod 600 on it", path);
	return lines->length ? lines->string : NULL;
}

/* Without any slashes at its end */
static const char *take_topic(int letter, const char *name)
{
	char *topic = g_strdup(option(letter));

	while (topic && g_str_has_suffix(topic, "/"))
		topic[strlen(topic) - 1] = '\0';
	if (topic && !is_topic(topic))
		die("--%s takes a topic of up to %d bytes, with no + or #; not '%s'", name,
		    MAX_TOPIC_BYTES / 2, option(letter));
	return topic;
}

static struct broker_settings take_settings(void)
{
	struct broker_settings settings = {
		.host = option('H') ?: "localhost",
		.user = option('U'),
		.password = option('K') ? read_password(option('K')) : NULL,
		.tls = option('x') || option('C'),
		.ca_file = option('C'),
		.patient = option('P'),
	};

	settings.port = option_whole('N', 1, 65535, "", settings.tls ? TLS_PORT : PLAIN_PORT);
	/* It is not quoted, since a URL may have a password. */
	if (!*settings.host || strpbrk(settings.host, "/@ ") ||
	    (strchr(settings.host, ':') && !g_hostname_is_ip_address(settings.host)))
		die("--host takes a name or an address alone; the rest goes in --port and --user");
	if (settings.password && !settings.user)
		die("a password needs --user");
	return settings;
}

static const char *usual_topic(const struct panel *panel)
{
	char *topic = text("glowpanel/%s/%s", g_get_host_name(), panel->display->name);

	if (!is_topic(topic))
		die("%s cannot be a topic; give another with --topic", topic);
	return topic;
}

static int run(char **words)
{
	struct broker_settings settings = take_settings();
	struct client client = {
		.topic = take_topic('j', "topic"),
		.prefix = take_topic('y', "discovery") ?: "homeassistant",
	};
	struct panel *panel;

	(void)words;
	catch_signals();
	panel = keep_panel(option('P'));
	client.topic = client.topic ?: usual_topic(panel);
	client.birth_topic = text("%s/status", client.prefix);
	client.layer = layer_open(panel, CLOCK);
	client.board = board_new(client.layer, option('F'));
	client.mailbox = mailbox_new();
	panel_warn_if_dark(panel);

	settings.will_topic = text("%s" AVAILABILITY_TOPIC, client.topic);
	settings.subscriptions = (char *[]){
		text("%s" NOTIFY_TOPIC, client.topic), text("%s" TEXT_TOPIC, client.topic),
		text("%s" PAGE_TOPIC "+", client.topic), text("%s" LIGHT_TOPIC, client.topic),
		text("%s" BRIGHTNESS_TOPIC, client.topic), (char *)settings.will_topic,
		(char *)client.birth_topic, NULL
	};
	client.broker = broker_open(&settings, &client.mailbox);
	serve(&client);
	layer_close(client.layer);
	return leave(0);
}

const struct command mqtt_command = {
	"mqtt", NULL, "messages from Home Assistant, until it is stopped", flags, run
};
