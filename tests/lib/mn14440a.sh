# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034 # the tests use these variables
#
# Shared by the MN14440A's selftests. A lit scan is slow to emulate, so they
# keep the tube dark when it need not be lit.

device=/sys/class/graphics/fb1/device
backlight=/sys/class/backlight/mn14440a

case ${EMULATE_ARGS-} in
*mn14440a-gpio*) wiring=gpio driver=/sys/bus/platform/drivers/mn14440a instance=mn14440a ;;
*) wiring=spi driver=/sys/bus/spi/drivers/mn14440a instance=spi0.1 ;;
esac

tube()
{
	glass mn14440a "$@"
}

# The frame being scanned ends, and the next is shown whole.
settle()
{
	usleep 17000
}

# draw SEED [PAGE]: random dots, of all tones for an odd seed. Their tones go to ./drawn.
draw()
{
	fb-client write "$@" >drawn
}

# shows NAME [FILE]: the glass comes to show these tones, dot for dot.
shows()
{
	settle
	tube dots >seen
	check "$1" cmp "${2:-drawn}" seen
}

# is_dark NAME: BK is high, and stays so.
is_dark()
{
	tube mark
	usleep 20000
	equal "$1" "BK $(tube pin BK), $(tube edges BK) edges" "BK 1, 0 edges"
}

# put VALUE FILE: as a command, for check and refused
put()
{
	echo "$1" >"$2"
}

turned()
{
	tac "$1" | rev
}
