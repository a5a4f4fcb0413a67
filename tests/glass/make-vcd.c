// SPDX-License-Identifier: GPL-2.0-only
/*
 * Writes a capture with every time at its limit, for the tests of build/glass:
 *
 *	make-vcd KIND STREAM [NAME=NUMBER]...
 *
 * STREAM is like "[E0 07] [E8]"; for the MN14440A it is a number of slots. The
 * names are "high" for the clock's high time, "first" for the first slot, and
 * "mhz" to sample the edges as an analyser would.
 */
#include <stdlib.h>
#include <string.h>

#include "wave.h"

static double setting(char **settings, const char *name, double otherwise)
{
	for (; *settings; settings++)
		if (!strncmp(*settings, name, strlen(name)) && (*settings)[strlen(name)] == '=')
			return atof(*settings + strlen(name) + 1);
	return otherwise;
}

int main(int argc, char **argv)
{
	struct serial_timing serial;
	struct tube_timing scan = tube_limits;
	bool tube, led;
	struct wave w;

	if (argc < 3) {
		fputs("usage: make-vcd KIND STREAM [NAME=NUMBER]...\n", stderr);
		return 2;
	}

	tube = !strcmp(argv[1], "mn14440a");
	led = !strcmp(argv[1], "mm5450");
	wave_open(&w, argv[1], NULL, tube ? TUBE_WIRES : led ? LED_WIRES : FUTABA_WIRES, stdout);
	if (setting(argv + 3, "mhz", 0))
		w.step_ns = 1000 / setting(argv + 3, "mhz", 0);

	serial = led ? led_limits : futaba_limits;
	serial.high = setting(argv + 3, "high", serial.high);
	if (!led)
		serial.low = 2000 - serial.high;
	scan.high = setting(argv + 3, "high", scan.high);
	scan.hold = scan.high;

	if (tube)
		tube_scan(&w, &scan, tube_pattern, setting(argv + 3, "first", 0), atoi(argv[2]));
	else if (led)
		led_send(&w, &serial, argv[2]);
	else
		futaba_send(&w, &serial, argv[2]);
	wave_close(&w);
	return 0;
}
