package samsung160s

import (
	"github.com/vfd/vfd"
	"github.com/vfd/vfd/internal/text"
)

// EntryMode says what follows each character that WriteText or WriteCodes writes.
type EntryMode struct {
	// Backward moves the cursor left rather than right.
	Backward bool
}

// SetEntryMode sets the entry mode. Show and PrintAt are not affected.
func (d *Device) SetEntryMode(mode EntryMode) error {
	return d.inTextMode(func(m *module) { m.wanted.entry = mode }, func(m *module) { m.setEntry(mode) })
}

// SetCursor takes the cursor of WriteText to a 0-based cell.
func (d *Device) SetCursor(col, row int) error {
	return d.session.Do(func() error {
		m, info := d.module, d.Info()
		if err := d.session.CheckCell(col, row, info.Cols, info.Rows); err != nil {
			return err
		}
		m.wanted.cursor = row*info.Cols + col
		d.session.Sync()
		// An address means nothing until the first drawing has selected the font.
		if m.Drawn() && !m.lcdCommandsWipeDots() {
			m.moveTo(m.wanted.cursor)
		}
		return nil
	})
}

// Home takes the cursor to the first cell and undoes any shift.
func (d *Device) Home() error {
	return d.inTextMode(func(m *module) { m.wanted.cursor = 0 }, func(m *module) {
		m.wanted.shifted = false
		m.home()
	})
}

// inTextMode makes a change, and sends its command unless that would cost the
// dots on the screen. The command is then sent when it comes to matter.
func (d *Device) inTextMode(change, command func(*module)) error {
	return d.session.Do(func() error {
		change(d.module)
		d.session.Sync()
		if !d.module.lcdCommandsWipeDots() {
			command(d.module)
		}
		return nil
	})
}

// WriteText writes UTF-8 text at the cursor, as the [EntryMode] says. From the
// end of a row it goes on in the next, and from the last cell in the first.
// More than 4096 cells in one call are [vfd.ErrRange].
func (d *Device) WriteText(line string) error {
	cells, err := d.session.CheckText(line)
	if err != nil {
		return err
	}
	return d.session.Do(func() error {
		d.module.typeCells(cells)
		return nil
	})
}

// WriteCodes writes ROM codes, 10 to FF, as WriteText writes text. It reaches
// the characters whose shapes the driver does not know. More than 4096 in one
// call are [vfd.ErrRange].
//
// Such characters cannot go as dots. So unless [Options.KeepLayers] is set, they
// show as "?" once the screen has dots, and WriteCodes then fails with [vfd.ErrState].
func (d *Device) WriteCodes(codes []byte) error {
	if err := d.session.CheckCodes(codes, firstROMCode); err != nil {
		return err
	}
	return d.session.Do(func() error {
		m := d.module
		if m.hasDots() && !m.opts.KeepLayers {
			return d.session.Errorf(vfd.ErrState, "ROM codes cannot stand beside dots; call Clear first")
		}
		cells := make([]text.Cell, len(codes))
		for i, code := range codes {
			cells[i].Rune = m.font.char(code)
		}
		m.typeCells(cells)
		return nil
	})
}

func (m *module) typeCells(cells []text.Cell) {
	m.Claim()
	m.session.Sync()
	start := m.wanted.cursor
	cols, size := m.info().Cols, len(m.Tiles)
	step := 1
	if m.wanted.entry.Backward {
		step = -1
	}
	cellOf := func(i int) int { return (start + i%size*step + size) % size }
	for i, cell := range cells {
		switch col, row := cellOf(i)%cols, cellOf(i)/cols; {
		case cell.Wide && col < cols-1 && step > 0:
			m.Canvas.Put(col, row, cells[i:i+2])
		case cell.Wide:
			cells[i+1].Rune = ' '
			m.Canvas.Put(col, row, []text.Cell{{Rune: '?'}})
		case cell.Rune != 0:
			m.Canvas.Put(col, row, cells[i:i+1])
		}
	}
	m.wanted.cursor = cellOf(len(cells))
	if m.hasDots() {
		m.wanted.shifted = false
	}
	if m.prepare() == asText {
		m.setEntry(m.wanted.entry)
		for i := max(0, len(cells)-size); i < len(cells); i++ {
			cell := cellOf(i)
			m.writeCell(cell, m.target.Tiles[cell], step)
			m.painter.Wrote(cell, m.target.Tiles[cell])
		}
	}
	m.Sync()
}

// Shift moves the text n cells to the right, or left if n is negative, until
// the next Show, PrintAt, Draw, Home or Refresh. The module cannot shift dots:
// a screen that has any is [vfd.ErrState].
func (d *Device) Shift(n int) error {
	const farthest = 26 * 4
	if err := d.session.CheckRange("distance", n, -farthest, farthest); err != nil {
		return err
	}
	op := byte(opShiftRight)
	if n < 0 {
		op, n = opShiftLeft, -n
	}
	return d.session.Do(func() error {
		m := d.module
		if m.hasDots() {
			return d.session.Errorf(vfd.ErrState, "only a screen of ROM text can be shifted; call Show or Clear first")
		}
		d.session.Sync()
		if n == 0 {
			return nil
		}
		m.wanted.shifted = true
		m.Sync() // text that went as dots goes again as text
		for range n {
			m.lcdCommand(op)
		}
		m.sent.shifted.Record(true)
		m.sent.cursor.Forget()
		return nil
	})
}
