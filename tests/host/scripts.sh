#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The project's own scripts stop when they are told to, and never pass by doing nothing.

# shellcheck source=tests/host/lib/checks.sh
. tests/host/lib/checks.sh

dir=$(mktemp -d)
trap 'rm -rf "$dir"' EXIT

# Like a terminal, timeout signals the whole process group.
timeout -s INT 2 bash -c ". scripts/lib.sh; step Sleeping flock $dir/lock sleep 20" 2>/dev/null
check "a step's command starts" test -e "$dir/lock"
check "and Ctrl-C ends it" flock -w 5 "$dir/lock" true

# verdict COMPARISON ARGUMENT...
verdict()
{
	("$1" it "${@:2}") | sed -En '1s/^(ok|not ok) .*/\1/p'
}

equal "two commands that print nothing are not equal" "$(verdict equal '' '')" "not ok"
equal "no text contains nothing" "$(verdict contains text '')" "not ok"
equal "a command that fails is not silent" "$(verdict silent false)" "not ok"
equal "nor is one that complains" "$(verdict silent sh -c 'echo no >&2')" "not ok"
equal "a word is not missing from no text" "$(verdict lacks '' word)" "not ok"
equal "nor by a broken pattern" "$(verdict lacks text '(')" "not ok"
equal "a missing figure is in no range" "$(verdict within '' 0 1 2>/dev/null)" "not ok"
equal "what is right passes" "$(verdict silent true) $(verdict lacks text: word)" "ok ok"

# A checkout with one test and one bug, whose runner cannot disturb this one's logs.
cp --parents scripts/lib.sh tests/{run,planted/run,packages} tools/*/packages* "$dir"
mkdir "$dir/tests/host"
touch "$dir/tests/host/real.sh"
refused "a mistyped test is named, even beside a real one" "'raal'" "$dir/tests/run" real raal

# real_test COMMANDS
real_test()
{
	printf '#!/bin/sh\n%s\n' "$1" >"$dir/tests/host/real.sh"
	chmod +x "$dir/tests/host/real.sh"
}

real_test 'echo "1..0 # SKIP no moth"; exit 4'
equal "a test that cannot run is skipped, with its reason" "$("$dir/tests/run" | xargs)" \
	"skip real: no moth 0 passed, 0 failed, 1 skipped"
real_test 'echo 1..0'
refused "one that checks nothing and gives no reason fails" "0 passed, 1 failed" "$dir/tests/run"

# fits FILE EDIT [WORD]...
fits()
{
	printf '%s\n' "a bug" "$1 real" "$2" >"$dir/tests/planted/one.bugs"
	"$dir/tests/planted/run" --check "${@:3}"
}

echo right >"$dir/file.c"
check "a bug that changes its file fits" fits file.c s/right/wrong/
check "any one word picks it" fits file.c s/right/wrong/ moth bug
refused "words that pick no bug are named" moth fits file.c s/right/wrong/ moth
refused "a bug that changes nothing is stale" "no longer fits" fits file.c s/left/wrong/
refused "so is one whose file has gone" "cannot be planted" fits gone.c s/right/wrong/
refused "or whose script is broken" "cannot be planted" fits file.c s/right

install -D /bin/true "$dir/tools/emulate"
fits file.c s/right/wrong/
real_test 'sed "s|^|not ok 1 it is |" file.c'
contains "a failed check has caught the bug" "$("$dir/tests/planted/run")" "caught by real: not ok 1 it is wrong"
real_test 'echo "emulate: the guest was still running after 1 s"; exit 2'
refused "running out of time has not" "0 caught, 0 survived, 1 undecided" "$dir/tests/planted/run"
finish
