// SPDX-License-Identifier: GPL-2.0-only
/*
 * usage: hog MILLISECONDS
 * Keeps its CPU for that long, at the highest real-time priority.
 */

#include <err.h>
#include <sched.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/time.h>
#include <unistd.h>

static void end(int number)
{
	_exit(number != SIGALRM);
}

int main(int argc, char **argv)
{
	struct sched_param priority = { sched_get_priority_max(SCHED_FIFO) };
	struct itimerval timer = { };

	if (argc != 2)
		errx(2, "usage: hog MILLISECONDS");

	timer.it_value.tv_sec = atoi(argv[1]) / 1000;
	timer.it_value.tv_usec = atoi(argv[1]) % 1000 * 1000;
	signal(SIGALRM, end);
	if (setitimer(ITIMER_REAL, &timer, NULL) || sched_setscheduler(0, SCHED_FIFO, &priority))
		err(1, "cannot begin");
	for (;;)
		;
}
