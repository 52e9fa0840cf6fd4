package codepage

import (
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
)

// GB2312 is GB 2312-80 in its EUC form, without what GBK put in its gaps.
var GB2312 = Set{&standard{
	name:     "GB2312",
	superset: &simplifiedchinese.GBK,
	ranges: []codeRange{
		{0xA1A1, 0xA1FE}, {0xA2B1, 0xA2E2}, {0xA2E5, 0xA6D8}, {0xA7A1, 0xA8BA}, {0xA8C5, 0xA9EF},
		{0xB0A1, 0xF7FE},
	},
	lowTrail: 0xA1,
	overrides: []override{
		{'\u30FB', 0xA1A4}, // katakana middle dot
		{'\u2015', 0xA1AA}, // horizontal bar
		{'\u301C', 0xA1AB}, // wave dash
		{'¢', 0xA1E9}, {'£', 0xA1EA}, {'¥', 0xA3A4},
	},
}}

// Big5 is the 1984 set, without the ETEN and Hong Kong extensions.
var Big5 = Set{&standard{
	name:     "Big5",
	superset: &traditionalchinese.Big5,
	ranges:   []codeRange{{0xA140, 0xA3BF}, {0xA440, 0xC67E}, {0xC940, 0xF9D5}},
	overrides: []override{
		{'\u2022', 0xA145}, // bullet
		{'\u30FB', 0xA145}, // katakana middle dot
		{'\u203E', 0xA1C2}, // overline
		{'\u223C', 0xA1E3}, // tilde operator
		{'\u301C', 0xA1E3}, // wave dash
		{'♁', 0xA1F2}, {'☉', 0xA1F3}, {'¥', 0xA244}, {'¢', 0xA246}, {'£', 0xA247},

		// The extensions repeat these, and x/text picks the repeat.
		{'〃', 0xA1B2}, {'瓩', 0xA260}, {'╭', 0xA27E}, {'╮', 0xA2A1}, {'╰', 0xA2A2}, {'╯', 0xA2A3},
		{'═', 0xA2A4}, {'╞', 0xA2A5}, {'╪', 0xA2A6}, {'╡', 0xA2A7}, {'卄', 0xA2CD}, {'包', 0xA55D},
		{'杞', 0xA7FB}, {'倩', 0xADC5}, {'卿', 0xADEB}, {'偽', 0xB0B0}, {'婷', 0xB440}, {'晴', 0xB4B8},
		{'港', 0xB4E4}, {'渝', 0xB4FC}, {'煮', 0xB54E}, {'瑜', 0xB7EC}, {'撐', 0xBCB5}, {'幵', 0xC9DB},
		{'沜', 0xCB58}, {'砉', 0xCFF1}, {'彘', 0xD8F4},
	},
}}

// ShiftJIS is JIS X 0208 in Shift-JIS, without the NEC and IBM extensions.
var ShiftJIS = Set{&standard{
	name:     "Shift-JIS",
	superset: &japanese.ShiftJIS,
	ranges:   []codeRange{{0x8140, 0x84BE}, {0x889F, 0xEAA4}},
	overrides: []override{
		{'\u203E', 0x8150}, // overline
		{'\u2014', 0x815C}, // em dash
		{'\u301C', 0x8160}, // wave dash
		{'\u2016', 0x8161}, // double vertical line
		{'\u2212', 0x817C}, // minus sign
		{'¥', 0x818F}, {'¢', 0x8191}, {'£', 0x8192}, {'¬', 0x81CA},
	},
}}

// KSC5601 is KS C 5601-1987 in its EUC form, without the Unified Hangul Code
// extension and the €, ® and postal mark of later editions.
var KSC5601 = Set{&standard{
	name:     "KS C 5601",
	superset: &korean.EUCKR,
	ranges:   []codeRange{{0xA1A1, 0xA2E5}, {0xA3A1, 0xACF1}, {0xB0A1, 0xC8FE}, {0xCAA1, 0xFDFE}},
	lowTrail: 0xA1,
	overrides: []override{
		{'\u30FB', 0xA1A4}, // katakana middle dot
		{'\u2013', 0xA1A9}, // en dash
		{'\u2014', 0xA1AA}, // em dash
		{'\u2016', 0xA1AB}, // double vertical line
		{'\u301C', 0xA1AD}, // wave dash
		{'¢', 0xA1CB}, {'£', 0xA1CC}, {'¥', 0xA1CD}, {'¬', 0xA1FE}, {'◉', 0xA2C1}, {'₩', 0xA3DC},
	},
}}
