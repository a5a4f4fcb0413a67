#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# glowpanel player on previews, against a real MPD and cava of the test's own.

# shellcheck source=tests/host/lib/music.sh
. tests/host/lib/music.sh

song tagged.flac --set-tag={TITLE=Teardrop,ARTIST=Massive\ Attack,ARTIST=Liz,TRACKNUMBER=3/11,ALBUM=Mezzanine}
song 'No tags, v1.2.flac'
song markup.flac --set-tag=$'TITLE=<b>R&B</b> \e[1m%s\tПривет'
song long.flac "--set-tag=TITLE=$(printf 'la %.0s' {1..900})" "--set-tag=ARTIST=$(printf '上%.0s' {1..900})"
song 'Over 4 KB.flac' "--set-tag=TITLE=$(printf '上%.0s' {1..1500})"
song work.flac --set-tag={'TITLE=II. Andante','WORK=Piano Concerto No. 21',COMPOSER=Mozart,'ARTIST=Mitsuko Uchida'}
song whole.flac --set-tag={'TITLE=Requiem: Lacrimosa',WORK=Requiem,COMPOSER=Mozart,'ARTIST=Mozart Choir'}
song pop.flac --set-tag={TITLE=Hurt,'COMPOSER=Trent Reznor','ARTIST=Johnny Cash'}
song kanji.flac --set-tag={TITLE=Idol,ARTIST=田田}

player 8md06inkm
comes "it waits for a server that is not there" grep -sq "waiting for MPD" errors
start_mpd
play tagged.flac
comes "and then shows the title and the artists" says '^Teardrop - Massive Attack, Liz$'
mpc -q pause
comes "a pause has its sign" says '^⏸Teardrop'
mpc -q volume 40
comes "a change of volume pops up" says '^Vol██···$'
comes "and goes again" says '^⏸Teardrop'
play 'No tags, v1.2.flac'
comes "with no tags, the file's name" says '^No tags, v1\.2$'
play markup.flac
comes "tags are text" says '^<b>R&B</b> +\[1m%s Привет$'
play long.flac
comes "a title that is too long is cut" says '^(la ){341}l$'
play 'Over 4 KB.flac'
comes "with a tag that libmpdclient refuses, the file's name" says '^Over 4 KB$'

play work.flac
shows "a movement has its work and its composer" 'Piano Concerto No. 21: II. Andante - Mozart - Mitsuko Uchida'
play whole.flac
shows "but neither of them twice" 'Requiem: Lacrimosa - Mozart Choir'
play pop.flac
shows "and a song has no composer" 'Hurt - Johnny Cash'

{ printf 'HTTP/1.0 200 OK\r\nContent-Type: audio/flac\r\nicy-name: Radio Swiss Jazz\r\n\r\n' && cat noise.flac; } >radio
socat -d -d -t 60 TCP-LISTEN:0,bind=127.0.0.1,fork 'OPEN:radio!!OPEN:/dev/null' 2>socat.log &
radio=$!
await grep -sq listening socat.log
port=$(grep -om 1 '[0-9]*$' socat.log)
no_proxy=127.0.0.1 play "http://127.0.0.1:$port/live"
comes "a radio stream has its station's name" says '^Radio Swiss Jazz$'

# on_air TITLE: the station sends that, in Icecast's way, after the first 8 KB of its sound.
on_air()
{
	local field="StreamTitle='$1';" LC_ALL=C

	mpc -q stop
	await is_shown Bas
	rm radio
	{
		printf 'HTTP/1.0 200 OK\r\nContent-Type: audio/flac\r\nicy-name: Test FM\r\nicy-metaint: 8192\r\n\r\n'
		perl -e 'my $field = shift; my $blocks = int(length($field) / 16) + 1;
			print $_, chr($blocks), pack("a" . 16 * $blocks, $field) while read(STDIN, $_, 8192) == 8192' \
			"$field" <noise.flac
	} >radio
	play "http://127.0.0.1:$port/live"
	await has_title
}

has_title()
{
	[[ $(mpc -f '[%title%]' current) ]]
}

while IFS='|' read -r title expected; do
	on_air "$title"
	shows "a station's title of: $title" "$expected"
done <<'END'
Some Band - text="Some Song" song_spot="M" MediaBaseId="1"|Some Band - Some Song - Test FM
title="Say "Hi"",artist="Some Band",url="song_spot="F" MediaBaseId="0""|Some Band - Say "Hi" - Test FM
 - text="" song_spot="T"|Test FM
Tom &amp; Ann - Jesie&#324;|Tom & Ann - Jesień - Test FM
Beyonc&eacute; &amp;amp; Co&#x27;s &#147;R&B&#148; &lt;3 &nope; &#27;[1m|Beyoncé & Co's “R&B” <3 &nope; - Test FM
 - |Test FM
test fm|Test FM
Test FM - Jay-Z - |Jay-Z - Test FM
END
mpc -q stop
comes "when nothing plays it steps aside" says '^Bas$'
await is_waiting --lightweight -P $$ -x glowpanel
before=$(grep ^voluntary "/proc/$job"/task/*/status)
sleep 1
equal "and does not wake in the next second" "$(grep ^voluntary "/proc/$job"/task/*/status)" "$before"

kill "$radio" && wait "$radio"
play "http://127.0.0.1:$port/live" 2>/dev/null
comes "a stream that cannot be opened gives MPD's error" says '^Failed to decode'
mpc -q volume 30
shows "which gives way to what comes next" 'Vol█▋···'
shows "and is over" Bas
mpc -q play 2>/dev/null
comes "until the stream fails again" says '^Failed to decode'
play tagged.flac
comes "it returns with the music" says ^Teardrop
kill $server && wait $server
comes "it steps aside when the server goes" says '^Bas$'
start_mpd
play tagged.flac
comes "and reconnects" says ^Teardrop
MPD_HOST=wrong@$PWD/socket refused "a wrong password" "incorrect password" glowpanel player
MPD_HOST=$PWD/socket refused "or none" "MPD_HOST=PASSWORD@HOST" glowpanel player
refused "--spectrum without cava" "apt install cava" env PATH=/none "$BUILD/glowpanel" player --spectrum

last_line()
{
	[[ $(tail -n 1 history) == *"] $1" ]]
}

is_dark()
{
	[[ $(tail -n 1 history) == '[            ]' ]]
}

player 13st84gink
mpc -q seek 0:31
comes "the 13-ST's icons have the state and the progress" last_line "circle play ring1 ring2 ring3 ring4 ring5"
mpc -q pause
comes "and a pause" last_line "circle ring1 ring2 ring3 ring4 ring5"
glowpanel icon repeat
mpc -q repeat on
glowpanel clear 2>/dev/null
comes "they stay, or return, when clear runs beneath it" last_line "circle ring1 ring2 ring3 ring4 ring5 repeat"
mpc -q repeat off
glowpanel test --wait 0 >/dev/null
mpc -q stop
comes "and all go with the song, even after a test" is_dark
mpc -q play && mpc -q pause && mpc -q seek 0:31
player 8md06inkm --pause 0.5
comes "a pause is shown" grep -q '^\[⏸Tear' history
shows "and then steps aside" Bas
mpc -q play
comes "until the music goes on" says ^Teardrop
mpc -q pause
player 8md06inkm --show-format
shows "--show-format adds the format" '⏸Teardrop - Massive Attack, Liz - FLAC 16/44.1'
player mm5450
comes "an LED module has the track" says '^  3$'
mpc -q play
comes "and then the time" says '^0\.[34].$'
player 8md06inkm --spectrum --audio "$PWD/fifo"
play 'No tags, v1.2.flac'
comes "a line becomes a spectrum once the title has been seen" says '^[ ▁▂▃▄▆▇█]*[▁▂▃▄▆▇█]$'
mkdir deaf
printf '%s\n' '#!/bin/sh' 'rm deaf/cava; head -c 400 /dev/zero; exec sleep 60' >deaf/cava
chmod +x deaf/cava
PATH=$PWD/deaf:$PATH player 8md06inkm --spectrum --audio "$PWD/fifo"
comes "a cava that starts deaf is started again" says '^[ ▁▂▃▄▆▇█]*[▁▂▃▄▆▇█]$'

play tagged.flac && mpc -q pause && mpc -q seek 0:30
player mn14440a
comes "the MN14440A has the title" has 100 600 0 17 0 143
comes "the artist" has 100 600 19 29 0 143
comes "the sign for a pause" has 20 20 31 39 0 5
comes "and a progress bar that is half full, on all four of its inner rows" has 150 168 34 37 36 115
player mn14440a --show-format
comes "with --show-format, the bar is short" has 60 72 34 37 36 67
comes "and the format has the rest of its row" has 110 170 31 39 72 143
player mn12832l
comes "the MN12832L has its progress bar half full, on its last rows" has 112 136 26 29 36 100
player mn12864k
comes "and so has the MN12864K" has 112 136 58 61 36 100
comes "which has room for the album" has 60 400 38 52 0 127
play kanji.flac && mpc -q pause
player mn14440a
comes "an artist in Unifont follows the title, where there is room" has 100 300 4 22 40 100
player mn14440a --spectrum --audio "$PWD/fifo"
mpc -q play
comes "and a spectrum beside them" has 500 1100 0 27 96 143
kill $job
wait $job
equal "cava ends with it, and the base returns" "$(pgrep -cf '^cava -p /proc/self') $(box)" "0 dark"

# faulty SCRIPT: a server that greets, and then runs that. Each call adds a line to "calls".
faulty()
{
	rm -f faulty calls
	printf '%s\n' 'echo >>calls' 'echo OK MPD 0.24.0' "$1" >faulty.sh
	socat UNIX-LISTEN:faulty,fork 'EXEC:sh faulty.sh' 2>/dev/null &
	await test -S faulty
	job=
	MPD_HOST=${2-}$PWD/faulty player 8md06inkm
}

while IFS='|' read -r what password script; do
	faulty "$script" "$password"
	comes "it gives up on $what that never ends" grep -sq 'its reply does not end' errors
	kill $job
	wait $job
	equal "and can be stopped" $? 143
done <<'END'
a status||yes 'volume: 1'
a song||echo OK; echo 'file: a'; yes 'Artist: a'
an answer to its password|secret@|yes 'a: b'
END
faulty 'read -r _; echo OK; read -r _; echo OK; read -r _'
sleep 3
equal "a server that drops each call is mentioned once" "$(wc -l <errors)" 1
within "and called after pauses that grow" "$(wc -l <calls)" 2 5
finish
