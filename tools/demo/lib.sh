# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# The machine that the demo and the README's animation share.

# shellcheck source=scripts/lib.sh
. "$(dirname "${BASH_SOURCE[0]}")/../../scripts/lib.sh"
cd "$TOP" || exit

# emulate OPTION...: four displays, and picture.png. The MN14440A has the pins of SPI0.
emulate()
{
	make -s build/picture.png
	tools/emulate -o mn14440a -o 8md06inkm-gpio -o 13st84gink-gpio -o mm5450-spi \
		--put build/picture.png "$@"
}
