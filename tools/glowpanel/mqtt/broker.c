// SPDX-License-Identifier: GPL-2.0-only
/*
 * The connection to an MQTT broker, through libmosquitto. It has a thread of its own, since looking
 * up a name or shaking hands can take a minute.
 */
#include <mosquitto.h>

#include "mqtt/mqtt.h"

#define KEEPALIVE_S	60
/* How often the library gets to see whether the broker is still there */
#define LOOP_MS		10000
#define FIRST_RETRY_MS	250
/* The longest pauses: for a broker that is not there, and for one that refuses us */
#define ABSENT_RETRY_MS	3000
#define REFUSED_RETRY_MS 60000
/* After a connection that has lasted this long, the pauses start afresh. */
#define SOUND_MS	10000
/* In place of the quality of service that a subscription has been granted */
#define NOT_GRANTED	0x80

struct broker {
	struct broker_settings settings;
	const struct mailbox *mailbox;
	struct mosquitto *client;
	char *said;		/* the last warning */

	/* Of this try */
	int64_t connected_ms;	/* or NEVER */
	int refusal;		/* the broker's answer to CONNECT, or 0 */
	char *logged;		/* the library's first error, or NULL */
};

/* Whether it can be published to, with room for what follows it */
bool is_topic(const char *topic)
{
	return *topic && strlen(topic) <= MAX_TOPIC_BYTES / 2 &&
	       !mosquitto_pub_topic_check(topic) && !mosquitto_validate_utf8(topic, strlen(topic));
}

static void post_kind(struct broker *broker, int kind)
{
	mailbox_post(broker->mailbox, &(struct delivery){ .kind = kind }, sizeof(struct delivery));
}

static void on_connect(struct mosquitto *client, void *data, int refusal)
{
	struct broker *broker = data;
	char **topics = broker->settings.subscriptions;

	broker->refusal = refusal;
	if (refusal)
		return;
	broker->connected_ms = now_ms();
	broker->settings.patient = true;
	mosquitto_subscribe_multiple(client, NULL, g_strv_length(topics), topics, 1, 0, NULL);
	post_kind(broker, CONNECTED);
}

static void on_subscribe(struct mosquitto *client, void *data, int id, int count,
			 const int *granted)
{
	char **topics = ((struct broker *)data)->settings.subscriptions;

	(void)client;
	(void)id;
	for (int i = 0; i < count && topics[i]; i++)
		if (granted[i] == NOT_GRANTED)
			warn_user("the broker does not let us subscribe to %s", topics[i]);
}

static void on_message(struct mosquitto *client, void *data,
		       const struct mosquitto_message *message)
{
	struct delivery delivery = { MESSAGE, message->retain, .size = message->payloadlen };

	(void)client;
	if (strlen(message->topic) <= MAX_TOPIC_BYTES)
		g_strlcpy(delivery.topic, message->topic, sizeof(delivery.topic));
	if (delivery.size && delivery.size <= MAX_MESSAGE_BYTES)
		memcpy(delivery.payload, message->payload, delivery.size);
	mailbox_post(((struct broker *)data)->mailbox, &delivery, sizeof(delivery));
}

/* Only the library's log says what is wrong with a certificate. */
static void on_log(struct mosquitto *client, void *data, int level, const char *words)
{
	struct broker *broker = data;

	(void)client;
	if (level == MOSQ_LOG_ERR && !broker->logged)
		broker->logged = g_strdup(words);
}

static void explain(struct broker *broker, int error)
{
	const struct broker_settings *settings = &broker->settings;
	const char *cause = broker->logged ?: mosquitto_strerror(error);

	if (broker->refusal)
		warn_if_new(&broker->said, "%s refuses: %s Check --user and the password",
			    settings->host, mosquitto_connack_string(broker->refusal));
	else
		warn_if_new(&broker->said, "waiting for %s, port %d: %s", settings->host,
			    settings->port, cause);
	if (broker->refusal && !settings->patient)
		exit(2);
}

static void *keep_connected(void *data)
{
	struct broker *broker = data;

	for (int pause_ms = 0, error;; g_usleep(1000 * pause_ms)) {
		broker->connected_ms = NEVER;
		broker->refusal = 0;
		g_clear_pointer(&broker->logged, g_free);
		error = mosquitto_connect(broker->client, broker->settings.host,
					  broker->settings.port, KEEPALIVE_S);
		while (!error)
			error = mosquitto_loop(broker->client, LOOP_MS, 1);

		if (broker->connected_ms <= now_ms() - SOUND_MS) {
			g_clear_pointer(&broker->said, g_free);
			pause_ms = 0;
		}
		explain(broker, error);
		if (broker->connected_ms != NEVER)
			post_kind(broker, DISCONNECTED);
		pause_ms = clamp(2 * pause_ms, FIRST_RETRY_MS,
				 broker->refusal ? REFUSED_RETRY_MS : ABSENT_RETRY_MS);
	}
	return NULL;
}

static int use_tls(struct mosquitto *client, const char *ca_file)
{
	return ca_file ? mosquitto_tls_set(client, ca_file, NULL, NULL, NULL, NULL) :
			 mosquitto_int_option(client, MOSQ_OPT_TLS_USE_OS_CERTS, 1);
}

struct broker *broker_open(const struct broker_settings *settings, const struct mailbox *mailbox)
{
	struct broker *broker = allocate(1, sizeof(*broker));
	struct mosquitto *client;

	mosquitto_lib_init();
	client = mosquitto_new(NULL, true, broker);
	if (!client)
		die("cannot start MQTT: %m");
	*broker = (struct broker){ *settings, mailbox, .client = client };
	if (mosquitto_username_pw_set(client, settings->user, settings->password))
		die("--user takes a name in UTF-8, not '%s'", settings->user);
	if (settings->tls && use_tls(client, settings->ca_file))
		die("cannot read %s: %m", settings->ca_file ?: "the system's certificates");
	mosquitto_will_set(client, settings->will_topic, strlen("offline"), "offline", 1, true);
	mosquitto_int_option(client, MOSQ_OPT_TCP_NODELAY, 1);
	mosquitto_threaded_set(client, true);
	mosquitto_connect_callback_set(client, on_connect);
	mosquitto_subscribe_callback_set(client, on_subscribe);
	mosquitto_message_callback_set(client, on_message);
	mosquitto_log_callback_set(client, on_log);
	start_thread(keep_connected, broker);
	return broker;
}

void broker_publish(struct broker *broker, const char *topic, const char *payload)
{
	mosquitto_publish(broker->client, NULL, topic, strlen(payload), payload, 0, true);
}
