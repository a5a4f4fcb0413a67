#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# glowpanel mqtt on previews, against a real mosquitto of the test's own, with a password and TLS.

# shellcheck source=tests/host/lib/running.sh
. tests/host/lib/running.sh

# certify NAME: a certificate for localhost that is its own authority
certify()
{
	openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=localhost \
		-addext subjectAltName=DNS:localhost -keyout "$1.key" -out "$1.crt" 2>/dev/null
}

certify broker
certify stranger
mosquitto_passwd -c -b users pi 'sé cret$#'
(umask 077 && printf '\357\273\277sé cret$#\r\n' >password && echo wrong >wrong)
port=$(perl -MIO::Socket::INET -e 'print IO::Socket::INET->new(LocalAddr => "127.0.0.1", Listen => 1)->sockport')
cat >broker.conf <<END
user $(id -un)
per_listener_settings true
max_queued_messages 0
listener $port 127.0.0.1
password_file users
certfile broker.crt
keyfile broker.key
listener 0 $PWD/socket
allow_anonymous true
END
login=(mqtt --host localhost --port "$port" --topic T --user pi)
secure=("${login[@]}" --password-file password --ca-file broker.crt)

start_broker()
{
	PATH=$PATH:/usr/sbin mosquitto -c broker.conf 2>/dev/null &
	broker=$!
	await mosquitto_pub --unix socket -t up -n 2>/dev/null
}

# send TOPIC MESSAGE [OPTION]...
send()
{
	mosquitto_pub --unix socket -q 1 -t "$1" -m "$2" "${@:3}"
}

# kept TOPIC: what the broker has retained
kept()
{
	mosquitto_sub --unix socket -t "$1" -C 1 -W 1 2>/dev/null
}

is_kept()
{
	[[ $(kept "$1") == "$2" ]]
}

# client MODULE: in place of the last
client()
{
	kill "$job" && wait "$job"
	job=
	await is_kept T/availability offline
	start "$1" "${secure[@]}"
	await is_kept T/availability online
}

# entity COMPONENT FILTER: of its discovery message, with ~ replaced as Home Assistant does
entity()
{
	kept "homeassistant/$1/+/config" | jq -r '.["~"] as $base | walk(strings |= sub("^~"; $base)) | '"$2" | xargs
}

hears_us()
{
	send ready 1 && grep -sq ready again
}

# popped COUNT: what the last so many pop-ups and the base said
popped()
{
	lines | tail -n "$1" | xargs
}

start 8md06inkm "${secure[@]}"
complains "it waits for its broker" "waiting for localhost, port $port: Connection refused"
start_broker
comes "and logs in by TLS, with a password that Notepad saved" is_kept T/availability online
lacks "which is not on its command line" "$(tr '\0' ' ' <"/proc/$job/cmdline")" cret
refused "a wrong password" "not authorised" glowpanel "${login[@]}" --password-file wrong --ca-file broker.crt
cp wrong open && chmod 644 open
refused "a password that anyone can read" "chmod 600" glowpanel "${login[@]}" --password-file open
refused "a password with no user" "needs --user" glowpanel mqtt --password-file password
refused "a URL" "--host takes a name" glowpanel mqtt --host mqtt://localhost:1
refused "a topic with a wildcard" "no + or #" glowpanel mqtt --topic 'a/#'
refused "an authority that is not there" "cannot read none: No such" glowpanel "${login[@]}" --ca-file none
while IFS='|' read -r title cause options; do
	: >refusal
	# shellcheck disable=SC2086 # several words
	glowpanel "${login[@]}" --topic other --password-file password $options 2>refusal &
	comes "it does not trust $title" grep -qi "waiting for.*$cause" refusal
	kill $! && wait $!
done <<'END'
a certificate from another authority|certificate verify failed|--ca-file stranger.crt
one that the system does not know|certificate verify failed|--tls
one for another name|host name verification failed|--ca-file broker.crt --host 127.0.0.1
END
equal "and has logged in to none of them" "$(kept other/availability || echo nothing)" nothing

equal "Home Assistant gets a notify entity" "$(entity notify .command_topic,.availability_topic)" \
	"T/notify T/availability"
equal "a text" "$(entity text .command_topic,.state_topic,.retain)" "T/text T/text/state true"
equal "a light" "$(entity light .command_topic,.state_topic,.brightness_command_topic,.brightness_state_topic,.brightness_scale)" \
	"T/light T/light/state T/brightness T/brightness/state 100"
equal "and whether it is online" "$(entity binary_sensor .state_topic,.payload_on,.availability_topic)" \
	"T/availability online null"
configs=$(mosquitto_sub --unix socket -t 'homeassistant/#' -C 4 -W 5)
equal "each has an ID of its own, on one device" \
	"$(jq -s '[(map(.unique_id), map(.device.identifiers)) | unique | length] | join(" ")' <<<"$configs")" '"4 1"'
mosquitto_sub --unix socket -t 'homeassistant/+/+/config' -t T/light/state -t ready -R -F %t >again &
await hears_us
send homeassistant/status online
await grep -q T/light/state again
equal "all that is sent again when Home Assistant starts" "$(grep -c config again)" 4
kill $!
send T/availability offline -r
comes "a will that comes late is put right" is_kept T/availability online

send T/brightness 80
comes "the light takes a brightness" is_kept T/brightness/state 80
send T/light OFF
comes "and goes off" is_kept T/light/state OFF
contains "on the display too" "$(tail -n 1 history)" "(brightness 0 of"
send T/light ON
await is_kept T/light/state ON
equal "on returns to its level" "$(kept T/brightness/state)" 80
glowpanel brightness 30
comes "what another command sets is published" is_kept T/brightness/state 30
send T/brightness 101
complains "a level that there is not is refused" "T/brightness takes 0 to 100"

send T/notify $'Two\r\nlines'
shows "a message of two lines is one pop-up" 'Two lines'
send T/notify '{"text": "Second", "seconds": 0.2}'
send T/notify '{"text": 21.5, "seconds": "0.2s", "more": 1}'
send T/notify '{"text": "SMOKE!", "urgent": true, "seconds": 0.2}'
shows "and they all end" Bas
equal "an urgent one interrupts, and the others keep their order" \
	"$(lines | grep -A 99 SMOKE | grep -E '^(SMOKE|Two|Second|21|Bas)' | uniq | xargs)" "SMOKE! Two line Second 21.5 Bas"
while IFS='|' read -r title expected payload; do
	send T/text "$(printf '%b' "$payload")"
	shows "$title" "$expected"
done <<'END'
markup and paths are text|<b>%s</b> $(id) file:/etc/passwd|<b>%s</b> $(id) file:/etc/passwd
escape codes are dropped|red|\e[31mred\e[2J
in JSON too|xy|\xef\xbb\xbf {"text": "x\\u001b[2Jy"}
a list is text|[1, 2]|[1, 2]
an icon has a name|🔔Hi|{"text": "Hi", "icon": "mdi:Bell"}
or is a character|☂Wet|{"text": "Wet", "icon": "☂️"}
an icon's path is not opened|Path|{"text": "Path", "icon": "/etc/passwd"}
END
while IFS='|' read -r cause payload; do
	send T/notify "$(printf '%b' "$payload")"
	complains "it refuses, and says: $cause" "$cause"
done <<END
It is bad JSON|{"text": "a"
Its JSON has no "text"|{"message": "a"}
Its "seconds" is not a time|{"text": "a", "seconds": -1}
Its "urgent" is neither|{"text": "a", "urgent": "very"}
It is not UTF-8|Zo\\xeb
It is over 1024 characters|$(printf 'a%.0s' {1..1025})
It is over 8192 bytes|$(printf ' %.0s' {1..8192})a
END
send T/light $'a\nforged'
send T/page/a '{"text": "", "icon": "b\nforged"}'
complains "what it quotes stays on one line of its log" "no icon 'b forged'"
lacks "always" "$(<errors)" ^forged
send "T/page/$(printf 'a%.0s' {1..300})" a
complains "or a topic that is too long" "Its topic is over 256 bytes"
equal "and none of those is shown" "$(message)" Path

send T/text Stays -r
comes "the text is published as its state" is_kept T/text/state Stays
mkfifo live
glowpanel text --follow <>live &
echo Live >live
await is_shown Live
send T/notify '{"text": "Pop", "seconds": 0.2}'
await grep -q Pop history
shows "after a pop-up, it stays beneath what covered it" Live
kill $!
send T/notify Old -r
await is_shown Old
client 8md06inkm
shows "it is back after a restart" Stays
lacks "but a retained notice is not" "$(lines)" Old
send T/notify '' -r
send T/text '' -r
shows "an empty text steps aside" Bas
kill $broker && wait $broker
start_broker
comes "it reconnects" is_kept T/availability online
contains "and announces itself to a broker that has forgotten" "$(entity notify .command_topic)" T/notify

: >history
send T/notify '{"text": "abcdefghij", "icon": "bell"}'
await grep -q j history
equal "an icon stays put while its text scrolls" "$(popped 4)" "🔔abcdefg 🔔bcdefgh 🔔cdefghi 🔔defghij"
client 8md06inkm
{ echo '{"text": "First", "seconds": 60}' && seq 30; } | mosquitto_pub --unix socket -q 1 -t T/notify -l
complains "the queue has a limit" "20 pop-ups are waiting"
send T/notify '{"text": "Urgent", "urgent": true}'
shows "which does not keep an urgent one out" Urgent
equal "and is mentioned once" "$(wc -l <errors)" 1

client 8md06inkm
send T/page/a '{"text": "Brief", "seconds": 0.5}'
shows "a page is shown" Brief
shows "until it expires" Bas
send T/page/a One
await is_shown One
send T/page/a Changed
shows "it can be changed" Changed
send T/page/a ''
shows "and emptied" Bas
for i in {0..10}; do
	send "T/page/$i" "P$i"
done
complains "the pages have a limit" "T/page/10 is refused. There are 10 pages"
if [[ ${SOAK-} ]]; then
	client 8md06inkm
	glowpanel clock --format Clock &
	await says Clock
	send T/page/a A
	send T/page/b B
	shows "a page covers the clock" A
	shows "and then the next does" B
	comes "the clock has its turn" says Clock
	shows "and the pages come round again" A
	kill $! && wait $!
	await is_shown B && await is_shown A
	equal "with no clock, they follow one another" "$(popped 3)" "A B A"
fi

client mn14440a
send T/notify "{\"text\": \"$(printf 'Somebody is at the door. %.0s' {1..6})\", \"icon\": \"bell\"}"
await has_pictures 30
check "on a graphic tube the text moves" test "$(picture 5)" != "$(picture 25)"
equal "beside an icon that does not" "$(picture 5 | cut -c 1-19 | box_of) $(picture 25 | cut -c 1-19 | box_of)" \
	"15x21+0+9 15x21+0+9"
client mm5450
equal "an LED module has no dimmer to offer" "$(entity light .brightness_command_topic)" null
send T/notify '{"text": 21.5, "icon": "thermometer"}'
shows "and no room for an icon" 21.5

# flood COUNT: of each kind of message in turn, and then the memory in KiB
flood()
{
	local topic

	for topic in notify text page/a page/b; do
		seq $(($1 / 4)) | sed -e '1~3 s/.*/{"text": "Hall &", "icon": "bell", "urgent": true}/' -e '3~9 s/^/{/' |
			mosquitto_pub --unix socket -t T/$topic -l
	done
	send T/text "After $1"
	SECONDS=0
	until is_kept T/text/state "After $1" || ((SECONDS > 120)); do sleep 0.2; done
	is_kept T/text/state "After $1" && awk '/^RssAnon/ { print $2 }' "/proc/$job/status"
}

if [[ ${SOAK-} ]]; then
	client mn14440a
	before=$(flood 10000)
	within "its memory stays level over 100,000 messages, in KiB" $(($(flood 100000) - before)) -512 512
fi
kill -KILL "$job"
comes "when it is killed, it is offline" is_kept T/availability offline
finish
