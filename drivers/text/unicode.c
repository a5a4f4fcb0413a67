// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the text displays know about characters: which take no room, how accents
 * combine, and what can stand in for a character that a display lacks.
 */

#include <linux/export.h>
#include <linux/kernel.h>

#include "text/unicode.h"

#define SHARP_S		0xdf

/* Each character of @from goes with the one at the same place in @to. */
struct char_pairs {
	const u16 *from;
	const u16 *to;
};

/* Unicode's canonical compositions for Latin, Greek and Cyrillic. */
static const struct {
	u16 accent;
	struct char_pairs letters;
} accents[] = {
	{ 0x0300, { L"AEIOUaeiouÜüNnЕИеиĒēŌōWwÂâ",
		    L"ÀÈÌÒÙàèìòùǛǜǸǹЀЍѐѝḔḕṐṑẀẁẦầ" } },
	{ 0x0300, { L"ĂăÊêÔôƠơƯưYy", L"ẰằỀềỒồỜờỪừỲỳ" } },
	{ 0x0301, { L"AEIOUYaeiouyCcLlNnRrSsZzÜü",
		    L"ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹźǗǘ" } },
	{ 0x0301, { L"GgÅåÆæØøΑΕΗΙΟΥΩϊαεηιϋουωГК",
		    L"ǴǵǺǻǼǽǾǿΆΈΉΊΌΎΏΐάέήίΰόύώЃЌ" } },
	{ 0x0301, { L"гкÇçĒēÏïKkMmÕ",
		    L"ѓќḈḉḖḗḮḯḰḱḾḿṌ" } },
	{ 0x0301, { L"õŌōPpŨũWwÂâĂă",
		    L"ṍṒṓṔṕṸṹẂẃẤấẮắ" } },
	{ 0x0301, { L"ÊêÔôƠơƯư", L"ẾếỐốỚớỨứ" } },
	{ 0x0302, { L"AEIOUaeiouCcGgHhJjSsWwYyZz",
		    L"ÂÊÎÔÛâêîôûĈĉĜĝĤĥĴĵŜŝŴŵŶŷẐẑ" } },
	{ 0x0302, { L"ẠạẸẹỌọ", L"ẬậỆệỘộ" } },
	{ 0x0303, { L"ANOanoIiUuVvÂâĂăEeÊêÔôƠơƯư",
		    L"ÃÑÕãñõĨĩŨũṼṽẪẫẴẵẼẽỄễỖỗỠỡỮữ" } },
	{ 0x0303, { L"Yy", L"Ỹỹ" } },
	{ 0x0304, { L"AaEeIiOoUuÜüÄäȦȧÆæǪǫÖöÕõȮȯ",
		    L"ĀāĒēĪīŌōŪūǕǖǞǟǠǡǢǣǬǭȪȫȬȭȰȱ" } },
	{ 0x0304, { L"YyИиУуGgḶḷṚṛ", L"ȲȳӢӣӮӯḠḡḸḹṜṝ" } },
	{ 0x0306, { L"AaEeGgIiOoUuУИиуЖжАаЕеȨȩẠạ",
		    L"ĂăĔĕĞğĬĭŎŏŬŭЎЙйўӁӂӐӑӖӗḜḝẶặ" } },
	{ 0x0307, { L"CcEeGgIZzAaOoBbDdFfHhMmNnP",
		    L"ĊċĖėĠġİŻżȦȧȮȯḂḃḊḋḞḟḢḣṀṁṄṅṖ" } },
	{ 0x0307, { L"pRrSsŚśŠšṢṣTtWwXxYyſ",
		    L"ṗṘṙṠṡṤṥṦṧṨṩṪṫẆẇẊẋẎẏẛ" } },
	{ 0x0308, { L"AEIOUaeiouyYΙΥιυЕІеіАаӘәЖж",
		    L"ÄËÏÖÜäëïöüÿŸΪΫϊϋЁЇёїӒӓӚӛӜӝ" } },
	{ 0x0308, { L"ЗзИиОоӨөЭэУуЧчЫыHhÕõŪūWwXx",
		    L"ӞӟӤӥӦӧӪӫӬӭӰӱӴӵӸӹḦḧṎṏṺṻẄẅẌẍ" } },
	{ 0x0308, { L"t", L"ẗ" } },
	{ 0x0309, { L"AaÂâĂăEeÊêIiOoÔôƠơUuƯưYy",
		    L"ẢảẨẩẲẳẺẻỂểỈỉỎỏỔổỞởỦủỬửỶỷ" } },
	{ 0x030a, { L"AaUuwy", L"ÅåŮůẘẙ" } },
	{ 0x030b, { L"OoUuУу", L"ŐőŰűӲӳ" } },
	{ 0x030c, { L"CcDdEeLlNnRrSsTtZzAaIiOoUu",
		    L"ČčĎďĚěĽľŇňŘřŠšŤťŽžǍǎǏǐǑǒǓǔ" } },
	{ 0x030c, { L"ÜüGgKkƷʒjHh", L"ǙǚǦǧǨǩǮǯǰȞȟ" } },
	{ 0x030f, { L"AaEeIiOoRrUuѴѵ", L"ȀȁȄȅȈȉȌȍȐȑȔȕѶѷ" } },
	{ 0x0311, { L"AaEeIiOoRrUu", L"ȂȃȆȇȊȋȎȏȒȓȖȗ" } },
	{ 0x031b, { L"OoUu", L"ƠơƯư" } },
	{ 0x0323, { L"BbDdHhKkLlMmN",
		    L"ḄḅḌḍḤḥḲḳḶḷṂṃṆ" } },
	{ 0x0323, { L"nRrSsTtVvWwZz",
		    L"ṇṚṛṢṣṬṭṾṿẈẉẒẓ" } },
	{ 0x0323, { L"AaEeIiOoƠơUuƯưYy",
		    L"ẠạẸẹỊịỌọỢợỤụỰựỴỵ" } },
	{ 0x0324, { L"Uu", L"Ṳṳ" } },
	{ 0x0325, { L"Aa", L"Ḁḁ" } },
	{ 0x0326, { L"SsTt", L"ȘșȚț" } },
	{ 0x0327, { L"CcGgKkLlNnRrSsTtEeDdHh",
		    L"ÇçĢģĶķĻļŅņŖŗŞşŢţȨȩḐḑḨḩ" } },
	{ 0x0328, { L"AaEeIiUuOo", L"ĄąĘęĮįŲųǪǫ" } },
	{ 0x032d, { L"DdEeLlNnTtUu", L"ḒḓḘḙḼḽṊṋṰṱṶṷ" } },
	{ 0x032e, { L"Hh", L"Ḫḫ" } },
	{ 0x0330, { L"EeIiUu", L"ḚḛḬḭṴṵ" } },
	{ 0x0331, { L"BbDdKkLlNnRrTtZzh",
		    L"ḆḇḎḏḴḵḺḻṈṉṞṟṮṯẔẕẖ" } },
	{ 0x0338, { L"=", L"≠" } },
};

/* Five columns have no room for a kana's voicing mark, so that gets a cell of its own. */
#define VOICED_MARK	0x3099
#define HALF_VOICED_MARK 0x309a

static const struct char_pairs voiced_kana[] = {
	{
		L"カキクケコサシスセソタチツテトハヒフヘホウワヰヱヲヽかきくけこさしすせそたちつてとはひふへほうゝ",
		L"ガギグゲゴザジズゼゾダヂヅデドバビブベボヴヷヸヹヺヾがぎぐげござじずぜぞだぢづでどばびぶべぼゔゞ",
	},
	{ L"ハヒフヘホはひふへほ", L"パピプペポぱぴぷぺぽ" },
};

/* Characters that look the same in 5 x 7 dots. */
static const struct char_pairs same_shapes[] = {
	/* Cyrillic */
	{ L"АВЕКМНОРСТХЅІЈЀЁЇаеорсухѕіјѐёї",
	  L"ABEKMHOPCTXSIJÈËÏaeopcyxsijèëï" },
	/* Greek */
	{ L"ΑΒΕΖΗΙΚΜΝΟΡΤΥΧΪΫΓΠΦκμνοό",
	  L"ABEZHIKMNOPTYXÏŸГПФкµvoó" },
	/* The ohm, kelvin and angstrom signs, spaces, hyphens and the minus sign */
	{ L"\x2126\x212a\x212b\x00a0\x202f\x205f\x3000\x00ad\x2010\x2011\x2212",
	  L"ΩKÅ    ----" },
	{ L"ĐȘș‾∆∑∙⋅►▸⏵◄◂⏴▴▾⏹◼❤✔♫▅▎▌▉∣│\x7f",
	  L"ÐŞş¯ΔΣ··▶▶▶◀◀◀▲▼■■♥✓♪▄▏▋▊||█" },
	/* Greek punctuation, and variants of its letters */
	{ L"\x037e\x0387\x0384ϐϑϕϰϱϲϵϴ", L";·´βθφкρcεΘ" },
	/* Katakana map to their half-width forms. */
	{ L"アイウエオカキクケコサシスセソタチツテトナニヌネノ",
	  L"ｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉ" },
	{ L"ハヒフヘホマミムメモヤユヨラリルレロワヲン",
	  L"ﾊﾋﾌﾍﾎﾏﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜｦﾝ" },
	{ L"ァィゥェォャュョッヮヵヶー゛゜\x3099\x309a",
	  L"ｧｨｩｪｫｬｭｮｯﾜｶｹｰﾞﾟﾞﾟ" },
	{ L"。、「」『』・･〜￥∶", L"｡､｢｣｢｣··~¥:" },
	/* Players, arrows and the weather */
	{ L"⏺⚫⬤⚪◯⬛⏶⏷▷◁⭐☆✨♡",
	  L"●●●○○■▲▼▶◀★★★♥" },
	{ L"⬅⬆➡⬇⬉⬈⬊⬋", L"←↑→↓↖↗↘↙" },
	{ L"☼☔⛆⛄❅❆☇", L"☀☂☂☃❄❄⚡" },
};

/* The same for emoji, which do not fit in those strings. */
static const struct {
	u32 first;
	u32 last;
	u32 shape;
} emoji_shapes[] = {
	{ 0x1f300, 0x1f300, 0x1f32a },	/* cyclone: tornado */
	{ 0x1f301, 0x1f301, 0x1f32b },	/* foggy: fog */
	{ 0x1f302, 0x1f302, 0x2602 },	/* closed umbrella */
	{ 0x1f304, 0x1f305, 0x2600 },	/* sunrises: sun */
	{ 0x1f311, 0x1f311, 0x25cb },	/* the phases of the moon, with the lit part lit */
	{ 0x1f312, 0x1f312, 0x263d },
	{ 0x1f313, 0x1f314, 0x25d1 },
	{ 0x1f315, 0x1f315, 0x25cf },
	{ 0x1f316, 0x1f317, 0x25d0 },
	{ 0x1f318, 0x1f319, 0x263e },
	{ 0x1f31b, 0x1f31b, 0x263d },	/* moons and a sun with faces */
	{ 0x1f31c, 0x1f31c, 0x263e },
	{ 0x1f31e, 0x1f31e, 0x2600 },
	{ 0x1f31f, 0x1f31f, 0x2605 },	/* glowing star */
	{ 0x1f322, 0x1f322, 0x1f4a7 },	/* droplet */
	{ 0x1f323, 0x1f323, 0x2600 },	/* white sun */
	{ 0x1f324, 0x1f325, 0x26c5 },	/* sun behind a cloud */
	{ 0x1f329, 0x1f329, 0x26c8 },	/* cloud with lightning */
	{ 0x1f32c, 0x1f32c, 0x1f4a8 },	/* wind */
	{ 0x1f3b5, 0x1f3b5, 0x266a },	/* notes */
	{ 0x1f3b6, 0x1f3b6, 0x266c },
	{ 0x1f3bc, 0x1f3bc, 0x266c },
	{ 0x1f4a6, 0x1f4a6, 0x1f4a7 },	/* droplets */
	{ 0x1f503, 0x1f504, 0x1f501 },	/* arrows in a circle: repeat */
	{ 0x1f534, 0x1f534, 0x25cf },	/* red circle: record */
	{ 0x1f53c, 0x1f53c, 0x25b2 },	/* up and down buttons */
	{ 0x1f53d, 0x1f53d, 0x25bc },
};

/* Characters that a reader can take for one another. */
static const struct char_pairs lookalikes[] = {
	{ L"‘’‚‛′´`ʼ“”„‟″«»‹›",
	  L"''''''''\"\"\"\"\"<><>" },
	{ L"‒–—―─¯¬…·•¸¨ˆˇ˜˚⁄",
	  L"-------..·,\"^^~°/" },
	{ L"¡¿¢£¤¥€₠₽¦‖§©®™ªº°¹²³×÷±‰†‡",
	  L"!?cL*Y₠EP||SCRTaoo123x/+%++" },
	{ L"ÆæÐðđØøÞþßẞŒœŁłĿŀĦħŦŧŊŋıĲĳƒµ",
	  L"AaDddOoPpβßOoLlLlHhTtNniYyfu" },
	{ L"БГДЖЗИЛПУФЦЧШЩЪЫЬЭЮЯЄҐґЂЋЉЊЏ",
	  L"6rDX3NAnYOU4WWbbb3OREГгhhbbU" },
	{ L"ΔΘΛΞΣΨΩς℃℉",
	  L"AOAEEYOcCF" },
	{ L"←→↑↓◀▶▲▼≤≥≈≡∞√✓♥★◆●○■⏸⚠",
	  L"<>^v<>^v<>~=8vv****o█‖!" },
	{ L"▁▂▃▄▆▇▏▍▋▊░▒▓█",
	  L"___■██||██▒#▒#" },
	{ L"ｧｨｩｪｫｬｭｮｯヰヱｰﾞﾟ｡､｢｣",
	  L"ｱｲｳｴｵﾔﾕﾖﾂｲｴ-\"°.,[]" },
	{ L"⏭⏩⏯⏮⏪⏫⏬⏏♩♬↖↗↘↙↔↕",
	  L"▶▶▶◀◀▲▼▲♪♪↑↑↓↓-|" },
	{ L"☀❄⛅⛈☾☽◐◑", L"**☁☁()○○" },
};

/**
 * text_find() - look for a character in a string
 * @string: a wide string literal, which in the kernel has 16-bit characters
 * @c: the character
 *
 * Return: its index, or -1.
 */
int text_find(const u16 *string, u32 c)
{
	int i;

	for (i = 0; string[i]; i++)
		if (string[i] == c)
			return i;
	return -1;
}
EXPORT_SYMBOL_GPL(text_find);

static u32 text_translate(const u16 *from, const u16 *to, u32 c)
{
	int i = text_find(from, c);

	return i < 0 ? 0 : to[i];
}

static u32 text_look_up(const struct char_pairs *table, size_t rows, u32 c)
{
	u32 found = 0;

	for (; rows && !found; rows--, table++)
		found = text_translate(table->from, table->to, c);
	return found;
}

/* Scripts send DF to an HD44780 for a degree sign. After a letter it is Latin-1's sharp s. */
bool text_is_hd44780_degree(u8 byte, u32 before)
{
	return byte == SHARP_S && !text_is_letter(before);
}

/* A byte that is not UTF-8, as Windows-1252: Latin-1 with printable characters at 80 to 9F */
u32 text_from_legacy(u8 byte, u32 before)
{
	static const u16 *const rows[] = {
		L"€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž?",
		L"?‘’“”•–—˜™š›œ?žŸ",
	};

	if (text_is_hd44780_degree(byte, before))
		return TEXT_DEGREE_SIGN;
	return byte >= 0x80 && byte <= 0x9f ? rows[byte / 16 - 8][byte % 16] : byte;
}

/* The length of the UTF-8 character that starts with @byte, or 0. */
unsigned int text_utf8_length(u8 byte)
{
	switch (byte) {
	case 0x00 ... 0x7f:
		return 1;
	/* DF starts only N'Ko, which no display has, and is a common letter in German. */
	case 0xc2 ... 0xde:
		return 2;
	case 0xe0 ... 0xef:
		return 3;
	case 0xf0 ... 0xf4:
		return 4;
	default:
		return 0;
	}
}

/*
 * Windows-1252 can be valid UTF-8 by accident, as in "« café »" with no-break
 * spaces. After a byte that was not UTF-8, accept only the blocks that a
 * display can draw from: Latin, Greek, Cyrillic, punctuation, symbols and kana.
 */
bool text_is_likely_utf8(u32 c)
{
	return c < 0x180 || (c >= 0x300 && c < 0x460) || (c >= 0x2000 && c < 0x2800) ||
	       (c >= 0x3000 && c < 0x3100) || (c >= 0xff00 && c < 0xffa0) ||
	       (c >= 0x1f300 && c < 0x1f600) || text_is_invisible(c);
}

/* The byte-order mark, joiners, direction marks and variation selectors. */
bool text_is_invisible(u32 c)
{
	return c == 0xfeff || (c >= 0x200b && c <= 0x200f) || (c >= 0x202a && c <= 0x202e) ||
	       (c >= 0x2060 && c <= 0x2069) || (c >= 0xfe00 && c <= 0xfe0f);
}

/* Beyond Latin-1, all that is not in a block of punctuation or symbols counts as a letter. */
bool text_is_letter(u32 c)
{
	if (c < 0xc0)
		return (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
	return c != 0xd7 && c != 0xf7 && !(c >= 0x2000 && c <= 0x2bff) &&
	       !(c >= 0x3000 && c <= 0x303f) && !(c >= 0xff00 && c <= 0xff20) &&
	       !(c >= 0x1f000 && c <= 0x1faff);
}

bool text_is_accent(u32 c)
{
	return (c >= 0x0300 && c <= 0x036f) || (c >= 0x20d0 && c <= 0x20ff);
}

/* A letter that does not exist with this accent stays as it is. */
u32 text_add_accent(u32 letter, u32 accent)
{
	u32 found = 0;
	size_t i;

	for (i = 0; i < ARRAY_SIZE(accents) && !found; i++)
		if (accents[i].accent == accent)
			found = text_look_up(&accents[i].letters, 1, letter);
	return found ?: letter;
}

/* Return: the combining mark of a voiced kana, which becomes the plain one; else 0. */
u32 text_split_voiced(u32 *c)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(voiced_kana) && *c >= 0x3040 && *c <= 0x30ff; i++) {
		u32 plain = text_translate(voiced_kana[i].to, voiced_kana[i].from, *c);

		if (plain) {
			*c = plain;
			return VOICED_MARK + i;
		}
	}
	return 0;
}

/* Return: the one character for both, or @kana if there is none. */
u32 text_join_voiced(u32 kana, u32 mark)
{
	if (mark != VOICED_MARK && mark != HALF_VOICED_MARK)
		return kana;
	return text_look_up(&voiced_kana[mark - VOICED_MARK], 1, kana) ?: kana;
}

/* Ancient Greek's letters come in blocks of eight, whose breathings and accents differ. */
static u32 text_plain_greek(u32 c)
{
	static const u16 *const blocks =
		L"αΑεΕηΗιΙοΟυΥωΩ  αΑηΗωΩαΑηΗιΙυΥωΩ";
	static const u16 *const accented = L"άάέέήήίίόόύύώώ??";

	switch (c) {
	case 0x1f70 ... 0x1f7f:
		return accented[c - 0x1f70];
	case 0x1fc8 ... 0x1fc9:
		return 0x0395;
	case 0x1fe4 ... 0x1fe5:
		return 0x03c1;
	case 0x1fec:
		return 0x03a1;
	case 0x1ff8 ... 0x1ff9:
		return 0x039f;
	}
	return c >= 0x1f00 && c <= 0x1fff ? blocks[(c - 0x1f00) / 8] : 0;
}

static u32 text_remove_accent(u32 c)
{
	u32 found = text_plain_greek(c);
	size_t i;

	for (i = 0; i < ARRAY_SIZE(accents) && !found; i++)
		found = text_translate(accents[i].letters.to, accents[i].letters.from, c);
	return found;
}

/* Only for Greek and Cyrillic: every display has small Latin letters. */
static u32 text_capital(u32 c)
{
	if ((c >= 0x03b1 && c <= 0x03c9) || (c >= 0x0430 && c <= 0x044f))
		return c - 0x20;
	if (c >= 0x0450 && c <= 0x045f)
		return c - 0x50;
	return 0;
}

/**
 * text_shape() - the one character that stands for all that look the same
 * @c: any character
 *
 * Return: the character under which ROM maps and fonts list the shape of @c.
 */
u32 text_shape(u32 c)
{
	size_t i;

	if (c <= '~')
		return c;
	if (c >= 0x2000 && c <= 0x200a)		/* spaces of various widths */
		return ' ';
	if (c >= 0xff01 && c <= 0xff5e)		/* full-width ASCII */
		return c - 0xff01 + '!';
	if ((c >= 0x3041 && c <= 0x3096) || c == 0x309d)	/* hiragana, as katakana */
		c += 0x60;

	for (i = 0; i < ARRAY_SIZE(emoji_shapes) && c > 0xffff; i++)
		if (c >= emoji_shapes[i].first && c <= emoji_shapes[i].last)
			return emoji_shapes[i].shape;
	return text_look_up(same_shapes, ARRAY_SIZE(same_shapes), c) ?: c;
}
EXPORT_SYMBOL_GPL(text_shape);

/**
 * text_lookalike() - a substitute for a character that a display lacks
 * @c: a result of text_shape() or of this function
 *
 * Return: a plainer character. Repeated calls always end at '?'.
 */
u32 text_lookalike(u32 c)
{
	u32 plainer = text_look_up(lookalikes, ARRAY_SIZE(lookalikes), c);

	if (!plainer)
		plainer = text_capital(c);
	if (!plainer)
		plainer = text_remove_accent(c);
	return text_shape(plainer ?: '?');
}
EXPORT_SYMBOL_GPL(text_lookalike);
