// Package screen keeps what a display should show and what it is known to
// show, and chooses the means for each character: [Chars] on a character
// module, [Canvas] and [Painter] on a graphic one.
package screen

import (
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/vfd/vfd/internal/text"
)

// Has reports whether a ROM or font holds a character that takes one cell.
type Has func(r rune) bool

// IsASCII reports whether r is printable ASCII.
func IsASCII(r rune) bool { return r >= ' ' && r <= '~' }

// own returns the cell's own character or its plain form, if has holds either.
// A ROM may have a wide character, such as 円, in one cell; a blank then follows.
// No ROM has a letter with marks stacked on it.
func own(c text.Cell, has Has) (r rune, exact, ok bool) {
	if c.HasMarks() {
		return 0, false, false
	}
	if has(c.Rune) && (!c.Wide || IsTwoCells(c.Rune)) {
		return c.Rune, true, true
	}
	if plain, ok := text.Plain(c.Rune); ok && has(plain) {
		return plain, plain == ' ', true
	}
	return 0, false, false
}

// twin returns another character of the same shape that has holds.
func twin(c text.Cell, has Has) (rune, bool) {
	if c.Wide {
		return 0, false
	}
	for _, r := range text.LookAlikes(c.Rune) {
		if has(r) {
			return r, true
		}
	}
	// A code page has one glyph serve an Arabic letter in two positions.
	for _, r := range text.FewerJoins(c.Rune) {
		if has(r) {
			return r, true
		}
	}
	return 0, false
}

// hasShape reports whether has holds a cell's character, plain form or twin.
func hasShape(c text.Cell, has Has) bool {
	_, _, ok := own(c, has)
	if !ok {
		_, ok = twin(c, has)
	}
	return ok
}

// standIn returns the most readable replacement that has holds. second is for
// the right half of a wide character.
func standIn(c text.Cell, has Has) (first, second rune) {
	if text.IsMoney(c.Rune) {
		signs := text.OtherSigns(c.Rune)
		if i := slices.IndexFunc(signs, has); i >= 0 {
			return signs[i], ' '
		}
	}
	for _, s := range text.StandIns(c) {
		first, size := utf8.DecodeRuneInString(s)
		second := ' '
		if size < len(s) {
			second, _ = utf8.DecodeRuneInString(s[size:])
		}
		if has(first) && has(second) {
			return first, second
		}
	}
	return '?', ' '
}

// Spell returns the one-cell characters with which a ROM alone shows c best.
// second is for the right half of a wide character.
func Spell(c text.Cell, has Has) (first, second rune) {
	c.Marks = text.Marks{}
	if r, _, ok := own(c, has); ok {
		return r, ' '
	}
	if r, ok := twin(c, has); ok {
		return r, ' '
	}
	return standIn(c, has)
}

// isDrawable reports whether a font's glyph for r would tell a customer anything.
func isDrawable(r rune) bool { return r != unicode.ReplacementChar }

// isOneCell reports whether r, as text, is one cell that holds r itself.
func isOneCell(r rune) bool {
	cells := text.AppendCells(nil, string(r), 2)
	return len(cells) == 1 && cells[0] == text.Cell{Rune: r}
}

// IsTwoCells reports whether r, as text, is a wide character that holds r itself.
func IsTwoCells(r rune) bool {
	cells := text.AppendCells(nil, string(r), 2)
	return len(cells) == 2 && cells[0] == text.Cell{Rune: r, Wide: true}
}

// missing lists, once each, the graphemes of s that are not shown exactly.
func missing(s string, exact func(grapheme string, c text.Cell) bool) []string {
	type shaped struct {
		grapheme string
		cell     text.Cell
	}
	var list []string
	listed, asked := map[string]bool{}, map[shaped]bool{}
	for grapheme, c := range text.Sources(s) {
		if key := (shaped{grapheme, c}); !asked[key] && !listed[grapheme] {
			asked[key] = true
			if !exact(grapheme, c) {
				listed[grapheme], list = true, append(list, grapheme)
			}
		}
	}
	return slices.Clip(list)
}
