#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# tools/emulate must fail when it should, or no other test means anything.

# shellcheck source=tests/host/lib/checks.sh
. tests/host/lib/checks.sh

dir=$(mktemp -d)
trap 'rm -rf "$dir"' EXIT
futaba=(--no-load -o tests/overlays/bare-futaba.dts)

# clocks_in VCD
clocks_in()
{
	awk '$5 == "CP" { id = $4 } $0 == "0" id { falls++ } END { print falls - 1 }' "$1"
}

echo "from the host" >"$dir/a file"
equal "it prints the commands' output, and --put delivers files" \
	"$(tools/emulate --put "$dir/a file" -c 'cat "a file"')" "from the host"
refused "failing commands fail the run" "status 7" tools/emulate -c 'exit 7'
refused "a kernel warning fails the run" "WARNING:" tools/emulate -c 'modprobe warn'
refused "a broken rule fails the run" "byte-gap" \
	tools/emulate "${futaba[@]}" -c 'spi-send -r -s 1900000 /dev/spidev0.0 E0 07'
refused "the last word of a long question reaches the model" nonesuch tools/emulate "${futaba[@]}" \
	-c "glass 8md06inkm expect $(printf 'byte-gap %.0s' {1..20}) nonesuch"
refused "a panic fails the run" "Kernel panic" tools/emulate "${futaba[@]}" --vcd "$dir/panic.vcd" \
	-c 'spi-send -r /dev/spidev0.0 E0 07; echo c >/proc/sysrq-trigger'
equal "the VCD of a run that panicked has its 16 clocks" "$(clocks_in "$dir/panic.vcd")" 16
refused "--expect-panic needs a panic" "did not panic" tools/emulate --expect-panic -c true
refused "a guest that hangs is given up" "still running" tools/emulate --timeout 1 -c 'yes >/dev/null'

output=$(tools/emulate "${futaba[@]}" --timeout 120 --log "$dir/hung.log" --vcd "$dir/hung.vcd" \
	-c 'spi-send -r /dev/spidev0.0 E0 07; modprobe warn; yes >/dev/null' 2>&1)
equal "a guest that hangs after a fault fails the run" $? 1
contains "it is stopped" "$output" "stopping the guest"
contains "its log has the whole report" "$(<"$dir/hung.log")" "end trace"
equal "and its VCD has its 16 clocks" "$(clocks_in "$dir/hung.vcd")" 16

# run CHECKOUT [OPTION]...: the end of a run to the nanosecond, its random numbers, and its waveforms
run()
{
	"$1/tools/emulate" --quiet --vcd "$dir/run.vcd" --put "$1/README.md" -o mn14440a -o 8md06inkm-gpio "${@:2}" -c '
		glowpanel text -d mn14440a Hello; usleep 20000; echo Hello >/dev/lcd
		cat /sys/kernel/debug/emulator/clock /proc/sys/kernel/random/uuid' && cksum <"$dir/run.vcd"
}

first=$(run .)
equal "a run repeats exactly" "$(run .)" "$first"
if [[ ${SOAK-} ]]; then
	scripts/copy-source "$dir/another-clone"
	touch "$dir/another-clone/README.md"
	equal "also in a clone at another path" "$(run "$dir/another-clone")" "$first"
fi
equal "another seed gives another time, other random numbers and other waveforms" \
	"$(comm -13 <(sort <<<"$first") <(run . --seed $((EMULATE_SEED + 1)) | sort) | wc -l)" 3
output=$(EMULATE_SEED='' tools/emulate --seed 7 -c "cat '/proc/sys/kernel/random/uuid'; false" 2>&1)
equal "a failure prints the command that repeats it" \
	"$(EMULATE_SEED='' bash -c "${output##*To repeat this run exactly: }" 2>&1)" "$output"

# shortest WIRE: the least time between its edges
shortest()
{
	awk -v wire="$1" '$5 == wire { id = $4 } /^#/ { now = substr($0, 2) }
		substr($0, 2) == id && now + 0 { if (then && (!least || now - then < least)) least = now - then; then = now }
		END { print least }' "$dir/pulses.vcd"
}

pulses=(--quiet --no-load -o mn14440a-gpio --vcd "$dir/pulses.vcd"
	-c 'gpio-pulses 23 none; gpio-pulses 24 read; gpio-pulses 25 barrier')
tools/emulate "${pulses[@]}"
within "writes that are issued 300 ns apart can arrive much closer" "$(shortest SI1)" 100 140
within "a read waits for them, and takes 100 ns" "$(shortest SI2)" 400 430
within "a barrier waits too" "$(shortest SI3)" 400 430
tools/emulate --ideal-bus "${pulses[@]}"
within "on --ideal-bus they arrive as issued" "$(shortest SI1)" 300 320
within "and a read takes no time" "$(shortest SI2)" 300 320

# type_at_prompt FILE TEXT: what is typed before the shell has opened its terminal is lost.
type_at_prompt()
{
	await grep -qs 'pi# ' "$1"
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
refused "an unknown board is named" "'pi6'" tools/emulate --board pi6
refused "so is a time that an instruction cannot take" "'3'" tools/emulate --cpu-ns 3
refused "and a seed that is no number" "'-1'" tools/emulate --seed -1
refused "a zero has one CPU" "one CPU" tools/emulate --board zero --cpus 2
refused "two run-time overlays of one name are refused" "two overlays called mm5450-gpio" \
	tools/emulate --runtime -o mm5450-gpio -o mm5450-gpio,label=other -c true
refused "a missing file is named" "$dir/none" tools/emulate --put "$dir/none"
finish
