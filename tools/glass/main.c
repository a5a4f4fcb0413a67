// SPDX-License-Identifier: GPL-2.0-only
/* glass: shows what a capture of a display's pins would light, and which rules it breaks. */
#include <errno.h>
#include <getopt.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "capture.h"
#include "model.h"
#include "vcd.h"

#define MAX_ASKS	32

enum status { KEPT, BROKEN, TROUBLE };

static const char usage[] =
	"Usage: glass [OPTION]... CAPTURE.vcd\n"
	"Shows what the display shows at the end of a capture, and each broken datasheet rule.\n"
	"\n"
	"  --display NAME      one of those below, or a scope in the file\n"
	"  --map WIRE=PIN      the capture's WIRE is on the display's PIN, as in --map D0=CLK\n"
	"  --png FILE          write a picture\n"
	"  --draw              draw in characters, as is done anyway on a terminal\n"
	"  --sample-rate RATE  allow for sampling at RATE, such as 24MHz, whatever the file says\n"
	"  --digits N          characters of a relative of the 8-MD\n"
	"  --rom N             Futaba character ROM: 2, 3 or 7\n"
	"  --from-power-on     the capture holds the whole start-up, so judge all of it\n"
	"  --untimed           judge only lower limits, order, and that the tube fails dark\n"
	"  --bytes             print the bytes received, in place of what is shown\n"
	"  --ask 'WORDS'       print the answer to a command, such as 'stats', in its place\n"
	"\n"
	"A CAPTURE of - is the standard input. The exit status is 1 if a rule was broken,\n"
	"and 2 if the capture could not be read.\n";

struct job {
	struct capture capture;
	const char *path, *png;
	char *asks[MAX_ASKS];
	int num_asks;
	bool draw;
};

static bool complain(const char *problem, const char *subject)
{
	fprintf(stderr, "glass: %s%s\n", problem, subject);
	return false;
}

/* The maker writes a ROM's number with a leading zero. */
static bool is_rom(const char *number)
{
	if (*number == '0')
		number++;
	return strlen(number) == 1 && strchr("237", *number);
}

static bool take_option(struct job *job, int option, char *argument)
{
	struct capture *capture = &job->capture;
	unsigned long number;

	switch (option) {
	case 'd':
		capture->display = argument;
		return true;
	case 'm':
		if (!strchr(argument, '=') || capture->num_maps == MAX_MAPS)
			return complain("--map needs WIRE=PIN, once for a pin: ", argument);
		capture->maps[capture->num_maps++] = argument;
		return true;
	case 'p':
		job->png = argument;
		return true;
	case 'D':
		job->draw = true;
		return true;
	case 's':
		capture->rate_hz = parse_rate(argument);
		return capture->rate_hz || complain("not a sample rate such as 24MHz: ", argument);
	case 'n':
		if (!parse_number(argument, 1, MAX_CELLS, &number, stderr))
			return false;
		capture->options.digits = number;
		return true;
	case 'r':
		capture->options.rom = atoi(argument);
		return is_rom(argument) || complain("the ROM is 2, 3 or 7, not ", argument);
	case 'P':
		capture->options.joined = false;
		return true;
	case 'u':
		capture->options.untimed = true;
		return true;
	case 'b':
		capture->options.bytes = stdout;
		return true;
	case 'a':
		if (job->num_asks == MAX_ASKS)
			return complain("too many commands at ", argument);
		job->asks[job->num_asks++] = argument;
		return true;
	case 'h':
		printf("%s\nThe displays are %s.\n", usage, display_kinds());
		exit(KEPT);
	default:
		return complain("try --help", "");
	}
}

static bool parse_arguments(struct job *job, int argc, char **argv)
{
	static const struct option options[] = {
		{ "display", required_argument, NULL, 'd' },
		{ "map", required_argument, NULL, 'm' },
		{ "png", required_argument, NULL, 'p' },
		{ "draw", no_argument, NULL, 'D' },
		{ "sample-rate", required_argument, NULL, 's' },
		{ "digits", required_argument, NULL, 'n' },
		{ "rom", required_argument, NULL, 'r' },
		{ "from-power-on", no_argument, NULL, 'P' },
		{ "untimed", no_argument, NULL, 'u' },
		{ "bytes", no_argument, NULL, 'b' },
		{ "ask", required_argument, NULL, 'a' },
		{ "help", no_argument, NULL, 'h' },
		{ }
	};
	int option;

	while ((option = getopt_long(argc, argv, "h", options, NULL)) != -1)
		if (!take_option(job, option, optarg))
			return false;

	job->path = argv[optind];
	return optind == argc - 1 || complain("give one capture; try --help", "");
}

static bool play(struct job *job)
{
	FILE *file = strcmp(job->path, "-") ? fopen(job->path, "r") : stdin;
	bool ok = file && capture_play(&job->capture, file);

	if (!ok)
		fprintf(stderr, "glass: %s: %s\n", job->path,
			file ? job->capture.error : strerror(errno));
	if (file)
		fclose(file);
	return ok;
}

static enum status show(const struct job *job, struct display *d)
{
	bool terminal = isatty(STDOUT_FILENO), answered = true;
	bool plain = !job->num_asks && !job->capture.options.bytes;
	struct face face;

	display_look(d, &face);
	if (job->capture.num_displays > 1)
		printf("[%s]\n", d->name);
	if (plain)
		display_print(d, stdout);
	if (job->draw || (plain && (terminal || face.kind == FACE_MATRIX)))
		display_draw(d, stdout, terminal && !getenv("NO_COLOR"));
	for (int i = 0; i < job->num_asks; i++)
		answered &= !display_ask(d, job->asks[i], stdout);

	fflush(stdout);
	display_notes(d, stderr);
	if (display_report(d, plain ? stdout : stderr) && answered)
		return BROKEN;
	return answered ? KEPT : TROUBLE;
}

int main(int argc, char **argv)
{
	struct job job = { .capture = { .options.joined = true, .notes = stderr } };
	struct capture *capture = &job.capture;
	enum status status = TROUBLE;

	if (parse_arguments(&job, argc, argv) && play(&job)) {
		status = KEPT;
		for (int i = 0; i < capture->num_displays; i++)
			status = most(status, show(&job, capture->displays[i]));
		if (job.png &&
		    displays_write_png(capture->displays, capture->num_displays, job.png))
			status = TROUBLE;
	}
	capture_free(capture);

	if (fflush(stdout) || ferror(stdout)) {
		complain("cannot write the output: ", strerror(errno));
		status = TROUBLE;
	}
	return status;
}
