package screen

import (
	"slices"
	"unicode"

	"github.com/vfd/vfd/internal/text"
)

// wordAt returns the bounds of the word in cells[from:to] that holds cell i. Any
// character but a narrow letter is a word by itself.
func wordAt(cells []text.Cell, from, to, i int) (start, end int) {
	isLetter := func(i int) bool { return from <= i && i < to && !cells[i].Wide && unicode.IsLetter(cells[i].Rune) }
	inWord := func(i int) bool {
		return isLetter(i) || isLetter(i-1) && isLetter(i+1) && (cells[i].Rune == '\'' || cells[i].Rune == '’')
	}
	start, end = i, i+1
	if isLetter(i) {
		for inWord(start - 1) {
			start--
		}
		for inWord(end) {
			end++
		}
	}
	return start, end
}

// latinStandIn returns the ASCII that spells a letter of another alphabet, or one
// with an accent.
func latinStandIn(c text.Cell) (rune, bool) {
	if IsASCII(c.Rune) || c.Wide || !unicode.IsLetter(c.Rune) {
		return 0, false
	}
	first, _ := standIn(c, isPortable)
	return first, first != '?'
}

func hasLatinStandIn(c text.Cell) bool {
	_, ok := latinStandIn(c)
	return ok
}

// isPortable lists the ASCII that every ROM has.
func isPortable(r rune) bool { return IsASCII(r) && r != '\\' && r != '~' }

// changesNumber reports whether a plain digit in place of r would join the
// numeral before it, as in 12⁹⁹.
func changesNumber(before, r rune) bool { return unicode.Is(unicode.No, r) && unicode.IsNumber(before) }

// respell puts each word of a row that has a letter with no shape wholly in
// stand-ins, and keeps a numeral with no shape from passing for a digit. It
// changes a copy, if anything.
func respell(row []text.Cell, hasShape func(text.Cell) bool) []text.Cell {
	out, copied := row, false
	for i := 0; i < len(row); i++ {
		c := row[i]
		c.Marks = text.Marks{}
		if c.Rune <= '~' || c.Wide || hasShape(c) {
			continue
		}
		numeral := i > 0 && changesNumber(row[i-1].Rune, c.Rune)
		if !numeral && !hasLatinStandIn(c) {
			continue
		}
		if !copied {
			out, copied = slices.Clone(row), true
		}
		if numeral {
			out[i] = text.Cell{Rune: '?'}
			continue
		}
		start, end := wordAt(row, 0, len(row), i)
		for j := start; j < end; j++ {
			if latin, ok := latinStandIn(row[j]); ok {
				out[j] = text.Cell{Rune: latin}
			}
		}
		i = end - 1
	}
	return out
}
