// SPDX-License-Identifier: GPL-2.0-only
/*
 * What a message says: plain text, or JSON with the text, an icon, its time and its urgency.
 * Nothing in it is ever markup, a path or a command.
 */
#include <jansson.h>

#include "mqtt/mqtt.h"
#include "options.h"

#define BYTE_ORDER_MARK	"\xef\xbb\xbf"

/* In the form of an environment. A Futaba has dots for each. */
static const char * const icons[] = {
	"alert=⚠", "battery=🔋", "bell=🔔", "check=✓", "cloud=☁", "door=🚪",
	"heart=♥", "lightbulb=💡", "moon=☾", "music=♪", "power=⚡", "rain=🌧",
	"snow=❄", "star=★", "sun=☀", "thermometer=🌡", "warning=⚠", "water=💧",
	"wind=💨", NULL
};

/* Returns NULL, or what is wrong. */
static const char *take_text(struct line *lines, const char *bytes, size_t size)
{
	static struct reader *reader;

	reader = reader ?: reader_new(NULL);
	reader_take(reader, bytes, size);
	return text_faults[reader_join(reader, lines)];
}

/* A name, also after Home Assistant's "mdi:", or one character. Any other is left out. */
static uint32_t choose_icon(const char *name)
{
	g_autofree char *small = g_ascii_strdown(name, -1);
	const char *key = small + (g_str_has_prefix(small, "mdi:") ? strlen("mdi:") : 0);
	const char *sign = g_environ_getenv((char **)icons, key) ?: name;
	const char *rest = *sign ? g_utf8_next_char(sign) : sign;

	while (*rest && text_is_invisible(g_utf8_get_char(rest)))
		rest = g_utf8_next_char(rest);
	if (!*rest && g_unichar_isgraph(g_utf8_get_char(sign)))
		return g_utf8_get_char(sign);
	if (*name)
		warn_user("there is no icon '%.40s'; man glowpanel names them", name);
	return 0;
}

/* Templates make strings of numbers and numbers of strings, so any plain value is taken as text. */
static char *get_words(json_t *object, const char *key)
{
	json_t *value = json_object_get(object, key);

	if (!value || json_is_null(value))
		return g_strdup("");
	return json_is_string(value) ? g_strdup(json_string_value(value)) :
	       json_dumps(value, JSON_ENCODE_ANY | JSON_REAL_PRECISION(15));
}

static const char *take_object(struct message *message, json_t *object)
{
	static const char * const yes[] = { "true", "True", "on", "yes", "1", NULL };
	static const char * const no[] = { "false", "False", "off", "no", "0", "", NULL };
	g_autofree char *words = get_words(object, "text"), *icon = get_words(object, "icon");
	g_autofree char *time = get_words(object, "seconds"), *urgent = get_words(object, "urgent");
	json_t *value = json_object_get(object, "text");

	if (!value || json_is_object(value) || json_is_array(value))
		return "Its JSON has no \"text\"";
	message->ms = *time ? parse_ms(time, SHORTEST_TIME_S) : 0;
	if (message->ms < 0)
		return "Its \"seconds\" is not a time from 0.01 to 86400";
	message->urgent = g_strv_contains(yes, urgent);
	if (!message->urgent && !g_strv_contains(no, urgent))
		return "Its \"urgent\" is neither true nor false";
	message->icon = choose_icon(g_strdelimit(icon, "\n", ' '));
	return take_text(&message->text, words, strlen(words));
}

/* What starts with a brace is JSON. Returns false, having said why, if it is refused. */
bool message_parse(struct message *message, const struct delivery *delivery)
{
	const char *start = delivery->payload, *end = start + delivery->size, *fault;
	json_error_t error;
	json_t *object;

	*message = (struct message){};
	start += g_str_has_prefix(start, BYTE_ORDER_MARK) ? strlen(BYTE_ORDER_MARK) : 0;
	if (start[strspn(start, " \t\r\n")] != '{') {
		fault = take_text(&message->text, start, end - start);
	} else {
		object = json_loadb(start, end - start, 0, &error);
		if (!object) {
			warn_user("a message to %s is refused. It is bad JSON: %s", delivery->topic,
				  error.text);
			return false;
		}
		fault = take_object(message, object);
		json_decref(object);
	}
	if (fault)
		warn_user("a message to %s is refused. %s", delivery->topic, fault);
	return !fault;
}
