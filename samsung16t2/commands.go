package samsung16t2

import (
	"context"

	"github.com/vfd/vfd/font"
	"github.com/vfd/vfd/internal/core"
)

// SetPower switches the display on or off. The content is kept, and can be
// changed meanwhile.
func (d *Device) SetPower(on bool) error {
	return d.session.Set(func() { d.module.wanted.off = !on })
}

// SetRows lights one row or two, and changes Info to match. The lower row's
// text is kept until the next Show.
func (d *Device) SetRows(n int) error {
	if err := d.session.CheckRange("number of rows", n, 1, rows); err != nil {
		return err
	}
	return d.session.Set(func() {
		if m := d.module; m.oneRow != (n == 1) {
			// The datasheet does not say how the memory is laid out with one row.
			m.oneRow = n == 1
			m.wanted.cursor %= n * rowCells
			d.session.Invalidate(core.Refreshed)
			d.session.SetInfo(m.info())
		}
	})
}

// DefineGlyph has the character r shown as g, of at most 5×7 dots, wherever it
// stands. An eighth row with any dot lit lights the cursor bar. Use a
// private-use character such as U+E000 for a symbol of your own. There is room
// for eight; each leaves one fewer for characters that the ROM lacks. A ninth is
// [vfd.ErrState].
func (d *Device) DefineGlyph(r rune, g font.Glyph) error {
	return d.session.Try(func() error { return d.module.chars.Define(r, g, 8) })
}

// DeleteGlyph undoes DefineGlyph. It does nothing if r has no glyph.
func (d *Device) DeleteGlyph(r rune) error {
	return d.session.Set(func() { d.module.chars.Undefine(r) })
}

// Reset returns the module and the Device to their state at first: a blank
// screen, no glyphs, full brightness. The number of rows stays. It pulses /RST
// if the bus has that pin.
func (d *Device) Reset(ctx context.Context) error {
	return d.session.Run(ctx, nil, func(*core.Task) error {
		m := d.module
		m.wanted = settings{}
		m.chars.Reset()
		d.session.ResetBrightness()
		m.wire.PulseReset()
		d.session.Invalidate(core.Failed)
		d.session.Sync()
		return nil
	})
}
