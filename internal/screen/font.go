package screen

import (
	"slices"

	"github.com/vfd/vfd/font"
	"github.com/vfd/vfd/internal/text"
)

// Font is a text size of a graphic module.
type Font struct {
	// Face draws what the ROM lacks, and gives the size of a cell.
	Face *font.Face
	// Narrow and Wide report what the ROM has in one cell and in two. Wide may be nil.
	Narrow, Wide Has
}

// Spell calls write for each ROM character that shows a line best, within so
// many cells.
func (f Font) Spell(line string, cells int, write func(r rune, wide bool)) {
	for _, c := range respell(text.AppendCells(nil, line, cells), f.inROM) {
		switch {
		case c.Rune == 0:
		case f.hasWide(c):
			write(c.Rune, true)
		default:
			first, second := Spell(c, f.Narrow)
			write(first, false)
			if c.Wide {
				write(second, false)
			}
		}
	}
}

func (f Font) inROM(c text.Cell) bool { return hasShape(c, f.Narrow) }

func (f Font) shows(c text.Cell) bool { return hasShape(c, f.showsNarrow) }

// respelt returns rows of cols cells with no word half in stand-ins.
func (f Font) respelt(cells []text.Cell, cols int) []text.Cell {
	out := cells
	for start := 0; start < len(cells); start += cols {
		row := cells[start:min(start+cols, len(cells))]
		if respelt := respell(row, f.shows); &respelt[0] != &row[0] {
			out = slices.Concat(out[:start], respelt, out[start+len(row):])
		}
	}
	return out
}

// respeltIn returns the graphemes that lose their shape with the rest of a word.
func (f Font) respeltIn(s string) map[string]bool {
	var sources []string
	var cells []text.Cell
	head, _ := text.Clip(s, maxTried)
	for source, c := range text.Sources(head) {
		sources, cells = append(sources, source), append(cells, c)
	}
	lost := map[string]bool{}
	for i, c := range respell(cells, f.shows) {
		if c != cells[i] && !slices.Contains(text.LookAlikes(cells[i].Rune), c.Rune) {
			lost[sources[i]] = true
		}
	}
	return lost
}

func (f Font) hasWide(c text.Cell) bool { return c.Wide && f.Wide != nil && f.Wide(c.Rune) }

// glyph returns the face's dots for a cell with its marks, if they fit it.
func (f Font) glyph(c text.Cell) (font.Glyph, bool) {
	var marks [len(c.Marks)]rune
	g, ok := f.Face.Compose(c.Rune, c.Marks.Append(marks[:0])...)
	return g, ok && isDrawable(c.Rune) && (c.Wide || g.Bounds().Dx() <= f.Face.Cell().X)
}

func (f Font) showsNarrow(r rune) bool {
	if f.Narrow(r) {
		return true
	}
	_, ok := f.glyph(text.Cell{Rune: r})
	return ok
}

// Missing lists the graphemes of s that would not be shown exactly.
func (f Font) Missing(s string) []string {
	respelt := f.respeltIn(s)
	return missing(s, func(grapheme string, cell text.Cell) bool {
		if respelt[grapheme] {
			return false
		}
		if cell.Approx {
			_, drawn := f.glyph(cell)
			return drawn && cell.HasMarks()
		}
		if f.hasWide(cell) {
			return true
		}
		if _, exact, ok := own(cell, f.Narrow); ok {
			return exact
		}
		if _, ok := f.glyph(cell); ok {
			return true
		}
		_, ok := twin(cell, f.showsNarrow)
		return ok
	})
}
