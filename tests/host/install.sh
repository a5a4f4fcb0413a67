#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# "make install" from a fresh clone, on a system without headers or DKMS, and "make uninstall".

# shellcheck source=tests/host/lib/system.sh
. tests/host/lib/system.sh
# shellcheck source=tests/host/lib/checks.sh
. tests/host/lib/checks.sh

if ! make_system; then
	skip "make install" "$no_system"
	finish
fi

# The working tree, committed or not, becomes a repository to clone.
git=(git "--git-dir=$root/srv/glowpanel.git" -c user.name=test -c user.email=test)
git init -q --bare "$root/srv/glowpanel.git"
"${git[@]}" --work-tree=. add --all && "${git[@]}" --work-tree=. commit -q -m test || exit
check "it clones from a git URL" in_system git clone file:///srv/glowpanel.git /srv/clone

in_clone()
{
	in_system make -C /srv/clone "$@"
}

refused "plain make names the missing headers" \
	"sudo apt install linux-headers-$RELEASE linux-headers-rpi-v8" in_clone
refused "make install asks for sudo" "run it with sudo" \
	in_system setpriv --reuid=65534 make -C /srv/clone install

# An owner's own work, which DKMS knows too
mine=usr/src/glowpanel-1.0-mywork
mkdir "$root/$mine"
printf '%s\n' PACKAGE_NAME=glowpanel PACKAGE_VERSION=1.0-mywork 'DEST_MODULE_LOCATION[0]=/updates' \
	>"$root/$mine/dkms.conf"
mkdir -p "$root/var/lib/dkms/glowpanel/1.0-mywork"
ln -s /$mine "$root/var/lib/dkms/glowpanel/1.0-mywork/source"
stale_initramfs $RELEASE

# Raspberry Pi has renamed a call.
add_rp1_pio $RELEASE
sed -i s/pio_sm_exec/pio_sm_execute/ "$root/usr/src/headers-with-pio/include/linux/pio_rp1.h"
output=$(in_clone install 2>&1)
equal "make install, on a kernel whose rp1-pio has changed" "$? $(grep -c ^Installed <<<"$output")" "0 1"
contains "says what it left out" "$output" "mn14440a-pio.ko is LEFT OUT"
contains "and why" "$output" "implicit declaration of function"
equal "an initramfs with an old module gets the new" "$(initramfs_holds $RELEASE)" \
	"/lib/modules/$RELEASE/updates/dkms/mn14440a"
# shellcheck disable=SC2016 # dpkg's own placeholder
equal "it installed the headers, and the package that follows kernel updates" \
	"$(in_system dpkg-query -W -f '${db:Status-Status} ' "linux-headers-$RELEASE" linux-headers-rpi-v8)" \
	"installed installed "
check_installed /usr/local $RELEASE
silent "root left nothing in the clone" in_system git -C /srv/clone status --short --ignored

# advice TITLE RELEASE TEXT: both the installer and doctor say this about that kernel's headers.
advice()
{
	local as=(in_system env PATH=/srv/fakes:/usr/local/bin:/usr/bin LD_PRELOAD=/srv/fakes/uname.so "RELEASE=$2")

	refused "$1" "$3" "${as[@]}" /srv/clone/scripts/check-headers
	refused "doctor agrees" "$3" "${as[@]}" glowpanel doctor
}

mkdir -p "$root"/{srv/fakes,sys/firmware/devicetree/base/display}
printf 'microchip,mm5450\0' >"$root/sys/firmware/devicetree/base/display/compatible"
ln -s /usr/bin/uname.real "$root/srv/fakes/uname"
cc -shared -fPIC -o "$root/srv/fakes/uname.so" tests/host/lib/uname.c
advice "a kernel from rpi-update has no headers to install" 6.12.50-v8-16k+ "with rpi-source"
advice "Bullseye's has" 6.1.21-v8+ "apt install raspberrypi-kernel-headers"
stand_in raspberrypi-kernel make 5.15.76-v7+
in_system dpkg -i /srv/raspberrypi-kernel_1_all.deb >/dev/null
rm "$root/usr/lib/modules/5.15.76-v7+/build"
advice "also when that package is installed" 5.15.76-v7+ "apt install raspberrypi-kernel-headers"
mkdir "$root/usr/lib/modules/5.15.78-v7+"
advice "unless rpi-update replaced its kernel" 5.15.78-v7+ "with rpi-source"
rmdir "$root"/usr/lib/modules/5.15.*

echo 'this is broken' >>"$root/srv/clone/Kbuild"
refused "an update that does not build shows why" "missing separator" in_clone install
equal "and leaves the installed modules" "$(modules_for $RELEASE)" "$MODULES"

check "make uninstall" in_clone uninstall
silent "the initramfs loses the module" initramfs_holds $RELEASE
rm "$root/boot/initrd.img-$RELEASE"
equal "the owner's copy is still there, and registered" "$(in_system dkms status)" "glowpanel/1.0-mywork: added"
in_system dkms remove glowpanel/1.0-mywork --all >/dev/null
rm -r "${root:?}/$mine"
lacks "nothing of ours is left" "$(files_in_system)" 'glowpanel|\.ko|usr/local/[^/]*/.*/|^empty/tmp/'
equal "the boot partition is as it was" "$(cd "$root/boot" && find . -type f | sort | xargs)" \
	"./firmware/config.txt ./firmware/overlays/other.dtbo"
check "a second make uninstall does no harm" in_clone uninstall

# Other boot partitions, with the files staged by DESTDIR.
boot_overlays=/srv/stage/usr/local/share/glowpanel/boot-overlays
check "DESTDIR only stages files" in_clone install DESTDIR=/srv/stage
lacks "and installs none" "$(files_in_system)" glowpanel
rm -r "$root/boot/firmware"
contains "without a boot partition it says what to do" "$(in_system $boot_overlays add 2>&1)" \
	"mount the boot partition"
mkdir "$root/boot/overlays"
mount -t tmpfs -o size=8k tmpfs "$root/boot/overlays"
refused "a full one is named" "Is it full" in_system $boot_overlays add
equal "and holds no half file" "$(find "$root/boot/overlays" -type f | wc -l)" \
	"$(overlays_in /boot/overlays)"
umount "$root/boot/overlays"
in_system $boot_overlays add
equal "the older /boot/overlays is used" "$(overlays_in /boot/overlays)" "$OVERLAY_COUNT"
echo mine >"$root/boot/overlays/mm5450-spi.dtbo"
in_system $boot_overlays remove 2>/dev/null
equal "an overlay that the owner replaced is left" "$(ls "$root/boot/overlays")" mm5450-spi.dtbo

# As Ubuntu has it, with os_prefix=current/ and the next kernel waiting beside it
rm -r "$root/boot/overlays"
mkdir -p "$root"/boot/firmware/{current,new}/overlays
touch "$root"/boot/firmware/{config.txt,{current,new}/overlays/README}
in_system $boot_overlays add
equal "under os_prefix, the overlays go where the firmware looks" \
	"$(overlays_in /boot/firmware/current/overlays) $(overlays_in /boot/firmware/new/overlays)" \
	"$OVERLAY_COUNT $OVERLAY_COUNT"
check "and nowhere else" test ! -e "$root/boot/firmware/overlays"
in_system $boot_overlays remove
silent "and are removed from there" find "$root/boot" -name '*.dtbo'
in_clone uninstall DESTDIR=/srv/stage >/dev/null
silent "uninstall empties DESTDIR" find "$root/srv/stage" ! -type d
finish
