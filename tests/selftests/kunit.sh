#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Loads every KUnit module, and passes on the result of each case.
# emulate: --append kunit.enable=1 --append kunit.autorun=1

. lib/emulated.sh

for module in /lib/modules/*/updates/*_test.ko; do
	name=$(basename "$module" .ko)
	dmesg -c >/dev/null
	check "$name loads" modprobe "$name"
	dmesg | sed 's/^\[[ 0-9.]*\] //' >log
	grep -E '^    (not )?ok ' log >cases
	check "$name has cases" test -s cases
	while read -r result; do
		case $result in
		ok*) pass "$name: ${result#ok * }" ;;
		*) fail "$name: ${result#not ok * }" "$(grep -A 4 FAILED log | head -n 40)" ;;
		esac
	done <cases
done
finish
