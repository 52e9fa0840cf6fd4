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
func own(c text.Cell, has Has) (r rune, exact, ok bool) {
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
	if isArabicForm(c.Rune) {
		if r, _ := standIn(c, has); isArabicForm(r) {
			return r, true
		}
	}
	return 0, false
}

func isArabicForm(r rune) bool { return r >= 0xFE80 && r <= 0xFEFC }

// standIn returns the most readable replacement that has holds. second is for
// the right half of a wide character.
func standIn(c text.Cell, has Has) (first, second rune) {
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
	if r, _, ok := own(c, has); ok {
		return r, ' '
	}
	if r, ok := twin(c, has); ok {
		return r, ' '
	}
	return standIn(c, has)
}

// IsDrawable reports whether a font's glyph for r would tell a customer anything.
func IsDrawable(r rune) bool { return r != unicode.ReplacementChar }

// IsOneCell reports whether r, as text, is one cell that holds r itself.
func IsOneCell(r rune) bool {
	cells := text.AppendCells(nil, string(r), 2)
	return len(cells) == 1 && cells[0] == text.Cell{Rune: r}
}

// IsTwoCells reports whether r, as text, is a wide character that holds r itself.
func IsTwoCells(r rune) bool {
	cells := text.AppendCells(nil, string(r), 2)
	return len(cells) == 2 && cells[0] == text.Cell{Rune: r, Wide: true}
}

// missing lists, once each, the graphemes of s that are not shown exactly.
func missing(s string, exact func(text.Cell) bool) []string {
	var list []string
	seen, isExact := map[string]bool{}, map[text.Cell]bool{}
	for source, c := range text.Sources(s) {
		ok, asked := isExact[c]
		if !asked {
			ok = !c.Approx && exact(c)
			isExact[c] = ok
		}
		if !ok && !seen[source] {
			seen[source] = true
			list = append(list, source)
		}
	}
	return slices.Clip(list)
}
