# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# emulate: -o 8md06inkm-spi
# soak: --kernel 7 -o 8md06inkm-spi
#
# Several of the tool's commands at once, as an owner would run them.

. lib/emulated.sh
. lib/text.sh

display=8md06inkm

# start COMMAND...: in the background, as $job.
start()
{
	glowpanel "$@" 2>/dev/null &
	job=$!
	usleep 100000
}

# end SIGNAL PID
end()
{
	kill "-$1" "$2"
	usleep 100000
}

# watch TENTHS: each different text that is seen in that time, with a bar after it
watch()
{
	for _ in $(seq $(($1 * 5))); do
		whole text
		usleep 17500
	done | uniq | tr '\n' '|'
}

glowpanel text Home
for volume in 41 42 43 44 45; do
	start text --for 2 Vol $volume
	usleep 100000
done
equal "a volume knob does not count back" "$(watch 25)" "Vol 45|Home|"

start text --for 1 Mail
usleep 200000
start text --for 2 Door
equal "a pop-up's time runs on while it is covered" "$(watch 25)" "Door|Home|"
start text --for 2 Mail
start text --for 0.5 Door
equal "and it returns if it has some left" "$(watch 25)" "Door|Mail|Home|"

start text --for 2 Door
start clock --format Clock
equal "a clock waits beneath a pop-up" "$(watch 25)" "Door| Clock|"
end TERM $job
shows "and leaves the base" Home

start text --for 60 Dead
end KILL $job
glowpanel text --for 0.1 Bell
settle
shows "the next command clears what a killed one left" Home

start clock --format Clock
clock=$job
start text --for 60 Dead
end KILL $job
shows "a layer beneath does so at once" " Clock"
start text --for 1 Sleepy
end STOP $job
equal "a suspended pop-up ends on time" "$(watch 15)" "Sleepy| Clock|"
end TERM $clock
start text --for 1 Sleepy
end STOP $job
equal "also with only the base beneath it" "$(watch 15)" "Sleepy|Home|"

date -s 12:00:00 >/dev/null
start clock
clock=$job
start text --for 3.4 Bell
equal "an uncovered clock shows the present time at once" "$(watch 35)" "Bell|12:00:03|"
start clock --format Second
end TERM $clock
shows "the newer of two clocks shows" " Second"
end TERM $job
shows "and neither leaves its time" Home

start clock --format Clock
glowpanel text New 2>/dev/null
shows "text waits beneath a clock" " Clock"
end TERM $job
shows "and shows when that stops" New
start clock --format Clock
put message Echoed
sleep 1
shows "a clock draws over another program's text" " Clock"
end TERM $job
shows "which is the base all the same" Echoed

date -s 23:00:00 >/dev/null
for _ in 1 2 3; do
	start clock --night 22-7
	end KILL $job
done
answers "a night clock that is killed again and again dims only once" 24 get dimming
glowpanel text Home
settle
answers "and the next command brings the day's brightness back" 120 get dimming
finish
