// SPDX-License-Identifier: GPL-2.0-only
/*
 * The path from the CPU to the registers. A read keeps the CPU waiting for its round trip. A write
 * to a posted block does not: it arrives half a round trip later, and now and then it is held up,
 * so that those behind it arrive in a bunch. A read or a DSB waits for all of them.
 */

#include "board.h"

#include "exec/address-spaces.h"
#include "hw/boards.h"
#include "qemu/main-loop.h"

#define RP1_READ_PS	(1000 * PS_PER_NS)
#define RP1_WRITE_PS	(25 * PS_PER_NS)
#define HOLD_ONE_IN	64
#define HOLD_MAX_NS	200
#define QUEUE_SIZE	32
#define SLOW_READ_EVERY	7

/* Above QEMU's own peripherals */
#define PRIORITY	10
/* The DMA sees memory four times over, with different caching. */
#define BUS_ALIAS_SIZE	0x40000000U

struct posted_write {
	struct block *block;
	uint32_t offset, value;
	int64_t ps;
};

static GSList *blocks;
static uint32_t write_delay_ns, read_delay_ns;
static unsigned int reads;
static uint8_t *ram;
static size_t ram_size;

static struct posted_write queue[QUEUE_SIZE];
static unsigned int queue_in, queue_out;
/* When the last posted write arrives, and when the CPU can know that; 0 once it does */
static int64_t arrives_ps, acknowledged_ps;

static int64_t access_ps(const struct block *block, int64_t rp1_ps, unsigned int core_clocks)
{
	if (board.ideal_bus)
		return 0;
	return block && block->address >= RP1 ? rp1_ps : core_clocks * PS_PER_S / core_clock_hz();
}

static int64_t one_way_ps(const struct block *block)
{
	return access_ps(block, RP1_READ_PS, board.read_clocks) / 2;
}

static int64_t write_ps(const struct block *block)
{
	return access_ps(block, RP1_WRITE_PS, board.write_clocks);
}

static void deliver(struct event *event)
{
	struct posted_write *write = &queue[queue_out++ % QUEUE_SIZE];

	write->block->write(write->block, write->offset, write->value);
	if (queue_out != queue_in)
		event_at(event, queue[queue_out % QUEUE_SIZE].ps);
}

static struct event delivery = { .run = deliver };

/* Keeps the CPU waiting for @ps, and for the posted writes, and brings the models up to then. */
static void reach_block(int64_t ps)
{
	cpu_stall_until(MAX(cpu_time_ps() + ps, arrives_ps));
	timeline_run(cpu_time_ps());
	acknowledged_ps = 0;
}

static void post(struct block *block, uint32_t offset, uint32_t value)
{
	int64_t ps;

	if (write_delay_ns)
		cpu_stall_until(cpu_time_ps() + write_delay_ns * PS_PER_NS);
	if (queue_in - queue_out == QUEUE_SIZE)
		cpu_stall_until(queue[queue_out % QUEUE_SIZE].ps);
	ps = cpu_time_ps();
	timeline_run(ps);
	cpu_stall_until(ps + write_ps(block));

	ps += one_way_ps(block);
	if (!board.ideal_bus && !g_rand_int_range(board.chance, 0, HOLD_ONE_IN))
		ps += g_rand_int_range(board.chance, 0, HOLD_MAX_NS + 1) * PS_PER_NS;
	arrives_ps = MAX(ps, arrives_ps + write_ps(block));
	acknowledged_ps = arrives_ps + one_way_ps(block);

	queue[queue_in++ % QUEUE_SIZE] = (struct posted_write){ block, offset, value, arrives_ps };
	if (!delivery.pending)
		event_at(&delivery, arrives_ps);
}

static void on_dsb(void)
{
	if (acknowledged_ps)
		cpu_stall_until(acknowledged_ps);
	acknowledged_ps = 0;
}

static uint64_t block_read(void *opaque, hwaddr offset, unsigned int size)
{
	struct block *block = opaque;
	int64_t way_ps = one_way_ps(block);
	uint32_t value;

	reach_block(way_ps);
	value = block->read(block, offset);
	if (block->posted && ++reads % SLOW_READ_EVERY == 0)
		way_ps += read_delay_ns * PS_PER_NS;
	cpu_stall_until(now_ps + way_ps);
	return value;
}

static void block_write(void *opaque, hwaddr offset, uint64_t value, unsigned int size)
{
	struct block *block = opaque;

	if (block->posted) {
		post(block, offset, value);
	} else {
		reach_block(write_ps(block));
		block->write(block, offset, value);
	}
}

static const MemoryRegionOps block_ops = {
	.read = block_read,
	.write = block_write,
	.endianness = DEVICE_LITTLE_ENDIAN,
	.impl = { .min_access_size = 4, .max_access_size = 4 },
};

void bus_map(uint32_t address, uint32_t size, const MemoryRegionOps *ops, void *opaque)
{
	MemoryRegion *region = g_new0(MemoryRegion, 1);

	if (address - PERIPHERALS < PERIPHERALS_SIZE)
		address += board.peripherals - PERIPHERALS;
	memory_region_init_io(region, NULL, ops, opaque, "glowpanel", size);
	memory_region_add_subregion_overlap(get_system_memory(), address, region, PRIORITY);
}

void bus_add(struct block *block)
{
	blocks = g_slist_prepend(blocks, block);
	bus_map(block->address, block->size, &block_ops, block);
}

static struct block *block_at(uint32_t address)
{
	for (GSList *item = blocks; item; item = item->next) {
		struct block *block = item->data;

		if (address - block->address < block->size)
			return block;
	}
	qemu_log_mask(LOG_GUEST_ERROR, "DMA: there is no register at %#x\n", address);
	return NULL;
}

static void *memory_at(uint32_t address)
{
	if (address - PERIPHERALS < PERIPHERALS_SIZE)
		return NULL;
	return ram + MIN(address % BUS_ALIAS_SIZE % ram_size, ram_size - sizeof(uint32_t));
}

uint32_t bus_read(uint32_t address)
{
	void *memory = memory_at(address);
	struct block *block;

	if (memory)
		return ldl_le_p(memory);
	block = block_at(address);
	return block ? block->read(block, address - block->address) : 0;
}

void bus_write(uint32_t address, uint32_t value)
{
	void *memory = memory_at(address);
	struct block *block = memory ? NULL : block_at(address);

	if (memory)
		stl_le_p(memory, value);
	if (block)
		block->write(block, address - block->address, value);
}

static MemTxResult slowed_read(void *opaque, hwaddr offset, uint64_t *value, unsigned int size,
			       MemTxAttrs attrs)
{
	MemoryRegionSection *inner = opaque;

	reach_block(2 * one_way_ps(NULL));
	return memory_region_dispatch_read(inner->mr, inner->offset_within_region + offset, value,
					   size_memop(size) | MO_LE, attrs);
}

static MemTxResult slowed_write(void *opaque, hwaddr offset, uint64_t value, unsigned int size,
				MemTxAttrs attrs)
{
	MemoryRegionSection *inner = opaque;

	cpu_stall_until(cpu_time_ps() + write_ps(NULL));
	return memory_region_dispatch_write(inner->mr, inner->offset_within_region + offset, value,
					    size_memop(size) | MO_LE, attrs);
}

static const MemoryRegionOps slowed_ops = {
	.read_with_attrs = slowed_read,
	.write_with_attrs = slowed_write,
	.endianness = DEVICE_LITTLE_ENDIAN,
};

/* Makes the registers of one of QEMU's own devices take as long as ours, if this Pi has it. */
static void slow_down(uint32_t physical, uint32_t size)
{
	MemoryRegionSection inner = memory_region_find(get_system_memory(), physical, size);

	if (inner.mr && !memory_region_is_ram(inner.mr))
		bus_map(physical, size, &slowed_ops, g_memdup2(&inner, sizeof(inner)));
}

void bus_init(void)
{
	MachineState *machine = MACHINE(qdev_get_machine());

	ram = memory_region_get_ram_ptr(machine->ram);
	ram_size = machine->ram_size;
	arm_dsb_hook = on_dsb;
	knob_add("write_delay_ns", &write_delay_ns, NULL);
	knob_add("read_delay_ns", &read_delay_ns, NULL);

	slow_down(board.peripherals + 0x3000, 0x20);	/* the 1 MHz timer */
	slow_down(board.peripherals + 0xb200, 0x28);	/* the interrupt controller */
	slow_down(0x40000000, 0x100);			/* a Pi 3's for each CPU */
	slow_down(0xff842000, 0x100);			/* a Pi 4's for each CPU */
}
