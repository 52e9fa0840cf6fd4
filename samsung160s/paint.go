package samsung160s

import (
	"image"
	"slices"

	"github.com/vfd/vfd/internal/plan"
	"github.com/vfd/vfd/internal/screen"
	"github.com/vfd/vfd/internal/wire"
)

func (m *module) hasDots() bool {
	return slices.ContainsFunc(m.Columns, func(c screen.Column) bool { return c != 0 })
}

func (m *module) hasText() bool { return slices.ContainsFunc(m.Tiles, screen.Tile.IsInk) }

func (m *module) ramInked() bool {
	return slices.ContainsFunc(m.ram, func(t screen.Tile) bool { return t != screen.Space })
}

// takesLCDCommands reports whether one would leave the glass as it is.
func (m *module) takesLCDCommands() bool { return m.opts.KeepLayers || !m.graphic }

// needsGraphics reports whether the wanted screen goes as dots. One that could
// go as text does so only when the Clear before it would blank nothing that stays.
func (m *module) needsGraphics() bool {
	return m.hasDots() || m.graphic && m.cleared.Arrived() && m.drawable() && m.anyCellStays()
}

// drawable reports whether our font has every ROM character of the wanted screen.
func (m *module) drawable() bool {
	face := m.font.face()
	return !slices.ContainsFunc(m.Tiles, func(t screen.Tile) bool {
		if !t.IsInk() {
			return false
		}
		_, ok := face.Lookup(rune(t))
		return !ok
	})
}

// anyCellStays reports whether some cell that is not blank is wanted as it is.
func (m *module) anyCellStays() bool {
	if !m.graphic {
		for cell, t := range m.Tiles {
			if t.IsInk() && m.ram[cell] == t {
				return true
			}
		}
		return false
	}
	m.Flatten(m.trial)
	size := m.Box(0).Size()
	for left := 0; left < width; left += size.X {
		var lit, changed screen.Column
		for x := left; x < min(left+size.X, width); x++ {
			lit, changed = lit|m.flat[x], changed|(m.flat[x]^m.trial[x])
		}
		for row := screen.Column(1)<<size.Y - 1; row != 0; row <<= size.Y {
			if lit&row != 0 && changed&row == 0 {
				return true
			}
		}
	}
	return false
}

func (m *module) paint() {
	switch {
	case m.opts.KeepLayers:
		m.enterLayers()
		m.target.Lower(m.Canvas)
		m.painter.Paint(m, m.target)
	case m.needsGraphics():
		m.enterGraphics()
		m.paintDots()
	case m.hasText():
		m.enterText()
		m.paintText()
	default:
		m.selectFont()
		m.clearIf(m.ramInked() || m.graphic)
	}
}

func (m *module) enterGraphics() {
	m.selectFont()
	m.clearIf(m.ramInked())
	m.Flatten(m.flat)
}

func (m *module) enterText() {
	m.selectFont()
	m.clearIf(!m.takesLCDCommands())
	if !m.wanted.shifted && !m.sent.shifted.Is(false) {
		m.home()
	}
}

// dropGraphics has a screen without dots sent as nothing but text, which alone can be shifted.
func (m *module) dropGraphics() {
	if m.graphic {
		m.cleared.Void()
	}
	for cell := range m.Tiles {
		m.Tiles[cell] = m.textAt(cell)
	}
}

func (m *module) selectFont() {
	if m.sent.font.RecordIfNew(m.font) {
		m.sendFont()
	}
}

func (m *module) sendFont() {
	if m.command(opFont); m.opts.FontAsCommand {
		m.command(byte(m.font))
	} else {
		m.wire.Data(byte(m.font))
	}
	if m.sent.cursor.Forget(); m.font != Font6x8 {
		m.upkeep.altered |= lettering
	}
}

func (m *module) clearIf(needed bool) {
	if !needed && m.cleared.Arrived() {
		return
	}
	m.command(opClear)
	m.pause(clearTime)
	m.cleared.Track(m.wire)
	m.graphic = false
	m.known.Blank(m.Bounds())
	for i := range m.ram {
		m.ram[i] = screen.Space
	}
	if m.opts.KeepLayers {
		m.painter.Wiped()
	}
	m.sent.cursor.Record(0)
	m.sent.entry.Record(EntryMode{})
	m.sent.shifted.Record(false)
}

func (m *module) home() {
	m.lcdCommand(opHome)
	m.pause(clearTime)
	m.sent.cursor.Record(0)
	m.sent.shifted.Record(false)
}

func (m *module) setEntry(e EntryMode) {
	if m.sent.entry.RecordIfNew(e) {
		m.lcdCommand(opEntryMode | flagIncrement*wire.Bit(!e.Backward))
	}
}

func (m *module) moveTo(cell int) {
	if cols := m.info().Cols; m.sent.cursor.RecordIfNew(cell) {
		m.lcdCommand(opAddress | (rowAddresses[m.font][cell/cols] + byte(cell%cols)))
	}
}

// textAt is what a cell's place in RAM should hold, on a screen without dots.
func (m *module) textAt(cell int) screen.Tile {
	if t := m.Tiles[cell]; t.IsInk() {
		return t
	}
	return screen.Space
}

func (m *module) paintText() {
	for cell, has := range m.ram {
		if m.text.Needs[cell] = plan.Spare; has != m.textAt(cell) {
			m.text.Needs[cell] = plan.Write
		}
	}
	m.runs, _ = m.text.Plan(m.runs, m.sent.cursor.Or(plan.Lost), 0)
	for _, run := range m.runs {
		m.setEntry(EntryMode{})
		for cell := run.Start; cell < run.End; cell++ {
			m.writeCell(cell, 1)
		}
	}
}

// writeCell writes one cell, after which the module's cursor moves by step.
func (m *module) writeCell(cell, step int) {
	m.moveTo(cell)
	m.pace(byteTime)
	m.ram[cell] = m.textAt(cell)
	code, _ := m.font.code(rune(m.ram[cell]))
	m.wire.Data(code)
	m.sent.cursor.Record(plan.StepInRow(cell, step, m.info().Cols))
}

func (m *module) paintDots() {
	if !m.known.Diff(m.dots.Columns, m.flat, nil) {
		return
	}
	if stripe := m.upkeep.stripe; !stripe.Empty() {
		// The rest, if dimming has blanked it, is for later slices.
		clear(m.dots.Columns[:stripe.Min.X])
		clear(m.dots.Columns[stripe.Max.X:])
	}
	m.rects, _ = m.dots.Plan(m.rects)
	price := 0
	for _, r := range m.rects {
		r = m.sendable(r)
		price += m.areaCost(r.Dx() * r.Dy())
	}
	if price > m.areaCost(width*bands) {
		m.rects = append(m.rects[:0], image.Rect(0, 0, width, bands))
	}
	for _, r := range m.rects {
		m.writeFlat(r, Vertical)
	}
}

func (m *module) writeFlat(r image.Rectangle, dir Direction) {
	m.writeArea(m.flat, r, dir)
	m.known.Record(m.flat, m.sendable(r))
}

// writeBitmap sends whole bytes of the wanted screen, given in dots.
func (m *module) writeBitmap(r image.Rectangle, dir Direction) {
	if m.opts.KeepLayers {
		m.enterLayers()
		m.writeArea(m.Columns, screen.Bands(r), dir)
		m.painter.Drew(m.Columns, r)
	} else {
		m.enterGraphics()
		m.writeFlat(screen.Bands(r), dir)
	}
}

// lacks0F reports whether the link cannot carry that byte as data.
func (m *module) lacks0F() bool { return m.serial && !m.opts.Raw0F }

// sendable widens some columns and bands whose coordinates would be 0F. That
// stays within a cell of either font.
func (m *module) sendable(r image.Rectangle) image.Rectangle {
	if m.lacks0F() {
		if r.Min.X == commandNext {
			r.Min.X--
		}
		if r.Max.X-1 == commandNext {
			r.Max.X++
		}
	}
	return r
}

func (m *module) writeArea(columns []screen.Column, r image.Rectangle, dir Direction) {
	r = m.sendable(r)
	m.command(opSetArea)
	m.areaEnded.Track(m.wire)
	m.wire.Data(byte(r.Min.X), byte(r.Min.Y), byte(r.Max.X-1), byte(r.Max.Y-1), "VH"[dir])
	if !m.serial {
		// On the UART the next byte takes longer than this to arrive.
		m.pause(areaTime)
		m.pace(m.dotsTime())
	}
	if dir == Vertical {
		m.data = screen.AppendColumns(m.data[:0], columns, r)
	} else {
		m.data = screen.AppendRows(m.data[:0], columns, r)
	}
	for i, b := range m.data {
		if b == commandNext && m.lacks0F() {
			m.data[i] &^= 1
		}
	}
	m.wire.Data(m.data...)
	m.graphic = true
	m.sent.cursor.Forget()
}
