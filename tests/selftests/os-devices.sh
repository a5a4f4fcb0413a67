#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
#
# What udevd makes of the displays that are wired, for a member of the group video and for a
# stranger: at boot, and after an unbind and bind. Then the clock's unit shows the time.
# emulate: --os --board pi4 -o mn14440a,label=tube -o 13st84gink-gpio,label=front -o mm5450-gpio -o tests/overlays/odd-label.dts
# soak: --os --kernel 7 --board pi5 --before tests/selftests/lib/as-initramfs -o mn14440a
# soak: --os --board pi5 -o mn14440a -o 8md06inkm-gpio
# soak: --os --kernel 7 --before tests/selftests/lib/as-initramfs -o mn14440a -o 8md06inkm-gpio -o mm5450-spi
# soak: --os -o mn14440a-gpio -o 8md06inkm-spi -o 13st84gink-spi -o mm5450-spi
# soak: --os --board pi4 -o mn14440a-spi
# soak: --os -o mn12864k
# soak: --os --board pi5 -o mn12832l

. lib/emulated.sh
. lib/os.sh

model=$(cat /sys/class/graphics/fb1/name)

# Each word of a label could be taken for a path of its own.
mkdir /bystander
touch /bystander/file

# writes FILE VALUE
writes()
{
	export file="$1" value="$2"
	# shellcheck disable=SC2016 # for the user's shell
	set -- 'echo "$value" >"$file"'
	check "$when, the group can write $file" as pi "$1"
	refused "and a stranger cannot" "Permission denied" as nobody "$1"
}

# all_for_the_group DIRECTORY...
all_for_the_group()
{
	silent "$when, every control in $1 is the group's" find -H "$@" -maxdepth 1 -type f \
		\( ! -perm -o+r -o -perm -u+w ! -group video \) ! -name uevent ! -name driver_override
}

use_tube()
{
	local fb=/sys/class/graphics/fb1

	equal "$when, the link leads to the framebuffer" "$(readlink "/dev/fb-$model")" fb1
	all_for_the_group /sys/class/backlight/* $fb/device
	writes $fb/device/dither 0
	writes $fb/device/scan_rate_hz 128
	writes /sys/class/backlight/*/brightness 5
	writes $fb/blank 0
	refused "a stranger cannot draw" "Permission denied" as nobody "echo >/dev/fb-$model"
	# On SPI, a program that ends while the tube is lit can hold a slot up.
	[ "$(cat $fb/device/engine)" != spi ] || return 0
	as pi 'fb-client write 3' >drawn
	usleep 30000
	equal "the group's picture is shown" "$(glass "$model" dots | md5sum)" "$(md5sum <drawn)"
	fb-client fill 0
}

# use_text DIRECTORY MODEL
use_text()
{
	all_for_the_group "$1" "$1"*
	writes "$1/message" "$count"
	check "the text arrives" eventually 1 says "$2" "^ *$count *\$"
	writes "$1/lcd" 1
	writes /dev/lcd "$(printf '\f7%s' "$count")"
	check "and so does that" eventually 1 says "$2" "^ *7$count *\$"
	[ -d "$1::rec" ] || return 0
	writes "$1::rec/trigger" timer
	udevadm settle
	writes "$1::rec/delay_on" 100
	writes "$1::rec/brightness" 0
}

use_all()
{
	local file

	[ ! -e /sys/class/graphics/fb1 ] || use_tube
	for file in /sys/class/leds/*/num_chars; do
		[ ! -e "$file" ] ||
			use_text "${file%/*}" "$(basename "$(readlink "${file%/*}/device/driver")")"
	done
}

bound()
{
	find /sys/bus/spi/drivers /sys/bus/platform/drivers -mindepth 2 -maxdepth 2 -type l ! -name module |
		grep -E '/drivers/(mn14440a|8md06inkm|13st84gink|mm5450)'
}

equal "the system came up whole" "$(systemctl is-system-running; systemctl --failed --no-legend)" running
equal "with its daemons" "$(systemctl is-active systemd-udevd systemd-journald systemd-timesyncd | xargs)" \
	"active active active"
equal "and no network but the loopback" "$(ls /sys/class/net)" lo
equal "each overlay has its device" "$(bound | wc -l)" "$(grep -c ^dtoverlay /boot/firmware/config.txt)"

when="At boot" count=1
use_all
for device in $(bound); do
	echo "${device##*/}" >"${device%/*}/unbind"
	echo "${device##*/}" >"${device%/*}/bind"
done
coldplug
when="Bound again" count=2
use_all

silent "the group has nothing that would let it change drivers" \
	find /sys/devices \( -name uevent -o -name driver_override \) -group video
silent "nor a directory that is named in a label" find /bystander -group video
equal "another framebuffer is left alone" "$(stat -c %G /sys/class/graphics/fb0/blank)" root

if [ "$(cat /sys/class/graphics/fb1/device/engine)" != spi ]; then
	start_clock "--display $model"
	check "the clock's unit lights the tube" eventually 5 says "$model" '^[1-9]'
	as pi "exec glowpanel text -d $model --for 60 . 2>/tmp/errors" 2>/dev/null &
	dot() { [ "$(glass "$model" get dots_lit)" -lt 100 ]; }
	check "a user's pop-up covers it" eventually 5 dot
	pkill -KILL -u pi glowpanel
	usleep 100000
	within "and it returns at once when that is killed" "$(glass "$model" get dots_lit)" 400 2000
	silent "they share the display with no complaint" cat /tmp/errors
	systemctl stop $UNIT
	usleep 50000
	equal "and leaves it dark, with no fault" \
		"$(glass "$model" get scanning; cat /sys/class/graphics/fb1/device/last_fault)" 0
fi
silent "systemd and udev had no complaint" complaints
finish
