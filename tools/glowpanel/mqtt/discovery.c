// SPDX-License-Identifier: GPL-2.0-only
/*
 * The messages from which Home Assistant's MQTT discovery makes a device and its entities. In a
 * topic there, ~ stands for the display's own.
 */
#include <jansson.h>

#include "mqtt/mqtt.h"

/* An ID may have only some letters, so it is made of this much of the topic's checksum. */
#define ID_DIGITS	12

/* Takes @config, and adds @shared to it. */
static void publish(struct broker *broker, const char *prefix, const char *component,
		    const char *device_id, json_t *config, json_t *shared)
{
	g_autofree char *id = text("%s_%s", device_id, component);
	g_autofree char *topic = text("%s/%s/%s/config", prefix, component, id);
	g_autofree char *payload = NULL;

	json_object_update(config, shared);
	json_object_set_new(config, "unique_id", json_string(id));
	payload = json_dumps(config, JSON_COMPACT);
	if (!payload)
		die("out of memory");
	broker_publish(broker, topic, payload);
	json_decref(config);
}

/* A display with no dimmer is only on or off. */
static json_t *describe_light(const struct panel *panel)
{
	json_t *config = json_pack("{s:s,s:s,s:s}", "name", "Light",
				   "command_topic", "~" LIGHT_TOPIC,
				   "state_topic", "~" LIGHT_TOPIC STATE);

	if (panel->max_level > 1)
		json_object_update_new(config, json_pack("{s:s,s:s,s:i}",
							 "brightness_command_topic",
							 "~" BRIGHTNESS_TOPIC,
							 "brightness_state_topic",
							 "~" BRIGHTNESS_TOPIC STATE,
							 "brightness_scale", 100));
	return config;
}

void announce(struct broker *broker, const char *prefix, const char *topic,
	      const struct panel *panel)
{
	g_autofree char *sum = g_compute_checksum_for_string(G_CHECKSUM_SHA256, topic, -1);
	g_autofree char *id = text("glowpanel_%.*s", ID_DIGITS, sum);
	g_autofree char *names = text("%s %s", g_get_host_name(), panel->display->name);
	g_autofree char *name = g_utf8_make_valid(names, -1);
	json_t *shared = json_pack("{s:s,s:{s:[s],s:s,s:s,s:s},s:{s:s,s:s}}", "~", topic,
				   "device", "identifiers", id, "name", name,
				   "model", panel->display->model->title, "sw_version", VERSION,
				   "origin", "name", "glowpanel", "sw_version", VERSION);

	/* This one must stay available, to say that the display is not. */
	publish(broker, prefix, "binary_sensor", id,
		json_pack("{s:s,s:s,s:s,s:s,s:s,s:s}", "name", "Online",
			  "device_class", "connectivity", "entity_category", "diagnostic",
			  "state_topic", "~" AVAILABILITY_TOPIC,
			  "payload_on", "online", "payload_off", "offline"), shared);

	json_object_set_new(shared, "availability_topic", json_string("~" AVAILABILITY_TOPIC));
	publish(broker, prefix, "notify", id,
		json_pack("{s:s,s:s,s:i}", "name", "Pop-up", "command_topic", "~" NOTIFY_TOPIC,
			  "qos", 1), shared);
	/* The broker keeps the text, so it is shown again after a reboot. */
	publish(broker, prefix, "text", id,
		json_pack("{s:s,s:s,s:s,s:b}", "name", "Text", "command_topic", "~" TEXT_TOPIC,
			  "state_topic", "~" TEXT_TOPIC STATE, "retain", true), shared);
	publish(broker, prefix, "light", id, describe_light(panel), shared);
	json_decref(shared);
}
