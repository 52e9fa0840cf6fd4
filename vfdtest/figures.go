package vfdtest

import (
	"cmp"
	"image"
	"math"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/vfd/vfd/internal/frame"
	"github.com/vfd/vfd/internal/numerals"
	"github.com/vfd/vfd/internal/text"
	"github.com/vfd/vfd/vfdtest/internal/glass"
)

// amount is large figures that stand side by side on the glass: a total, or any
// other large line.
type amount struct {
	figures []numerals.Letter
	box     image.Rectangle
}

// add puts a figure at the right, after a space if it does not touch the last.
func (a *amount) add(l numerals.Letter, box image.Rectangle) {
	if gap := box.Min.X - a.box.Max.X; gap > 0 && a.figures != nil {
		a.figures = append(a.figures, plainLetter(' ', gap))
	}
	a.figures = append(a.figures, l)
	a.box = a.box.Union(box)
}

// plainLetter is a large character whose dots do not matter.
func plainLetter(char rune, width int) numerals.Letter {
	return numerals.Letter{Figure: &frame.Figure{Rune: char, Columns: make([]uint64, width)}}
}

// isPlausible is false for what a picture could hold by chance, such as one dash.
func (a amount) isPlausible() bool {
	var letter rune
	dashes := 0
	for _, f := range a.figures {
		switch r := f.Rune; {
		case unicode.IsDigit(r), text.IsCurrency(r), strings.ContainsRune("#*•●○?←↑→↓", r), 'A' <= r && r <= 'Z', unicode.In(r, unicode.Han, unicode.Hangul):
			return true
		case r == '-', r == '_':
			dashes++
		case !unicode.IsLetter(r), unicode.Is(unicode.Lm, r): // a modifier letter is a few dots
		case letter != 0 && r != letter:
			return true
		default:
			letter = r
		}
	}
	return dashes >= 3 // as for an empty PIN
}

// figureKey is a figure's height and its first two inked columns.
type figureKey [3]uint64

// keyOf leaves out the lowest dot of each byte, which the 160S321B1's UART may change.
func keyOf(height int, first, second uint64) figureKey {
	const lowestDots = 0x0101010101010101
	return figureKey{uint64(height), first &^ lowestDots, second &^ lowestDots}
}

func indentOf(l numerals.Letter) int {
	return slices.IndexFunc(l.Columns, func(column uint64) bool { return column != 0 })
}

var figureIndex = sync.OnceValue(func() map[figureKey][]numerals.Letter {
	var letters []numerals.Letter
	for _, height := range numerals.Heights {
		letters = append(letters, numerals.NarrowLetters(height)...)
		for f := range numerals.All(height) {
			letters = append(letters, numerals.Letter{Figure: f})
			if raised := numerals.Raised(f); raised != f {
				letters = append(letters, numerals.Letter{Figure: raised})
			}
		}
	}
	// The larger comes first, as it may hold a smaller one: É holds E.
	slices.SortFunc(letters, func(a, b numerals.Letter) int {
		return cmp.Or(len(b.Columns)-len(a.Columns), len(b.Overhang)-len(a.Overhang), int(a.Rune-b.Rune))
	})
	index := map[figureKey][]numerals.Letter{}
	for _, l := range letters {
		if i := indentOf(l); i >= 0 && i+1 < len(l.Columns) {
			key := keyOf(l.Height, l.Columns[i], l.Columns[i+1])
			index[key] = append(index[key], l)
		}
	}
	return index
})

// band is the rows of the screen in which figures of one height may stand.
type band struct {
	columns     []uint64 // of the whole screen, the top dot in bit 63
	top, height int
	// fragile is the byte whose lowest dot the link changes, or 0.
	fragile byte
	// inROM are large ROM characters, whose dots are not in columns.
	inROM []glass.Char
}

// at returns a column as a figure holds it. Beyond the screen it is blank.
func (b band) at(x int) uint64 {
	if x < 0 || x >= len(b.columns) {
		return 0
	}
	return b.columns[x] << b.top &^ (math.MaxUint64 >> b.height)
}

// isLit counts p from the band's corner, and sees beyond its rows.
func (b band) isLit(p image.Point) bool {
	y := b.top + p.Y
	return 0 <= p.X && p.X < len(b.columns) && y >= 0 && b.columns[p.X]<<y>>63 != 0
}

func (b band) holds(x int, l numerals.Letter) bool {
	for i, column := range l.Columns {
		if b.at(x+i) != asSent(column, b.fragile) {
			return false
		}
	}
	return !slices.ContainsFunc(l.Overhang, func(p image.Point) bool { return !b.isLit(p.Add(image.Pt(x, 0))) })
}

func asSent(column uint64, fragile byte) uint64 {
	for shift := 0; shift < 64 && fragile != 0; shift += 8 {
		if byte(column>>shift) == fragile {
			column ^= 1 << shift
		}
	}
	return column
}

// next returns the first figure that starts at from or later, and where.
func (b band) next(from int) (l numerals.Letter, start int, found bool) {
	for x := from; x < len(b.columns); x++ {
		for _, c := range b.inROM {
			if c.Box.Min == image.Pt(x, b.top) && c.Box.Dy() == b.height {
				return plainLetter(c.Rune, c.Box.Dx()), x, true
			}
		}
		// The edge of a lit ground is no "|".
		if b.at(x) == 0 || x > from && b.at(x) == b.at(x-1) {
			continue
		}
		for _, l := range figureIndex()[keyOf(b.height, b.at(x), b.at(x+1))] {
			if start := x - indentOf(l); start >= from && b.holds(start, l) {
				return l, start, true
			}
		}
		if l, start, found := b.wideAround(x); found && start >= from {
			return l, start, true
		}
	}
	return l, 0, false
}

// wideAround returns the East Asian character whose first inked column is x.
// There are too many for an index, so it reads their glyph back from the dots.
func (b band) wideAround(x int) (l numerals.Letter, start int, found bool) {
	const side = 16
	grid := numerals.WideGridOf(b.height)
	for indent := 0; indent < side/2 && b.at(x-1) == 0; indent++ {
		start = x - grid.Place(image.Pt(indent, 0)).X
		if b.at(start-1) != 0 || b.at(start) != 0 && start < x || b.at(start+grid.Side) != 0 {
			continue
		}
		glyph := image.NewGray(image.Rect(0, 0, side, side))
		for i := range glyph.Pix {
			if b.isDab(grid.Place(image.Pt(i%side, i/side)).Add(image.Pt(start, 0)), grid.Pen) {
				glyph.Pix[i] = 0xFF
			}
		}
		if char, ok := shapes8x16.recognise(glyph); ok && char != ' ' {
			if l, ok := numerals.LetterOf(text.Cell{Rune: char}, b.height); ok && b.holds(start, l) {
				return l, start, true
			}
		}
	}
	return l, 0, false
}

// isDab reports whether a whole square is lit, but for dots that the link put out.
func (b band) isDab(corner image.Point, side int) bool {
	for i := range side * side {
		p := corner.Add(image.Pt(i%side, i/side))
		isLost := b.fragile == 0x0F && p.Y%8 == 7 && byte(b.at(p.X)>>(63-p.Y)) == 0x0E
		if !b.isLit(p) && !isLost {
			return false
		}
	}
	return true
}

// amounts returns each run of figures in the band.
func (b band) amounts() (found []amount) {
	for l, x, ok := b.next(0); ok; l, x, ok = b.next(x + len(l.Columns)) {
		if len(found) == 0 || !b.isSpace(found[len(found)-1].box.Max.X, x) {
			found = append(found, amount{})
		}
		found[len(found)-1].add(l, image.Rect(x, b.top, x+len(l.Columns), b.top+b.height))
	}
	return found
}

// isSpace reports whether some columns are blank, and no more than part two words.
func (b band) isSpace(from, to int) bool {
	return to-from <= 2*len(numerals.Lookup(' ', b.height).Columns) && b.holds(from, plainLetter(' ', to-from))
}

// findAmounts returns what may be large amounts, the tallest first.
func findAmounts(dots *image.Gray, fragile byte, inROM []glass.Char) []amount {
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
			for _, a := range (band{columns, top, height, fragile, inROM}).amounts() {
				if a.isPlausible() && !slices.ContainsFunc(found, func(b amount) bool { return b.box.Overlaps(a.box) }) {
					found = append(found, a)
				}
			}
		}
	}
	return found
}
