// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the clock can say: the time and the date as the locale writes them, a temperature and a
 * length of time.
 */
#include <langinfo.h>
#include <locale.h>
#include <math.h>
#include <wchar.h>

#include "draw/internal.h"

/* The one-line displays have Latin, Greek and Cyrillic letters. */
#define FIRST_FOREIGN	0x500
/* What may stand between a % and its letter */
#define MODIFIERS	"_-^#+0123456789:EO"

/* The first of @letters that is a conversion in @format, and not just a word's; or 0 */
static char first_conversion(const char *format, const char *letters)
{
	while ((format = strchr(format, '%'))) {
		format += 1 + strspn(format + 1, MODIFIERS);
		if (!*format || strchr(letters, *format))
			return *format;
		format++;
	}
	return 0;
}

bool twelve_hours(void)
{
	char hour = first_conversion(nl_langinfo(T_FMT), "HkRTIlr");

	if (hour == 'r')
		hour = first_conversion(nl_langinfo(T_FMT_AMPM), "HkRTIl") ?: 'I';
	return hour == 'I' || hour == 'l';
}

/* glibc has 1 for the metric system, and 2 for that of the United States. */
bool locale_has_fahrenheit(void)
{
	return setlocale(LC_MEASUREMENT, "") && *nl_langinfo(_NL_MEASUREMENT_MEASUREMENT) == 2;
}

/* The length of the conversion at @format, or 1 for any other byte */
static size_t token_length(const char *format)
{
	size_t length = *format == '%' ? 1 + strspn(format + 1, MODIFIERS) : 0;

	return length + !!format[length];
}

/* Refuses what date has, and neither strftime nor add_own() does. */
void check_format(const char *format)
{
	for (size_t length; *format; format += length) {
		size_t colons = strspn(format + 1, ":");
		char letter;

		length = token_length(format);
		letter = format[length - 1];
		if (length > 1 && (letter == 'N' || memchr(format, '+', length - 1) ||
				   (letter == 'q' && length > 2) ||
				   (letter == 'z' && memchr(format, ':', length) &&
				    (colons > 3 || length > colons + 2))))
			die("--format cannot show %.*s", (int)length, format);
	}
}

/* The first line that has the hour, counted from 0; or -1 */
int line_of_time(const char *format)
{
	int line = 0;

	for (size_t length; *format; format += length) {
		length = token_length(format);
		if (length > 1 && strchr("HIklRTrX", format[length - 1]))
			return line;
		line += format[length - 1] == (length > 1 ? 'n' : '\n');
	}
	return -1;
}

/* Writes date's %q, or its %z with colons. Any other token is copied. */
static void add_own(GString *to, const char *token, size_t length, const struct tm *time)
{
	long offset = labs(time->tm_gmtoff);
	size_t parts = length - 1;

	if (length == 2 && token[1] == 'q') {
		g_string_append_printf(to, "%d", time->tm_mon / 3 + 1);
	} else if (length >= 3 && token[1] == ':' && token[length - 1] == 'z') {
		if (parts > 3)
			parts = offset % 60 ? 3 : offset % 3600 ? 2 : 1;
		g_string_append_printf(to, "%c%02ld:%02ld:%02ld", time->tm_gmtoff < 0 ? '-' : '+',
				       offset / 3600, offset / 60 % 60, offset % 60);
		g_string_truncate(to, to->len - 3 * (3 - parts));
	} else {
		g_string_append_len(to, token, length);
	}
}

/* The wide form of strftime gives Unicode, whatever the locale's own encoding is. */
struct phrase time_phrase(const char *format, const struct tm *time)
{
	g_autofree void *wide = NULL, *string = NULL;
	GString *plain = g_string_new("");
	wchar_t chars[PHRASE_CHARS];
	struct phrase phrase;

	for (; *format; format += token_length(format))
		add_own(plain, format, token_length(format), time);
	wide = g_utf8_to_ucs4_fast(plain->str, -1, NULL);
	g_string_free(plain, true);
	string = g_ucs4_to_utf8((void *)chars, wcsftime(chars, PHRASE_CHARS, wide, time),
				NULL, NULL, NULL);
	g_strlcpy(phrase.string, string ?: "", sizeof(phrase.string));
	return phrase;
}

/* How many places of a one-line display it leaves free, or -1 if that cannot show it whole */
int phrase_spare(const struct panel *panel, const char *string)
{
	for (const char *at = string; *at; at = g_utf8_next_char(at))
		if (g_utf8_get_char(at) >= FIRST_FOREIGN)
			return -1;
	return strip_spare(panel, string);
}

static bool day_comes_first(void)
{
	char first = first_conversion(nl_langinfo(D_FMT), "demDFbB");

	return first == 'd' || first == 'e';
}

const struct date_form dots_dates[] = { { "%A\n%x", "%A\n%x" }, { } };
const struct date_form segments_dates[] = { { "%-m.%-d", "%-d.%-m." }, { } };
const struct date_form characters_dates[] = {
	{ "%a %b %-d", "%a %-d %b" },
	{ "%b %-d", "%-d %b" },
	{ "%-m/%-d", "%-d/%-m" },
	{ }
};

static struct phrase date_in_form(const struct date_form *form, const struct tm *time)
{
	return time_phrase(day_comes_first() ? form->day_first : form->month_first, time);
}

struct phrase short_date_phrase(const struct tm *time)
{
	return date_in_form(characters_dates, time);
}

/* The fullest form that fits the display */
struct phrase date_phrase(const struct panel *panel, const struct tm *time)
{
	const struct date_form *form = panel->painter->dates;
	struct phrase phrase;

	do
		phrase = date_in_form(form++, time);
	while (form->day_first && !panel->painter->fits(panel, phrase.string));
	return phrase;
}

/* For thousandths of a degree Celsius, the fullest form that fits the display */
struct phrase temperature_phrase(const struct panel *panel, int milli, bool fahrenheit)
{
	static const char * const forms[] = { "%.1f°%c", "%.0f°%c", "%.0f°", "%.0f" };
	double scaled = fahrenheit ? milli * 1.8 + 32000 : milli;
	struct phrase phrase;

	for (size_t i = 0; i < ARRAY_SIZE(forms); i++) {
		double unit = i ? 1000 : 100, degrees = round(scaled / unit) * unit / 1000;

		/* Adding 0 turns -0 into 0. */
		snprintf(phrase.string, sizeof(phrase.string), forms[i], degrees + 0,
			 fahrenheit ? 'F' : 'C');
		if (panel->painter->fits(panel, phrase.string))
			break;
	}
	return phrase;
}

/* Such as 4:59 or 1:04:59; or where that does not fit, minutes or hours alone, with their sign */
struct phrase duration_phrase(const struct panel *panel, int seconds)
{
	char colon = panel->painter->digits_only ? '.' : ':';
	struct phrase phrase;

	if (seconds < 3600)
		sprintf(phrase.string, "%d%c%02d", seconds / 60, colon, seconds % 60);
	else
		sprintf(phrase.string, "%d%c%02d%c%02d", seconds / 3600, colon, seconds / 60 % 60,
			colon, seconds % 60);
	if (!panel->painter->fits(panel, phrase.string))
		sprintf(phrase.string, "%d'", seconds / 60);
	if (!panel->painter->fits(panel, phrase.string))
		sprintf(phrase.string, "%dh", seconds / 3600);
	return phrase;
}
