package samsung160s

import (
	"image"

	"github.com/vfd/vfd/internal/plan"
	"github.com/vfd/vfd/internal/screen"
	"github.com/vfd/vfd/internal/wire"
)

// WipeCost counts the wait after Clear as two bytes. Clear would undo a shift.
func (m *module) WipeCost() (int, bool) { return m.commandCost() + 2, !m.wanted.shifted }

func (m *module) Wipe() {
	m.selectFont()
	m.command(opClear)
	m.pause(clearTime)
	m.cleared.Track(m.wire)
	m.wroteText, m.wroteDots = false, false
	m.painter.Wiped()
	m.sent.cursor.Record(0)
	m.sent.entry.Record(EntryMode{})
	m.sent.shifted.Record(false)
}

func (m *module) selectFont() {
	if m.sent.font.RecordIfNew(m.font) {
		m.sendFont()
	}
}

func (m *module) sendFont() {
	m.command(opFont)
	if m.opts.FontAsCommand {
		m.command(byte(m.font))
	} else {
		m.wire.Data(byte(m.font))
	}
	m.sent.cursor.Forget()
	m.everLargeFont = m.everLargeFont || m.font == Font11x16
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

func (m *module) TextState() (int, plan.Pages) { return m.sent.cursor.Or(plan.Lost), 0 }

func (*module) Pages(rune, bool) plan.Pages { return 0 }

func (m *module) WriteTiles(cell int, tiles []screen.Tile, _ int) {
	m.setEntry(EntryMode{})
	for i, t := range tiles {
		m.writeCell(cell+i, t, 1)
	}
}

// writeCell writes one cell, after which the module's cursor moves by step.
func (m *module) writeCell(cell int, t screen.Tile, step int) {
	m.moveTo(cell)
	m.pace(byteTime)
	code := byte(' ')
	if t.IsInk() {
		code, _ = m.font.code(rune(t))
	}
	m.wire.Data(code)
	m.wroteText = true
	m.sent.cursor.Record(plan.StepInRow(cell, step, m.info().Cols))
}

func (m *module) WriteRect(columns []screen.Column, r image.Rectangle, _ plan.Leeway) {
	m.writeArea(columns, r, Vertical)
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
	m.wroteDots = true
	m.sent.cursor.Forget()
}
