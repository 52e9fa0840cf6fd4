package screen

import (
	"image"

	"github.com/vfd/vfd/internal/plan"
)

// Frame is the dots that a graphic module is known to show.
type Frame struct {
	columns []Column
	unknown []uint8 // the bands of each column whose dots could be anything
}

// NewFrame returns a frame of which nothing is known.
func NewFrame(size image.Point) *Frame {
	f := &Frame{columns: make([]Column, size.X), unknown: make([]uint8, size.X)}
	f.Forget(image.Rectangle{Max: size})
	return f
}

// Forget makes the bytes that a rectangle of dots touches unknown.
func (f *Frame) Forget(r image.Rectangle) { mark(f.unknown, r) }

// ForgetLit makes the bytes with a lit dot unknown, for a command that may
// have blanked the screen.
func (f *Frame) ForgetLit() {
	for x, c := range f.columns {
		f.unknown[x] |= c.litBands()
	}
}

// Blank records that whole bytes, given in dots, were blanked.
func (f *Frame) Blank(r image.Rectangle) {
	rows, bands := rowsMask(r.Min.Y, r.Max.Y), bandsOf(r)
	for x := r.Min.X; x < r.Max.X; x++ {
		f.columns[x] &^= rows
		f.unknown[x] &^= bands
	}
}

// Record records that some columns and bands of wanted were written.
func (f *Frame) Record(wanted []Column, r image.Rectangle) {
	rows, bands := rowsMask(8*r.Min.Y, 8*r.Max.Y), plan.Mask(r.Min.Y, r.Max.Y)
	for x := r.Min.X; x < r.Max.X; x++ {
		f.columns[x] = f.columns[x]&^rows | wanted[x]&rows
		f.unknown[x] &^= bands
	}
}

// Diff fills in for a planner which bands of each column are not as wanted, and
// reports whether any are. avoid, which may be nil, has the bands to leave alone.
func (f *Frame) Diff(columns []plan.Column, wanted []Column, avoid []uint8) bool {
	var anyDirty uint8
	for x, has := range f.columns {
		c := plan.Column{Lit: wanted[x].litBands()}
		if avoid != nil {
			c.Avoid = avoid[x]
		}
		c.Dirty = ((has ^ wanted[x]).litBands() | f.unknown[x]) &^ c.Avoid
		columns[x], anyDirty = c, anyDirty|c.Dirty
	}
	return anyDirty != 0
}

// Inked reports whether any dot may be lit.
func (f *Frame) Inked() bool {
	for x := range f.columns {
		if f.inked(x) != 0 {
			return true
		}
	}
	return false
}

// inked is the bands of a column that may have a lit dot.
func (f *Frame) inked(x int) uint8 { return f.columns[x].litBands() | f.unknown[x] }

func (f *Frame) copyFrom(other *Frame) {
	copy(f.columns, other.columns)
	copy(f.unknown, other.unknown)
}
