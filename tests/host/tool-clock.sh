#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# glowpanel clock on a preview: its faces in several locales, its readings, and its unit.

# shellcheck source=tests/host/lib/preview.sh
. tests/host/lib/preview.sh

for locale in en_US de_DE nb_NO; do
	localedef -i $locale -f ISO-8859-1 "./$locale"
done
export LOCPATH=$PWD
faketime=$(dpkg -L libfaketime | grep -m 1 'libfaketime\.so')

# at LOCALE TIME OPTION...: runs the clock until it has drawn, on Monday 1 March 2027.
at()
{
	first_write env "LC_ALL=$1" "LD_PRELOAD=$faketime" "FAKETIME=2027-03-01 $2" \
		DONT_FAKE_MONOTONIC=1 glowpanel clock "${@:3}"
}

while IFS='|' read -r module locale time expected format; do
	use "$module"
	at "$locale" "$time" ${format:+--format "$format"}
	equal "$module, $locale, $time $format" "$(lines | head -n 1)" "$expected"
done <<END
8md06inkm|C|21:41:07|21:41:07
8md06inkm|en_US|21:41:07| 9:41:07
8md06inkm|nb_NO|21:41:07|21:41:07
8md06inkm,digits=6|de_DE|09:41:07|09:41
8md06inkm,digits=16|en_US|22:41:07|  10:41:07 PM
8md06inkm|de_DE|09:41:07|März 9°|%B %-H°
13st84gink|de_DE|21:41:07|Mo    21:41:07
13st84gink|en_US|21:41:07|PM     9:41:07
mm5450|C|09:41:07|9.41
mm5450|en_US|21:41:07|9.41
mm5450|C|21:41:06|21.
mm5450|C|21:41:07| .41
mm5450|en_US|00:41:06|12.
mm5450,digits=4|C|21:41:07|21.41
END
contains "a missing locale is pointed out" "$(at fr_FR 09:41:07 2>&1)" "is not installed"
use 8md06inkm
for zone in UTC Asia/Kolkata America/St_Johns; do
	for format in '%a %A %b %B %c %C %d %D %e %F %g %G %h %H %I %j %k %l %m' '%M %p %P %q %r %R %s %S %T %u %U' \
		'%V %w %W %x %X %y %Y %Z %% %%:z %-d %_m %^a %3e' '%z %H%:z %::z %:::z'; do
		TZ=$zone at C 09:41:07 --format "$format"
		equal "$format, as date has it in $zone" "$(<first)" "$(TZ=$zone date -d '2027-03-01 09:41:07' "+$format")"
	done
done
for format in %N %3N %_:z %::::z %+4Y; do
	refused "$format is refused" "cannot show $format" glowpanel clock --format "T$format"
done
use mm5450
at C 09:41:07 --format $'\ec\e[31m%-H\a'
equal "a format's control codes never reach the terminal" "$(lines | head -n 1) $(tr -cd '\a\033' <history | wc -c)" "  9 0"
refused "nor do those in a message" "not '\x1bc'" glowpanel clock --night $'\ec'
refused "a format that is not UTF-8" "--format is not UTF-8" glowpanel clock --format $'%H\260'
refused "an empty format" "1 to 127 characters" glowpanel clock --format ''
refused "a night without an end" "such as 22:30-7" glowpanel clock --night 22
refused "or at no such time" "such as 22:30-7" glowpanel clock --night 22:60-7

use mn14440a
for minute in 0{0..9}; do
	at C "00:$minute:00"
	picture 0 | box_of
done >boxes
within "the MN14440A's digits are large" "$(sed 's/.*x\([0-9]*\).*/\1/' boxes | sort -n | head -n 1)" 28 40
within "they drift through many places" "$(cut -d + -f 2- boxes | sort -u | wc -l)" 8 10
equal "by a dot a minute at most" "$(awk -F + 'NR > 1 { print ($2 - x) ^ 2 <= 1 && ($3 - y) ^ 2 <= 1 }
	{ x = $2; y = $3 }' boxes | sort -u)" 1
at C 00:00:00.7 --blink
picture 0 >off
at C 00:00:00.2 --blink
equal "blinking changes only the colon's two dots" \
	"$(picture 0 | cmp -l - off | awk '{ print int(($1 - 1) / 145) }' | uniq |
		awk '$1 != last + 1 { runs++ } { last = $1 } END { print runs }')" 2

for format in '%H:%M%n%A %-d %B' '%A %-d %B%n%H:%M'; do
	at C 00:00:00 --format "$format"
	within "in $format the time is large" "$(picture 0 | awk '{ run = /#/ ? run + 1 : 0; print run }' | sort -n | tail -n 1)" \
		22 30
done
at C 00:00:00 --format '2001:db8:1234:5678:9abc:def0:1234:5678'
within "a long line keeps a size that can be read" "$(picture 0 | grep -c '#')" 11 40
glowpanel clock --format 'It is %H:%M:%S, as near as this clock can tell' &
await has_pictures 101
kill $!
wait
within "and scrolls on while it ticks" "$(for n in {1..99}; do picture "$n" | md5sum; done | sort -u | wc -l)" 95 99

has_readings()
{
	(($(lines | grep -cvx ' *T') >= $1))
}

# The readings come after ten seconds, so here time runs fast.
# turns LOCALE COUNT OPTION...: the first readings, with a bar after each.
turns()
{
	: >history
	LC_ALL=$1 LD_PRELOAD=$faketime FAKETIME="@2027-03-01 09:00:00 x50" \
		glowpanel clock --format T "${@:3}" &
	await has_readings "$2"
	kill $!
	wait $!
	lines | grep -vx ' *T' | head -n "$2" | sed 's/^ *//' | tr '\n' '|'
}

echo 48262 >sensor
use 8md06inkm
equal "date and temperature in turn" "$(turns de_DE 2 --date --sensor sensor)" "Mo 1 Mär|48.3°C|"
equal "the month first where that is the custom" "$(turns en_US 1 --date)" "Mar 1|"
equal "Celsius unless asked" "$(turns en_US 1 --sensor sensor)" "48.3°C|"
equal "the locale's unit" "$(turns en_US 1 --sensor sensor --unit locale)$(turns de_DE 1 -S sensor -u locale)" \
	"118.9°F|48.3°C|"
equal "or the one that is chosen" "$(turns de_DE 1 --sensor sensor --unit F)" "118.9°F|"

# address_with COMMANDS: what --ip shows in a network of its own, which they set up
address_with()
{
	export -f await has_readings turns lines
	faketime=$faketime unshare --net --mount bash -c "mount -t sysfs none /sys && $1 && turns C 1 --ip"
}

link() { echo "ip link add $1 type $2 && ip address add $3 dev $1 && ip link set $1 up"; }
use 8md06inkm,digits=16
containers="$(link docker0 bridge 172.17.0.1/16) && ip link add in type veth peer out &&
	ip link set out master docker0 up && ip link set in up"
lan="$(link lan 'veth peer far' 192.168.1.7/24) && ip link set far up"
if unshare --net --mount sh -c "$containers" 2>/dev/null; then
	equal "a container's bridge is passed over" "$(address_with "$containers && $lan")" "192.168.1.7|"
	equal "also if it is all that there is" "$(address_with "$containers")" "no IP|"
	equal "but not if it has the default route" \
		"$(address_with "$containers && $lan && ip route add default via 172.17.0.9")" "172.17.0.1|"
else
	skip "the choice of an address" "this machine cannot make a network with a bridge"
fi
use mm5450
equal "on three digits" "$(turns de_DE 2 --date --sensor sensor)" "1.3.|48°|"
echo -400 >sensor
equal "no minus zero" "$(turns C 1 --sensor sensor)" "0°C|"
echo 21.5 >sensor
contains "a sensor in other units" "$(at C 09:00:00 --sensor sensor 2>&1)" "thousandths of a degree"
contains "a missing sensor" "$(at C 09:00:00 --sensor none 2>&1)" "cannot read none: No such file"

finish
