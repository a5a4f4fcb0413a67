// SPDX-License-Identifier: GPL-2.0-only
/*
 * glowpanel doctor: is the module built for this kernel, and loaded?
 */
#include <string.h>
#include <sys/utsname.h>

#include "doctor.h"

static bool built_for(const char *release, const char *module)
{
	const char *index = read_text(text("/lib/modules/%s", release), "modules.dep");

	return index && strstr(index, text("/%s.ko", module));
}

static const char *other_releases(const char *module)
{
	const char *releases = NULL;

	for (char **dir = find("/lib/modules/*"); *dir; dir++)
		if (built_for(base_name(*dir), module))
			releases = text("%s %s", releases ?: ", only for", base_name(*dir));
	return releases ?: "";
}

static const char *how_to_build(const struct utsname *kernel)
{
	if (sizeof(long) == 4 && (!strcmp(kernel->machine, "aarch64") ||
				  !strcmp(kernel->machine, "armv8l")))
		return "A 32-bit OS cannot build for it. Use the 64-bit OS.";
	if (!exists(text("/lib/modules/%s/build/Makefile", kernel->release)))
		return text("Its headers are missing. Run: sudo apt install %s",
			    kernel->release[strlen(kernel->release) - 1] == '+' ?
			    "raspberrypi-kernel-headers" :
			    text("linux-headers-%s", kernel->release));
	if (!*find("/usr/src/glowpanel-*"))
		return "Run \"sudo make install\" in glowpanel's source.";
	return "Run: sudo dkms autoinstall";
}

static const char *blacklisting_file(const char *module)
{
	for (char **path = find("{/etc,/run,/lib}/modprobe.d/*.conf"); *path; path++) {
		char *rest = read_file(*path, NULL), *line;

		while ((line = strsep(&rest, "\n"))) {
			const char *command = strtok(line, " \t\r"), *name = strtok(NULL, " \t\r");

			if (name && !strcmp(command, "blacklist") && !strcmp(name, module))
				return *path;
		}
	}
	return NULL;
}

bool check_module(const struct display *display)
{
	const char *module = display->model->module, *blacklist;
	struct utsname kernel;

	if (exists(text("/sys/module/%s", module)) || *find("/sys/bus/*/drivers/%s", module))
		return true;

	uname(&kernel);
	blacklist = blacklisting_file(module);
	if (!built_for(kernel.release, module))
		problem(display->name, text("the module is not built for this kernel (%s)%s",
					    kernel.release, other_releases(module)),
			how_to_build(&kernel));
	else if (blacklist)
		problem(display->name, "the module is blacklisted",
			text("Remove its line from %s.", blacklist));
	else
		problem(display->name, "the module is built, but not loaded",
			text("Run: sudo modprobe %s", module));
	return false;
}
