# SPDX-License-Identifier: GPL-2.0-only
#
# Which file is installed where. scripts/install and debian/ do the rest.

VERSION := $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' dkms.conf)

prefix ?= /usr/local
datadir = $(prefix)/share/glowpanel
docdir = $(prefix)/share/doc/glowpanel
sourcedir = /usr/src/glowpanel-$(VERSION)
hook = /etc/kernel/postinst.d/zz-glowpanel

.PHONY: install uninstall install-files uninstall-files deb

## install    modules (through DKMS), overlays, udev rules and tool; DESTDIR= only copies files
install: $(if $(DESTDIR),install-files)
	$(if $(DESTDIR),,@scripts/install add '$(prefix)' $(VERSION))

## uninstall  undo it
uninstall: $(if $(DESTDIR),uninstall-files)
	$(if $(DESTDIR),,@scripts/install remove '$(prefix)' $(VERSION))

## deb        the same as a Debian package, in build/
deb:
	@scripts/package

install-files: $(OVERLAYS) build/glowpanel
	find dkms.conf Kbuild drivers ! -name '*.mod.c' \
		\( -name '*.[ch]' -o -name Kbuild -o -name dkms.conf \) -print0 | \
		xargs -0 -I FILE install -D -m 644 FILE '$(DESTDIR)$(sourcedir)/FILE'
	install -D -m 644 -t '$(DESTDIR)$(datadir)/overlays' $(OVERLAYS)
	install -D -m 644 dts/README '$(DESTDIR)$(docdir)/overlays.txt'
	install -t '$(DESTDIR)$(datadir)' scripts/boot-overlays scripts/check-headers
	install -D -m 644 -t '$(DESTDIR)$(prefix)/lib/udev/rules.d' udev/60-glowpanel.rules
	install -D -t '$(DESTDIR)$(prefix)/bin' build/glowpanel
	install -D -m 644 -t '$(DESTDIR)$(prefix)/share/man/man1' tools/glowpanel/glowpanel.1
	cd Documentation && find . -type f -print0 | \
		xargs -0 -I FILE install -D -m 644 FILE '$(DESTDIR)$(docdir)/FILE'
	sed -i 's|(\.\./dts/README)|(overlays.txt)|' '$(DESTDIR)$(docdir)'/*.md
	sed 's|@datadir@|$(datadir)|' scripts/kernel-hook.in | install -D /dev/stdin '$(DESTDIR)$(hook)'

uninstall-files:
	rm -rf '$(DESTDIR)'/usr/src/glowpanel-[0-9]* '$(DESTDIR)$(datadir)' '$(DESTDIR)$(docdir)'
	rm -f '$(DESTDIR)$(hook)' '$(DESTDIR)$(prefix)/bin/glowpanel' \
		'$(DESTDIR)$(prefix)/lib/udev/rules.d/60-glowpanel.rules' \
		'$(DESTDIR)$(prefix)/share/man/man1/glowpanel.1'
	for dir in lib/udev/rules.d lib/udev share/man/man1 share/doc; do \
		rmdir '$(DESTDIR)$(prefix)'/$$dir 2>/dev/null || true; done
