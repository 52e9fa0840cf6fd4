package vfdtest

import (
	"bytes"
	"image"
	"image/color"
	"image/draw"
	"unicode"
	"unicode/utf8"
)

// turnInverted makes lit on dark of all that reads as dark on lit, and blanks
// the lit ground around it.
func (r *reading) turnInverted() {
	if ground := bytes.Repeat([]byte{0xFF}, 2*r.view.Cell.X); !bytes.Contains(r.view.Dots.Pix, ground) {
		return
	}
	negative := r.negative()
	legible := map[image.Point]bool{} // the cells that read in the negative
	var starts []image.Point          // those that a picture would not have by chance
	for _, a := range negative.amounts {
		starts = append(starts, r.cellsOf(a).Max.Sub(image.Pt(1, 1)))
	}
	for row := range r.rows {
		for _, l := range negative.cells(row) {
			if l.inROM || l.char == utf8.RuneError || l.char == '█' {
				continue
			}
			for i := range l.span {
				legible[image.Pt(l.col+i, row)] = true
			}
			if unicode.In(l.char, unicode.L, unicode.N) || l.char == '*' {
				starts = append(starts, image.Pt(l.col, row))
			}
		}
	}
	var turn func(cell image.Point)
	turn = func(cell image.Point) {
		if !legible[cell] {
			return
		}
		delete(legible, cell)
		box := r.boxToEdge(cell)
		draw.Draw(r.view.Dots, box, negative.view.Dots, box.Min, draw.Src)
		for _, step := range [...]image.Point{{1, 0}, {-1, 0}, {0, 1}, {0, -1}} {
			turn(cell.Add(step))
		}
	}
	for _, cell := range starts {
		turn(cell)
	}
	r.amounts = append(r.amounts, negative.amounts...)
}

// negative reads the screen with each dot the other way round.
func (r reading) negative() reading {
	dots := image.NewGray(r.view.Dots.Rect)
	for i, level := range r.view.Dots.Pix {
		dots.Pix[i] = ^level
	}
	r.view.Dots = dots
	r.takeAmounts(0xF0, nil)
	if r.view.Lacks0F {
		// Undo what the link did to the inverted dots, and do what it does to others.
		replaceBytes(dots, 0xF1, 0xF0)
		replaceBytes(dots, 0x0F, 0x0E)
	}
	return r
}

// replaceBytes changes the lowest of each eight dots, one above the other, that
// are the byte old.
func replaceBytes(dots *image.Gray, old, with byte) {
	for x := range dots.Rect.Dx() {
		var column byte
		for y := range dots.Rect.Dy() {
			column = column<<1 | dots.GrayAt(x, y).Y&1
			if y%8 == 7 && column == old {
				dots.SetGray(x, y, color.Gray{0xFF * (with & 1)})
			}
		}
	}
}

// boxToEdge returns the dots of a cell, with those beyond the grid if it is the last.
func (r reading) boxToEdge(cell image.Point) image.Rectangle {
	box := r.view.Box(cell.X, cell.Y)
	if cell.X == len(r.rows[0])-1 {
		box.Max.X = r.view.Dots.Rect.Max.X
	}
	if cell.Y == len(r.rows)-1 {
		box.Max.Y = r.view.Dots.Rect.Max.Y
	}
	return box
}
