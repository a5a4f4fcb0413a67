// SPDX-License-Identifier: GPL-2.0-only
/* The pins of the Futaba 8-MD-06INKM and 13-ST-84GINK: serial timing, reset and supplies. */
#include <limits.h>
#include <string.h>

#include "futaba.h"

#define SUPPLIES	(BIT(VDD) | BIT(FILAMENT) | BIT(EN) | BIT(VH))

/* @levels are the wires' once the present edge is over. Returns true if the view changed. */
static bool refresh(struct futaba *f, unsigned int levels)
{
	struct view view;

	glass_scan(f, (levels & SUPPLIES) == SUPPLIES, &view);
	if (!memcmp(&view, &f->view, sizeof(view)))
		return false;

	memcpy(&f->view, &view, sizeof(view));
	f->changed_at = f->d.now;
	return true;
}

static void cp_rose(struct futaba *f)
{
	struct display *d = &f->d;

	if (f->bits)
		at_least(d, R_CLOCK, "CP period", since_rise(d, CP), 2000);
	at_least(d, R_CLOCK, "CP low", since_fall(d, CP), 700);
	at_least(d, R_DATA, "DA setup", since_edge(d, DA), 300);

	f->shift = f->shift >> 1 | level(d, DA) << 7;
	if (++f->bits % 8)
		return;

	if (d->options.bytes)
		fprintf(d->options.bytes, "%s%02X", f->bits > 8 ? " " : "", f->shift);
	f->bytes++;
	controller_byte(f, f->bits / 8 - 1, f->shift);
	if (refresh(f, d->levels) && !f->frame_changed) {
		f->frame_changed = true;
		f->changes++;
	}
}

static void cs_fell(struct futaba *f)
{
	f->selected = true;
	f->frame_changed = false;
	f->bits = 0;
}

/* A frame begins with its first clock edge. CS alone may pulse while its pin is being set up. */
static void begin_frame(struct futaba *f)
{
	struct display *d = &f->d;
	uint64_t selected_ns = since_fall(d, CS);

	if (!level(d, RESET)) {
		fault(d, R_RESET, d->now, "a command was sent while RESET was low");
		f->selected = false;
		return;
	}

	at_least(d, R_RESET, "RESET rise to CS fall", since_rise(d, RESET) - selected_ns, 2 * MS);
	at_least(d, R_SELECT, "CS high", since_rise(d, CS) - selected_ns, 1000);
	if (level(d, CP))
		at_least(d, R_SELECT, "CS fall to CP fall", selected_ns, 1000);
	else
		fault(d, R_SELECT, d->now - selected_ns, "CS fell while CP was low, not idle high");
}

static void cp_changed(struct futaba *f, bool high)
{
	struct display *d = &f->d;

	if (!f->bits && (level(d, CP) || since_fall(d, CP) > since_fall(d, CS)))
		begin_frame(f);

	if (!f->selected)
		return;
	if (high)
		cp_rose(f);
	else if (f->bits % 8)
		at_least(d, R_CLOCK, "CP high", since_rise(d, CP), 700);
	else if (f->bits)
		at_least(d, R_BYTE_GAP, "CP high between bytes", since_rise(d, CP), 2000);
}

static void deselect(struct futaba *f)
{
	if (f->selected && f->bits >= 8 && f->d.options.bytes)
		fputc('\n', f->d.options.bytes);
	f->selected = false;
}

static void cs_rose(struct futaba *f)
{
	struct display *d = &f->d;

	deselect(f);
	if (!f->bits)
		return;

	f->frames++;
	at_least(d, R_SELECT, "CP rise to CS rise", since_rise(d, CP), 1000);
	if (f->bits % 8)
		fault(d, R_PARTIAL_BYTE, d->now, "CS rose after %u bits of a byte", f->bits % 8);
	else
		controller_end(f, f->bits / 8);
}

/* EN switches the boost converter, so high voltage needs both EN and VH. */
static bool high_voltage(const struct display *d, unsigned int levels)
{
	return (connected(d, VH) || connected(d, EN)) && levels & BIT(VH) && levels & BIT(EN);
}

static void supply_changed(struct futaba *f, int wire, bool on)
{
	struct display *d = &f->d;
	unsigned int levels = d->levels ^ BIT(wire);
	/* Until its regulator is claimed, a supply follows the pin's pull. */
	bool driven = d->options.joined || least(since_rise(d, VH), since_rise(d, EN)) != NEVER;

	if (wire == VDD) {
		if (!on && driven && high_voltage(d, levels))
			fault(d, R_POWER_ORDER, d->now, "VDD went off while VH was on");
		deselect(f);
		controller_power_on(f);
	} else if (!level(d, VDD) && !high_voltage(d, d->levels) && high_voltage(d, levels)) {
		fault(d, R_POWER_ORDER, d->now, "VH came on before VDD");
	}
	f->changes += refresh(f, levels);
}

static void reset_changed(struct futaba *f, bool high)
{
	struct display *d = &f->d;

	if (high)
		at_least(d, R_RESET, "RESET low", least(since_fall(d, RESET), since_rise(d, VDD)),
			 f->is_13st ? 15 * US : 10 * US);
	deselect(f);
	controller_reset(f);
	f->changes += refresh(f, d->levels);
}

static void futaba_edge(struct display *d, int wire, bool high)
{
	struct futaba *f = to_futaba(d);

	if (BIT(wire) & SUPPLIES) {
		supply_changed(f, wire, high);
	} else if (!level(d, VDD)) {
		return;
	} else if (wire == RESET) {
		reset_changed(f, high);
	} else if (wire == CS && !high) {
		cs_fell(f);
	} else if (!f->selected) {
		return;
	} else if (wire == CS) {
		cs_rose(f);
	} else if (wire == DA) {
		if (f->bits)
			at_least(d, R_DATA, "DA hold", since_rise(d, CP), 300);
	} else {
		cp_changed(f, high);
	}
}

static void futaba_finish(struct display *d)
{
	deselect(to_futaba(d));
}

static bool futaba_init(struct display *d)
{
	struct futaba *f = to_futaba(d);
	unsigned int digits = d->options.digits, rom = d->options.rom;

	f->is_13st = d->model == &futaba_13st_model;
	if (digits > MAX_CELLS || (rom && rom != 2 && rom != 3 && rom != 7))
		return false;

	f->cells = f->is_13st ? 12 : digits ?: 8;
	f->rom = rom ?: f->is_13st ? 3 : 2;
	if (d->options.joined)
		controller_join(f);
	else
		controller_power_on(f);
	refresh(f, d->levels);
	return true;
}

static void futaba_mark(struct display *d)
{
	struct futaba *f = to_futaba(d);

	f->bytes = 0;
	f->frames = 0;
	f->changes = 0;
}

static void futaba_stats(struct display *d, struct stats *stats)
{
	struct futaba *f = to_futaba(d);
	struct view dark;

	glass_scan(f, false, &dark);
	add_stat(stats, "lit", !!memcmp(&dark, &f->view, sizeof(dark)));
	add_stat(stats, "bytes", f->bytes);
	add_stat(stats, "frames", f->frames);
	add_stat(stats, "changes", f->changes);
	add_stat(stats, "changed_at", f->changed_at);
	add_stat(stats, "dimming", f->regs.dimming);
	add_stat(stats, "standby", f->regs.standby);
	add_stat(stats, "light", f->regs.light);
	add_stat(stats, "timing", f->regs.timing);
	add_stat(stats, "grey0", f->regs.grey[0]);
	add_stat(stats, "grey1", f->regs.grey[1]);
	add_stat(stats, "grey2", f->regs.grey[2]);
	add_stat(stats, "text_level",
		 (d->levels & SUPPLIES) == SUPPLIES ? glass_level(f, f->is_13st, 0) : 0);
}

static int run_dots(struct display *d, const struct request *r)
{
	const struct futaba *f = to_futaba(d);

	for (int y = 0; y < CELL_HEIGHT; y++) {
		for (int cell = 0; cell < f->cells; cell++) {
			for (int x = 0; x < CELL_WIDTH; x++)
				fputc(f->view.cells[cell].dots[y][x] ? '#' : '.', r->out);
			fputc(cell + 1 < f->cells ? ' ' : '\n', r->out);
		}
	}
	return 0;
}

static int run_cell(struct display *d, const struct request *r)
{
	const struct futaba *f = to_futaba(d);
	uint8_t code, columns[CELL_WIDTH];
	unsigned long cell;

	if (!parse_number(r->words[0], 0, f->cells - 1, &cell, r->out))
		return 1;

	code = f->regs.dcram[cell + f->is_13st];
	glass_columns(f, code, columns);
	fprintf(r->out, "%02x", code);
	for (int x = 0; x < CELL_WIDTH; x++)
		fprintf(r->out, " %02x", columns[x]);
	fputc('\n', r->out);
	return 0;
}

/* The driver cannot know of a mishap, so its next set-up is not a start-up. */
static int after_mishap(struct futaba *f)
{
	f->started = true;
	f->changes += refresh(f, f->d.levels);
	return 0;
}

static int run_scramble(struct display *d, const struct request *r)
{
	unsigned long seed;

	if (!parse_number(r->words[0], 0, UINT_MAX, &seed, r->out))
		return 1;
	controller_scramble(to_futaba(d), seed);
	return after_mishap(to_futaba(d));
}

static int run_power_cycle(struct display *d, const struct request *r)
{
	deselect(to_futaba(d));
	controller_reset(to_futaba(d));
	return after_mishap(to_futaba(d));
}

static const struct command commands[] = {
	{ "dots", "", run_dots },
	{ "cell", "N", run_cell },
	{ "scramble", "SEED", run_scramble },
	{ "power-cycle", "", run_power_cycle },
	{ }
};

static const struct wire wires[] = {
	[VDD] = { "VDD", .rest = true },
	[RESET] = { "RESET", .rest = true },
	[DA] = { "DA", .required = true },
	[CP] = { "CP", .required = true, .rest = true },
	[CS] = { "CS", .required = true, .rest = true },
	[FILAMENT] = { "FILAMENT", .rest = true },
	[EN] = { "EN", .rest = true },
	[VH] = { "VH", .rest = true },
};

static const struct rule rules[] = {
	[R_CLOCK] = { "clock" },
	[R_DATA] = { "data" },
	[R_SELECT] = { "select" },
	[R_BYTE_GAP] = { "byte-gap" },
	[R_PARTIAL_BYTE] = { "partial-byte" },
	[R_COMMAND] = { "command" },
	[R_COMMAND_LENGTH] = { "command-length" },
	[R_ADDRESS] = { "address" },
	[R_ALL_ON] = { "all-on" },
	[R_SETTING] = { "setting" },
	[R_RESET] = { "reset" },
	[R_ENABLE_WAIT] = { "enable-wait" },
	[R_LIGHT_EARLY] = { "light-early" },
	[R_START_UP] = { "start-up" },
	[R_POWER_ORDER] = { "power-order", RULE_VITAL },
};

#define FUTABA_MODEL(name) {			\
	.kind = name,				\
	.size = sizeof(struct futaba),		\
	.wires = wires,				\
	.num_wires = COUNT(wires),		\
	.rules = rules,				\
	.num_rules = COUNT(rules),		\
	.commands = commands,			\
	.shortest_pulse_ns = 700,		\
	.init = futaba_init,			\
	.edge = futaba_edge,			\
	.finish = futaba_finish,		\
	.mark = futaba_mark,			\
	.stats = futaba_stats,			\
	.look = glass_look,			\
}

const struct model futaba_8md_model = FUTABA_MODEL("8md06inkm");
const struct model futaba_13st_model = FUTABA_MODEL("13st84gink");
