# SPDX-License-Identifier: GPL-2.0-only
#
# Which file is installed where. scripts/own-files copies them and keeps the record, and
# scripts/install and debian/ do the rest.

VERSION := $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' dkms.conf)

prefix ?= /usr/local
datadir = $(prefix)/share/glowpanel
docdir = $(prefix)/share/doc/glowpanel
sourcedir = /usr/src/glowpanel-$(VERSION)
hook = /etc/kernel/postinst.d/zz-glowpanel
tool = build/glowpanel
lcdproc_driver = build/glowpanel.so
# LCDd looks nowhere else.
lcdprocdir = /usr/lib/$(shell $(tool_cc) -print-multiarch)/lcdproc
stage = $(CURDIR)/build/files-to-install
UNITS := $(foreach command,clock status player mqtt,$(patsubst %,build/units/glowpanel-%.service,$(command) $(command)@))

.PHONY: units install uninstall install-files uninstall-files deb

## install    modules (through DKMS), overlays, udev rules and tool; DESTDIR= only copies files
install: $(if $(DESTDIR),install-files)
	$(if $(DESTDIR),,@scripts/install add '$(prefix)' $(VERSION))

## uninstall  undo it
uninstall: $(if $(DESTDIR),uninstall-files)
	$(if $(DESTDIR),,@scripts/install remove '$(prefix)' $(VERSION))

## deb        the same as a Debian package, in build/
deb:
	@scripts/package

units: $(UNITS)

build/units/glowpanel-%.service: $(wildcard systemd/*.in) systemd/make-unit
	@mkdir -p $(@D)
	systemd/make-unit $* >$@

install-files: $(OVERLAYS) $(UNITS) $(tool) $(lcdproc_driver)
	scripts/own-files check '$(DESTDIR)' '$(prefix)'
	rm -rf '$(stage)'
	find dkms.conf Kbuild drivers ! -name '*.mod.c' \
		\( -name '*.[ch]' -o -name Kbuild -o -name dkms.conf \) -print0 | \
		xargs -0 -I FILE install -D -m 644 FILE '$(stage)$(sourcedir)/FILE'
	install -t '$(stage)$(sourcedir)/drivers/compat' drivers/compat/check-pio
	install -D -m 644 -t '$(stage)$(datadir)/overlays' $(OVERLAYS)
	install -D -m 644 dts/README '$(stage)$(docdir)/overlays.txt'
	install -t '$(stage)$(datadir)' \
		$(addprefix scripts/,boot-overlays check-headers other-kernels refresh-initramfs)
	install -D -m 644 -t '$(stage)$(prefix)/lib/udev/rules.d' udev/60-glowpanel.rules
	install -D -m 644 -t '$(stage)$(prefix)/lib/systemd/system' $(UNITS)
	install -D -m 644 systemd/tmpfiles.conf '$(stage)$(prefix)/lib/tmpfiles.d/glowpanel.conf'
	install -D -m 644 systemd/sysusers.conf '$(stage)$(prefix)/lib/sysusers.d/glowpanel.conf'
	install -D -m 644 -t '$(stage)$(lcdprocdir)' $(lcdproc_driver)
	install -D $(tool) '$(stage)$(prefix)/bin/glowpanel'
	install -D -m 644 -t '$(stage)$(prefix)/share/man/man1' tools/glowpanel/glowpanel.1
	cd Documentation && find . -type f -print0 | \
		xargs -0 -I FILE install -D -m 644 FILE '$(stage)$(docdir)/FILE'
	sed -i 's|(\.\./dts/README)|(overlays.txt)|' '$(stage)$(docdir)'/*.md
	sed 's|@datadir@|$(datadir)|' scripts/kernel-hook.in | install -D /dev/stdin '$(stage)$(hook)'
	scripts/own-files add '$(DESTDIR)' '$(prefix)' '$(stage)'
	rm -rf '$(stage)'

uninstall-files:
	scripts/own-files remove '$(DESTDIR)' '$(prefix)'
