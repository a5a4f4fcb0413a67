# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# emulate: --cut VDD1 -o mn14440a,vdd2_pin=27,so1_pin=24,so2_pin=25,so3_pin=26
# emulate: --cut VDD1 -o mn14440a-spi,vdd2_pin=27,so1_pin=24,so3_pin=26
# soak: --board pi5 --cut VDD1 -o mn14440a,vdd2_pin=27,so1_pin=24,so2_pin=25,so3_pin=26
# soak: --kernel 7 --board pi5 --cut VDD1 -o mn14440a,vdd2_pin=27,so1_pin=24,so2_pin=25,so3_pin=26
# soak: --board pi4 --cut VDD1 -o mn14440a-gpio,vdd2_pin=21,so1_pin=26
# soak: --board pi5 --cut VDD1 -o mn14440a-spi,vdd2_pin=27,so1_pin=24
# soak: --board zero --cut VDD1 -o mn14440a,vdd2_pin=27,so1_pin=24
#
# The wiring test on each engine, with a tube whose logic supply comes late.

. lib/emulated.sh
. lib/mn14440a.sh

draw 2
sleep 3
equal "with no supply the test fails, and the high voltage stays off" \
	"$(cat $device/wiring_test $device/state | xargs) $(tube edges VDD2) $(tube edges BK)" "failed fault 0 0"
contains "the fault has its word, and what was seen" "$(cat $device/last_fault)" \
	"wiring the wiring test failed: SO1 stayed low"
contains "doctor names both ends of the clock's wire" "$(glowpanel doctor)" \
	"CLK (tube pin 16, header pin $([ $wiring = spi ] && echo 23 || echo 15))"
equal "the log has it once, for all the retries" "$(dmesg | grep -c 'wiring test failed')" 1

glass mend
equal "when the supply comes, it lights by itself" "$(comes_to scanning) $(cat $device/wiring_test)" "scanning passed"
shows "with its picture"
fb-client fill 0
settle

echo $instance >$driver/unbind
tube late-outputs
echo $instance >$driver/bind
equal "outputs that change on the other edge pass too" "$(cat $device/wiring_test $device/last_fault)" passed
contains "glowpanel list has the result" "$(glowpanel list)" "wiring test passed"
finish
