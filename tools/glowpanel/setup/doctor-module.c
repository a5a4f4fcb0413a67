// SPDX-License-Identifier: GPL-2.0-only
/*
 * glowpanel doctor: is the module built for this kernel, and loaded?
 */
#include <sys/utsname.h>

#include "setup/internal.h"

/* The package raspberrypi-kernel ended with 6.1.21. */
#define AFTER_LAST_PACKAGED	"6.1.22"

static bool built_for(const char *release, const char *module)
{
	const char *index = read_text(text("/lib/modules/%s", release), "modules.dep");

	return index && strstr(index, text("/%s.ko", module));
}

/* For the running kernel */
bool module_installed(const char *module)
{
	struct utsname kernel;

	return !uname(&kernel) && built_for(kernel.release, module);
}

static const char *other_releases(const char *module)
{
	const char *releases = NULL;

	for (char **dir = find("/lib/modules/*"); *dir; dir++)
		if (built_for(base_name(*dir), module))
			releases = text("%s %s", releases ?: ", only for", base_name(*dir));
	return releases ?: "";
}

/* Whether raspberrypi-kernel is installed, and holds nothing in that directory */
static bool package_lacks(const char *dir)
{
	FILE *files = popen("dpkg-query -L raspberrypi-kernel 2>/dev/null", "r");
	const char *within = text("%s/", dir);
	char path[PATH_MAX];
	bool found = false;

	if (!files)
		return false;
	while (fgets(path, sizeof(path), files))
		found = found || strstr(path, within);
	return !pclose(files) && !found;
}

/* The rule of scripts/check-headers, for a release that ends in '+' */
static bool is_unpackaged(const char *release)
{
	const char *modules = text("/lib/modules/%s", release);

	return strverscmp(release, AFTER_LAST_PACKAGED) >= 0 ||
	       (exists(modules) && package_lacks(modules));
}

static const char *how_to_get_headers(const char *release)
{
	if (release[strlen(release) - 1] != '+')
		return text("Its headers are missing. Run: sudo apt install linux-headers-%s",
			    release);
	if (is_unpackaged(release))
		return "No package has the headers of a kernel from rpi-update, or of your own.\n"
		       "Go back to the packaged kernel, or fetch its source with rpi-source.";
	return "Its headers are missing. Run: sudo apt install raspberrypi-kernel-headers";
}

static const char *how_to_build(const struct utsname *kernel)
{
	if (sizeof(long) == 4 && (!strcmp(kernel->machine, "aarch64") ||
				  !strcmp(kernel->machine, "armv8l")))
		return "A 32-bit OS cannot build for it. Use the 64-bit OS.";
	if (!exists(text("/lib/modules/%s/build/Makefile", kernel->release)))
		return how_to_get_headers(kernel->release);
	if (!exists("/var/lib/dkms/glowpanel"))
		return "Run \"sudo make install\" in glowpanel's source.";
	return "Run: sudo dkms autoinstall";
}

/* The kernel's name for a module. modprobe takes either. */
static char *underscored(const char *module)
{
	char *name = text("%s", module);

	for (char *dash = name; (dash = strchr(dash, '-'));)
		*dash = '_';
	return name;
}

static const char *blacklisting_file(const char *module)
{
	for (char **path = find("{/etc,/run,/lib}/modprobe.d/*.conf"); *path; path++) {
		char *rest = read_file(*path, NULL), *line;

		while ((line = strsep(&rest, "\n"))) {
			const char *command = strtok(line, " \t\r"), *name = strtok(NULL, " \t\r");

			if (name && !strcmp(command, "blacklist") &&
			    !strcmp(underscored(name), underscored(module)))
				return *path;
		}
	}
	return NULL;
}

bool check_module(const struct display *display, const char *module)
{
	const char *blacklist;
	struct utsname kernel;

	if (exists(text("/sys/module/%s", underscored(module))) ||
	    *find("/sys/bus/*/drivers/%s", module))
		return true;

	uname(&kernel);
	blacklist = blacklisting_file(module);
	if (!built_for(kernel.release, module))
		problem(display->name, text("the module %s is not built for this kernel (%s)%s",
					    module, kernel.release, other_releases(module)),
			how_to_build(&kernel));
	else if (blacklist)
		problem(display->name, "the module is blacklisted",
			text("Remove its line from %s.", blacklist));
	else
		problem(display->name, "the module is built, but not loaded",
			text("Run: sudo modprobe %s", module));
	return false;
}
