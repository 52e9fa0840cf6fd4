package view

import (
	"image"
	"math"
	"strings"
)

// Bar is a row that is filled from the left as done goes from 0 to 1. It is
// smooth to the dot, on a character module too if it has the shapes or a glyph
// to spare. Values outside 0 to 1 count as the nearer end, and NaN as 0.
func Bar(done float64) Part {
	if math.IsNaN(done) {
		done = 0
	}
	done = min(max(done, 0), 1)
	return newPart(bar{done: done})
}

type bar struct {
	half
	done float64
}

// leastDrawing is the fewest columns in which a bar or a picture says something.
const leastDrawing = 4

// partCells are a character cell with 0 to 4 of its 5 columns lit.
var partCells = [...]string{"", "▎", "▍", "▋", "▊"}

func (bar) need(*layouter, int) need { return need{rows: 1} }

// of rounds to the nearest, but only a bar that is done is full.
func (b bar) of(dots int) int {
	if b.done == 1 {
		return dots
	}
	return max(0, min(int(b.done*float64(dots)+0.5), dots-1))
}

func (b bar) lay(l *layouter, room image.Rectangle) {
	room.Max.Y = room.Min.Y + 1
	l.reach = l.reach.Union(room)
	l.cramped = l.cramped || room.Dx() < leastDrawing
	if l.graphic() {
		b.draw(l, l.Dots(room))
		return
	}
	dots := b.of(room.Dx() * len(partCells))
	row := strings.Repeat("█", dots/len(partCells)) + partCells[dots%len(partCells)]
	if len(l.Missing("█")) > 0 {
		row = strings.Repeat("=", b.of(room.Dx()))
	} else if l.lead == right {
		row = strings.Repeat("█", b.of(room.Dx())) // no characters fill a cell from that side
	}
	l.put(phraseOf(row), room, l.lead)
}

// draw fills an outline, leaving one dark dot between the two.
func (b bar) draw(l *layouter, r image.Rectangle) {
	dots := image.NewGray(r)
	margin := max(1, r.Dy()*3/16)
	outline := image.Rect(r.Min.X, r.Min.Y+margin, r.Max.X, r.Max.Y-margin)
	filled := outline.Inset(2)
	filled, _ = l.lead.split(filled, b.of(filled.Dx()))
	fill(dots, outline, lit)
	fill(dots, outline.Inset(1), unlit)
	fill(dots, filled, lit)
	l.draw(dots, r.Min)
}

const unlit, lit = 0, 0xFF

func fill(dots *image.Gray, r image.Rectangle, level uint8) {
	r = r.Intersect(dots.Rect)
	for y := r.Min.Y; y < r.Max.Y; y++ {
		for x := r.Min.X; x < r.Max.X; x++ {
			dots.Pix[dots.PixOffset(x, y)] = level
		}
	}
}
