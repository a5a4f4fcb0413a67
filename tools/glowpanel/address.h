/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ADDRESS_H
#define ADDRESS_H

#include <netinet/in.h>
#include <stdbool.h>

/* Stores the address by which a visitor would reach this machine. Returns whether it has one. */
bool find_address(char words[INET6_ADDRSTRLEN]);

#endif
