// SPDX-License-Identifier: GPL-2.0-only
/*
 * Chooses the file that an owner's line belongs in, and replaces it.
 */
#include <fcntl.h>
#include <signal.h>
#include <sys/stat.h>
#include <unistd.h>

#include "setup/internal.h"

/* The comments at the top of a file, if they forbid editing it; or "" */
static const char *warning_header(const char *path)
{
	char *bytes = read_file(path, NULL), *end = bytes;

	while (end && (end += strspn(end, " \t\r\n\xef\xbb\xbf"), *end == '#'))
		end += strcspn(end, "\r\n");
	if (!end)
		return "";
	*end = '\0';
	return strcasestr(bytes, "not edit") || strcasestr(bytes, "not modify") ? bytes : "";
}

/* Volumio's is userconfig.txt, and its updates replace config.txt. Ubuntu had usercfg.txt. */
const char *config_owners_file(const char *path, const struct config_line *lines)
{
	const char *header = warning_header(path), *named = NULL;

	for (const struct config_line *line = lines; line; line = line->next) {
		if (line->kind != CONFIG_INCLUDE || line->filter.verdict != APPLIES || line->remedy)
			continue;
		if (!strncmp(base_name(line->parameters), "user", strlen("user")))
			return line->parameters;
		if (strstr(header, base_name(line->parameters)))
			named = line->parameters;
	}
	return named ?: path;
}

static bool write_whole(int fd, const char *bytes, const char *model)
{
	struct stat status;

	/* FAT has one mode for all its files, and may refuse to set it. */
	fchmod(fd, stat(model, &status) ? 0644 : status.st_mode);
	return dprintf(fd, "%s", bytes) >= 0 && !fsync(fd);
}

void config_replace(const char *path, const char *bytes)
{
	const char *real = realpath(path, NULL) ?: path;
	char *draft = text("%s.XXXXXX", real);
	int fd, error;

	/* Under a limit on file sizes, the write then fails like any other. */
	signal(SIGXFSZ, SIG_IGN);
	fd = mkstemp(draft);
	if (fd >= 0 && write_whole(fd, bytes, real) && !rename(draft, real)) {
		syncfs(fd);
		return;
	}
	error = errno;
	if (fd >= 0)
		unlink(draft);
	die("cannot write %s: %s%s. It is unchanged", path, strerror(error),
	    error == EACCES ? " (use sudo)" : "");
}
