package futaba1212

import (
	"cmp"
	"image"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/internal/screen"
)

// Effect is a look that the module gives the content of a box.
type Effect int

// The effects.
const (
	Plain Effect = iota
	Reverse
	Blink // at the cycle of SetBlink
)

// BitmapBox is one of the module's three BMP boxes: a rectangle of the screen
// that can be filled from its memory or flash, reversed or blinked. It is valid
// until its number is defined again or the Device is reset.
type BitmapBox struct {
	device *Device
	number int
	bounds image.Rectangle
	effect Effect

	refill func()          // repeats the last filling; nil if there was none since Show
	source image.Rectangle // what that copied
}

// DefineBitmapBox defines box 1, 2 or 3. The copy of a logo from package view
// borrows a box that is not defined, so a logo goes as dots once all three are.
func (d *Device) DefineBitmapBox(number int, r image.Rectangle) (*BitmapBox, error) {
	if err := cmp.Or(d.session.CheckRange("box number", number, 1, boxes), d.session.CheckBox(r, d.Bounds())); err != nil {
		return nil, err
	}
	m, box := d.module, &BitmapBox{device: d, number: number, bounds: r}
	err := d.session.Send(func() {
		m.wanted.bitmapBoxes[number-1] = box
		box.use()
	})
	if err != nil {
		return nil, err
	}
	return box, nil
}

// Bounds is the box on the screen.
func (b *BitmapBox) Bounds() image.Rectangle { return b.bounds }

// WriteBitmap fills the box with an image of its size.
func (b *BitmapBox) WriteBitmap(img image.Image) error {
	s := b.device.session
	r, err := s.CheckBitmap(b.bounds.Min, img, b.bounds)
	if err != nil {
		return err
	}
	if r != b.bounds {
		return s.Errorf(vfd.ErrRange, "the image is %v dots, and the box %v", img.Bounds().Size(), b.bounds.Size())
	}
	columns := screen.Pack(img)
	return b.fill(nowhere, func(m *module) { m.writeBoxDots(columns, screen.Bands(r.Sub(r.Min))) }, columns)
}

// ShowMemory fills the box from a position in the [Memory].
func (b *BitmapBox) ShowMemory(from image.Point) error {
	source := image.Rectangle{from, from.Add(b.bounds.Size())}
	if err := b.device.session.CheckBox(source, Memory.bounds()); err != nil {
		return err
	}
	aL, aH := address(from)
	return b.fill(inMemory(source), func(m *module) {
		m.takeMemory()
		m.wire.Command(esc, bitmapBox, opBoxFromMemory, aL, aH)
	}, nil)
}

// ShowPicture fills the box from the top left of a picture in flash, which must
// be at least as large.
func (b *BitmapBox) ShowPicture(p Picture) error {
	if err := b.device.checkPicture(p, b.bounds.Size()); err != nil {
		return err
	}
	return b.fill(inFlash(p.Sector), p.sendToBox, nil)
}

// Clear blanks the box.
func (b *BitmapBox) Clear() error {
	return b.fill(nowhere, (*module).clearSelectedBox, nil)
}

// SetEffect reverses or blinks the box, until the next Show or Clear of the Device.
// The datasheet does not say whether that reaches dots that the box already
// shows, so the call that last filled the box is repeated.
func (b *BitmapBox) SetEffect(e Effect) error {
	if err := b.device.session.CheckRange("effect", int(e), 0, int(Blink)); err != nil {
		return err
	}
	return b.do(func(m *module) {
		b.effect = e
		m.wanted.effects = m.wanted.effects || e != Plain
		b.use()
		if b.refill != nil {
			b.refill()
		}
	})
}

func (b *BitmapBox) do(command func(*module)) error {
	m := b.device.module
	return b.device.inBox(b.bounds, func() bool { return m.wanted.bitmapBoxes[b.number-1] == b }, func() { command(m) })
}

// fill sends a command that fills the box. columns are its dots, or nil if they are not known.
func (b *BitmapBox) fill(source image.Rectangle, command func(*module), columns []screen.Column) error {
	return b.do(func(m *module) {
		b.source = source
		b.refill = func() {
			effect := b.effect
			m.fillWindow(b.bounds, source, func() {
				m.useBitmapBox(b.number, b.bounds, effect)
				command(m)
			})
			if columns != nil {
				b.divide(columns, effect)
			}
		}
		b.refill()
	})
}

// divide lets a refresh repeat the last filling in parts. A box fills from its
// corner, so for an effect it has to be made as small as the part, and large again.
func (b *BitmapBox) divide(columns []screen.Column, effect Effect) {
	m := b.device.module
	if effect == Plain {
		m.wanted.replays.divide(writeHeader, func(part image.Rectangle) {
			m.writeBitmap(Window, b.bounds.Min, columns, screen.Bands(part.Sub(b.bounds.Min)), Horizontal)
		})
		return
	}
	m.wanted.replays.divide(boxDataHeader+2*(defineBoxLength+selectBoxLength), func(part image.Rectangle) {
		m.useBitmapBox(b.number, part, effect)
		m.writeBoxDots(columns, screen.Bands(part.Sub(b.bounds.Min)))
	})
}

func (b *BitmapBox) use() { b.device.module.useBitmapBox(b.number, b.bounds, b.effect) }

// inBox sends a command for a box that is still valid.
func (d *Device) inBox(r image.Rectangle, valid func() bool, command func()) error {
	return d.session.Do(func() error {
		if !valid() {
			return d.session.Errorf(vfd.ErrState, "the box at %v was defined again or reset; use the new one", r)
		}
		return d.drawWithin(r, command)
	})
}

// freeBox is the number of a bitmap box that the caller has not defined, or 0.
func (m *module) freeBox() int {
	for n := boxes; n > 0; n-- {
		if m.wanted.bitmapBoxes[n-1] == nil {
			return n
		}
	}
	return 0
}

func (m *module) clearSelectedBox() { m.wire.Command(esc, bitmapBox, opClearBox, 0x4A) }

func (m *module) writeBoxDots(columns []screen.Column, r image.Rectangle) {
	m.data = screen.AppendColumns(m.data[:0], columns, r)
	nL, nH := split(len(m.data))
	m.wire.Command(esc, bitmapBox, opBoxData, nL, nH)
	m.wire.Data(m.data...)
	m.sent.cursor.Forget()
}

// useBitmapBox defines a box and then selects it, which is the order that works.
func (m *module) useBitmapBox(number int, r image.Rectangle, e Effect) {
	m.selectTextBox(0)
	if m.sent.bitmapBoxes[number-1].RecordIfNew(r) {
		m.data = appendBox(append(m.data[:0], esc, bitmapBox, opDefineBitmap, digit(number)), r)
		m.wire.Command(m.data...)
		m.sent.bitmapBox.Forget()
		m.doubtEffect(number)
	}
	m.selectBitmapBox(number)
	if m.sent.effects[number-1].RecordIfNew(e) {
		m.wire.Command(esc, bitmapBox, opBoxStyle, digit(e))
	}
}

func (m *module) selectBitmapBox(number int) {
	if !m.sent.bitmapBox.RecordIfNew(number) {
		return
	}
	m.wire.Command(esc, bitmapBox, opSelectBox, digit(number))
	m.sent.cursor.Forget()
	if number == 0 {
		// This removes the effect of one box or of all: section 4-3-4 can mean either.
		for n := 1; n <= boxes; n++ {
			m.doubtEffect(n)
		}
	}
}

// smallBoxSelected reports whether a box may be selected that is smaller than the screen.
func (m *module) smallBoxSelected() bool {
	n := m.sent.bitmapBox.Or(-1)
	return n < 0 || n > 0 && !m.sent.bitmapBoxes[n-1].Is(m.Bounds())
}

// doubtEffect is for a command that may have made a box plain.
func (m *module) doubtEffect(number int) {
	if effect := &m.sent.effects[number-1]; !effect.Is(Plain) {
		effect.Forget()
	}
}

// syncBoxes gives the caller's boxes their places and effects back.
func (m *module) syncBoxes() {
	for i, box := range m.wanted.bitmapBoxes {
		if box != nil && !(m.sent.bitmapBoxes[i].Is(box.bounds) && m.sent.effects[i].Is(box.effect)) {
			box.use()
		}
	}
}

// appendBox appends a box's address, width and height. A width of 256 is sent as 0.
func appendBox(command []byte, r image.Rectangle) []byte {
	aL, aH := address(r.Min)
	return append(command, aL, aH, byte(r.Dx()), byte(r.Dy()/8))
}
