// SPDX-License-Identifier: GPL-2.0-only
/*
 * The clock's face on a one-line display.
 */
#include "draw/internal.h"

/* The 13-ST's colons follow its characters 6, 8 and 10, so the hours start at the seventh. */
#define WEEKDAY_PLACES	6
/* With less room than this, a gauge has no label. */
#define SHORTEST_LABEL	3

struct line_face {
	struct face face;
	struct panel *panel;
	struct scene *scene;
	const char *lit_colon, *dark_colon;
};

static struct scene *show(struct face *base, const struct phrase *phrase, const struct tm *time,
			  bool colons, int large)
{
	g_autoptr(GString) string = g_string_new(phrase->string);
	struct line_face *face = (struct line_face *)base;

	(void)time;
	(void)large;
	g_string_replace(string, ":", colons ? face->lit_colon : face->dark_colon, 0);
	face->scene->load(face->scene, string->str);
	return face->scene;
}

/* The label loses its space, and then its last letters, so that the figure stands still. */
static struct scene *show_gauge(struct face *face, const char *label, const char *figure,
				double share, const struct tm *time)
{
	long spare = max(strip_spare(((struct line_face *)face)->panel, figure), 0);
	long length = g_utf8_strlen(label, -1);
	long kept = spare < SHORTEST_LABEL ? 0 : min(length, spare);
	int size = g_utf8_offset_to_pointer(label, kept) - label;
	struct phrase phrase;

	(void)share;
	g_snprintf(phrase.string, sizeof(phrase.string), "%.*s%s%s", size, label,
		   kept && spare > length ? " " : "", figure);
	return show(face, &phrase, time, true, -1);
}

/* Where four digits are needed and there are three, hours and minutes take turns. */
static const char *segments_format(unsigned int width, const struct tm *time)
{
	int hour = twelve_hours() ? (time->tm_hour + 11) % 12 + 1 : time->tm_hour;

	if (width >= (hour < 10 ? 3U : 4U))
		return twelve_hours() ? "%-I:%M" : "%-H:%M";
	if (time->tm_sec % 2)
		return width < 3 ? "%M" : " :%M";
	if (width < 3)
		return twelve_hours() ? "%-I:" : "%-H:";
	return twelve_hours() ? "%-I: " : "%-H: ";
}

static struct scene *segments_time(struct face *face, const struct tm *time, bool colons)
{
	unsigned int width = ((struct line_face *)face)->panel->geometry.width;
	struct phrase phrase = time_phrase(segments_format(width, time), time);

	return show(face, &phrase, time, colons, -1);
}

/* Built-in colons take no place, so leaving them out leaves the digits where they are. */
static struct phrase weekday_and_time(const struct panel *panel, const struct tm *time, bool colons)
{
	static const char * const forms[][2] = {
		{ "%H%M%S", "%l%M%S" },
		{ "%H:%M:%S", "%l:%M:%S" },
	};
	struct phrase word = time_phrase(twelve_hours() ? "%p" : "%a", time), phrase;
	struct phrase digits = time_phrase(forms[colons][twelve_hours()], time);
	int gap = phrase_spare(panel, word.string) - (panel->geometry.width - WEEKDAY_PLACES);

	g_snprintf(phrase.string, sizeof(phrase.string), "%s%*s%s", gap < 1 ? "" : word.string,
		   gap < 1 ? WEEKDAY_PLACES : gap, "", digits.string);
	return phrase;
}

/* The fullest form that fits */
static struct phrase time_alone(const struct panel *panel, const struct tm *time)
{
	static const char * const forms[][2] = {
		{ "%H:%M:%S", "%l:%M:%S %p" },
		{ "%H:%M:%S", "%l:%M:%S" },
		{ "%H:%M", "%l:%M" },
	};
	struct phrase phrase;

	for (size_t i = 0; i < ARRAY_SIZE(forms); i++) {
		phrase = time_phrase(forms[i][twelve_hours()], time);
		if (phrase_spare(panel, phrase.string) >= 0)
			break;
	}
	return phrase;
}

static struct scene *characters_time(struct face *face, const struct tm *time, bool colons)
{
	const struct panel *panel = ((struct line_face *)face)->panel;
	struct phrase phrase = panel->geometry.colons ? weekday_and_time(panel, time, colons) :
							time_alone(panel, time);

	return show(face, &phrase, time, colons, -1);
}

struct face *characters_face(struct layer *layer, const char *font)
{
	struct line_face face = {
		{ characters_time, show, show_gauge }, layer_panel(layer),
		strip_scene(layer, &(struct style){ .font = font, .align = ALIGN_CENTRE }),
		":", " ",
	};

	return g_memdup2(&face, sizeof(face));
}

/* On LED digits a colon is the point, which takes no place of its own. */
struct face *segments_face(struct layer *layer, const char *font)
{
	struct line_face face = {
		{ segments_time, show, show_gauge }, layer_panel(layer),
		strip_scene(layer, &(struct style){ .font = font, .align = ALIGN_RIGHT }),
		".", "",
	};

	return g_memdup2(&face, sizeof(face));
}
