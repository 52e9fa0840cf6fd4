package futaba1212

import (
	"image"

	"github.com/vfd/vfd/internal/plan"
	"github.com/vfd/vfd/internal/screen"
	"github.com/vfd/vfd/internal/wire"
)

// paint brings the screen to what is on the canvas.
func (m *module) paint() {
	m.lower()
	m.sendUsedSlots()
	before := m.wire.Count()
	m.painter.Paint(m, m.target)
	if m.wire.Count() != before && !m.recording {
		m.restoreTextStyle()
	}
}

// restoreTextStyle leaves the module in the screen's font, on whose grid an
// emulator reads it, and at the normal size, which a power cut would bring too.
func (m *module) restoreTextStyle() { m.setTextStyle(TextStyle{Font: m.opts.Font}) }

// Rewrite counts on nothing that a power cut would take: not on the font, the
// cursor, or the glyph of a minus or a digit that the ROM lacks.
func (m *module) Rewrite(area image.Rectangle) {
	m.painter.Rewrite(area)
	m.sent.font.Forget()
	if cell := m.CellAt(area.Min); cell != plan.Lost && m.Lettered[cell] {
		m.rewritten = append(m.rewritten, cell)
	}
}

func (m *module) AllowWipe() { m.painter.AllowWipe() }

// method is a way to write a rectangle of bytes to the window.
type method int

const (
	inOneRun  method = iota // one Y-direction write, on through the bytes between the columns
	byRows                  // an X-direction write for each band
	byColumns               // a Y-direction write for each column
)

func (m *module) cheapest(w, h int, leeway plan.Leeway) (best method, least int) {
	best, least = byRows, h*m.wire.Cost(writeHeader+w)
	try := func(how method, price int) {
		if price < least {
			best, least = how, price
		}
	}
	if leeway&plan.Spill != 0 || h == bands {
		try(inOneRun, m.wire.Cost(writeHeader+(w-1)*bands+h))
	}
	try(byColumns, w*m.wire.Cost(writeHeader+h))
	return best, least
}

func (m *module) rectCost(w, h int, leeway plan.Leeway) int {
	_, price := m.cheapest(w, h, leeway)
	return price
}

func (m *module) WriteRect(columns []screen.Column, r image.Rectangle, leeway plan.Leeway) {
	switch how, _ := m.cheapest(r.Dx(), r.Dy(), leeway); how {
	case inOneRun:
		m.data = screen.AppendColumns(m.data[:0], columns, image.Rect(r.Min.X, 0, r.Max.X, bands))
		m.write(Window, image.Pt(r.Min.X, 8*r.Min.Y), Vertical, m.data[r.Min.Y:len(m.data)-bands+r.Max.Y])
	case byRows:
		m.writeBitmap(Window, image.Point{}, columns, r, Horizontal)
	case byColumns:
		m.writeBitmap(Window, image.Point{}, columns, r, Vertical)
	}
}

// writeBitmap writes some columns and bands, moved by shift dots.
func (m *module) writeBitmap(area Area, shift image.Point, columns []screen.Column, r image.Rectangle, dir Direction) {
	step := image.Pt(longestWrite, 1)
	if dir == Vertical && r.Dy() == bands {
		step = image.Pt(longestWrite/bands, bands)
	} else if dir == Vertical {
		step = image.Pt(1, bands)
	}
	for y := r.Min.Y; y < r.Max.Y; y += step.Y {
		for x := r.Min.X; x < r.Max.X; x += step.X {
			m.data = screen.AppendColumns(m.data[:0], columns, image.Rect(x, y, x+step.X, y+step.Y).Intersect(r))
			m.write(area, image.Pt(x, 8*y).Add(shift), dir, m.data)
		}
	}
}

func (m *module) write(area Area, at image.Point, dir Direction, data []byte) {
	m.selectTextBox(0)
	if m.smallBoxSelected() {
		m.selectBitmapBox(0)
	}
	aL, aH := address(at)
	nL, nH := split(len(data))
	m.wire.Command(esc, general, opWriteWindow+byte(area), aL, aH, digit(dir), nL, nH)
	m.wire.Data(data...)
	m.sent.cursor.Forget()
}

// copyLength is the most that showing a kept picture costs.
const copyLength = defineBoxLength + 2*selectBoxLength + boxStyleLength + clearBoxLength + boxFromMemoryLength

// WriteStamp writes a large figure as text, or copies a picture through a box
// that the caller has not defined.
func (m *module) WriteStamp(s screen.Stamp, isNew bool) {
	if s.Slot < firstPicture {
		style := TextStyle{Font: fontOfSize[shelfOf(s.Slot)]}
		if s.Area.Dy() > m.cache.slots[s.Slot].height {
			style.Magnify = DoubleSize
		}
		code, _ := narrowCode(m.cache.slots[s.Slot].char)
		m.writeCodes(s.Area, style, []byte{code})
		return
	}
	m.useBitmapBox(m.freeBox(), s.Area, Plain)
	if isNew {
		// If the copy fails, the last customer's total or QR code must not stay.
		m.clearSelectedBox()
	}
	aL, aH := address(pictureHome(s.Slot))
	m.wire.Command(esc, bitmapBox, opBoxFromMemory, aL, aH)
	m.selectBitmapBox(0)
}

func (m *module) TextState() (int, plan.Pages) {
	if !m.sent.cursor.Known() || !m.sent.font.Is(fonts[m.opts.Font].code) {
		return plan.Lost, 0
	}
	return m.CellAt(m.sent.cursor.Or(image.Point{})), 0
}

func (m *module) Pages(rune, bool) plan.Pages { return 0 }

func (m *module) WriteTiles(cell int, tiles []screen.Tile, _ int) {
	m.data = coder.AppendTiles(m.data[:0], tiles)
	m.writeCodes(m.Box(cell).Union(m.Box(cell+len(tiles)-1)), TextStyle{Font: m.opts.Font}, m.data)
}

// writeCodes writes text that fills an area of the window.
func (m *module) writeCodes(area image.Rectangle, style TextStyle, codes []byte) {
	m.prepareText(style)
	if !m.sent.cursor.Is(area.Min) {
		m.setTextAddress(Window, area.Min)
	}
	m.wire.Command(codes...)
	m.sent.cursor.Record(image.Pt(area.Max.X, area.Min.Y))
}

// prepareText sets the modes for text outside boxes.
func (m *module) prepareText(style TextStyle) {
	m.selectTextBox(0)
	m.selectBitmapBox(0)
	m.setTextStyle(style)
}

func (m *module) setTextStyle(style TextStyle) {
	if code := fonts[style.Font].code; m.sent.font.RecordIfNew(code) {
		m.wire.Command(esc, general, opFont, code)
		m.sent.cursor.Forget()
	}
	if codes := [2]byte{digit(wire.Bit(style.Reverse)), digit(style.Magnify)}; m.sent.style.RecordIfNew(codes) {
		m.wire.Command(esc, general, opTextStyle, codes[0], codes[1])
	}
}

func (m *module) setTextAddress(area Area, at image.Point) {
	aL, aH := address(at)
	m.wire.Command(esc, general, opTextAddress, digit(area), aL, aH)
	m.sent.cursor.Forget()
}

func (m *module) WipeCost() (int, bool) { return m.wire.Cost(4), true }

func (m *module) Wipe() {
	m.wire.Command(esc, general, opClear, 0x44)
	m.sent.clock.Record(nil)
	m.sent.scroll.Record(nil)
	m.sent.cursor.Forget()
}
