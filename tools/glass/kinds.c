// SPDX-License-Identifier: GPL-2.0-only
/* The kinds of display that have a model, and making a display of one. */
#include <stdlib.h>
#include <string.h>

#include "model.h"

static const struct model *const models[] = {
	&mn14440a_model, &mn12832l_model, &mn12864k_model,
	&futaba_8md_model, &futaba_13st_model, &mm5450_model,
};

const char *display_kind(unsigned int index)
{
	return index < COUNT(models) ? models[index]->kind : NULL;
}

const char *display_kinds(void)
{
	static char names[COUNT(models) * MAX_NAME];
	char *end = names;

	for (int i = 0; i < COUNT(models); i++)
		end += sprintf(end, "%s%s", !i ? "" : i + 1 < COUNT(models) ? ", " : " or ",
			       models[i]->kind);
	return names;
}

static struct display *create(const struct model *model, const struct display_options *options)
{
	struct display *d = calloc(1, model->size);

	if (!d)
		return NULL;

	d->model = model;
	if (options)
		d->options = *options;
	snprintf(d->name, sizeof(d->name), "%s", d->options.name ?: model->kind);
	d->slack = d->options.sample_ns ? d->options.sample_ns - 1 : 0;
	d->duty = 1000;
	memset(d->edge_at, 0xff, sizeof(d->edge_at));
	for (int wire = 0; wire < model->num_wires; wire++)
		d->levels |= model->wires[wire].rest << wire;

	if (model->init && !model->init(d)) {
		free(d);
		return NULL;
	}
	model->mark(d);
	return d;
}

struct display *display_new(const char *kind, const struct display_options *options)
{
	for (int i = 0; i < COUNT(models); i++)
		if (!strcmp(kind, models[i]->kind))
			return create(models[i], options);
	return NULL;
}

void display_free(struct display *d)
{
	free(d);
}
