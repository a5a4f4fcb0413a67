// SPDX-License-Identifier: GPL-2.0-only
/*
 * Works out the device tree that config.txt will give. Each property remembers the line that
 * set it, so that a flaw can name that line. What cannot be read is left out, as the firmware does.
 */
#include "setup/internal.h"

struct plan {
	struct setup setup;
	struct node *tree;
	const struct config_line *lines;
};

static bool is_pin_parameter(const char *name)
{
	const char *end = strrchr(name, '_');

	return end && !strcmp(end, "_pin");
}

/* The firmware takes "on" for 1, which nobody means by a pin. */
static void set_ours(struct plan *plan, const struct scope *scope, struct origin setting)
{
	const char *value = setting.value, *digits = strpbrk(value, "0123456789"), *error;

	if (is_pin_parameter(setting.parameter) && digits != value)
		error = "the value must be a GPIO's bare number";
	else
		error = parameter_apply(scope->overlay, setting);
	if (!error)
		return;

	digits = digits && *value != '-' ? text("%ld", strtol(digits, NULL, 10)) : NULL;
	add_flaw(&plan->setup, (struct flaw){
		.what = error, .owner = scope->line, .origin = setting,
		.better = digits && strcmp(digits, value) ? digits : NULL,
	});
}

/* Apply those of a line's @list that are the overlay's, or else those that are the board's. */
static void set_parameters(struct plan *plan, const struct scope *scope,
			   const struct config_line *line, const char *list, bool boards)
{
	for (char *rest = text("%s", list); rest;) {
		char *value = strsep(&rest, ",");
		const char *name = strsep(&value, "=");
		struct origin setting = { line, name, value ?: "true" };
		bool overlays = g_strv_contains((const char **)scope->names, name);

		if (!*name || overlays == boards)
			continue;
		if (overlays && scope->ours)
			set_ours(plan, scope, setting);
		else if (overlays)
			parameter_apply(scope->overlay, setting);
		else if (property_find(node_child(plan->tree, "__overrides__"), name))
			parameter_apply(plan->tree, setting);
		else if (value || rest || !line->cut_off)
			check_name(&plan->setup, plan->lines, scope, setting);
	}
}

static bool is_obeyed(const struct config_line *line, unsigned int kind)
{
	return line->kind == kind && line->filter.verdict != DOES_NOT_APPLY;
}

static void check_length(struct plan *plan, const struct scope *scope,
			 const struct config_line *line)
{
	if (line->cut_off && scope->ours)
		add_flaw(&plan->setup, (struct flaw){
			.what = text("the firmware ignores \"%s\", which is past column %d",
				     line->cut_off, CONFIG_LINE_LIMIT),
			.remedy = "Move some parameters to a dtparam= line just below.",
			.owner = scope->line, .origin.line = line,
		});
}

/* An overlay has the parameters from its own line, @first, up to the next overlay's. */
static void set_scope(struct plan *plan, const struct scope *scope, const struct config_line *first,
		      bool boards)
{
	for (const struct config_line *line = first; line; line = line->next) {
		if (line != scope->line && is_obeyed(line, CONFIG_OVERLAY))
			break;
		if (line != scope->line && !is_obeyed(line, CONFIG_PARAMETERS))
			continue;
		if (!boards)
			check_length(plan, scope, line);
		set_parameters(plan, scope, line, line->parameters, boards);
	}
}

/* The board's parameters come last, so that a dtparam=spi=on below a tube's line counts. */
static void apply_overlay(struct plan *plan, const struct config_line *line)
{
	struct scope scope = { .line = line };
	const char *implied;
	bool usable;

	scope.overlay = boot_overlay(line->overlay, &implied);
	scope.names = parameter_names(scope.overlay);
	scope.ours = first_display(scope.overlay);
	usable = scope.overlay && !overlay_resolve(scope.overlay, plan->tree, line);

	set_parameters(plan, &scope, line, implied, false);
	set_scope(plan, &scope, line, false);
	if (usable)
		overlay_merge(scope.overlay, plan->tree);
	set_scope(plan, &scope, line, true);
}

struct flaw *check_config(const struct config_line *lines)
{
	const struct config_line *uart = config_find(lines, "enable_uart");
	struct plan plan = { .tree = boot_base_tree(lines), .lines = lines };

	plan.setup.tree = plan.tree;
	set_scope(&plan, &(struct scope){ .names = parameter_names(NULL) }, lines, true);
	for (const struct config_line *line = lines; line; line = line->next)
		if (is_obeyed(line, CONFIG_OVERLAY))
			apply_overlay(&plan, line);

	plan.setup.planned = true;
	/* A Pi 5 has a connector of its own for that port. */
	if (uart && atoi(uart->parameters) && !node_compatible(plan.tree, "brcm,bcm2712"))
		plan.setup.uart = uart;
	judge_tree(&plan.setup);
	return plan.setup.flaws;
}
