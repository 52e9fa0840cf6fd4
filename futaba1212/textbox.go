package futaba1212

import (
	"cmp"
	"image"
	"strconv"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/internal/wire"
)

// TextBoxStyle is the look of what is written into a [TextBox] next.
type TextBoxStyle struct {
	Effect      Effect
	DoubleWidth bool
}

// TextBox is one of the module's three text boxes: a small terminal with a
// font and a cursor of its own. It is valid until its number is defined again
// or the Device is reset.
type TextBox struct {
	device *Device
	number int
	bounds image.Rectangle
	grid   image.Point
	font   Font

	style  TextBoxStyle
	cursor image.Point // X is grid.X once the row is full
}

// DefineTextBox defines box 1, 2 or 3 with so many cells. at.Y may be any multiple of 4.
func (d *Device) DefineTextBox(number int, at image.Point, cols, rows int, f Font) (*TextBox, error) {
	s := d.session
	if err := cmp.Or(s.CheckRange("box number", number, 1, boxes), s.Wrap(f.check())); err != nil {
		return nil, err
	}
	cell := fonts[f].face().Cell()
	if err := cmp.Or(s.CheckRange("number of columns", cols, 1, width/cell.X), s.CheckRange("number of rows", rows, 1, height/cell.Y)); err != nil {
		return nil, err
	}
	r := image.Rectangle{at, at.Add(image.Pt(cols*cell.X, rows*cell.Y))}
	if r.Empty() || !r.In(d.Bounds()) || at.Y%4 != 0 {
		return nil, s.Errorf(vfd.ErrRange, "text box %v must lie within %v, at a y that is a multiple of 4", r, d.Bounds())
	}
	box := &TextBox{device: d, number: number, bounds: r, grid: image.Pt(cols, rows), font: f}
	err := s.Send(func() {
		d.module.wanted.textBoxes[number-1] = box
		box.use()
	})
	if err != nil {
		return nil, err
	}
	return box, nil
}

// Bounds is the box on the screen.
func (b *TextBox) Bounds() image.Rectangle { return b.bounds }

// WriteText writes ROM text at the cursor, clipped at the end of the row.
// Characters that the ROM lacks get stand-ins.
func (b *TextBox) WriteText(text string) error {
	return b.edit(func(m *module) {
		scale := 1 + int(wire.Bit(b.style.DoubleWidth))
		codes := coder.Encode(b.font.onScreen(), text, (b.grid.X-b.cursor.X)/scale)
		if len(codes) == 0 {
			return
		}
		m.sweepFor(b.font, codes)
		b.sendStyle()
		b.sendCursor()
		m.wanted.effects = m.wanted.effects || b.style.Effect == Blink
		m.wire.Command(codes...)
		b.cursorIsAt(b.cursor.X+len(codes)*scale, b.cursor.Y)
	})
}

// SetStyle sets the look of the text that follows.
func (b *TextBox) SetStyle(style TextBoxStyle) error {
	if err := b.device.session.CheckRange("effect", int(style.Effect), 0, int(Blink)); err != nil {
		return err
	}
	return b.do(func(*module) {
		b.style = style
		b.sendStyle()
	})
}

// Clear blanks the box. The cursor stays.
func (b *TextBox) Clear() error {
	return b.edit(func(m *module) { m.wire.Command(esc, textBox, opClearBox, 0x4A) })
}

// ClearToEnd blanks the row from the cursor on.
func (b *TextBox) ClearToEnd() error {
	return b.edit(func(m *module) {
		if b.cursor.X < b.grid.X {
			b.sendCursor()
			m.wire.Command(esc, textBox, opClearToEnd, 0x4B)
		}
	})
}

// SetCursor takes the cursor to a 0-based cell of the box.
func (b *TextBox) SetCursor(col, row int) error {
	if err := b.device.session.CheckCell(col, row, b.grid.X, b.grid.Y); err != nil {
		return err
	}
	return b.do(func(*module) {
		b.cursor = image.Pt(col, row)
		b.sendCursor()
	})
}

// Home takes the cursor to the first cell.
func (b *TextBox) Home() error {
	return b.do(func(m *module) {
		m.wire.Command(esc, textBox, opSelectBox, 0x27)
		b.cursorIsAt(0, 0)
	})
}

// Backspace moves the cursor one cell to the left, if it can, and erases nothing.
func (b *TextBox) Backspace() error {
	return b.do(func(m *module) {
		b.sendCursor()
		if b.cursor.X < b.grid.X {
			m.wire.Command(backspace)
		}
		b.cursorIsAt(max(b.cursor.X-1, 0), b.cursor.Y)
	})
}

// CarriageReturn takes the cursor to the start of its row.
func (b *TextBox) CarriageReturn() error {
	return b.do(func(m *module) {
		b.sendCursor()
		m.wire.Command(carriageReturn)
		b.cursorIsAt(0, b.cursor.Y)
	})
}

// LineFeed moves the cursor down, or in the last row scrolls the text up.
func (b *TextBox) LineFeed() error {
	return b.edit(func(m *module) {
		b.sendCursor()
		m.wire.Command(lineFeed)
		b.cursorIsAt(b.cursor.X, min(b.cursor.Y+1, b.grid.Y-1))
	})
}

func (b *TextBox) do(command func(*module)) error {
	m := b.device.module
	return b.device.inBox(b.bounds, func() bool { return m.wanted.textBoxes[b.number-1] == b }, func() {
		b.use()
		command(m)
	})
}

// edit is do for a command that changes dots.
func (b *TextBox) edit(command func(*module)) error {
	return b.do(func(m *module) {
		m.Cede(b.bounds)
		m.painter.Forget(b.bounds)
		m.wanted.replays.drop(func(e replay) bool { return e.area.Overlaps(b.bounds) })
		command(m)
	})
}

func (b *TextBox) use() {
	m := b.device.module
	m.selectBitmapBox(0)
	if m.sent.textBoxes[b.number-1].RecordIfNew(b) {
		aL, aH := address(b.bounds.Min)
		m.wire.Command(esc, textBox, opDefineText, digit(b.number), aL, aH,
			digit(b.bounds.Min.Y%8/4), fonts[b.font].code, byte(b.grid.X), byte(b.grid.Y))
		m.sent.textBox.Forget()
	}
	m.selectTextBox(b.number)
}

func (b *TextBox) sendStyle() {
	if m := b.device.module; m.sent.textBoxStyle.RecordIfNew(b.style) {
		m.wire.Command(esc, textBox, opBoxStyle, digit(b.style.Effect), digit(wire.Bit(b.style.DoubleWidth)))
	}
}

func (b *TextBox) sendCursor() {
	m, at := b.device.module, image.Pt(min(b.cursor.X, b.grid.X-1), b.cursor.Y)
	if m.sent.textBoxCursor.RecordIfNew(at) {
		m.wire.Command(esc, textBox, digit(at.Y+1), ';')
		m.wire.Data(strconv.AppendInt(nil, int64(at.X+1), 10)...)
		m.wire.Data('H')
	}
}

// cursorIsAt records a move. Past the end of a row, the module's own cursor is
// in doubt: that position matches none that sendCursor asks for.
func (b *TextBox) cursorIsAt(col, row int) {
	b.cursor = image.Pt(col, row)
	b.device.module.sent.textBoxCursor.Record(b.cursor)
}

func (m *module) selectTextBox(number int) {
	if m.sent.textBox.RecordIfNew(number) {
		m.wire.Command(esc, textBox, opSelectBox, digit(number))
		m.sent.textBoxStyle.Forget()
		m.sent.textBoxCursor.Forget()
		m.sent.cursor.Forget()
	}
}
