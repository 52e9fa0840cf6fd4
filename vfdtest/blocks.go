package vfdtest

import (
	"slices"
	"unicode"

	"github.com/vfd/vfd/internal/numerals"
)

// takeBlockNumbers moves the numbers that take both rows of a character module
// out of its cells.
func (r *reading) takeBlockNumbers() {
	for col := 0; col < len(r.rows[0]); col++ {
		a := r.blockNumberAt(col)
		if !slices.ContainsFunc(a.figures, func(l numerals.Letter) bool { return unicode.IsDigit(l.Rune) }) {
			continue
		}
		r.amounts = append(r.amounts, a)
		erase(r.view.Dots, a.box)
		cells := r.cellsOf(a)
		clear(r.rows[0][cells.Min.X:cells.Max.X])
		clear(r.rows[1][cells.Min.X:cells.Max.X])
	}
}

// blockNumberAt returns the digits and signs that follow each other from a column on.
func (r reading) blockNumberAt(col int) (a amount) {
	const width = numerals.BlockDigitWidth
	afterDigit := false
	for blanks := 0; blanks <= 2 && col < len(r.rows[0]); col++ {
		box := r.view.Box(col, 0).Union(r.view.Box(col, 1))
		upper, lower := r.charsAt(col, 0, width), r.charsAt(col, 1, width)
		digit := slices.Index(numerals.BlockDigits[:], [2]string{string(upper), string(lower)})
		switch {
		case digit >= 0:
			col += width - 1
			box = box.Union(r.view.Box(col, 1))
			if afterDigit {
				box.Min.X -= r.view.Cell.X // the blank that parts two digits is no space
			}
			a.add(plainLetter('0'+rune(digit), 0), box)
		case upper[0] != ' ' || !numerals.IsBlockSign(lower[0]):
			return a
		case isBlank(lower[0]):
			blanks++
			continue
		default:
			a.add(plainLetter(lower[0], 0), box)
		}
		afterDigit, blanks = digit >= 0, 0
	}
	return a
}

// charsAt reads so many cells, or those of them that the row has.
func (r reading) charsAt(col, row, cells int) (chars []rune) {
	for i := col; i < min(col+cells, len(r.rows[row])); i++ {
		char, _ := r.at(i, row)
		chars = append(chars, char)
	}
	return chars
}
