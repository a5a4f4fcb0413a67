# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# emulate: -o 8md06inkm-spi -o 13st84gink-spi -o mm5450-gpio
# soak: --board zero -o 8md06inkm-spi -o 13st84gink-spi -o mm5450-gpio
#
# The tool's text, clock and clear on the one-line displays.

. lib/emulated.sh
. lib/text.sh

tool()
{
	glowpanel -d "$display" "$@" && settle
}

# start COMMAND...: in the background, as $job.
start()
{
	glowpanel -d "$display" "$@" 2>errors &
	job=$!
	usleep 100000
}

stop()
{
	kill "$job"
	wait "$job" 2>/dev/null
	settle
}

# set_time TIME: steps the clock to that second of Monday 1 March 2027, and waits a moment.
set_time()
{
	date -u -s "2027-03-01 $1" >/dev/null
	usleep 50000
}

# watch COUNT MICROSECONDS: each different text that is seen, with a bar after it.
watch()
{
	for _ in $(seq "$1"); do
		whole text
		usleep "$2"
	done | uniq | tr '\n' '|'
}

refused "several displays need a name" "8md06inkm 13st84gink mm5450" glowpanel text Hello

display=8md06inkm
printf 'Title\n[playing] #1/9\nvolume: 80%%\n' | tool text -
shows "the first of several lines comes first" "Title [p"
tool text --align right 21°C
shows "aligned" "    21°C"
start text --once 0123456789
equal "--once scrolls to the end, and stays there" "$(watch 50 100000)" "01234567|12345678|23456789|"
check "and has exited" test ! -d "/proc/$job"
tool text 0123456789
sleep 2
start text --once 0123456789
equal "also if the driver was scrolling it already" "$(watch 40 100000)" "01234567|12345678|23456789|"
put scroll_step_ms 0
start text --once 0123456789
equal "or does not scroll at all" "$(watch 40 100000)" "01234567|12345678|23456789|"
put scroll_step_ms 500
put effect smooth
start text --once ABCDEFGHIJ
ask mark
# The last picture may come again in the ROM's dots.
within "with effect=smooth it glides, by seven columns to a character" \
	"$(for _ in $(seq 100); do whole ask dots | md5sum; usleep 18000; done | uniq | wc -l)" 15 16
wait
put effect none
shows "to the same end" CDEFGHIJ

lcd '\033[LG1000a1f1f0e040000;\fI \1 VFD'
before=$(ask dots)
start text --for 1 Bell
shows "--for shows its text" Bell
sleep 1
equal "and puts back the old, with its glyph" "$(ask dots)" "$before"
tool text Old
start text --for 60 Bell
stop
shows "also when it is interrupted" Old
start text --for 1 First
start text --for 2 Second
sleep 3
shows "two that overlap leave what was there before both" Old
start text --for 1 Bell
tool text New
sleep 1
shows "newer text is not undone" New

{ echo One; sleep 1; printf 'Two\r\n\r\n'; sleep 1; echo; sleep 1; echo End; } | tool text --follow &
usleep 100000
equal "--follow shows each line as it comes" "$(watch 18 200000)" "One|Two|New|End|"
printf 'a\nb\nc\n' | tool text --follow --once &
usleep 100000
equal "with --once each has its turn" "$(watch 16 200000)" "a|b|c|"
{ echo Post; sleep 2; echo Bell; } | tool text --follow --for 1 &
usleep 100000
equal "with --for each is taken away again" "$(watch 18 200000)" "Post|c|Bell|c|"
wait

set_time 21:41:07
start clock
shows "the clock" 21:41:07
stepped=$(date -u -s "2027-03-01 09:00:00" >/dev/null && glass now)
usleep 50000
shows "follows a step back" 09:00:00
sleep 3
shows "and runs on" 09:00:03
within "it ticks on the second, in microseconds" $((($(ask get changed_at) - stepped) / 1000 - 3000000)) -3000 5000
set_time 23:59:59
shows "it follows a step forward" 23:59:59
date -u -s "2038-01-19 03:14:06" >/dev/null
usleep 3050000
shows "and passes 2038" 03:14:09
set_time 23:59:59
glowpanel -d $display text --for 3 Bell &
usleep 100000
equal "it waits for a message, and carries on" "$(watch 28 100000 | cut -d '|' -f 1-2)" "Bell|"
sleep 2
contains "with the right time" "$(text)" 00:00:0
contains "text that it covers says so" "$(tool text Hello 2>&1)" "waits beneath it"

unbind
sleep 5
bind
sleep 3
contains "it outlives its display" "$(text)" 00:00:1
contains "and says what happened" "$(cat errors)" "cannot read from 8md06inkm"
stop
shows "stopping it leaves no stale time" ""

unbind
refused "without a display it fails" "is not running" glowpanel -d $display clock
start clock --patient
sleep 100
within "--patient waits, and seldom complains" "$(wc -l <errors)" 1 8
bind
sleep 3
contains "until the display comes" "$(text)" 00:0
stop

# The smallest zone file: one kind of time, an hour ahead.
set_time 12:00:00
start clock
{
	printf TZif && head -c 32 /dev/zero
	printf '\0\0\0\1\0\0\0\4\0\0\16\20\0\0CET\0'
} >/etc/localtime
sleep 1
shows "it follows a change of time zone" 13:00:01
stop
rm /etc/localtime

put brightness 200
set_time 21:59:59
start clock --night 22-6:30
answers "bright by day" 200 get dimming
sleep 1
answers "dim by night" 40 get dimming
set_time 06:30:00
answers "and bright again at dawn" 200 get dimming
set_time 03:00:00
stop
answers "or when it is stopped" 200 get dimming

echo 48262 >sensor
set_time 12:00:00
start clock --format T --date --sensor sensor --ip
equal "readings take turns" "$(watch 21 1000000)" "   T| Mar 1| 48.3°C| no IP|   T|"
stop

display=13st84gink
set_time 21:41:07
start clock --blink
answers "the clock uses the built-in colons" "colon2 colon3" icons
shows "after the weekday" "Mon   21:41:07"
usleep 500000
shows "which blink, while the digits stay" "Mon   214107"
stop
icon usb 1
echo default-on >$leds/$display::rec/trigger
tool text Hello
tool clear
equal "clear leaves only an icon with a trigger" "$(text)$(ask icons)" rec

display=mm5450
set_time 09:41:00
start clock --blink
equal "three digits, with a blinking point" "$(watch 3 500000)" "9.41|941|9.41|"
set_time 21:41:00
equal "from ten o'clock, hours and minutes take turns" "$(watch 3 1000000)" "21.| .41|21.|"
stop
icon pin4 1
tool text -1.5
shows "a reading below zero" -1.5
tool clear
equal "clear leaves the spare outputs" "$(text)$(ask icons)" pin4
put brightness 0
contains "brightness 0 is pointed out" "$(tool text 1 2>&1)" "brightness is 0"
finish
