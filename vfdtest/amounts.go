package vfdtest

import (
	"cmp"
	"image"
	"image/color"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/rivo/uniseg"

	"github.com/vfd/vfd/internal/numerals"
	"github.com/vfd/vfd/internal/text"
	"github.com/vfd/vfd/vfdtest/internal/glass"
)

// takeLostGlyphs moves out of a view what a GP1212A02A shows of a total whose
// glyphs a power cut has taken: its ROM's large digits, and a small mark for the
// currency sign. Large text of the program's own has other characters beside them.
func takeLostGlyphs(v *glass.View) (lost []glass.Char) {
	mayBeLost := func(c glass.Char) bool {
		size := c.Box.Size()
		return strings.ContainsRune("0123456789ﾞﾟ", c.Rune) && size.Y > max(v.Cell.Y, 16) && size.X == size.Y/2
	}
	for _, c := range v.Chars {
		isTextBeside := func(other glass.Char) bool {
			return other.Box.Min.Y == c.Box.Min.Y && other.Box.Max.Y == c.Box.Max.Y && !mayBeLost(other)
		}
		if mayBeLost(c) && !slices.ContainsFunc(v.Chars, isTextBeside) {
			lost = append(lost, c)
			erase(v.Dots, c.Box)
		}
	}
	v.Chars = slices.DeleteFunc(v.Chars, func(c glass.Char) bool { return slices.Contains(lost, c) })
	return lost
}

// takeAmounts moves the large amounts out of the dots. fragile is how the byte
// that the 160S321B1's UART changes looks in them.
func (r *reading) takeAmounts(fragile byte, inROM []glass.Char) {
	if !r.view.Lacks0F {
		fragile = 0
	}
	r.amounts = slices.DeleteFunc(findAmounts(r.view.Dots, fragile, inROM), r.isText)
	for _, a := range r.amounts {
		erase(r.view.Dots, a.box)
		corner := a.box.Min
		for _, l := range a.figures {
			for _, p := range l.Overhang {
				r.view.Dots.SetGray(corner.X+p.X, corner.Y+p.Y, color.Gray{})
			}
			corner.X += len(l.Columns)
		}
	}
}

// cellsOf returns the cells that an amount touches, or the nearest if it lies
// where the screen has no whole ones.
func (r reading) cellsOf(a amount) image.Rectangle {
	last := image.Pt(len(r.rows[0])-1, len(r.rows)-1)
	cellAt := func(x, y int) image.Point {
		return image.Pt(min(x/r.view.Cell.X, last.X), min(y/r.view.Cell.Y, last.Y))
	}
	return image.Rectangle{cellAt(a.box.Min.X, a.box.Min.Y), cellAt(a.box.Max.X-1, a.box.Max.Y-1).Add(image.Pt(1, 1))}
}

// isText reports whether the dots of a read as ordinary characters too.
func (r reading) isText(a amount) bool {
	cells, inked := r.cellsOf(a), false
	for row := cells.Min.Y; row < cells.Max.Y; row++ {
		for col := cells.Min.X; col < cells.Max.X; {
			char, span := r.at(col, row)
			if char == utf8.RuneError {
				return false
			}
			inked = inked || !isBlank(char) && r.rows[row][col].span == 0
			col += span
		}
	}
	return inked && a.box.Max.Y <= len(r.rows)*r.view.Cell.Y
}

// hasAmount reports whether row is the lowest that a large amount covers.
func (r reading) hasAmount(row int) bool {
	return slices.ContainsFunc(r.amounts, func(a amount) bool { return r.cellsOf(a).Max.Y == row+1 })
}

// isMargin reports whether row is blank, like all between it and a large amount.
func (r reading) isMargin(row int) bool {
	for _, step := range [...]int{1, -1} {
		for at := row; 0 <= at && at < len(r.rows) && r.rowShows(at, ""); at += step {
			covers := func(a amount) bool { return r.cellsOf(a).Min.Y <= at+step && at+step < r.cellsOf(a).Max.Y }
			if slices.ContainsFunc(r.amounts, covers) {
				return true
			}
		}
	}
	return false
}

// letter is one character of a row, in a cell or large.
type letter struct {
	char  rune
	marks []rune
	// col is where it is written. cell is where it stands, if it is not large.
	col, cell, span int
	inROM           bool
	figure          *numerals.Letter // nil in a cell
	apart           bool             // a blank comes before it
}

// letters returns a row with the large amounts that end in it.
func (r reading) letters(row int) []letter {
	if !r.hasAmount(row) {
		return r.cells(row)
	}
	type piece struct {
		x       int
		letters []letter
	}
	var pieces []piece
	apart := true
	for _, l := range r.cells(row) {
		if !isBlank(l.char) {
			l.apart = apart
			pieces = append(pieces, piece{l.col * r.view.Cell.X, []letter{l}})
		}
		apart = isBlank(l.char)
	}
	for _, a := range r.amounts {
		if r.cellsOf(a).Max.Y == row+1 {
			pieces = append(pieces, piece{a.box.Min.X, r.spell(a)})
		}
	}
	slices.SortStableFunc(pieces, func(a, b piece) int { return cmp.Compare(a.x, b.x) })
	var letters []letter
	for _, p := range pieces {
		if n := len(letters); n > 0 && letters[n-1].figure != nil {
			p.letters[0].apart = true
		}
		letters = append(letters, p.letters...)
	}
	return spaced(letters, len(r.rows[row]))
}

// spell writes an amount within the cells that it covers: from the first at the
// left of the screen, up to the last at the right, and otherwise in their middle.
func (r reading) spell(a amount) (letters []letter) {
	figures, stray := a.figures, []numerals.Letter{plainLetter(utf8.RuneError, 0)}
	if r.hasStrayDots(a.box.Min.X-a.box.Dy()/2, a.box) {
		figures = slices.Concat(stray, figures)
	}
	if r.hasStrayDots(a.box.Max.X, a.box) {
		figures = slices.Concat(figures, stray)
	}
	width := 0
	for _, f := range figures {
		span := max(1, uniseg.StringWidth(string(f.Rune)))
		letters = append(letters, letter{char: f.Rune, col: width, span: span, figure: &f, apart: width == 0})
		width += span
	}
	cells := r.cellsOf(a)
	start := (cells.Min.X + cells.Max.X - width) / 2
	switch atLeft, atRight := cells.Min.X == 0, cells.Max.X == len(r.rows[0]); {
	case atRight && !atLeft:
		start = cells.Max.X - width
	case atLeft && !atRight:
		start = 0
	}
	for i := range letters {
		letters[i].col += start
	}
	return letters
}

// hasStrayDots looks for a spoilt digit at x, beside an amount, where no cell
// would show it up.
func (r reading) hasStrayDots(x int, box image.Rectangle) bool {
	digit := image.Rect(x, box.Min.Y, x+box.Dy()/2, box.Max.Y)
	inCells := image.Rect(0, 0, len(r.rows[0])*r.view.Cell.X, len(r.rows)*r.view.Cell.Y)
	isDarkIn := func(part image.Rectangle) bool { return isDark(r.view.Dots.SubImage(part).(*image.Gray)) }
	return !isDarkIn(digit) && isDarkIn(digit.Intersect(inCells))
}

// spaced puts the blanks back between letters, moving them as little as it
// takes to keep them apart and within cols.
func spaced(letters []letter, cols int) []letter {
	gap := func(i int) int {
		if i > 0 && letters[i].apart {
			return 1
		}
		return 0
	}
	end := 0
	for i := range letters {
		letters[i].col = max(letters[i].col, end+gap(i))
		end = letters[i].col + letters[i].span
	}
	end = cols
	for i := range slices.Backward(letters) {
		letters[i].col = min(letters[i].col, end-letters[i].span)
		end = letters[i].col - gap(i)
	}
	var row []letter
	end = min(0, end) // a row with more letters than cells grows
	padTo := func(col int) {
		for ; end < col; end++ {
			row = append(row, letter{char: ' '})
		}
	}
	for _, l := range letters {
		padTo(l.col)
		row, end = append(row, l), end+l.span
	}
	padTo(cols)
	return row
}

// isFigureOf reports whether want has the same dots as l.
func isFigureOf(want rune, l *numerals.Letter) bool {
	if l.Height == 0 {
		return false
	}
	if f := numerals.Lookup(want, l.Height); f != nil && l.Overhang == nil &&
		(slices.Equal(f.Columns, l.Columns) || slices.Equal(numerals.Raised(f).Columns, l.Columns)) {
		return true
	}
	wanted, ok := numerals.LetterOf(text.Cell{Rune: want}, l.Height)
	return ok && slices.Equal(wanted.Columns, l.Columns) && slices.Equal(wanted.Overhang, l.Overhang)
}
