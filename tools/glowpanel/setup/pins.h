/* SPDX-License-Identifier: GPL-2.0-only */
/* Which of the header's GPIOs a device tree's nodes use. A set of GPIOs is a mask. */
#ifndef SETUP_PINS_H
#define SETUP_PINS_H

#include "setup/tree.h"
#include "util.h"

#define HEADER_GPIOS	28
/* From power-on, these have their pull-ups. The others are pulled down. */
#define START_HIGH	GENMASK(8, 0)
#define FREE_THE_PIN	\
	"Free it, or move the wire and say so with one of the overlay's _pin parameters."

/* The pin of the 40-pin header that @gpio is on, or 0; and the GPIO on @pin, or -1 */
unsigned int header_pin(int gpio);
int header_gpio(int pin);
/* Such as "GPIO 5 (header pin 29)", and "GPIO 8, 9, 10" */
char *gpio_name(int gpio);
char *gpio_names(uint64_t gpios);
uint64_t gpio_bit(long long gpio);

bool is_header_chip(const struct node *node);
bool is_spi_bus(const struct node *node);
bool is_supply(const struct property *property);
/* Entry @index of a list of GPIOs; -1 if there is none, or it is on another chip */
int node_gpio(const struct node *node, const char *property, unsigned int index);
/* All that a node asks for, as lines or through its pin groups */
uint64_t node_gpios(const struct node *node);
/* The pin that switches a fixed regulator, or -1 */
int supply_gpio(const struct node *regulator);

#endif
