# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# For the tests of the player: songs, an MPD, and a system bus and a session bus, all the test's own.

# shellcheck source=tests/host/lib/running.sh
. tests/host/lib/running.sh

# song FILE TAG...: a minute of noise
song()
{
	cp noise.flac "music/$1"
	metaflac "${@:2}" --remove-tag=NONE "music/$1"
}

# start_bus system|session
start_bus()
{
	rm -f "$1.bus"
	dbus-daemon --session --nofork "--address=unix:path=$work/$1.bus" 2>/dev/null &
	await test -S "$1.bus"
}

# player MODULE OPTION...
player()
{
	start "$1" player "${@:2}"
}

export DBUS_SYSTEM_BUS_ADDRESS=unix:path=$work/system.bus DBUS_SESSION_BUS_ADDRESS=unix:path=$work/session.bus
start_bus session
start_bus system
# shellcheck disable=SC2034 # for the tests
system_bus=$!

mkdir music
# At a CD's rate. Once the rest of a song is in its output's queue, MPD can miss a command until that
# has played, and at a telephone's rate the queue holds half a minute.
bytes=$((60 * 44100 * 4))
head -c $bytes /dev/urandom | flac -s -0 --force-raw-format --endian=little --sign=signed --channels=2 --bps=16 \
	--sample-rate=44100 --input-size=$bytes -o noise.flac -
cat >mpd.conf <<END
music_directory "$PWD/music"
db_file "$PWD/database"
bind_to_address "$PWD/socket"
password "secret@read,add,control,admin"
zeroconf_enabled "no"
audio_output {
	type "fifo"
	name "spectrum"
	path "$PWD/fifo"
	format "44100:16:2"
	mixer_type "software"
}
END
export MPD_HOST=secret@$PWD/socket

start_mpd()
{
	mpd --no-daemon mpd.conf 2>/dev/null &
	# shellcheck disable=SC2034 # for the tests
	server=$!
	await mpc -q update --wait 2>/dev/null
}

play()
{
	mpc -q clear && mpc -q add "$1" && mpc -q play
}
