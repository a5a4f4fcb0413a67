// SPDX-License-Identifier: GPL-2.0-only
/*
 * "-device glowpanel-board" lays our models over the peripherals of one of QEMU's Raspberry Pis.
 * Documentation/emulator.md gives the source of each figure here.
 */

#include "board.h"

#include "hw/qdev-properties.h"
#include "qapi/error.h"
#include "qemu/guest-random.h"

#define MHZ			1000000
#define GIC_FIRST_PERIPHERAL	64
#define GIC_MAILBOX		33
#define ARM_IRQ_MAILBOX		1

static const struct board boards[] = {
	{ "zero", 0x20000000, false, false, 19200000, 500 * MHZ, 250 * MHZ, 400 * MHZ, 25, 3 },
	{ "pi3",  0x3f000000, false, false, 19200000, 500 * MHZ, 250 * MHZ, 400 * MHZ, 25, 3 },
	{ "pi4",  0xfe000000, true,  false, 54000000, 750 * MHZ, 200 * MHZ, 500 * MHZ, 35, 2 },
	{ "pi5",  0xfe000000, true,  true,  54000000, 750 * MHZ, 200 * MHZ, 500 * MHZ, 35, 2 },
};

struct board_device {
	DeviceState parent;
	char *model;
	uint32_t counter_hz, core_mhz, cpus;
	bool mainline_clock, ideal_bus;
};

struct board board;

static GSList *models;

void board_add_model(void (*init)(void))
{
	models = g_slist_append(models, init);
}

static qemu_irq input_of(const char *path, const char *name, unsigned int number)
{
	return qdev_get_gpio_in_named(DEVICE(object_resolve_path(path, NULL)), name, number);
}

/* QEMU hands the GIC's inputs over to the peripherals. */
qemu_irq board_gic_irq(unsigned int number)
{
	return input_of("/machine/soc/peripherals", NULL, number);
}

qemu_irq board_irq(unsigned int number)
{
	if (board.bcm2711)
		return board_gic_irq(GIC_FIRST_PERIPHERAL + number);
	return input_of("/machine/soc/peripherals/ic", "gpu-irq", number);
}

qemu_irq board_mailbox_irq(void)
{
	if (board.bcm2711)
		return board_gic_irq(GIC_MAILBOX);
	return input_of("/machine/soc/peripherals/ic", "arm-irq", ARM_IRQ_MAILBOX);
}

static void board_realize(DeviceState *dev, Error **errp)
{
	struct board_device *options = container_of(dev, struct board_device, parent);
	uint32_t seed;

	for (size_t i = 0; i < ARRAY_SIZE(boards); i++)
		if (!g_strcmp0(options->model, boards[i].name))
			board = boards[i];
	if (!board.name) {
		error_setg(errp, "the model is zero, pi3, pi4 or pi5");
		return;
	}

	board.mainline_clock = options->mainline_clock;
	board.cpus = options->cpus;
	board.ideal_bus = options->ideal_bus;
	if (options->core_mhz) {
		board.core_min_hz = options->core_mhz * MHZ;
		board.core_max_hz = options->core_mhz * MHZ;
	}

	qemu_guest_getrandom_nofail(&seed, sizeof(seed));
	board.chance = g_rand_new_with_seed(seed);

	timeline_init(options->counter_hz);
	bus_init();
	for (GSList *model = models; model; model = model->next)
		((void (*)(void))model->data)();
}

static const Property board_properties[] = {
	DEFINE_PROP_STRING("model", struct board_device, model),
	DEFINE_PROP_UINT32("counter-hz", struct board_device, counter_hz, MHZ),
	DEFINE_PROP_UINT32("core-mhz", struct board_device, core_mhz, 0),
	DEFINE_PROP_UINT32("cpus", struct board_device, cpus, 1),
	DEFINE_PROP_BOOL("mainline-clock", struct board_device, mainline_clock, false),
	DEFINE_PROP_BOOL("ideal-bus", struct board_device, ideal_bus, false),
};

static void board_class_init(ObjectClass *class, void *data)
{
	DeviceClass *device = DEVICE_CLASS(class);

	device->realize = board_realize;
	device_class_set_props(device, board_properties);
}

static const TypeInfo board_type = {
	.name = "glowpanel-board",
	.parent = TYPE_DEVICE,
	.instance_size = sizeof(struct board_device),
	.class_init = board_class_init,
};

static void board_register(void)
{
	type_register_static(&board_type);
}

type_init(board_register);
