#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Seeded random bytes and ioctls on every node and attribute.
# emulate: --debug -o mn14440a-spi -o 8md06inkm-gpio -o 13st84gink-gpio -o mm5450-spi
# emulate: --debug -o mn14440a-gpio -o 8md06inkm-spi -o 13st84gink-spi -o mm5450-gpio

. ./ktap.sh
. ./stress.sh

rounds=$(amount 150 5000)
hammer -w -n "$rounds" "${#EMULATE_ARGS}" >counts
equal "no user was killed" $? 0

read -r fb lcd attributes _ <counts
within "the framebuffer took some of it" "$fb" $((rounds / 10)) "$rounds"
within "/dev/lcd took some of it" "$lcd" $((rounds / 10)) "$rounds"
within "the attributes took some of it" "$attributes" "$rounds" $((8 * rounds))

for display in $displays; do
	locate "$display"
	echo "$device" >"$driver/unbind"
	check "$display is dark when unbound" is_safe "$display"
	echo "$device" >"$driver/bind"
	[ "$display" = mn14440a ] || check "$display still works" shows_text "$display" 123
done
check_no_leaks
finish
