#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# What the release 6227bab installed and offered is all still there. The selftest of this name runs it.

# shellcheck source=tests/host/lib/preview.sh
. tests/host/lib/preview.sh

"$TOP/tests/first-release" || skip_all "this copy lacks the releases' commits"
old=$BUILD/first-release/6227bab

# missing COMMAND: what it prints in the old source, and not in today's
missing()
{
	local before

	before=$(cd "$old" && "$@" | sort -u)
	[[ $before ]] && comm -23 - <(cd "$TOP" && "$@" | sort -u) <<<"$before"
}

parameters() { awk '/^Name:/ { name = $2 } /^(Params:|  +) *[a-z0-9_]+( |$)/ && substr($0, 9, 1) != " " {
	print name, substr($0, 9) }' dts/README | awk '$2 ~ /^[a-z0-9_]+$/ { print $1, $2 }'; }
attributes() { grep -h ^What: Documentation/ABI/testing/*; }
properties() { grep -hE '^  [a-z0-9,-]+:' Documentation/devicetree/bindings/auxdisplay/* | cut -d : -f 1; }
targets() { make -s help | awk '{ print $1 }'; }
modules() { grep -E '^(BUILT_MODULE|DEST_MODULE)' dkms.conf; }
emulator() { tools/emulate --help | grep -oE '^  -[-a-z0-9]+'; }

for kind in parameters attributes properties targets modules emulator; do
	silent "none of its $kind is missing" missing $kind
done

while read -r command letters; do
	grep -oE "\"[a-z]+\", (no|required)_argument, NULL, '[$letters]'" "$old/tools/glowpanel/main.c" |
		sed -E "s/\"(.*)\", (.*)_argument, NULL, '(.)'/-\3, --\1 \2/" | sort >offered
	"$BUILD/glowpanel" "$command" --help |
		awk '/^  -/ { print $1, $2, $3 ~ /^[A-Z-]+$/ ? "required" : "no" }' | sort >offers
	equal "$command has its ${#letters} options" "$(comm -12 offered offers | wc -l)" ${#letters}
done < <(sed -n 's/^\t{ "\([a-z]*\)", [a-z_]*, "\([a-zA-Z]*\)" },$/\1 \2/p' "$old/tools/glowpanel/main.c")

# install SOURCE ROOT: the files, without building their programs
install()
{
	make -s -C "$1" install "DESTDIR=$work/$2" tool=/bin/true lcdproc_driver=/bin/true
}

files()
{
	(cd "$1" && find . -type f ! -path './usr/src/*' | sort)
}

"$TOP/scripts/copy-source" source
install "$old" old && install source new && install "$old" upgraded
silent "every file that it installed still is" comm -23 <(files old) <(files new)
check "its record is read by an upgrade" install source upgraded
silent "which leaves what a new installation does" diff <(cd upgraded && find . | sort) <(cd new && find . | sort)
make -s -C source uninstall "DESTDIR=$work/old"
silent "and by an uninstall" find old -type f
finish
