// SPDX-License-Identifier: GPL-2.0-only
/*
 * Lines of text as dots, shaped and drawn by Pango. They are hinted and not smoothed: the dots
 * are large enough to count, and a wiring without tones would dither the grey edges.
 */
#include <pango/pangocairo.h>
#include <string.h>

#include "draw/dots.h"
#include "draw/emoji.h"
#include "draw/font.h"
#include "draw/signs.h"

#define DEFAULT_FAMILY	"DejaVu Sans,Sans"
#define SMALLEST_SIZE	5

struct font {
	PangoLayout *layout;
	PangoFontDescription *description;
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

/* @name is a family, a style or both, as in "DejaVu Serif Bold". */
struct font *font_open(const char *name)
{
	PangoFontMap *map = pango_cairo_font_map_get_default();
	PangoContext *context = pango_font_map_create_context(map);
	cairo_font_options_t *style = cairo_font_options_create();
	struct font *font = allocate(1, sizeof(*font));
	const char *family;

	font->description = pango_font_description_from_string(name);
	if (pango_font_description_get_size(font->description))
		die("--font takes no size, as in '%s'; that is --size", name);
	family = pango_font_description_get_family(font->description);
	check_installed(map, family);
	if (!family)
		pango_font_description_set_family(font->description, DEFAULT_FAMILY);

	cairo_font_options_set_antialias(style, CAIRO_ANTIALIAS_NONE);
	cairo_font_options_set_hint_style(style, CAIRO_HINT_STYLE_FULL);
	cairo_font_options_set_hint_metrics(style, CAIRO_HINT_METRICS_ON);
	pango_cairo_context_set_font_options(context, style);
	cairo_font_options_destroy(style);
	font->layout = pango_layout_new(context);
	pango_layout_set_single_paragraph_mode(font->layout, true);
	return font;
}

/* A sign is about as high as a capital. */
static int sign_scale(int size)
{
	return MAX(1, (size + 4) / 10);
}

/* Pango keeps the room for a sign, and draws nothing in it. */
static PangoAttribute *sign_room(int size)
{
	int dot = sign_scale(size) * PANGO_SCALE;
	PangoRectangle ink = { dot, -TEXT_GLYPH_ROWS * dot, TEXT_GLYPH_COLUMNS * dot,
			       TEXT_GLYPH_ROWS * dot };
	PangoRectangle room = { 0, ink.y, ink.width + 2 * dot, ink.height };

	return pango_attr_shape_new(&ink, &room);
}

static PangoLayoutLine *shape(struct font *font, const struct label *label)
{
	PangoAttrList *attributes = pango_attr_list_new();

	/* Digits of one width, so that a changing number stays in place */
	pango_attr_list_insert(attributes, pango_attr_font_features_new("tnum"));
	for (const char *at = label->string; *at; at = g_utf8_next_char(at)) {
		PangoAttribute *attribute;

		if (*at == ':' && label->hide_colons)
			attribute = pango_attr_foreground_alpha_new(1);
		else if (is_sign(g_utf8_get_char(at)))
			attribute = sign_room(label->size);
		else
			continue;
		attribute->start_index = at - label->string;
		attribute->end_index = g_utf8_next_char(at) - label->string;
		pango_attr_list_insert(attributes, attribute);
	}
	pango_layout_set_attributes(font->layout, attributes);
	pango_attr_list_unref(attributes);

	pango_font_description_set_absolute_size(font->description, label->size * PANGO_SCALE);
	pango_layout_set_font_description(font->layout, font->description);
	pango_layout_set_text(font->layout, label->string, -1);
	return pango_layout_get_line_readonly(font->layout, 0);
}

struct ink font_measure(struct font *font, const struct label *label)
{
	PangoLayoutLine *line;
	PangoRectangle ink;
	struct ink dots;

	if (dots_measure(label, &dots))
		return dots;
	line = shape(font, label);
	pango_layout_line_get_pixel_extents(line, &ink, NULL);
	return (struct ink){
		ink.x, ink.y, ink.width, ink.height,
		.right_to_left = line->resolved_dir == PANGO_DIRECTION_RTL,
		.incomplete = pango_layout_get_unknown_glyphs_count(font->layout),
	};
}

/* The largest size, up to @largest, at which the ink fits. */
int font_fit(struct font *font, const char *string, int width, int height, int largest)
{
	struct label label = { .string = string, .size = largest };

	while (label.size > SMALLEST_SIZE) {
		struct ink ink = font_measure(font, &label);
		double scale;

		if (ink.width <= width && ink.height <= height)
			break;
		/* Ink grows with the size but for hinting, so aim just above the answer. */
		scale = MIN((double)width / ink.width, (double)height / ink.height);
		label.size = CLAMP(label.size * scale + 1, SMALLEST_SIZE, label.size - 1);
	}
	return label.size;
}

static void paint_signs(PangoLayoutLine *line, const struct label *label, struct bitmap *to, int x,
			int baseline)
{
	for (const char *at = label->string; *at; at = g_utf8_next_char(at)) {
		int scale = sign_scale(label->size), edges[2];

		if (!is_sign(g_utf8_get_char(at)))
			continue;
		for (int i = 0; i < 2; i++)
			pango_layout_line_index_to_x(line, at - label->string, i, &edges[i]);
		sign_paint(g_utf8_get_char(at), scale, to,
			   x + PANGO_PIXELS(MIN(edges[0], edges[1])) + scale, baseline);
	}
}

/* Adds the label's dots to @to. */
void font_paint(struct font *font, const struct label *label, struct bitmap *to, int x,
		int baseline)
{
	cairo_surface_t *surface;
	PangoLayoutLine *line;
	uint32_t *pixels;
	cairo_t *cr;

	if (dots_paint(label, to, x, baseline))
		return;
	line = shape(font, label);
	pixels = allocate(to->width * to->height, sizeof(*pixels));
	surface = cairo_image_surface_create_for_data((void *)pixels, CAIRO_FORMAT_ARGB32,
						      to->width, to->height,
						      to->width * sizeof(*pixels));
	cr = cairo_create(surface);
	cairo_set_source_rgb(cr, 1, 1, 1);
	cairo_move_to(cr, x, baseline);
	pango_cairo_show_layout_line(cr, line);
	if (cairo_status(cr))
		die("cannot draw the text: %s", cairo_status_to_string(cairo_status(cr)));
	cairo_destroy(cr);
	cairo_surface_destroy(surface);

	paint_pixels(pixels, to);
	paint_signs(line, label, to, x, baseline);
	free(pixels);
}
