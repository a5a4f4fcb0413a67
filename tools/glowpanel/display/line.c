// SPDX-License-Identifier: GPL-2.0-only
/*
 * Draw on a one-line display, through its "message".
 */
#include <errno.h>
#include <fcntl.h>
#include <sys/uio.h>
#include <unistd.h>

#include "display/line.h"
#include "mm5450/segments.h"

#define BYTE_ORDER_MARK	"\xef\xbb\xbf"

static void line_read(struct panel *panel, struct content *content)
{
	ssize_t size = pread(panel->fd, content->bytes, sizeof(content->bytes), 0);

	if (size < 0)
		die("cannot read from %s: %m", panel->display->name);
	content->depth = 0;
	content->size = size;
}

/* Users' glyphs can look like UTF-16 to the driver, unless a mark says that this is UTF-8. */
static void line_write(struct panel *panel, const struct content *content)
{
	struct iovec parts[] = { { BYTE_ORDER_MARK, 0 },
				 { (void *)content->bytes, content->size } };

	for (size_t i = 0; i < content->size; i++)
		if (content->bytes[i] < TEXT_GLYPHS)
			parts[0].iov_len = strlen(BYTE_ORDER_MARK);
	if (pwritev(panel->fd, parts, ARRAY_SIZE(parts), 0) < 0)
		die("cannot write to %s: %m", panel->display->name);
}

static const struct panel_ops line_ops = {
	.read = line_read,
	.write = line_write,
	.get_level = device_get_level,
	.set_level = device_set_level,
};

static struct text_geometry read_geometry(const struct display *display, unsigned int width)
{
	const char *order = node_string(display->node, "microchip,segment-order");

	if (display->model->family != SEVEN_SEGMENT)
		return (struct text_geometry){ .width = width, .colons = display->model->colons };
	return mm5450_geometry(&(struct mm5450_wiring){
		.digits = width,
		.segments = order ? strlen(order) : MM5450_SEGMENTS,
		.upside_down = node_cell(display->node, "rotation", 0, 0),
	});
}

struct panel *line_open(const struct display *display)
{
	struct panel *panel = allocate(1, sizeof(*panel));
	const char *path = text("%s/message", display->light);
	long long width = read_number(display->light, "num_chars");

	panel->ops = &line_ops;
	panel->fd = open(path, O_RDWR | O_CLOEXEC);
	if (panel->fd < 0)
		die("cannot open %s: %m%s", path, permission_hint(errno));
	if (width < 1 || width > TEXT_MAX_WIDTH)
		die("cannot read %s/num_chars", display->light);
	panel->geometry = read_geometry(display, width);
	panel->step_ms = max(read_number(display->light, "scroll_step_ms"), 0);
	panel->geometry.fixed = !panel->step_ms;
	return panel;
}
