// SPDX-License-Identifier: GPL-2.0-only
/* The pipes to the analyser, and the registers through which the guest reaches it and the knobs. */

#include "board.h"

#include "exec/cpu-common.h"

#include "link/registers.h"

#define LINK_ADDRESS	(PERIPHERALS + 0xf0000)

/* Watching the pins for this long after a halt shows a grid that was left lit. */
#define HALT_WATCH_PS	(PS_PER_S / 5)

struct knob {
	const char *name;
	uint32_t *value;
	void (*changed)(void);
};

static struct knob knobs[LINK_KNOBS_MAX];
static unsigned int knob_count;
static uint32_t buffer, buffer_size;
static char text[ANSWER_MAX];
static FILE *records, *answers;

void knob_add(const char *name, uint32_t *value, void (*changed)(void))
{
	assert(knob_count < ARRAY_SIZE(knobs));
	knobs[knob_count++] = (struct knob){ name, value, changed };
}

static void open_pipes(void)
{
	records = fopen("records", "w");
	answers = fopen("answers", "r");
	if (!records || !answers) {
		perror("the analyser's pipes");
		exit(EXIT_FAILURE);
	}
	setvbuf(records, g_malloc(64 * 1024), _IOFBF, 64 * 1024);
}

void link_record(enum record_type type, uint16_t unit, uint32_t value)
{
	struct record record = { now_ps / PS_PER_NS, value, unit, type };

	if (!records)
		open_pipes();
	fwrite_unlocked(&record, sizeof(record), 1, records);
}

static void send_buffer(enum record_type type, uint16_t unit)
{
	uint32_t size = MIN(buffer_size, LINK_TEXT_MAX);

	cpu_physical_memory_read(buffer, text, size);
	link_record(type, unit, size);
	fwrite(text, 1, size, records);
	fflush(records);
}

static void reply(uint32_t size)
{
	cpu_physical_memory_write(buffer, text, size);
	buffer_size = size;
}

/* The analyser ends the run by not answering. */
static void ask(void)
{
	uint32_t size;

	send_buffer(RECORD_QUESTION, 0);
	if (!fread(&size, sizeof(size), 1, answers) || size > sizeof(text) ||
	    !fread(text, size, 1, answers))
		exit(EXIT_SUCCESS);
	reply(size);
}

void link_sense(uint32_t *pins, uint32_t *levels)
{
	link_record(RECORD_SENSE, 0, 0);
	fflush(records);
	if (!fread(pins, sizeof(*pins), 1, answers) || !fread(levels, sizeof(*levels), 1, answers))
		exit(EXIT_SUCCESS);
}

static void list_knobs(void)
{
	char *end = text;

	for (unsigned int i = 0; i < knob_count; i++)
		end = stpcpy(end, knobs[i].name) + 1;
	reply(end - text);
}

static void tell_time(uint64_t beside)
{
	reply(sprintf(text, "%lld %" PRIu64 "\n", now_ps / PS_PER_NS, beside));
}

static void run_command(uint32_t command)
{
	switch (command) {
	case STREAM_STDOUT ... STREAM_LOG:
		send_buffer(RECORD_OUTPUT, command);
		break;
	case LINK_ASK:
		ask();
		break;
	case LINK_LIST_KNOBS:
		list_knobs();
		break;
	case LINK_CLOCK:
		tell_time(cpu_instructions());
		break;
	case LINK_BUSY:
		tell_time(cpu_busy_ps() / PS_PER_NS);
		break;
	case LINK_HALT:
		timeline_run(now_ps + HALT_WATCH_PS);
		link_record(RECORD_HALT, 0, 0);
		exit(EXIT_SUCCESS);
	}
}

static struct knob *knob_at(hwaddr offset)
{
	hwaddr index = (offset - LINK_KNOB(0)) / sizeof(uint32_t);

	return index < knob_count ? &knobs[index] : NULL;
}

static uint64_t link_read(void *opaque, hwaddr offset, unsigned int size)
{
	struct knob *knob = knob_at(offset);

	timeline_run(cpu_time_ps());
	return knob ? *knob->value : buffer_size;
}

static void link_write(void *opaque, hwaddr offset, uint64_t value, unsigned int size)
{
	struct knob *knob = knob_at(offset);

	timeline_run(cpu_time_ps());
	if (offset == LINK_BUFFER)
		buffer = value;
	else if (offset == LINK_SIZE)
		buffer_size = value;
	else if (offset == LINK_COMMAND)
		run_command(value);

	if (knob)
		*knob->value = value;
	if (knob && knob->changed)
		knob->changed();
}

static const MemoryRegionOps link_ops = {
	.read = link_read,
	.write = link_write,
	.endianness = DEVICE_LITTLE_ENDIAN,
};

static void link_init(void)
{
	bus_map(LINK_ADDRESS, LINK_KNOB(LINK_KNOBS_MAX), &link_ops, NULL);
}

DEVICE_MODEL(link_init);
