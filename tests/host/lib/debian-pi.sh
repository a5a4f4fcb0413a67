# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# The system of tools/emulate --os in a throwaway directory, with a boot partition, a compiler and
# the last but one of Debian's kernels. The last waits in /srv/update. Source this before checks.sh.

# shellcheck source=scripts/lib.sh
. scripts/lib.sh
# shellcheck source=scripts/debian.sh
. scripts/debian.sh
# shellcheck source=tools/emulator/debian-arm64.sh
. tools/emulator/debian-arm64.sh

# on_pi COMMANDS: as root in the first user's home, with no network
on_pi()
{
	unshare --net chroot "$root" env -i HOME=/root PATH=/usr/local/bin:/usr/sbin:/usr/bin \
		"QEMU_CPU=$QEMU_CPU" "QEMU_UNAME=$RELEASE" DEBIAN_FRONTEND=noninteractive \
		sh -ec "cd /home/pi; $1"
}

# The compiler proper and the assembler become the same Debian's builds for this machine, which are
# much faster than under qemu-user.
speed_up_compiler()
{
	local root=$base/root native=$base/native

	[[ $(dpkg --print-architecture) == amd64 ]] || return 0
	mkdir "$native"
	unpack_packages "$native" $SYSTEM_SUITE amd64 {cpp,binutils}-aarch64-linux-gnu
	cp -a "$native"/usr/lib/x86_64-linux-gnu "$root/usr/lib"
	cp -a "$native"/usr/lib64 "$root"
	cp "$native"/usr/libexec/gcc-cross/aarch64-linux-gnu/*/cc1 "$root"/usr/libexec/gcc/aarch64-linux-gnu/*/
	cp "$native"/usr/bin/aarch64-linux-gnu-as "$root/usr/bin"
	ln -s gcc "$root/usr/lib/gcc-cross"
	rm -r "$native"
}

# Each depmod would read the drivers for other machines, and they do not fit in the Pi's memory.
drop_other_drivers()
{
	local dir

	for dir in net sound drivers/{gpu,iio,infiniband,media,net,scsi,staging}; do
		echo "path-exclude=/usr/lib/modules/*/kernel/$dir/*"
		rm -r "$base"/root/usr/lib/modules/*/kernel/"$dir"
	done >"$base/root/etc/dpkg/dpkg.cfg.d/other-drivers"
}

# It has no network, so it needs the last release's as well as today's.
tool_packages()
{
	git show "$RELEASED_COMMIT:tools/glowpanel/packages" | sort -u - tools/glowpanel/packages
}

fill_cache()
{
	local state releases

	state=$(package_lists $SYSTEM_SUITE arm64)
	mapfile -t releases < <(/usr/lib/apt/apt-helper cat-file "$state"/lists/*_Packages* |
		sed -n 's/^Package: linux-headers-\([0-9.]*+deb[0-9+]*-arm64\)$/\1/p' | sort -uV | tail -n 2)
	((${#releases[@]} == 2)) || die "Debian's $SYSTEM_SUITE does not offer two kernels"
	echo "${releases[*]}" >"$base/releases"

	# shellcheck disable=SC2046 # one package to a word
	make_system "$base/root" linux-{image,headers}-"${releases[0]}" tiny-initramfs dkms \
		build-essential debhelper dh-dkms device-tree-compiler $(tool_packages)
	speed_up_compiler
	drop_other_drivers
	mkdir -p "$base/root/srv/update/partial"
	private_apt apt-get "$state" arm64 install -y --download-only --no-install-recommends \
		-o "Dir::State::status=$base/root/var/lib/dpkg/status" \
		-o "Dir::Cache::archives=$base/root/srv/update" linux-{image,headers}-"${releases[1]}" >/dev/null
}

# Fills $root, and sets $RELEASE and $NEXT_RELEASE.
make_pi()
{
	base=$CACHE/debian-pi-$(tool_packages | cat - tests/host/lib/debian-pi.sh tools/emulator/debian-arm64.sh |
		sha256sum | cut -c 1-10)
	(set -e; cached "$base" fill_cache) >&2
	[[ -e $base/.complete ]] || return
	# shellcheck disable=SC2034 # for the test
	read -r RELEASE NEXT_RELEASE <"$base/releases"

	work=$(mktemp -d)
	root=$work/root
	trap 'umount --lazy "$root"/{dev,proc}; rm -rf --one-file-system "$work"' EXIT
	cp -a "$base/root" "$root"
	mkdir -p "$root/boot/firmware/overlays"
	echo 'Defaults env_keep += "QEMU_*", !secure_path' >"$root/etc/sudoers.d/qemu"
	mount --rbind /dev "$root/dev" && mount -t proc proc "$root/proc"
}

# Every path that an installation could touch. Logs, databases, indexes and DKMS's key are none.
files_on_pi()
{
	(cd "$root" && find boot etc usr var/lib/dkms -xdev | grep -vE '/modules\.[a-z.]+$|/mok\.(key|pub)$' | sort)
}

# reboot_pi COMMANDS: boots a copy of $root, with the overlays that its config.txt gives every Pi.
reboot_pi()
{
	local card=$work/card release overlays

	release=$(find "$root/boot" -name 'vmlinuz-*' | sed 's/.*vmlinuz-//' | sort -V | tail -n 1)
	mapfile -t overlays < <(awk -F= -v dir="$root/boot/firmware/overlays" '/^\[/ { filter = $0 != "[all]" }
		!filter && $1 == "dtoverlay" { print "-o"; print dir "/" $2 ".dtbo" }' "$root/boot/firmware/config.txt")

	# The emulator's own modules, for that kernel
	rm -rf "$root/srv/link" "$card"
	cp -r tools/emulator/modules "$root/srv/link"
	sed -i '/wildcard/d' "$root/srv/link/Kbuild"
	echo '#define HAVE_KMSG_DUMP_DETAIL 1' >"$root/srv/link/features.h"
	on_pi "make -s -j$(nproc) -C /lib/modules/$release/build M=/srv/link KCPPFLAGS=-I/srv/link" >&2

	# Without the compiler and the file systems, it fits in the Pi's memory.
	mkdir "$card"
	tar -c -C "$root" --one-file-system --anchored --exclude={./srv,./home/pi/\*,./boot/initrd.img\*} \
		--exclude=./usr/{src,include,libexec/gcc,lib/gcc,lib/linux-\*,share/perl\*,lib/\*/perl/\*} \
		--exclude='./usr/lib/modules/*/kernel/fs' --exclude=./{lib64,usr/lib/x86_64-linux-gnu} \
		--exclude=./{var/lib/dpkg,usr/bin/\*-linux-gnu-\*,usr/lib/{python\*,udev/hwdb\*}} \
		--exclude='./usr/lib/*/'{gconv,lib\*san.so\*,libicu\*} --exclude=./usr/share/{doc,gir-\*,locale,man} \
		--exclude='*.a' . | tar -x -C "$card"
	cp "$root"/srv/link/*.ko "$card/usr/lib/modules/$release/updates"
	depmod -b "$card" "$release"
	tools/emulate --quiet --board pi4 --system "$card" "${overlays[@]}" -c "$1" || echo "the run failed"
}

if [[ ! ${PRIVATE_MOUNTS-} ]] && ((EUID == 0)) && unshare --mount --net true 2>/dev/null; then
	PRIVATE_MOUNTS=1 exec unshare --mount --propagation private "$0"
fi
