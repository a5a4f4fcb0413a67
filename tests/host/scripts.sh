#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The project's own scripts stop when they are told to, and never pass by doing nothing.

# shellcheck source=tests/lib/ktap.sh
. tests/lib/ktap.sh

dir=$(mktemp -d)
trap 'rm -rf "$dir"' EXIT

# Like a terminal, timeout signals the whole process group.
timeout -s INT 2 bash -c ". scripts/lib.sh; step Sleeping flock $dir/lock sleep 20" 2>/dev/null
check "a step's command starts" test -e "$dir/lock"
check "and Ctrl-C ends it" flock -w 5 "$dir/lock" true
finish
