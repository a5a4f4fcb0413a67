// SPDX-License-Identifier: GPL-2.0-only
/*
 * Displays that come late, or that go away and return, as when a driver is unbound and bound.
 */
#include <fcntl.h>
#include <linux/netlink.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "display/internal.h"
#include "events.h"

/* The kernel's events, and the same from udev once it has given the files to our group */
#define UEVENT_GROUPS	3
/* A driver makes its files one by one, so we look only after this long without an event. */
#define SETTLE_MS	200
#define RETRY_MS	1000

/* Returns -1 in a sandbox that forbids it. A display is then missed only when it is drawn on. */
static int listen_to_devices(void)
{
	struct sockaddr_nl address = { .nl_family = AF_NETLINK, .nl_groups = UEVENT_GROUPS };
	int fd = socket(AF_NETLINK, SOCK_DGRAM | SOCK_NONBLOCK | SOCK_CLOEXEC,
			NETLINK_KOBJECT_UEVENT);

	if (fd >= 0 && !bind(fd, (struct sockaddr *)&address, sizeof(address)))
		return fd;
	close(fd);
	return -1;
}

/* Only that something has happened matters, so events that were lost do not. */
static void drain(int fd)
{
	while (recv(fd, NULL, 0, 0) >= 0 || errno == ENOBUFS)
		continue;
}

/* The search ends its process if it fails, and frees nothing. So a child makes it. */
static bool is_settled(const char *name, bool quietly)
{
	pid_t child = fork();
	int status;

	if (child < 0)
		die("cannot start a process: %m");
	if (!child) {
		struct display *found;

		if (quietly)
			dup2(open("/dev/null", O_WRONLY), STDERR_FILENO);
		found = find_displays(name);
		if (!found || !found->next)
			panel_open(choose_display(name));
		_exit(0);
	}
	return waitpid(child, &status, 0) == child && !status;
}

/*
 * Returns once choose_display() will find one that can be opened; or several, which no waiting can
 * mend. It says once why it waits.
 */
void await_display(const char *name)
{
	int fd = listen_to_devices();

	for (bool again = false; !is_settled(name, again); again = true) {
		wait_for(fd, fd < 0 ? now_ms() + RETRY_MS : NEVER);
		for (int64_t until_ms = now_ms() + RETRY_MS;
		     now_ms() < until_ms && wait_for(fd, now_ms() + SETTLE_MS);)
			drain(fd);
		if (stop_signal())
			exit(leave(0));
	}
	close(fd);
	forget_devices();
}

/* From now on the command outlives its display. */
void panel_watch(struct panel *panel)
{
	panel->watched = panel->ops->attach;
	if (panel->watched)
		panel->hotplug_fd = listen_to_devices();
}

void panel_hear_hotplug(struct panel *panel)
{
	drain(panel->hotplug_fd);
	panel->retry_ms = now_ms() + SETTLE_MS;
}

/* Tries to open a display that has gone, if @retry_ms has come. Returns whether it now is back. */
bool panel_revive(struct panel *panel)
{
	struct display *display = panel->display;

	if (!panel->gone || now_ms() < panel->retry_ms)
		return false;
	panel->retry_ms = now_ms() + RETRY_MS;
	display_find_files(display);
	if (!display->light)
		return false;
	panel_attach(panel);
	panel->gone = panel->fd < 0;
	return !panel->gone;
}
