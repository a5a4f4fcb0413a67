/* SPDX-License-Identifier: GPL-2.0-only */
/* The commands, and what they share */
#ifndef COMMANDS_COMMANDS_H
#define COMMANDS_COMMANDS_H

#include "draw/draw.h"
#include "options.h"

/* Each is defined by the file of its name. */
extern const struct command text_command, clock_command, show_command, clear_command;
extern const struct command list_command, test_command, doctor_command, enable_command;
extern const struct command player_command, lcdproc_command, wires_command;
extern const struct command bar_command, brightness_command, icon_command;

struct panel *choose_panel(void);
struct panel *keep_panel(bool patient);

#endif
