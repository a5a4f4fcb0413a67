# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2034 # the tests read $answer
#
# A program that ends frees memory with interrupts off, which can make a slot late. For tests that count
# late slots, these two do the work of usleep, for under a second, and of glass within the shell.

mkfifo silence
usleep()
{
	padded=$((1000000 + $1))
	# shellcheck disable=SC3045 # busybox has it
	read -r -t "0.${padded#1}" _ <>silence
}

ask()
{
	{ printf '%s\0' glass mn14440a "$@" >&3; read -r answer <&3; } 3<>/sys/kernel/debug/emulator/ask
}
