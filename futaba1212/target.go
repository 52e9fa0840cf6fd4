package futaba1212

import (
	"image"
	"slices"

	"github.com/vfd/vfd/internal/frame"
	"github.com/vfd/vfd/internal/screen"
	"github.com/vfd/vfd/internal/text"
)

// numeralFonts are the fonts whose cells a large figure can fill, as it is or doubled.
var numeralFonts = [...]Font{Font16x32, Font12x24}

// lower makes the target: the canvas, less the clock and the scroll, with the
// cache's slots in place of the dots that they hold.
func (m *module) lower() {
	m.target.Lower(m.Canvas)
	for _, a := range m.activities() {
		if a != nil {
			m.target.Reserve(a.area)
		}
	}
	m.cache.targets++
	if m.caches(m.opts.Font.narrowSize()) {
		m.lowerLetters()
	}
	m.rewritten = m.rewritten[:0]
	for _, f := range m.Figures {
		m.lowerFigure(f)
	}
	if m.caches(pictureShelf) && !m.opts.NoBoxWrites && m.freeBox() != 0 {
		for _, area := range m.Decorations {
			m.lowerPicture(area)
		}
	}
}

// lowerLetters keeps a character at first sight, since its glyph costs less than
// its dots with a bitmap's header.
func (m *module) lowerLetters() {
	t, shelf := m.target, m.opts.Font.narrowSize()
	for cell, tile := range t.Tiles {
		if isBorrowed(tile) {
			t.Letter(cell)
		}
	}
	// New shapes come second, so as not to push out one that this screen needs.
	for _, isNew := range [...]bool{false, true} {
		for cell, lettered := range t.Lettered {
			if !lettered || t.Tiles[cell] != screen.Dots {
				continue
			}
			box := t.Box(cell)
			if m.painter.Lacks(t, box) == 0 || !t.IsFree(box) {
				continue
			}
			slot, ok := m.cache.find(shelf, m.dotsIn(box), box.Dy())
			if !ok && isNew {
				slot, ok = m.cache.keep(shelf, m.dotsIn(box), box.Dy())
			}
			if ok {
				t.Tiles[cell] = screen.Tile(m.cache.slots[slot].char)
			}
			if ok && slices.Contains(m.rewritten, cell) {
				m.cache.slots[slot].sent = false
			}
		}
	}
}

// lowerFigure leaves separators and signs as dots, so that they are right after a power cut.
func (m *module) lowerFigure(f screen.Placed) {
	figure := f.Figure
	if f.Half != nil {
		figure = f.Half
	}
	isDigit := f.Rune >= '0' && f.Rune <= '9'
	if !isDigit && !text.IsCurrency(f.Rune) || f.Area.Min.Y%8 != 0 || !m.target.IsFree(f.Area) {
		return
	}
	for _, font := range numeralFonts {
		shelf := font.narrowSize()
		if !m.cachesNumeralsIn(font) || glyphSizes[shelf] != image.Pt(len(figure.Columns), figure.Height) {
			continue
		}
		m.columns = appendFigure(m.columns[:0], figure)
		slot, ok := m.cache.find(shelf, m.columns, figure.Height)
		if !ok && !isDigit {
			slot, ok = m.cache.keep(shelf, m.columns, figure.Height)
		}
		if ok {
			m.target.Stamps = append(m.target.Stamps, screen.Stamp{Area: f.Area, Slot: slot})
		}
	}
}

// lowerPicture leaves out a picture so sparse that most of its bytes need no sending.
func (m *module) lowerPicture(area image.Rectangle) {
	lacking := m.painter.Lacks(m.target, area)
	if lacking <= 2*copyLength || 4*lacking < area.Dx()*area.Dy()/8 || !m.target.IsFree(area) {
		return
	}
	if slot, ok := m.cache.keep(pictureShelf, m.dotsIn(area), area.Dy()); ok {
		m.target.Stamps = append(m.target.Stamps, screen.Stamp{Area: area, Slot: slot})
	}
}

// dotsIn returns the target's dots in r, moved to the top. They hold until the next call.
func (m *module) dotsIn(r image.Rectangle) []screen.Column {
	m.columns = m.columns[:0]
	for _, column := range m.target.Columns[r.Min.X:r.Max.X] {
		m.columns = append(m.columns, column.Rows(r.Min.Y, r.Max.Y))
	}
	return m.columns
}

func appendFigure(columns []screen.Column, f *frame.Figure) []screen.Column {
	for _, column := range f.Columns {
		columns = append(columns, screen.Column(column))
	}
	return columns
}
