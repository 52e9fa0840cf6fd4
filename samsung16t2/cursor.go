package samsung16t2

import (
	"cmp"

	"github.com/vfd/vfd/internal/plan"
	"github.com/vfd/vfd/internal/screen"
	"github.com/vfd/vfd/internal/wire"
)

// EntryMode says what follows each character that WriteText or WriteCodes writes.
type EntryMode struct {
	// Backward moves the cursor left rather than right.
	Backward bool
	// Shift moves both rows the other way, so that the cursor seems to stand still.
	Shift bool
}

// CursorStyle says how the cursor shows. The zero value hides it.
type CursorStyle struct {
	Underline bool
	// Blink lights the whole cell about once a second.
	Blink bool
}

// SetEntryMode sets the entry mode. Show and PrintAt are not affected.
func (d *Device) SetEntryMode(mode EntryMode) error {
	return d.session.Send(func() {
		d.module.wanted.entry = mode
		d.module.setEntry(mode)
	})
}

// SetCursorStyle shows or hides the cursor.
func (d *Device) SetCursorStyle(style CursorStyle) error {
	return d.session.Set(func() { d.module.wanted.style = style })
}

// SetCursor takes the cursor to a cell of the memory: column 0 to 39.
func (d *Device) SetCursor(col, row int) error {
	return d.session.Do(func() error {
		if err := d.session.CheckCell(col, row, rowCells, d.Info().Rows); err != nil {
			return err
		}
		m := d.module
		m.wanted.cursor = row*rowCells + col
		d.session.Sync()
		m.moveTo(m.wanted.cursor)
		return nil
	})
}

// Home takes the cursor to the first cell and undoes any shift.
func (d *Device) Home() error {
	return d.session.Send(func() {
		d.module.wanted.cursor = 0
		d.module.chars.Origin = 0
		d.module.home()
	})
}

// MoveCursor moves the cursor n cells to the right, or left if n is negative.
// From the end of a row it goes on in the other.
func (d *Device) MoveCursor(n int) error {
	if err := d.session.CheckRange("distance", n, -cells, cells); err != nil {
		return err
	}
	step := cmp.Compare(n, 0)
	return d.session.Send(func() {
		for range n * step {
			d.module.moveTo(d.module.wanted.cursor)
			d.module.wire.Command(opShift | flagRight*wire.Bit(n > 0))
			d.module.advance(step)
		}
		d.module.moveTo(d.module.wanted.cursor)
	})
}

// Shift moves both rows n cells to the right, or left if n is negative. The 40
// cells of a row form a ring.
func (d *Device) Shift(n int) error {
	return d.session.Do(func() error {
		m := d.module
		m.useWholeRows()
		m.chars.Origin = (m.chars.Origin - n%rowCells + rowCells) % rowCells
		m.Sync()
		return nil
	})
}

// WriteText writes UTF-8 text at the cursor, as the [EntryMode] says.
// More than 4096 cells in one call are [vfd.ErrRange].
func (d *Device) WriteText(text string) error {
	cells, err := d.session.CheckText(text)
	if err != nil {
		return err
	}
	return d.session.Do(func() error {
		d.module.useWholeRows()
		d.module.chars.Type(cells, d.module.typeSymbol)
		d.module.Sync()
		return nil
	})
}

// WriteCodes writes ROM codes, 10 to FF, at the cursor. It reaches the shapes
// that no character names, such as the bars at 10 to 18.
// More than 4096 in one call are [vfd.ErrRange].
func (d *Device) WriteCodes(codes []byte) error {
	if err := d.session.CheckCodes(codes, firstROMCode); err != nil {
		return err
	}
	return d.session.Do(func() error {
		d.module.useWholeRows()
		for _, code := range codes {
			s := screen.Raw(uint16(code))
			d.module.typeSymbol(s, rune(s))
		}
		d.module.Sync()
		return nil
	})
}

// useWholeRows makes the module's memory right beyond the glass too.
func (m *module) useWholeRows() {
	m.wanted.wholeRows = true
	m.chars.Claim()
	m.session.Sync()
}

func (m *module) typeSymbol(s screen.Symbol, want rune) {
	m.setEntry(m.wanted.entry)
	m.moveTo(m.wanted.cursor)
	m.wire.Data(codeOf(s))
	m.chars.Record(m.wanted.cursor, s, want)
	step := 1
	if m.wanted.entry.Backward {
		step = -1
	}
	m.advance(step)
	if m.wanted.entry.Shift {
		m.chars.Origin = (m.chars.Origin + step + rowCells) % rowCells
		m.sent.origin.Record(m.chars.Origin)
	}
}

func (m *module) advance(step int) {
	at := m.wanted.cursor
	size := m.info().Rows * rowCells
	m.sent.cursor.Record(plan.StepInRow(at, step, rowCells))
	m.wanted.cursor = (at + step + size) % size
}
