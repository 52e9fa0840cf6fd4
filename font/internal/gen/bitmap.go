package main

import (
	"image"
	"slices"
)

// A bitmap is rows of '#' and '.', all of one length.
type bitmap []string

func paint(width, height int, lit func(x, y int) bool) bitmap {
	b := make(bitmap, height)
	row := make([]byte, width)
	for y := range b {
		for x := range row {
			row[x] = '.'
			if lit(x, y) {
				row[x] = '#'
			}
		}
		b[y] = string(row)
	}
	return b
}

func (b bitmap) width() int { return len(b[0]) }

func (b bitmap) lit(x, y int) bool {
	return y >= 0 && y < len(b) && x >= 0 && x < b.width() && b[y][x] == '#'
}

// ink returns the bounds of the lit dots.
func (b bitmap) ink() image.Rectangle {
	var ink image.Rectangle
	for y := range b {
		for x := range b.width() {
			if b.lit(x, y) {
				ink = ink.Union(image.Rect(x, y, x+1, y+1))
			}
		}
	}
	return ink
}

// place moves b by offset into a cell, and further if that keeps all of its
// dots inside. It reports false when they cannot fit.
func (b bitmap) place(width, height int, offset image.Point) (bitmap, bool) {
	ink := b.ink()
	if ink.Dx() > width || ink.Dy() > height {
		return nil, false
	}
	dx := min(max(offset.X, -ink.Min.X), width-ink.Max.X)
	dy := min(max(offset.Y, -ink.Min.Y), height-ink.Max.Y)
	return paint(width, height, func(x, y int) bool { return b.lit(x-dx, y-dy) }), true
}

// extend moves b by offset into a larger cell and repeats its edges out to the
// cell's, so that strokes still meet those of the neighbours.
func (b bitmap) extend(width, height int, offset image.Point) bitmap {
	return paint(width, height, func(x, y int) bool {
		return b.lit(min(max(x-offset.X, 0), b.width()-1), min(max(y-offset.Y, 0), len(b)-1))
	})
}

// narrowed removes the first column that repeats its neighbour, or else an edge
// column that only lengthens strokes. Neither changes what the glyph reads as.
func (b bitmap) narrowed() (bitmap, bool) {
	covers := func(x, other int) bool {
		return !slices.ContainsFunc(b, func(row string) bool { return row[other] == '#' && row[x] != '#' })
	}
	last := b.width() - 1
	for x := range last {
		if covers(x, x+1) && covers(x+1, x) {
			return b.without(x), true
		}
	}
	switch {
	case covers(1, 0):
		return b.without(0), true
	case covers(last-1, last):
		return b.without(last), true
	}
	return nil, false
}

func (b bitmap) without(column int) bitmap {
	out := make(bitmap, len(b))
	for y, row := range b {
		out[y] = row[:column] + row[column+1:]
	}
	return out
}

// doubled returns b at twice the size, with the steps of its diagonals filled.
func (b bitmap) doubled() bitmap {
	return paint(2*b.width(), 2*len(b), func(bigX, bigY int) bool {
		x, y := bigX/2, bigY/2
		nearX, nearY := x+bigX%2*2-1, y+bigY%2*2-1
		return b.lit(x, y) || b.lit(nearX, y) && b.lit(x, nearY) && !b.lit(nearX, nearY)
	})
}
