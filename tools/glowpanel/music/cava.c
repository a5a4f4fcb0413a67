// SPDX-License-Identifier: GPL-2.0-only
/*
 * A spectrum, from the raw output of a cava of our own.
 */
#include <fcntl.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "music/music.h"

#define PICTURES_PER_SECOND	30
#define MAX_RETRIES		6
/* The manual's, and the one that cava's own does, which a unit cannot see */
#define USUAL_FIFO		"/run/mpd/fifo"
#define OTHER_FIFO		"/tmp/mpd.fifo"

void cava_check(const char *source)
{
	if (source && (!*source || strpbrk(source, "\n\r")))
		die("--audio takes the path of MPD's FIFO, or an ALSA device");
	if (!g_find_program_in_path("cava"))
		die("--spectrum needs cava: sudo apt install cava");
}

/* cava wants an even number of bars, and a directory that it can write. */
static __noreturn void become_cava(const struct cava *cava, const char *source, int output)
{
	int config = memfd_create("cava", 0);
	sigset_t none;

	prctl(PR_SET_PDEATHSIG, SIGKILL);
	sigemptyset(&none);
	sigprocmask(SIG_SETMASK, &none, NULL);
	dprintf(config, "[general]\nbars = %u\nframerate = %u\n[input]\nmethod = %s\nsource = %s\n",
		cava->bars + cava->bars % 2, PICTURES_PER_SECOND, *source == '/' ? "fifo" : "alsa",
		source);
	dprintf(config, "[output]\nmethod = raw\nraw_target = /dev/stdout\ndata_format = binary\n");
	dprintf(config, "bit_format = 8bit\nchannels = mono\n");
	if (!getenv("HOME") || access(getenv("HOME"), W_OK))
		setenv("XDG_CONFIG_HOME", "/tmp", 0);
	dup2(output, STDOUT_FILENO);
	execlp("cava", "cava", "-p", text("/proc/self/fd/%d", config), NULL);
	warn_user("cannot run cava: %m");
	_exit(2);
}

void cava_start(struct cava *cava)
{
	const char *source = cava->source ?: exists(OTHER_FIFO) ? OTHER_FIFO : USUAL_FIFO;
	int ends[2];

	if (cava->fd >= 0)
		return;
	if (*source == '/' && access(source, R_OK))
		warn_user("cannot read %s: %m. Give MPD a fifo output there, or use --audio",
			  source);
	cava->pid = pipe2(ends, O_CLOEXEC) ? -1 : fork();
	if (cava->pid < 0)
		die("cannot start cava: %m");
	if (!cava->pid)
		become_cava(cava, source, ends[1]);
	close(ends[1]);
	cava->fd = ends[0];
	cava->filled = 0;
	cava->silent = 0;
	cava->retries = 0;
}

/* A race leaves cava 0.7 deaf at some starts, so one that begins with a silent second is redone. */
static void retry_if_deaf(struct cava *cava)
{
	unsigned int retries = cava->retries;

	if (retries == MAX_RETRIES || cava->silent < PICTURES_PER_SECOND * cava->bars)
		return;
	cava_stop(cava);
	cava_start(cava);
	cava->retries = retries + 1;
}

void cava_read(struct cava *cava)
{
	uint8_t bytes[4096];
	ssize_t size = read(cava->fd, bytes, sizeof(bytes));

	if (size <= 0) {
		warn_user("cava has ended, so there is no spectrum until the next song");
		cava_stop(cava);
		return;
	}
	for (ssize_t i = 0; i < size; i++) {
		if (bytes[i])
			cava->retries = MAX_RETRIES;
		else
			cava->silent++;
		cava->coming[cava->filled++] = bytes[i];
		if (cava->filled == cava->bars + cava->bars % 2) {
			memcpy(cava->levels, cava->coming, sizeof(cava->levels));
			cava->filled = 0;
		}
	}
	retry_if_deaf(cava);
}

void cava_stop(struct cava *cava)
{
	if (cava->fd < 0)
		return;
	kill(cava->pid, SIGKILL);
	waitpid(cava->pid, NULL, 0);
	close(cava->fd);
	cava->fd = -1;
	memset(cava->levels, 0, sizeof(cava->levels));
}
