package samsung20l2

import (
	"github.com/vfd/vfd/internal/escpos"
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

// Motion is one of the module's cursor moves. At an edge of the screen, what
// Left, Right, Down and Up do depends on the [Mode].
type Motion int

// The cursor moves.
const (
	Left     Motion = iota // BS
	Right                  // HT
	Down                   // LF
	Up                     // US LF
	Home                   // HOM: the left end of the upper row
	RowStart               // CR
	RowEnd                 // US CR
	Bottom                 // US B: the right end of the lower row
)

// from returns where a move leads in overwrite mode.
func (m Motion) from(cell int) int { return escpos.Motion(m).From(cell) }

// SetMode selects the display mode (US MD1, MD2, MD3).
func (d *Device) SetMode(mode Mode) error {
	if err := d.session.CheckRange("mode", int(mode), 0, int(HorizontalScroll)); err != nil {
		return err
	}
	return d.send(func() {
		d.module.wanted.mode = mode
		d.module.setMode(mode)
	})
}

// SetCursor takes the cursor to a 0-based cell (US $).
func (d *Device) SetCursor(col, row int) error {
	if err := d.session.CheckCell(col, row, cols, rows); err != nil {
		return err
	}
	return d.send(func() {
		d.module.JumpTo(row*cols + col)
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
		m.Command(escpos.ClearRow)
		start := RowStart.from(m.wanted.cursor)
		m.Chars.Erase(start, start+cols)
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
		m.Chars.Type(cells, func(s screen.Symbol, want rune) {
			m.typeSymbol(s, want, func() { m.Put(s) })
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
		m.SetPage(int(m.wanted.page))
		m.setNational(m.wanted.national)
		for _, code := range codes {
			s := symbolOf(code, m.wanted.page, m.wanted.national)
			m.typeSymbol(s, rune(s), func() { m.PutCode(code) })
		}
	})
}

// SetCodePage selects the page for WriteCodes (ESC t).
func (d *Device) SetCodePage(page CodePage) error {
	if err := d.session.CheckRange("code page", int(page), 0, int(PC852)); err != nil {
		return err
	}
	return d.send(func() {
		d.module.wanted.page = page
		d.module.SetPage(int(page))
	})
}

// SetNationalSet selects the set for WriteCodes (ESC R).
func (d *Device) SetNationalSet(set NationalSet) error {
	if err := d.session.CheckRange("national set", int(set), 0, int(Denmark2)); err != nil {
		return err
	}
	return d.send(func() {
		d.module.wanted.national = set
		d.module.setNational(set)
	})
}

// atCursor runs a command with the caller's cursor in place, and then gives out
// the glyphs that it needs or has freed.
func (d *Device) atCursor(command func(*module)) error {
	return d.session.Do(func() error {
		m := d.module
		m.Chars.Claim()
		d.session.Sync()
		m.MoveTo(m.wanted.cursor)
		command(m)
		m.Sync()
		return nil
	})
}

func (m *module) cursorIsAt(cell int) {
	m.wanted.cursor = cell
	m.wanted.typedToEnd = false
	m.Cursor = cell
}

func (m *module) move(motion Motion) {
	m.setMode(m.wanted.mode)
	m.Command(escpos.Motion(motion).Code())
	m.follow(motion)
}

// typeSymbol writes a character at the cursor; put sends its code.
func (m *module) typeSymbol(s screen.Symbol, want rune, put func()) {
	at := m.wanted.cursor
	if m.wanted.mode != HorizontalScroll || at != RowEnd.from(at) {
		m.setMode(m.wanted.mode)
		put()
		m.Chars.Record(at, s, want)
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
	m.Chars.Record(at, s, want)
	m.Cursor = Right.from(at)
	m.MoveTo(at)
	m.cursorIsAt(at)
}

// follow records what a move does, by sections 5.4.1 to 5.4.8.
func (m *module) follow(motion Motion) {
	at := m.wanted.cursor
	start, end := RowStart.from(at), RowEnd.from(at)
	switch mode := m.wanted.mode; {
	case mode == HorizontalScroll && motion == Left && at == start:
		m.Chars.Move(start+1, start, cols-1)
		m.Chars.Erase(start, start+1)
	case mode == HorizontalScroll && motion == Right && at == end:
		m.Chars.Move(start, start+1, cols-1)
		m.Chars.Erase(end, end+1)
	case mode == HorizontalScroll && (motion == Down && at >= cols || motion == Up && at < cols):
	case mode == VerticalScroll && (motion == Left && at == 0 || motion == Up && at < cols):
		m.Chars.Move(cols, 0, cols)
		m.Chars.Erase(0, cols)
		at = motion.from(at) - cols
	case mode == VerticalScroll && (motion == Right && at == cells-1 || motion == Down && at >= cols):
		m.Chars.Move(0, cols, cols)
		m.Chars.Erase(cols, cells)
		at = motion.from(at) + cols
	default:
		at = motion.from(at)
	}
	m.cursorIsAt(at)
}
