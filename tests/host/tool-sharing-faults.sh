#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Sharing a preview when a command is stopped or killed in its turn, or the shared files are no good.

# shellcheck source=tests/host/lib/preview.sh
. tests/host/lib/preview.sh
cc -shared -fPIC -D_GNU_SOURCE -o interrupt.so "$TOP/tests/host/lib/interrupt.c" || exit
exec 2>/dev/null

# interrupted SIGNAL FIRST_CALL [LAST_CALL]: a pop-up comes and goes, as $job. Fails if it has no such call.
interrupted()
{
	SIGNAL=$(kill -l "$1") FIRST=$2 LAST=${3:-$2} LD_PRELOAD=$PWD/interrupt.so \
		"$BUILD/glowpanel" -v "$MODULE" text --for 99 Bell >>history &
	job=$!
	await is_interrupted_or grep -q Bell history
	kill $job
	await is_interrupted_or false
	[[ -d /proc/$job ]] || { wait $job; (($? == 137)); }
}

is_interrupted_or()
{
	[[ ! -d /proc/$job ]] || grep -sq '^State:.T' "/proc/$job/status" || "$@"
}

# What a pop-up puts back
base()
{
	glowpanel text --for 0.01 Probe
	message
}

# at_each_call TITLE FUNCTION EXPECTED: the function prints nothing once there are no more calls.
at_each_call()
{
	local call result wrong=

	for call in {1..99}; do
		use 8md06inkm
		glowpanel text Home
		result=$("$2" "$call")
		[[ $result ]] || break
		[[ $result == "$3" ]] || wrong+=" call $call: $result"
	done
	equal "$1" "${wrong:-$3}" "$3"
	within "at each of its calls" "$call" 15 98
}

stopped_pop_up()
{
	interrupted STOP "$1" || return 0
	glowpanel text New
	kill -CONT $job
	wait $job
	echo "$(message) $(base)"
}

# Its write comes late, and a third command sees that before it can put it right.
twice_stopped_pop_up()
{
	interrupted STOP "$1" $(($1 + 1)) || return 0
	glowpanel text New
	kill -CONT $job
	await is_interrupted_or false
	glowpanel brightness
	kill -CONT $job
	wait $job
	echo "$(message) $(base)"
}

killed_pop_up()
{
	interrupted KILL "$1" && base
}

at_each_call "a pop-up that is stopped while another command draws is never the base" stopped_pop_up "New New"
at_each_call "even if it is stopped again at its next call" twice_stopped_pop_up "New New"
at_each_call "nor is one that is killed" killed_pop_up Home

use 8md06inkm
glowpanel text Old
glowpanel text New
printf 'Old\n' | dd of=displays/8md06inkm conv=notrunc status=none
equal "another program may write what the display had before" "$(base)" Old

# works_alone: the status and the result of three commands
works_alone()
{
	glowpanel text One && glowpanel clear && glowpanel brightness 50 && glowpanel text Two
	echo "$? $(base) $("$BUILD/glowpanel" -v "$MODULE" brightness)"
}

# put_word OFFSET: a large number, in the shared state
put_word()
{
	printf '\377\377\377\177' | dd of=displays/8md06inkm.layers.state bs=1 seek="$1" conv=notrunc status=none
}

for file in layers layers.state; do
	for maker in mkfifo mkdir "ln -s $PWD/precious" "ln $PWD/precious"; do
		use 8md06inkm
		echo kept >precious
		$maker "displays/8md06inkm.$file"
		equal "after ${maker%% /*} of $file, commands work and write nothing else" "$(works_alone) $(<precious)" \
			"0 Two 50 kept"
	done
done

# A night whose clock has been killed has a level to put back.
results=$(for offset in {0..80..4}; do
	use 8md06inkm
	first_write glowpanel clock --format C
	printf '\1\0\0\0\0\0\0\0\24\0\0\0\170\0\0\0\170\0\0\0' |
		dd of=displays/8md06inkm.layers.state bs=1 seek=48 conv=notrunc status=none
	put_word "$offset"
	glowpanel text --for 0.01 Bell
	echo "$? $("$BUILD/glowpanel" -v "$MODULE" brightness) $(works_alone)"
done | uniq -c | xargs)
equal "a wild number anywhere in the state does no harm" "$results" "21 0 75 0 Two 50"

use 8md06inkm
glowpanel text Home
mkfifo lines
glowpanel text --follow <lines &
exec 3>lines
for size in 0 20 77; do
	truncate -s $size displays/*.layers*
	echo "L$size" >&3
	await grep -q "L$size" history
done
kill $!
wait $!
equal "a command outlives a state that is cut short, and keeps the base" "$? $(message)" "143 Home"
exec 3>&-

export -f works_alone base message fb
export BUILD width height
use 8md06inkm
if unshare --mount mount -t tmpfs none displays; then
	# The preview's own file, which stands for the display, has its room already.
	equal "on a full disk" "$(unshare --mount bash -c 'mount -t tmpfs -o size=16k none displays &&
		head -c 12k /dev/zero >displays/8md06inkm && { cat /dev/zero >displays/rest; works_alone; }')" "0 Two 50"
else
	skip "on a full disk" "this machine cannot mount a tmpfs"
fi
if unshare --map-root-user sh -c 'echo 0 >/proc/sys/user/max_inotify_instances'; then
	equal "with no inotify instance left" "$(unshare --map-root-user bash -c \
		'echo 0 >/proc/sys/user/max_inotify_instances && works_alone')" "0 Two 50"
else
	skip "with no inotify instance left" "this machine has no user namespaces"
fi

level()
{
	"$BUILD/glowpanel" -v "$MODULE" brightness
}

# by_night WORD: the brightness after that, and the next day's
by_night()
{
	use 8md06inkm
	glowpanel clock --format C --night "$(date -d '-1 hour' +%H)-$(date -d '+2 hours' +%H)" &
	await grep -q 'C.*brightness' history
	glowpanel brightness "$1"
	level
	kill $!
	wait $!
	level
}

equal "brightness up by night changes the night's level only" "$(by_night up | xargs)" "46 75"
equal "and so does a level" "$(by_night 90 | xargs)" "90 75"
finish
