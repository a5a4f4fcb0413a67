// SPDX-License-Identifier: GPL-2.0-only
/*
 * usage: time-server MILLISECONDS
 * An SNTP server on the loopback, whose time starts that far ahead of the system's and then
 * runs with the raw clock. It prints by how many microseconds it is ahead at each question.
 */

#include <arpa/inet.h>
#include <endian.h>
#include <err.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#define NS_PER_S	1000000000LL
#define SECONDS_TO_1970	2208988800LL
#define VERSION_4	(4 << 3)
#define MODE_SERVER	4

struct packet {
	uint8_t mode, stratum, poll, precision;
	uint32_t root_delay, root_dispersion, source;
	uint64_t reference, origin, receive, transmit;
};

static int64_t now_ns(clockid_t clock)
{
	struct timespec now;

	clock_gettime(clock, &now);
	return now.tv_sec * NS_PER_S + now.tv_nsec;
}

static uint64_t timestamp(int64_t ns)
{
	return htobe64((uint64_t)(ns / NS_PER_S + SECONDS_TO_1970) << 32 |
		       (ns % NS_PER_S << 32) / NS_PER_S);
}

int main(int argc, char **argv)
{
	struct sockaddr_in address = { AF_INET, htons(123), { htonl(INADDR_LOOPBACK) }, { } };
	int fd = socket(AF_INET, SOCK_DGRAM, 0);
	socklen_t size = sizeof(address);
	struct packet asked;
	int64_t epoch;

	if (argc != 2)
		errx(2, "usage: time-server MILLISECONDS");
	if (bind(fd, (struct sockaddr *)&address, size))
		err(1, "cannot listen");

	epoch = now_ns(CLOCK_REALTIME) - now_ns(CLOCK_MONOTONIC_RAW) + atoll(argv[1]) * 1000000;
	while (recvfrom(fd, &asked, sizeof(asked), 0, (struct sockaddr *)&address, &size) > 0) {
		int64_t ns = epoch + now_ns(CLOCK_MONOTONIC_RAW);
		struct packet answer = {
			.mode = VERSION_4 | MODE_SERVER,
			.stratum = 1,
			.reference = timestamp(ns),
			.origin = asked.transmit,
			.receive = timestamp(ns),
			.transmit = timestamp(ns),
		};

		sendto(fd, &answer, sizeof(answer), 0, (struct sockaddr *)&address, size);
		dprintf(1, "%lld\n", (long long)(ns - now_ns(CLOCK_REALTIME)) / 1000);
	}
	err(1, "cannot receive");
}
