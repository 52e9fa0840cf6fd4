package view

import (
	"image"
	"slices"

	"github.com/vfd/vfd/internal/frame"
	"github.com/vfd/vfd/internal/numerals"
)

// Rows is parts one below the other, from the top. If they need more rows than
// there are, the last are left out, but a [Total] only after all the others.
func Rows(parts ...Part) Part {
	all := present(parts)
	if len(all) == 1 {
		if _, isRows := all[0].shape.(column); isRows {
			return all[0]
		}
	}
	return newPart(column(all), all...)
}

type column []*part

// share gives each part the least that it needs, and then, from the first to
// the last, what it would take of the rest.
func (c column) share(l *layouter, rows int) (needs []need, sum need) {
	needs = make([]need, len(c))
	used := 0
	for i, p := range c {
		needs[i] = l.need(p, 0)
		used = min(used+needs[i].rows, tooMany)
	}
	for i, p := range c {
		if least := needs[i].rows; used < rows {
			needs[i] = l.need(p, least+rows-used)
			used += needs[i].rows - least
		}
		sum = sum.or(needs[i])
	}
	sum.rows = used
	return needs, sum
}

func (c column) need(l *layouter, rows int) need {
	_, sum := c.share(l, rows)
	return sum
}

func (c column) width(l *layouter, room image.Point) (widest int) {
	needs, sum := c.share(l, room.Y)
	for i, rows := range heights(needs, sum, room.Y) {
		if rows > 0 {
			widest = max(widest, l.width(c[i], image.Pt(room.X, rows)))
		}
	}
	return widest
}

// heights returns the rows of each part, or -1 for one that there is no room for.
func heights(needs []need, sum need, rows int) []int {
	heights, growing := make([]int, len(needs)), 0
	takesSpare := func(n need) bool { return n.grows || n.centres && !sum.grows }
	for _, totals := range [...]bool{true, false} {
		for i, n := range needs {
			switch {
			case n.total != totals:
			case n.rows > rows && totals && rows > 0:
				heights[i], rows = rows, 0 // it will keep its total
			case n.rows > rows:
				heights[i] = -1
			default:
				heights[i], rows = n.rows, rows-n.rows
				growing += bit(takesSpare(n))
			}
		}
	}
	// A part of several rows, such as a First, can show some of them.
	if i := slices.Index(heights, -1); i >= 0 && rows > 0 && (sum.rows < tooMany || len(needs) == 1) {
		heights[i], rows = rows, 0
	}
	for i, n := range slices.Backward(needs) {
		if takesSpare(n) && heights[i] >= 0 && growing > 0 {
			extra := ceilDiv(rows, growing)
			heights[i], rows, growing = heights[i]+extra, rows-extra, growing-1
		}
	}
	return heights
}

func (c column) lay(l *layouter, room image.Rectangle) {
	needs, sum := c.share(l, room.Dy())
	all := heights(needs, sum, room.Dy())
	// A choice is made last, when it is known which glyphs the others take.
	for _, chooses := range [...]bool{false, true} {
		top := room.Min.Y
		for i, rows := range all {
			switch {
			case needs[i].chooses != chooses:
			case rows > 0:
				l.layRow(c[i], rowsOf(room, top, rows))
			case rows < 0 && l.err == nil:
				// The part may know a better reason than the count of rows.
				l.fail(l.draft(c[i], room).err)
				l.tooFewRows(room.Dy())
			}
			top += max(rows, 0)
		}
	}
}

// rowsOf returns so many rows of a room, from the screen's row top.
func rowsOf(room image.Rectangle, top, rows int) image.Rectangle {
	return image.Rect(room.Min.X, top, room.Max.X, top+rows)
}

// layRow lays out one of several parts that are one below the other.
func (l *layouter) layRow(p *part, room image.Rectangle) {
	first := len(l.items)
	l.lay(p, room)
	if room.Max.Y < l.Rows {
		raiseFigures(l.items[first:], l.Dots(room).Max.Y)
	}
}

// raiseFigures keeps the figures that stand on a line from touching what is below it.
func raiseFigures(items []frame.Item, line int) {
	for _, it := range items {
		if it.Kind == frame.Large && it.Area.Max.Y == line {
			for i, f := range it.Figures {
				it.Figures[i] = numerals.Raised(f)
			}
		}
	}
}

func (l *layouter) tooFewRows(rows int) {
	l.noRoom("the parts need more than %d rows; make some of them view.Optional, or give view.First another choice", rows)
}

// Beside is one part at the left and rows to its right. The rows are in the
// middle of the height, unless one of them grows to fill it. So with a nil left
// part, Beside centres rows on the screen.
//
// A [Picture], [QR] or [Clock] at the left takes the width that it needs, and
// text takes half. A picture shrinks by up to two thirds to keep the rows from
// scrolling, and is left out if they would not fit beside it.
func Beside(left Part, rows ...Part) Part {
	b := beside{Rows(left).unwrap(), Rows(rows...).unwrap()}
	return newPart(b, b.left, b.right)
}

type beside struct{ left, right *part }

func (b beside) need(l *layouter, rows int) need {
	side := l.needAmong(b.left, rows)
	side.centres = true
	return side.or(l.need(b.right, rows))
}

// needAmong is need for a part whose neighbours are shown even if it cannot be.
func (l *layouter) needAmong(p *part, rows int) need {
	if n := l.need(p, rows); n.rows < tooMany {
		return n
	}
	return need{rows: 1} // to report its error from
}

func (b beside) width(l *layouter, room image.Point) int {
	return min(l.width(b.left, room)+1+l.width(b.right, room), room.X)
}

func (b beside) lay(l *layouter, room image.Rectangle) {
	side, rest := l.lead.split(room, max(0, l.width(b.left, room.Size())))
	draftRows := func(in image.Rectangle) outcome { return l.draftOf(func() { l.layCentred(b.right, in) }) }
	rows := draftRows(rest)
	if isDecoration := l.need(b.left, 0).rows == 0; isDecoration && !side.Empty() {
		// Beside a total the widths must not depend on any text.
		cols := side.Dx() - rows.lacking
		if rows.lacking > 0 && 3*cols >= side.Dx() && !l.need(b.right, room.Dy()).total {
			side, rest = l.lead.split(room, cols)
			rows = draftRows(rest)
		}
		if rows.err != nil {
			l.layCentred(b.right, room)
			return
		}
	}
	l.keep(l.draftAt(placeLeft, func() { l.layCentred(b.left, side) }))
	l.keep(rows)
}

func (l *layouter) layCentred(p *part, room image.Rectangle) {
	if n := l.need(p, room.Dy()); !n.grows && n.rows < room.Dy() {
		room.Min.Y += (room.Dy() - n.rows) / 2
	}
	l.lay(p, room)
}
