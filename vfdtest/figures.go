package vfdtest

import (
	"cmp"
	"image"
	"math"
	"slices"
	"sync"
	"unicode"

	"github.com/vfd/vfd/internal/frame"
	"github.com/vfd/vfd/internal/numerals"
	"github.com/vfd/vfd/internal/text"
	"github.com/vfd/vfd/vfdtest/internal/glass"
)

// maxSpaces is the most spaces in a row that are taken as part of one amount.
const maxSpaces = 4

// amount is large figures that stand side by side on the glass.
type amount struct {
	figures []*frame.Figure
	box     image.Rectangle
}

// isPlausible is false for what a picture could hold by chance, such as a dash.
func (a amount) isPlausible() bool {
	var letter rune
	for _, f := range a.figures {
		switch r := f.Rune; {
		case unicode.IsDigit(r), text.IsCurrency(r), r == '#':
			return true
		case !unicode.IsLetter(r):
		case letter != 0 && r != letter:
			return true
		default:
			letter = r
		}
	}
	return false
}

// figureIndex lists the figures of one height by their first two inked columns.
type figureIndex map[[2]uint64][]indexed

type indexed struct {
	*frame.Figure
	indent int // blank columns before the first inked one
}

var figureIndexes = func() map[int]func() figureIndex {
	indexes := map[int]func() figureIndex{}
	for _, height := range numerals.Heights {
		indexes[height] = sync.OnceValue(func() figureIndex { return newFigureIndex(height) })
	}
	return indexes
}()

func newFigureIndex(height int) figureIndex {
	index := figureIndex{}
	for f := range numerals.All(height) {
		if i := slices.IndexFunc(f.Columns, func(column uint64) bool { return column != 0 }); i >= 0 {
			key := [2]uint64(f.Columns[i:])
			index[key] = append(index[key], indexed{f, i})
		}
	}
	// The widest comes first, as it may begin like a narrower one.
	for _, list := range index {
		slices.SortStableFunc(list, func(a, b indexed) int { return cmp.Compare(len(b.Columns), len(a.Columns)) })
	}
	return index
}

// band is the rows of the screen in which figures of one height may stand.
type band struct {
	columns     []uint64 // of the whole screen, the top dot in bit 63
	top, height int
}

// at returns a column as a figure holds it. Beyond the screen it is blank.
func (b band) at(x int) uint64 {
	if x < 0 || x >= len(b.columns) {
		return 0
	}
	return b.columns[x] << b.top &^ (math.MaxUint64 >> b.height)
}

func (b band) holds(x int, f *frame.Figure) bool {
	for i, column := range f.Columns {
		if b.at(x+i) != column {
			return false
		}
	}
	return true
}

// next returns the first figure that starts at from or later, and where.
func (b band) next(from int) (*frame.Figure, int) {
	for x := from; x < len(b.columns); x++ {
		// A figure's top row is blank.
		if column := b.at(x); column != 0 && column>>63 == 0 {
			for _, f := range figureIndexes[b.height]()[[2]uint64{column, b.at(x + 1)}] {
				if start := x - f.indent; start >= from && b.holds(start, f.Figure) {
					return f.Figure, start
				}
			}
		}
	}
	return nil, 0
}

// amounts returns each run of figures in the band.
func (b band) amounts() []amount {
	var found []amount
	for f, x := b.next(0); f != nil; {
		a := amount{[]*frame.Figure{f}, image.Rect(x, b.top, x+len(f.Columns), b.top+b.height)}
		for {
			if f, x = b.next(a.box.Max.X); f == nil || !b.extend(&a, f, x) {
				break
			}
		}
		found = append(found, a)
	}
	return found
}

// extend adds the figure at x to a, if only spaces lie between them.
func (b band) extend(a *amount, f *frame.Figure, x int) bool {
	space, figures, end := numerals.Lookup(' ', b.height), a.figures, a.box.Max.X
	for n := 0; n < maxSpaces && end < x && b.holds(end, space); n++ {
		figures, end = append(figures, space), end+len(space.Columns)
	}
	if end != x {
		return false
	}
	a.figures, a.box.Max.X = append(figures, f), x+len(f.Columns)
	return true
}

// redrawLargeDigits puts our figures in place of large digits from the ROM, so
// that they read as one amount with the signs between them. A GP1212A02A shows
// such digits when a power cut has taken the glyphs that stood for ours.
func redrawLargeDigits(v *glass.View) {
	isLargeDigit := func(c glass.Char) bool {
		size := c.Box.Size()
		return '0' <= c.Rune && c.Rune <= '9' && size.Y > v.Cell.Y && size.Y >= 24 && size.X == size.Y/2
	}
	var others []glass.Char
	for _, c := range v.Chars {
		isTextBeside := func(other glass.Char) bool {
			return other.Box.Min.Y == c.Box.Min.Y && other.Box.Max.Y == c.Box.Max.Y && !isLargeDigit(other)
		}
		if !isLargeDigit(c) || slices.ContainsFunc(v.Chars, isTextBeside) {
			others = append(others, c)
			continue
		}
		figure := numerals.Lookup(c.Rune, c.Box.Dy())
		erase(v.Dots, c.Box)
		v.Paint(c.Box, func(x, y int) bool { return figure.Columns[x]<<y>>63 != 0 })
	}
	v.Chars = others
}

// findAmounts returns what may be large amounts, the tallest first.
func findAmounts(dots *image.Gray) []amount {
	size := dots.Rect.Size()
	columns := make([]uint64, size.X)
	for y := range size.Y {
		for x, level := range dots.Pix[y*dots.Stride:][:size.X] {
			columns[x] |= uint64(level&1) << (63 - y&63)
		}
	}
	var found []amount
	for _, height := range numerals.Heights {
		for top := 0; top+height <= size.Y; top += 8 {
			for _, a := range (band{columns, top, height}).amounts() {
				if a.isPlausible() && !slices.ContainsFunc(found, func(b amount) bool { return b.box.Overlaps(a.box) }) {
					found = append(found, a)
				}
			}
		}
	}
	return found
}
