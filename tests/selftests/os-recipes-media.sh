# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# soak: --os --board pi4 --package mpd --package mpc --package cava --package mpv --package mpv-mpris --package shairport-sync --put Documentation/recipes.md --put Documentation/player.md -o mn14440a,brightness=0
#
# The recipes for MPD, cava and mpv, and players on the system bus.
# The player's unit is in its sandbox as shipped.

. lib/recipes.sh

# Two minutes of noise, in 8 bits at 8 kHz
{
	printf 'RIFF\44\246\16\0WAVEfmt \20\0\0\0\1\0\1\0\100\37\0\0\100\37\0\0\1\0\10\0data\0\246\16\0'
	head -c 960000 /dev/urandom
} >/var/lib/mpd/music/Noise.wav
recipe 'The spectrum' >>/etc/mpd.conf

check "the player's unit is enabled" as pi "$(recipe 'The player')"
comes "with no MPD it shows nothing" 0 0
check "MPD starts" systemctl start mpd
mpc -q update --wait && mpc -q add Noise.wav && mpc -q play
comes "it shows the title" 60 400 1 28
comes "and the sign for play" 16 16 33 40 1 5
comes "with no spectrum" 0 0 1 29 97 144

check "the spectrum is switched on" as pi "$(recipe 'The spectrum' 2)"
mpc -q play
comes "and cava's bars appear" 80 1100 1 29 97 144
mpc -q stop
comes "when the music stops, it steps aside" 0 0
lacks "and cava has ended" "$(ps -e -o comm)" cava
equal "the unit was never restarted" "$(systemctl show --value -p NRestarts glowpanel-player)" 0
check "mpc's words" as pi "$(recipe 'What a program prints')"
comes "are shown" 100 2000
systemctl stop glowpanel-player mpd
glowpanel clear

# rtsp METHOD [HEADER [BODY]]: a request of an AirPlay sender's. The body has printf's escapes.
rtsp()
{
	printf '%b' "${3-}" >/tmp/body
	printf '%s rtsp://127.0.0.1/1 RTSP/1.0\r\nCSeq: 1\r\n%s\r\nContent-Length: %d\r\n\r\n' "$1" \
		"${2:-Session: 1}" "$(wc -c </tmp/body)"
	cat /tmp/body
	usleep 300000
}

# The emulated Pi has no sound card. This sender names a song, and sends none of its sound.
echo 'DAEMON_ARGS="-o dummy"' >/etc/default/shairport-sync
echo >/etc/default/glowpanel-player
systemctl reset-failed
systemctl restart shairport-sync glowpanel-player@mn14440a
# It first looks for a network card for ten seconds.
check "shairport-sync offers MPRIS" eventually 15 busctl --quiet status org.mpris.MediaPlayer2.ShairportSync
sleep 1
comes "and with no sender, nothing is shown" 0 0
check "the unit is on the system bus" sh -c "busctl list | grep -q glowpanel-player@"
{
	rtsp ANNOUNCE 'Content-Type: application/sdp' \
		'v=0\r\na=rtpmap:96 AppleLossless\r\na=fmtp:96 352 0 16 40 10 14 2 255 0 0 44100\r\n'
	rtsp SETUP 'Transport: RTP/AVP/UDP;unicast;mode=record;control_port=6101;timing_port=6102'
	rtsp RECORD 'RTP-Info: seq=1;rtptime=1'
	rtsp SET_PARAMETER 'Content-Type: application/x-dmap-tagged' 'mlit\0\0\0\037minm\0\0\0\04Hurtasar\0\0\0\013Johnny Cash'
	exec sleep 30
} | bash -c 'exec cat >/dev/tcp/127.0.0.1/5000' &
comes "the unit for one display shows a song that comes by AirPlay" 100 200 19 30
comes "as playing" 16 16 33 40 1 5
systemctl stop shairport-sync
comes "and steps aside when shairport-sync ends" 0 0
systemctl stop 'glowpanel-player@*'

# A second of film, whose upper half is white
{
	echo 'YUV4MPEG2 W72 H20 F10:1 Ip A1:1 Cmono'
	for _ in $(seq 10); do
		echo FRAME
		head -c 720 /dev/zero | tr '\0' '\377'
		head -c 720 /dev/zero
	done
} >clip.y4m
started=$(glass now)
check "mpv plays" as pi "$(recipe mpv)"
within "at the film's own pace, in ms" $((($(glass now) - started) / 1000000)) 900 5000
comes "its picture" 2700 3100
comes "the right way up" 0 0 24 40
finish
