#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# glowpanel status and timer on previews, times such as 5m, and switching a display off and on.

# shellcheck source=tests/host/lib/running.sh
. tests/host/lib/running.sh

# page MODULE ARGUMENT...: what a line shows first, without its padding
page()
{
	use "$1"
	first_write glowpanel status "${@:2}" 2>errors
	sed 's/^ *//' first
}

echo 48300 >sensor
disk=$(df --output=pcent / | tr -dc 0-9)
memory=$(awk '/^MemTotal/ { all = $2 } /^MemAvailable/ { print int(100 - 100 * $2 / all) }' /proc/meminfo)
equal "host" "$(page 13st84gink host)" "$(uname -n)"
within "disk is as df has it" "$(page 13st84gink disk | sed -n 's/^Disk \(.*\)%$/\1/p')" $((disk - 1)) $((disk + 1))
within "memory leaves out the cache" "$(page 13st84gink memory | sed -n 's/^RAM \(.*\)%$/\1/p')" \
	$((memory - 10)) $((memory + 10))
equal "another disk has its name" "$(page 13st84gink disk:/dev | tr -d 0-9)" "dev %"
equal "temperature" "$(page 13st84gink temperature --sensor sensor)" "Temp 48.3°C"
equal "a short line keeps the figure" "$(page 8md06inkm temperature --sensor sensor --unit F)" "118.9°F"
equal "and three digits have what fits" "$(page mm5450 temperature --sensor sensor)" "48°"
equal "with a letter for a share" "$(page mm5450 memory | tr 0-9 N)" rNN
contains "uptime" "$(page 13st84gink uptime)" "Up $(awk '{ s = $1; print (s < 3540 ? "" : s < 3660 ? "" : \
	s < 86400 ? int(s / 3600) "h" : int(s / 86400) "d") }' /proc/uptime)"
equal "time" "$(page 8md06inkm time | tr 0-9 N)" NN:NN:NN
for _ in $(seq "$(nproc)"); do
	yes >/dev/null &
done
within "cpu, with every CPU busy" "$(page 13st84gink cpu | sed -n 's/^CPU \(.*\)%$/\1/p')" 80 100
pkill -P $$ -x yes
for name in '' cpus file file: cpu:1; do
	refused "a page called '$name'" "is not a page. There are host" glowpanel status "$name"
done

# turns COUNT: the first so many lines, with N for each number
turns()
{
	await has_turned "$1"
	seen | head -n "$1" | paste -sd '|'
}

seen()
{
	lines | sed -E -e 1d -e 's/^ *//; s/[0-9]+/N/g' | uniq
}

has_turned()
{
	(($(seen | wc -l) >= $1))
}

if unshare --net --uts true 2>/dev/null; then
	# apart MODULE ARGUMENT...: as start, on a machine called nas at 10.1.22.203
	apart()
	{
		use "$1"
		glowpanel text Bas
		unshare --net --uts sh -c 'hostname nas && ip link add lan type veth peer far && ip link set far up &&
			ip address add 10.1.22.203/8 dev lan && ip link set lan up &&
			until ip link show lan | grep -q "state UP"; do sleep 0.02; done && exec glowpanel "$@"' - "${@:2}" 2>errors &
	}

	apart 13st84gink status --wait 1 --sensor sensor
	equal "the usual pages take turns" "$(turns 7)" "nas|N.N.N.N|CPU N%|RAM N%|Disk N%|Temp N.N°C|nas"
	kill $! && wait $!
	apart mm5450 status --wait 1 ip host
	await grep -q 203 history
	contains "three digits have an address a number at a time" "$(lines | xargs)" "10. 1. 22. 203"
	kill $! && wait $!
else
	skip "the usual pages" "it needs root and namespaces"
fi

printf '\357\273\277\033[1mBackup\033[0m\r\n\r\n%%s ok\r\n' >backup
: >empty
start 13st84gink status --wait 1 file:backup file:empty file:none memory
equal "a file is a page, an empty one has no turn, and one that cannot be read says so" \
	"$(await grep -q RAM history; seen | sed -n '1p; /^Cannot/p; /RAM/p' | cut -c 1-10 | uniq | xargs -d '\n')" \
	"Backup %s  Cannot rea RAM N%"
equal "and why, once" "$(<errors)" "glowpanel: cannot read none: No such file or directory"
start 13st84gink status --wait 1 file:backup
echo Failed >backup
shows "it follows the file" Failed
: >backup
shows "and with nothing to say, steps aside" Bas
printf 'Zo\353' >latin
seq 1000 >long
mkfifo fifo
while read -r file cause; do
	equal "the file $file" "$(page 13st84gink "file:$file"; cut -d : -f 3 errors)" "Cannot read ${file##*/}
 $cause"
done <<'END'
latin It is not UTF-8
long It is over 1024 characters
fifo Not an ordinary file
/dev/zero Not an ordinary file
END
equal "on three digits a fault is" "$(page mm5450 disk:none)" Err
gcc -shared -fPIC -o dead-disk.so "$TOP/tests/host/lib/dead-disk.c"
LD_PRELOAD=$PWD/dead-disk.so start mm5450 status --wait 1 disk memory
equal "a disk that never answers holds up no other page" "$(turns 4)" "Err|rN|Err|rN"

echo 42500 >sensor
start mn14440a status temperature --sensor sensor
comes "a graphic tube has a label" has 60 150 0 20 0 60
comes "and a figure" has 60 150 0 20 80 143
equal "and a bar, which drifts, and is half full at half of 85°C" \
	"$(dots | awk 'NR == 31 { for (x = 1; x <= NF; x++) count += $x > 0; print count }')" $((132 / 2 + 2))
seq 6 >six
start mn14440a status --wait 1 file:six file:backup
await has_pictures 2
lacks "a file of several screens has a turn long enough for all" "$(picture 1 | cmp - <(picture 0) && echo same)" same

# The night is this hour and the next.
night=$(date +%H)-$(date -d '2 hours' +%H)
level()
{
	"$BUILD/glowpanel" --preview "$MODULE" brightness
}

is_at()
{
	[[ $(level) == "$1" ]]
}

start 8md06inkm status memory
await says RAM
glowpanel brightness 80
day=$(level)
glowpanel brightness off
equal "brightness off" "$(level)" 0
glowpanel brightness OFF
glowpanel brightness on
equal "on returns to the level before, even after two" "$(level)" "$day"
glowpanel brightness on
equal "and changes nothing on a display that is lit" "$(level)" "$day"
glowpanel brightness off
glowpanel clock --night "$night" 2>/dev/null &
await says :
equal "dusk does not switch it on" "$(level)" 0
glowpanel brightness on
dim=$(level)
within "on, by night, has the night's level" "$dim" 1 $((day - 20))
glowpanel brightness off
kill $! && wait $!
equal "nor does dawn switch it on" "$(level)" 0
glowpanel brightness on
equal "and on then has the day's" "$(level)" "$day"
glowpanel status --night "$night" cpu &
comes "the status has the clock's --night" is_at "$dim"
kill $! && wait $!
glowpanel status --night "$night" --dim 0 cpu &
await is_at 0
glowpanel brightness on
equal "on lights a display that the night has made dark" "$(level)" "$day"
kill $! && wait $!

while read -r module length expected; do
	use "$module"
	# shellcheck disable=SC2086 # it may be several words
	first_write glowpanel timer ${length//_/ }
	equal "timer $length on the $module" "$(sed 's/^ *//' first)" "$expected"
done <<'END'
8md06inkm 90s 1:30
8md06inkm 90 1:30
8md06inkm 1h30m 1:30:00
8md06inkm 1H_30_min 1:30:00
8md06inkm 2.5m 2:30
8md06inkm 24h 24:00:00
mm5450 5m 5.00
mm5450 25m 25'
mm5450 3h 3h
END
for length in '' 0 -5m 1h30 1:30 30s5m 5m-3s 5ms 25h nan soon; do
	refused "timer '$length'" "such as 90s, 5m or 1h30m" timeout 10 glowpanel timer -- "$length"
done
use 8md06inkm
check "--for takes such a time" glowpanel text --for 0.005m Hi
refused "and no other" "or a time such as 5m; not '5x'" glowpanel text --for 5x Hi

start 8md06inkm timer 4s
await says 0:04
glowpanel text --for 2 Covered
wait "$job"
equal "a timer ends with 0" $? 0
job=
contains "it keeps time while it is covered" "$(lines | xargs | sed 's/0:0[32] *//g')" "0:04 Covered 0:01 0:00"
lacks "and does not take up where it was" "$(lines | xargs)" 'Covered 0:0[34]'
equal "it flashes, and the base returns" "$(lines | grep -c 0:00) $(message)" "6 Bas"
start mn14440a timer 5m
await has_pictures 1
within "its figures are large on a graphic tube" "$(box | sed 's/.*x//; s/+.*//')" 30 40
kill "$job"
wait "$job"
equal "one that is stopped does not end with 0" $? 143
finish
