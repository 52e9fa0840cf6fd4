package codepage

import (
	"slices"
	"unicode"

	"golang.org/x/text/encoding/charmap"
)

// A table is asked only about a page's upper half. A code with no character
// decodes to U+FFFD or to a control character.
type table interface {
	DecodeByte(b byte) rune
	EncodeRune(r rune) (b byte, ok bool)
}

var pages = [...]struct {
	name  string
	table table
}{
	PC437: {"PC437", charmap.CodePage437},
	PC850: {"PC850", charmap.CodePage850},
	PC866: {"PC866", charmap.CodePage866},
	PC737: {"PC737", pc737},
	PC775: {"PC775", pc775},
	PC864: {"PC864", pc864},
	PC852: {"PC852", charmap.CodePage852},
	PC858: {"PC858", charmap.CodePage858},
	PC860: {"PC860", charmap.CodePage860},
	PC862: {"PC862", charmap.CodePage862},
	PC863: {"PC863", charmap.CodePage863},
	PC865: {"PC865", charmap.CodePage865},

	Windows1250: {"Windows1250", charmap.Windows1250},
	Windows1251: {"Windows1251", charmap.Windows1251},
	Windows1252: {"Windows1252", charmap.Windows1252},
	Windows1253: {"Windows1253", charmap.Windows1253},
	Windows1254: {"Windows1254", charmap.Windows1254},
	Windows1255: {"Windows1255", charmap.Windows1255},
	Windows1256: {"Windows1256", charmap.Windows1256},
	Windows1257: {"Windows1257", charmap.Windows1257},

	Katakana: {"Katakana", katakana{}},
}

// A chart is the upper half of a page that x/text lacks, in the order of its codes.
type chart []rune

// These are from the GNU C Library's charmaps, as shipped in Debian's
// locales package; its 737 and 775 credit the vendor tables that the Unicode
// Consortium publishes.
var (
	pc737 = chart{
		'Α', 'Β', 'Γ', 'Δ', 'Ε', 'Ζ', 'Η', 'Θ', 'Ι', 'Κ', 'Λ', 'Μ', 'Ν', 'Ξ', 'Ο', 'Π', // 80
		'Ρ', 'Σ', 'Τ', 'Υ', 'Φ', 'Χ', 'Ψ', 'Ω', 'α', 'β', 'γ', 'δ', 'ε', 'ζ', 'η', 'θ', // 90
		'ι', 'κ', 'λ', 'μ', 'ν', 'ξ', 'ο', 'π', 'ρ', 'σ', 'ς', 'τ', 'υ', 'φ', 'χ', 'ψ', // A0
		'░', '▒', '▓', '│', '┤', '╡', '╢', '╖', '╕', '╣', '║', '╗', '╝', '╜', '╛', '┐', // B0
		'└', '┴', '┬', '├', '─', '┼', '╞', '╟', '╚', '╔', '╩', '╦', '╠', '═', '╬', '╧', // C0
		'╨', '╤', '╥', '╙', '╘', '╒', '╓', '╫', '╪', '┘', '┌', '█', '▄', '▌', '▐', '▀', // D0
		'ω', 'ά', 'έ', 'ή', 'ϊ', 'ί', 'ό', 'ύ', 'ϋ', 'ώ', 'Ά', 'Έ', 'Ή', 'Ί', 'Ό', 'Ύ', // E0
		'Ώ', '±', '≥', '≤', 'Ϊ', 'Ϋ', '÷', '≈', '°', '∙', '·', '√', 'ⁿ', '²', '■', '\u00A0', // F0
	}

	pc775 = chart{
		'Ć', 'ü', 'é', 'ā', 'ä', 'ģ', 'å', 'ć', 'ł', 'ē', 'Ŗ', 'ŗ', 'ī', 'Ź', 'Ä', 'Å', // 80
		'É', 'æ', 'Æ', 'ō', 'ö', 'Ģ', '¢', 'Ś', 'ś', 'Ö', 'Ü', 'ø', '£', 'Ø', '×', '¤', // 90
		'Ā', 'Ī', 'ó', 'Ż', 'ż', 'ź', '”', '¦', '©', '®', '¬', '½', '¼', 'Ł', '«', '»', // A0
		'░', '▒', '▓', '│', '┤', 'Ą', 'Č', 'Ę', 'Ė', '╣', '║', '╗', '╝', 'Į', 'Š', '┐', // B0
		'└', '┴', '┬', '├', '─', '┼', 'Ų', 'Ū', '╚', '╔', '╩', '╦', '╠', '═', '╬', 'Ž', // C0
		'ą', 'č', 'ę', 'ė', 'į', 'š', 'ų', 'ū', 'ž', '┘', '┌', '█', '▄', '▌', '▐', '▀', // D0
		'Ó', 'ß', 'Ō', 'Ń', 'õ', 'Õ', 'µ', 'ń', 'Ķ', 'ķ', 'Ļ', 'ļ', 'ņ', 'Ē', 'Ņ', '’', // E0
		'\u00AD', '±', '“', '¾', '¶', '§', '÷', '„', '°', '∙', '·', '¹', '³', '²', '■', '\u00A0', // F0
	}

	// In numbers, since an editor would join and reorder the Arabic forms.
	pc864 = chart{
		0x00B0, 0x00B7, 0x2219, 0x221A, 0x2592, 0x2500, 0x2502, 0x253C, // 80
		0x2524, 0x252C, 0x251C, 0x2534, 0x2510, 0x250C, 0x2514, 0x2518, // 88
		0x03B2, 0x221E, 0x03C6, 0x00B1, 0x00BD, 0x00BC, 0x2248, 0x00AB, // 90
		0x00BB, 0xFEF7, 0xFEF8, 0xFFFD, 0xFFFD, 0xFEFB, 0xFEFC, 0xFFFD, // 98
		0x00A0, 0x00AD, 0xFE82, 0x00A3, 0x00A4, 0xFE84, 0xFFFD, 0xFFFD, // A0
		0xFE8E, 0xFE8F, 0xFE95, 0xFE99, 0x060C, 0xFE9D, 0xFEA1, 0xFEA5, // A8
		0x0660, 0x0661, 0x0662, 0x0663, 0x0664, 0x0665, 0x0666, 0x0667, // B0
		0x0668, 0x0669, 0xFED1, 0x061B, 0xFEB1, 0xFEB5, 0xFEB9, 0x061F, // B8
		0x00A2, 0xFE80, 0xFE81, 0xFE83, 0xFE85, 0xFECA, 0xFE8B, 0xFE8D, // C0
		0xFE91, 0xFE93, 0xFE97, 0xFE9B, 0xFE9F, 0xFEA3, 0xFEA7, 0xFEA9, // C8
		0xFEAB, 0xFEAD, 0xFEAF, 0xFEB3, 0xFEB7, 0xFEBB, 0xFEBF, 0xFEC1, // D0
		0xFEC5, 0xFECB, 0xFECF, 0x00A6, 0x00AC, 0x00F7, 0x00D7, 0xFEC9, // D8
		0x0640, 0xFED3, 0xFED7, 0xFEDB, 0xFEDF, 0xFEE3, 0xFEE7, 0xFEEB, // E0
		0xFEED, 0xFEEF, 0xFEF3, 0xFEBD, 0xFECC, 0xFECE, 0xFECD, 0xFEE1, // E8
		0xFE7D, 0x0651, 0xFEE5, 0xFEE9, 0xFEEC, 0xFEF0, 0xFEF2, 0xFED0, // F0
		0xFED5, 0xFEF5, 0xFEF6, 0xFEDD, 0xFED9, 0xFEF1, 0x25A0, 0xFFFD, // F8
	}
)

func (c chart) DecodeByte(b byte) rune { return c[b-upperHalf] }

func (c chart) EncodeRune(r rune) (byte, bool) {
	i := slices.Index(c, r)
	return byte(upperHalf + i), i >= 0
}

// katakana has its characters in Unicode's order.
type katakana struct{}

const firstKatakanaCode, lastKatakanaCode = 0xA1, 0xDF

func (katakana) DecodeByte(b byte) rune {
	if b < firstKatakanaCode || b > lastKatakanaCode {
		return unicode.ReplacementChar
	}
	return '｡' + rune(b-firstKatakanaCode)
}

func (katakana) EncodeRune(r rune) (byte, bool) {
	return firstKatakanaCode + byte(r-'｡'), '｡' <= r && r <= 'ﾟ'
}
