package screen

import (
	"image"

	"github.com/vfd/vfd/internal/plan"
)

// KnownDots are the dots that a graphic module is known to show.
type KnownDots struct {
	columns []Column
	unknown []uint8 // the bands of each column whose dots could be anything
}

// NewKnownDots returns a screen of which nothing is known.
func NewKnownDots(size image.Point) *KnownDots {
	k := &KnownDots{columns: make([]Column, size.X), unknown: make([]uint8, size.X)}
	k.Forget(image.Rectangle{Max: size})
	return k
}

// Forget makes the bytes that a rectangle of dots touches unknown.
func (k *KnownDots) Forget(r image.Rectangle) { mark(k.unknown, r) }

// ForgetLit makes the bytes with a lit dot unknown, for a command that may
// have blanked the screen.
func (k *KnownDots) ForgetLit() {
	for x, c := range k.columns {
		k.unknown[x] |= c.litBands()
	}
}

// forgetLitIn makes the bytes within r that have a lit dot unknown.
func (k *KnownDots) forgetLitIn(r image.Rectangle) {
	for x := r.Min.X; x < r.Max.X; x++ {
		k.unknown[x] |= k.columns[x].litBands() & bandsOf(r)
	}
}

// Blank records that whole bytes, given in dots, were blanked.
func (k *KnownDots) Blank(r image.Rectangle) {
	rows, bands := rowsMask(r.Min.Y, r.Max.Y), bandsOf(r)
	for x := r.Min.X; x < r.Max.X; x++ {
		k.columns[x] &^= rows
		k.unknown[x] &^= bands
	}
}

// Record records that some columns and bands of wanted were written.
func (k *KnownDots) Record(wanted []Column, r image.Rectangle) {
	rows, bands := rowsMask(8*r.Min.Y, 8*r.Max.Y), plan.Mask(r.Min.Y, r.Max.Y)
	for x := r.Min.X; x < r.Max.X; x++ {
		k.columns[x] = k.columns[x]&^rows | wanted[x]&rows
		k.unknown[x] &^= bands
	}
}

// Diff fills in for a planner which bands of each column are not as wanted, and
// reports whether any are. avoid, which may be nil, has the bands to leave alone.
func (k *KnownDots) Diff(columns []plan.Column, wanted []Column, avoid []uint8) bool {
	var anyDirty uint8
	for x, has := range k.columns {
		var c plan.Column
		if avoid != nil {
			c.Avoid = avoid[x]
		}
		c.Dirty = ((has ^ wanted[x]).litBands() | k.unknown[x]) &^ c.Avoid
		columns[x] = c
		anyDirty |= c.Dirty
	}
	return anyDirty != 0
}

// differs is the bands of a column that may not be as wanted.
func (k *KnownDots) differs(x int, wanted Column) uint8 {
	return (k.columns[x] ^ wanted).litBands() | k.unknown[x]
}

// inked is the bands of a column that may have a lit dot.
func (k *KnownDots) inked(x int) uint8 { return k.columns[x].litBands() | k.unknown[x] }

func (k *KnownDots) copyFrom(other *KnownDots) {
	copy(k.columns, other.columns)
	copy(k.unknown, other.unknown)
}
