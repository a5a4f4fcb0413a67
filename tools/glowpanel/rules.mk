# SPDX-License-Identifier: GPL-2.0-only

tool_sources := $(filter-out %png.c,$(wildcard tools/glowpanel/*.c))
tool_headers := $(wildcard tools/glowpanel/*.h) dkms.conf
tool_flags = $(WARNINGS) -D_GNU_SOURCE -DVERSION='"$(VERSION)"'
tool_cc = $(if $(CROSS_COMPILE),$(CROSS_COMPILE)gcc,$(CC)) $(CPPFLAGS) $(CFLAGS)

# $(call can_link,HEADER,LIBRARY)
can_link = echo 'int main(void) { return 0; }' | \
	$(tool_cc) $(LDFLAGS) -include $(1) -x c - $(2) -o /dev/null 2>/dev/null

.PHONY: tool FORCE
all: tool

## tool       only build/glowpanel
tool:
	@if $(call can_link,stdio.h); then $(MAKE) --no-print-directory build/glowpanel; else \
		echo 'Left out the glowpanel tool: $(firstword $(tool_cc)) has no C library.'; fi

# Rewritten only when the compiler changes, or libpng comes or goes.
build/tool/compiler: FORCE
	@mkdir -p $(@D)
	@state='$(firstword $(tool_cc))'; if $(call can_link,png.h,-lpng); then state="$$state -lpng"; \
		else echo 'Left out "glowpanel show": it needs libpng-dev for the target.'; fi; \
		echo "$$state" | cmp -s - $@ || echo "$$state" >$@

tool_libpng = $(findstring -lpng,$(shell cat build/tool/compiler))

build/tool/%.o: tools/glowpanel/%.c $(tool_headers) build/tool/compiler
	$(tool_cc) $(tool_flags) -c -o $@ $<

build/tool/picture.o: $(wildcard tools/glowpanel/*png.c) $(tool_headers) build/tool/compiler
	$(tool_cc) $(tool_flags) -c -o $@ tools/glowpanel/$(if $(tool_libpng),,no-)png.c

build/glowpanel: $(tool_sources:tools/glowpanel/%.c=build/tool/%.o) build/tool/picture.o
	$(tool_cc) $(LDFLAGS) -o $@ $^ $(tool_libpng) -lm

build/guest/glowpanel: $(tool_sources) tools/glowpanel/png.c $(tool_headers)
	@mkdir -p $(@D)
	libs=$$(tools/glowpanel/guest-libraries) && \
	aarch64-linux-gnu-gcc -O2 -s -static $(tool_flags) -o $@ $(filter %.c,$^) \
		-isystem "$$libs/usr/include" -L "$$libs/usr/lib/aarch64-linux-gnu" -lpng16 -lz -lm
