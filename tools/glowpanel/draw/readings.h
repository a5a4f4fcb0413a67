/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DRAW_READINGS_H
#define DRAW_READINGS_H

#include <time.h>
#include <wchar.h>

#include "display/panel.h"

#define PHRASE_CHARS	128

/* What the clock says at one moment. A newline in it starts a second line. */
struct phrase {
	wchar_t chars[PHRASE_CHARS];
};

bool twelve_hours(void);
bool locale_has_fahrenheit(void);
void check_format(const wchar_t *format);
int line_of_time(const wchar_t *format);
struct phrase time_phrase(const wchar_t *format, const struct tm *time);
int phrase_spare(const struct panel *panel, const struct phrase *phrase);
struct phrase short_date_phrase(const struct tm *time);
struct phrase date_phrase(const struct panel *panel, const struct tm *time);
struct phrase temperature_phrase(const struct panel *panel, const char *sensor, bool fahrenheit);
struct phrase address_phrase(void);

#endif
