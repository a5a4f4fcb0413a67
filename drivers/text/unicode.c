// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the text displays know about characters: which take no room, how accents
 * combine, and what can stand in for a character that a display lacks.
 */

#include <linux/export.h>
#include <linux/kernel.h>

#include "text/unicode.h"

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

/* Characters that differ only in name once they are 5 x 7 dots. */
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
	{ L"←→↑↓◀▶▲▼≤≥≈≡∞√✓♥★◆●○■⏸",
	  L"<>^v<>^v<>~=8vv****o█‖" },
	{ L"▁▂▃▄▆▇▏▍▋▊░▒▓█",
	  L"___■██||██▒#▒#" },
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

static u32 translate(const u16 *from, const u16 *to, u32 c)
{
	int i = text_find(from, c);

	return i < 0 ? 0 : to[i];
}

static u32 look_up(const struct char_pairs *table, size_t rows, u32 c)
{
	u32 found = 0;

	for (; rows && !found; rows--, table++)
		found = translate(table->from, table->to, c);
	return found;
}

/* Windows-1252 is Latin-1 with printable characters at 80 to 9F. */
u32 text_from_cp1252(u8 byte)
{
	static const u16 *const rows[] = {
		L"€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž?",
		L"?‘’“”•–—˜™š›œ?žŸ",
	};

	return byte >= 0x80 && byte <= 0x9f ? rows[byte / 16 - 8][byte % 16] : byte;
}

/* The byte-order mark, joiners, direction marks and variation selectors. */
bool text_is_invisible(u32 c)
{
	return c == 0xfeff || (c >= 0x200b && c <= 0x200f) || (c >= 0x202a && c <= 0x202e) ||
	       (c >= 0x2060 && c <= 0x2069) || (c >= 0xfe00 && c <= 0xfe0f);
}

bool text_is_accent(u32 c)
{
	return (c >= 0x0300 && c <= 0x036f) || (c >= 0x20d0 && c <= 0x20ff) ||
	       c == 0x3099 || c == 0x309a;
}

/* A letter that does not exist with this accent stays as it is. */
u32 text_add_accent(u32 letter, u32 accent)
{
	u32 found = 0;
	size_t i;

	for (i = 0; i < ARRAY_SIZE(accents) && !found; i++)
		if (accents[i].accent == accent)
			found = look_up(&accents[i].letters, 1, letter);
	return found ?: letter;
}

static u32 remove_accent(u32 c)
{
	u32 found = 0;
	size_t i;

	for (i = 0; i < ARRAY_SIZE(accents) && !found; i++)
		found = translate(accents[i].letters.to, accents[i].letters.from, c);
	return found;
}

/* Only for Greek and Cyrillic: every display has small Latin letters. */
static u32 capital(u32 c)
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
	if (c <= '~')
		return c;
	if (c >= 0x2000 && c <= 0x200a)		/* spaces of various widths */
		return ' ';
	if (c >= 0xff01 && c <= 0xff5e)		/* full-width ASCII */
		return c - 0xff01 + '!';
	return look_up(same_shapes, ARRAY_SIZE(same_shapes), c) ?: c;
}
EXPORT_SYMBOL_GPL(text_shape);

/**
 * text_lookalike() - the next best thing to a character
 * @c: a result of text_shape() or of this function
 *
 * Return: a plainer character. Asking again and again always leads to '?'.
 */
u32 text_lookalike(u32 c)
{
	u32 plainer = look_up(lookalikes, ARRAY_SIZE(lookalikes), c);

	return text_shape(plainer ?: capital(c) ?: remove_accent(c) ?: '?');
}
EXPORT_SYMBOL_GPL(text_lookalike);
