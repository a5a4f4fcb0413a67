#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# soak: only
#
# The README's own commands on Debian 13 for arm64, with real DKMS and Debian's kernel: install, a
# kernel update, upgrades from the last release, and uninstalling. The commands run under qemu-user,
# since compiling in the emulator is too slow, and each "reboot" boots what they have left.

# shellcheck source=tests/host/lib/debian-pi.sh
. tests/host/lib/debian-pi.sh
# shellcheck source=tests/host/lib/checks.sh
. tests/host/lib/checks.sh
# shellcheck source=tests/host/lib/release.sh
. tests/host/lib/release.sh

[[ ${PRIVATE_MOUNTS-} ]] || skip_all "it needs root and mount namespaces"
make_pi || exit
scripts/copy-source "$root/home/pi/new"
unpack_release "$root/home/pi/old"

# readme N: the commands of the README's Nth example
readme()
{
	awk -v wanted="$1" '/^```/ { inside = !inside; count += inside; next } inside && count == wanted' README.md
}

# says_hello TITLE RELEASE
says_hello()
{
	equal "$1" "$(reboot_pi "sudo -u pi $(readme 2 | grep 'glowpanel text')
		usleep 10000; uname -r; glass 8md06inkm text" | xargs)" "$2 Hello Pi"
}

# keeps_clock TITLE: on the new version, with the options that were stored for the old one
keeps_clock()
{
	equal "$1" "$(reboot_pi 'sleep 2; glowpanel --version; glass 8md06inkm text' | xargs)" \
		"glowpanel $(version) Stored"
	equal "DKMS has only the new version" "$(on_pi 'dkms status' | cut -d, -f1)" "glowpanel/$(version)"
}

store_clock()
{
	on_pi "echo 'OPTIONS=\"--format Stored\"' >/etc/default/glowpanel-clock && systemctl -q enable glowpanel-clock"
}

# is_clean TITLE: but for the owner's line and options
is_clean()
{
	check "the owner's options are left" rm "$root/etc/default/glowpanel-clock"
	silent "$1" diff <(echo "$before") <(files_on_pi)
}

# A file that ends under a filter, and in the middle of a line
printf 'dtparam=audio=on\n[cm5]\ndtoverlay=dwc2,dr_mode=host' >"$root/boot/firmware/config.txt"
before=$(files_on_pi)

check "the README's commands" on_pi "cd new; $(readme 1 | grep -vE 'apt install|git clone|reboot')"
says_hello "after a reboot, the text is shown" "$RELEASE"
check "a kernel update" on_pi 'dpkg -i /srv/update/*.deb'
says_hello "the text is shown on the new kernel" "$NEXT_RELEASE"
on_pi "dpkg --purge \$(dpkg-query -W -f '\${Package} ' '*${NEXT_RELEASE%-arm64}*')" >/dev/null 2>&1
store_clock
check "make uninstall" on_pi 'make -C new uninstall'
is_clean "it leaves nothing of ours, and removes nothing else"

check "the last release's make install" on_pi 'make -C old install'
store_clock
check "make install over it" on_pi 'make -C new install'
keeps_clock "the clock runs after a reboot"
check "make uninstall" on_pi 'make -C new uninstall'
is_clean "it leaves nothing of either"

check "the last release's package" on_pi 'make -C old deb && apt-get install -y ./old/build/*.deb'
store_clock
contains "apt takes this one for an upgrade" \
	"$(on_pi 'make -C new deb && apt-get install -y ./new/build/*.deb' 2>&1)" "1 upgraded, 0 newly"
keeps_clock "the clock runs after a reboot"
check "apt purge" on_pi 'apt-get purge -y glowpanel-dkms'
is_clean "it leaves nothing of either"
finish
