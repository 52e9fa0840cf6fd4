package samsung16t2

import (
	"cmp"
	"errors"
	"image"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/font"
	"github.com/vfd/vfd/internal/wire"
	"github.com/vfd/vfd/transport"
)

// Status is the module's busy flag and address counter.
type Status struct {
	Busy bool
	// Address is 0x00 to 0x27 in the upper row and 0x40 to 0x67 in the lower.
	Address int
}

// ReadStatus reads the busy flag, and the address of the cursor. Like the
// other reads it needs R/W wired, and fails with [vfd.ErrUnsupported] otherwise.
func (d *Device) ReadStatus() (Status, error) {
	var status byte
	err := d.read(func(m *module) { m.moveTo(m.wanted.cursor) }, func(bus transport.BusReader) (err error) {
		status, err = bus.ReadStatus()
		return err
	})
	if err != nil {
		return Status{}, err
	}
	return Status{Busy: status&0x80 != 0, Address: int(status & 0x7F)}, nil
}

// ReadCodes reads n codes from a row of the module's memory. Codes below 0x10
// are user glyphs.
func (d *Device) ReadCodes(col, row, n int) ([]byte, error) {
	if err := cmp.Or(d.session.CheckCell(col, row, rowCells, d.Info().Rows), d.session.CheckRange("count", n, 1, rowCells-col)); err != nil {
		return nil, err
	}
	return d.readData(opTextAddress|byte(row*secondRowAddress+col), n)
}

// ReadGlyph reads the 5×8 dots of the user glyph with a code from 0 to 7.
func (d *Device) ReadGlyph(code int) (font.Glyph, error) {
	if err := d.session.CheckRange("glyph code", code, 0, glyphs-1); err != nil {
		return font.Glyph{}, err
	}
	data, err := d.readData(opGlyphAddress|byte(code)<<3, 8)
	if err != nil {
		return font.Glyph{}, err
	}
	hasCursorBar := data[7]&cursorBarBit != 0
	data[7] = 0x1F * wire.Bit(hasCursorBar)
	dots := image.NewGray(image.Rect(0, 0, 5, 8))
	for i := range dots.Pix {
		dots.Pix[i] = 0xFF * (data[i/5] >> (4 - i%5) & 1)
	}
	return font.GlyphFromImage(dots)
}

// readData sets the address even if it is right already: without that, the
// first byte read is invalid (section 6.2.11).
func (d *Device) readData(address byte, n int) ([]byte, error) {
	data := make([]byte, n)
	err := d.read(func(m *module) {
		m.setEntry(EntryMode{})
		m.wire.Command(address)
		m.sent.cursor.Forget()
	}, func(bus transport.BusReader) error { return bus.ReadData(data) })
	if err != nil {
		return nil, err
	}
	return data, nil
}

func (d *Device) read(prepare func(*module), read func(transport.BusReader) error) error {
	return d.session.Do(func() error {
		m := d.module
		bus, readable := m.wire.Link().(transport.BusReader)
		if readable {
			d.session.Sync()
			prepare(m)
			m.wire.Do(func() error {
				err := read(bus)
				if errors.Is(err, errors.ErrUnsupported) {
					readable = false
					return nil
				}
				return err
			})
			m.Sync()
		}
		if !readable {
			return d.session.Errorf(vfd.ErrUnsupported, "this bus cannot read; wire R/W to a pin")
		}
		return nil
	})
}
