# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# soak: --os --board pi4 --package mpd --package mpc --package cava --package mpv --put Documentation/recipes.md -o mn14440a,brightness=0
#
# The recipes for MPD, cava and mpv, with the player's unit in its sandbox as shipped.

. lib/recipes.sh

# Two minutes of noise, in 8 bits at 8 kHz
{
	printf 'RIFF\44\246\16\0WAVEfmt \20\0\0\0\1\0\1\0\100\37\0\0\100\37\0\0\1\0\10\0data\0\246\16\0'
	head -c 960000 /dev/urandom
} >/var/lib/mpd/music/Noise.wav
recipe Music 2 >>/etc/mpd.conf

check "the player's unit is enabled" as pi "$(recipe Music 1)"
comes "with no MPD it shows nothing" 0 0
check "MPD starts" systemctl start mpd
mpc -q update --wait && mpc -q add Noise.wav && mpc -q play
comes "it shows the title" 60 400 1 28
comes "and the sign for play" 16 16 33 40 1 5
comes "with no spectrum" 0 0 1 29 97 144

check "the spectrum is switched on" as pi "$(recipe Music 3)"
mpc -q play
comes "and cava's bars appear" 80 1100 1 29 97 144
mpc -q stop
comes "when the music stops, it steps aside" 0 0
lacks "and cava has ended" "$(ps -e -o comm)" cava
equal "the unit was never restarted" "$(systemctl show --value -p NRestarts glowpanel-player)" 0
check "mpc's words" as pi "$(recipe Music 4)"
comes "are shown" 100 2000
systemctl stop glowpanel-player mpd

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
