package t202

import "unicode/utf8"

const (
	firstBar          = 0x10
	firstROMCharacter = 0x19

	// ring is the half-width semi-voiced mark, which also serves as a degree sign.
	ring = 0xDF
)

var twins = map[rune]rune{'°': 'ﾟ', 'ﾟ': '°'}

// takesRing reports whether code is one of the katakana ﾊ to ﾎ.
func takesRing(code byte) bool { return 0xCA <= code && code <= 0xCE }

// bars holds the lit columns of codes 10 to 18.
var bars = [...]byte{0x10, 0x18, 0x1C, 0x1E, 0x1F, 0x0F, 0x07, 0x03, 0x01}

// The sheet's font table is lost; these rows are the µPD16314's, with "?" for
// a shape that is not certain.
const (
	from19 = "♪℃℉▼▶◀▲"
	from80 = `Ä?Åáå?ÖöØøÜü\≠~§` + "Ææ£?●○◆◇¦Ç?≤≥↵↑↓" + "?"
	fromE0 = "αäβεμσρ?√???¢?ñö" + "??θ∞ΩüΣπ??千万円÷ █"
)

func romRune(code byte) rune {
	switch {
	case code < ' ':
		return pick(from19, code-firstROMCharacter)
	case code == 0x5C:
		return '¥'
	case code == 0x7E:
		return '→'
	case code == 0x7F:
		return '←'
	case code < 0x80:
		return rune(code)
	case code < 0xA1:
		return pick(from80, code-0x80)
	case code < 0xE0:
		return 0xFF61 + rune(code-0xA1)
	}
	return pick(fromE0, code-0xE0)
}

func pick(row string, i byte) rune {
	if r := []rune(row)[i]; r != '?' {
		return r
	}
	return utf8.RuneError
}
