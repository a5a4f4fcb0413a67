#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Commands are started, stopped, suspended and killed in a seeded order, and after each step the
# display is compared with a plain model of the layers.

# shellcheck source=tests/host/lib/preview.sh
. tests/host/lib/preview.sh
set -m
exec 2>/dev/null

CLOCK=1 LIVE=2 POP_UP=3

# The model. Each array is indexed by a command's number. A command has a place while it has
# something to show, and the highest place is on top.
declare -a pid rank words place asleep pipe

top()
{
	for n in "${!place[@]}"; do
		echo "${place[n]} $n"
	done | sort -n | sed -n '$s/.* //p'
}

# settle [nobody]: what the display comes to, by the step's own command or by any that is awake
settle()
{
	local top awake=$((${#pid[@]} > ${#asleep[@]}))

	top=$(top)
	if [[ $top && ! ${asleep[top]-} ]]; then
		drawer=$top
	elif [[ $drawer != "$top" ]] && ((awake || !$#)); then
		drawer=
	fi
	if [[ $drawer ]]; then expected=${words[drawer]}; else expected=$base; fi
}

# A place is a lock that others can see, so this tells that each command has caught up.
all_in_place()
{
	(($(grep -c "READ .*:$(stat -c %i displays/*.layers) " /proc/locks) == ${#place[@]}))
}

is_shown()
{
	[[ $(message | xargs) == "$expected" ]]
}

# No command is in the middle of drawing, or of reading a line.
all_waiting()
{
	((!${#pid[@]})) || is_waiting -g "$(IFS=, && echo "${pid[*]}")"
}

# has_popped_up PID: or has ended already
has_popped_up()
{
	all_in_place || [[ ! -d /proc/$1 ]]
}

all_suspended()
{
	! pgrep -g "$1" -r R,S,D >/dev/null
}

# start RANK WORDS OPTION...
start()
{
	rank[step]=$1 words[step]=$2 place[step]=$(($1 * 100000 + step))
	mkfifo "in$step"
	glowpanel "${@:3}" <"in$step" &
	pid[step]=$!
	exec {fd}>"in$step"
	pipe[step]=$fd
}

# forget N: once it has ended
forget()
{
	local fd=${pipe[$1]}

	while kill -0 -- "-${pid[$1]}"; do sleep 0.01; done
	exec {fd}>&-
	unset "pid[$1]" "place[$1]" "asleep[$1]"
}

# act ACTION N: fails if that cannot be done to command N now
act()
{
	local n=$2 by=()

	case $1 in
	text)
		base=B$step
		glowpanel text $base
		;;
	clock) start $CLOCK C$step clock --format C$step ;;
	pop-up) start $POP_UP P$step text --for 999 P$step ;;
	follow)
		start $LIVE L$step text --follow
		echo L$step >&"${pipe[step]}"
		;;
	brief | suspended-brief)
		start $POP_UP P$step text --for 0.2 P$step
		[[ $1 == brief ]] || { await has_popped_up $! && kill -STOP $!; }
		await test ! -d /proc/$! || kill -KILL $!
		[[ ! -d /proc/$! ]] || base="a pop-up that outlasts its time"
		forget $step
		drawer=$step
		;;
	line | blank)
		[[ $n && ${rank[n]} == "$LIVE" && ! ${asleep[n]-} ]] || return
		if [[ $1 == line ]]; then
			words[n]=L$step place[n]=${place[n]:-$((LIVE * 100000 + step))}
			echo L$step >&"${pipe[n]}"
		else
			# An empty line that comes within 250 ms of the text only ends it.
			sleep 0.3
			echo >&"${pipe[n]}"
			unset "place[n]"
		fi
		await is_drained "${pipe[n]}"
		;;
	stop | kill)
		[[ $n && ($1 == kill || ! ${asleep[n]-}) ]] || return
		if [[ $1 == stop ]]; then kill "${pid[n]}"; else kill -KILL -- "-${pid[n]}" && by=(nobody); fi
		forget "$n"
		;;
	suspend)
		[[ $n && ! ${asleep[n]-} ]] || return
		kill -STOP -- "-${pid[n]}"
		await all_suspended "${pid[n]}"
		asleep[n]=1 by=(nobody)
		;;
	resume)
		[[ $n && ${asleep[n]-} ]] || return
		kill -CONT -- "-${pid[n]}"
		unset "asleep[n]"
		;;
	esac
	settle "${by[@]}"
}

# Few seeds come to this: a command that has no timer, under one that cannot say that it has gone.
use 8md06inkm
step=1 && act follow && await is_shown
step=2 && act pop-up && await is_shown
await all_waiting
act kill 2 && await is_shown
equal "a killed pop-up gives way to a command that waits for a line" "$(message | xargs)" L1
act kill 1

actions=(text clock pop-up follow brief suspended-brief line line blank stop stop kill kill suspend resume resume)
for seed in $(seq "${SEED:-1}" $((${SEED:-1} + ${SOAK:+6} + 1))); do
	RANDOM=$seed
	use 8md06inkm
	base=Home drawer='' expected=Home story='' step=1
	glowpanel text $base
	while ((step <= 50)); do
		all=("${!pid[@]}")
		action=${actions[RANDOM % ${#actions[@]}]} n=${all[RANDOM % (${#all[@]} + !${#all[@]})]-}
		[[ ${#all[@]} -lt 5 || ! $action =~ clock|pop-up|follow ]] || continue
		act "$action" "$n" || continue
		story+=" $step:$action:$n"
		# It must still be shown after the 50 ms that a command waits for a suspended one.
		if ! { await all_in_place && await is_shown && sleep 0.06 && await all_waiting && await is_shown; }; then
			break
		fi
		step=$((step + 1))
	done
	equal "seed $seed: the display follows the model" "step $step: $(message | xargs)" "step 51: $expected"
	((step > 50)) || note "$story"
	for n in "${!pid[@]}"; do
		act kill "$n"
	done
done
finish
