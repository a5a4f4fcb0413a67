// SPDX-License-Identifier: GPL-2.0-only
/* The word and the sentence for each fault and each refusal */

#include "fault.h"

const struct mn14440a_cause mn14440a_faults[MN14440A_FAULTS] = {
	[MN14440A_FAULT_NO_PROGRESS] = { "stalled", "the scan has stopped" },
	[MN14440A_FAULT_PANIC] = { "stalled", "the kernel is going down" },
	[MN14440A_FAULT_TRANSFERS] = { "stalled", "the scan has stopped, as its transfers fail" },
	[MN14440A_FAULT_SMI_NO_DATA] = { "stalled", "its DMA has stalled" },
	[MN14440A_FAULT_SMI_STILL] = { "stalled", "it has data, but does not play" },
	[MN14440A_FAULT_SMI_COUNT] = { "stalled", "its count has run out" },
	[MN14440A_FAULT_SMI_NO_ANSWER] = { "stalled", "the SMI does not answer" },
	[MN14440A_FAULT_PIO_NO_DATA] = { "stalled", "the PIO takes no data" },
	[MN14440A_FAULT_SMI_WRITTEN] = { "taken", "something else has written to the SMI" },
	[MN14440A_FAULT_SMI_FIFO] = { "taken", "the SMI's FIFO has lost data" },
	[MN14440A_FAULT_PIO_STOPPED] = { "taken", "the state machines were stopped in a lit slot" },
	[MN14440A_FAULT_OVERRUN] = { "overrun", "slots keep being lit for too long" },
	[MN14440A_FAULT_STARVED] = { "starved",
				     "a real-time process leaves it no time on the CPU" },
	[MN14440A_FAULT_FIRMWARE] = { "firmware", "RP1's firmware does not answer" },
	[MN14440A_FAULT_MEMORY] = { "memory", "there is no memory for the DMA" },
	[MN14440A_FAULT_SUPPLY] = { "supply", "cannot switch " },
	[MN14440A_FAULT_WIRING] = { "wiring", "the wiring test failed: " },
};

const struct mn14440a_cause mn14440a_refusals[MN14440A_REFUSALS] = {
	[MN14440A_NO_REFUSAL] = { "none", "" },
	[MN14440A_REFUSE_PINS] = { "pins", "the pins do not suit" },
	[MN14440A_REFUSE_SELF_TEST] = { "self-test", "the self-test failed" },
	[MN14440A_REFUSE_NO_SMI] = { "no-smi", "this board's device tree has no SMI" },
	[MN14440A_REFUSE_FAKE_KMS] = { "fake-kms", "fake KMS uses the SMI" },
	[MN14440A_REFUSE_SMI_IN_USE] = { "smi-in-use", "the SMI is in use" },
	[MN14440A_REFUSE_NO_CLOCK] = { "no-clock", "the SMI has no clock" },
	[MN14440A_REFUSE_NO_DMA] = { "no-dma", "the SMI has no DMA channel" },
	[MN14440A_REFUSE_NO_PIO] = { "no-pio", "only a Pi 5 has a PIO" },
	[MN14440A_REFUSE_NO_MODULE] = { "no-module", "mn14440a-pio is not built for this kernel" },
	[MN14440A_REFUSE_PIO_IN_USE] = { "pio-in-use", "the PIO is in use" },
	[MN14440A_REFUSE_EEPROM] = { "eeprom", "the EEPROM is too old" },
	[MN14440A_REFUSE_FIRMWARE] = { "firmware", "RP1's firmware does not answer" },
};
