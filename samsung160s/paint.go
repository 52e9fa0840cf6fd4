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

func (m *module) ramInked() bool {
	return slices.ContainsFunc(m.ram, func(t screen.Tile) bool { return t != screen.Space })
}

func (m *module) paint() {
	switch {
	case m.hasDots():
		m.enterGraphics()
		m.paintDots()
	case slices.ContainsFunc(m.Tiles, screen.Tile.IsInk):
		m.enterText()
		m.paintText()
	default:
		m.selectFont()
		m.clearIf(m.ramInked() || m.frame.Inked())
	}
}

func (m *module) enterGraphics() {
	m.selectFont()
	m.clearIf(m.ramInked())
	m.Flatten(m.flat)
	if !m.serial || m.raw0F {
		return
	}
	for x, c := range m.flat {
		for band := range bands {
			if c.Band(band) == commandNext {
				m.flat[x] &^= 1 << (56 - 8*band)
			}
		}
	}
}

func (m *module) enterText() {
	m.selectFont()
	m.clearIf(m.frame.Inked())
	if !m.wanted.shifted && !m.sent.shifted.Is(false) {
		m.home()
	}
}

func (m *module) selectFont() {
	if m.sent.font.Change(m.font) {
		m.command(opFont)
		m.wire.Data(byte(m.font))
		m.sent.cursor.Forget()
	}
}

func (m *module) clearIf(needed bool) {
	if !needed && !m.mustClear {
		return
	}
	m.command(opClear)
	m.pause(clearTime)
	m.wire.Settle(&m.mustClear)
	m.frame.Blank(m.Bounds())
	for i := range m.ram {
		m.ram[i] = screen.Space
	}
	m.sent.cursor.Set(0)
	m.sent.entry.Set(EntryMode{})
	m.sent.shifted.Set(false)
}

func (m *module) home() {
	m.lcdCommand(opHome)
	m.pause(clearTime)
	m.sent.cursor.Set(0)
	m.sent.shifted.Set(false)
}

func (m *module) setEntry(e EntryMode) {
	if m.sent.entry.Change(e) {
		m.lcdCommand(opEntryMode | flagIncrement*wire.Bit(!e.Backward))
	}
}

func (m *module) moveTo(cell int) {
	if cols := m.info().Cols; m.sent.cursor.Change(cell) {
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
	m.ram[cell] = m.textAt(cell)
	code, _ := m.font.code(rune(m.ram[cell]))
	m.wire.Data(code)
	m.sent.cursor.Set(plan.StepInRow(cell, step, m.info().Cols))
}

func (m *module) paintDots() {
	if !m.frame.Diff(m.dots.Columns, m.flat, nil) {
		return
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
		m.writeArea(r, Vertical)
	}
}

// sendable widens some columns and bands whose coordinates would be 0F.
func (m *module) sendable(r image.Rectangle) image.Rectangle {
	if m.serial && !m.raw0F {
		if r.Min.X == commandNext {
			r.Min.X--
		}
		if r.Max.X-1 == commandNext {
			r.Max.X++
		}
	}
	return r
}

func (m *module) writeArea(r image.Rectangle, dir Direction) {
	r = m.sendable(r)
	m.command(opSetArea)
	m.wire.Settle(&m.areaCut)
	m.wire.Data(byte(r.Min.X), byte(r.Min.Y), byte(r.Max.X-1), byte(r.Max.Y-1), "VH"[dir])
	if !m.serial {
		// On the UART the next byte takes longer than this to arrive.
		m.pause(areaTime)
	}
	if dir == Vertical {
		m.data = screen.AppendColumns(m.data[:0], m.flat, r)
	} else {
		m.data = screen.AppendRows(m.data[:0], m.flat, r)
	}
	m.wire.Data(m.data...)
	m.frame.Record(m.flat, r)
	m.sent.cursor.Forget()
}
