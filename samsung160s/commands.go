package samsung160s

import (
	"cmp"
	"context"
	"image"

	"github.com/vfd/vfd/internal/core"
	"github.com/vfd/vfd/internal/screen"
)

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
		m.wanted.cursor = 0
		m.wanted.shifted = false
		d.session.SetInfo(m.info())
		m.sent.font.Forget()
		m.Claim()
		d.session.Sync()
		return nil
	})
}

// WriteBitmap sends an image as one area, whether or not it has changed. at.Y
// must be a multiple of 8. The image is filled up to whole bytes with unlit dots.
// A screen that is left with no dots is sent as text instead. Draw is the usual
// way, and sends less.
func (d *Device) WriteBitmap(at image.Point, img image.Image, dir Direction) error {
	r, err := d.session.CheckBitmap(at, img, d.Bounds())
	if err := cmp.Or(err, d.session.CheckRange("direction", int(dir), 0, int(Horizontal))); err != nil {
		return err
	}
	return d.session.Send(func() {
		m := d.module
		m.wanted.shifted = false
		m.DrawBytes(r, img)
		if m.hasDots() {
			m.prepare()
			m.writeArea(m.target.Columns, screen.Bands(r), dir)
			m.painter.Drew(m.target.Columns, r)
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
		m.wanted = settings{}
		m.cleared.Void()
		d.session.ResetBrightness()
		m.wire.PulseReset()
		task.Resume(resetTime)
		return nil
	})
}
