// Package codepage maps characters to their codes in the modules' ROMs: the
// upper halves of the one-byte code pages, and the two-byte East Asian sets.
//
// The sets' tables are generated, and searched where they lie. Importing x/text's
// encodings for them would link all of those, 650 KB, into every program.
package codepage

//go:generate go run ./gen

import (
	"fmt"
	"unicode"
)

// Page is a one-byte code page. Only its upper half, 80 to FF, is described.
type Page int

// The code pages.
const (
	PC437 Page = iota // United States
	PC850             // Western European
	PC866             // Cyrillic
	PC737             // Greek
	PC775             // Baltic
	PC864             // Arabic presentation forms
	PC852             // Central European
	PC858             // PC850 with € in place of ı
	PC860             // Portuguese
	PC862             // Hebrew
	PC863             // Canadian French
	PC865             // Nordic

	Windows1250 // Central European
	Windows1251 // Cyrillic
	Windows1252 // Western European
	Windows1253 // Greek
	Windows1254 // Turkish
	Windows1255 // Hebrew
	Windows1256 // Arabic, unshaped
	Windows1257 // Baltic

	Katakana // the half-width forms of JIS X 0201, at A1 to DF
)

const upperHalf = 0x80

func (p Page) known() bool { return 0 <= p && int(p) < len(pages) }

// Rune returns the character at b, if b is 80 or more and the page has one there.
func (p Page) Rune(b byte) (rune, bool) {
	if !p.known() || b < upperHalf {
		return 0, false
	}
	r := pages[p].table.DecodeByte(b)
	if !isCharacter(r) {
		return 0, false
	}
	return r, true
}

// Byte returns the code of r, if the page's upper half holds it.
func (p Page) Byte(r rune) (byte, bool) {
	if !p.known() || r < upperHalf || !isCharacter(r) {
		return 0, false
	}
	b, ok := pages[p].table.EncodeRune(r)
	if !ok {
		return 0, false
	}
	return b, true
}

// isCharacter is false for what a table has in its gaps.
func isCharacter(r rune) bool { return r != unicode.ReplacementChar && !unicode.IsControl(r) }

// String returns the page's name, such as "PC437".
func (p Page) String() string {
	if !p.known() {
		return fmt.Sprintf("Page(%d)", int(p))
	}
	return pages[p].name
}
