// SPDX-License-Identifier: GPL-2.0-only
/*
 * What a tag was meant to say. Stations and podcasts send them escaped for a web page, wrapped in
 * their playout system's fields, or filled with a placeholder.
 */
#include "music/internal.h"

#define ENTITY		"&(#[0-9]{1,7}|#[xX][0-9a-fA-F]{1,6}|[a-zA-Z]{2,7}[0-9]{0,2});"
/* Some text has been through two programs that each escaped it. */
#define ESCAPINGS	2
/* A field's value may itself have quotes, so it ends only before the next field. */
#define FIELD(name)	"(?:^|[ ,])" name "=\"(.*?)(?:\"(?=[ ,]+\\w+=|$)|$)"

/* HTML's names for signs, and for the letters that are not a plain one with an accent */
static const char * const entities[] = {
	"amp=&", "lt=<", "gt=>", "quot=\"", "apos='", "nbsp=\u00a0", "shy=\u00ad", "lsquo=‘",
	"rsquo=’", "sbquo=‚", "ldquo=“", "rdquo=”", "bdquo=„", "laquo=«", "raquo=»",
	"lsaquo=‹", "rsaquo=›", "ndash=–", "mdash=—", "hellip=…", "bull=•", "middot=·",
	"prime=′", "acute=´", "iexcl=¡", "iquest=¿", "cent=¢", "pound=£", "yen=¥",
	"euro=€", "sect=§", "para=¶", "copy=©", "reg=®", "trade=™", "deg=°", "plusmn=±",
	"times=×", "divide=÷", "micro=µ", "ordf=ª", "ordm=º", "sup1=¹", "sup2=²", "sup3=³",
	"frac14=¼", "frac12=½", "frac34=¾", "dagger=†", "hearts=♥", "szlig=ß", "aelig=æ",
	"AElig=Æ", "oelig=œ", "OElig=Œ", "oslash=ø", "Oslash=Ø", "eth=ð", "ETH=Ð",
	"thorn=þ", "THORN=Þ", "lstrok=ł", "Lstrok=Ł", NULL
};

/* What follows the letter in a name such as "eacute" */
static const char * const accents[] = {
	"grave=\u0300", "acute=\u0301", "circ=\u0302", "tilde=\u0303", "macr=\u0304",
	"breve=\u0306", "dot=\u0307", "uml=\u0308", "ring=\u030a", "dblac=\u030b", "caron=\u030c",
	"cedil=\u0327", "ogon=\u0328", NULL
};

/* The tables have the form of an environment. */
static gunichar look_up(const char * const *table, const char *name)
{
	return g_utf8_get_char(g_environ_getenv((char **)table, name) ?: "");
}

/* For what stands between the & and the semicolon; or 0 */
static gunichar entity_char(const char *name)
{
	gunichar c = look_up(entities, name);

	if (*name != '#')
		return c || g_unichar_compose(*name, look_up(accents, name + 1), &c) ? c : 0;
	c = isdigit(name[1]) ? strtoul(name + 1, NULL, 10) : strtoul(name + 2, NULL, 16);
	/* HTML takes these numbers for Windows-1252's bytes. */
	if (c >= 0x80 && c < 0xa0)
		return text_from_legacy(c, ' ');
	return g_unichar_validate(c) ? c : 0;
}

static gboolean replace_entity(const GMatchInfo *match, GString *result, void *unused)
{
	g_autofree char *name = g_match_info_fetch(match, 1);

	(void)unused;
	if (entity_char(name))
		g_string_append_unichar(result, entity_char(name));
	else
		g_string_append_printf(result, "&%s;", name);
	return false;
}

/* Plain text with its entities replaced. NULL gives an empty string. */
char *tag_text(const char *tag)
{
	static GRegex *entity;
	char plain[LINE_SIZE];

	if (g_once_init_enter(&entity))
		g_once_init_leave(&entity, g_regex_new(ENTITY, 0, 0, NULL));
	plain_line(plain, tag ?: "");
	for (int i = 0; i < ESCAPINGS; i++) {
		g_autofree char *replaced =
			g_regex_replace_eval(entity, plain, -1, 0, 0, replace_entity, NULL, NULL);

		plain_line(plain, replaced ?: "");
	}
	return g_strdup(plain);
}

/*
 * Some stations send   ARTIST - text="TITLE" song_spot="M" ...
 * and others           title="TITLE",artist="ARTIST",url="..."
 */
static char *without_fields(const char *title)
{
	g_auto(GStrv) song = g_regex_split_simple(FIELD("(?:text|title)"), title, 0, 0);
	g_auto(GStrv) artist = g_regex_split_simple(FIELD("artist"), title, 0, 0);

	if (g_strv_length(song) < 2)
		return g_strdup(title);
	return text("%s - %s", g_strv_length(artist) < 2 ? song[0] : artist[1], song[1]);
}

/* Of the parts between dashes, leaves out those that are empty or are the station's own name. */
char *stream_title(const char *title, const char *station)
{
	g_autofree char *plain = tag_text(title), *words = without_fields(plain);
	g_autofree char *own_name = g_utf8_casefold(station, -1);
	char **parts = g_regex_split_simple("(?:^| )-+(?= |$)", words, 0, 0);
	GString *kept = g_string_new("");

	for (char **part = parts; *part; part++) {
		g_autofree char *folded = g_utf8_casefold(g_strstrip(*part), -1);

		if (*folded && strcmp(folded, own_name))
			g_string_append_printf(kept, "%s%s", kept->len ? " - " : "", *part);
	}
	g_strfreev(parts);
	return g_string_free(kept, false);
}
