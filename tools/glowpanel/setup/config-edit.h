/* SPDX-License-Identifier: GPL-2.0-only */
/* Changing the boot partition's files */
#ifndef SETUP_CONFIG_EDIT_H
#define SETUP_CONFIG_EDIT_H

#include "setup/config-txt.h"

/* Where this system keeps its owner's lines: @path, or a file that its @lines include */
const char *config_owners_file(const char *path, const struct config_line *lines);
/* The file is replaced whole, or else is left as it was, and the program ends. */
void config_replace(const char *path, const char *bytes);

#endif
