// SPDX-License-Identifier: GPL-2.0-only
/*
 * Draw on a one-line display, through its "message".
 */
#include <fcntl.h>
#include <sys/uio.h>
#include <unistd.h>

#include "display/internal.h"
#include "mm5450/segments.h"

#define BYTE_ORDER_MARK	"\xef\xbb\xbf"

static void line_read(struct panel *panel, struct content *content)
{
	ssize_t size = pread(panel->fd, content->bytes, sizeof(content->bytes), 0);

	if (size < 0)
		panel_fail(panel, "read from", panel->display->name);
	content->depth = 0;
	content->size = max(size, 0);
}

/* The driver takes a NUL for the user's glyph 0 only after a byte-order mark. */
static size_t mark_size(const struct content *content)
{
	return memchr(content->bytes, 0, content->size) ? strlen(BYTE_ORDER_MARK) : 0;
}

/* Reads it as the driver will, which drops and joins some characters. */
void line_adapt(struct panel *panel, const struct content *from, struct content *to)
{
	size_t mark = mark_size(from), size = min(from->size, sizeof(to->bytes) - mark);
	struct text_line line = {};

	(void)panel;
	memcpy(mempcpy(to->bytes, BYTE_ORDER_MARK, mark), from->bytes, size);
	if (text_line_parse(&line, to->bytes, mark + size))
		line.length = 0;
	content_from_line(to, &line);
}

static void line_write(struct panel *panel, const struct content *content)
{
	const struct iovec parts[] = { { BYTE_ORDER_MARK, mark_size(content) },
				       { (void *)content->bytes, content->size } };

	if (pwritev(panel->fd, parts, ARRAY_SIZE(parts), 0) < 0)
		panel_fail(panel, "write to", panel->display->name);
}

static void characters_attach(struct panel *panel)
{
	g_autofree char *path = text("%s/message", panel->display->light);
	const struct display *display = panel->display;
	long long width = read_number(display->light, "num_chars");

	panel->fd = open(path, O_RDWR | O_CLOEXEC);
	if (panel->fd < 0) {
		panel_fail(panel, "open", path);
		return;
	}
	if (width < 1 || width > TEXT_MAX_WIDTH) {
		errno = EINVAL;
		panel_fail(panel, "read num_chars of", display->name);
		return;
	}
	panel->step_ms = max(read_number(display->light, "scroll_step_ms"), 0);
	panel->geometry = (struct text_geometry){
		.width = width, .colons = display->model->colons, .fixed = !panel->step_ms,
	};
}

/* Which digits have a point depends on how the module is wired. */
static void segments_attach(struct panel *panel)
{
	const struct node *node = panel->display->node;
	const char *order = node_string(node, "microchip,segment-order");

	characters_attach(panel);
	panel->geometry.points = mm5450_geometry(&(struct mm5450_wiring){
		.digits = panel->geometry.width,
		.segments = order ? strlen(order) : MM5450_SEGMENTS,
		.upside_down = node_cell(node, "rotation", 0, 0),
	}).points;
}

const struct panel_ops characters_ops = {
	.read = line_read,
	.adapt = line_adapt,
	.write = line_write,
	.get_level = device_get_level,
	.set_level = device_set_level,
	.attach = characters_attach,
};

const struct panel_ops segments_ops = {
	.read = line_read,
	.adapt = line_adapt,
	.write = line_write,
	.get_level = device_get_level,
	.set_level = device_set_level,
	.attach = segments_attach,
};
