# SPDX-License-Identifier: GPL-2.0-only

# Each of these is DIR/NAME.c, which needs a library, or else DIR/no-NAME.c, which does without.
tool_stand_ins := $(wildcard tools/glowpanel/*/no-*.c)
tool_parts := $(subst /no-,/,$(tool_stand_ins))
# The drivers' own rules, in files that touch no hardware
tool_rules := $(addprefix drivers/,$(addprefix text/,compare.c layout.c line.c roll.c unicode.c view.c) \
	$(addprefix futaba/,draw.c font.c font-latin.c font-scripts.c font-symbols.c render.c rom.c) \
	mm5450/segments.c $(addprefix mn14440a/,fault.c frame.c model.c))
lcdproc_source := tools/glowpanel/lcdproc/driver.c
tool_core := $(filter-out $(tool_stand_ins) $(tool_parts) $(lcdproc_source), \
	$(wildcard tools/glowpanel/*.c tools/glowpanel/*/*.c)) $(tool_rules)

# kernel-shim.h stands for these, which are left empty.
tool_stubs := $(patsubst %,build/tool/include/linux/%.h,bitops bitrev bits bug ctype export ktime math64 nls)
tool_headers := $(wildcard tools/glowpanel/*.h tools/glowpanel/*/*.h drivers/*/*.h) dkms.conf $(tool_stubs)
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
		$(tool_cc) $(LDFLAGS) -include stdio.h -x c - -o /dev/null 2>/dev/null; \
	then $(MAKE) --no-print-directory build/glowpanel build/glowpanel.so; else \
		echo 'Left out the glowpanel tool: $(firstword $(tool_cc)) has no C library.'; fi

## preview    show all four displays in the terminal, with no Pi and no emulator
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
	-o $@ $^ $(call tool_found,libs) -lm

build/glowpanel: $(tool_objects)
	$(tool_link)

lcdproc_flags = $(WARNINGS) -D_GNU_SOURCE -shared -fPIC -o $@ $<

build/glowpanel.so: $(lcdproc_source) $(tool_headers) build/tool/libraries
	$(tool_cc) $(LDFLAGS) $(lcdproc_flags)

build/guest/glowpanel.so: $(lcdproc_source) $(tool_headers)
	@mkdir -p $(@D)
	aarch64-linux-gnu-gcc -O2 -s $(lcdproc_flags)

# The emulator's guest has a static tool without the libraries. A run that needs them adds
# the archive with the full one.
build/guest/tool/%.o: %.c $(tool_headers)
	@mkdir -p $(@D)
	aarch64-linux-gnu-gcc -O2 $(tool_compile) $<

build/guest-arm/tool/%.o: %.c $(tool_headers)
	@mkdir -p $(@D)
	arm-linux-gnueabi-gcc -O2 $(tool_compile) $<

build/guest/glowpanel: $(patsubst %.c,build/guest/tool/%.o,$(tool_core) $(tool_stand_ins))
	aarch64-linux-gnu-gcc -s -static -o $@ $^ -lm

build/guest-arm/glowpanel: $(patsubst %.c,build/guest-arm/tool/%.o,$(tool_core) $(tool_stand_ins))
	arm-linux-gnueabi-gcc -s -static $(tool_arm_flags) -o $@ $^ -lm

build/guest/full-tool.cpio: $(tool_core:%.c=build/guest/tool/%.o) $(tool_parts) tools/glowpanel/guest-archive
	tools/glowpanel/guest-archive $@ $(tool_flags) $(filter %.o %.c,$^)
