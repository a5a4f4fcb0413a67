// SPDX-License-Identifier: GPL-2.0-only
/*
 * This machine's IP address, of the several that it may have.
 */
#include <arpa/inet.h>
#include <glob.h>
#include <ifaddrs.h>
#include <net/if.h>
#include <linux/ethtool.h>
#include <linux/sockios.h>
#include <netinet/in.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "machine/machine.h"

/* What speaks for an address, from the least weight to the most. IPv4 is shorter to read. */
enum merit { USABLE = 1, WIRED = 2, ROUTED = 4, IPV4 = 8, ASSIGNED = 16 };

/* Leaves @name as it is if there is none. */
static void find_default_route(char name[IF_NAMESIZE])
{
	FILE *routes = fopen("/proc/net/route", "r");
	unsigned int metric, best = -1, destination, mask;
	char line[256], found[IF_NAMESIZE];

	while (routes && fgets(line, sizeof(line), routes)) {
		if (sscanf(line, "%15s %x %*x %*x %*d %*d %u %x", found, &destination, &metric,
			   &mask) == 4 && !destination && !mask && metric < best) {
			memcpy(name, found, IF_NAMESIZE);
			best = metric;
		}
	}
	if (routes)
		fclose(routes);
}

/* Whether it is hardware, or a bridge or the like with hardware beneath it */
static bool is_wired(const char *name)
{
	char *pattern = text("/sys/class/net/%.*s/{,lower_*/,lower_*/lower_*/}device",
			     (int)strcspn(name, ":"), name);
	glob_t found;
	bool wired = !glob(pattern, GLOB_BRACE, NULL, &found);

	globfree(&found);
	free(pattern);
	return wired;
}

static bool is_bridge(const char *name)
{
	struct ethtool_drvinfo info = { .cmd = ETHTOOL_GDRVINFO };
	struct ifreq request = { .ifr_data = (void *)&info };
	int fd = socket(AF_NETLINK, SOCK_RAW, 0);

	snprintf(request.ifr_name, sizeof(request.ifr_name), "%s", name);
	ioctl(fd, SIOCETHTOOL, &request);
	close(fd);
	return !strcmp(info.driver, "bridge");
}

/* Above 0 if others can reach it. A bridge with nothing beneath it leads only to containers. */
static int judge(const struct ifaddrs *entry, const char *routed, const void **address)
{
	int family = entry->ifa_addr ? entry->ifa_addr->sa_family : AF_UNSPEC, merit = USABLE;

	if (entry->ifa_flags & IFF_LOOPBACK || !(entry->ifa_flags & IFF_RUNNING))
		return 0;
	if (family == AF_INET) {
		*address = &((struct sockaddr_in *)entry->ifa_addr)->sin_addr;
		/* A machine gives itself 169.254 when no server answers. */
		merit |= IPV4 | (memcmp(*address, (uint8_t[]){ 169, 254 }, 2) ? ASSIGNED : 0);
	} else if (family == AF_INET6) {
		*address = &((struct sockaddr_in6 *)entry->ifa_addr)->sin6_addr;
		merit = IN6_IS_ADDR_LINKLOCAL(*address) ? 0 : merit | ASSIGNED;
	} else {
		return 0;
	}
	if (merit && !strcmp(entry->ifa_name, routed))
		merit |= ROUTED;
	if (merit && is_wired(entry->ifa_name))
		merit |= WIRED;
	return !(merit & (ROUTED | WIRED)) && is_bridge(entry->ifa_name) ? 0 : merit;
}

/* Leaves @words as it is if there is none. */
static void find_address(char words[INET6_ADDRSTRLEN])
{
	char routed[IF_NAMESIZE] = "";
	struct ifaddrs *entries;
	int best = 0;

	find_default_route(routed);
	if (getifaddrs(&entries))
		return;
	for (struct ifaddrs *entry = entries; entry; entry = entry->ifa_next) {
		const void *address;
		int merit = judge(entry, routed, &address);

		if (merit > best) {
			inet_ntop(entry->ifa_addr->sa_family, address, words, INET6_ADDRSTRLEN);
			best = merit;
		}
	}
	freeifaddrs(entries);
}

/* The address by which a visitor would reach this machine */
struct phrase address_phrase(void)
{
	struct phrase phrase = { "no IP" };

	find_address(phrase.string);
	return phrase;
}
