# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034 # the tests use these variables
#
# Shared by the graphic tubes' selftests. A lit scan is slow to emulate, so they
# keep the tube dark when it need not be lit.

# shellcheck source=tests/selftests/lib/tubes.sh
. lib/tubes.sh
describe_tube "$(echo "${EMULATE_ARGS-}" | grep -oE 'mn1[0-9]+[a-z]' | head -n 1)"

device=/sys/class/graphics/fb1/device
backlight=/sys/class/backlight/$model

# The wiring is gpio wherever the tube is not on SPI. Hardware takes a picture up to a frame sooner
# than it shows it.
wiring=gpio driver=/sys/bus/platform/drivers/mn14440a instance=$model settle_us=17000
case "${EMULATE_ARGS-} " in
*mn14440a-gpio*) overlay=mn14440a-gpio ;;
*"-o $model"[\ ,]*) overlay=$model settle_us=24000 ;;
*) overlay=$model-spi wiring=spi driver=/sys/bus/spi/drivers/mn14440a instance=spi0.1 ;;
esac
case $wiring:${EMULATE_ARGS-} in
gpio:*"--board pi5"*) driver=/sys/bus/platform/drivers/mn14440a-pio settle_us=24000 ;;
esac

tube()
{
	glass "$model" "$@"
}

# The frame being scanned ends, and the next is shown whole.
settle()
{
	usleep $settle_us
}

# draw SEED [PAGE]: random dots, of all tones for an odd seed. Their tones go to ./drawn.
draw()
{
	fb-client write "$@" >drawn
}

# shows NAME [FILE]: the display comes to show these tones, dot for dot.
shows()
{
	settle
	tube dots >seen || echo "no answer" >seen
	check "$1" cmp "${2:-drawn}" seen
}

# is_dark NAME: BK is high, and stays so.
is_dark()
{
	tube mark
	usleep 20000
	equal "$1" "BK $(tube pin BK), $(tube edges BK) edges" "BK 1, 0 edges"
}

# comes_to STATE: within the longest pause after a fault. Prints the state that it ends in.
comes_to()
{
	await-text $device/state "$1" 10000
}

# Blanking ends the pause after a fault, and makes the next one short again.
retry()
{
	echo 1 >/sys/class/graphics/fb1/blank
	echo 0 >/sys/class/graphics/fb1/blank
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

# For the benchmarks

free_kib()
{
	usleep 200000
	echo 1 >/proc/sys/vm/stat_refresh
	awk '/nr_free_pages|count:/ { pages += $2 } END { print pages * 4 }' /proc/zoneinfo
}

# memory LOAD UNLOAD: the median of seven tries. That leaves out what the kernel sets up only once,
# and what it happens to free late.
memory()
{
	for _ in 1 2 3 4 5 6 7; do
		before=$(free_kib)
		$1
		echo $((before - $(free_kib)))
		$2
	done | sort -n | sed -n '4s/^/memory /p'
}

# latency SEED DELAY_US: microseconds from a write to the whole picture
latency()
{
	written=$(fb-client timed "$1" "$2")
	usleep 40000
	echo $((($(tube get changed_at) - ${written% *}) / 1000))
}

# The writes fall at sixteen places in a frame.
worst_latency()
{
	for step in $(seq 16); do
		fb-client vsync 1 >/dev/null
		latency $((2 * step)) $((step * 480))
	done | sort -n | sed -n '$s/^/latency /p'
}
