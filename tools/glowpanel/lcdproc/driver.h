/* SPDX-License-Identifier: GPL-2.0-only */
/* What LCDd looks for by name. Each function is passed its Driver, which we never open. */
#ifndef LCDPROC_DRIVER_H
#define LCDPROC_DRIVER_H

#pragma GCC visibility push(default)

extern const char *api_version, *symbol_prefix;
extern int stay_in_foreground, supports_multiple;

int glowpanel_init(void *driver);
void glowpanel_close(void *driver);
int glowpanel_width(void *driver);
int glowpanel_height(void *driver);
int glowpanel_cellwidth(void *driver);
int glowpanel_cellheight(void *driver);
const char *glowpanel_get_info(void *driver);

/* Places are counted from 1. */
void glowpanel_clear(void *driver);
void glowpanel_flush(void *driver);
void glowpanel_chr(void *driver, int x, int y, char c);
void glowpanel_string(void *driver, int x, int y, const char *string);
void glowpanel_hbar(void *driver, int x, int y, int length, int promille, int pattern);
void glowpanel_vbar(void *driver, int x, int y, int length, int promille, int pattern);
void glowpanel_num(void *driver, int x, int number);
int glowpanel_icon(void *driver, int x, int y, int icon);
void glowpanel_heartbeat(void *driver, int on);

void glowpanel_backlight(void *driver, int on);
int glowpanel_get_brightness(void *driver, int on);
void glowpanel_set_brightness(void *driver, int on, int promille);

/* LCDd's own, if it lets drivers see them */
__attribute__((weak)) const char *config_get_string(const char *section, const char *key, int skip,
						    const char *usual);
__attribute__((weak)) long config_get_int(const char *section, const char *key, int skip,
					  long usual);

#pragma GCC visibility pop

#endif
