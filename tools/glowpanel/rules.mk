# SPDX-License-Identifier: GPL-2.0-only

# The drivers' own rules, in files that touch no hardware
tool_rules := $(addprefix drivers/,$(addprefix text/,compare.c layout.c line.c properties.c \
	roll.c unicode.c view.c) \
	$(addprefix futaba/,draw.c font.c font-latin.c font-scripts.c font-symbols.c \
	properties.c render.c rom.c) $(addprefix mm5450/,properties.c segments.c) \
	$(addprefix mn14440a/,fault.c frame.c model.c properties.c pulsed/timing.c streamed/pins.c))
lcdproc_source := tools/glowpanel/lcdproc/driver.c
tool_sources := $(filter-out $(lcdproc_source),$(wildcard tools/glowpanel/*.c tools/glowpanel/*/*.c)) \
	$(tool_rules)
tool_libraries := gio-2.0 pangocairo gdk-pixbuf-2.0 libpng libmpdclient libmosquitto jansson libgpiod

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
tool_compile = $(tool_flags) $(if $(filter drivers/%,$<),$(tool_kernel_flags)) -c -o $@ $<
tool_cc = $(if $(CROSS_COMPILE),$(CROSS_COMPILE)gcc,$(CC)) $(CPPFLAGS) $(CFLAGS)
PKG_CONFIG ?= $(CROSS_COMPILE)pkg-config

.PHONY: tool preview FORCE
all: tool

## tool       only build/glowpanel, and build/glowpanel.so for LCDd
tool:
	@if $(PKG_CONFIG) --exists $(tool_libraries) 2>/dev/null && echo 'int main(void) { return 0; }' | \
		$(tool_cc) $(LDFLAGS) -include libfdt.h -x c - -lfdt -o /dev/null 2>/dev/null; \
	then $(MAKE) --no-print-directory build/glowpanel build/glowpanel.so; else \
		echo 'Left out the glowpanel tool. It needs these packages, for the target:'; \
		echo '    sudo apt install libc6-dev' $$(cat tools/glowpanel/packages); \
		$(if $(filter tool,$(MAKECMDGOALS)),false,true); fi

## preview    show the displays in the terminal, with no Pi and no emulator
preview:
	@tools/demo/preview

$(tool_stubs):
	@mkdir -p $(@D)
	@touch $@

# The compiler's arguments for the libraries. It is rewritten only if those or the compiler change.
build/tool/cflags: FORCE
	@mkdir -p $(@D)
	@flags="-DCOMPILER=$(firstword $(tool_cc)) $$($(PKG_CONFIG) --cflags $(tool_libraries) | \
		sed 's/\(^\| \)-I/ -isystem /g')"; \
		[ "$$flags" = "$$(cat $@ 2>/dev/null)" ] || echo "$$flags" >$@

build/tool/%.o: %.c $(tool_headers) build/tool/cflags
	@mkdir -p $(@D)
	$(tool_cc) @build/tool/cflags $(tool_compile)

build/glowpanel: $(tool_sources:%.c=build/tool/%.o)
	$(tool_cc) $(LDFLAGS) $(if $(filter arm%,$(shell $(tool_cc) -dumpmachine)),$(tool_arm_flags)) \
		-o $@ $^ $$($(PKG_CONFIG) --libs $(tool_libraries)) -lfdt -lm

lcdproc_flags = $(WARNINGS) -D_GNU_SOURCE -shared -fPIC -o $@ $<

build/glowpanel.so: $(lcdproc_source) $(tool_headers) build/tool/cflags
	$(tool_cc) $(LDFLAGS) $(lcdproc_flags)

build/guest/glowpanel.so: $(lcdproc_source) $(tool_headers)
	@mkdir -p $(@D)
	aarch64-linux-gnu-gcc -O2 -s $(lcdproc_flags)

# $(call guest_tool,DIR,ARCH,TRIPLET,LINKER_FLAGS): the tool for the emulator's guest
define guest_tool
$(1)/libraries/cflags: tools/glowpanel/guest-libraries
	$$< $(2) $(3) $$(@D)

$(1)/tool/%.o: %.c $(tool_headers) $(1)/libraries/cflags
	@mkdir -p $$(@D)
	$(3)-gcc -O2 @$(1)/libraries/cflags $$(tool_compile)

$(1)/glowpanel: $(tool_sources:%.c=$(1)/tool/%.o)
	$(3)-gcc -s $(4) -o $$@ $$^ @$(1)/libraries/libs -lm
endef

$(eval $(call guest_tool,build/guest,arm64,aarch64-linux-gnu))
$(eval $(call guest_tool,build/guest-arm,armel,arm-linux-gnueabi,$(tool_arm_flags)))
