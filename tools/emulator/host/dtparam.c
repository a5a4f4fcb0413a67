// SPDX-License-Identifier: GPL-2.0-only
/* Applies overlays and their parameters to a device tree, as a Pi's firmware does. */

#include <libgen.h>
#include <stdio.h>

#include "setup/setup.h"
#include "util.h"

static struct node *load(const char *path)
{
	struct node *tree = tree_load(path);

	if (!tree)
		errx(EXIT_USAGE, "%s is missing, or is not a compiled device tree", path);
	return tree;
}

static void set_parameter(struct node *overlay, const char *overlay_name, char *setting)
{
	const char *name = strsep(&setting, "="), *value = setting ?: "true", *error;

	if (!property_find(node_child(overlay, "__overrides__"), name)) {
		warnx("%s has no parameter '%s'", overlay_name, name);
		fputs("It has:", stderr);
		for (char **known = parameter_names(overlay); *known; known++)
			fprintf(stderr, " %s", *known);
		fputc('\n', stderr);
		exit(EXIT_USAGE);
	}
	error = parameter_apply(overlay, (struct origin){ .parameter = name, .value = value });
	if (error)
		errx(EXIT_USAGE, "%s: %s=%s: %s", overlay_name, name, value, error);
}

/* @spec is FILE[,name[=value]]... Returns the tree to save. */
static struct node *apply(char *spec, struct node *base, bool runtime)
{
	char *path = strsep(&spec, ",");
	struct node *overlay = load(path);
	const char *name = basename(path), *error = overlay_resolve(overlay, base, NULL);

	while (spec && !error)
		set_parameter(overlay, name, strsep(&spec, ","));
	if (runtime)
		overlay_prepare_for_kernel(overlay);
	else
		error = error ?: overlay_merge(overlay, base);
	if (error)
		errx(EXIT_USAGE, "%s: %s", name, error);
	return runtime ? overlay : base;
}

int main(int argc, char **argv)
{
	bool runtime = argc == 5 && same(argv[1], "--runtime");
	struct node *tree;

	argc -= runtime;
	argv += runtime;
	if (argc < 3 || argv[1][0] == '-') {
		fputs("usage: dtparam BASE.dtb OUT.dtb [OVERLAY.dtbo[,name=value]...]...\n"
		      "       dtparam --runtime BASE.dtb OUT.dtbo OVERLAY.dtbo[,name=value]...\n"
		      "The second form writes an overlay that a running kernel can apply.\n",
		      stderr);
		return EXIT_USAGE;
	}

	tree = load(argv[1]);
	for (int i = 3; i < argc; i++)
		tree = apply(argv[i], tree, runtime);
	tree_save(tree, argv[2]);
	return 0;
}
