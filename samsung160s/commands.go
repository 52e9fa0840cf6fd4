package samsung160s

import (
	"cmp"
	"context"
	"image"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/internal/core"
	"github.com/vfd/vfd/internal/screen"
	"github.com/vfd/vfd/internal/text"
)

// EntryMode says what follows each character that WriteText writes.
type EntryMode struct {
	// Backward moves the cursor left rather than right.
	Backward bool
}

// Direction is the order in which a bitmap's bytes are sent. The picture is the same.
type Direction int

// The directions.
const (
	Vertical   Direction = iota // a column of bytes before the next
	Horizontal                  // a row of bytes before the next
)

// SetPower switches the tube's supply on or off. The content is kept, and can
// be changed meanwhile.
func (d *Device) SetPower(on bool) error {
	return d.session.Set(func() { d.module.wanted.off = !on })
}

// SetFont changes the size of text, and Info to match. It clears the screen.
func (d *Device) SetFont(f Font) error {
	if err := f.check(); err != nil {
		return d.session.Wrap(err)
	}
	return d.session.Do(func() error {
		m := d.module
		m.useFont(f)
		m.wanted.cursor, m.wanted.shifted = 0, false
		d.session.SetInfo(m.info())
		d.session.Sync()
		m.Claim()
		m.enterText()
		return nil
	})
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
		if d.session.Sync(); !m.hasDots() {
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
		if d.session.Sync(); !d.module.hasDots() {
			command(d.module)
		}
		return nil
	})
}

// WriteText writes UTF-8 text at the cursor, as the [EntryMode] says. From the
// end of a row it goes on in the next, and from the last cell in the first.
func (d *Device) WriteText(line string) error {
	return d.session.Do(func() error {
		m, cols, step := d.module, d.Info().Cols, 1
		if m.wanted.entry.Backward {
			step = -1
		}
		m.Claim()
		d.session.Sync()
		cells := text.AppendCells(nil, line, 2*len(line))
		for i, cell := range cells {
			at := m.wanted.cursor
			switch {
			case cell.Wide && at%cols < cols-1 && step > 0:
				m.Canvas.Put(at%cols, at/cols, cells[i:i+2])
			case cell.Wide:
				cells[i+1].Rune = ' '
				m.Canvas.Put(at%cols, at/cols, []text.Cell{{Rune: '?'}})
			case cell.Rune != 0:
				m.Canvas.Put(at%cols, at/cols, cells[i:i+1])
			}
			if !m.hasDots() {
				m.enterText()
				m.setEntry(m.wanted.entry)
				m.writeCell(at, step)
			}
			m.wanted.cursor = (at + step + len(m.Tiles)) % len(m.Tiles)
		}
		m.Sync()
		return nil
	})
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
			return d.session.Errorf(vfd.ErrState, "only a screen of ROM text can be shifted")
		}
		d.session.Sync()
		for range n {
			m.lcdCommand(op)
			m.wanted.shifted = true
			m.sent.shifted.Set(true)
			m.sent.cursor.Forget()
		}
		return nil
	})
}

// WriteBitmap sends an image as one area, whether or not it has changed. at.Y
// must be a multiple of 8, and the image is filled up to one with unlit dots.
// Draw is the usual way, and sends less.
func (d *Device) WriteBitmap(at image.Point, img image.Image, dir Direction) error {
	r, err := d.session.CheckBitmap(at, img, d.Bounds())
	if err = cmp.Or(err, d.session.CheckRange("direction", int(dir), 0, int(Horizontal))); err != nil {
		return err
	}
	return d.session.Send(func() {
		m := d.module
		m.wanted.shifted = false
		if m.DrawBytes(r, img); m.hasDots() {
			m.enterGraphics()
			m.writeArea(screen.Bands(r), dir)
		}
		m.Sync()
	})
}

// Reset returns the module and the Device to their state at first: a blank
// screen at full brightness. The font stays. It pulses /RST if the link has that pin.
func (d *Device) Reset(ctx context.Context) error {
	return d.session.Run(ctx, nil, func(task *core.Task) error {
		m := d.module
		m.Replace(nil)
		m.wanted, m.mustClear = settings{}, true
		d.session.ResetBrightness()
		m.wire.PulseReset()
		task.Resume(resetTime)
		return nil
	})
}
