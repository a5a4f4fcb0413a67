# SPDX-License-Identifier: GPL-2.0-only

# Each of these is DIR/NAME.c, which needs a library, or else DIR/no-NAME.c, which does without.
tool_stand_ins := $(wildcard tools/glowpanel/*/no-*.c)
tool_parts := $(subst /no-,/,$(tool_stand_ins))
# The drivers' own rules, in files that touch no hardware
tool_rules := $(addprefix drivers/,$(addprefix text/,compare.c layout.c line.c properties.c \
	roll.c unicode.c view.c) \
	$(addprefix futaba/,draw.c font.c font-latin.c font-scripts.c font-symbols.c \
	properties.c render.c rom.c) $(addprefix mm5450/,properties.c segments.c) \
	$(addprefix mn14440a/,fault.c frame.c model.c properties.c pulsed/timing.c streamed/pins.c))
lcdproc_source := tools/glowpanel/lcdproc/driver.c
tool_core := $(filter-out $(tool_stand_ins) $(tool_parts) $(lcdproc_source), \
	$(wildcard tools/glowpanel/*.c tools/glowpanel/*/*.c)) $(tool_rules)

# kernel-shim.h stands for these, which are left empty.
tool_stubs := $(patsubst %,build/tool/include/linux/%.h,bitops bitrev bits bug ctype device \
	export ktime math math64 minmax nls property time64)
tool_headers := $(wildcard tools/glowpanel/*.h tools/glowpanel/*/*.h drivers/*/*.h drivers/*/*/*.h) \
	dkms.conf $(tool_stubs)
tool_flags = $(WARNINGS) -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -D_TIME_BITS=64 -DVERSION='"$(VERSION)"' \
	-include kernel-shim.h -iquote tools/glowpanel -iquote drivers -idirafter build/tool/include
# The kernel's wide strings have 16 bits, but none passes between those files and the tool's.
tool_kernel_flags := -fshort-wchar -Wno-sign-compare -Wno-missing-field-initializers -Wno-shadow
tool_arm_flags := -Wl,--no-wchar-size-warning
tool_compile = $(tool_flags) $(if $(filter drivers/%,$<),$(tool_kernel_flags)) -c -o $@
tool_cc = $(if $(CROSS_COMPILE),$(CROSS_COMPILE)gcc,$(CC)) $(CPPFLAGS) $(CFLAGS)
PKG_CONFIG ?= $(CROSS_COMPILE)pkg-config

.PHONY: tool preview FORCE
all: tool

## tool       only build/glowpanel, and build/glowpanel.so for LCDd
tool:
	@if echo 'int main(void) { return 0; }' | \
		$(tool_cc) $(LDFLAGS) -include libfdt.h -x c - -lfdt -o /dev/null 2>/dev/null; \
	then $(MAKE) --no-print-directory build/glowpanel build/glowpanel.so; else \
		echo 'Left out the glowpanel tool: it needs libc6-dev and libfdt-dev for the target.'; fi

## preview    show the displays in the terminal, with no Pi and no emulator
preview:
	@tools/demo/preview

$(tool_stubs):
	@mkdir -p $(@D)
	@touch $@

# Rewritten only when the compiler changes, or a library comes or goes.
build/tool/libraries: FORCE
	@mkdir -p $(@D)
	@tools/glowpanel/find-libraries $@ $(PKG_CONFIG) $(tool_cc) $(LDFLAGS)

# $(call tool_found,KEY): what build/tool/libraries says, once it is made
tool_found = $(shell sed -n 's/^$(1) //p' build/tool/libraries)

build/tool/%.o: %.c $(tool_headers) build/tool/libraries
	@mkdir -p $(@D)
	$(tool_cc) $(tool_compile) $<

build/tool/%.part.o: %.c $(tool_stand_ins) $(tool_headers) build/tool/libraries
	@mkdir -p $(@D)
	$(tool_cc) $(call tool_found,cflags) $(tool_compile) $(<D)/$(call tool_found,$(*F))

tool_objects := $(tool_core:%.c=build/tool/%.o) $(tool_parts:%.c=build/tool/%.part.o)
tool_link = $(tool_cc) $(LDFLAGS) $(if $(filter arm%,$(shell $(tool_cc) -dumpmachine)),$(tool_arm_flags)) \
	-o $@ $^ $(call tool_found,libs) -lfdt -lm

build/glowpanel: $(tool_objects)
	$(tool_link)

lcdproc_flags = $(WARNINGS) -D_GNU_SOURCE -shared -fPIC -o $@ $<

build/glowpanel.so: $(lcdproc_source) $(tool_headers) build/tool/libraries
	$(tool_cc) $(LDFLAGS) $(lcdproc_flags)

build/guest/glowpanel.so: $(lcdproc_source) $(tool_headers)
	@mkdir -p $(@D)
	aarch64-linux-gnu-gcc -O2 -s $(lcdproc_flags)

# The emulator's guest has a static tool with no library but libfdt. A run that needs the others
# adds the archive with the full tool.
build/guest/fdt/libfdt.a: tools/glowpanel/guest-libfdt
	$< arm64 $(@D)

build/guest-arm/fdt/libfdt.a: tools/glowpanel/guest-libfdt
	$< armel $(@D)

build/guest/tool/%.o: %.c $(tool_headers) build/guest/fdt/libfdt.a
	@mkdir -p $(@D)
	aarch64-linux-gnu-gcc -O2 -isystem build/guest/fdt $(tool_compile) $<

build/guest-arm/tool/%.o: %.c $(tool_headers) build/guest-arm/fdt/libfdt.a
	@mkdir -p $(@D)
	arm-linux-gnueabi-gcc -O2 -isystem build/guest-arm/fdt $(tool_compile) $<

build/guest/glowpanel: $(patsubst %.c,build/guest/tool/%.o,$(tool_core) $(tool_stand_ins))
	aarch64-linux-gnu-gcc -s -static -o $@ $^ build/guest/fdt/libfdt.a -lm

build/guest-arm/glowpanel: $(patsubst %.c,build/guest-arm/tool/%.o,$(tool_core) $(tool_stand_ins))
	arm-linux-gnueabi-gcc -s -static $(tool_arm_flags) -o $@ $^ build/guest-arm/fdt/libfdt.a -lm

build/guest/full-tool.cpio: $(tool_core:%.c=build/guest/tool/%.o) $(tool_parts) tools/glowpanel/guest-archive
	tools/glowpanel/guest-archive $@ $(tool_flags) $(filter %.o %.c,$^) build/guest/fdt/libfdt.a
