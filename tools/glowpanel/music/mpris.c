// SPDX-License-Identifier: GPL-2.0-only
/*
 * The players that offer MPRIS on the system bus or the session's, through GDBus. Whenever one
 * signals anything, it is asked for all its properties, since no signal has its position.
 */
#include <gio/gio.h>
#include <math.h>

#include "music/internal.h"

#define NAMES		"org.mpris.MediaPlayer2"
#define OBJECT		"/org/mpris/MediaPlayer2"
#define INTERFACE	NAMES ".Player"
#define DAEMON		"org.freedesktop.DBus"
#define DAEMON_OBJECT	"/org/freedesktop/DBus"
#define RETRY_US	3000000
/* Some players give the largest number that there is as a stream's length. */
#define LONGEST_US	(LONGEST_SONG_S * 1e6)

/* A pointer that is released as its block ends. checkpatch takes the long form for a cast. */
#define auto_variant	g_autoptr(GVariant)

struct bus {
	GBusType type;
	const struct mailbox *mailbox;
	GDBusConnection *connection;
	GHashTable *players;	/* by their unique names */
	char *said;		/* the last warning */
};

/* It is counted by g_rc_box, since an answer may come after it has gone. */
struct player {
	struct bus *bus;
	char *owner;		/* its unique name, or NULL once it has gone */
	char name[32];		/* such as mpv, which stands for a song that has no title */
	bool asked, stale;	/* an answer is awaited; and it has signalled since */
	struct song song;
};

/* Players differ in the types that they use. What is no number, or below 0, is -1. */
static double get_number(GVariant *dictionary, const char *key)
{
	g_autofree char *digits = NULL;
	auto_variant value = g_variant_lookup_value(dictionary, key, NULL);
	double number;

	digits = value ? g_variant_print(value, false) : NULL;
	number = digits && g_ascii_isdigit(*digits) ? g_ascii_strtod(digits, NULL) : -1;
	return number < LONGEST_US ? number : -1;
}

/* A string, or a list of them with commas between; or NULL. It is to be freed. */
static char *get_words(GVariant *dictionary, const char *key)
{
	g_autofree const char **list = NULL;
	char *string = NULL;

	if (g_variant_lookup(dictionary, key, "^a&s", &list))
		return g_strjoinv(", ", (char **)list);
	g_variant_lookup(dictionary, key, "s", &string);
	return string;
}

static void take_metadata(struct song *song, GVariant *metadata, const char *name)
{
	g_autofree char *title = get_words(metadata, "xesam:title");
	g_autofree char *artist = get_words(metadata, "xesam:artist");
	g_autofree char *album_artist = get_words(metadata, "xesam:albumArtist");
	g_autofree char *album = get_words(metadata, "xesam:album");
	g_autofree char *composer = get_words(metadata, "xesam:composer");
	g_autofree char *genre = get_words(metadata, "xesam:genre");
	g_autofree char *url = get_words(metadata, "xesam:url");
	g_autofree char *uri = url ? g_uri_unescape_string(url, NULL) : NULL;

	song_name(song, &(struct tags){
		.title = title, .artist = artist && *artist ? artist : album_artist, .album = album,
		.composer = composer, .genre = genre, .uri = uri ?: "",
	});
	if (!*song->title)
		plain_line(song->title, name);
	song_set_format(song, uri ?: "", 0, 0);
	song->track = CLAMP(get_number(metadata, "xesam:trackNumber"), 0, INT_MAX);
	song->length_ms = MAX(get_number(metadata, "mpris:length") / 1000, 0);
	/* Spotify gives each song a web address, but a station has no length. */
	song->stream &= !song->length_ms;
}

static void take_properties(struct player *player, GVariant *properties)
{
	auto_variant metadata = g_variant_lookup_value(properties, "Metadata",
						       G_VARIANT_TYPE_VARDICT);
	g_autofree char *status = get_words(properties, "PlaybackStatus");
	g_autofree char *loop = get_words(properties, "LoopStatus");
	struct song *song = &player->song, before = *song;
	double volume = get_number(properties, "Volume");

	song->state = !g_strcmp0(status, "Playing") ? PLAYING :
		      !g_strcmp0(status, "Paused") ? PAUSED : STOPPED;
	/* shairport-sync goes through volumes that nobody has chosen as a sender connects. */
	song->volume = volume < 0 || song->state == STOPPED ? -1 :
		       lround(MIN(100 * volume, LOUDEST_PERCENT));
	song->repeat = !g_strcmp0(loop, "Track") || !g_strcmp0(loop, "Playlist");
	/* With no metadata, none of these keys is found. */
	take_metadata(song, metadata ?: properties, player->name);
	song_follow(song, &before, MAX(get_number(properties, "Position") / 1000, 0));
	mailbox_post(player->bus->mailbox, song, sizeof(*song));
}

static void ask(struct player *player);

static void hear_answer(GObject *source, GAsyncResult *result, void *data)
{
	auto_variant answer = g_dbus_connection_call_finish((void *)source, result, NULL);
	auto_variant properties = answer ? g_variant_get_child_value(answer, 0) : NULL;
	struct player *player = data;

	player->asked = false;
	if (player->owner && properties)
		take_properties(player, properties);
	if (player->owner && player->stale)
		ask(player);
	g_rc_box_release(player);
}

static void ask(struct player *player)
{
	player->stale = player->asked;
	if (player->asked)
		return;
	player->asked = true;
	g_dbus_connection_call(player->bus->connection, player->owner, OBJECT, DAEMON ".Properties",
			       "GetAll", g_variant_new("(s)", INTERFACE), G_VARIANT_TYPE("(a{sv})"),
			       G_DBUS_CALL_FLAGS_NO_AUTO_START, -1, NULL, hear_answer,
			       g_rc_box_acquire(player));
}

/* @name is its well-known one, such as org.mpris.MediaPlayer2.mpv.instance42. */
static void add_player(struct bus *bus, const char *name, const char *owner)
{
	struct player *player;

	if (!g_str_has_prefix(name, NAMES ".") || g_hash_table_contains(bus->players, owner))
		return;
	name += strlen(NAMES ".");
	player = g_rc_box_new0(struct player);
	player->bus = bus;
	player->owner = g_strdup(owner);
	g_snprintf(player->name, sizeof(player->name), "%.*s", (int)strcspn(name, "."), name);
	g_snprintf(player->song.player, sizeof(player->song.player), "%d %s", bus->type, owner);
	g_hash_table_insert(bus->players, player->owner, player);
	ask(player);
}

static void drop_player(void *data)
{
	struct player *player = data;

	player->song.state = STOPPED;
	player->song.volume = -1;
	mailbox_post(player->bus->mailbox, &player->song, sizeof(player->song));
	g_clear_pointer(&player->owner, g_free);
	g_rc_box_release(player);
}

static void hear_signal(GDBusConnection *connection, const char *sender, const char *object,
			const char *interface, const char *signal, GVariant *values, void *data)
{
	struct bus *bus = data;
	struct player *player = g_hash_table_lookup(bus->players, sender);
	const char *name, *old_owner, *new_owner;

	(void)connection;
	(void)object;
	(void)interface;
	if (!strcmp(sender, DAEMON) && g_variant_is_of_type(values, G_VARIANT_TYPE("(sss)"))) {
		g_variant_get(values, "(&s&s&s)", &name, &old_owner, &new_owner);
		g_hash_table_remove(bus->players, old_owner);
		if (*new_owner)
			add_player(bus, name, new_owner);
	} else if (player) {
		if (!strcmp(signal, "Seeked"))
			player->song.said_ms = -1;
		ask(player);
	}
}

/* Returns NULL if it fails. */
static GVariant *ask_daemon(struct bus *bus, const char *method, GVariant *values, const char *type)
{
	return g_dbus_connection_call_sync(bus->connection, DAEMON, DAEMON_OBJECT, DAEMON, method,
					   values, G_VARIANT_TYPE(type), 0, -1, NULL, NULL);
}

static void find_players(struct bus *bus)
{
	auto_variant list = ask_daemon(bus, "ListNames", NULL, "(as)");
	g_autofree const char **names = NULL;

	if (list)
		g_variant_get(list, "(^a&s)", &names);
	for (const char **name = names; name && *name; name++) {
		auto_variant answer = NULL;
		const char *owner;

		if (g_str_has_prefix(*name, NAMES "."))
			answer = ask_daemon(bus, "GetNameOwner", g_variant_new("(s)", *name),
					    "(s)");
		if (answer) {
			g_variant_get(answer, "(&s)", &owner);
			add_player(bus, *name, owner);
		}
	}
}

static void listen_until_closed(struct bus *bus, GMainContext *context)
{
	g_dbus_connection_signal_subscribe(bus->connection, DAEMON, DAEMON, "NameOwnerChanged",
					   NULL, NAMES, G_DBUS_SIGNAL_FLAGS_MATCH_ARG0_NAMESPACE,
					   hear_signal, bus, NULL);
	g_dbus_connection_signal_subscribe(bus->connection, NULL, NULL, NULL, OBJECT, NULL, 0,
					   hear_signal, bus, NULL);
	find_players(bus);
	while (!g_dbus_connection_is_closed(bus->connection))
		g_main_context_iteration(context, true);
	g_hash_table_remove_all(bus->players);
}

/* A service has no session bus, and a small system no bus at all. Only a refusal is news. */
static void follow_once(struct bus *bus, const char *address, GMainContext *context)
{
	g_autoptr(GError) error = NULL;
	const int flags = G_DBUS_CONNECTION_FLAGS_AUTHENTICATION_CLIENT |
			  G_DBUS_CONNECTION_FLAGS_MESSAGE_BUS_CONNECTION;

	bus->connection = g_dbus_connection_new_for_address_sync(address, flags, NULL, NULL,
								 &error);
	if (bus->connection)
		listen_until_closed(bus, context);
	else if (!g_error_matches(error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND) &&
		 !g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CONNECTION_REFUSED))
		warn_if_new(&bus->said, "cannot follow the players on the bus %s: %s", address,
			    error->message);
	g_clear_object(&bus->connection);
}

static void *follow(void *data)
{
	struct bus *bus = data;
	const char *address = g_dbus_address_get_for_bus_sync(bus->type, NULL, NULL);
	GMainContext *context = g_main_context_new();

	g_main_context_push_thread_default(context);
	for (; address; g_usleep(RETRY_US))
		follow_once(bus, address, context);
	return NULL;
}

void follow_buses(const struct mailbox *mailbox)
{
	for (GBusType type = G_BUS_TYPE_SYSTEM; type <= G_BUS_TYPE_SESSION; type++) {
		struct bus *bus = allocate(1, sizeof(*bus));

		bus->type = type;
		bus->mailbox = mailbox;
		bus->players = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, drop_player);
		start_thread(follow, bus);
	}
}
