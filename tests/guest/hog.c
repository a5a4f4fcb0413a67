// SPDX-License-Identifier: GPL-2.0-only
/*
 * usage: hog MILLISECONDS [ATTRIBUTE]
 * Keeps its CPU for that long, at the highest real-time priority. Given a sysfs attribute,
 * it begins as that changes, and so holds up the very code that reports the change.
 */

#include <err.h>
#include <fcntl.h>
#include <poll.h>
#include <sched.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/time.h>
#include <unistd.h>

static void end(int number)
{
	_exit(number != SIGALRM);
}

static void await_change(const char *path)
{
	struct pollfd file = { .fd = open(path, O_RDONLY), .events = POLLPRI };
	char text[256];

	if (read(file.fd, text, sizeof(text)) < 0 || poll(&file, 1, -1) < 0)
		err(1, "%s", path);
}

int main(int argc, char **argv)
{
	struct sched_param priority = { sched_get_priority_max(SCHED_FIFO) };
	struct itimerval timer = { };

	if (argc != 2 && argc != 3)
		errx(2, "usage: hog MILLISECONDS [ATTRIBUTE]");
	if (sched_setscheduler(0, SCHED_FIFO, &priority))
		err(1, "cannot have that priority");
	if (argc == 3)
		await_change(argv[2]);

	timer.it_value.tv_sec = atoi(argv[1]) / 1000;
	timer.it_value.tv_usec = atoi(argv[1]) % 1000 * 1000;
	signal(SIGALRM, end);
	if (setitimer(ITIMER_REAL, &timer, NULL))
		err(1, "cannot set the timer");
	for (;;)
		;
}
