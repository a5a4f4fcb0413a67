// SPDX-License-Identifier: GPL-2.0-only
/*
 * The two files through which commands share a display, with no daemon.
 *
 * The first is empty. A command holds a place by locking the byte at that offset. The kernel drops
 * such locks however a process ends, and inotify then tells the others.
 *
 * The second is the shared state. A command takes its turn by locking it, reads it whole, checks
 * it, and writes it whole. A command that is suspended in its turn must not hold up the rest, so
 * another then puts a new file in that one's place. Whatever the first goes on to write is lost
 * with the old file, and it learns so as its turn ends.
 */
#include <fcntl.h>
#include <sys/inotify.h>
#include <sys/stat.h>
#include <unistd.h>

#include "events.h"
#include "layers/internal.h"

#define STATE_VERSION	2
#define RETRY_US	500
#define FILE_MODE	0660

/* Any member of the display's group may have put something else there, such as a FIFO. */
static int open_file(const char *path)
{
	mode_t mask = umask(0);
	int fd = open(path, O_RDWR | O_CREAT | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC, FILE_MODE);

	umask(mask);
	return fd;
}

/* systemd makes the directory at boot. Without it root does, for the display's own group. */
static void make_directory(const struct panel *panel)
{
	g_autofree char *dir = g_path_get_dirname(panel->shared_path);
	struct stat device;

	if (!mkdir(dir, 0775) && !fstat(panel->fd, &device) && !chown(dir, -1, device.st_gid))
		chmod(dir, S_ISGID | 0775);
}

/* For errno */
static void warn_once(struct share *share, const char *action, const char *path)
{
	if (share->warns)
		warn_user("cannot %s %s: %m. Without it, commands draw over one another", action,
			  path);
	share->warns = false;
}

/* Whatever fails here or later, the command goes on as if it were alone. */
void share_open(struct share *share, const struct panel *panel, bool warns)
{
	const char *path = panel->shared_path;

	*share = (struct share){
		.panel = panel, .places_fd = -1, .state_fd = -1, .news_fd = -1, .warns = warns,
		.state = allocate(1, sizeof(*share->state)),
		.spare = allocate(1, sizeof(*share->spare)),
	};
	if (!path)
		return;
	make_directory(panel);
	share->places_fd = open_file(path);
	if (share->places_fd < 0) {
		warn_once(share, "open", path);
		return;
	}
	share->state_path = text("%s.state", path);
	share->state_fd = open_file(share->state_path);
	share->news_fd = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
	if (share->news_fd < 0 ||
	    inotify_add_watch(share->news_fd, path, IN_ATTRIB | IN_CLOSE_WRITE) < 0)
		warn_once(share, "watch", path);
}

void share_tell(struct share *share)
{
	futimens(share->places_fd, NULL);
}

static bool lock(int fd, int type, int64_t first, int64_t last)
{
	struct flock range = { .l_type = type, .l_start = first, .l_len = last - first + 1 };

	return !fcntl(fd, F_SETLK, &range);
}

void share_hold(struct share *share, int64_t place)
{
	lock(share->places_fd, F_RDLCK, place, place);
}

void share_release(struct share *share, int64_t first, int64_t last)
{
	lock(share->places_fd, F_UNLCK, first, last);
}

bool share_others_hold(const struct share *share, int64_t first, int64_t last)
{
	struct flock range = { .l_type = F_WRLCK, .l_start = first, .l_len = last - first + 1 };

	return !fcntl(share->places_fd, F_GETLK, &range) && range.l_type != F_UNLCK;
}

/* Whether it is an ordinary file, which has not been replaced */
static bool is_current(int fd)
{
	struct stat status;

	return !fstat(fd, &status) && S_ISREG(status.st_mode) && status.st_nlink == 1;
}

static size_t state_size(const struct shared *state)
{
	return offsetof(struct shared, base.bytes) + state->base.size;
}

static bool is_within(int64_t value, int64_t most)
{
	return value >= 0 && value <= most;
}

/* The base's own bytes are checked by the display, as they are adapted to it. */
static bool is_sound(const struct shared *state, ssize_t size, const struct panel *panel)
{
	return size >= (ssize_t)offsetof(struct shared, base.bytes) &&
	       state->version == STATE_VERSION && state->base.size <= sizeof(state->base.bytes) &&
	       (size_t)size >= state_size(state) && is_within(state->drawer, LAST_LAYER) &&
	       is_within(state->light.percent, 100) &&
	       is_within(state->light.day_level, panel->max_level) &&
	       is_within(state->light.level, panel->max_level);
}

/* If the file is empty or unsound, the command goes by what it knew before. */
static void load(struct share *share, int fd)
{
	struct shared *found = share->spare;

	if (is_sound(found, pread(fd, found, sizeof(*found), 0), share->panel)) {
		share->spare = share->state;
		share->state = found;
	}
}

/* The old file is read only once nobody can finish a turn with it. */
static void replace_state(struct share *share)
{
	g_autofree char *name = text("%s.XXXXXX", share->state_path);
	int old = share->state_fd, fd = mkostemp(name, O_CLOEXEC);

	share->state_fd = fd;
	if (fd < 0 || fchmod(fd, FILE_MODE) || !lock(fd, F_WRLCK, 0, 0) ||
	    rename(name, share->state_path)) {
		warn_once(share, "replace", share->state_path);
		unlink(name);
		close(share->places_fd);
		share->places_fd = -1;
	}
	load(share, old);
	close(old);
}

void share_begin_turn(struct share *share)
{
	int64_t until_ms = now_ms() + PATIENCE_MS;

	if (share->places_fd < 0)
		return;
	while (!lock(share->state_fd, F_WRLCK, 0, 0) || !is_current(share->state_fd)) {
		if (!is_current(share->state_fd)) {
			close(share->state_fd);
			share->state_fd = open_file(share->state_path);
			until_ms = is_current(share->state_fd) ? now_ms() + PATIENCE_MS : AT_ONCE;
		}
		if (now_ms() >= until_ms) {
			replace_state(share);
			return;
		}
		g_usleep(RETRY_US);
	}
	load(share, share->state_fd);
}

void share_save(struct share *share)
{
	share->state->version = STATE_VERSION;
	if (share->places_fd >= 0 &&
	    pwrite(share->state_fd, share->state, state_size(share->state), 0) < 0)
		warn_once(share, "write", share->state_path);
}

/* Returns false if the turn was taken away, so that others may not know what was done in it. */
bool share_end_turn(struct share *share)
{
	bool whole = share->places_fd < 0 || is_current(share->state_fd);

	lock(share->state_fd, F_UNLCK, 0, 0);
	return whole;
}
