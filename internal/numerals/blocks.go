package numerals

import (
	"strings"
	"unicode"

	"github.com/vfd/vfd/internal/text"
)

// BlockDigitWidth is the cells of a row that a digit of two rows takes.
const BlockDigitWidth = 3

// BlockDigits are the upper and the lower row of 0 to 9. All their characters
// are in code page 437, so a pole display needs no glyph that it could lack or lose.
var BlockDigits = [10][2]string{
	{"█▀█", "█▄█"},
	{"▀█ ", "▄█▄"},
	{"▀▀█", "█▄▄"},
	{"▀██", "▄▄█"},
	{"█ █", "▀▀█"},
	{"█▀▀", "▄▄█"},
	{"█▄▄", "█▄█"},
	{"▀▀█", "  █"},
	{"█≡█", "█▄█"},
	{"█▀█", "▀▀█"},
}

// TwoRows spells a number for a character module. Its signs keep their size, and
// stand in the lower row. It reports false for a letter, or another script's digit.
func TwoRows(number string) (upper, lower string, ok bool) {
	afterDigit := false
	for _, r := range number {
		isDigit := '0' <= r && r <= '9'
		switch {
		case isDigit:
			if afterDigit {
				upper += " "
				lower += " "
			}
			upper += BlockDigits[r-'0'][0]
			lower += BlockDigits[r-'0'][1]
		case IsBlockSign(r):
			upper += " "
			lower += string(r)
		default:
			return "", "", false
		}
		// A space comes on top of the gap, or "1 20" would read as 120.
		afterDigit = isDigit || afterDigit && unicode.Is(unicode.Zs, r)
	}
	return upper, lower, strings.TrimSpace(upper) != ""
}

// IsBlockSign reports whether r may stand between or beside such digits: it is
// part of a number, takes one cell and reorders nothing.
func IsBlockSign(r rune) bool {
	if text.IsCurrency(r) {
		return r < firstPresentationForm && !unicode.Is(unicode.Arabic, r)
	}
	return strings.ContainsRune(" \u00a0\u202f.,:'’/+-−%", r)
}
