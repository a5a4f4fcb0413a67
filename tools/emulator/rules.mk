# SPDX-License-Identifier: GPL-2.0-only
#
# What tools/emulate builds. It passes the directories of the kernel and of QEMU, and the name of a tree.

emulator := tools/emulator
link_header := $(emulator)/modules/link/registers.h
# The tool's code for device trees
emulator_trees := $(addprefix tools/glowpanel/,util.c setup/tree.c setup/tree-file.c)
emulator_headers := $(wildcard $(emulator)/host/*.h tools/glowpanel/*.h tools/glowpanel/setup/*.h) \
	$(emulator)/qemu/record.h $(link_header)
emulator_cflags = $(CFLAGS) $(WARNINGS) -D_GNU_SOURCE -I$(emulator)/modules -I$(emulator)/qemu \
	-iquote tools/glowpanel $(shell pkg-config --cflags glib-2.0)

build/dtparam: $(emulator)/host/dtparam.c $(addprefix tools/glowpanel/setup/,overlay.c parameter.c) \
		$(emulator_trees) $(emulator_headers)
	@mkdir -p $(@D)
	$(CC) $(emulator_cflags) -o $@ $(filter %.c,$^) -lfdt -lglib-2.0

build/analyser: $(addprefix $(emulator)/host/,analyser.c header.c trace.c wiring.c) \
		$(emulator_trees) $(emulator_headers) build/libglass.a
	$(CC) $(emulator_cflags) -Itools/glass -o $@ $(filter %.c %.a,$^) -lfdt -lglib-2.0 $(GLASS_LIBS)

# The guest's programs are in build/guest, and for a 32-bit kernel in build/guest-arm.
guest_32_bits := $(if $(EMULATED_KERNEL),$(shell grep '^CONFIG_ARM=y' $(EMULATED_KERNEL)/.config))
guest_dir := build/guest$(if $(guest_32_bits),-arm)
guest_arch := $(if $(guest_32_bits),armel,arm64)
guest_triplet := $(if $(guest_32_bits),arm-linux-gnueabi,aarch64-linux-gnu)
guest_cc = $(guest_triplet)-gcc -O2 -s -static $(WARNINGS) -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 \
	-I$(emulator)/modules
guest_programs := $(guest_dir)/glowpanel \
	$(patsubst %.c,$(guest_dir)/%,$(notdir $(wildcard $(emulator)/guest/*.c tests/guest/*.c)))

$(guest_dir)/%: $(emulator)/guest/%.c $(link_header)
	@mkdir -p $(@D)
	$(guest_cc) -o $@ $<

$(guest_dir)/%: tests/guest/%.c $(wildcard tests/guest/*.h)
	@mkdir -p $(@D)
	$(guest_cc) -o $@ $< -lm

build/guest/installed.cpio: build/guest/glowpanel build/guest/glowpanel.so \
		$(emulator)/system scripts/install.mk $(OVERLAYS) \
		$(shell find Documentation dkms.conf drivers scripts systemd udev 2>/dev/null)
	$(emulator)/system glowpanel $@ $<

ifdef EMULATED_KERNEL
emulated := build/emulator/$(notdir $(EMULATED_KERNEL))
soc_trees := $(addprefix $(EMULATED_KERNEL)/source/,arch/arm/boot/dts arch/arm/boot/dts/broadcom include)

$(emulated)/%.dtb: $(emulator)/boards/%.dts $(wildcard $(emulator)/boards/*)
	@mkdir -p $(@D)
	cpp -nostdinc -undef -x assembler-with-cpp $(addprefix -I,$(soc_trees)) $< | dtc -q -@ -o $@

# The directories are listed too, so that removing a file counts as a change.
$(emulated)/guest.cpio: Kbuild $(emulator)/initramfs $(guest_programs) \
		$(shell find drivers tests/kunit tests/modules $(emulator)/modules $(emulator)/guest)
	$(emulator)/initramfs guest $(EMULATED_KERNEL) $(@D) $(guest_programs)

models := build/emulator/qemu-$(notdir $(EMULATED_QEMU))
qemu_includes := build source source/include source/host/include/$(shell uname -m) \
	source/host/include/generic
models_cflags = $(CFLAGS) $(WARNINGS) -Wno-unused-parameter -Wno-missing-field-initializers \
	-D_GNU_SOURCE -fPIC -fno-strict-aliasing -fwrapv -I$(emulator)/modules \
	$(addprefix -isystem $(EMULATED_QEMU)/,$(qemu_includes)) $(shell pkg-config --cflags glib-2.0)

$(models)/%.o: $(emulator)/qemu/%.c $(wildcard $(emulator)/qemu/*.h) $(link_header)
	@mkdir -p $(@D)
	$(CC) $(models_cflags) -c -o $@ $<

$(models)/models.so: $(patsubst $(emulator)/qemu/%.c,$(models)/%.o,$(wildcard $(emulator)/qemu/*.c))
	$(CC) -shared -Wl,-Bsymbolic -o $@ $^

.PHONY: emulated
emulated: overlays build/dtparam build/analyser $(models)/models.so \
	$(emulated)/$(EMULATED_TREE).dtb $(emulated)/guest.cpio
endif
