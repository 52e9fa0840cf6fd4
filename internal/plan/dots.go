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

// Past this many dirty bytes the search is coarser, which bounds its time.
const manyBytes = 512

// Leeway is what a rectangle allows beyond writing exactly its bytes.
type Leeway uint8

const (
	// Spill says that the other bands of its columns may be written too.
	Spill   Leeway = 1 << iota
	leeways        = 2
)

// RectCost is the price of the cheapest way to write w columns of h bands. It
// does not fall as w or h grows.
type RectCost func(w, h int, leeway Leeway) int

// Column says which of a column's bands have to be written, and which must not be.
type Column struct{ Dirty, Avoid uint8 }

func (c Column) with(other Column) Column {
	return Column{c.Dirty | other.Dirty, c.Avoid | other.Avoid}
}

func (c Column) leeway() Leeway {
	if c.Avoid == 0 {
		return Spill
	}
	return 0
}

// Dots plans bitmap updates. The caller fills Columns for each update.
type Dots struct {
	Columns []Column

	bands  int
	prices [leeways][maxBands + 1][]int16 // by leeway, height and width
	// overhead is the most that cutting a rectangle in two can add to its price.
	overhead int32
	// stepped says that some columns come free, as they do within a packet, so
	// that the best cut can lie anywhere.
	stepped bool
	// anywhere says that this update is small enough to try all of those cuts.
	anywhere bool

	spans  []span
	open   []cut
	best   []cut
	coarse []image.Rectangle
}

// span is neighbouring columns that have bytes to write, and are not cut apart.
type span struct {
	start, end int16
	own, gap   Column // of its columns, and of those since the span before
}

// cut is a way to write the spans up to some point, and its last rectangle.
type cut struct {
	price, before int32 // with that rectangle, and without
	first         int16 // span
	start         int16 // column
	Column
}

// NewDots returns a planner for a screen of that many columns and bands.
func NewDots(width, bands int, cost RectCost) *Dots {
	d := &Dots{Columns: make([]Column, width), bands: bands, best: make([]cut, width+1)}
	for leeway := range Leeway(leeways) {
		for h := 1; h <= d.bands; h++ {
			row := make([]int16, width+1)
			for w := 1; w <= width; w++ {
				row[w] = int16(cost(w, h, leeway))
				d.overhead = max(d.overhead, int32(row[w/2]+row[w-w/2]-row[w]))
				d.stepped = d.stepped || leeway == 0 && row[w] == row[w-1]
			}
			d.prices[leeway][h] = row
		}
	}
	return d
}

// Mask is the bands from top up to bottom.
func Mask(top, bottom int) uint8 { return uint8(1<<bottom - 1<<top) }

// Leeway returns what a rectangle allows.
func (d *Dots) Leeway(r image.Rectangle) Leeway { return d.within(r).leeway() }

func (d *Dots) within(r image.Rectangle) (all Column) {
	for _, c := range d.Columns[r.Min.X:r.Max.X] {
		all = all.with(c)
	}
	return all
}

// Plan returns rectangles, appended to dst[:0], that cover every dirty byte
// and no byte to avoid, and their price.
//
// It finds the best cut of the screen into groups of bands and of those into
// runs of columns, with each piece shrunk to what changed in it. The whole
// screen is one of the cuts tried. Then it cuts each piece once more, finely.
func (d *Dots) Plan(dst []image.Rectangle) ([]image.Rectangle, int) {
	dirty := 0
	for _, c := range d.Columns {
		dirty += bits.OnesCount8(c.Dirty)
	}
	d.anywhere = d.stepped && dirty <= manyBytes
	var total int
	d.coarse, total = d.cover(d.coarse[:0], image.Rect(0, 0, len(d.Columns), d.bands), false)
	if dirty > manyBytes {
		return append(dst[:0], d.coarse...), total
	}
	dst, total = dst[:0], 0
	for _, piece := range d.coarse {
		var price int
		dst, price = d.cover(dst, piece, true)
		total += price
	}
	return dst, total
}

func (d *Dots) cover(dst []image.Rectangle, area image.Rectangle, fine bool) ([]image.Rectangle, int) {
	changed := d.within(area).Dirty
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
			d.findSpans(area, Mask(top, bottom), fine)
			if price := d.cutSpans(from[top].price-from[bottom].price) + from[bottom].price; price < from[top].price {
				from[top].price, from[top].bottom = price, bottom
			}
		}
	}
	for top := area.Min.Y; top < area.Max.Y; top = max(top+1, from[top].bottom) {
		if changed&(1<<top) != 0 {
			d.findSpans(area, Mask(top, from[top].bottom), fine)
			d.cutSpans(impossible)
			dst = d.appendCut(dst, len(d.spans))
		}
	}
	return dst, int(from[area.Min.Y].price)
}

// findSpans groups the columns that are dirty within some bands. A fine span
// ends wherever that could make a rectangle lower.
func (d *Dots) findSpans(area image.Rectangle, bands uint8, fine bool) {
	d.spans = d.spans[:0]
	var gap, previous Column
	for x := area.Min.X; x < area.Max.X; x++ {
		c := d.Columns[x]
		c.Dirty &= bands
		if c.Dirty == 0 {
			gap, previous = gap.with(c), c
			continue
		}
		joins := previous.Dirty != 0 && !d.anywhere && c.Avoid == previous.Avoid
		if fine {
			joins = joins && c.Dirty == previous.Dirty
		}
		previous = c
		if joins {
			last := &d.spans[len(d.spans)-1]
			last.end, last.own = last.end+1, last.own.with(c)
		} else {
			d.spans, gap = append(d.spans, span{int16(x), int16(x + 1), c, gap}), Column{}
		}
	}
}

// cutSpans finds the cheapest rectangles side by side, leaves them in d.best and
// returns their price. It gives up once that reaches limit.
func (d *Dots) cutSpans(limit int32) int32 {
	// open holds the rectangles that may yet be worth extending, widest first.
	open := d.open[:0]
	for i, s := range d.spans {
		before := d.best[i].price
		if before >= limit {
			return impossible
		}
		for len(open) > 0 && open[len(open)-1].before >= before {
			open = open[:len(open)-1]
		}
		best, kept, added := cut{price: impossible}, open[:0], s.own.with(s.gap)
		for _, c := range open {
			if c.price > before+d.overhead {
				continue
			}
			c.Column = c.with(added)
			if d.price(&c, s.end) && !d.outdone(c, kept) {
				kept = append(kept, c)
				if c.price < best.price {
					best = c
				}
			}
		}
		if c := (cut{before: before, first: int16(i), start: s.start, Column: s.own}); d.price(&c, s.end) && !d.outdone(c, kept) {
			kept = append(kept, c)
			if c.price < best.price {
				best = c
			}
		}
		open, d.open, d.best[i+1] = kept, kept, best
	}
	return d.best[len(d.spans)].price
}

// outdone reports whether the last of kept has c's bands and costs no more.
// Being wider, it then grows no dearer than c, unless columns come free.
func (d *Dots) outdone(c cut, kept []cut) bool {
	if d.anywhere || len(kept) == 0 {
		return false
	}
	wider := &kept[len(kept)-1]
	return wider.price <= c.price && wider.Column == c.Column
}

// price prices a cut whose last rectangle reaches to end, and reports whether
// that rectangle may be written.
func (d *Dots) price(c *cut, end int16) bool {
	e := extents[c.Dirty]
	c.price = c.before + int32(d.prices[c.leeway()][e.height][end-c.start])
	return c.Avoid&e.bands == 0
}

// extents has, for each set of bands, those from its first to its last, and their number.
var extents = func() (all [1 << maxBands]struct{ bands, height uint8 }) {
	for set := 1; set < len(all); set++ {
		top, bottom := bits.TrailingZeros(uint(set)), bits.Len(uint(set))
		all[set].bands, all[set].height = Mask(top, bottom), uint8(bottom-top)
	}
	return all
}()

func (d *Dots) appendCut(dst []image.Rectangle, spans int) []image.Rectangle {
	if spans == 0 {
		return dst
	}
	c := d.best[spans]
	piece := image.Rect(int(c.start), bits.TrailingZeros8(c.Dirty), int(d.spans[spans-1].end), bits.Len8(c.Dirty))
	return append(d.appendCut(dst, int(c.first)), piece)
}
