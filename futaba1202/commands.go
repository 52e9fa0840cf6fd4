package futaba1202

import (
	"context"
	"time"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/internal/core"
)

// BlinkMode is what the screen alternates with.
type BlinkMode int

// The blink modes.
const (
	Steady      BlinkMode = iota // no blinking
	BlinkInvert                  // its negative
	BlinkDark                    // darkness
)

// SetBlink blinks the whole screen, changing every interval: a multiple of
// 500 ms up to 128 s. With Steady, interval does not matter.
func (d *Device) SetBlink(mode BlinkMode, interval time.Duration) error {
	const step = 500 * time.Millisecond
	if err := d.session.CheckRange("blink mode", int(mode), 0, int(BlinkDark)); err != nil {
		return err
	}
	if mode == Steady {
		interval = step
	}
	if interval < step || interval > 256*step || interval%step != 0 {
		return d.session.Errorf(vfd.ErrRange, "blink interval is %v; use a multiple of %v up to %v", interval, step, 256*step)
	}
	return d.session.Set(func() { d.module.wanted.blink = blink{mode, byte(interval/step - 1)} })
}

// SetPower switches the tube's supply on or off. The content is kept, and can
// be changed meanwhile.
func (d *Device) SetPower(on bool) error {
	return d.session.Set(func() { d.module.wanted.off = !on })
}

// SetLanguage changes [Options.Language], for the text of Show and PrintAt
// that is on the screen too.
func (d *Device) SetLanguage(l Language) error {
	if err := l.check(); err != nil {
		return d.session.Wrap(err)
	}
	return d.session.Send(func() {
		m := d.module
		m.setLanguage(l)
		if m.preferred != l {
			m.preferred = l
			m.painter.ForgetText()
		}
		m.Sync()
	})
}

// SetUserGlyphs says whether the glyphs in flash are shown. Without them,
// one-cell characters have their ROM shape and [Options.WideGlyphs] are blank.
func (d *Device) SetUserGlyphs(on bool) error {
	return d.session.Set(func() {
		if m := d.module; m.wanted.userGlyphs != on {
			m.wanted.userGlyphs = on
			m.painter.ForgetText()
		}
	})
}

// Reset returns the module to its power-on state, and the Device to its
// options: a blank memory at full brightness.
func (d *Device) Reset(ctx context.Context) error {
	return d.session.Run(ctx, nil, func(task *core.Task) error {
		m := d.module
		m.Replace(nil)
		m.useDefaults()
		d.session.ResetBrightness()
		d.session.Sync()
		m.wire.Command(esc, opReset)
		task.Resume(resetTime)
		return nil
	})
}
