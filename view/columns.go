package view

import (
	"image"
	"slices"
	"sort"

	"github.com/vfd/vfd/internal/frame"
	"github.com/vfd/vfd/internal/text"
)

// Columns is parts side by side, with a blank column between them. They are of
// equal width, unless one would not fit and the others can spare it room. An
// amount comes before text, which can scroll, and before the amounts ahead of it.
//
// A [Total] in it has its label above its amount, so it takes two rows. Text
// beside it scrolls, and takes none of its room.
func Columns(parts ...Part) Part {
	all := choicesOf(parts)
	return restyled(newPart(columns{parts: all}, all...), func(l *layouter) { l.stacked = true })
}

type columns struct {
	half
	parts choices
}

func (c columns) need(l *layouter, rows int) need { return c.parts.need(l, rows) }

func (c columns) lay(l *layouter, room image.Rectangle) {
	c.parts = slices.DeleteFunc(slices.Clone(c.parts), func(p *part) bool { return l.need(p, room.Dy()).rows == 0 })
	if most := (room.Dx() + 1) / 2; len(c.parts) > most {
		l.noRoom("%d columns do not fit %d cells; give fewer, or give view.First another choice", len(c.parts), room.Dx())
		c.parts = c.parts[:most]
	}
	o := c.share(l, room, 1)
	if o.lacking == 0 && runTogether(o.items) {
		o = c.share(l, room, 2)
	}
	l.keep(o)
}

// share drafts the parts with so many cells between them.
func (c columns) share(l *layouter, room image.Rectangle, gap int) outcome {
	cells := room.Dx() - gap*(len(c.parts)-1)
	unlimited := slices.Repeat([]int{cells}, len(c.parts))
	o := c.draft(l, room, gap, widths(cells, unlimited))
	// Beside a total the widths must not depend on text that can move.
	hasTotal := c.need(l, room.Dy()).total
	isAtEase := func(o outcome) bool {
		isStill := o.lacking == 0 && o.reading == 0
		return o.err == nil && !o.shortened && !o.cramped && (isStill || hasTotal)
	}
	if isAtEase(o) || len(c.parts) == 1 {
		return o
	}
	needed := c.narrowest(l, room, cells, func(o outcome) bool { return o.err == nil })
	// If not all can be shown the first give way, since the price to pay comes last.
	spare := cells - len(needed)
	for i := range slices.Backward(needed) {
		if needed[i]-1 > spare {
			needed[i] = 1
		}
		spare -= needed[i] - 1
	}
	return c.draft(l, room, gap, widths(cells, needed, c.narrowest(l, room, cells, isAtEase), unlimited))
}

// narrowest returns for each part the fewest of so many cells in which it is good,
// or an equal share if there are none.
func (c columns) narrowest(l *layouter, room image.Rectangle, cells int, isGood func(outcome) bool) []int {
	least := make([]int, len(c.parts))
	for i, p := range c.parts {
		least[i] = 1 + sort.Search(cells, func(n int) bool {
			trial, _ := left.split(room, n+1)
			return isGood(l.draft(p, trial))
		})
		if least[i] > cells {
			least[i] = cells / len(c.parts)
		}
	}
	return least
}

// widths deals cells out, each to the narrowest column: first up to one set of
// limits, and then up to the next.
func widths(cells int, limits ...[]int) []int {
	all := make([]int, len(limits[0]))
	for _, limit := range limits {
		for ; cells > 0; cells-- {
			narrowest := -1
			for i, width := range all {
				if width < limit[i] && (narrowest < 0 || width <= all[narrowest]) {
					narrowest = i
				}
			}
			if narrowest < 0 {
				break
			}
			all[narrowest]++
		}
	}
	return all
}

func (c columns) draft(l *layouter, room image.Rectangle, gap int, widths []int) outcome {
	return l.draftOf(func() {
		for i, p := range c.parts {
			own, _ := l.lead.split(room, widths[i])
			room, _ = l.lead.opposite().split(room, max(0, room.Dx()-widths[i]-gap))
			l.keep(l.draftAt(i, func() { l.lay(p, own) }))
		}
	})
}

// runTogether reports whether two texts would read as one number, as "2" and "350" do.
func runTogether(items []frame.Item) bool {
	return slices.ContainsFunc(items, func(a frame.Item) bool {
		return a.Kind == frame.Text && slices.ContainsFunc(items, func(b frame.Item) bool {
			return b.Kind == frame.Text && b.Area.Min == image.Pt(a.Area.Max.X+1, a.Area.Min.Y) && text.RunTogether(a.Text, b.Text)
		})
	})
}
