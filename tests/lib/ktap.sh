# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
#
# KTAP output for tests written in shell, on the host and in the guest.
# A test ends with "finish"; without it the runner counts the test as failed.

ktap_count=0
ktap_failed=0
echo "KTAP version 1"

# note TEXT...: a diagnostic, which may have several lines.
note()
{
	printf '%s\n' "$*" | sed 's/^/# /'
}

pass()
{
	ktap_count=$((ktap_count + 1))
	printf 'ok %d %s\n' $ktap_count "$1"
}

# fail NAME [DETAIL]...
fail()
{
	ktap_count=$((ktap_count + 1))
	ktap_failed=1
	printf 'not ok %d %s\n' $ktap_count "$1"
	shift
	for ktap_detail; do
		note "$ktap_detail"
	done
}

# skip NAME REASON
skip()
{
	pass "$1 # SKIP $2"
}

# check NAME COMMAND...: the command succeeds.
check()
{
	ktap_name=$1
	shift
	if ktap_output=$("$@" 2>&1); then
		pass "$ktap_name"
	else
		fail "$ktap_name" "failed: $*" "$ktap_output"
	fi
}

# refused NAME TEXT COMMAND...: the command fails, and its output contains TEXT.
refused()
{
	ktap_name=$1
	ktap_text=$2
	shift 2
	if ktap_output=$("$@" 2>&1); then
		fail "$ktap_name" "succeeded: $*" "$ktap_output"
	else
		contains "$ktap_name" "$ktap_output" "$ktap_text"
	fi
}

# equal NAME ACTUAL EXPECTED
equal()
{
	if [ "$2" = "$3" ]; then
		pass "$1"
	else
		fail "$1" "got      '$2'" "expected '$3'"
	fi
}

# contains NAME ACTUAL TEXT
contains()
{
	case $2 in
	*"$3"*) pass "$1" ;;
	*) fail "$1" "got      '$2'" "expected '$3' in it" ;;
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
	echo "1..$ktap_count"
	exit $ktap_failed
}
