# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# The last release, whose promises today's code must keep. Source this after checks.sh.

RELEASED_COMMIT=8c84ad6

git cat-file -e $RELEASED_COMMIT 2>/dev/null || skip_all "this copy lacks the commit of the last release"

# unpack_release DIR
unpack_release()
{
	mkdir "$1" && git archive $RELEASED_COMMIT | tar -x -C "$1"
}
