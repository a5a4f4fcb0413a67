#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# "make deb", and in a soak the package's life: installed before the headers, a kernel update, purged.

# shellcheck source=tests/host/lib/system.sh
. tests/host/lib/system.sh
# shellcheck source=tests/host/lib/checks.sh
. tests/host/lib/checks.sh

use_ccache
deb=$(make -s deb) || exit
equal "the package has the version in dkms.conf" "PACKAGE_VERSION=\"$(dpkg-deb -f "$deb" Version)\"" \
	"$(grep ^PACKAGE_VERSION dkms.conf)"
silent "lintian has no error, warning or note" \
	lintian --allow-root --display-info --fail-on error,warning,info "$deb"
equal "it has each unit, and its template" "$(dpkg-deb -c "$deb" | grep -o 'glowpanel-[a-z]*@\?\.service' | LC_ALL=C sort | xargs)" \
	"$(echo glowpanel-{clock,mqtt,player,status}{,@}.service)"
lacks "dpkg is given nothing to keep on FAT" "$(dpkg-deb -c "$deb")" ' \./boot'

[[ ${SOAK-} ]] || finish
if ! make_system; then
	skip "installing the package" "$no_system"
	finish
fi
cp "$deb" "$root/srv/glowpanel.deb"
in_system apt-get install -y dkms >/dev/null || exit

# install_kernel RELEASE: the headers, and the hooks that a kernel's package runs.
install_kernel()
{
	in_system apt-get install -y "linux-headers-$1" &&
		in_system run-parts --exit-on-error --arg="$1" /etc/kernel/postinst.d
}

source=$root/usr/src/glowpanel-$(dpkg-deb -f "$deb" Version)
install -D /dev/null "$source/Makefile"
refused "it does not unpack over a checkout" "is a checkout" in_system dpkg -i /srv/glowpanel.deb
rm -r "$source"

before=$(files_in_system)
output=$(in_system apt-get install -y /srv/glowpanel.deb 2>&1)
equal "it installs without headers" $? 0
contains "and says which to install" "$output" "apt install linux-headers-$RELEASE linux-headers-rpi-v8"
equal "the overlays are copied" "$(overlays_in /boot/firmware/overlays)" "$OVERLAY_COUNT"

rm "$root"/boot/firmware/overlays/m*.dtbo
output=$(install_kernel $NEXT_RELEASE 2>&1)
equal "a kernel update, which loses some overlays, goes through without complaint" \
	"$? $(grep -E 'bad exit|Error' <<<"$output")" "0 "
check_installed /usr $NEXT_RELEASE

rm -rf "$BUILD/installed-source"
cp -r "$root"/usr/src/glowpanel-* "$BUILD/installed-source"

# Of two flavours of the next kernel, DKMS takes -rpi-v8 for the newer. That one now has no headers.
add_rp1_pio $OTHER_FLAVOUR
in_system apt-get install -y "linux-headers-$OTHER_FLAVOUR" "linux-headers-$NEXT_RELEASE-" >/dev/null
mkdir -p "$root/usr/lib/modules/$NEXT_RELEASE"
touch "$root"/boot/config-{$NEXT_RELEASE,$OTHER_FLAVOUR}
stale_initramfs $OTHER_FLAVOUR
rm "$root/boot/firmware/overlays/mm5450-spi.dtbo"
bind "$root/boot/firmware" /boot/firmware ro
output=$(in_system dpkg -i /srv/glowpanel.deb 2>&1)
equal "it can be updated with a read-only boot partition" $? 0
contains "and says what is left to do" "$output" "sudo /usr/share/glowpanel/boot-overlays add"
equal "it builds for a Pi 5's next kernel, the PIO's module too" "$(modules_for $OTHER_FLAVOUR)" \
	"$MODULES mn14440a-pio"
equal "whose initramfs gets the new module" "$(initramfs_holds $OTHER_FLAVOUR)" \
	"/lib/modules/$OTHER_FLAVOUR/updates/dkms/mn14440a"

output=$(in_system dpkg --remove glowpanel-dkms 2>&1)
equal "it can be removed with that partition still read-only" $? 0
contains "and says what it left" "$output" "cannot remove the overlays"
silent "that kernel loses the modules" modules_for $OTHER_FLAVOUR
silent "and so does its initramfs" initramfs_holds $OTHER_FLAVOUR
umount "$root/boot/firmware"
rm -r "$root"/boot/{config,initrd.img}-* "$root/usr/src/headers-with-pio"
in_system dpkg --purge "linux-headers-$OTHER_FLAVOUR" >/dev/null 2>&1
in_system dpkg -i /srv/glowpanel.deb >/dev/null 2>&1

check "it can be removed" in_system dpkg --remove glowpanel-dkms
check "the hook that stays until a purge does nothing" \
	in_system /etc/kernel/postinst.d/zz-glowpanel $NEXT_RELEASE
check "it can be purged" in_system dpkg --purge glowpanel-dkms "linux-headers-$NEXT_RELEASE"
equal "nothing is left" "$(files_in_system)" "$before"

kernel=$(scripts/kernel 6.12) || exit
check "the installed source builds for the emulated Pi" \
	make -C "$kernel" "M=$BUILD/installed-source" ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu- modules
output=$(tools/emulate --quiet --modules "$BUILD/installed-source" -o mn14440a -o 8md06inkm-gpio \
	-o 13st84gink-gpio -o mm5450-gpio -c "$(<tests/host/lib/light-all)")
equal "and lights all four displays there" "$? $output" "0 $(sed -n 's/^#> //p' tests/host/lib/light-all)"
finish
