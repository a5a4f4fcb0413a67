#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# soak: only
#
# "make selftest" as an owner meets it: on an emulated Pi from which the emulator's files and the
# tests' programs are gone, while the models still watch the pins.

# shellcheck source=tests/host/lib/checks.sh
. tests/host/lib/checks.sh

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

cat >"$work/owner" <<'END'
leds=/sys/class/leds
state()
{
	usleep 30000
	glass mn14440a dots | md5sum
	glass 13st84gink text && glass 13st84gink icons && glass mm5450 outputs
	cat /sys/class/backlight/*/brightness /sys/class/graphics/fb1/device/scan_rate_hz $leds/*/lcd
	glass mn14440a edges VDD1
}

fb-client write 5 >/dev/null
echo 7 >/sys/class/backlight/mn14440a/brightness
echo 'Größe' >$leds/13st84gink/message
echo 4.2 >$leds/mm5450/message
echo 1 | tee $leds/13st84gink::usb/brightness $leds/mm5450::pin5/brightness $leds/mm5450/lcd >/dev/null
state >before

mkdir empty programs
cp /usr/local/bin/glowpanel programs
mount --bind empty /sys/kernel/debug
PATH=$PWD/programs:/bin kselftest/glowpanel/report
echo "status $?"
umount /sys/kernel/debug
state | diff before - && echo "all is as it was, in $(wc -l <before) lines"
END

tools/emulate --quiet -c true || exit
check "the collection builds for a Pi" scripts/kselftest "$work/kselftest" \
	CROSS_COMPILE=aarch64-linux-gnu- USERLDFLAGS=-static
tools/emulate --quiet -o mn14440a,vdd1_pin=27,vdd2_pin=26 -o 13st84gink-gpio -o mm5450-gpio \
	--put "$work/kselftest" --put "$work/owner" -c 'sh owner' >"$work/out"
equal "it breaks no rule" $? 0
report=$(<"$work/out")

equal "the tests that need no model pass" "$(grep -E '^(not )?ok ' <<<"$report" | grep -v SKIP | xargs)" \
	"$(printf 'ok %s selftests: glowpanel: bound-%s.sh\n' 1 install 2 mn14440a 3 text | xargs)"
tests=(tests/selftests/*.sh)
equal "and the rest are skipped" "$(grep -c '^ok .*# SKIP' <<<"$report")" $((${#tests[@]} - 3))
lacks "no check fails" "$report" 'not ok'
contains "the report counts them" "$report" \
	"$(grep -c '^# ok' <<<"$report") passed, 0 failed, $((${#tests[@]} - 3)) skipped"$'\n'"status 0"
for text in "Raspberry Pi 3" "This is the emulator" "Linux 6.12" "engine      smi" "a frame took 76"; do
	contains "it says: $text" "$report" "$text"
done
contains "the displays are put back" "$report" "all is as it was, in 9 lines"

scripts/copy-source "$work/clone"
if grep -qsx mn14440a /sys/class/graphics/*/name || compgen -G '/sys/class/leds/*/num_chars' >/dev/null ||
	((EUID)); then
	skip "with no display, make selftest says so" "it needs root, and a machine with no display"
else
	refused "with no display, make selftest says so" "nothing was tested" make -C "$work/clone" selftest
	contains "and keeps the report" "$(<"$work/clone/build/selftest-report.txt")" "0 passed, 0 failed"
fi
refused "a wrong framework is named" "$work is not tools/testing/selftests" env KSELFTEST="$work" scripts/kselftest
finish
