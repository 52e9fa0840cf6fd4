// Package numerals sets an amount in bold figures that read from a distance.
//
// Western, Arabic and Persian digits, separators and the common currency signs
// are strokes designed for this package. Other digits are shown as Western ones,
// and letters and other signs are traced from the 8×16 face of package font.
// Every figure leaves its top row blank. Up to a height of 32 none has the
// column byte 0F, which the 160S321B1's UART cannot carry.
package numerals

import (
	"iter"
	"slices"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/vfd/vfd/internal/frame"
	"github.com/vfd/vfd/internal/text"
)

// Heights are the sizes of figures in dots, the largest first.
var Heights = [...]int{64, 48, 40, 32, 24, 16}

// No screen has room for an amount beyond these.
const (
	maxCells = 64
	maxBytes = 16 * maxCells
)

// Append appends the figures of amount in visual order, and returns their width
// side by side. It returns dst as it was and false if a character has no legible
// figure, the amount is longer than any screen, or height is not in [Heights].
func Append(dst []*frame.Figure, amount string, height int) (figures []*frame.Figure, width int, ok bool) {
	var room [maxCells + 1]text.Cell
	cells, ok := appendCells(room[:0], amount)
	if !ok || !slices.Contains(Heights[:], height) {
		return dst, 0, false
	}
	figures = dst
	for _, c := range cells {
		if c.Rune == 0 {
			continue
		}
		f := Lookup(c.Rune, height)
		if f == nil || c.Approx {
			return dst, 0, false
		}
		figures, width = append(figures, f), width+len(f.Columns)
	}
	return figures, width, true
}

// appendCells reports false for a line that is longer than any screen.
func appendCells(dst []text.Cell, line string) (cells []text.Cell, ok bool) {
	if len(line) > maxBytes {
		return nil, false
	}
	cells = text.AppendCells(dst, line, maxCells+1)
	return cells, len(cells) <= maxCells
}

type key struct {
	char   rune
	height int
}

// interned holds only what exists, so the repertoire bounds it.
var interned = struct {
	sync.RWMutex
	figures map[key]*frame.Figure
}{figures: map[key]*frame.Figure{}}

// Lookup returns the figure that shows r, which may be that of a plainer
// character, or nil. height must be in [Heights].
func Lookup(r rune, height int) *frame.Figure {
	k := key{r, height}
	interned.RLock()
	f := interned.figures[k]
	interned.RUnlock()
	if f != nil {
		return f
	}
	if shown, ok := shownAs(r); !ok {
		return nil
	} else if shown != r {
		f = Lookup(shown, height)
	} else {
		f = build(r, height)
	}
	interned.Lock()
	defer interned.Unlock()
	if first := interned.figures[k]; first != nil {
		return first
	}
	interned.figures[k] = f
	return f
}

// All yields every figure of a height once, in the order of their runes.
func All(height int) iter.Seq[*frame.Figure] {
	return func(yield func(*frame.Figure) bool) {
		for _, r := range repertoire() {
			if !yield(Lookup(r, height)) {
				return
			}
		}
	}
}

// shownAs returns the character whose shape stands for r.
func shownAs(r rune) (rune, bool) {
	if plain, ok := text.Plain(r); ok {
		r = plain
	}
	if hasShape(r) {
		return r, true
	}
	others := slices.Clone(text.LookAlikes(r))
	// The stand-ins of other signs could change the amount: ① is not 1.
	if text.IsCurrency(r) {
		others = append(others, text.OtherSigns(r)...)
	} else if unicode.In(r, unicode.L, unicode.Nd) {
		for _, s := range text.StandIns(text.Cell{Rune: r}) {
			other, _ := utf8.DecodeRuneInString(s)
			if unicode.IsDigit(other) == unicode.IsDigit(r) {
				others = append(others, other)
			}
		}
	}
	for _, other := range others {
		if hasShape(other) {
			return other, true
		}
	}
	return 0, false
}

func hasShape(r rune) bool {
	_, ok := slices.BinarySearch(repertoire(), r)
	return ok
}

func build(r rune, height int) *frame.Figure {
	s, ok := sizes[height]
	if !ok {
		return doubled(Lookup(r, height/2))
	}
	var columns []uint64
	switch {
	case r == ' ':
		columns = make([]uint64, s.space)
	case designs[r] != "":
		columns = s.draw(r)
	default:
		columns = s.trace(r)
	}
	if height <= 32 {
		avoid0F(columns)
	}
	return &frame.Figure{Rune: r, Height: height, Columns: columns}
}

func doubled(half *frame.Figure) *frame.Figure {
	f := &frame.Figure{Rune: half.Rune, Height: 2 * half.Height, Half: half, Columns: make([]uint64, 0, 2*len(half.Columns))}
	for _, column := range half.Columns {
		var tall uint64
		for y := range half.Height {
			tall |= column >> (63 - y) & 1 * 3 << (62 - 2*y)
		}
		f.Columns = append(f.Columns, tall, tall)
	}
	return f
}

// avoid0F moves by one dot each edge that would make a byte 0F: up if a
// neighbour's edge is higher, which keeps a curve smooth, and otherwise down.
func avoid0F(columns []uint64) {
	for shift := 56; shift >= 0; shift -= 8 {
		isHigher := func(x int) bool { return x >= 0 && x < len(columns) && columns[x]>>shift&0x30 == 0x30 }
		for x, column := range columns {
			switch {
			case byte(column>>shift) != 0x0F:
			case isHigher(x-1) || isHigher(x+1):
				columns[x] |= 0x10 << shift
			default:
				columns[x] &^= 0x08 << shift
			}
		}
	}
}
