package vfdtest

import (
	"image"

	"github.com/vfd/vfd/vfdtest/internal/glass"
)

// spot is what the glass has at one place of its dot grid.
type spot uint8

const (
	bare spot = iota // no anode: a gap between cells
	unlit
	lit
)

// tube is a view laid out as on the glass, with the gaps between cells and a
// row for the annunciators.
type tube struct {
	size       image.Point
	spots      []spot
	brightness int
	// markRow and barRows are the rows whose anodes are not plain dots.
	markRow   int
	barRows   map[int]bool
	cellPitch int
}

func (e *Emulator) tube() tube {
	v := e.view()
	t := tube{size: v.Dots.Rect.Size(), brightness: v.Brightness, markRow: -1, barRows: map[int]bool{}}
	place := func(x, y int) image.Point { return image.Pt(x, y) }
	if v.Spaced {
		// Rows keep an even pitch, so that both look alike in half blocks.
		gap := 2 + v.Cell.Y%2
		place = func(x, y int) image.Point { return image.Pt(x+x/v.Cell.X, y+y/v.Cell.Y*gap) }
		t.size = place(t.size.X-1, t.size.Y-1).Add(image.Pt(1, 1))
		t.cellPitch = v.Cell.X + 1
	}
	if len(v.Marks) > 0 {
		t.markRow = t.size.Y + 1
		t.size.Y += 2
	}
	t.spots = make([]spot, t.size.X*t.size.Y)
	for y := range v.Dots.Rect.Dy() {
		for x := range v.Dots.Rect.Dx() {
			t.set(place(x, y), v.Dots.GrayAt(x, y).Y != 0)
		}
		if e.model.cursorBar && y%v.Cell.Y == v.Cell.Y-1 {
			t.barRows[place(0, y).Y] = true
		}
	}
	t.setMarks(v)
	return t
}

// setMarks gives each annunciator the middle three dots of its column.
func (t *tube) setMarks(v glass.View) {
	for col, on := range v.Marks {
		for x := 1; x <= 3; x++ {
			t.set(image.Pt(col*t.cellPitch+x, t.markRow), on)
		}
	}
}

func (t *tube) set(p image.Point, on bool) {
	s := unlit
	if on && t.brightness > 0 {
		s = lit
	}
	t.spots[p.Y*t.size.X+p.X] = s
}

func (t *tube) at(x, y int) spot {
	if x >= t.size.X || y >= t.size.Y {
		return bare
	}
	return t.spots[y*t.size.X+x]
}
