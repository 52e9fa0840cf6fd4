package live

import (
	"bytes"
	"image"
	"iter"
	"slices"
)

// What a frame knows of one dot. unlit and lit are also its grey level.
const (
	unlit      byte = 0
	lit        byte = 0xFF
	fromText   byte = 1 // as the character in its cell has it
	unknownDot byte = 2
)

// frame is one whole screen: text, and the drawn dots that lie over it. The dots
// of a blank cell, and those outside all cells, are never fromText, since it
// makes no difference whether they were drawn unlit or left so.
type frame struct {
	grid
	text  []cell   // row by row
	order []serial // of each cell, for layered pieces that overlap
	dots  []byte   // row by row; empty on a character module
}

func newFrame(g grid) *frame {
	return &frame{
		grid:  g,
		text:  make([]cell, g.cols*g.rows),
		order: make([]serial, g.cols*g.rows),
		dots:  make([]byte, g.bounds.Dx()*g.bounds.Dy()),
	}
}

// textFrame returns the screen after Show(rows...).
func textFrame(g grid, rows []string) *frame {
	f := newFrame(g)
	for row, text := range rows[:min(len(rows), g.rows)] {
		f.setRow(row, text)
	}
	return f
}

func (f *frame) clone() *frame {
	return &frame{f.grid, slices.Clone(f.text), f.order, slices.Clone(f.dots)}
}

func (f *frame) row(row int) []cell { return f.text[row*f.cols:][:f.cols] }

// lines yields each line of dots in r, with its y.
func (f *frame) lines(r image.Rectangle) iter.Seq2[int, []byte] {
	return func(yield func(int, []byte) bool) {
		for y := r.Min.Y; y < r.Max.Y && yield(y, f.line(y, r)); y++ {
		}
	}
}

func (f *frame) line(y int, r image.Rectangle) []byte {
	return f.dots[y*f.bounds.Dx():][r.Min.X:r.Max.X]
}

func (f *frame) fill(r image.Rectangle, dot byte) {
	for _, line := range f.lines(r) {
		for x := range line {
			line[x] = dot
		}
	}
}

func (f *frame) has(r image.Rectangle, dot byte) bool {
	for _, line := range f.lines(r) {
		if bytes.IndexByte(line, dot) >= 0 {
			return true
		}
	}
	return false
}

// put sets a cell of f, whose dots are unlit or fromText.
func (f *frame) put(row, col int, c cell) {
	f.row(row)[col] = c
	if !c.blank() {
		f.fill(f.area(row, col, col+1), fromText)
	}
}

// setRow replaces the text and dots of a whole row.
func (f *frame) setRow(row int, text string) {
	clear(f.row(row))
	f.fill(f.area(row, 0, f.cols), unlit)
	for col, c := range cellsOf(text, 0, f.cols) {
		f.put(row, col, c)
	}
}

// dropHiddenText blanks the characters that drawn dots cover whole, so that
// they never show on the way to the picture.
func (f *frame) dropHiddenText() {
	for i, c := range f.text {
		if !c.blank() && !f.has(f.area(i/f.cols, c.start, c.end), fromText) {
			f.text[i] = cell{}
		}
	}
}
