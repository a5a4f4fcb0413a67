#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The overlays, their README and the bindings agree, and every parameter does something.

# shellcheck source=scripts/lib.sh
. scripts/lib.sh
# shellcheck source=tests/host/lib/checks.sh
. tests/host/lib/checks.sh

source=$(scripts/kernel --source 6.12) || exit
bindings=Documentation/devicetree/bindings
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir "$work"/{trees,bindings,bad}

# In a copy, so that each is compiled again, and no other test's make is disturbed.
cp -r Makefile dts "$work"
mkdir "$work/tools" && cp -r tools/{emulator,glowpanel} "$work/tools"
silent "the overlays compile without a warning" make -s -C "$work" overlays
make -s -C "$work" build/dtparam CFLAGS=-O0 || exit
dtc -@ -o "$work/base.dtb" tests/host/lib/small-pi.dts
mapfile -t overlays < <(find dts -name '*-overlay.dts' -printf '%f\n' | sed 's/-overlay.dts//' | LC_ALL=C sort)
equal "there are eleven" ${#overlays[@]} 11

parameters()
{
	fdtget -p "$work/build/overlays/$1.dtbo" /__overrides__ | sort
}

documented()
{
	awk -v name="$1" '/^Name:/ { ours = $2 == name; listing = 0 } /^Params:/ { listing = 1 }
		ours && listing && substr($0, 9, 1) ~ /[^ ]/ { $0 = substr($0, 9); print $1 }' dts/README | sort
}

# sample OVERLAY PARAMETER: valid settings, of which the last changes the parameter.
sample()
{
	case $1,$2 in
	*,vdd1_pin) echo vdd2_pin=2,vdd1_pin=14 ;;
	*,*_active_low) echo "$(sample "$1" "${2%active_low}pin"),$2" ;;
	*,pwm_pin) echo pwm_pin=13 ;;
	*,pwm_period) echo pwm_pin=12,pwm_period=25000 ;;
	*,pwm_duty) echo pwm_pin=12,pwm_duty=37 ;;
	*,*_pin) echo "$2=14" ;;
	8md06inkm-spi,cs | mm5450-spi,cs) echo cs=1 ;;
	*,cs) echo cs=0 ;;
	mn14440a-*,speed) echo speed=3100000 ;;
	*,speed) echo speed=123000 ;;
	*,brightness | *,preheat | *,discharge) echo "$2=23" ;;
	*,rate) echo rate=127 ;;
	*,rotate) echo rotate=180 ;;
	*,effect) echo effect=roll ;;
	*,label) echo label=front ;;
	*,engine) echo engine=smi ;;
	*,format) echo format=grey8 ;;
	*,dither | *,cpu | *,lanes) echo "$2=1" ;;
	mn12832l,tone?) echo "$2=$((${2#tone} * 300 + 9))" ;;
	*,tone?) echo "$2=$(($(cut -d ' ' -f "${2#tone}" <<<"111 167 250 333 500 750") + 9))" ;;
	*,rom) echo rom=7 ;;
	*,digits) echo digits=4 ;;
	*,digit_order) echo digit_order=321 ;;
	*,segment_order) echo segment_order=pgfedcba ;;
	*,no_enable) echo no_enable ;;
	*) echo "$2-has-no-sample" ;;
	esac
}

# apply BASE OUT OVERLAY[,SETTING]...
apply()
{
	local name=${3%%,*}

	"$work/build/dtparam" "$1" "$2" "$work/build/overlays/$name.dtbo${3#"$name"}"
}

# Prints what is wrong with a setting: it must change the tree, and put its value there.
try_setting()
{
	local spec=$1 tree=$work/trees/$1.dtb value=${1##*,} change

	apply "$work/base.dtb" "$work/before.dtb" "${spec%,*}" && apply "$work/base.dtb" "$tree" "$spec" ||
		return
	change=$(diff <(dtc -q -s "$work/before.dtb" -O dts) <(dtc -q -s "$tree" -O dts) | grep '^[<>]')
	[[ $change ]] || echo "$spec changes nothing"
	[[ $value == *=* && $value != lanes=* ]] || return 0
	value=${value#*=}
	[[ $value == *[a-z]* ]] || value="($value|$(printf '0x%02x' "$value"))"
	grep -qE "^>.*\b$value\b" <<<"$change" || echo "$spec does not reach the tree"
}

specs=()
for overlay in "${overlays[@]}"; do
	equal "dts/README lists exactly the parameters of $overlay" \
		"$(documented "$overlay" | xargs)" "$(parameters "$overlay" | xargs)"
	specs+=("$overlay")
	apply "$work/base.dtb" "$work/trees/$overlay.dtb" "$overlay"
	: >"$work/faults"
	for parameter in $(parameters "$overlay"); do
		specs+=("$overlay,$(sample "$overlay" "$parameter")")
		try_setting "${specs[-1]}" >>"$work/faults" 2>&1 || echo "${specs[-1]} fails" >>"$work/faults"
	done
	silent "and each of them takes effect" cat "$work/faults"
done

# wires SETTINGS: the first GPIO and the count of its data lines and of GCP, and its pin groups
wires()
{
	apply "$work/base.dtb" "$work/lanes.dtb" "mn14440a$1"
	for property in si-gpios gcp-gpios pinctrl-0; do
		fdtget "$work/lanes.dtb" /mn14440a $property | awk '{ print NF % 3 ? NF : $2 "/" NF / 3 }'
	done | xargs
}

equal "lanes=1 leaves one data line, no GCP and one pin group" "$(wires ,lanes=1,si1_pin=10)" "10/1 1 1"
equal "in either order" "$(wires ,si1_pin=10,lanes=1)" "10/1 1 1"
equal "and lanes=3 is the default" "$(wires ,lanes=3) $(wires '')" "9/3 17/1 2 9/3 17/1 2"
equal "dts/README has one entry for each, in order" \
	"$(sed -n 's/^Name:   //p' dts/README | xargs)" "${overlays[*]}"
equal "each with the line that loads it" \
	"$(sed -n 's/^Load:   dtoverlay=\(.*\),<param>=<val>$/\1/p' dts/README | xargs)" "${overlays[*]}"
lacks "in 80 columns, without tabs" "$(<dts/README)" $'.{81}|\t| $'

for overlay in mn14440a{,-gpio,-spi} mn12832l mn12864k; do
	within "$overlay has BK on a pin that is pulled up from power-on" \
		"$(($(dtc -q -O dts "$work/trees/$overlay.dtb" | awk '$1 == "bk-gpios" { print $4 }')))" 1 8
done

# Prints what is wrong when libfdt, which U-Boot uses, applies each overlay. It knows no parameters.
try_libfdt()
{
	local overlay

	for overlay in "${overlays[@]}"; do
		fdtoverlay -i "$1" -o "$work/libfdt.dtb" "$work/build/overlays/$overlay.dtbo" &&
			apply "$1" "$work/firmware.dtb" "$overlay" &&
			diff <(outline "$work/libfdt.dtb") <(outline "$work/firmware.dtb") ||
			echo "$overlay"
	done 2>&1
}

# A tree's nodes and properties. The two tools number their phandles and export labels differently.
outline()
{
	dtc -q -s -O dts "$1" | sed -E '/^\/memreserve/d; /__symbols__/,/}/d; /phandle = /d; s/= <.*/= <>/'
}

try_every_parameter()
{
	local spec

	for spec in "${specs[@]}"; do
		apply "$1" "$work/pi.dtb" "$spec" || echo "$spec"
	done
}

silent "libfdt applies every overlay, and makes the same nodes" try_libfdt "$work/base.dtb"

for board in bcm2710-rpi-3-b bcm2710-rpi-zero-2-w bcm2711-rpi-4-b bcm2712-rpi-5-b; do
	title="every overlay and parameter applies to $board"
	if [[ -f ${PI_TREES-}/$board.dtb ]]; then
		silent "$title" try_every_parameter "$PI_TREES/$board.dtb"
		silent "and with libfdt" try_libfdt "$PI_TREES/$board.dtb"
	else
		skip "libfdt applies them to $board" "PI_TREES names no directory with $board.dtb"
		skip "$title" "PI_TREES names no directory with $board.dtb"
	fi
done

# The bindings refer to some of the kernel's, so the two are put side by side.
cp -r $bindings/* "$work/bindings"
(cd "$source/$bindings" && cp --parents spi/spi-peripheral-props.yaml regulator/{fixed-,}regulator.yaml \
	leds/{,backlight/}common.yaml "$work/bindings")
# That one goes on to the properties of other makers' SPI controllers.
sed -i '/^allOf:/,/^$/d' "$work/bindings/spi/spi-peripheral-props.yaml"
silent "the bindings are valid schemas" dt-doc-validate -u "$work/bindings" "$work"/bindings/auxdisplay/*.yaml
dt-mk-schema -j -o "$work/schema.json" "$work/bindings" || exit

# compile_examples BINDING OUT
compile_examples()
{
	set -o pipefail
	dt-extract-example "$1" | cpp -nostdinc -undef -x assembler-with-cpp -I "$source/include" |
		dtc -Wno-unit_address_vs_reg -Wno-avoid_unnecessary_addr_size -o "$2"
}

for binding in "$bindings"/auxdisplay/*.yaml; do
	name=$(basename "$binding" .yaml)
	silent "the examples of $name compile" compile_examples "$binding" "$work/trees/example-$name.dtb"
done

bad=("mn14440a-spi,rotate=90" "mn14440a-gpio,brightness=999" "8md06inkm-spi,rom=5" "mm5450-gpio,digits=9"
	"mn12864k,rate=150")
for spec in "${bad[@]}"; do
	apply "$work/base.dtb" "$work/bad/$spec.dtb" "$spec"
done
cp "$work/trees/mn14440a-spi.dtb" "$work/bad/no-bk.dtb"
fdtput -d "$work/bad/no-bk.dtb" "$(fdtget "$work/bad/no-bk.dtb" /__symbols__ spi0)/mn14440a@1" bk-gpios

# Parameters that only set a value make trees of one shape, so each overlay's are merged.
for overlay in "${overlays[@]}"; do
	spec=$(printf '%s\n' "${specs[@]}" | sed -n "s/^$overlay,/,/p" | tr -d '\n')
	rm "$work/trees/$overlay",*
	apply "$work/base.dtb" "$work/trees/$overlay-all.dtb" "$overlay$spec"
done
report=$(cd "$work" && dt-validate -s schema.json trees/*.dtb bad/*.dtb 2>&1 || echo failed)
report=$(grep -v '^\s' <<<"$report")
equal "dt-schema accepts the examples, and the overlays with no parameter and with all" \
	"$(awk '/bad\// { $0 = "bad" } 1' <<<"$report" | uniq)" bad
for fault in "${bad[0]} rotation" "${bad[1]} default-brightness" "${bad[2]} futaba,rom" \
	"${bad[3]} microchip,digits" "${bad[4]} noritake,scan-rate-hz" "no-bk bk-gpios"; do
	contains "it rejects ${fault% *}" "$(grep -F "bad/${fault% *}.dtb" <<<"$report" | cut -d : -f 2-)" \
		"${fault#* }"
done
finish
