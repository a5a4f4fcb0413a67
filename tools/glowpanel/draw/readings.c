// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the clock can say: the time and the date as the locale writes them, a temperature, and
 * the machine's address. A phrase is empty if there is nothing to say.
 */
#include <errno.h>
#include <langinfo.h>
#include <locale.h>
#include <math.h>
#include <stdio.h>

#include "address.h"
#include "decode.h"
#include "draw/readings.h"
#include "draw/strip.h"

/* The one-line displays have Latin, Greek and Cyrillic letters. */
#define FIRST_FOREIGN	0x500
/* add_own() at most doubles a format. */
#define MAX_FORMAT	(2 * PHRASE_CHARS)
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

/* The length of the conversion at @format, or 1 for any other character */
static size_t token_length(const wchar_t *format)
{
	size_t length = *format == '%' ? 1 + wcsspn(format + 1, L"" MODIFIERS) : 0;

	return length + !!format[length];
}

/* Refuses what date has, and neither strftime nor add_own() does. */
void check_format(const wchar_t *format)
{
	for (size_t length; *format; format += length) {
		size_t colons = wcsspn(format + 1, L":");
		wchar_t letter;

		length = token_length(format);
		letter = format[length - 1];
		if (length > 1 && (letter == 'N' || wmemchr(format, '+', length - 1) ||
				   (letter == 'q' && length > 2) ||
				   (letter == 'z' && wmemchr(format, ':', length) &&
				    (colons > 3 || length > colons + 2))))
			die("--format cannot show %.*ls", (int)length, format);
	}
}

/* The first line that has the hour, counted from 0; or -1 */
int line_of_time(const wchar_t *format)
{
	int line = 0;

	for (size_t length; *format; format += length) {
		length = token_length(format);
		if (length > 1 && wcschr(L"HIklRTrX", format[length - 1]))
			return line;
		line += format[length - 1] == (length > 1 ? 'n' : '\n');
	}
	return -1;
}

/* Writes date's %q, or its %z with colons. Returns the length, or 0 for any other conversion. */
static int add_own(wchar_t *to, const wchar_t *token, size_t length, const struct tm *time)
{
	long offset = labs(time->tm_gmtoff);
	size_t parts = length - 1;

	if (length == 2 && token[1] == 'q')
		return swprintf(to, 2, L"%d", time->tm_mon / 3 + 1);
	if (length < 3 || token[1] != ':' || token[length - 1] != 'z')
		return 0;
	if (parts > 3)
		parts = offset % 60 ? 3 : offset % 3600 ? 2 : 1;
	swprintf(to, sizeof("+00:00:00"), L"%c%02ld:%02ld:%02ld", time->tm_gmtoff < 0 ? '-' : '+',
		 offset / 3600, offset / 60 % 60, offset % 60);
	return 3 * parts;
}

struct phrase time_phrase(const wchar_t *format, const struct tm *time)
{
	wchar_t plain[MAX_FORMAT + sizeof("+00:00:00")], *end = plain;
	struct phrase phrase;

	for (size_t length; *format; format += length) {
		int added;

		length = token_length(format);
		added = add_own(end, format, length, time);
		end = added ? end + added : wmempcpy(end, format, length);
	}
	*end = 0;
	phrase.chars[wcsftime(phrase.chars, PHRASE_CHARS, plain, time)] = 0;
	return phrase;
}

/* How many places of a one-line display it leaves free, or -1 if that cannot show it whole */
int phrase_spare(const struct panel *panel, const struct phrase *phrase)
{
	for (const wchar_t *c = phrase->chars; *c; c++)
		if (*c >= FIRST_FOREIGN)
			return -1;
	return strip_spare(panel, phrase->chars);
}

static bool day_comes_first(void)
{
	char first = first_conversion(nl_langinfo(D_FMT), "demDFbB");

	return first == 'd' || first == 'e';
}

/* From the fullest to the shortest, with the month first and with the day first */
static const wchar_t * const date_forms[][2] = {
	{ L"%a %b %-d", L"%a %-d %b" },
	{ L"%b %-d", L"%-d %b" },
	{ L"%-m/%-d", L"%-d/%-m" },
};

struct phrase short_date_phrase(const struct tm *time)
{
	return time_phrase(date_forms[0][day_comes_first()], time);
}

/* The fullest form that fits the display */
struct phrase date_phrase(const struct panel *panel, const struct tm *time)
{
	struct phrase phrase;

	if (panel->graphic)
		return time_phrase(L"%A\n%x", time);
	if (panel->display->model->family == SEVEN_SEGMENT)
		return time_phrase(day_comes_first() ? L"%-d.%-m." : L"%-m.%-d", time);
	for (size_t i = 0; i < ARRAY_SIZE(date_forms); i++) {
		phrase = time_phrase(date_forms[i][day_comes_first()], time);
		if (phrase_spare(panel, &phrase) >= 0)
			break;
	}
	return phrase;
}

/* @sensor holds thousandths of a degree, as in thermal and hwmon. If it does not, see errno. */
struct phrase temperature_phrase(const struct panel *panel, const char *sensor, bool fahrenheit)
{
	static const wchar_t * const forms[] = { L"%.1f°%c", L"%.0f°%c", L"%.0f°", L"%.0f" };
	FILE *file = fopen(sensor, "r");
	struct phrase phrase = {};
	bool valid;
	char after;
	int milli;

	if (!file)
		return phrase;
	errno = 0;
	valid = fscanf(file, "%7d %c", &milli, &after) == 1;
	fclose(file);

	for (size_t i = 0; valid && i < ARRAY_SIZE(forms); i++) {
		double unit = i ? 1000 : 100;
		double scaled = fahrenheit ? milli * 1.8 + 32000 : milli;
		double degrees = round(scaled / unit) * unit / 1000;

		/* Adding 0 turns -0 into 0. */
		swprintf(phrase.chars, PHRASE_CHARS, forms[i], degrees + 0, fahrenheit ? 'F' : 'C');
		if (panel->graphic || strip_spare(panel, phrase.chars) >= 0)
			break;
	}
	return phrase;
}

struct phrase address_phrase(void)
{
	char words[INET6_ADDRSTRLEN];
	struct phrase phrase;

	decode_string(find_address(words) ? words : "no IP", phrase.chars, PHRASE_CHARS);
	return phrase;
}
