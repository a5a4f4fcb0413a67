// SPDX-License-Identifier: GPL-2.0-only
/*
 * The file through which commands share a display, with no daemon. All of them map it. A command
 * holds a place by locking the byte at that offset, and its turn by locking byte 0. The kernel
 * drops such locks however a process ends, and inotify then tells the others.
 */
#include <errno.h>
#include <fcntl.h>
#include <sys/inotify.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "display/share.h"
#include "events.h"

#define RETRY_US	500

/* Maps a file that is at least that long by then. For -1, maps private zeros. */
void *map_file(int fd, size_t size, const char *name)
{
	void *memory;

	if (fd < 0)
		return allocate(1, size);
	errno = posix_fallocate(fd, 0, size);
	memory = errno ? MAP_FAILED : mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
	if (memory == MAP_FAILED)
		die("cannot use %s: %m", name);
	return memory;
}

/* systemd makes the directory at boot. Without it root does, for the display's own group. */
static int open_file(const struct panel *panel)
{
	const char *dir = dir_name(panel->shared_path);
	mode_t mask = umask(0);
	struct stat device;
	int fd;

	if (!mkdir(dir, 0775) && !fstat(panel->fd, &device) && !chown(dir, -1, device.st_gid))
		chmod(dir, S_ISGID | 0775);
	fd = open(panel->shared_path, O_RDWR | O_CREAT | O_NOFOLLOW | O_CLOEXEC, 0660);
	umask(mask);
	return fd;
}

/* If the file cannot be used, this sets errno and returns false, and the command works alone. */
bool share_open(struct share *share, const struct panel *panel)
{
	share->fd = panel->shared_path ? open_file(panel) : -1;
	share->path = share->fd < 0 ? NULL : panel->shared_path;
	share->news_fd = -1;
	share->ledger = map_file(share->fd, sizeof(*share->ledger), share->path);
	return share->path || !panel->shared_path;
}

void share_listen(struct share *share)
{
	if (!share->path)
		return;
	share->news_fd = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
	if (share->news_fd < 0 ||
	    inotify_add_watch(share->news_fd, share->path, IN_ATTRIB | IN_CLOSE_WRITE) < 0)
		die("cannot watch %s: %m", share->path);
}

void share_tell(struct share *share)
{
	futimens(share->fd, NULL);
}

void share_hear(struct share *share)
{
	char events[1024];

	while (read(share->news_fd, events, sizeof(events)) > 0)
		continue;
}

static int lock(const struct share *share, int command, struct flock *range, int64_t first,
		int64_t last)
{
	range->l_start = first;
	range->l_len = last - first + 1;
	return share->path ? fcntl(share->fd, command, range) : 0;
}

void share_hold(struct share *share, int64_t place)
{
	lock(share, F_SETLK, &(struct flock){ .l_type = F_RDLCK }, place, place);
}

void share_release(struct share *share, int64_t first, int64_t last)
{
	lock(share, F_SETLK, &(struct flock){ .l_type = F_UNLCK }, first, last);
}

bool share_others_hold(const struct share *share, int64_t first, int64_t last)
{
	struct flock range = { .l_type = F_WRLCK };

	return share->path && !lock(share, F_GETLK, &range, first, last) && range.l_type != F_UNLCK;
}

/*
 * Ctrl-Z waits for the end of a turn, but SIGSTOP cannot be made to. So a turn that lasts too long
 * is taken away, and its holder must ask share_has_turn() before each change to the ledger.
 */
void share_begin_turn(struct share *share)
{
	int64_t until_ms = now_ms() + PATIENCE_MS;
	sigset_t suspend;

	sigemptyset(&suspend);
	sigaddset(&suspend, SIGTSTP);
	sigprocmask(SIG_BLOCK, &suspend, &share->signals);
	while (lock(share, F_SETLK, &(struct flock){ .l_type = F_WRLCK }, 0, 0) &&
	       now_ms() < until_ms)
		usleep(RETRY_US);
	share->turn = ++share->ledger->turns;
}

bool share_has_turn(const struct share *share)
{
	return share->turn == share->ledger->turns;
}

void share_end_turn(struct share *share)
{
	share_release(share, 0, 0);
	sigprocmask(SIG_SETMASK, &share->signals, NULL);
}
