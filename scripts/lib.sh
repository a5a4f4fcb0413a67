# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Shared by the project's scripts: where things are, messages, Debian packages and archives.

TOP=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# shellcheck disable=SC2034 # for the scripts that source this file
BUILD=$TOP/build
# shellcheck disable=SC2034
CACHE=${GLOWPANEL_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/glowpanel}
PATH=$PATH:/usr/sbin:/sbin

# The caller may be make, whose options are not meant for the makes that a script runs.
unset MAKEFLAGS MFLAGS MAKELEVEL

say()
{
	printf '%s\n' "$*" >&2
}

die()
{
	say "${0##*/}: $*"
	exit 2
}

version()
{
	sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' "$TOP/dkms.conf"
}

# step TITLE COMMAND...: run a command that may take long. The title appears after
# a second, and a sign of life every 15 s. The output is shown only if it fails.
step()
{
	local title=$1 log job start=$SECONDS status=0 next=15 polls=0

	shift
	log=$(mktemp)
	# A background job would ignore Ctrl-C, and outlive the script.
	(trap - INT QUIT && "$@") >>"$log" 2>&1 </dev/null &
	job=$!
	while kill -0 "$job" 2>/dev/null; do
		sleep "$( ((polls < 20)) && echo 0.05 || echo 0.5)"
		((++polls != 20)) || say "$title"
		if ((SECONDS - start >= next)); then
			say "  $next s: $(tail -n 1 "$log" | cut -c 1-70)"
			next=$((next + 15))
		fi
	done
	wait "$job" || status=$?
	((status == 0)) || tail -n 40 "$log" >&2
	rm -f "$log"
	((status == 0)) || die "failed: $title"
}

# cached DIR COMMAND...: run COMMAND to fill DIR, unless that was done before.
# A second caller waits for the first, and an interrupted run starts afresh.
cached()
{
	local dir=$1

	shift
	[[ ! -e $dir/.complete ]] || return 0
	mkdir -p "$(dirname "$dir")"
	(
		flock -n 9 || { say "Waiting for another run to make $dir" && flock 9; }
		[[ ! -e $dir/.complete ]] || exit 0
		rm -rf "$dir"
		mkdir "$dir"
		"$@"
		touch "$dir/.complete"
	) 9>"$dir.lock"
}

# Each compiler that is run by its name then goes through ccache.
use_ccache()
{
	export PATH=/usr/lib/ccache:$PATH CCACHE_DIR=$CACHE/ccache CCACHE_NOHASHDIR=1
}

as_root()
{
	if ((EUID)); then sudo "$@"; else "$@"; fi
}

# apt_get ARGUMENT...: wait while another apt, such as the daily update, holds one of the locks.
# apt's own DPkg::Lock::Timeout does not cover those of the package lists and the downloads.
apt_get()
{
	local output

	until output=$(as_root env LC_ALL=C DEBIAN_FRONTEND=noninteractive apt-get "$@" 2>&1 |
		tee -a /dev/stderr; exit "${PIPESTATUS[0]}"); do
		[[ $output == *'Could not get lock'* ]] || return 1
		echo "Waiting for another apt to finish"
		sleep 3
	done
}

# need PACKAGE|LIST...: install those of these Debian packages that are missing. A command calls
# this once, at its start. A LIST is the path of a file of names, from the top of the checkout.
need()
{
	local word package installed wanted=() missing=()

	for word; do
		[[ $word != */* ]] || word=$(grep -v '^#' "$TOP/$word" || (($? == 1))) || exit 2
		wanted+=("$word")
	done
	mapfile -t wanted < <(tr -s ' ' '\n' <<<"${wanted[*]}" | sort -u | grep .)
	command -v dpkg-query >/dev/null || die "this needs Debian or a relative, with: ${wanted[*]}"
	installed=$'\n'$(dpkg-query -W -f '${db:Status-Status} ${Package}\n' "${wanted[@]}" 2>/dev/null || true)$'\n'
	for package in "${wanted[@]}"; do
		[[ $installed == *$'\n'"installed $package"$'\n'* ]] || missing+=("$package")
	done
	((${#missing[@]})) || return 0

	say "These Debian packages will be installed: ${missing[*]}"
	as_root true || die "sudo failed; install them as root and try again"
	step "Updating the package lists" apt_get update
	step "Installing" apt_get install -y --no-install-recommends "${missing[@]}"
}

# Everything that any test or benchmark uses.
need_for_tests()
{
	need tests/packages tools/{glass,glowpanel}/packages tools/emulator/packages{,-arm32,-os}
}

# archive DIR: print DIR as a cpio archive for an initramfs. The times, order and inode numbers
# are fixed, since they change what the guest's kernel executes. DIR's own times are overwritten.
archive()
{
	(cd "$1" && find . -exec touch -h -d @0 {} + &&
		find . -mindepth 1 -print0 | LC_ALL=C sort -z | cpio --quiet -o -0 -H newc -R 0:0 --reproducible)
}
