# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Debian for arm64 in a directory, with the daemons and the first user of Raspberry Pi OS Lite.
# The packages' own scripts run, under qemu-user. Needs lib.sh and debian.sh.

SYSTEM_SUITE=trixie
system_packages=(systemd-sysv systemd-timesyncd udev dbus kmod login passwd sudo procps tzdata
	libpangocairo-1.0-0 libgdk-pixbuf-2.0-0 libmpdclient2t64 libmosquitto1 libjansson4
	fonts-dejavu-core fonts-terminus-otb fonts-unifont)

# The default CPU authenticates pointers, which is very slow to emulate.
export QEMU_CPU=cortex-a72

# Where systemd runs, installing qemu-user-static has done this. On a system that looks like a
# container, the package does not even tell update-binfmts of the format.
run_arm64_programs()
{
	[[ $(dpkg --print-architecture) != arm64 ]] || return 0
	[[ ! -e /proc/sys/fs/binfmt_misc/qemu-aarch64 ]] || return 0
	as_root update-binfmts --import qemu-aarch64
	as_root update-binfmts --enable qemu-aarch64
}

# make_system DIR [PACKAGE]...
make_system()
{
	local root=$1 state sources packages

	shift
	run_arm64_programs
	state=$(package_lists $SYSTEM_SUITE arm64)
	mapfile -t sources <"$state/sources.list"
	packages=("${system_packages[@]}" "$@")
	as_root true
	# shellcheck disable=SC2016 # for mmdebstrap's hooks
	step "Installing Debian $SYSTEM_SUITE for arm64${1:+, with $*}: a few minutes, and only once" \
		as_root env QEMU_CPU=$QEMU_CPU mmdebstrap --mode=root --arch=arm64 --variant=apt \
		"--include=${packages[*]}" --aptopt='Acquire::Retries "3"' \
		--customize-hook='chroot "$1" useradd --create-home --groups video,sudo pi' \
		--customize-hook='echo "pi ALL=(ALL) NOPASSWD: ALL" >"$1/etc/sudoers.d/pi"' \
		--customize-hook='echo pi >"$1/etc/hostname"; echo "127.0.0.1 localhost pi" >"$1/etc/hosts"' \
		--customize-hook='rm -r "$1/etc/resolv.conf" "$1/var/log/journal"' \
		$SYSTEM_SUITE "$root" "${sources[@]}"
}
