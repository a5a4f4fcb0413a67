# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Shared by the project's scripts: where things are, messages, and Debian packages.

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
	(trap - INT QUIT && "$@") >"$log" 2>&1 </dev/null &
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

as_root()
{
	if ((EUID)); then sudo "$@"; else "$@"; fi
}

# need PACKAGE...: install those of these Debian packages that are missing.
need()
{
	local package installed missing=()

	command -v dpkg-query >/dev/null || die "this needs Debian or a relative, with: $*"
	installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n' "$@" 2>/dev/null || true)
	for package; do
		grep -qxF "installed $package" <<<"$installed" || missing+=("$package")
	done
	((${#missing[@]})) || return 0

	say "These Debian packages will be installed: ${missing[*]}"
	as_root true || die "sudo failed; install them as root and try again"
	# Tests run side by side, and apt does not.
	(
		flock 9
		step "Updating the package lists" as_root apt-get update
		step "Installing" as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y \
			-o DPkg::Lock::Timeout=600 --no-install-recommends "${missing[@]}"
	) 9<"$TOP/scripts/lib.sh"
}
