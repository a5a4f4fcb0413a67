# SPDX-License-Identifier: GPL-2.0-only
#
# What tools/emulate builds. It passes the kernel's directory as EMULATED_KERNEL.

emulator := tools/emulator
emulator_headers := $(wildcard $(emulator)/host/*.h) $(emulator)/modules/record.h
emulator_cflags = $(CFLAGS) $(WARNINGS) -D_GNU_SOURCE -I$(emulator)/modules

build/dtparam: $(addprefix $(emulator)/host/,dtparam.c parameter.c tree.c) $(emulator_headers)
	@mkdir -p $(@D)
	$(CC) $(emulator_cflags) -o $@ $(filter %.c,$^) -lfdt

build/analyser: $(addprefix $(emulator)/host/,analyser.c header.c trace.c tree.c wiring.c) \
		$(emulator_headers) build/libglass.a
	$(CC) $(emulator_cflags) -Itools/glass -o $@ $(filter %.c %.a,$^) -lfdt $(GLASS_LIBS)

guest_cc = aarch64-linux-gnu-gcc -O2 -s -static $(WARNINGS) -D_GNU_SOURCE -I$(emulator)/modules
guest_programs := build/guest/glowpanel \
	$(patsubst %.c,build/guest/%,$(notdir $(wildcard $(emulator)/guest/*.c tests/guest/*.c)))

build/guest/%: $(emulator)/guest/%.c $(emulator)/modules/record.h
	@mkdir -p $(@D)
	$(guest_cc) -o $@ $<

build/guest/%: tests/guest/%.c $(wildcard tests/guest/*.h)
	@mkdir -p $(@D)
	$(guest_cc) -o $@ $< -lm

ifdef EMULATED_KERNEL
emulated := build/emulator/$(notdir $(EMULATED_KERNEL))
soc_trees := $(addprefix $(EMULATED_KERNEL)/source/,arch/arm/boot/dts arch/arm/boot/dts/broadcom include)

$(emulated)/pi3.dtb: $(emulator)/pi3.dts
	@mkdir -p $(@D)
	cpp -nostdinc -undef -x assembler-with-cpp $(addprefix -I,$(soc_trees)) $< | dtc -q -@ -o $@

# The directories are listed too, so that removing a file counts as a change.
$(emulated)/guest.cpio: Kbuild $(emulator)/initramfs $(guest_programs) \
		$(shell find drivers tests/kunit tests/modules $(emulator)/modules $(emulator)/guest)
	$(emulator)/initramfs guest $(EMULATED_KERNEL) $(@D) $(guest_programs)

.PHONY: emulated
emulated: overlays build/dtparam build/analyser $(emulated)/pi3.dtb $(emulated)/guest.cpio
endif
