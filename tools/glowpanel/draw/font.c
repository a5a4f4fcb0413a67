// SPDX-License-Identifier: GPL-2.0-only
/*
 * Lines of text as dots, shaped and drawn by Pango. They are hinted and not smoothed: the dots
 * are large enough to count, and a wiring without tones would dither the grey edges.
 */
#include <pango/pangocairo.h>

#include "draw/internal.h"

#define DEFAULT_FAMILY	"DejaVu Sans,Sans"
#define TABULAR_FAMILY	"DejaVu Sans Mono,Monospace"
#define SMALL_FAMILY	"Terminus"
#define COARSE_FAMILY	"Unifont"
#define SMALLEST_SIZE	5

struct font {
	PangoLayout *layout;
	PangoFontDescription *usual, *tabular, *small;
	PangoFont *small_font;		/* once it has been needed, if it is installed */
	bool chosen;			/* by the user, so it is the only one */
	struct bitmap *target;		/* while a line is painted */
};

/* Fontconfig would put another font in its place without a word. */
static void check_installed(PangoFontMap *map, const char *wanted)
{
	PangoFontFamily **families;
	char **names = g_strsplit(wanted ?: "", ",", 0);
	bool found = !wanted;
	int count, real = 0;

	pango_font_map_list_families(map, &families, &count);
	for (int i = 0; i < count; i++) {
		const char *family = pango_font_family_get_name(families[i]);

		real += !g_strv_contains((const char *[]){ "Sans", "Serif", "Monospace",
							   "System-ui", NULL }, family);
		for (char **name = names; *name; name++)
			found |= !g_ascii_strcasecmp(*name, family);
	}
	if (!real)
		die("no font is installed; install fonts-dejavu-core");
	if (!found)
		die("no font called '%s' is installed; fc-list names them", wanted);
	g_strfreev(names);
	g_free(families);
}

/* Pango keeps the room for a sign or a block, and calls this to draw it. */
static void paint_shape(cairo_t *cr, PangoAttrShape *shape, gboolean as_path, void *data)
{
	struct bitmap *to = ((struct font *)data)->target;
	uint32_t c = GPOINTER_TO_UINT(shape->data);
	PangoRectangle ink = shape->ink_rect;
	double x, baseline;

	(void)as_path;
	cairo_get_current_point(cr, &x, &baseline);
	pango_extents_to_pixels(&ink, NULL);
	if (is_block(c))
		block_paint(c, to, x + ink.x, baseline + ink.y, ink.width, ink.height);
	else
		sign_paint(c, ink.height / TEXT_GLYPH_ROWS, to, x + ink.x, baseline);
}

/* @name is a family, a style or both, as in "DejaVu Serif Bold"; or NULL. */
struct font *font_open(const char *name)
{
	PangoFontMap *map = pango_cairo_font_map_get_default();
	PangoContext *context = pango_font_map_create_context(map);
	cairo_font_options_t *style = cairo_font_options_create();
	struct font *font = allocate(1, sizeof(*font));
	const char *family;

	font->chosen = name;
	font->usual = pango_font_description_from_string(name ?: "");
	if (pango_font_description_get_size(font->usual))
		die("--font takes no size, as in '%s'; that is --size", name);
	family = pango_font_description_get_family(font->usual);
	check_installed(map, family);
	font->tabular = pango_font_description_copy(font->usual);
	if (!family) {
		pango_font_description_set_family(font->usual, DEFAULT_FAMILY);
		pango_font_description_set_family(font->tabular, TABULAR_FAMILY);
	}
	font->small = pango_font_description_from_string(SMALL_FAMILY " 12px");

	cairo_font_options_set_antialias(style, CAIRO_ANTIALIAS_NONE);
	cairo_font_options_set_hint_style(style, CAIRO_HINT_STYLE_FULL);
	cairo_font_options_set_hint_metrics(style, CAIRO_HINT_METRICS_ON);
	pango_cairo_context_set_font_options(context, style);
	cairo_font_options_destroy(style);
	pango_cairo_context_set_shape_renderer(context, paint_shape, font, NULL);
	font->layout = pango_layout_new(context);
	pango_layout_set_single_paragraph_mode(font->layout, true);
	return font;
}

static bool is_family(PangoFont *font, const char *prefix)
{
	PangoFontDescription *description = font ? pango_font_describe(font) : NULL;
	bool is = font && g_str_has_prefix(pango_font_description_get_family(description), prefix);

	pango_font_description_free(description);
	return is;
}

/* Whether small type can be had for all of @string. Any other font would be too high beside it. */
bool font_has_small(struct font *font, const char *string)
{
	if (font->chosen)
		return false;
	if (!font->small_font) {
		font->small_font = pango_context_load_font(pango_layout_get_context(font->layout),
							   font->small);
		if (!is_family(font->small_font, SMALL_FAMILY))
			die("the font for small type is missing; install fonts-terminus-otb");
	}
	for (; *string; string = g_utf8_next_char(string)) {
		gunichar c = g_utf8_get_char(string);

		if (!is_sign(c) && !text_is_invisible(c) &&
		    !pango_font_has_char(font->small_font, c))
			return false;
	}
	return true;
}

/* A figure's ink, with the width of its whole cell */
static PangoRectangle measure_figure(PangoLayout *layout, bool small)
{
	PangoRectangle ink, room;

	pango_layout_set_attributes(layout, NULL);
	pango_layout_set_text(layout, "1", -1);
	pango_layout_line_get_pixel_extents(pango_layout_get_line_readonly(layout, 0), &ink, &room);
	ink.width = room.width;
	if (small) {
		ink.y += SMALL_ACCENT;
		ink.height = -ink.y;
	}
	return ink;
}

/* A block fills a figure's cell. A sign is about as high, and among fixed widths keeps to one. */
static PangoAttribute *make_room(uint32_t c, PangoRectangle figure, int size, bool fixed)
{
	int scale = MAX(1, fixed ? figure.width / (TEXT_GLYPH_COLUMNS + 1) : (size + 4) / 10);
	int dot = scale * PANGO_SCALE, width = figure.width * PANGO_SCALE;
	PangoRectangle ink = { 0, figure.y * PANGO_SCALE, width, figure.height * PANGO_SCALE };
	PangoRectangle room;

	if (!is_block(c)) {
		ink = (PangoRectangle){ fixed ? 0 : dot, -TEXT_GLYPH_ROWS * dot,
					TEXT_GLYPH_COLUMNS * dot, TEXT_GLYPH_ROWS * dot };
		width = fixed ? width : ink.width + 2 * dot;
	}
	room = (PangoRectangle){ 0, ink.y, width, ink.height };
	return pango_attr_shape_new_with_data(&ink, &room, GUINT_TO_POINTER(c), NULL, NULL);
}

static void add_attribute(PangoAttrList *list, PangoAttribute *attribute, const char *string,
			  const char *start, const char *end)
{
	attribute->start_index = start - string;
	attribute->end_index = end - string;
	pango_attr_list_insert(list, attribute);
}

static void set_text(PangoLayout *layout, const struct label *label, int size, bool small)
{
	PangoAttrList *list = pango_attr_list_new();
	const char *string = label->string;
	PangoRectangle figure = {};

	/* Digits of one width, so that a changing number stays in place */
	pango_attr_list_insert(list, pango_attr_font_features_new("tnum"));
	for (const char *at = string, *next; *at; at = next) {
		gunichar c = g_utf8_get_char(at);

		next = g_utf8_next_char(at);
		if (c == ':' && label->hide_colons)
			add_attribute(list, pango_attr_foreground_alpha_new(1), string, at, next);
		if (!is_sign(c) && !is_block(c))
			continue;
		if (!figure.width)
			figure = measure_figure(layout, small);
		add_attribute(list, make_room(c, figure, size, small || label->tabular), string, at,
			      next);
		/* No font need be found for it, nor for a selector that follows it. */
		while (*next && text_is_invisible(g_utf8_get_char(next)))
			next = g_utf8_next_char(next);
		add_attribute(list, pango_attr_fallback_new(false), string, at, next);
	}
	pango_layout_set_attributes(layout, list);
	pango_attr_list_unref(list);
	pango_layout_set_text(layout, string, -1);
}

static bool is_coarse(PangoLayout *layout)
{
	const GSList *line, *run;

	if (g_str_is_ascii(pango_layout_get_text(layout)))
		return false;
	for (line = pango_layout_get_lines_readonly(layout); line; line = line->next)
		for (run = ((PangoLayoutLine *)line->data)->runs; run; run = run->next)
			if (is_family(((PangoLayoutRun *)run->data)->item->analysis.font,
				      COARSE_FAMILY))
				return true;
	return false;
}

static void lay_out_at(struct font *font, const struct label *label, int size, bool small)
{
	PangoFontDescription *description = small ? font->small :
					    label->tabular ? font->tabular : font->usual;

	pango_font_description_set_absolute_size(description, size * PANGO_SCALE);
	pango_layout_set_font_description(font->layout, description);
	set_text(font->layout, label, size, small);
}

/* With a @wrap_width above 0, it is broken into lines. Returns the first. */
static PangoLayoutLine *lay_out(struct font *font, const struct label *label, int wrap_width)
{
	bool small = label->small && font_has_small(font, label->string);
	int width = wrap_width ?: label->room;

	pango_layout_set_width(font->layout, width ? width * PANGO_SCALE : -1);
	pango_layout_set_ellipsize(font->layout,
				   label->room ? PANGO_ELLIPSIZE_END : PANGO_ELLIPSIZE_NONE);
	lay_out_at(font, label, small ? label->small : label->size, small);
	if (!small && label->size % COARSE_SIZE && is_coarse(font->layout))
		lay_out_at(font, label, MAX(rounddown(label->size, COARSE_SIZE), COARSE_SIZE),
			   false);
	return pango_layout_get_line_readonly(font->layout, 0);
}

/*
 * Pango gives Terminus's whole cells as its ink, so the line is drawn to find its top and bottom.
 * Its width stays that of its cells, less their last gap, so that a changing number stays put.
 */
static void trim_ink(struct font *font, const struct label *label, PangoRectangle *ink)
{
	struct bitmap cells = bitmap_new(CLAMP(ink->width, 1, MAX_WIDTH), MAX(ink->height, 1));
	size_t size = cells.width * cells.height;
	const uint8_t *first, *last;

	font_paint(font, label, &cells, -ink->x, -ink->y);
	first = memchr(cells.dots, UINT8_MAX, size);
	last = memrchr(cells.dots, UINT8_MAX, size);
	if (first) {
		int top = (first - cells.dots) / cells.width;
		int bottom = (last - cells.dots) / cells.width;
		bool gap = true;

		for (int y = top; y <= bottom; y++)
			gap &= !cells.dots[(y + 1) * cells.width - 1];
		*ink = (PangoRectangle){ ink->x, ink->y + top, ink->width - gap, bottom - top + 1 };
	}
	free(cells.dots);
}

struct ink font_measure(struct font *font, const struct label *label)
{
	PangoLayoutLine *line = lay_out(font, label, 0);
	bool right_to_left = line->resolved_dir == PANGO_DIRECTION_RTL;
	PangoRectangle ink;

	pango_layout_line_get_pixel_extents(line, &ink, NULL);
	if (label->small && font_has_small(font, label->string))
		trim_ink(font, label, &ink);
	if (label->tabular) {
		ink.width += ink.x;
		ink.x = 0;
	}
	return (struct ink){
		ink.x, ink.y, ink.width, ink.height,
		.right_to_left = right_to_left,
		.coarse = is_coarse(font->layout),
		.incomplete = pango_layout_get_unknown_glyphs_count(font->layout),
	};
}

bool font_needs_coarse(struct font *font, const char *string)
{
	const struct label label = { string, .size = COARSE_SIZE };

	return !g_str_is_ascii(string) && font_measure(font, &label).coarse;
}

/* The largest size, up to the label's, at which the ink fits; or the least that there is */
int font_fit(struct font *font, struct label label, int width, int height)
{
	while (label.size > SMALLEST_SIZE) {
		struct ink ink = font_measure(font, &label);
		double scale;

		if (ink.coarse && label.size < 2 * COARSE_SIZE)
			return MIN(label.size, COARSE_SIZE);
		if (ink.width <= width && ink.height <= height)
			break;
		/* Ink grows with the size but for hinting, so aim just above the answer. */
		scale = MIN((double)width / ink.width, (double)height / ink.height);
		label.size = CLAMP(label.size * scale + 1, SMALLEST_SIZE, label.size - 1);
	}
	return label.size;
}

/* The lines that it makes when broken between words, to be freed; or NULL if a word is too long */
char **font_wrap(struct font *font, const struct label *label, int width)
{
	const GSList *item;
	GPtrArray *lines;
	int widest;

	lay_out(font, label, width);
	pango_layout_get_pixel_size(font->layout, &widest, NULL);
	if (widest > width)
		return NULL;
	lines = g_ptr_array_new();
	for (item = pango_layout_get_lines_readonly(font->layout); item; item = item->next) {
		const PangoLayoutLine *line = item->data;

		g_ptr_array_add(lines, g_strstrip(g_strndup(label->string + line->start_index,
							    line->length)));
	}
	g_ptr_array_add(lines, NULL);
	return (char **)g_ptr_array_free(lines, false);
}

/* Adds the label's dots to @to. */
void font_paint(struct font *font, const struct label *label, struct bitmap *to, int x,
		int baseline)
{
	g_autofree uint32_t *pixels = allocate(to->width * to->height, sizeof(*pixels));
	cairo_surface_t *surface;
	cairo_t *cr;

	surface = cairo_image_surface_create_for_data((void *)pixels, CAIRO_FORMAT_ARGB32,
						      to->width, to->height,
						      to->width * sizeof(*pixels));
	cr = cairo_create(surface);
	cairo_set_source_rgb(cr, 1, 1, 1);
	cairo_move_to(cr, x, baseline);
	font->target = to;
	pango_cairo_show_layout_line(cr, lay_out(font, label, 0));
	if (cairo_status(cr))
		die("cannot draw the text: %s", cairo_status_to_string(cairo_status(cr)));
	cairo_destroy(cr);
	cairo_surface_destroy(surface);
	paint_pixels(pixels, to);
}
