# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# The selftests' comparisons, for the tests that run on the workstation.

KSELFTEST=$(scripts/kselftest) || exit
# shellcheck source=tests/selftests/lib/checks.sh
. tests/selftests/lib/checks.sh

export EMULATE_SEED=${SEED:-1}

# await COMMAND...: until it succeeds. The limit only keeps a broken run from hanging.
await()
{
	local until=$((SECONDS + 20))

	until "$@"; do
		((SECONDS < until)) || return 1
		sleep 0.02
	done
}
