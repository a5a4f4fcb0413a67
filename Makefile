# SPDX-License-Identifier: GPL-2.0-only
#
# A line that starts with ## is printed by "make help".

KDIR ?= /lib/modules/$(shell uname -r)/build
CFLAGS ?= -O2 -g
WARNINGS := -std=gnu11 -Wall -Wextra -Wshadow -Wmissing-prototypes -Wstrict-prototypes $(if $(WERROR),-Werror)

OVERLAYS := $(patsubst dts/%-overlay.dts,build/overlays/%.dtbo,$(wildcard dts/*-overlay.dts))

.PHONY: all modules overlays demo selftest test lint bench soak planted clean help
.DELETE_ON_ERROR:

## all        the modules and overlays, for the running kernel or KDIR=...
all: modules overlays

# Unless the command line has decided, the PIO's module is left out if it does not fit the kernel.
pio_option = $(if $(CONFIG_GLOWPANEL_MN14440A_PIO)$(filter n,$(CONFIG_GLOWPANEL_MN14440A)),, \
	$$(drivers/compat/check-pio '$(KDIR)' || echo CONFIG_GLOWPANEL_MN14440A_PIO=n))

## modules    only the modules; CONFIG_GLOWPANEL_MM5450=n and the like leave one out
modules:
	@scripts/check-headers '$(KDIR)'
	@rm -f drivers/mn14440a/mn14440a-pio.ko
	@$(MAKE) -C '$(KDIR)' M='$(CURDIR)' $(pio_option) modules

## overlays   only the overlays, in build/overlays
overlays: $(OVERLAYS)

# No overlay with a "label" parameter or a __dormant__ fragment can pass these two
# checks, so Raspberry Pi's own build leaves them out too.
DTC_FLAGS := -@ -Wno-label_is_string -Wno-unit_address_vs_reg

build/overlays/%.dtbo: dts/%-overlay.dts $(wildcard dts/*.dtsi)
	@mkdir -p $(@D)
	dtc $(DTC_FLAGS) -I dts -O dtb -o $@ $<

-include tools/*/rules.mk tests/*/rules.mk scripts/install.mk

## demo       light four displays on an emulated Pi
demo:
	@tools/demo/run

## selftest   on a Pi: check the displays that are bound, and write a report to send us
selftest:
	@scripts/selftest

## test       the linters and the tests; TESTS='name ...' picks some
test:
	@tests/run $(TESTS)

## lint       only the linters
lint:
	@tests/run lint

## bench      measure the drivers in emulated time
bench:
	@tests/bench/run

## soak       every test in its long form, and on more kernels and boards
soak:
	@SOAK=1 tests/run $(TESTS)

## planted    plant bugs in the drivers, one at a time, and see that the tests fail
planted:
	@tests/planted/run

## clean      remove what was built here; the kernel cache stays
clean:
	rm -rf build features.h Module.symvers modules.order .*.cmd .*.o
	find drivers \( -name '*.o' -o -name '*.ko' -o -name '*.mod' -o -name '*.mod.c' \
		-o -name '.*.cmd' -o -name modules.order \) -delete

## help       this list
help:
	@sed -n 's/^## /  /p' $(MAKEFILE_LIST)
