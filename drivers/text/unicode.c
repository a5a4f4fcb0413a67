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
	{ 0x0300, { u"AEIOUaeiouÜüNnЕИеиĒēŌōWwÂâ",
		    u"ÀÈÌÒÙàèìòùǛǜǸǹЀЍѐѝḔḕṐṑẀẁẦầ" } },
	{ 0x0300, { u"ĂăÊêÔôƠơƯưYy", u"ẰằỀềỒồỜờỪừỲỳ" } },
	{ 0x0301, { u"AEIOUYaeiouyCcLlNnRrSsZzÜü",
		    u"ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹźǗǘ" } },
	{ 0x0301, { u"GgÅåÆæØøΑΕΗΙΟΥΩϊαεηιϋουωГК",
		    u"ǴǵǺǻǼǽǾǿΆΈΉΊΌΎΏΐάέήίΰόύώЃЌ" } },
	{ 0x0301, { u"гкÇçĒēÏïKkMmÕõŌōPpŨũWwÂâĂă",
		    u"ѓќḈḉḖḗḮḯḰḱḾḿṌṍṒṓṔṕṸṹẂẃẤấẮắ" } },
	{ 0x0301, { u"ÊêÔôƠơƯư", u"ẾếỐốỚớỨứ" } },
	{ 0x0302, { u"AEIOUaeiouCcGgHhJjSsWwYyZz",
		    u"ÂÊÎÔÛâêîôûĈĉĜĝĤĥĴĵŜŝŴŵŶŷẐẑ" } },
	{ 0x0302, { u"ẠạẸẹỌọ", u"ẬậỆệỘộ" } },
	{ 0x0303, { u"ANOanoIiUuVvÂâĂăEeÊêÔôƠơƯư",
		    u"ÃÑÕãñõĨĩŨũṼṽẪẫẴẵẼẽỄễỖỗỠỡỮữ" } },
	{ 0x0303, { u"Yy", u"Ỹỹ" } },
	{ 0x0304, { u"AaEeIiOoUuÜüÄäȦȧÆæǪǫÖöÕõȮȯ",
		    u"ĀāĒēĪīŌōŪūǕǖǞǟǠǡǢǣǬǭȪȫȬȭȰȱ" } },
	{ 0x0304, { u"YyИиУуGgḶḷṚṛ", u"ȲȳӢӣӮӯḠḡḸḹṜṝ" } },
	{ 0x0306, { u"AaEeGgIiOoUuУИиуЖжАаЕеȨȩẠạ",
		    u"ĂăĔĕĞğĬĭŎŏŬŭЎЙйўӁӂӐӑӖӗḜḝẶặ" } },
	{ 0x0307, { u"CcEeGgIZzAaOoBbDdFfHhMmNnP",
		    u"ĊċĖėĠġİŻżȦȧȮȯḂḃḊḋḞḟḢḣṀṁṄṅṖ" } },
	{ 0x0307, { u"pRrSsŚśŠšṢṣTtWwXxYyſ",
		    u"ṗṘṙṠṡṤṥṦṧṨṩṪṫẆẇẊẋẎẏẛ" } },
	{ 0x0308, { u"AEIOUaeiouyYΙΥιυЕІеіАаӘәЖж",
		    u"ÄËÏÖÜäëïöüÿŸΪΫϊϋЁЇёїӒӓӚӛӜӝ" } },
	{ 0x0308, { u"ЗзИиОоӨөЭэУуЧчЫыHhÕõŪūWwXx",
		    u"ӞӟӤӥӦӧӪӫӬӭӰӱӴӵӸӹḦḧṎṏṺṻẄẅẌẍ" } },
	{ 0x0308, { u"t", u"ẗ" } },
	{ 0x0309, { u"AaÂâĂăEeÊêIiOoÔôƠơUuƯưYy",
		    u"ẢảẨẩẲẳẺẻỂểỈỉỎỏỔổỞởỦủỬửỶỷ" } },
	{ 0x030a, { u"AaUuwy", u"ÅåŮůẘẙ" } },
	{ 0x030b, { u"OoUuУу", u"ŐőŰűӲӳ" } },
	{ 0x030c, { u"CcDdEeLlNnRrSsTtZzAaIiOoUu",
		    u"ČčĎďĚěĽľŇňŘřŠšŤťŽžǍǎǏǐǑǒǓǔ" } },
	{ 0x030c, { u"ÜüGgKkƷʒjHh", u"ǙǚǦǧǨǩǮǯǰȞȟ" } },
	{ 0x030f, { u"AaEeIiOoRrUuѴѵ", u"ȀȁȄȅȈȉȌȍȐȑȔȕѶѷ" } },
	{ 0x0311, { u"AaEeIiOoRrUu", u"ȂȃȆȇȊȋȎȏȒȓȖȗ" } },
	{ 0x031b, { u"OoUu", u"ƠơƯư" } },
	{ 0x0323, { u"BbDdHhKkLlMmNnRrSsTtVvWwZz",
		    u"ḄḅḌḍḤḥḲḳḶḷṂṃṆṇṚṛṢṣṬṭṾṿẈẉẒẓ" } },
	{ 0x0323, { u"AaEeIiOoƠơUuƯưYy",
		    u"ẠạẸẹỊịỌọỢợỤụỰựỴỵ" } },
	{ 0x0324, { u"Uu", u"Ṳṳ" } },
	{ 0x0325, { u"Aa", u"Ḁḁ" } },
	{ 0x0326, { u"SsTt", u"ȘșȚț" } },
	{ 0x0327, { u"CcGgKkLlNnRrSsTtEeDdHh",
		    u"ÇçĢģĶķĻļŅņŖŗŞşŢţȨȩḐḑḨḩ" } },
	{ 0x0328, { u"AaEeIiUuOo", u"ĄąĘęĮįŲųǪǫ" } },
	{ 0x032d, { u"DdEeLlNnTtUu", u"ḒḓḘḙḼḽṊṋṰṱṶṷ" } },
	{ 0x032e, { u"Hh", u"Ḫḫ" } },
	{ 0x0330, { u"EeIiUu", u"ḚḛḬḭṴṵ" } },
	{ 0x0331, { u"BbDdKkLlNnRrTtZzh",
		    u"ḆḇḎḏḴḵḺḻṈṉṞṟṮṯẔẕẖ" } },
	{ 0x0338, { u"=", u"≠" } },
};

/* Characters that differ only in name once they are 5 x 7 dots. */
static const struct char_pairs same_shapes[] = {
	/* Cyrillic */
	{ u"АВЕКМНОРСТХЅІЈЀЁЇаеорсухѕіјѐёї",
	  u"ABEKMHOPCTXSIJÈËÏaeopcyxsijèëï" },
	/* Greek */
	{ u"ΑΒΕΖΗΙΚΜΝΟΡΤΥΧΪΫΓΠΦκμνοό",
	  u"ABEZHIKMNOPTYXÏŸГПФкµvoó" },
	/* The ohm, kelvin and angstrom signs, spaces, hyphens and the minus sign */
	{ u"\u2126\u212a\u212b\u00a0\u202f\u205f\u3000\u00ad\u2010\u2011\u2212",
	  u"ΩKÅ    ----" },
	{ u"ĐȘș‾∆∑∙⋅►▸⏵◄◂⏴▴▾⏹◼❤✔♫▅▎▌▉∣│\x7f",
	  u"ÐŞş¯ΔΣ··▶▶▶◀◀◀▲▼■■♥✓♪▄▏▋▊||█" },
};

/* Characters that a reader can take for one another. */
static const struct char_pairs lookalikes[] = {
	{ u"‘’‚‛′´`ʼ“”„‟″«»‹›",
	  u"''''''''\"\"\"\"\"<><>" },
	{ u"‒–—―─¯¬…·•¸¨ˆˇ˜˚⁄",
	  u"-------..·,\"^^~°/" },
	{ u"¡¿¢£¤¥€₠₽¦‖§©®™ªº°¹²³×÷±‰†‡",
	  u"!?cL*Y₠EP||SCRTaoo123x/+%++" },
	{ u"ÆæÐðđØøÞþßẞŒœŁłĿŀĦħŦŧŊŋıĲĳƒµ",
	  u"AaDddOoPpβßOoLlLlHhTtNniYyfu" },
	{ u"БГДЖЗИЛПУФЦЧШЩЪЫЬЭЮЯЄҐґЂЋЉЊЏ",
	  u"6rDX3NAnYOU4WWbbb3OREГгhhbbU" },
	{ u"ΔΘΛΞΣΨΩς℃℉",
	  u"AOAEEYOcCF" },
	{ u"←→↑↓◀▶▲▼≤≥≈≡∞√✓♥★◆●○■⏸",
	  u"<>^v<>^v<>~=8vv****o█‖" },
	{ u"▁▂▃▄▆▇▏▍▋▊░▒▓█",
	  u"___■██||██▒#▒#" },
};

/**
 * text_find() - look for a character in a string
 * @string: a u"" literal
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
	static const u16 extras[] = u"€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ";

	return byte >= 0x80 && byte <= 0x9f ? extras[byte - 0x80] : byte;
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
	if ((c >= u'α' && c <= u'ω') || (c >= u'а' && c <= u'я'))
		return c - 0x20;
	if (c >= u'ѐ' && c <= u'џ')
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
