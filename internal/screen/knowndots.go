package screen

import (
	"image"

	"github.com/vfd/vfd/internal/plan"
)

// knownDots are the dots that a graphic module is known to show.
type knownDots struct {
	columns []Column
	unknown []uint8 // the bands of each column whose dots could be anything
}

// newKnownDots returns a screen of which nothing is known.
func newKnownDots(size image.Point) *knownDots {
	k := &knownDots{columns: make([]Column, size.X), unknown: make([]uint8, size.X)}
	k.Forget(image.Rectangle{Max: size})
	return k
}

// Forget makes the bytes that a rectangle of dots touches unknown.
func (k *knownDots) Forget(r image.Rectangle) { mark(k.unknown, r) }

// forgetLitIn makes the bytes within r that have a lit dot unknown.
func (k *knownDots) forgetLitIn(r image.Rectangle) {
	for x := r.Min.X; x < r.Max.X; x++ {
		k.unknown[x] |= k.columns[x].litBands() & bandsOf(r)
	}
}

// Blank records that whole bytes, given in dots, were blanked.
func (k *knownDots) Blank(r image.Rectangle) {
	rows, bands := rowsMask(r.Min.Y, r.Max.Y), bandsOf(r)
	for x := r.Min.X; x < r.Max.X; x++ {
		k.columns[x] &^= rows
		k.unknown[x] &^= bands
	}
}

// Record records that some columns and bands of wanted were written.
func (k *knownDots) Record(wanted []Column, r image.Rectangle) {
	rows, bands := rowsMask(8*r.Min.Y, 8*r.Max.Y), plan.Mask(r.Min.Y, r.Max.Y)
	for x := r.Min.X; x < r.Max.X; x++ {
		k.columns[x] = k.columns[x]&^rows | wanted[x]&rows
		k.unknown[x] &^= bands
	}
}

// Diff fills in for a planner which bands of each column are not as wanted, and
// reports whether any are. avoid has the bands to leave alone.
func (k *knownDots) Diff(columns []plan.Column, wanted []Column, avoid []uint8) bool {
	var anyDirty uint8
	for x, has := range k.columns {
		c := plan.Column{Avoid: avoid[x]}
		c.Dirty = ((has ^ wanted[x]).litBands() | k.unknown[x]) &^ c.Avoid
		columns[x] = c
		anyDirty |= c.Dirty
	}
	return anyDirty != 0
}

// differs is the bands of a column that may not be as wanted.
func (k *knownDots) differs(x int, wanted Column) uint8 {
	return (k.columns[x] ^ wanted).litBands() | k.unknown[x]
}

// inked is the bands of a column that may have a lit dot.
func (k *knownDots) inked(x int) uint8 { return k.columns[x].litBands() | k.unknown[x] }

func (k *knownDots) copyFrom(other *knownDots) {
	copy(k.columns, other.columns)
	copy(k.unknown, other.unknown)
}
