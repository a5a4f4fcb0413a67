# SPDX-License-Identifier: GPL-2.0-only
#
# The programs behind tests/host/glass*.sh. Two run the models under the sanitizers.

GLASS_SANITIZE := -O1 -g -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all
GLASS_SANITIZED := $(patsubst %.c,build/obj/sanitized/%.o,$(wildcard tools/glass/*.c))
GLASS_SANITIZED := $(filter-out %/main.o %/png.o %/paint.o %/paint-13st.o %/phosphor.o, \
	$(GLASS_SANITIZED))

build/obj/sanitized/%.o: %.c $(wildcard tools/glass/*.h tests/glass/*.h) | glass-packages
	@mkdir -p $(@D)
	$(CC) $(GLASS_SANITIZE) $(GLASS_WARNINGS) $(GLASS_CFLAGS) -c -o $@ $<

build/tests/glass-models: $(GLASS_SANITIZED) \
	$(patsubst %,build/obj/sanitized/tests/glass/%.o,models mn14440a siblings futaba mm5450 wave)
build/tests/glass-fuzz: $(GLASS_SANITIZED) build/obj/sanitized/tests/glass/fuzz.o
build/tests/glass-models build/tests/glass-fuzz:
	@mkdir -p $(@D)
	$(CC) $(GLASS_SANITIZE) -o $@ $^ $(GLASS_LIBS)

build/tests/make-vcd: tests/glass/make-vcd.c tests/glass/wave.c tests/glass/wave.h build/libglass.a
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(GLASS_WARNINGS) $(GLASS_CFLAGS) -o $@ $(filter-out %.h,$^) $(GLASS_LIBS)
