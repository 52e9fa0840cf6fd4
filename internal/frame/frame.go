// Package frame is the model of a wanted screen: text in cells, large text,
// and dots. What scrolls or blinks is a new frame at each step.
//
// Package view lays parts out into a frame, live keeps the newest, and a driver
// takes it whole and decides how to send it.
//
// It imports only the standard library, since package vfd imports it.
package frame

import (
	"image"
	"image/draw"
	"iter"
	"strings"
)

// Frame is one update. Its items lie over its lines, and over each other in order.
type Frame struct {
	// Whole says that the frame replaces the screen. Otherwise it has no lines,
	// and its items go over what is there.
	Whole bool
	// Lines are as Show takes them.
	Lines []string
	Items []Item

	// Anew says that the frame stands for several screens, one after the other,
	// so that nothing of the screen before them goes on.
	Anew bool
	// Piecemeal, if it is set, sends the frame to a display that is no Taker
	// with less flicker than Replay.
	Piecemeal func(Printer, *Frame) error
}

// Kind says which fields of an Item count.
type Kind uint8

const (
	// Text is Item.Text from the left of Area, which is cells of one row. It is
	// clipped at the right, and leaves the cells after its end as they are.
	Text Kind = iota
	// Large is Item.Figures side by side. They fill Area, which is dots and
	// starts at a y that is a multiple of 8.
	Large
	// Dots is Item.Image over Area, with Item.From at its corner.
	Dots
	// patch is dots with holes, which [Frame.All] gives as rectangles.
	patch
)

// Item is one thing on the screen. Whatever it points to does not change.
type Item struct {
	Kind Kind
	Area image.Rectangle

	Text string
	// Amount says that Text is a price, which an item of any kind may show.
	Amount bool
	// PartOf is the whole amount, where it takes several items. Each of them
	// counts as changed when it does.
	PartOf string
	// Decoration says that the customer can do without these Dots, as with a logo.
	Decoration bool
	Figures    []*Figure
	Image      image.Image
	From       image.Point
}

// SplitRows returns at most limit rows of the lines given to Show.
func SplitRows(lines []string, limit int) []string {
	var rows []string
	for _, line := range lines {
		for row := range strings.SplitSeq(line, "\n") {
			if len(rows) == limit {
				return rows
			}
			rows = append(rows, row)
		}
	}
	return rows
}

// TextAt returns text in a room of so many cells.
func TextAt(col, row, cells int, text string) Item {
	return Item{Kind: Text, Area: image.Rect(col, row, col+cells, row+1), Text: text}
}

// Copy returns what Draw would put within bounds, in an image of its own.
func Copy(bounds, r image.Rectangle, src image.Image, sp image.Point) Item {
	offset := r.Min.Sub(sp)
	dots := image.NewGray(r.Intersect(bounds).Intersect(src.Bounds().Add(offset)))
	draw.Draw(dots, dots.Rect, src, dots.Rect.Min.Sub(offset), draw.Src)
	for i, level := range dots.Pix {
		dots.Pix[i] = 0xFF * (level >> 7)
	}
	return Item{Kind: Dots, Area: dots.Rect, Image: dots, From: dots.Rect.Min}
}

// Merge makes f the outcome of itself and then next.
func (f *Frame) Merge(next *Frame) {
	if next.Whole {
		*f = Frame{Whole: true, Lines: next.Lines, Piecemeal: next.Piecemeal, Anew: next.Anew || f.Whole || len(f.Items) > 0}
	}
	f.Items = append(f.Items, next.Items...)
}

// All yields the items in order.
func (f *Frame) All() iter.Seq[Item] {
	return func(yield func(Item) bool) {
		for _, it := range f.Items {
			if it.Kind == patch && !it.pieces(yield) || it.Kind != patch && !yield(it) {
				return
			}
		}
	}
}

// AsDots returns large text as dots, and any other item as it is.
func (it Item) AsDots() Item {
	if it.Kind != Large {
		return it
	}
	dots, x := image.NewGray(it.Area), 0
	for _, f := range it.Figures {
		for _, column := range f.Columns {
			for y := range f.Height {
				dots.Pix[y*dots.Stride+x] = 0xFF * uint8(column>>(63-y)&1)
			}
			x++
		}
	}
	return Item{Kind: Dots, Area: it.Area, Image: dots, From: it.Area.Min}
}
