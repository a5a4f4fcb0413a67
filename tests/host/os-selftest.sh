#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# soak: only
#
# "make selftest" in a clone on the whole system, as its first user. With no network there, the
# kernel's framework is brought along.

# shellcheck source=tests/host/lib/checks.sh
. tests/host/lib/checks.sh

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
scripts/copy-source "$work/clone"
cp -r "$KSELFTEST" "$work/framework"

tools/emulate --os --quiet --timeout 0 --board pi4 --package make --package gcc --package libc6-dev \
	--package rsync --put "$work/clone" --put "$work/framework" \
	-o mn14440a,vdd2_pin=26 -o 13st84gink-gpio -o mm5450-gpio -c '
	mv clone framework /home/pi && chown -R pi /home/pi && cd /home/pi/clone &&
	sudo -u pi make selftest KSELFTEST=/home/pi/framework >/dev/null && cat build/selftest-report.txt' \
	>"$work/report"
equal "it passes, and breaks no rule" $? 0
report=$(<"$work/report")

equal "the tests that need no model pass" "$(grep -E '^(not )?ok ' <<<"$report" | grep -v SKIP | xargs)" \
	"$(printf 'ok %s selftests: glowpanel: bound-%s.sh\n' 1 install 2 mn14440a 3 text | xargs)"
for text in "Raspberry Pi 4" "This is the emulator" "Debian GNU/Linux 13" "dtoverlay=mn14440a,vdd2_pin=26" \
	"engine      smi" "the group video can write /dev/fb1" "passed, 0 failed"; do
	contains "the report says: $text" "$report" "$text"
done
lacks "and has no shell's error, and nothing of the owner's" "$report" 'not found|denied|No such|/home/|\<pi\>'
finish
