// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keep a command running while its display comes and goes. Each try is a process of its own, so
 * it may die() anywhere, finds the devices afresh, and leaves no file open to hold the module.
 */
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/param.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "events.h"
#include "supervise.h"
#include "util.h"

#define FIRST_PAUSE_S	1
#define LONGEST_PAUSE_S	3600

/* It changes whenever any device comes or goes. */
static unsigned long long count_uevents(void)
{
	int fd = open("/sys/kernel/uevent_seqnum", O_RDONLY);
	char count[24] = "";

	if (fd < 0)
		return 0;
	if (read(fd, count, sizeof(count) - 1) < 0)
		count[0] = '\0';
	close(fd);
	return strtoull(count, NULL, 10);
}

/* Returns the exit status. */
static int try(int (*run)(const void *settings, bool *started), const void *settings, bool *started)
{
	int alive[2], status;
	pid_t child;

	child = pipe(alive) ? -1 : fork();
	if (child < 0)
		die("cannot start a process: %m");
	if (!child) {
		prctl(PR_SET_PDEATHSIG, SIGTERM);
		exit(run(settings, started));
	}

	/* Nothing is written to the pipe. It can be read once the child has gone. */
	close(alive[1]);
	while (!wait_for(alive[0], NEVER) && !stop_signal())
		continue;
	close(alive[0]);
	if (stop_signal())
		kill(child, stop_signal());
	waitpid(child, &status, 0);
	return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

/*
 * Each failure prints its cause, so the pauses double. A device event starts them afresh: udev
 * may need a moment more to give the display to our group.
 */
int supervise(int (*run)(const void *settings, bool *started), const void *settings, bool patient)
{
	bool *started = mmap(NULL, sizeof(*started), PROT_READ | PROT_WRITE,
			     MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	unsigned int pause_s = FIRST_PAUSE_S;

	if (started == MAP_FAILED)
		die("out of memory");
	catch_signals();
	while (!stop_signal()) {
		unsigned long long uevents = count_uevents();
		int status = try(run, settings, started);

		if (!status || stop_signal() || !(patient || *started))
			return leave(status);
		if (*started)
			pause_s = FIRST_PAUSE_S;
		patient = true;
		*started = false;

		for (unsigned int waited_s = 0; waited_s < pause_s && !stop_signal(); waited_s++) {
			wait_for(-1, now_ms() + 1000);
			if (count_uevents() != uevents)
				pause_s = 0;
		}
		pause_s = MAX(FIRST_PAUSE_S, MIN(2 * pause_s, LONGEST_PAUSE_S));
	}
	return leave(0);
}
