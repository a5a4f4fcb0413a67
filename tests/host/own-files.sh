#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Installing and uninstalling touch only what was installed. All of it happens under DESTDIR.

# shellcheck source=tests/host/lib/checks.sh
. tests/host/lib/checks.sh

dir=$(mktemp -d) || exit
trap 'rm -rf "$dir"' EXIT
root="$dir/a root"
version=$(sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' dkms.conf)
source=$root/usr/src/glowpanel-$version
share=$root/usr/local/share

# files PATH...: each holds its own name.
files()
{
	local path

	for path; do
		mkdir -p "$(dirname "$path")" && echo "$path" >"$path"
	done
}

contents()
{
	(cd "$root" && find . -printf '%p %y\n' -type f -exec cksum {} + | sort)
}

# run_in CHECKOUT TARGET: the tool is a stand-in, which saves compiling it.
run_in()
{
	make -s -C "$1" -o build/glowpanel "$2" "DESTDIR=$root"
}

scripts/copy-source "$dir/checkout"
files "$dir/checkout/build/glowpanel"

files "$source-mywork"/{dkms.conf,drivers/mine.c} "$root"/usr/src/glowpanel-2/notes "$source/notes" \
	"$share"/glowpanel/overlays/mine.dtbo "$share"/doc/glowpanel/wiring.md
mkdir "$root/usr/local/bin"
before=$(contents)
files "$dir/checkout/drivers/dropped.c"
check "it installs among an owner's files" run_in "$dir/checkout" install
check "with the drivers' source" test -f "$source/drivers/dropped.c"
installed=$(contents)
make -n -C "$dir/checkout" -o build/glowpanel install "DESTDIR=$root" >/dev/null
equal "a dry run changes nothing" "$(contents)" "$installed"
rm "$dir/checkout/drivers/dropped.c"
run_in "$dir/checkout" install
equal "an update removes just the file that is no longer ours" \
	"$(diff <(echo "$installed") <(contents) | grep -o '^[<>].* f$')" \
	"< ./usr/src/glowpanel-$version/drivers/dropped.c f"
check "it uninstalls" run_in "$dir/checkout" uninstall
equal "and all is as it was" "$(contents)" "$before"
run_in "$dir/checkout" uninstall
equal "also after uninstalling again" "$(contents)" "$before"

# Where DKMS looks for the source is a natural place to clone it.
run_in "$dir/checkout" install
rm -r "$source"
cp -a "$dir/checkout" "$source"
refused "another checkout under that name is not written over" "is a checkout" run_in "$dir/checkout" install
check "that checkout can be installed where it is" run_in "$source" install
check "which installs the rest" test -x "$share/glowpanel/boot-overlays"
check "and uninstalled" run_in "$source" uninstall
check "and it is still whole" diff -r "$dir/checkout" "$source"

rm -r "$source"
ln -s "$dir/checkout" "$source"
run_in "$source" install && run_in "$source" uninstall
equal "so is one that is linked there" "$? $(diff -r drivers "$source/drivers" -x '*.o' -x '*.ko' -x '.*' -x '*.mod*' \
	-x modules.order 2>&1)" "0 "
finish
