// SPDX-License-Identifier: GPL-2.0-only
/*
 * For LD_PRELOAD: a program gets signal number $SIGNAL just before each of its calls from number
 * $FIRST to $LAST, counting those that lock or write a file.
 */
#include <dlfcn.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/types.h>

int fcntl64(int fd, int command, void *argument);
ssize_t pwrite64(int fd, const void *data, size_t size, off64_t offset);

static void *counted(const char *name)
{
	static int calls;

	if (++calls >= atoi(getenv("FIRST")) && calls <= atoi(getenv("LAST")))
		raise(atoi(getenv("SIGNAL")));
	return dlsym(RTLD_NEXT, name);
}

int fcntl64(int fd, int command, void *argument)
{
	return ((typeof(fcntl64) *)counted("fcntl64"))(fd, command, argument);
}

ssize_t pwrite64(int fd, const void *data, size_t size, off64_t offset)
{
	return ((typeof(pwrite64) *)counted("pwrite64"))(fd, data, size, offset);
}
