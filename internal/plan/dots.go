package plan

import (
	"image"
	"math"
	"math/bits"
)

// A band is a row of bytes, eight dots high. Rectangles here count columns and
// bands, and a set of a column's bands is a mask with band 0 in bit 0.
const maxBands = 8

const impossible = math.MaxInt32 / 4

// RectCost is the price of the cheapest way to write w columns of h bands. It
// does not fall as w or h grows. If spill is set, the other bands of those
// columns may be written too.
type RectCost func(w, h int, spill bool) int

// Dots plans bitmap updates.
type Dots struct {
	width, bands int
	prices       [2][maxBands + 1][]int32 // by spill, height and width

	dirty, avoid []uint8
	spans        []span
	best         []cut
	coarse       []image.Rectangle
}

// span is neighbouring columns that have bytes to write.
type span struct {
	start, end   int
	dirty, avoid uint8
	avoidBefore  uint8 // in the gap since the span before
}

// cut is the cheapest way to write the spans up to some point: its price, and
// the first span and the bands of its last rectangle.
type cut struct {
	price int32
	first int
	dirty uint8
}

// NewDots returns a planner for a screen of that many columns and bands.
func NewDots(width, bands int, cost RectCost) *Dots {
	d := &Dots{width: width, bands: bands, best: make([]cut, width+1)}
	d.SetCost(cost)
	return d
}

// SetCost changes the prices.
func (d *Dots) SetCost(cost RectCost) {
	for spill := range d.prices {
		for h := 1; h <= d.bands; h++ {
			row := make([]int32, d.width+1)
			for w := 1; w <= d.width; w++ {
				row[w] = int32(cost(w, h, spill == 1))
			}
			d.prices[spill][h] = row
		}
	}
}

// Mask is the bands from top up to bottom.
func Mask(top, bottom int) uint8 { return uint8(1<<bottom - 1<<top) }

// Plan returns rectangles, appended to dst[:0], that cover every dirty byte
// and no byte to avoid, and their price. Both slices have a mask a column.
//
// It finds the best cut of the screen into groups of bands and of those into
// runs of columns, shrinks each piece to what changed in it, and then cuts each
// piece once more in the same way. The whole screen is one of the cuts tried.
func (d *Dots) Plan(dst []image.Rectangle, dirty, avoid []uint8) ([]image.Rectangle, int) {
	d.dirty, d.avoid = dirty, avoid
	d.coarse, _ = d.cover(d.coarse[:0], image.Rect(0, 0, d.width, d.bands))
	dst = dst[:0]
	total := 0
	for _, piece := range d.coarse {
		var price int
		dst, price = d.cover(dst, piece)
		total += price
	}
	return dst, total
}

func (d *Dots) cover(dst []image.Rectangle, area image.Rectangle) ([]image.Rectangle, int) {
	var changed uint8
	for _, mask := range d.dirty[area.Min.X:area.Max.X] {
		changed |= mask
	}
	// from[top] is the cheapest way to write the bands from top down.
	var from [maxBands + 1]struct {
		price  int32
		bottom int
	}
	for top := area.Max.Y - 1; top >= area.Min.Y; top-- {
		if changed&(1<<top) == 0 {
			from[top].price = from[top+1].price
			continue
		}
		from[top].price = impossible
		for bottom := area.Max.Y; bottom > top; bottom-- {
			if changed&(1<<(bottom-1)) == 0 {
				continue
			}
			if price := d.cutColumns(area, Mask(top, bottom)) + from[bottom].price; price < from[top].price {
				from[top].price, from[top].bottom = price, bottom
			}
		}
	}
	for top := area.Min.Y; top < area.Max.Y; top = max(top+1, from[top].bottom) {
		if changed&(1<<top) != 0 {
			d.cutColumns(area, Mask(top, from[top].bottom))
			dst = d.appendCut(dst, len(d.spans))
		}
	}
	return dst, int(from[area.Min.Y].price)
}

// cutColumns finds the cheapest rectangles side by side within some bands,
// leaves them in d.best and returns their price.
func (d *Dots) cutColumns(area image.Rectangle, bands uint8) int32 {
	d.findSpans(area, bands)
	for last := range d.spans {
		best := cut{price: impossible}
		end := d.spans[last].end
		var dirty, avoid uint8
		for first := last; first >= 0; first-- {
			s := &d.spans[first]
			dirty, avoid = dirty|s.dirty, avoid|s.avoid
			top, bottom := bits.TrailingZeros8(dirty), bits.Len8(dirty)
			spill := 1
			if avoid != 0 {
				if spill = 0; avoid&Mask(top, bottom) != 0 {
					break
				}
			}
			price := d.prices[spill][bottom-top][end-s.start]
			if price > best.price {
				break
			}
			if price += d.best[first].price; price <= best.price {
				best = cut{price, first, dirty}
			}
			avoid |= s.avoidBefore
		}
		d.best[last+1] = best
	}
	return d.best[len(d.spans)].price
}

func (d *Dots) findSpans(area image.Rectangle, bands uint8) {
	d.spans = d.spans[:0]
	var avoidInGap uint8
	for x := area.Min.X; x < area.Max.X; x++ {
		if d.dirty[x]&bands == 0 {
			avoidInGap |= d.avoid[x]
			continue
		}
		s := span{start: x, avoidBefore: avoidInGap, avoid: d.avoid[x]}
		for ; x < area.Max.X && d.dirty[x]&bands != 0 && d.avoid[x] == s.avoid; x++ {
			s.dirty |= d.dirty[x] & bands
		}
		s.end, avoidInGap = x, 0
		d.spans = append(d.spans, s)
		x--
	}
}

func (d *Dots) appendCut(dst []image.Rectangle, spans int) []image.Rectangle {
	if spans == 0 {
		return dst
	}
	c := d.best[spans]
	piece := image.Rect(d.spans[c.first].start, bits.TrailingZeros8(c.dirty), d.spans[spans-1].end, bits.Len8(c.dirty))
	return append(d.appendCut(dst, c.first), piece)
}
