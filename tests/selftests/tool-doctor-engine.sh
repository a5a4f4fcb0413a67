# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# emulate: --runtime -o mn14440a -o tests/overlays/fake-kms.dts -o tests/overlays/spi-on.dts
# emulate: -o mn14440a,engine=smi,clk_pin=27
# emulate: --board pi5 -o mn14440a
#
# glowpanel doctor on the MN14440A's engines. The driver meets each cause for real.

. lib/emulated.sh

knobs=/sys/kernel/debug/emulator

# finds TITLE FINDING REMEDY: the remedy is on the line after the finding.
finds()
{
	output=$(glowpanel doctor)
	contains "$1" "$? $(echo "$output" | grep -F -A 1 "$2" | tail -n +2 | grep -F -o "$3") $output" "1 $3 "
}

# healthy ENGINE
healthy()
{
	output=$(glowpanel doctor)
	equal "doctor shows the engine $1 and its self-test" "$? $(echo "$output" | head -n 1)" \
		"0 mn14440a: its engine is $1, which passed its self-test."
	contains "and so does list" "$(glowpanel list)" "engine      $1, which passed its self-test"
}

probe_again()
{
	device=/sys/bus/platform/devices/mn14440a
	[ ! -e $device/driver ] || echo mn14440a >$device/driver/unbind
	echo mn14440a >/sys/bus/platform/drivers_probe
}

smi()
{
	dtoverlay mn14440a
	echo dtoverlay=mn14440a >/boot/config.txt
	healthy smi
	echo dtoverlay=mn14440a-gpio >/boot/config.txt
	finds "the other wiring's line is not taken for this one" '"dtoverlay=mn14440a-gpio" is not loaded' missing
	echo fake_vsync_isr=1 >/boot/config.txt
	finds "a setting that takes the SMI behind the kernel's back" "config.txt:1: fake_vsync_isr" "Remove the line"
	rm /boot/config.txt

	# An SMI that runs at half speed
	echo 4 >$knobs/smi/quirk
	probe_again
	finds "a failed self-test" "hardware cannot run it: the self-test failed" "Look for a short"
	contains "leaves the CPU to scan" "$(glowpanel doctor)" "engine is cpu, since the hardware failed its self-test"
	echo 0 >$knobs/smi/quirk

	dtoverlay fake-kms
	probe_again
	finds "fake KMS" "fake KMS uses the SMI" "vc4-fkms-v3d to vc4-kms-v3d"
	dtoverlay -r fake-kms

	probe_again
	dtoverlay spi-on
	finds "SPI0, when the tube won the pins" "SPI0 is switched on, and also claims GPIO 8, 9, 10, 11" dtparam=spi=on
	echo mn14440a >/sys/bus/platform/drivers/mn14440a/unbind
	echo 3f204000.spi >/sys/bus/platform/drivers_probe
	probe_again
	finds "and when it lost them" "SPI0 is switched on" dtparam=spi=on
	equal "which is said once, with the hazard" "$(glowpanel doctor | sed -n 's/^mn14440a: \([^,]*\),.*/\1/p' | xargs)" \
		"SPI0 is switched on it is a hazard"
}

pio()
{
	rp1=/sys/module/rp1_pio_standin/parameters
	modules=/lib/modules/$(uname -r)

	healthy pio
	rmmod mn14440a-pio
	finds "the PIO's module, not loaded" "not loaded" "sudo modprobe mn14440a-pio"
	mv "$modules/modules.dep" .
	grep -v mn14440a-pio modules.dep >"$modules/modules.dep"
	finds "or left out of the build" "the build left out mn14440a-pio" "Update glowpanel"
	rmmod rp1-pio-standin
	finds "as it is for a kernel without rp1-pio" "this kernel has no rp1-pio" "Only Raspberry Pi's kernels"
	modprobe rp1-pio-standin
	mv modules.dep "$modules"

	echo 1 >$rp1/other_instructions
	modprobe mn14440a-pio
	finds "a PIO in use" "engine pio cannot run: the PIO is in use" "Remove overlays such as pwm-pio"
	echo 0 >$rp1/other_instructions
	probe_again

	echo mn14440a >/sys/bus/platform/drivers/mn14440a-pio/unbind
	echo Y >$rp1/old_eeprom
	basename /sys/bus/platform/devices/*.pio >/sys/bus/platform/drivers/rp1-pio/unbind
	probe_again
	finds "an old EEPROM, which leaves the driver waiting" "waiting for the kernel's driver rp1-pio" "EEPROM of 2024-11-27"
}

case $EMULATE_ARGS in
*pi5*) pio ;;
*clk_pin*) finds "pins that do not suit" "engine smi cannot run: the pins do not suit: CLK is GPIO 27" "BK to GPIO 8" ;;
*) smi ;;
esac
finish
