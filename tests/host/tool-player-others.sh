#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# glowpanel player on previews, with a real mpv on each bus beside MPD, and with a file.

# shellcheck source=tests/host/lib/music.sh
. tests/host/lib/music.sh

song one.flac --set-tag={TITLE=One,ARTIST=Ann}
song two.flac --set-tag={'TITLE=<b>Two</b> %s',ARTIST=Bob}
song three.flac --set-tag=TITLE=Three
song 'No tags.flac'

# start_mpv system|session FILE: it offers MPRIS on what it takes for the session's bus.
start_mpv()
{
	DBUS_SESSION_BUS_ADDRESS=unix:path=$work/$1.bus mpv --no-config --really-quiet --ao=null --no-video \
		--script=/usr/lib/mpv-mpris/mpris.so --loop "--input-ipc-server=$1.mpv" "music/$2" </dev/null 2>&1 &
	await test -S "$1.mpv"
}

# tell system|session COMMAND
tell()
{
	echo "$2" | socat - "UNIX-CONNECT:$1.mpv"
}

start_mpv session one.flac
first=$!
player 8md06inkm
shows "a player on the session bus is shown, with no MPD" 'One - Ann'
tell session 'set pause yes'
shows "its pause has the sign" '⏸One - Ann'
tell session 'set volume 40'
shows "its volume pops up" 'Vol██···'
tell session 'set pause no'
start_mpv system two.flac
shows "one on the system bus that begins later takes over, and its tags are text" '<b>Two</b> %s - Bob'
start_mpd
play three.flac
shows "and then MPD does" Three
tell system 'loadfile "music/No tags.flac"'
tell system 'set volume 10'
sleep 0.5
equal "another player's next song and volume change nothing" "$(lines | grep -A 9 Three)" Three
mpc -q pause
comes "in its pause, the one that began before it returns" says '^No tags'
tell system 'set pause yes'
shows "and then the first" 'One - Ann'
kill -KILL $first
comes "when that is killed, the one that paused last is left" says '^⏸No tags'

rm session.mpv
start_mpv session one.flac
first=$!
shows "a player that comes back is found" 'One - Ann'
kill -STOP $first
player 8md06inkm
mpc -q play
shows "one that does not answer holds up no other" Three
kill -KILL $first
mpc -q stop
kill $system_bus
shows "when a bus goes, so do its players" Bas
start_bus system
rm system.mpv
start_mpv system one.flac
shows "and it is followed again when it returns" 'One - Ann'

tell system 'set pause yes'
tell system 'seek 30 absolute'
player mn14440a
comes "a graphic tube has the progress" has 150 168 34 37 36 115
tell system 'seek 0 absolute'
comes "which follows a seek" has 4 4 34 37 36 115
tell system quit

# holds LINE...: moOde writes its file elsewhere, and renames it.
holds()
{
	printf '%s\n' "$@" >new && mv new song
}

moode=('file=NAS/Tomita/04.flac' 'artist=Isao Tomita' 'album=Snowflakes' 'title=Clair de Lune'
	coverurl=/coverart.php/x track=4 date= composer= 'encoded=FLAC 24/96 kHz, 2ch' 'bitrate=2.9 Mbps'
	'outrate=PCM 24/96 kHz, 2ch' volume=20 mute=0 state=play elapsed=61 duration=300)
play three.flac
player 13st84gink --file song --show-format
complains "it waits for a file that is not there" "cannot read song: No such file"
holds "${moode[@]}"
shows "moOde's file is taken as it is, in MPD's place" 'Clair de Lune - Isao Tomita - FLAC 24/96'
contains "with the state and the progress" "$(tail -n 1 history)" "] circle play ring1 ring2"
holds "${moode[@]}" volume=50
comes "its volume pops up" says '^Volume ██▋··$'

player mm5450 --file song
shows "an LED module has its track" '  4'

player 8md06inkm --file song
while IFS='|' read -r title expected lines; do
	printf '%b' "$lines" >song
	shows "$title" "$expected"
done <<'END'
a station of moOde's|Band - Song - Jazz FM|file=http://a/b\nartist=Radio station\nalbum=Jazz FM\ntitle=Band - Song\nstate=play\n
one that names no song|Jazz FM|file=http://a/b\nartist=Radio station\nalbum=Jazz FM\ntitle=Radio station\nstate=play\n
a song with no artist|⏸04|file=a/04.mp3\nartist=Unknown artist\nalbum=Unknown album\ntitle=04\nstate=pause\n
AirPlay, which has no state|Hurt - Cash|file=AirPlay Active\nartist=Cash\ntitle=Hurt\noutrate=PCM 16/44.1 kHz, 2ch\n
Bluetooth, which has no tags|Bluetooth Active|file=Bluetooth Active\noutrate=PCM 16/44.1 kHz, 2ch\n
a source that is silent steps aside|Bas|file=Spotify Active\noutrate=Not playing\n
a file from Notepad, with spaces and capitals|a=b - Zoë|\xef\xbb\xbfTitle = a=b \r\n\r\n ARTIST=Zo\xc3\xab\r\nState=Playing
a stop steps aside|Bas|title=a\nstate=stop\n
numbers that are nonsense do no harm|Odd|title=Odd\nelapsed=1e99\nduration=-nan\nvolume=-4\ntrack=x\n
an empty file steps aside|Bas|
END
printf 'title=Zo\353\n' >song
complains "Latin-1 is named" "cannot read song: It is not UTF-8"
echo '{"title": "a"}' >song
complains "and so is a file of another kind" "no line such as title="
seq 201 | sed s/^/a=/ >song
complains "one that is too long" "It is over 200 lines"
rm song && mkfifo song
complains "or a FIFO" "Not an ordinary file"
rm song

holds title=Still elapsed=0:41
player mm5450 --file song
shows "with no track, an LED module has the time, which runs on by itself" 0.43
holds title=Still artist= album=Later elapsed=0:41
shows "also past a change that gives the same position" 0.45
equal "without going back" "$(lines | grep -c 0.41)" 1
finish
