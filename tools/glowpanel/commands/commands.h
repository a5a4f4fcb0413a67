/* SPDX-License-Identifier: GPL-2.0-only */
/* Each is defined by the file of its name. */
#ifndef COMMANDS_COMMANDS_H
#define COMMANDS_COMMANDS_H

#include "options.h"

extern const struct command text_command, clock_command, show_command, clear_command;
extern const struct command list_command, test_command, doctor_command, enable_command;
extern const struct command player_command, lcdproc_command, wires_command;
extern const struct command bar_command, brightness_command, icon_command;

#endif
