#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Each board lights the text displays through the kernel's own controller drivers, at the pace
# that a stock board would.
# emulate: --cpu-ns 2 -o 8md06inkm-spi -o 13st84gink-gpio -o mm5450-spi,pwm_pin=12,brightness=51
# emulate: --board pi4 --cpu-ns 4 -o 8md06inkm-spi -o 13st84gink-gpio -o mm5450-spi,pwm_pin=12,brightness=51
# emulate: --board pi5 --no-load -o 8md06inkm-spi -o 13st84gink-gpio -o mm5450-spi,pwm_pin=12,brightness=51
# soak: --board zero -o 8md06inkm-spi -o 13st84gink-gpio -o mm5450-spi,pwm_pin=12,brightness=51
# soak: --kernel 7 --board pi4 -o 8md06inkm-spi -o 13st84gink-gpio -o mm5450-spi,pwm_pin=12,brightness=51
# soak: --kernel 6.1 --board pi4 -o 8md06inkm-spi -o 13st84gink-gpio -o mm5450-spi,pwm_pin=12,brightness=51
# soak: --kernel 6.1 --board pi5 --no-load -o 8md06inkm-spi -o 13st84gink-gpio -o mm5450-spi,pwm_pin=12,brightness=51

. lib/emulated.sh

emulator=/sys/kernel/debug/emulator

# The drivers of SPI0 and SPI1, the CPU, its timer, and the microseconds of 100 bytes at 100 kHz
case $EMULATE_ARGS in
*pi4*) set -- "spi-bcm2835 spi-bcm2835aux" aarch64 arch_sys_counter 22500 ;;
*pi5*) set -- "dw_spi_mmio dw_spi_mmio" aarch64 arch_sys_counter 8000 ;;
*zero*) set -- "spi-bcm2835 spi-bcm2835aux" armv6l timer 14400 ;;
*) set -- "spi-bcm2835 spi-bcm2835aux" aarch64 arch_sys_counter 14400 ;;
esac

# A Pi 5 sets the clock's polarity late, which spoils a spare command. pi5-spi.sh looks into that.
case $EMULATE_ARGS in *pi5*)
	glass 8md06inkm expect select partial-byte command command-length
	modprobe -a 8md06inkm 13st84gink mm5450
esac

driver_of()
{
	basename "$(readlink "$1/device/driver")"
}

equal "SPI is served by the kernel's drivers" \
	"$(driver_of /sys/class/spi_master/spi0) $(driver_of /sys/class/spi_master/spi1)" "$1"
equal "and so is PWM" "$(driver_of /sys/class/pwm/pwmchip0)" bcm2835-pwm
equal "the CPU is the board's" "$(uname -m)" "$2"
equal "and so is the timer" "$(cat /sys/devices/system/clocksource/*/current_clocksource)" "$3"
within "the memory is all there" "$(awk '/MemTotal/ { print $2 }' /proc/meminfo)" 400000 1048576

echo "Hello Pi" >/sys/class/leds/8md06inkm/message
echo "Twelve cells" >/sys/class/leds/13st84gink/message
echo 123 >/sys/class/leds/mm5450/message
usleep 30000
equal "SPI0 lights a display" "$(glass 8md06inkm text)" "Hello Pi"
equal "GPIO does" "$(glass 13st84gink text)" "Twelve cells"
equal "SPI1 does" "$(glass mm5450 text)" 123
equal "and PWM dims it" "$(glass mm5450 get duty)" 200

for bus in 0 1; do echo 1 >$emulator/spi$bus/hasty; done
echo Hasty >/sys/class/leds/8md06inkm/message
echo 456 >/sys/class/leds/mm5450/message
usleep 30000
equal "chip select waits for the last edge of an idle board's slow clock" \
	"$(glass 8md06inkm text)$(glass mm5450 text)" "Hasty   456"
for bus in 0 1; do echo 0 >$emulator/spi$bus/hasty; done

# shellcheck disable=SC2046 # one byte to a word
within "SPI runs at an idle board's pace" \
	"$(spi-send -s 100000 /dev/spidev0.1 $(yes 55 | head -n 100))" "$4" $(($4 + 500))

# Of a busy CPU's time, little goes on registers.
wanted=$(echo "$EMULATE_ARGS" | sed -n 's/.*--cpu-ns \(.\).*/\1/p')
read -r start first <$emulator/clock
awk 'BEGIN { for (i = 0; i < 10000; i++); }'
read -r end last <$emulator/clock
within "an instruction takes ${wanted:=1} ns" $(((end - start) * 100 / (last - first))) \
	$((wanted * 100)) $((wanted * 108))
finish
