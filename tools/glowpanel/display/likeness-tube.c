// SPDX-License-Identifier: GPL-2.0-only
/*
 * What a graphic tube would show, for the preview. The driver's own code packs the frame that it
 * would send, and this reads that back as the glass would.
 */
#include "display/internal.h"
#include "events.h"
#include "mn14440a/frame.h"

struct tube {
	struct mn14440a_greys greys;	/* as it is wired */
	bool dither;
	struct mn14440a_palette palette;
	struct mn14440a_frame *frame;
	uint16_t pixels[PANEL_DOTS];
};

static int describe(struct panel *panel, void **state)
{
	const struct mn14440a_model *model = panel->display->model->tube;
	struct tube *tube = allocate(1, sizeof(*tube));

	panel->width = model->width;
	panel->height = model->height;
	panel->rate_hz = model->rate_default_hz;
	panel->max_level = MN14440A_BRIGHTNESS_MAX;
	panel->even_levels = true;
	tube->greys = model->greys;
	tube->dither = !model->greys.count;
	tube->frame = allocate(1, mn14440a_frame_size(model));
	mn14440a_frame_init(tube->frame, model);
	mn14440a_palette_init(&tube->palette, &tube->greys);
	*state = tube;
	return panel->max_level;
}

static bool take_parameter(struct panel *panel, void *state, const char *setting)
{
	bool one_lane = !strcmp(setting, "lanes=1") && !panel->display->model->tube->grid_lane;
	struct tube *tube = state;

	if (one_lane) {
		tube->greys.count = 0;
		mn14440a_palette_init(&tube->palette, &tube->greys);
	}
	tube->dither = strcmp(setting, "dither=0");
	return one_lane || !tube->dither || !strcmp(setting, "dither") ||
	       !strcmp(setting, "dither=1");
}

static void adapt(struct panel *panel, const struct content *from, struct content *to)
{
	to->depth = 0;
	to->size = panel_dots(panel);
	if (!from->depth && from->size == to->size)
		memcpy(to->bytes, from->bytes, to->size);
	else
		memset(to->bytes, 0, to->size);
}

/* The framebuffer is RGB565, unless its owner asks for another format. */
static void load(void *state, const struct content *content)
{
	struct tube *tube = state;

	for (unsigned int i = 0; i < content->size; i++)
		tube->pixels[i] = DIV_ROUND_CLOSEST(content->bytes[i] * 31, 255) * 0x801 |
				  DIV_ROUND_CLOSEST(content->bytes[i] * 63, 255) << 5;
	tube->palette.dither = tube->dither;
	mn14440a_frame_pack(tube->frame, &(struct mn14440a_picture){ tube->pixels, 16, false },
			    &tube->palette);
}

static int64_t sketch_tube(struct panel *panel, void *state, struct sketch *sketch, bool *scrolled)
{
	struct tube *tube = state;

	sketch->width = panel->width;
	sketch->height = panel->height;
	sketch->top = tube->greys.count + 1;
	/* The mask leaves out grids that have a lane of their own. */
	for (int y = 0; y < sketch->height; y++)
		for (int x = 0; x < sketch->width; x++)
			sketch->tones[y * sketch->width + x] = sketch->top &
				mn14440a_frame_word(tube->frame, x / 3)[6 * y + mn14440a_anode(x)];
	*scrolled = false;
	return NEVER;
}

const struct likeness tube_likeness = { describe, take_parameter, adapt, load, sketch_tube };
