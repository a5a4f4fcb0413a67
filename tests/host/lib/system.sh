# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# A throwaway system to install into: this machine's root under an overlay, in a private
# mount namespace and with no network. It is dressed as Raspberry Pi OS, with a boot
# partition and Pi names for its kernels, behind which stand Debian's packaged headers.
# dkms and those headers wait in a local apt repository. Source this before checks.sh.

# shellcheck source=scripts/lib.sh
. scripts/lib.sh
# shellcheck source=scripts/debian.sh
. scripts/debian.sh

RELEASE=6.12.1+rpt-rpi-v8
NEXT_RELEASE=6.12.2+rpt-rpi-v8
OTHER_FLAVOUR=6.12.2+rpt-rpi-2712
OVERLAY_COUNT=$(find dts -name '*-overlay.dts' | wc -l)
# shellcheck disable=SC2034 # for the tests
MODULES="13st84gink 8md06inkm glowpanel-futaba glowpanel-text mm5450 mn14440a"

download_headers()
{
	local arch suite state

	arch=$(dpkg --print-architecture)
	suite=$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)
	state=$(package_lists "$suite" "$arch") || exit
	unpack_headers "$downloads" "$suite" "$arch" "linux-headers-$arch"
	cd "$downloads" && step "Downloading dkms" private_apt apt-get "$state" "$arch" download dkms
}

debian_headers()
{
	(cd "$downloads" && dirname usr/src/*/.config)
}

# stand_in PACKAGE DEPENDS [RELEASE [HEADERS]]: a package that links to Debian's headers, or to those.
stand_in()
{
	local dir=$work/packages/$1

	mkdir -p "$dir/DEBIAN"
	printf '%s\n' "Package: $1" "Version: 1" "Architecture: all" "Depends: $2" \
		"Maintainer: The glowpanel authors" "Description: stand-in" >"$dir/DEBIAN/control"
	if [[ ${3-} ]]; then
		mkdir -p "$dir/usr/lib/modules/$3"
		ln -sfn "/${4:-$(debian_headers)}" "$dir/usr/lib/modules/$3/build"
	fi
	dpkg-deb -Znone --build "$dir" "$root/srv" >/dev/null
}

publish_packages()
{
	(cd "$root/srv" && dpkg-scanpackages . >Packages 2>/dev/null)
	in_system apt-get -qq update
}

# add_rp1_pio RELEASE: that kernel's package comes to have rp1-pio, in /usr/src/headers-with-pio.
add_rp1_pio()
{
	local copy=usr/src/headers-with-pio

	cp -a "$downloads/$(debian_headers)" "$root/$copy"
	tests/host/lib/add-rp1-pio "$root/$copy"
	stand_in "linux-headers-$1" make "$1" $copy
	publish_packages
}

in_system()
{
	unshare --net chroot "$root" env -i PATH=/usr/lib/ccache:/usr/local/bin:/usr/sbin:/usr/bin \
		HOME=/tmp CCACHE_DIR=/var/cache/ccache CCACHE_NOHASHDIR=1 \
		DEBIAN_FRONTEND=noninteractive "$@"
}

# bind SOURCE TARGET [OPTION]
bind()
{
	mkdir -p "$1" "$root$2" && mount --bind ${3:+-o "$3"} "$1" "$root$2"
}

mount_system()
{
	local dir

	mount -t tmpfs tmpfs "$work" && mkdir "$work"/{upper,overlay} "$root" &&
		mount -t overlay overlay -o "lowerdir=/,upperdir=$work/upper,workdir=$work/overlay" \
			"$root" || return
	# These start empty, so that nothing of this machine's own is built for or run.
	for dir in /boot /etc/apt /etc/kernel /run /srv /tmp /usr/lib/modules /usr/local /usr/src \
		/var/lib/apt/lists /var/lib/dkms; do
		bind "$work/empty$dir" $dir || return
	done
	for dir in "$downloads"/usr/src/linux-headers-* "$downloads"/usr/lib/linux-kbuild-*; do
		bind "$dir" "${dir#"$downloads"}" ro || return
	done
	bind "$CACHE/ccache" /var/cache/ccache && mount --rbind /dev "$root/dev" &&
		mount -t proc proc "$root/proc" && in_system dpkg-query -W dpkg >/dev/null
}

# An initramfs here is a list of the MN14440A's modules that it would hold.
stand_in_initramfs_tools()
{
	install /dev/stdin "$root/usr/sbin/update-initramfs" <<-'END'
	#!/bin/sh
	[ "$1 $2" = "-u -k" ] && find "/lib/modules/$3" -name 'mn14440a.ko*' >"/boot/initrd.img-$3"
	END
	# shellcheck disable=SC2016 # for the stand-in to expand
	printf '#!/bin/sh\ncat "$1"\n' | install /dev/stdin "$root/usr/bin/lsinitramfs"
}

# stale_initramfs RELEASE
stale_initramfs()
{
	echo old/mn14440a.ko.xz >"$root/boot/initrd.img-$1"
}

# initramfs_holds RELEASE
initramfs_holds()
{
	sed 's/\.ko.*//' "$root/boot/initrd.img-$1" 2>&1
}

dress_system()
{
	chmod 1777 "$root/tmp"
	mkdir -p "$root"/{boot/firmware/overlays,etc/apt/{apt.conf,preferences,sources.list}.d} \
		"$root"/usr/{lib/modules/$RELEASE,local/{bin,lib,share/man}}
	echo dtparam=audio=on >"$root/boot/firmware/config.txt"
	echo theirs >"$root/boot/firmware/overlays/other.dtbo"
	mv "$root"/usr/bin/uname{,.real}
	printf '#!/bin/sh\n[ "$*" = -r ] && echo %s || uname.real "$@"\n' $RELEASE >"$root/usr/bin/uname"
	chmod +x "$root/usr/bin/uname"
	stand_in_initramfs_tools
	rm -f "$root/var/lib/man-db/auto-update"
	in_system dpkg --purge --force-depends glowpanel-dkms dkms >/dev/null 2>&1

	cp "$downloads"/dkms_*.deb "$root/srv"
	stand_in "linux-headers-$RELEASE" make $RELEASE
	stand_in "linux-headers-$NEXT_RELEASE" make $NEXT_RELEASE
	stand_in "linux-headers-$OTHER_FLAVOUR" make $OTHER_FLAVOUR
	stand_in linux-headers-rpi-v8 "linux-headers-$RELEASE"
	echo 'deb [trusted=yes] file:/srv ./' >"$root/etc/apt/sources.list"
	echo 'APT::Install-Recommends "false"; Dpkg::Use-Pty "false";' >"$root/etc/apt/apt.conf"
	publish_packages
}

# Fills $root, or fails and sets $no_system to the reason.
# shellcheck disable=SC2034 # for the tests
make_system()
{
	no_system="it needs root, mount namespaces and overlayfs"
	[[ ${PRIVATE_MOUNTS-} ]] || return
	downloads=$CACHE/debian-headers
	cached "$downloads" download_headers || exit
	work=$(mktemp -d)
	root=$work/root
	trap 'umount --lazy "$work"; rmdir "$work"' EXIT
	mount_system || return
	dress_system || die "cannot set up the system"
}

# Every file and link that could be ours, and every directory with our name. Logs, databases,
# depmod's indexes and DKMS's signing key are not.
files_in_system()
{
	(cd "$work" && find upper/{etc,usr} empty/{boot,etc/kernel,tmp,usr,var/lib/dkms} \
		! -type d -o -name '*glowpanel*' | grep -vE '/modules\.[a-z.]+$|/mok\.(key|pub)$' | sort)
}

modules_for()
{
	find "$root/usr/lib/modules/$1" -name '*.ko*' -printf '%f\n' | sed 's/\.ko.*//' |
		LC_ALL=C sort | xargs
}

# overlays_in DIR: those of dts/ that DIR has.
overlays_in()
{
	local source count=0

	for source in dts/*-overlay.dts; do
		dtc -q -@ "$source" | cmp -s - "$root$1/$(basename "$source" -overlay.dts).dtbo" &&
			count=$((count + 1))
	done
	echo $count
}

links_resolve()
{
	local links

	cd "$1" && links=$(grep -ohP ']\(\K[^)#:]+(?=[)#])' ./*.md) && xargs ls -d <<<"$links" >/dev/null
}

# check_installed PREFIX RELEASE: the same for "make install" and the package.
check_installed()
{
	equal "DKMS built every module against Debian's headers" "$(modules_for "$2")" "$MODULES"
	equal "a compatible finds its module" \
		"$(in_system modprobe -S "$2" -R 'of:NdisplayT(null)Cnoritake,mn14440a')" mn14440a
	equal "the overlays are on the boot partition" "$(overlays_in /boot/firmware/overlays)" "$OVERLAY_COUNT"
	equal "config.txt is untouched" "$(<"$root/boot/firmware/config.txt")" dtparam=audio=on
	check "the udev rules are in place" cmp udev/60-glowpanel.rules \
		"$root$1/lib/udev/rules.d/60-glowpanel.rules"
	check "the manual's links lead to installed files" links_resolve "$root$1"/share/doc/glowpanel*
	equal "the services are there, and off" \
		"$(find "$root$1/lib/systemd/system" "$root/etc/systemd" -name 'glowpanel*' -printf '%y %f\n' | LC_ALL=C sort | xargs)" \
		"$(echo 'f glowpanel-'{clock,mqtt,player,status}{,@}.service)"
	contains "the tool runs" "$(in_system glowpanel --help)" "usage: glowpanel"
	contains "it has a man page" "$(zcat -f "$root$1"/share/man/man1/glowpanel.1*)" ".TH GLOWPANEL"
}

if [[ ! ${PRIVATE_MOUNTS-} ]] && ((EUID == 0)) && unshare --mount --net true 2>/dev/null; then
	PRIVATE_MOUNTS=1 exec unshare --mount --propagation private "$0"
fi
