# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
#
# Emulated CPUs take turns, and so stretch the slots of a scan that a CPU times. The driver is right
# to stop it. A test of something else, on several CPUs, may end that pause and no other.

end_overrun_pause()
{
	local fb=/sys/class/graphics/fb1

	case $(cat $fb/device/engine $fb/device/state $fb/device/last_fault 2>/dev/null | xargs) in
	"cpu fault overrun "* | "spi fault overrun "*)
		echo 1 >$fb/blank
		echo 0 >$fb/blank
		;;
	*) return 1 ;;
	esac
}
