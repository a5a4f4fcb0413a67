#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Two tubes that CPUs scan never share one, which would be left no time outside their timers.
# emulate: --cpus 2 -o mn14440a-gpio -o mn12832l,engine=cpu,lanes=1,lat_pin=12,clk_pin=13

. lib/emulated.sh

for model in mn14440a mn12832l; do
	echo 1 >/sys/class/backlight/$model/brightness
done

# scanning_cpu MODEL: lights it for a moment.
scanning_cpu()
{
	FRAMEBUFFER=/dev/fb-$1 fb-client write 2 >/dev/null
	for _ in $(seq 200); do
		awk '/^cpu:/ { cpu = $2 } /mn14440a_gpio_slot/ { print cpu; found = 1 }
		     END { exit !found }' /proc/timer_list && break
	done
	FRAMEBUFFER=/dev/fb-$1 fb-client fill 0
	usleep 100000
}

equal "each has a CPU of its own" "$({ scanning_cpu mn14440a && scanning_cpu mn12832l; } | sort | xargs)" "0 1"
refused "which cannot go offline while there is no other" "busy" sh -c 'echo 0 >/sys/devices/system/cpu/cpu1/online'
contains "and the log says why" "$(dmesg)" "each tube that engine cpu scans needs a CPU of its own"
echo mn12832l >/sys/bus/platform/drivers/mn14440a/unbind
check "with one tube it can" sh -c 'echo 0 >/sys/devices/system/cpu/cpu1/online'
finish
