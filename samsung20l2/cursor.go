package samsung20l2

import (
	"github.com/vfd/vfd/internal/screen"
)

// Mode says what happens when the cursor passes an edge of the screen.
type Mode int

// The display modes.
const (
	// Overwrite goes on in the other row.
	Overwrite Mode = iota
	// VerticalScroll moves the rows up or down.
	VerticalScroll
	// HorizontalScroll moves the cursor's row sideways. Text fills the row, and
	// then comes in from the right.
	HorizontalScroll
)

// SetMode selects the display mode (US MD1, MD2, MD3).
func (d *Device) SetMode(mode Mode) error {
	if err := d.session.CheckRange("mode", int(mode), 0, int(HorizontalScroll)); err != nil {
		return err
	}
	return d.session.Send(func() {
		d.module.wanted.mode = mode
		d.module.setMode(mode)
	})
}

// SetCursor takes the cursor to a 0-based cell (US $).
func (d *Device) SetCursor(col, row int) error {
	if err := d.session.CheckCell(col, row, cols, rows); err != nil {
		return err
	}
	return d.session.Send(func() {
		d.module.wire.Command(us, usMoveTo, byte(col+1), byte(row+1))
		d.module.cursorIsAt(row*cols + col)
	})
}

// Move moves the cursor, or at an edge scrolls as the [Mode] says.
func (d *Device) Move(motion Motion) error {
	if err := d.session.CheckRange("motion", int(motion), 0, int(Bottom)); err != nil {
		return err
	}
	return d.atCursor(func(m *module) { m.move(motion) })
}

// ClearRow blanks the cursor's row and takes the cursor to its start (CAN).
func (d *Device) ClearRow() error {
	return d.atCursor(func(m *module) {
		m.wire.Command(opClearRow)
		start := RowStart.from(m.wanted.cursor)
		m.chars.Erase(start, start+cols)
		m.cursorIsAt(start)
	})
}

// WriteText writes UTF-8 text at the cursor, wrapping or scrolling as the
// [Mode] says. Control characters are not commands here either.
// More than 4096 cells in one call are [vfd.ErrRange].
func (d *Device) WriteText(text string) error {
	cells, err := d.session.CheckText(text)
	if err != nil {
		return err
	}
	return d.atCursor(func(m *module) {
		m.setNational(USA)
		m.chars.Type(cells, func(s screen.Symbol, want rune) {
			if pages := pagesOf(s); pages != 0 && pages&m.selectedPage() == 0 {
				m.setPage(CodePage(pages.First()))
			}
			m.typeSymbol(s, want, func() { m.put(s) })
		})
	})
}

// WriteCodes writes ROM codes, 20 to FF, at the cursor. They are read in the
// page of SetCodePage and the set of SetNationalSet.
// More than 4096 in one call are [vfd.ErrRange].
func (d *Device) WriteCodes(codes []byte) error {
	if err := d.session.CheckCodes(codes, ' '); err != nil {
		return err
	}
	return d.atCursor(func(m *module) {
		m.setPage(m.wanted.page)
		m.setNational(m.wanted.national)
		for _, code := range codes {
			s := symbolOf(code, m.wanted.page, m.wanted.national)
			m.typeSymbol(s, rune(s), func() { m.putCode(code) })
		}
	})
}

// SetCodePage selects the page for WriteCodes (ESC t).
func (d *Device) SetCodePage(page CodePage) error {
	if err := d.session.CheckRange("code page", int(page), 0, int(PC852)); err != nil {
		return err
	}
	return d.session.Send(func() {
		d.module.wanted.page = page
		d.module.setPage(page)
	})
}

// SetNationalSet selects the set for WriteCodes (ESC R).
func (d *Device) SetNationalSet(set NationalSet) error {
	if err := d.session.CheckRange("national set", int(set), 0, int(Denmark2)); err != nil {
		return err
	}
	return d.session.Send(func() {
		d.module.wanted.national = set
		d.module.setNational(set)
	})
}

// atCursor runs a command with the caller's cursor in place, and then gives out
// the glyphs that it needs or has freed.
func (d *Device) atCursor(command func(*module)) error {
	return d.session.Do(func() error {
		m := d.module
		m.chars.Claim()
		d.session.Sync()
		m.moveTo(m.wanted.cursor)
		command(m)
		m.Sync()
		return nil
	})
}

func (m *module) cursorIsAt(cell int) {
	m.wanted.cursor, m.wanted.typedToEnd = cell, false
	m.sent.cursor.Set(cell)
}

func (m *module) move(motion Motion) {
	m.setMode(m.wanted.mode)
	m.wire.Command(motionCodes[motion]...)
	m.follow(motion)
}

// typeSymbol writes a character at the cursor; put sends its code.
func (m *module) typeSymbol(s screen.Symbol, want rune, put func()) {
	at := m.wanted.cursor
	if m.wanted.mode != HorizontalScroll || at != RowEnd.from(at) {
		m.setMode(m.wanted.mode)
		put()
		m.chars.Record(at, s, want)
		m.follow(Right)
		m.wanted.typedToEnd = at+1 == RowEnd.from(at)
		return
	}
	// Section 5.4.21 leaves open when a character in the last column starts to
	// scroll, and whether both rows do. HT and overwriting leave no such doubt.
	if !m.wanted.typedToEnd {
		m.move(Right)
	}
	m.setMode(Overwrite)
	put()
	m.chars.Record(at, s, want)
	m.sent.cursor.Set(after(at))
	m.moveTo(at)
	m.cursorIsAt(at)
}

// follow records what a move does, by sections 5.4.1 to 5.4.8.
func (m *module) follow(motion Motion) {
	at := m.wanted.cursor
	start, end := RowStart.from(at), RowEnd.from(at)
	switch mode := m.wanted.mode; {
	case mode == HorizontalScroll && motion == Left && at == start:
		m.chars.Move(start+1, start, cols-1)
		m.chars.Erase(start, start+1)
	case mode == HorizontalScroll && motion == Right && at == end:
		m.chars.Move(start, start+1, cols-1)
		m.chars.Erase(end, end+1)
	case mode == HorizontalScroll && (motion == Down && at >= cols || motion == Up && at < cols):
	case mode == VerticalScroll && (motion == Left && at == 0 || motion == Up && at < cols):
		m.chars.Move(cols, 0, cols)
		m.chars.Erase(0, cols)
		at = motion.from(at) - cols
	case mode == VerticalScroll && (motion == Right && at == cells-1 || motion == Down && at >= cols):
		m.chars.Move(0, cols, cols)
		m.chars.Erase(cols, cells)
		at = motion.from(at) + cols
	default:
		at = motion.from(at)
	}
	m.cursorIsAt(at)
}
