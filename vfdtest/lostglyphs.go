package vfdtest

import (
	"slices"

	"github.com/vfd/vfd/internal/numerals"
	"github.com/vfd/vfd/vfdtest/internal/glass"
)

// When a power cut has taken the glyphs of a GP1212A02A's total, the ROM's large
// characters show between our separators: digits, and a katakana for the
// currency sign. They are read as one amount with those.

// redrawLostGlyphs puts our figures in place of such characters, with a 0 for
// each katakana, and returns the katakana.
func redrawLostGlyphs(v *glass.View) (signs []glass.Char) {
	isLost := func(c glass.Char) bool {
		size := c.Box.Size()
		isKatakana := 'ｱ' <= c.Rune && c.Rune <= 'ﾝ'
		return (isASCIIDigit(c.Rune) || isKatakana) && size.Y > v.Cell.Y && size.Y >= 24 && size.X == size.Y/2
	}
	// Large text of the program's own has other characters too, or no digit.
	isInAmount := func(c glass.Char) (hasDigit bool) {
		for _, other := range v.Chars {
			if other.Box.Min.Y != c.Box.Min.Y || other.Box.Max.Y != c.Box.Max.Y {
				continue
			}
			if !isLost(other) {
				return false
			}
			hasDigit = hasDigit || isASCIIDigit(other.Rune)
		}
		return hasDigit
	}
	var others []glass.Char
	for _, c := range v.Chars {
		if !isLost(c) || !isInAmount(c) {
			others = append(others, c)
			continue
		}
		if !isASCIIDigit(c.Rune) {
			signs = append(signs, c)
			c.Rune = '0'
		}
		figure := numerals.Lookup(c.Rune, c.Box.Dy())
		erase(v.Dots, c.Box)
		v.Paint(c.Box, func(x, y int) bool { return figure.Columns[x]<<y>>63 != 0 })
	}
	v.Chars = others
	return signs
}

// restoreSigns puts the katakana back in place of those zeros.
func (r reading) restoreSigns(signs []glass.Char) {
	for _, a := range r.amounts {
		corner := a.box.Min
		for i, l := range a.figures {
			if n := slices.IndexFunc(signs, func(c glass.Char) bool { return c.Box.Min == corner }); n >= 0 {
				a.figures[i] = *plainLetter(signs[n].Rune)
			}
			corner.X += len(l.Columns)
		}
	}
}
