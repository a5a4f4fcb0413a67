# SPDX-License-Identifier: GPL-2.0-only

GLOWPANEL_SOURCES := $(filter-out %png.c,$(wildcard tools/glowpanel/*.c))
GLOWPANEL_INPUTS := $(wildcard tools/glowpanel/*.[ch]) dkms.conf
GLOWPANEL_FLAGS = $(WARNINGS) -D_GNU_SOURCE -DVERSION='"$(VERSION)"'
GLOWPANEL_CC = $(if $(CROSS_COMPILE),$(CROSS_COMPILE)gcc,$(CC)) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS)

# $(call can_link,HEADER,LIBRARY)
can_link = $(shell echo 'int main(void) { return 0; }' | \
	$(GLOWPANEL_CC) -include $(1) -x c - $(2) -o /dev/null 2>/dev/null && echo yes)
with_libpng = $(call can_link,png.h,-lpng)

.PHONY: tool FORCE
all: tool

## tool       only build/glowpanel
tool:
	@$(if $(call can_link,stdio.h),$(MAKE) --no-print-directory build/glowpanel,\
		echo 'Left out the glowpanel tool: $(firstword $(GLOWPANEL_CC)) has no C library.')
	@$(if $(call can_link,stdio.h),$(if $(with_libpng),,\
		echo 'Left out "glowpanel show": it needs libpng-dev for the target.'))

# Changes with the compiler, and when libpng arrives.
build/glowpanel.options: FORCE
	@mkdir -p $(@D)
	@echo '$(if $(with_libpng),tools/glowpanel/png.c -lpng,tools/glowpanel/no-png.c)' \
		'-DCOMPILER=$(notdir $(firstword $(GLOWPANEL_CC)))' >$@.new
	@cmp -s $@.new $@ && rm $@.new || mv $@.new $@

build/glowpanel: $(GLOWPANEL_INPUTS) build/glowpanel.options
	$(GLOWPANEL_CC) $(GLOWPANEL_FLAGS) -o $@ $(GLOWPANEL_SOURCES) @$@.options -lm

build/guest/glowpanel: $(GLOWPANEL_INPUTS)
	@mkdir -p $(@D)
	libs=$$(tools/glowpanel/guest-libraries) && \
	aarch64-linux-gnu-gcc -O2 -static $(GLOWPANEL_FLAGS) -o $@ $(GLOWPANEL_SOURCES) \
		tools/glowpanel/png.c -isystem "$$libs/usr/include" \
		-L "$$libs/usr/lib/aarch64-linux-gnu" -lpng16 -lz -lm
