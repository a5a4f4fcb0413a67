#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# build/dtparam takes each kind of overlay parameter, and names a value that it refuses.

# shellcheck source=scripts/lib.sh
. scripts/lib.sh
# shellcheck source=tests/host/lib/checks.sh
. tests/host/lib/checks.sh

dir=$(mktemp -d)
trap 'rm -rf "$dir"' EXIT

# tools/emulate builds it too, under this lock.
mkdir -p build
flock build/.lock make -s build/dtparam || exit
base=$dir/base.dtb
dtc -q -@ -o "$base" tests/host/lib/small-pi.dts
dtc -q -@ -o "$dir/overlay.dtbo" tests/overlays/parameters.dts

# after PARAMETERS NODE PROPERTY
after()
{
	build/dtparam "$base" "$dir/out.dtb" "$dir/overlay.dtbo,$1" && fdtget "$dir/out.dtb" "$2" "$3"
}

equal "a cell" "$(after cell=0x10 /thing@0 cells)" "1 16"
equal "a byte" "$(after byte=1 /thing@0 cells)" "16777217 2"
equal "a string" "$(after text=hello /thing@0 text)" hello
check "a boolean on" after flag /thing@0 flag
refused "a boolean off" NOTFOUND after flag=off /thing@0 flag
refused "an inverted boolean" NOTFOUND after unflag=on /thing@0 flag
equal "reg renames its node" "$(after address=10 /thing@a reg)" 10
equal "status takes on and off" "$(after enabled=off /thing@0 status)" disabled
equal "a literal number" "$(after literal /thing@0 cells)" "7 2"
equal "a literal label" "$(after literal /thing@0 owner)" "$(fdtget "$base" /spi@3000 phandle)"
equal "a lookup" "$(after choice=high /thing@0 cells)" "4 2"
refused "a fragment sleeps until it is woken" NOTFOUND after flag /thing@0 friend
equal "a woken fragment keeps its references" "$(after friend /thing@0 friend)" \
	"$(after friend /other phandle)"
refused "a value outside a lookup is named" "choice=middle" after choice=middle / model
refused "a word for a number is named" "cell=fast" after cell=fast / model
refused "a number too large is named" "byte=256" after byte=256 / model
finish
