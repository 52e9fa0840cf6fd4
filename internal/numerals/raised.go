package numerals

import (
	"math/bits"
	"sync"

	"github.com/vfd/vfd/internal/frame"
)

var raised sync.Map // from a figure to its raised one

// Raised returns a figure of [Lookup] with a blank bottom row, to stand on top of
// other text. A comma moves up, unless it would take another byte of each column;
// then it loses its last dots, as a sign of the full height does. Any other
// figure stays as it is.
func Raised(f *frame.Figure) *frame.Figure {
	var ink uint64
	for _, column := range f.Columns {
		ink |= column
	}
	bottom := uint64(1) << (64 - f.Height)
	if ink&bottom == 0 || f != Lookup(f.Rune, f.Height) {
		return f
	}
	if known, ok := raised.Load(f); ok {
		return known.(*frame.Figure)
	}
	r := &frame.Figure{Rune: f.Rune, Height: f.Height}
	first := bits.LeadingZeros64(ink)
	for _, column := range f.Columns {
		if first > f.Height/2 && first%8 != 0 {
			column <<= 1
		}
		r.Columns = append(r.Columns, column&^bottom)
	}
	if f.Half != nil {
		r = doubled(Raised(f.Half))
	} else if f.Height <= 32 {
		avoid0F(r.Columns)
	}
	known, _ := raised.LoadOrStore(f, r)
	return known.(*frame.Figure)
}
