// SPDX-License-Identifier: GPL-2.0-only
/*
 * Plays seeded mutations of good captures, to be run under the sanitizers:
 *
 *	fuzz SEED ROUNDS CAPTURE...
 *
 * Each must be either judged or refused with a message. It prints how many of each.
 */
#include <stdlib.h>
#include <string.h>

#include "capture.h"
#include "util.h"

#define MAX_SIZE	131072

struct text {
	char bytes[MAX_SIZE];
	size_t size;
};

static void insert(struct text *text, size_t at, const char *bytes, size_t size)
{
	if (text->size + size > MAX_SIZE)
		return;
	memmove(text->bytes + at + size, text->bytes + at, text->size - at);
	memcpy(text->bytes + at, bytes, size);
	text->size += size;
}

/* Most changes to a value keep the file readable, and so reach the models. */
static void change_value(struct text *text, size_t at)
{
	for (; at + 2 < text->size; at++) {
		if (text->bytes[at] == '\n' && (text->bytes[at + 1] | 1) == '1') {
			text->bytes[at + 1] ^= 1;
			if (random() % 4 == 0)
				text->bytes[at + 2] = '"' + random() % 2;
			return;
		}
	}
}

static void mutate(struct text *text, bool gently)
{
	static const char *const tokens[] = {
		" $end ", " $var wire 1 ! CS $end ", " $scope module mm5450_2 $end ", " $upscope ",
		" $timescale 100 s $end ", " $timescale 1fs $end ", " $enddefinitions $end ",
		" $comment Sampled at 1e308 GHz $end ", " $comment Sampled at 1 kHz $end ",
		" $dumpoff ", " #9223372036854775807 ", " #-9223372036854775808 ",
		" #4611686018427387904 ", " b1 ", " r1.5 ! ", " x# ", " META ", "\r", "\xff\xfe",
	};
	/* The header is short, but holds most of the grammar. */
	size_t at = random() % (!gently && random() % 2 && text->size > 300 ? 300 : text->size + 1);
	size_t length = random() % 600;
	const char *token = tokens[random() % COUNT(tokens)];
	char copy[600];

	if (length > text->size - at)
		length = text->size - at;

	switch (gently ? 0 : random() % 7) {
	case 0:
		change_value(text, at);
		break;
	case 1:
		text->bytes[at % MAX_SIZE] = random();
		break;
	case 2:
		memmove(text->bytes + at, text->bytes + at + length, text->size - at - length);
		text->size -= length;
		break;
	case 3:
		memcpy(copy, text->bytes + at, length);
		insert(text, random() % (text->size + 1), copy, length);
		break;
	case 4:
		memset(copy, *token + random() % 64, length);
		insert(text, at, copy, length);
		break;
	case 5:
		text->size = at;
		break;
	default:
		insert(text, at, token, strlen(token));
	}
}

static bool play(struct text *text, FILE *sink)
{
	struct capture capture = {
		.options = { .joined = random() % 2, .untimed = random() % 4 == 0, .bytes = sink },
		.notes = sink,
	};
	FILE *file = fmemopen(text->bytes, text->size, "r");
	bool ok = capture_play(&capture, file);

	if (!ok && !*capture.error) {
		fputs("a capture was refused without a message\n", stderr);
		exit(1);
	}
	for (int i = 0; ok && i < capture.num_displays; i++) {
		display_print(capture.displays[i], sink);
		display_draw(capture.displays[i], sink, false);
		display_command(capture.displays[i], 1, (char *[]){ "stats" }, sink);
		display_report(capture.displays[i], sink);
	}
	capture_free(&capture);
	fclose(file);
	return ok;
}

int main(int argc, char **argv)
{
	static struct text text;
	FILE *sink = fopen("/dev/null", "w");
	long rounds = argc > 3 ? atol(argv[2]) : 0, judged = 0;

	if (!rounds || !sink) {
		fputs("usage: fuzz SEED ROUNDS CAPTURE...\n", stderr);
		return 2;
	}

	srandom(atoi(argv[1]));
	for (long round = 0; round < rounds; round++) {
		const char *path = argv[3 + round % (argc - 3)];
		FILE *file = fopen(path, "r");
		bool gently = random() % 4 == 0;

		if (!file) {
			perror(path);
			return 2;
		}
		text.size = fread(text.bytes, 1, MAX_SIZE, file);
		fclose(file);

		for (int i = random() % (gently ? 60 : 4); i >= 0; i--)
			mutate(&text, gently);
		judged += play(&text, sink);
	}
	printf("%ld %ld\n", judged, rounds - judged);
	return 0;
}
