package vfdtest

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/vfd/vfd/internal/numerals"
)

// takeBlockNumbers moves the numbers that take both rows of a character module
// out of its cells.
func (r *reading) takeBlockNumbers() {
	for col := 0; col < len(r.rows[0]); col++ {
		a, end := r.blockNumberAt(col)
		if !slices.ContainsFunc(a.figures, func(l numerals.Letter) bool { return isASCIIDigit(l.Rune) }) {
			continue
		}
		a.box = r.view.Box(col, 0).Union(r.view.Box(end-1, 1))
		r.amounts = append(r.amounts, a)
		erase(r.view.Dots, a.box)
		clear(r.rows[0][col:end])
		clear(r.rows[1][col:end])
		col = end
	}
}

func isASCIIDigit(r rune) bool { return '0' <= r && r <= '9' }

// blockNumberAt returns the digits and signs that follow each other from a
// column on, and the column after them.
func (r reading) blockNumberAt(col int) (a amount, end int) {
	for {
		char, cells := r.blockDigitAt(col)
		if cells == 0 && len(a.figures) > 0 && isASCIIDigit(a.figures[len(a.figures)-1].Rune) {
			char, cells = r.blockGapAt(col)
		}
		if cells == 0 {
			char, cells = r.blockSignAt(col)
		}
		if cells == 0 {
			return a, col
		}
		if char != 0 {
			a.figures = append(a.figures, *plainLetter(char))
		}
		col += cells
	}
}

// blockDigitAt returns 0 cells if no digit starts in a column.
func (r reading) blockDigitAt(col int) (digit rune, cells int) {
	rows := [2]string{r.textAt(col, 0, numerals.BlockDigitWidth), r.textAt(col, 1, numerals.BlockDigitWidth)}
	if i := slices.Index(numerals.BlockDigits[:], rows); i >= 0 {
		return '0' + rune(i), numerals.BlockDigitWidth
	}
	return 0, 0
}

// blockGapAt reads the blanks before a digit: one parts it from the last, and
// two are a space.
func (r reading) blockGapAt(col int) (space rune, cells int) {
	for cells, space := range [...]rune{1: 0, 2: ' '} {
		blanks := r.textAt(col, 0, cells) + r.textAt(col, 1, cells)
		if _, next := r.blockDigitAt(col + cells); next > 0 && strings.TrimSpace(blanks) == "" {
			return space, cells
		}
	}
	return 0, 0
}

func (r reading) blockSignAt(col int) (sign rune, cells int) {
	sign, _ = utf8.DecodeRuneInString(r.textAt(col, 1, 1))
	if r.textAt(col, 0, 1) != " " || isBlank(sign) || !numerals.IsBlockSign(sign) {
		return 0, 0
	}
	return sign, 1
}

// textAt reads so many cells, or those of them that the row has.
func (r reading) textAt(col, row, cells int) string {
	var text strings.Builder
	for i := col; i < min(col+cells, len(r.rows[row])); i++ {
		char, _ := r.at(i, row)
		text.WriteRune(char)
	}
	return text.String()
}
