#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The display models against good and bad waveforms, under the sanitizers. See tests/glass/.

mkdir -p build
flock build/.lock make -s build/tests/glass-models >&2 && exec build/tests/glass-models
