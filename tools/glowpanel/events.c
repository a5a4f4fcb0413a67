// SPDX-License-Identifier: GPL-2.0-only
/*
 * Waiting, for the commands that keep running and must tidy up when they are stopped.
 */
#include <poll.h>
#include <signal.h>
#include <sys/signalfd.h>
#include <sys/socket.h>
#include <time.h>
#include <unistd.h>

#include "events.h"
#include "util.h"

static sigset_t caught;
static int signals_fd = -1, received;

int64_t now_ms(void)
{
	return g_get_monotonic_time() / 1000;
}

/* Call it before a library starts a thread, which would otherwise take the signals. */
void catch_signals(void)
{
	static const int signals[] = { SIGINT, SIGQUIT, SIGTERM, SIGHUP, SIGPIPE };
	struct sigaction old;

	sigemptyset(&caught);
	for (size_t i = 0; i < ARRAY_SIZE(signals); i++) {
		/* A blocked signal arrives even if it is ignored, as SIGHUP is under nohup. */
		sigaction(signals[i], NULL, &old);
		if (old.sa_handler != SIG_IGN)
			sigaddset(&caught, signals[i]);
	}
	/* This only ends a wait, which on arm64 would not count the time spent suspended. */
	sigaddset(&caught, SIGCONT);
	sigprocmask(SIG_BLOCK, &caught, NULL);
	signals_fd = signalfd(-1, &caught, SFD_CLOEXEC);
	if (signals_fd < 0)
		die("cannot catch signals: %m");
}

/* Waits for that moment, a signal, or any of @fds but -1. Returns a bit for each that is ready. */
unsigned int wait_for_any(const int *fds, unsigned int count, int64_t until_ms)
{
	struct pollfd files[MAX_WAITS + 1] = { { signals_fd, POLLIN, 0 } };
	int64_t timeout = until_ms - now_ms();
	struct signalfd_siginfo info;
	unsigned int ready = 0;

	for (unsigned int i = 0; i < count; i++)
		files[i + 1] = (struct pollfd){ fds[i], POLLIN, 0 };
	if (received || poll(files, count + 1, MAX(0, MIN(timeout, INT_MAX))) <= 0)
		return 0;
	if (files[0].revents && read(signals_fd, &info, sizeof(info)) > 0 &&
	    info.ssi_signo != SIGCONT)
		received = info.ssi_signo;
	for (unsigned int i = 0; i < count && !received; i++)
		ready |= !!files[i + 1].revents << i;
	return ready;
}

bool wait_for(int fd, int64_t until_ms)
{
	return wait_for_any(&fd, 1, until_ms);
}

/* For what may block for long, such as a server. Nothing waits for its end. */
void start_thread(void *(*run)(void *data), void *data)
{
	g_thread_unref(g_thread_new(NULL, run, data));
}

struct mailbox mailbox_new(void)
{
	int ends[2];

	if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends))
		die("cannot make a socket: %m");
	return (struct mailbox){ ends[0], ends[1] };
}

/* Waits while the mailbox is full, so a flood takes no memory. */
void mailbox_post(const struct mailbox *mailbox, const void *data, size_t size)
{
	send(mailbox->post_fd, data, size, 0);
}

/* Returns false if it is empty. */
bool mailbox_take(const struct mailbox *mailbox, void *data, size_t size)
{
	return recv(mailbox->fd, data, size, MSG_DONTWAIT) > 0;
}

/* If the process is suspended at that moment, it goes on. Each call replaces the last. */
void resume_at(int64_t ms)
{
	struct sigevent event = { .sigev_notify = SIGEV_SIGNAL, .sigev_signo = SIGCONT };
	struct itimerspec when = {};
	static timer_t timer;
	static bool made;

	if (!made && timer_create(CLOCK_MONOTONIC, &event, &timer))
		die("cannot set a timer: %m");
	made = true;
	if (ms != NEVER)
		when.it_value = (struct timespec){ ms / 1000, ms % 1000 * 1000000 };
	timer_settime(timer, TIMER_ABSTIME, &when, NULL);
}

/* The signal that has asked us to stop, or 0. */
int stop_signal(void)
{
	return received;
}

/* Returns @status, or dies of the signal, which is what shells and systemd expect. */
int leave(int status)
{
	if (received) {
		raise(received);
		sigprocmask(SIG_UNBLOCK, &caught, NULL);
	}
	return status;
}
