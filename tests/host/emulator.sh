#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# tools/emulate must fail when it should, or no other test means anything.

# shellcheck source=tests/lib/ktap.sh
. tests/lib/ktap.sh

dir=$(mktemp -d)
trap 'rm -rf "$dir"' EXIT
futaba=(--no-load -o tests/overlays/bare-futaba.dts)

echo "from the host" >"$dir/a file"
equal "it prints the commands' output, and --put delivers files" \
	"$(tools/emulate --put "$dir/a file" -c 'cat "a file"')" "from the host"
refused "failing commands fail the run" "status 7" tools/emulate -c 'exit 7'
refused "a kernel warning fails the run" "WARNING:" tools/emulate -c 'modprobe warn'
refused "a broken rule fails the run" "byte-gap" \
	tools/emulate "${futaba[@]}" -c 'spi-send -r -s 1900000 /dev/spidev0.0 E0 07'
refused "a panic fails the run" "Kernel panic" tools/emulate "${futaba[@]}" --vcd "$dir/panic.vcd" \
	-c 'spi-send -r /dev/spidev0.0 E0 07; echo c >/proc/sysrq-trigger'
equal "the VCD of a run that panicked has its 16 clocks" \
	"$(awk '$5 == "CP" { id = $4 } $0 == "0" id { falls++ } END { print falls - 1 }' "$dir/panic.vcd")" 16
refused "--expect-panic needs a panic" "did not panic" tools/emulate --expect-panic -c true
refused "a guest that hangs is given up" "still running" tools/emulate --timeout 1 -c 'yes >/dev/null'

# type_at_prompt FILE TEXT: what is typed before the shell has opened its terminal is lost.
type_at_prompt()
{
	for _ in $(seq 600); do
		! grep -qs 'pi# ' "$1" || break
		sleep 0.1
	done
	echo "$2"
}

# shellcheck disable=SC2094 # one side watches what the other writes
type_at_prompt "$dir/screen" 'expr 6 \* 7007; exit' | tools/emulate --timeout 60 >"$dir/screen"
contains "without -c there is a shell" "$(<"$dir/screen")" 42042

refused "an unknown overlay is named" "no overlay 'nixie'" tools/emulate -o nixie -c true
refused "an unknown parameter is named" "no parameter 'colour'" \
	tools/emulate -o tests/overlays/parameters.dts,colour=red -c true
refused "an unknown option is named" "'--fast'" tools/emulate --fast
refused "an unknown kernel is named" "'5.4'" tools/emulate --kernel 5.4
refused "a missing file is named" "$dir/none" tools/emulate --put "$dir/none"

kernel=$(scripts/kernel 6.12)
base=build/emulator/${kernel##*/}/pi3.dtb
dtc -q -@ -o "$dir/overlay.dtbo" tests/overlays/parameters.dts

# after PARAMETERS NODE PROPERTY
after()
{
	build/dtparam "$base" "$dir/out.dtb" "$dir/overlay.dtbo,$1" && fdtget "$dir/out.dtb" "$2" "$3"
}

equal "a cell" "$(after cell=0x10 /thing@0 cells)" "1 16"
equal "a byte" "$(after byte=1 /thing@0 cells)" "16777217 2"
equal "a string" "$(after text=hello /thing@0 text)" hello
check "a boolean on" after flag /thing@0 flag
refused "a boolean off" NOTFOUND after flag=off /thing@0 flag
refused "an inverted boolean" NOTFOUND after unflag=on /thing@0 flag
equal "reg renames its node" "$(after address=10 /thing@a reg)" 10
equal "status takes on and off" "$(after enabled=off /thing@0 status)" disabled
equal "a literal number" "$(after literal /thing@0 cells)" "7 2"
equal "a literal label" "$(after literal /thing@0 owner)" "$(fdtget "$base" spi0 phandle)"
equal "a lookup" "$(after choice=high /thing@0 cells)" "4 2"
refused "a fragment sleeps until it is woken" NOTFOUND after flag /thing@0 friend
equal "a woken fragment keeps its references" "$(after friend /thing@0 friend)" \
	"$(after friend /other phandle)"
refused "a value outside a lookup is named" "choice=middle" after choice=middle / model
refused "a word for a number is named" "cell=fast" after cell=fast / model
refused "a number too large is named" "byte=256" after byte=256 / model
finish
