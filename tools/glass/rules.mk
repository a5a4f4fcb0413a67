# SPDX-License-Identifier: GPL-2.0-only
#
# The display models: build/libglass.a, and build/glass, which judges a capture.

# The shell expands these when a recipe runs, which is after the packages are installed.
GLASS_CFLAGS = -Itools/glass $$(pkg-config --cflags cairo freetype2 | sed 's/-I/-isystem /g')
GLASS_LIBS = $$(pkg-config --libs cairo freetype2) -lm

# Tables leave out the fields that are zero, and callbacks ignore what they do not need.
GLASS_WARNINGS = $(WARNINGS) -Wno-missing-field-initializers -Wno-unused-parameter

GLASS_HEADERS := $(wildcard tools/glass/*.h)
GLASS_SOURCES := $(filter-out tools/glass/main.c,$(wildcard tools/glass/*.c))

.PHONY: glass glass-packages

## glass      build/glass, which shows and judges a logic analyser's capture
glass: build/glass

# Elsewhere than on Debian, the compiler says what is missing.
glass-packages:
	@! command -v dpkg-query >/dev/null || \
		bash -c '. scripts/lib.sh && need tools/glass/packages'

build/obj/glass/%.o: tools/glass/%.c $(GLASS_HEADERS) | glass-packages
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(GLASS_WARNINGS) $(GLASS_CFLAGS) -c -o $@ $<

build/libglass.a: $(GLASS_SOURCES:tools/glass/%.c=build/obj/glass/%.o)
	rm -f $@
	$(AR) rcs $@ $^

build/glass: build/obj/glass/main.o build/libglass.a
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(GLASS_LIBS)
