// SPDX-License-Identifier: GPL-2.0-only
/*
 * The table of displays. The rest of the tool asks a row, and never goes by a display's name.
 */
#include "display/internal.h"
#include "draw/draw.h"
#include "futaba/13st84gink.h"
#include "futaba/8md06inkm.h"
#include "mm5450/properties.h"

/* The tables of wires leave out the last members where those are zero. */
#pragma GCC diagnostic ignored "-Wmissing-field-initializers"

static const struct wire mn14440a_wires[] = {
	{ "CLK", "16", RESTS_HIGH, "clk-gpios", 0, SPI_CLOCK, "clk_pin" },
	{ "SI1-3", "17, 18 and 19", RESTS_LOW, "si-gpios", 0, SPI_DATA, "si1_pin" },
	{ "SI1", "17", RESTS_LOW, "si-gpios", 0, NOT_SPI, "si1_pin" },
	{ "SI2", "18", RESTS_LOW, "si-gpios", 1, NOT_SPI, "si2_pin" },
	{ "SI3", "19", RESTS_LOW, "si-gpios", 2, NOT_SPI, "si3_pin" },
	{ "BK", "10", RESTS_HIGH, "bk-gpios", 0, NOT_SPI, "bk_pin" },
	{ "LAT", "11", RESTS_LOW, "lat-gpios", 0, NOT_SPI, "lat_pin" },
	{ "GCP", "12", RESTS_LOW, "gcp-gpios", 0, NOT_SPI, "gcp_pin" },
	{ "SO1", "15", OUTPUT, "so1-gpios", 0, NOT_SPI, "so1_pin", .optional = true },
	{ "SO2", "14", OUTPUT, "so2-gpios", 0, NOT_SPI, "so2_pin", .optional = true },
	{ "SO3", "13", OUTPUT, "so3-gpios", 0, NOT_SPI, "so3_pin", .optional = true },
	{ }
};

static const struct wire mn12832l_wires[] = {
	{ "CLK", "15", RESTS_HIGH, "clk-gpios", 0, SPI_CLOCK, "clk_pin", .on_board = "CLK" },
	{ "SI1-2", "16 and 17", RESTS_LOW, "si-gpios", 0, SPI_DATA, "si1_pin", .on_board = "SIN" },
	{ "SI1", "16", RESTS_LOW, "si-gpios", 0, NOT_SPI, "si1_pin" },
	{ "SI2", "17", RESTS_LOW, "si-gpios", 1, NOT_SPI, "si2_pin" },
	{ "BK", "10", RESTS_HIGH, "bk-gpios", 0, NOT_SPI, "bk_pin", .on_board = "BLK" },
	{ "LAT", "11", RESTS_LOW, "lat-gpios", 0, NOT_SPI, "lat_pin", .on_board = "LAT" },
	{ "GCP", "12", RESTS_LOW, "gcp-gpios", 0, NOT_SPI, "gcp_pin" },
	{ "SO1", "14", OUTPUT, "so1-gpios", 0, NOT_SPI, "so1_pin", .optional = true },
	{ "SO2", "13", OUTPUT, "so2-gpios", 0, NOT_SPI, "so2_pin", .optional = true },
	{ }
};

static const struct wire mn12864k_wires[] = {
	{ "CLK", "8 and 13", RESTS_HIGH, "clk-gpios", 0, SPI_CLOCK, "clk_pin",
	  .on_board = "pins 7 and 10" },
	{ "SIa", "9", RESTS_LOW, "si-gpios", 0, NOT_SPI, "si1_pin", .on_board = "pin 9" },
	{ "SIg", "12", RESTS_LOW, "si-gpios", 1, NOT_SPI, "si2_pin", .on_board = "pin 8" },
	{ "BK", "6 and 15", RESTS_HIGH, "bk-gpios", 0, NOT_SPI, "bk_pin", .on_board = "pin 5" },
	{ "LAT", "7 and 14", RESTS_LOW, "lat-gpios", 0, NOT_SPI, "lat_pin", .on_board = "pin 6" },
	{ "SOa", "10", OUTPUT, "so1-gpios", 0, NOT_SPI, "so1_pin", .optional = true },
	{ "SOg", "11", OUTPUT, "so2-gpios", 0, NOT_SPI, "so2_pin", .optional = true },
	{ }
};

static const struct wire futaba_wires[] = {
	{ "CP", NULL, RESTS_HIGH, "clk-gpios", 0, SPI_CLOCK, "cp_pin" },
	{ "DA", NULL, RESTS_LOW, "data-gpios", 0, SPI_DATA, "da_pin" },
	{ "CS", NULL, RESTS_HIGH, "cs-gpios", 0, SPI_SELECT, "cs_pin" },
	{ "RESET", NULL, RESTS_LOW, "reset-gpios", 0, NOT_SPI, "reset_pin", .optional = true },
	{ "EN", NULL, RESTS_LOW, "enable-gpios", 0, NOT_SPI, "en_pin", .optional = true },
	{ }
};

static const struct wire mm5450_wires[] = {
	{ "CLOCK", "16", RESTS_LOW, "clk-gpios", 0, SPI_CLOCK, "clock_pin" },
	{ "DATA", "15", RESTS_LOW, "data-gpios", 0, SPI_DATA, "data_pin" },
	{ "ENABLE", "14", RESTS_HIGH, "cs-gpios", 0, SPI_SELECT, "enable_pin" },
	{ }
};

const struct model models[] = {
	{
		.name = "mn14440a", .title = "Noritake MN14440A",
		.module = "mn14440a", .compatible = "noritake,mn14440a",
		.ops = &framebuffer_ops, .likeness = &tube_likeness, .painter = &dots_painter,
		.tube = &mn14440a_model_mn14440a,
		.wires = mn14440a_wires, .check = check_graphic_tube,
		.supply_pins = { .vdd1 = "9", .vdd2 = "6", .ground = "7 and 8" },
		.overlays = { "mn14440a", "mn14440a-spi", "mn14440a-gpio" },
		.lines = { "mn14440a", "mn14440a,clk_pin=17,gcp_pin=16", "mn14440a-gpio" },
	}, {
		.name = "mn12832l", .title = "Noritake MN12832L",
		.module = "mn14440a", .compatible = "noritake,mn12832l",
		.ops = &framebuffer_ops, .likeness = &tube_likeness, .painter = &dots_painter,
		.tube = &mn14440a_model_mn12832l,
		.wires = mn12832l_wires, .check = check_graphic_tube,
		.supply_pins = { .vdd1 = "9", .vdd2 = "6", .ground = "7 and 8", .enable = "HV" },
		.overlays = { "mn12832l" },
		.lines = { "mn12832l", "mn12832l,clk_pin=17,gcp_pin=16" },
	}, {
		.name = "mn12864k", .title = "Noritake MN12864K",
		.module = "mn14440a", .compatible = "noritake,mn12864k",
		.ops = &framebuffer_ops, .likeness = &tube_likeness, .painter = &dots_painter,
		.tube = &mn14440a_model_mn12864k,
		.wires = mn12864k_wires, .check = check_graphic_tube,
		.supply_pins = { .vdd1 = "16", .vdd2 = "19 and 20", .ground = "17 and 18",
				 .enable = "HVEN" },
		.overlays = { "mn12864k" },
		.lines = { "mn12864k", "mn12864k,clk_pin=17" },
	}, {
		.name = "8md06inkm", .title = "Futaba 8-MD-06INKM",
		.module = "8md06inkm", .compatible = "futaba,8-md-06inkm",
		.ops = &characters_ops, .likeness = &futaba_likeness,
		.painter = &characters_painter,
		.futaba = &md06_tube,
		.wires = futaba_wires, .check = check_futaba,
		.overlays = { "8md06inkm-spi", "8md06inkm-gpio" },
		.lines = { "8md06inkm-spi", "8md06inkm-gpio",
			   "8md06inkm-gpio,cs_pin=24,cp_pin=25" },
	}, {
		.name = "13st84gink", .title = "Futaba 13-ST-84GINK",
		.module = "13st84gink", .compatible = "futaba,13-st-84gink",
		.ops = &characters_ops, .likeness = &futaba_likeness,
		.painter = &characters_painter,
		.futaba = &st84_tube, .colons = ST84_COLON_PLACES,
		.wires = futaba_wires, .check = check_futaba,
		.overlays = { "13st84gink-spi", "13st84gink-gpio" },
		.lines = { "13st84gink-spi", "13st84gink-gpio", "13st84gink-gpio,cp_pin=12" },
	}, {
		.name = "mm5450", .title = "MM5450 LED module",
		.module = "mm5450", .compatible = "microchip,mm5450",
		.ops = &segments_ops, .likeness = &segments_likeness, .painter = &segments_painter,
		.wires = mm5450_wires, .check = check_mm5450, .bus_max_hz = MM5450_MAX_HZ,
		.overlays = { "mm5450-spi", "mm5450-gpio" },
		.lines = { "mm5450-spi", "mm5450-gpio",
			   "mm5450-gpio,enable_pin=17,data_pin=27,clock_pin=23" },
	},
	{ }
};

const struct model *node_model(const struct node *node)
{
	for (const struct model *model = models; model->name; model++)
		if (node_compatible(node, model->compatible))
			return model;
	return NULL;
}

const struct model *named_model(const char *name)
{
	for (const struct model *model = models; model->name; model++)
		if (!strcasecmp(model->name, name))
			return model;
	return NULL;
}

const char *model_names(void)
{
	const char *names = models->name;

	for (const struct model *model = models + 1; model->name; model++)
		names = text("%s%s%s", names, model[1].name ? ", " : " or ", model->name);
	return names;
}
