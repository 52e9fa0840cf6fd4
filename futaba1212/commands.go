package futaba1212

import (
	"cmp"
	"context"
	"image"
	"time"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/internal/core"
	"github.com/vfd/vfd/internal/futaba"
	"github.com/vfd/vfd/internal/screen"
)

// Area is where WriteBitmap and WriteText write.
type Area int

// The areas.
const (
	// Window is the screen.
	Window Area = iota
	// Memory is 2560×64 dots off screen, from which a [BitmapBox] can copy and
	// ScrollMemory can scroll.
	Memory
)

func (a Area) bounds() image.Rectangle {
	if a == Memory {
		return image.Rect(0, 0, memoryWidth, height)
	}
	return image.Rect(0, 0, width, height)
}

// Direction is the order in which a bitmap's bytes are sent. The picture is the same.
type Direction int

// The directions.
const (
	Vertical   Direction = iota // a column of bytes before the next: the Y direction
	Horizontal                  // a row of bytes before the next: the X direction
)

// Magnify is a scale for text.
type Magnify int

// The scales.
const (
	NormalSize Magnify = iota
	DoubleWidth
	DoubleSize
)

// TextStyle is the look of the text of WriteText.
type TextStyle struct {
	Font    Font
	Reverse bool
	Magnify Magnify
}

// WriteBitmap sends an image, whether or not it has changed. It is filled up
// to whole bytes with unlit dots. For the window Draw is the usual way, and
// sends less.
func (d *Device) WriteBitmap(area Area, at image.Point, img image.Image, dir Direction) error {
	r, err := d.session.CheckBitmap(at, img, area.bounds())
	if err = cmp.Or(d.checkArea(area), d.session.CheckRange("direction", int(dir), 0, int(Horizontal)), err); err != nil {
		return err
	}
	m, columns := d.module, screen.Pack(img)
	send := func() { m.writeBitmap(area, at, columns, screen.Bands(r.Sub(at)), dir) }
	if area == Memory {
		return d.session.Send(func() {
			m.fillMemory(r, nowhere, send)
			m.wanted.replays.divide(writeHeader, func(part image.Rectangle) {
				m.writeBitmap(Memory, at, columns, screen.Bands(part.Sub(inMemory(r).Min)), Horizontal)
			})
			m.Sync()
		})
	}
	return d.inWindow(r, func() {
		m.DrawBytes(r, img)
		send()
		m.painter.Drew(m.Columns, r)
	})
}

// WriteText writes one line of ROM text at a position in dots, clipped at the
// right edge. Characters that the ROM lacks get stand-ins.
func (d *Device) WriteText(area Area, at image.Point, text string, style TextStyle) error {
	if err := cmp.Or(d.checkArea(area), d.session.Wrap(style.Font.check()),
		d.session.CheckRange("magnification", int(style.Magnify), 0, int(DoubleSize))); err != nil {
		return err
	}
	f := style.Font.onScreen()
	cell := f.Face.Cell()
	cell.X *= min(int(style.Magnify)+1, 2)
	cell.Y *= max(int(style.Magnify), 1)
	room, err := futaba.CheckTextAt(d.session, at, cell, area.bounds())
	if err != nil {
		return err
	}
	m, codes := d.module, coder.Encode(f, text, room)
	if len(codes) == 0 {
		return d.session.Send(func() {})
	}
	return d.fill(area, image.Rectangle{at, at.Add(image.Pt(len(codes)*cell.X, cell.Y))}, nowhere, func() {
		m.sweepFor(style.Font, codes)
		m.prepareText(style)
		m.setTextAddress(area, at)
		m.wire.Command(codes...)
	})
}

func (d *Device) checkArea(area Area) error {
	return d.session.CheckRange("area", int(area), 0, int(Memory))
}

// fill sends a command with which the module fills r, and keeps it for Refresh.
func (d *Device) fill(area Area, r, source image.Rectangle, send func()) error {
	m := d.module
	if area == Window {
		return d.inWindow(r, func() { m.fillWindow(r, source, send) })
	}
	return d.session.Send(func() {
		m.fillMemory(r, source, send)
		m.Sync()
	})
}

// inWindow sends a command that draws within r.
func (d *Device) inWindow(r image.Rectangle, command func()) error {
	return d.session.Do(func() error { return d.drawWithin(r, command) })
}

func (d *Device) drawWithin(r image.Rectangle, command func()) error {
	if err := d.checkFree(r, nil); err != nil {
		return err
	}
	d.module.draw(command)
	return nil
}

func (m *module) draw(command func()) {
	m.Claim()
	m.session.Sync()
	command()
	m.Sync()
}

// SetPower switches the tube's supply on or off; the module goes on taking
// commands. The datasheet allows one switch in ten seconds: a sooner one fails
// with [vfd.ErrState]. The Device knows only of its own switches, not of a power
// cut or an earlier program's. SetBrightness(0) has no such limit.
func (d *Device) SetPower(on bool) error {
	return d.session.Do(func() error {
		if err := d.checkNotRecording("SetPower"); err != nil {
			return err
		}
		return d.switchPower(on)
	})
}

func (d *Device) switchPower(on bool) error {
	if m := d.module; m.wanted.off == on {
		if left := powerInterval - time.Since(m.lasting.switched.Or(time.Time{})); left > 0 {
			return d.session.Errorf(vfd.ErrState, "the tube's power may be switched only every %v; wait %v, or use SetBrightness",
				powerInterval, left.Round(100*time.Millisecond))
		}
		m.wanted.off = !on
		m.lasting.tubeTold.Void()
		m.lasting.switched.Forget()
	}
	d.session.Sync()
	return nil
}

// deliver sends a command and reports whether it arrived. It is for one that
// cannot be owed to the module: what is wanted changes only if it did.
func (m *module) deliver(command ...byte) bool {
	m.wire.Command(command...)
	m.wire.Drain()
	return !m.wire.Failed()
}

// SetBlink sets the cycle of all that has the [Blink] effect: 0.5, 1 or 1.5 seconds.
func (d *Device) SetBlink(cycle time.Duration) error {
	const step = 500 * time.Millisecond
	if cycle != step && cycle != 2*step && cycle != 3*step {
		return d.session.Errorf(vfd.ErrRange, "blink cycle is %v; use 500ms, 1s or 1.5s", cycle)
	}
	return d.session.Set(func() { d.module.wanted.blink.Record(digit(int(cycle/step) - 1)) })
}

// Reset returns the module and the Device to their power-on state, which takes
// two seconds: a blank screen at full brightness, no boxes, clock or glyphs in
// RAM. It switches the tube on, within the limit of SetPower, and stops a macro
// that plays at reset. If it fails with [vfd.ErrLink], call it again.
func (d *Device) Reset(ctx context.Context) error {
	return d.session.Run(ctx, nil, func(task *core.Task) error {
		if err := d.checkNotRecording("Reset"); err != nil {
			return err
		}
		if err := d.switchPower(true); err != nil {
			return err
		}
		m := d.module
		if !m.deliver(esc, general, opReset, 0x53) {
			return nil // the session reports the link's error
		}
		m.wanted = settings{}
		m.flash.macroPlaying = true
		m.lasting.wiped.Void()
		m.resetCache()
		m.recordNoGlyphs()
		m.Replace(nil)
		d.session.ResetBrightness()
		task.Resume(resetTime)
		return nil
	})
}
