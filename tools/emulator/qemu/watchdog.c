// SPDX-License-Identifier: GPL-2.0-only
/*
 * The watchdog, by the kernel's bcm2835_wdt.c. systemd arms it before a reboot, and QEMU's own
 * model would reset the board at that moment, before anything has been switched off.
 */

#include "board.h"

#include "system/runstate.h"

#define RSTC		0x0
#define WDOG		0x8
#define RSTC_FULL_RESET	0x20
#define VALUE_MASK	0xfffff
#define TICK_PS		(PS_PER_S / 65536)

static uint32_t registers[3];

static void expire(struct event *event)
{
	qemu_system_reset_request(SHUTDOWN_CAUSE_GUEST_RESET);
}

static struct event timeout = { .run = expire, .urgent = true };

static uint32_t watchdog_read(struct block *block, uint32_t offset)
{
	if (offset == WDOG && timeout.pending)
		return (timeout.ps - now_ps) / TICK_PS;
	return registers[offset / 4];
}

static void watchdog_write(struct block *block, uint32_t offset, uint32_t value)
{
	registers[offset / 4] = value & VALUE_MASK;
	if (registers[RSTC / 4] & RSTC_FULL_RESET)
		event_after(&timeout, registers[WDOG / 4] * TICK_PS);
	else
		event_cancel(&timeout);
}

static struct block watchdog_block = {
	"PM", PERIPHERALS + 0x10001c, sizeof(registers), false, watchdog_read, watchdog_write
};

static void watchdog_init(void)
{
	bus_add(&watchdog_block);
}

DEVICE_MODEL(watchdog_init);
