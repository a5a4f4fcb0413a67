// SPDX-License-Identifier: GPL-2.0-only
/*
 * glowpanel doctor: what the kernel has logged about a device.
 */
#include <fcntl.h>
#include <syslog.h>
#include <unistd.h>

#include "setup/internal.h"

#define QUOTED_LINES	4

/* Its warnings and errors, oldest first. NULL if the log may not be read. */
static char **read_log(const char *device)
{
	const char *prefix = text(" %s: ", device), *older_form = text("probe of %s ", device);
	int fd = open("/dev/kmsg", O_RDONLY | O_NONBLOCK);
	char record[8192], **lines;
	size_t count = 0;
	ssize_t length;

	if (fd < 0)
		return NULL;
	lines = allocate(1, sizeof(*lines));
	/* A record is "PRIORITY,...;TEXT\n". EPIPE means that some were overwritten. */
	while ((length = read(fd, record, sizeof(record) - 1)) > 0 || (length && errno == EPIPE)) {
		char *line;

		if (length < 0)
			continue;
		record[length] = '\0';
		record[strcspn(record, "\n")] = '\0';
		line = strchr(record, ';');
		if (!line || LOG_PRI(atoi(record)) > LOG_WARNING ||
		    (!strstr(line, prefix) && !strstr(line, older_form)))
			continue;
		lines = reallocarray(lines, count + 2, sizeof(*lines));
		if (!lines)
			die("out of memory");
		lines[count++] = text("%s", line + 1);
		lines[count] = NULL;
	}
	close(fd);
	return lines;
}

/* The latest warnings and errors, as a remedy. */
const char *kernel_complaints(const char *device)
{
	char **lines = read_log(device);
	const char *quote = "The kernel says:";
	size_t count;

	if (!lines)
		return "Run this with sudo to see what the kernel says.";
	count = g_strv_length(lines);
	if (!count)
		return "The kernel's log has no reason. Reboot, and run this again.";
	for (size_t i = count > QUOTED_LINES ? count - QUOTED_LINES : 0; i < count; i++)
		quote = text("%s\n    %s", quote, lines[i]);
	return quote;
}
