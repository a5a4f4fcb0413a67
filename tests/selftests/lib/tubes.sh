# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034 # the tests use these variables

# describe_tube NAME: sets what its datasheet says. The times are in nanoseconds.
describe_tube()
{
	case $1 in
	mn12832l) model=mn12832l width=128 height=32 slots=43 slot_max=190000 clock=CLK ;;
	mn12864k) model=mn12864k width=128 height=64 slots=43 slot_max=193798 clock=CLKA ;;
	*) model=mn14440a width=144 height=40 slots=48 slot_max=170000 clock=CLK ;;
	esac
}
