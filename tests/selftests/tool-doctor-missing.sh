# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# emulate: --no-load --put build/overlays -o tests/overlays/squatters.dts -o 8md06inkm-gpio -o 13st84gink-spi -o mm5450-gpio,brightness=999 -o mn14440a-gpio
#
# glowpanel doctor on displays that do not appear. Each cause is brought about for real.

. lib/emulated.sh

# finds TITLE TEXT [DISPLAY]
finds()
{
	refused "$1" "$2" glowpanel doctor --display "${3-mm5450}"
}

cp -r ~/overlays /boot
echo dtoverlay=mm5450-gpio,brightness=999 >/boot/config.txt
equal "a line of config.txt that was obeyed is blamed only for its value, and once" \
	"$(glowpanel doctor | grep -e config.txt -e 'is 999')" \
	"/boot/config.txt:1: brightness=999: default-brightness is 999, but must be 0 to 255."
finds "a tube with no driver is a hazard" "it is a hazard, since no driver keeps BK high" mn14440a
echo Hello >/dev/lcd
finds "/dev/lcd as an ordinary file" "/dev/lcd: it is an ordinary file"
rm /dev/lcd
rm /boot/config.txt
finds "a blacklisted module" /etc/modprobe.d/no-load.conf
rm /etc/modprobe.d/no-load.conf
finds "a module that is not loaded" "sudo modprobe mm5450"
modules=/lib/modules/$(uname -r)
mv "$modules" /lib/modules/6.0.0-old
finds "a module built for another kernel" "not built for this kernel ($(uname -r)), only for 6.0.0-old"
finds "whose headers are missing" "apt install linux-headers-$(uname -r)"
mkdir -p "$modules/build" /usr/src/glowpanel-1.0-mywork
touch "$modules/build/Makefile"
finds "or which DKMS does not know" 'Run "sudo make install"'
mkdir -p /var/lib/dkms/glowpanel
finds "or which DKMS has yet to build" "sudo dkms autoinstall"
rm -r "$modules"
mv /lib/modules/6.0.0-old "$modules"
contains "list shows the wiring without a driver" "$(glowpanel list)" "CLOCK       GPIO 21 (header pin 40)"

with-pin 20 sleep 60 &
usleep 50000
finds "a pin held by a program" 'GPIO 20 (header pin 38) is taken by "with-pin"'
kill $!
wait
modprobe mm5450
finds "a value that the driver has refused" "default-brightness is 999, but must be 0 to 255"

modprobe -a 8md06inkm 13st84gink mn14440a
finds "a pin that is another device's line" "GPIO 5 (header pin 29) is taken by line-squatter" 8md06inkm
finds "a pin in another device's group" "GPIO 17 (header pin 11) is taken by group-squatter" mn14440a
finds "a chip select that is taken" "chip select 1 is taken by adc@1 (spi0.1)" 13st84gink
bus=$(readlink -f /sys/class/spi_master/spi0/device)
echo "${bus##*/}" >"$bus/driver/unbind"
finds "a bus without its driver" "has no driver running" 13st84gink
refused "test names a display that is not running" "mm5450 is not running" glowpanel test -d mm5450
finish
