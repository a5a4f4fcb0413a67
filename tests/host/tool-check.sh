#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The check that enable and doctor share, on a boot partition of its own. The boards are the
# emulator's, and Raspberry Pi's own if PI_TREES names a directory with them.

# shellcheck source=scripts/lib.sh
. scripts/lib.sh
if [[ ! ${PRIVATE_MOUNTS-} ]] && unshare --map-root-user --mount true 2>/dev/null; then
	kernel=$(scripts/kernel 6.12) || exit
	export TREES=build/emulator/${kernel##*/}
	mkdir -p "$BUILD"
	(use_ccache && flock "$BUILD/.lock" make -s "-j$(nproc)" "EMULATED_KERNEL=$kernel" build/glowpanel \
		overlays "$TREES"/{pi3,pi4,pi5,zero}.dtb) || exit
	PRIVATE_MOUNTS=1 exec unshare --map-root-user --mount "$0"
fi
# shellcheck source=tests/host/lib/checks.sh
. tests/host/lib/checks.sh
[[ ${PRIVATE_MOUNTS-} ]] || skip_all "this user cannot have mounts of its own"

boot=/boot/firmware config=/boot/firmware/config.txt running=/sys/firmware/devicetree/base
mount -t tmpfs none /boot && mount -t tmpfs none /sys && mkdir -p $boot $running || exit
cp -r build/overlays $boot
for overlay in dac-hat fake-kms; do
	dtc -q -@ -o $boot/overlays/$overlay.dtbo tests/overlays/$overlay.dts
done
cp "$TREES"/{pi3,pi4,pi5,zero}.dtb $boot
PATH=$BUILD:$PATH

# board FILE: the Pi that has booted from that tree
board()
{
	local property

	for property in compatible model; do
		fdtget -t bx "$boot/$1.dtb" / $property | sed 's/\([0-9a-f]\+\) */\\x\1/g' |
			xargs -d '\n' printf %b >$running/$property
	done
}

# given TEXT: config.txt, with printf's escapes
given()
{
	printf %b "$1" | tee /boot/before >$config
}

offered()
{
	sed -n '/^    This line would/{n;s/^ *//p}' <<<"$output"
}

# refuses CONFIG LINE TEXT [OFFER]: and doctor says the same, if the owner adds the line anyway.
refuses()
{
	local title="${1:+after ${1//\\n/ }, }$2"

	given "$1"
	output=$(glowpanel enable "$2" 2>&1)
	equal "$title is refused, and changes nothing" "$? $(md5sum <$config) $(offered)" \
		"2 $(md5sum </boot/before) ${4:+dtoverlay=$4}"
	contains "and is told why" "$output" "$3"
	[[ ! ${4-} ]] || check "the line on offer is taken" glowpanel enable "$4"
	given "$1\ndtoverlay=$2\n"
	contains "doctor finds it too" "$(glowpanel doctor)" "$3"
}

# warns CONFIG LINE TEXT [OFFER]
warns()
{
	given "$1"
	output=$(glowpanel enable "$2" 2>&1)
	equal "${1:+after ${1//\\n/ }, }$2 is added" "$? $(tail -n 1 $config) $(offered)" \
		"0 dtoverlay=$2 ${4:+dtoverlay=$4}"
	contains "with a warning" "$output" "warning: $3"
}

# takes CONFIG LINE: without a word against it
takes()
{
	given "$1"
	equal "${1:+after ${1//\\n/ }, }$2 is added" "$(glowpanel enable "$2" 2>&1)" \
		"Added \"dtoverlay=$2\" to $config. Now reboot."
}

# refused_lines CONFIG <LINES: what is said against each
refused_lines()
{
	local line

	while read -r line; do
		given "$1"
		output=$(glowpanel enable "$line" 2>&1) || echo "$output"
	done
}

manual=$(grep -ohP 'dtoverlay=\K(mn1|8md|13st|mm5)[-\w,=]+(?![-\w,=<])' README.md CHANGELOG.md dts/README \
	Documentation/*.md tools/glowpanel/glowpanel.1 | sed 's/,$//' | sort -u)
within "the manual has lines to try" "$(wc -l <<<"$manual")" 15 99
hat_line()
{
	sed -n '/^## Beside an audio HAT/,/^## [^B]/s/^dtoverlay=//p' "Documentation/$1.md"
}

# beside_hat BOARD HAT
beside_hat()
{
	board "$1"
	silent "$1: each line in the manual passes" refused_lines 'dtparam=audio=on\n' <<<"$manual"
	silent "and each that is for an audio HAT, beside $2" refused_lines "dtoverlay=$2\n" \
		< <(for page in mn14440a mn12832l mn12864k 8md06inkm 13st84gink mm5450; do hat_line $page; done)
	refuses "# sound\ndtoverlay=$2" mm5450-spi "because of \"dtoverlay=$2\" at $config:2" "$(hat_line mm5450)"
	refuses dtoverlay=8md06inkm-spi mn14440a "is on that bus, because of \"dtoverlay=8md06inkm-spi\" at $config:1" \
		mn14440a-gpio
	warns dtparam=spi=on mn14440a "it switches SPI0 off, in spite of $config:1"
}

for name in pi5 pi4 pi3; do
	beside_hat $name dac-hat
done

refuses '' mn14440a,bk_pin=20 "BK is on GPIO 20 (header pin 38), which starts low" mn14440a
refuses '' mn14440a,vdd2_pin=4 "vdd2's switch is on GPIO 4 (header pin 7), which starts high" mn14440a,vdd2_pin=12
refuses '' mn14440a,filament_pin=20,filament_active_low "which starts low" mn14440a,filament_active_low,filament_pin=4
takes '' mn14440a,vdd2_pin=4,vdd2_active_low
refuses '' mn14440a,rate=60,vdd2_pin=4,rotate=90 "which starts high" mn14440a,vdd2_pin=12
refuses '' 8md06inkm-gpio,cs_pin=36 "Header pin 36 is GPIO 16" 8md06inkm-gpio,cs_pin=16
refuses '' 8md06inkm-gpio,cs_pin=39 "GPIO 39, which the header does not have" 8md06inkm-spi
refuses '' mn14440a,clk_pin=23,rotate=180 "CLK and LAT are both on GPIO 23" mn14440a,rotate=180
refuses '' mn14440a,so1_pin=21,vdd2_pin=21 "SO1 and vdd2's switch are both on GPIO 21" mn14440a,so1_pin=21,vdd2_pin=12
refuses '' mn14440a-spi,bk_pin=8 "GPIO 8 (header pin 24) is taken by spi@" mn14440a
refuses '' 8md06inkm-spi,reset_pin=10 "DA and RESET are both on GPIO 10" 8md06inkm-gpio,reset_pin=10
refuses '' mn14440a,rate=60 "rate=60: noritake,scan-rate-hz is 60, but must be 125 to 160" mn14440a
refuses '' mn14440a,rotate=90,brightness=3 "rotate=90: rotation must be 0 or 180" mn14440a,brightness=3
refuses '' mn14440a,brightness=abc "brightness=abc: the value is neither a number" mn14440a
refuses '' mn14440a,brightness=-1 "brightness=-1: the number is negative" mn14440a
refuses '' 8md06inkm-spi,effect=smoth "must be none, smooth or roll" 8md06inkm-spi,effect=smooth
refuses '' 8md06inkm-gpio,cs_pin=GPIO5 "cs_pin=GPIO5: the value must be a GPIO's bare number" 8md06inkm-gpio,cs_pin=5
refuses '' 8md06inkm-gpio,cs_pin "must be a GPIO's bare number" 8md06inkm-gpio
refuses '' mm5450-gpio,brightnes=3 'no parameter "brightnes"' mm5450-gpio,brightness=3
refuses '' 8md06inkm-spi,digits=16,rotate=180 "rotation needs a glyph for each character" 8md06inkm-spi,digits=16
refuses '' 13st84gink-gpio,speed=600000 "is 600000, but must be 10000 to 500000" 13st84gink-gpio
refuses '' mm5450-gpio,digit_order=12 "must have each of 1 to 3 once" mm5450-gpio
refuses '' mn14440a-spi,speed=4000000 "must be 2840000 to 3300000" mn14440a-spi
refuses '' mn14440a,tone2=100 "rising by at least 30" mn14440a
refuses '' mn14440a,vdd1_pin=20 "vdd1-supply needs vdd2-supply" mn14440a
refuses '' mn14440a,lanes=2 "which are 1, 3" mn14440a
refuses '' mn14440a,engine=pio "only a Pi 5 has a PIO" mn14440a
refuses '' mn14440a,engine=smi,lat_pin=24 "LAT is GPIO 24, not 8 to 23" mn14440a,lat_pin=24
refuses '' 8md06inkm-spi,cs=2 "its bus has no chip select 2" 8md06inkm-spi
refuses dtoverlay=8md06inkm-spi 13st84gink-spi,cs=0 "its place, display@0, is taken" 13st84gink-spi
refuses dtoverlay=mn14440a 8md06inkm-spi "GPIO 8, 9, 10, 11" 8md06inkm-gpio
refuses dtoverlay=mn14440a-spi mm5450-spi,cs=0 "would hear the clock of mn14440a@1" mm5450-spi
refuses dtoverlay=mm5450-spi,cs=0 mn14440a-spi "would hear the clock of mn14440a@1" mn14440a-gpio
refuses enable_uart=1 mn14440a,gcp_pin=14 "is taken by the serial port, because of \"enable_uart=1\"" mn14440a
refuses dtparam=i2c_arm=on mn14440a-gpio,bk_pin=2 "because of \"dtparam=i2c_arm=on\"" mn14440a
refuses dtoverlay=dac-hat mn14440a,so1_pin=24 "GPIO 22 (header pin 15) is taken by sound" \
	"$(hat_line mn14440a),so1_pin=24"
refuses '' mn12832l,bk_pin=20,lanes=1 "BK is on GPIO 20 (header pin 38), which starts low" mn12832l,lanes=1
refuses '' mn12832l,tone2=310 "rising by at least 30" mn12832l
refuses '' mn12864k,rate=150 "is 150, but must be 125 to 140" mn12864k
refuses '' mn12864k,lanes=1 'no parameter "lanes"' mn12864k
refuses '' mn12864k,si2_pin=9 "SIa and SIg are both on GPIO 9" mn12864k
refuses '' mn12864k,vdd2_pin=4 "which starts high" mn12864k,vdd2_pin=12
refuses dtoverlay=dac-hat mn12864k "GPIO 22 (header pin 15) is taken by sound" mn12864k,clk_pin=17
second=mn12832l,lanes=1,bk_pin=4,lat_pin=24,clk_pin=25,si1_pin=26
warns dtoverlay=mn12864k $second "the scan will take most of a CPU"
refuses dtoverlay=mn12864k,pwm_pin=12 $second,pwm_pin=13 "the PWM is in use, because of" $second
takes 'dtoverlay=dac-hat\ndtparam=mute_pin=27' mn14440a
takes '[pi5]\ndtoverlay=dac-hat' mm5450-spi
takes '#dtoverlay=dac-hat' mm5450-spi
takes 'dtparam=spi=on' 8md06inkm-spi
takes 'dtoverlay=8md06inkm-spi' 13st84gink-spi

warns '' mn14440a,lat_pin=24,vdd2_pin=21 "the scan will take most of a CPU" mn14440a,vdd2_pin=21
warns '' mn14440a-gpio "the scan will take most of a CPU" mn14440a
warns '' mn14440a-spi "on SPI the tube is dim" mn14440a,lanes=1,lat_pin=17,clk_pin=11,si1_pin=10
warns dtparam=spi=on mn14440a-gpio,bk_pin=8 "it switches SPI0 off" mn14440a
warns dtoverlay=fake-kms mn14440a "the scan will take most of a CPU, since hardware cannot run it: fake KMS"
warns dtparam=audio=on mm5450-gpio,pwm_pin=12 "pwm_pin=12: the headphone socket uses the PWM too"

# What the firmware makes of a HAT with an EEPROM
mkdir -p $running/{hat,gpio,sound}
printf 'Pi-DAC\0' >$running/hat/product
printf 'brcm,bcm2835-gpio\0' >$running/gpio/compatible
printf '\0\0\0\1' >$running/gpio/phandle
printf '\0\0\0\1\0\0\0\26\0\0\0\0' >$running/sound/mute-gpios
warns '' mn14440a 'sound now has GPIO 22 (header pin 15), perhaps for the HAT "Pi-DAC"'
rm -r $running/{hat,gpio,sound}

given 'dtoverlay=mn14440a\ndtparam=spi=on\n'
contains "doctor names a dtparam=spi=on that comes after" "$(glowpanel doctor)" \
	"SPI0 is switched on, and also claims GPIO 8, 9, 10, 11, because of \"dtparam=spi=on\" at $config:2"
refused "and enable does not call that line good" "SPI0 is switched on" glowpanel enable mn14440a
given 'dtoverlay=mn14440a\ndtparam=rate=60\n'
contains "a value is blamed on its own line" "$(glowpanel doctor)" "$config:2: rate=60"
given '[gpio4=1]\ndtoverlay=dac-hat\n[gpio4=0]\ndtoverlay=mm5450-spi\n'
lacks "lines that are never obeyed together do not clash" "$(glowpanel doctor)" taken

hat='dtoverlay=dac-hat'
for form in "\\xef\\xbb\\xbf$hat\\r\\n" "$hat\\r" " \\t$hat  # sound" "$hat:mute_pin=22" "[pi3]\\r\\n$hat\\r\\n[none]" \
	"device_tree_overlay=dac-hat" "dtoverlay = dac-hat" "# caf\\xe9\\n$hat"; do
	given "$form"
	refused "a HAT's line is seen in $form" "GPIO 18, 20, 21 are taken" glowpanel enable mm5450-spi
done
echo $hat >$boot/more.txt
given 'include more.txt\n'
refused "and in an included file" "at $boot/more.txt:1" glowpanel enable mm5450-spi

head -c 300 $boot/overlays/dac-hat.dtbo >$boot/overlays/half.dtbo
echo '/dts-v1/; /plugin/; &no_such_label { status = "okay"; };' | dtc -q -@ -o $boot/overlays/foreign.dtbo
mkfifo $boot/overlays/pipe.dtbo
for name in missing half foreign pipe dac-hat,mute_pin=27,colour=red; do
	takes dtoverlay=$name mn14440a
done

# Each of these copies of an overlay has a few bytes changed.
RANDOM=${SEED:-1}
given 'dtoverlay=damaged,mute_pin=4,lanes=1,pwm_pin=12,vdd2_pin=21\n'
statuses=$(for ((i = 0; i < 150; i++)); do
	cp "$boot/overlays/$( ((i % 2)) && echo dac-hat || echo mn14440a).dtbo" $boot/overlays/damaged.dtbo
	size=$(stat -c %s $boot/overlays/damaged.dtbo)
	for _ in 1 2 3; do
		printf -v byte '\\x%x' $((RANDOM % 256))
		place=$((RANDOM % size))
		printf %b "$byte" | dd of=$boot/overlays/damaged.dtbo bs=1 seek=$place conv=notrunc status=none
	done
	timeout 20 glowpanel doctor >/dev/null 2>&1
	echo $?
done | sort -u)
equal "a damaged overlay never ends doctor" "$statuses" 1

board pi5
takes '' mn14440a,lat_pin=24
takes '' mn14440a-gpio
refuses '' mn14440a,si2_pin=12 "SI1 to SI3 must be in a rising row" mn14440a
refuses '' mn12864k,si2_pin=12 "SIa to SIg must be in a rising row" mn12864k
refuses dtoverlay=mn12864k $second "it can scan only one tube"
refuses '' mn14440a,engine=cpu "this Pi's CPU cannot" mn14440a
refuses '' mn14440a,pwm_pin=18 "on a Pi 5 the PWM must be on GPIO 12 or 13" mn14440a,pwm_pin=12
board zero
refuses '' mn14440a-gpio "this Pi's CPU cannot" mn14440a

for name in bcm2710-rpi-3-b bcm2710-rpi-zero-2-w bcm2711-rpi-4-b bcm2712-rpi-5-b; do
	if [[ ! -f ${PI_TREES-}/$name.dtb ]]; then
		skip "the check on $name" "PI_TREES names no directory with $name.dtb"
		continue
	fi
	rm $boot/*.dtb
	cp -r "$PI_TREES"/* $boot
	beside_hat $name hifiberry-dacplus
	refuses dtoverlay=iqaudio-dacplus mn14440a "GPIO 22 (header pin 15) is taken" "$(hat_line mn14440a)"
	refuses dtoverlay=w1-gpio,gpiopin=17 mn14440a "GPIO 17 (header pin 11) is taken" mn14440a,gcp_pin=12
	refuses dtoverlay=rpi-dac mm5450-gpio "GPIO 18, 20, 21 are taken" "$(hat_line mm5450)"
	refuses dtoverlay=spi0-1cs 13st84gink-spi "its bus has no chip select 1" 13st84gink-gpio
	takes 'dtoverlay=gpio-fan\ndtoverlay=gpio-ir\ndtoverlay=gpio-shutdown' mn14440a
done
finish
