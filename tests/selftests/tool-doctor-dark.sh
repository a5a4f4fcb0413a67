# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# emulate: --package fbset -o mn14440a-spi,filament_pin=23,preheat=0 -o 8md06inkm-gpio,label=front
#
# glowpanel list on running displays, and doctor on those that run but are dark or flicker.

. lib/emulated.sh

backlight=/sys/class/backlight/mn14440a
spi=/sys/kernel/debug/emulator/spi0

finds()
{
	refused "$1" "$2" glowpanel doctor
}

equal "list" "$(glowpanel list)" "\
mn14440a: Noritake MN14440A on SPI (spi0.1)
  CLK         GPIO 11 (header pin 23)
  SI1-3       GPIO 10 (header pin 19)
  BK          GPIO 4 (header pin 7)
  LAT         GPIO 17 (header pin 11)
  filament    GPIO 23 (header pin 16)
  brightness  $backlight/brightness, 24 of 24
  picture     /dev/fb1
              /dev/fb-mn14440a
  engine      spi
  state       idle
  scan        130 frames/s, 0.0 % of slots late now, 0 late in all
front: Futaba 8-MD-06INKM on GPIO (display-8md06inkm)
  CP          GPIO 6 (header pin 31)
  DA          GPIO 26 (header pin 37)
  CS          GPIO 5 (header pin 29)
  brightness  /sys/class/leds/front/brightness, 120 of 240
  text        /sys/class/leds/front/message, 8 characters
              /dev/lcd"
equal "a display by its module's name" "$(glowpanel list -d 8md06inkm | grep -c '^[a-z]')" 1
refused "an unknown name, with the known ones" "there is: mn14440a front" glowpanel list -d back

output=$(glowpanel doctor)
equal "healthy displays have no fault" $? 0
contains "though one has no picture" "$output" "mn14440a: running, but its picture is black."
contains "and the other no text" "$output" "front: running, but it has no text."

device=/sys/class/graphics/fb1/device
echo 170 >longest
mount -o bind longest $device/longest_lit_us
check "a slot may be lit for 170 us" glowpanel doctor
echo 171 >longest
finds "one that was lit for longer" "a slot was lit for 171 us"
finds "has its remedy" "Fit the monostable on BK"
lacks "and is never no fault" "$(glowpanel doctor)" 'No fault'
contains "list warns of it too" "$(glowpanel list)" "warning     a slot was lit for 171 us"
umount $device/longest_lit_us

echo 0 >/sys/class/leds/front/brightness
finds "brightness 0" "Write 1 to 240 to /sys/class/leds/front/brightness"
echo 9 >/sys/class/leds/front/brightness
echo 4 >$backlight/bl_power
finds "switched off" "Write 0 to $backlight/bl_power"
echo 0 >$backlight/bl_power
echo 1 >/sys/class/graphics/fb1/blank
finds "blanked" "Write 0 to /sys/class/graphics/fb1/blank"
echo 0 >/sys/class/graphics/fb1/blank

echo "nobody:x:65534:65534::/:/bin/sh" >/etc/passwd
refused "a user without access" "cannot write /dev/fb1: Permission denied" \
	su nobody -c "/usr/local/bin/glowpanel doctor"

con2fbmap 2 1
finds "the console on our framebuffer" "con2fbmap 2 0"
con2fbmap 2 0

glowpanel test -d mn14440a -p 2 >/dev/null
contains "a lit tube has no fault" "$(glowpanel doctor)" "mn14440a: running.
"
glass mn14440a expect late-slots
echo 1 >$spi/slow
finds "late slots, from a slow bus" "% of slots are late"
echo 0 >$spi/slow
usleep 20000
contains "list counts them" "$(glowpanel list)" "$(cat /sys/class/graphics/fb1/device/late_slots) late in all"
echo 1000000 >$spi/fail
usleep 600000
finds "a bus that fails" "a fault has stopped the scan: "
contains "list shows the state, and the fault" "$(glowpanel list)" "state       fault
  last fault  $(cut -d ' ' -f 2- $device/last_fault)"
echo "starved no time" >fault
mount -o bind fault $device/last_fault
finds "a fault's word has its remedy" "priority below 50"
umount $device/last_fault
echo 0 >$spi/fail
glowpanel clear -d mn14440a
sleep 9
output=$(glowpanel doctor)
equal "a fault that is over is no problem" $? 0
contains "but is still told" "$output" "its state is idle.
mn14440a: its last fault was: "

echo regulator-mn14440a-filament >/sys/bus/platform/drivers/reg-fixed-voltage/unbind
finds "a supply that is gone" "waiting for its filament-supply"
finish
