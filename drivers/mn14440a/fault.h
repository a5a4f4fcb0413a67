/* SPDX-License-Identifier: GPL-2.0-only */
/* Why a scan is stopped, and why an engine cannot be used. The glowpanel tool shares this. */
#ifndef MN14440A_FAULT_H
#define MN14440A_FAULT_H

/* What stops a scan until the next try */
enum mn14440a_fault {
	MN14440A_NO_FAULT,
	MN14440A_FAULT_NO_PROGRESS,
	MN14440A_FAULT_PANIC,
	MN14440A_FAULT_TRANSFERS,
	MN14440A_FAULT_SMI_NO_DATA,
	MN14440A_FAULT_SMI_STILL,
	MN14440A_FAULT_SMI_COUNT,
	MN14440A_FAULT_SMI_NO_ANSWER,
	MN14440A_FAULT_PIO_NO_DATA,
	MN14440A_FAULT_SMI_WRITTEN,
	MN14440A_FAULT_SMI_FIFO,
	MN14440A_FAULT_PIO_STOPPED,
	MN14440A_FAULT_OVERRUN,
	MN14440A_FAULT_STARVED,
	MN14440A_FAULT_FIRMWARE,
	MN14440A_FAULT_MEMORY,
	MN14440A_FAULT_SUPPLY,
	MN14440A_FAULT_WIRING,
	MN14440A_FAULTS
};

/* What keeps the SMI or the PIO from being used at all */
enum mn14440a_refusal {
	MN14440A_NO_REFUSAL,
	MN14440A_REFUSE_PINS,
	MN14440A_REFUSE_SELF_TEST,
	MN14440A_REFUSE_NO_SMI,
	MN14440A_REFUSE_FAKE_KMS,
	MN14440A_REFUSE_SMI_IN_USE,
	MN14440A_REFUSE_NO_CLOCK,
	MN14440A_REFUSE_NO_DMA,
	MN14440A_REFUSE_NO_PIO,
	MN14440A_REFUSE_NO_MODULE,
	MN14440A_REFUSE_PIO_IN_USE,
	MN14440A_REFUSE_EEPROM,
	MN14440A_REFUSE_FIRMWARE,
	MN14440A_REFUSALS
};

/**
 * struct mn14440a_cause - how a fault or a refusal is told
 * @word: for programs. It never changes, and several faults can have the same.
 * @sentence: for people. Details may follow it.
 */
struct mn14440a_cause {
	const char *word;
	const char *sentence;
};

extern const struct mn14440a_cause mn14440a_faults[MN14440A_FAULTS];
extern const struct mn14440a_cause mn14440a_refusals[MN14440A_REFUSALS];

#endif
