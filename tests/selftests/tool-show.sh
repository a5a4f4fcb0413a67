# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# emulate: --package netpbm --package fbset -o mn14440a,format=grey8,brightness=0 -o mm5450-gpio
# soak: --board pi5 --package netpbm --package fbset -o mn14440a,format=grey8,brightness=0 -o mm5450-gpio
#
# The tool's pictures, text and clock on the MN14440A. The tube is lit only to be looked at,
# since a scan is slow to emulate. tests/host/tool-*.sh judge what is drawn.

. lib/emulated.sh

fb=/sys/class/graphics/fb1
light=/sys/class/backlight/mn14440a

quietly()
{
	glowpanel -d mn14440a "$@" 2>/dev/null
}

# start COMMAND...: in the background, as $job, until it has drawn.
start()
{
	local before

	before=$(picture)
	glowpanel -d mn14440a "$@" 2>/dev/null &
	job=$!
	while [ "$(picture)" = "$before" ] && [ -d /proc/$job ]; do
		usleep 50000
	done
}

stop()
{
	kill "$job"
	wait "$job" 2>/dev/null
}

picture()
{
	md5sum </dev/fb1
}

# watch COUNT MICROSECONDS: how many different pictures are seen.
watch()
{
	for _ in $(seq "$1"); do
		picture
		usleep "$2"
	done | sort -u | wc -l
}

look()
{
	echo 24 >$light/brightness
	usleep 50000
	glass mn14440a "$@"
	echo 0 >$light/brightness
}

pgmnoise -randomseed=1 144 40 | pgmtopbm -quiet -threshold >dots.pbm
pnmtopng dots.pbm >dots.png
expected=$(pnmtoplainpnm dots.pbm | tail -n +3 | tr -cd 01 | tr 01 70 | md5sum)

on_display()
{
	quietly show "${1:-dots.png}"
	look dots | tr -d '\n' | md5sum
}

refused "a text display" "mm5450 shows text" glowpanel show -d mm5450 dots.png
contains "brightness 0 is pointed out" "$(glowpanel show dots.png 2>&1)" "brightness is 0"
for depth in 1 16 32 8; do
	fbset -fb /dev/fb1 -depth $depth
	equal "dot for dot on the display, at $depth bits" "$(cat $fb/bits_per_pixel) $(on_display)" "$depth $expected"
done
for writer in ppmtobmp pamtogif "pnmtojpeg -quality=100"; do
	quietly clear
	$writer -quiet dots.pbm >file
	equal "and from $writer" "$(on_display file)" "$expected"
done
fbset -fb /dev/fb1 -depth 16 -vyres 80
echo 0,40 >$fb/pan
echo 1 >$fb/blank
equal "on the second page, and after blanking" "$(on_display)" "$expected"
fbset -fb /dev/fb1 -depth 1
pbmmake -gray 576 160 | pnmtopng | quietly show -
equal "at 1 bit grey is dithered" "$(look get dots_lit)" 2880
fbset -fb /dev/fb1 -depth 8 -vyres 40

quietly clear
equal "clear" "$(look get dots_lit)" 0
echo 1 >$light/bl_power
echo 24 >$light/brightness
contains "bl_power is pointed out" "$(glowpanel show dots.png 2>&1)" "is blanked; to light it: echo 0 > $light/bl_power"
echo 1 >$fb/blank
echo 0 >$light/bl_power
contains "and so is blanking" "$(glowpanel -d mn14440a text Hi 2>&1)" "is blanked; to light it: echo 0 > $fb/blank"
contains "which show undoes" "$(glowpanel show dots.png 2>&1)" "was blanked"
echo 0 >$light/brightness

quietly text Hi
hi=$(picture)
equal "text reaches the display as it was drawn" "$(look dots | tr -d '\n' | md5sum)" \
	"$(tr '\0\377' 07 </dev/fb1 | md5sum)"
start show --for 1 dots.png
wait $job
equal "--for puts the old picture back" "$(picture)" "$hi"

start text --speed 60 "A line that is too long for the glass"
ticker=$job
sleep 1
echo 24 >$light/brightness
usleep 40000
glass mn14440a mark
usleep 320000
read -r frames changes <<END
$(glass mn14440a get frames changes)
END
echo 0 >$light/brightness
step=$((($(cat $fb/device/scan_rate_hz) + 30) / 60))
within "a ticker steps every $step frames" "$changes" $((frames / step - 1)) $((frames / step + 1))

glowpanel -d mn14440a text --for 2 Hi 2>/dev/null &
sleep 1
equal "it lends the display to a message" "$(picture) $(watch 5 50000)" "$hi 1"
wait $!
usleep 100000
equal "and then moves on" "$(watch 3 40000)" 3
quietly clear
usleep 100000
check "it ends when something is drawn to stay" test ! -d /proc/$ticker
equal "which does" "$(look get dots_lit)" 0

quietly text Hi
start clock
equal "the clock ticks" "$(watch 3 1000000)" 3
fbset -fb /dev/fb1 -depth 16
sleep 1
within "also in another format" "$(look get dots_lit)" 400 2000
device=$(realpath $fb/device)
driver=$(realpath "$device/driver")
module=$(basename "$(realpath "$driver/module")")
echo "${device##*/}" >"$driver/unbind"
sleep 2
check "it lets go of a display that has gone" rmmod "$module"
modprobe "$module"
sleep 4
within "and draws again when that returns" "$(look get dots_lit)" 400 2000
stop
equal "stopping it leaves no stale time" "$(look get dots_lit)" 0
finish
