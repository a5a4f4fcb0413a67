#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# What the last release's manual documents still works, and what that release stored still opens.

# shellcheck source=scripts/lib.sh
. scripts/lib.sh
# shellcheck source=tests/host/lib/checks.sh
. tests/host/lib/checks.sh
# shellcheck source=tests/host/lib/release.sh
. tests/host/lib/release.sh

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
old=$work/release
unpack_release "$old" && make -s -C "$old" overlays || exit
(use_ccache && mkdir -p "$BUILD" && flock "$BUILD/.lock" make -s build/glowpanel) || exit

check "the version is higher than the release's" \
	dpkg --compare-versions "$(version)" gt "$(TOP=$old version)"
check "and has an entry in the changelog" grep -qxF "## $(version)" CHANGELOG.md

# missing COMMAND: what it prints in the release's source, and not in today's
missing()
{
	local before

	before=$(cd "$old" && "$@" | sort -u)
	[[ $before ]] && comm -23 - <("$@" | sort -u) <<<"$before"
}

parameters() { awk '/^Name:/ { name = $2 } /^(Params:|  +) *[a-z0-9_]+( |$)/ && substr($0, 9, 1) != " " {
	print name, substr($0, 9) }' dts/README | awk '$2 ~ /^[a-z0-9_]+$/ { print $1, $2 }'; }
attributes() { grep -h ^What: Documentation/ABI/testing/*; }
properties() { grep -hE '^  [a-z0-9,-]+:' Documentation/devicetree/bindings/auxdisplay/* | cut -d : -f 1; }
targets() { make -s help | awk '{ print $1 }'; }
modules() { grep -oE '(BUILT|DEST)_MODULE.*' dkms.conf; }
emulator_options() { tools/emulate --help | grep -oE '^  -[-a-z0-9]+'; }
manual() { LC_ALL=C MANWIDTH=200 man -l tools/glowpanel/glowpanel.1; }
options() { manual | grep -oE -- '-[a-zA-Z], --[a-z-]+'; }

for kind in parameters attributes properties targets modules emulator_options options; do
	silent "none of its ${kind/_/ } is missing" missing $kind
done
mapfile -t commands < <(cd "$old" && manual | sed -n '/^SYNOPSIS/,/^DESCRIPTION/s/\[.*//p' |
	grep -oE '(glowpanel|\|) [a-z]+' | cut -d ' ' -f 2)
equal "the tool has each command of its man page" \
	"$(for command in "${commands[@]}"; do build/glowpanel "$command" --help | awk 'NR == 1 { print $3 }'; done | xargs)" \
	"${commands[*]}"

# install SOURCE ROOT: the files, without building their programs
install()
{
	make -s -C "$1" install "DESTDIR=$work/$2" tool=/bin/true lcdproc_driver=/bin/true
}

# paths ROOT [FIND_ARGUMENT]...
paths()
{
	(cd "$work/$1" && find . "${@:2}" | sort)
}

scripts/copy-source "$work/source"
install "$old" old && install "$work/source" new && install "$old" upgraded
silent "every file that it installed still is" comm -23 <(paths old -type f ! -path './usr/src/*') <(paths new)
check "its record is read by an upgrade" install "$work/source" upgraded
silent "which leaves what a new installation does" diff <(paths upgraded) <(paths new)
make -s -C "$work/source" uninstall "DESTDIR=$work/old"
silent "and by an uninstall" paths old -type f

# The release's own "make selftest" uses each display only as its manual says that a program may.
"$old/scripts/kselftest" "$work/kselftest" CROSS_COMPILE=aarch64-linux-gnu- USERLDFLAGS=-static \
	'TEST_PROGS=bound-install.sh bound-mn14440a.sh bound-text.sh' || exit

# CHANGELOG.md says that "message" now refuses these four, so here it must.
sed -i -E 's/^\treads "(Latin-1|Windows-1252|UTF-16, [a-z ]*)" "[$]message" (\S+) .*/\trejects "\1" \2 Invalid UTF-8/' \
	"$work/kselftest/glowpanel/bound-text.sh"

# under_overlays OVERLAYS COMMANDS [OPTION]...: today's modules and tool, under the release's overlays.
# With EMULATE_ARGS set, its tests watch fewer frames.
under_overlays()
{
	local overlay wiring=()

	for overlay in $1; do
		wiring+=(-o "$old/build/overlays/$overlay.dtbo")
	done
	output=$(tools/emulate --quiet --put "$work/kselftest" "${wiring[@]}" "${@:3}" -c "
		EMULATE_ARGS=short kselftest/run_kselftest.sh; $2")
	equal "its selftests pass under its overlays $1" \
		"$? $(grep -E '^(# )?not ok|^ok' <<<"$output" | xargs)" \
		"0 $(printf 'ok %s selftests: glowpanel: bound-%s.sh\n' 1 install 2 mn14440a 3 text | xargs)"
}

under_overlays "mn14440a-gpio 8md06inkm-spi 13st84gink-spi mm5450-spi" true
[[ ! ${SOAK-} ]] || under_overlays "mn14440a-spi 8md06inkm-gpio" true

# Each unit's file, as the manual has an owner write it
cat >"$work/store" <<'END'
echo "OPTIONS=\"--display 13st84gink --format '+%H h' --blink --date --temperature --sensor /run/sensor" \
	"--unit C --ip --night 22-7 --dim 50\"" >/etc/default/glowpanel-clock
printf '%s\n' 'OPTIONS="--display mm5450"' MPD_HOST=/run/mpd >/etc/default/glowpanel-player
END
# shellcheck disable=SC2016 # the guest expands it
under_overlays "mn14440a 13st84gink-gpio mm5450-gpio" '
	(umask 0 && exec player-standin /run/mpd pause Title) >/dev/null 2>&1 &
	echo 21500 >/run/sensor
	date -s 23:00:00 >/dev/null
	systemctl start glowpanel-clock glowpanel-player
	sleep 3
	echo "clock:" $(glass 13st84gink text; glass 13st84gink get dimming)
	echo "player:" $(glass mm5450 text)' --os --board pi4 --before "$work/store"
contains "the clock takes its stored options" "$output" "clock: 23 h 60"
contains "and so does the player, which shows the track" "$output" "player: 4"
finish
