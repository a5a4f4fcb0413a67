# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
#
# Comparisons that report through the kernel's KTAP helpers. A test ends with "finish".
#
# A command that fails prints nothing, so no comparison here accepts nothing as the right
# answer. Use "silent" or "lacks" to check that something is absent.

# shellcheck source=/dev/null
. "${KSELFTEST:-..}/kselftest/ktap_helpers.sh"
ktap_print_header

# ktap FUNCTION TEXT: the kernel's helpers expand patterns in the text, and set global variables.
ktap()
{
	# shellcheck disable=SC2034
	local - result description directive

	set -f
	"ktap_$1" "$2"
}

# note TEXT...: a diagnostic, which may have several lines. ktap_print_msg would squeeze its spaces.
note()
{
	printf '%s\n' "$*" | sed 's/^/# /'
}

pass()
{
	ktap test_pass "$1"
}

# fail NAME [DETAIL]...
fail()
{
	local detail

	ktap test_fail "$1"
	shift
	for detail; do
		note "$detail"
	done
	[ ! "${FAIL_FAST-}" ] || exit 1
}

# skip NAME REASON
skip()
{
	ktap test_skip "$1 ($2)"
}

# skip_all REASON
skip_all()
{
	ktap skip_all "$1"
	exit "$KSFT_SKIP"
}

# check NAME COMMAND...: the command succeeds.
check()
{
	local check_name="$1" check_output

	shift
	if check_output=$("$@" 2>&1); then
		pass "$check_name"
	else
		fail "$check_name" "failed: $*" "$check_output"
	fi
}

# silent NAME COMMAND...: the command succeeds, and has nothing to say.
silent()
{
	local check_name="$1" check_output

	shift
	if ! check_output=$("$@" 2>&1); then
		fail "$check_name" "failed: $*" "$check_output"
	elif [ "$check_output" ]; then
		fail "$check_name" "$check_output"
	else
		pass "$check_name"
	fi
}

# refused NAME TEXT COMMAND...: the command fails, and its output contains TEXT.
refused()
{
	local check_name="$1" check_text="$2" check_output

	shift 2
	if check_output=$("$@" 2>&1); then
		fail "$check_name" "succeeded: $*" "$check_output"
	else
		contains "$check_name" "$check_output" "$check_text"
	fi
}

# equal NAME ACTUAL EXPECTED
equal()
{
	if [ "$3" ] && [ "$2" = "$3" ]; then
		pass "$1"
	else
		fail "$1" "got      '$2'" "expected '${3:-something, but the test does not say what}'"
	fi
}

# contains NAME ACTUAL TEXT
contains()
{
	case ${3:+$2} in
	"") fail "$1" "got      '$2'" "expected '$3' in it, and neither may be empty" ;;
	*"$3"*) pass "$1" ;;
	*) fail "$1" "got      '$2'" "expected '$3' in it" ;;
	esac
}

# lacks NAME ACTUAL PATTERN: there is some text, and no line matches the extended expression.
lacks()
{
	local check_output

	check_output=$(printf '%s\n' "$2" | grep -E -e "$3" 2>&1)
	case $?:$2 in
	?:) fail "$1" "there is no text to look through" ;;
	1:*) pass "$1" ;;
	*) fail "$1" "$check_output" ;;
	esac
}

# within NAME NUMBER LOWEST HIGHEST
within()
{
	if [ "$2" -ge "$3" ] && [ "$2" -le "$4" ]; then
		pass "$1"
	else
		fail "$1" "got '$2', expected $3 to $4"
	fi
}

finish()
{
	ktap_set_plan $((KTAP_TESTNO - 1))
	ktap_finished
}
