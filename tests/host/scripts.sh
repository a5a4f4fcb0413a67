#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The project's own scripts stop when they are told to, and never pass by doing nothing.

# shellcheck source=tests/host/lib/checks.sh
. tests/host/lib/checks.sh

dir=$(mktemp -d)
trap 'rm -rf "$dir"' EXIT

# Like a terminal, timeout signals the whole process group.
timeout 60 bash -c ". scripts/lib.sh; step Sleeping flock $dir/lock sh -c 'touch $dir/locked; sleep 60'" 2>/dev/null &
check "a step's command starts" await test -e "$dir/locked"
kill -INT $!
check "and Ctrl-C ends it" await flock -n "$dir/lock" true

# The real apt, with a state and a source of its own, while another program has its lists' lock
mkdir -p "$dir"/apt/{lists/partial,source}
touch "$dir/apt/source/Packages"
echo "deb [trusted=yes] file:$dir/apt/source ./" >"$dir/apt/sources.list"
# shellcheck disable=SC2016 # for that shell
update=(bash -c '. scripts/lib.sh; as_root() { "$@"; }; apt_get "$@"' - update -o Dir::Cache=/nonexistent
	-o "Dir::State::Lists=$dir/apt/lists" -o "Dir::Etc::SourceList=$dir/apt/sources.list"
	-o Dir::Etc::SourceParts=/nonexistent -o Dir::Cache::pkgcache= -o Dir::Cache::srcpkgcache=)
python3 -c 'import fcntl, signal, sys
fcntl.lockf(lock := open(sys.argv[1], "w"), fcntl.LOCK_EX)
print("locked", flush=True)
signal.pause()' "$dir/apt/lists/lock" >"$dir/holder" &
holder=$!
await test -s "$dir/holder"
"${update[@]}" >>"$dir/apt.log" 2>&1 &
check "a command waits while another apt has the lock" await grep -q "Waiting for another apt" "$dir/apt.log"
kill $holder
wait $!
equal "and then goes on" $? 0
rm "$dir/apt/source/Packages"
refused "any other failure of apt ends it" "Failed to fetch" "${update[@]}"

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
# shellcheck disable=SC2016 # for that test to expand
real_test 'echo "not ok 1 with $EMULATE_SEED"; echo 1..1'
SOAK='' SEED=5 refused "a failure prints the command that repeats it" "make test TESTS=real SEED=5" "$dir/tests/run"
echo '# timing' >>"$dir/tests/host/real.sh"
equal "a soak gives a test of timing three seeds" \
	"$(SOAK=1 SEED=1 "$dir/tests/run" | sed -n 's/.*not ok 1 with //p' | sort | xargs)" "1 2 3"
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
