package futaba1212

import (
	"image"
	"time"

	"github.com/vfd/vfd/internal/wire"
)

// ClockStyle is the look of the module's clock. The zero value gives "12:34".
type ClockStyle struct {
	Font Font
	// Hour12 gives "PM 00:34".
	Hour12 bool
	// Weekday puts "Wed. " in front.
	Weekday bool
}

// SetClock sets the module's clock to the weekday, hour and minute of t in its
// location. The module takes no seconds, so it may be up to a minute slow.
//
// The clock runs on from t whatever happens to the host's. The first call after
// summer time begins or ends in t's location sets it again.
func (d *Device) SetClock(t time.Time) error {
	start := time.Now()
	return d.session.Send(func() {
		d.module.wanted.time = func() time.Time { return t.Add(time.Since(start)) }
		d.module.sent.zone.Forget()
		d.module.syncTime()
	})
}

// syncTime sets the clock to what it would show had it kept running.
func (m *module) syncTime() {
	if m.wanted.time == nil {
		return
	}
	t := m.wanted.time()
	if _, offset := t.Zone(); m.sent.zone.RecordIfNew(offset) {
		m.wire.Command(esc, clock, opSetClock, byte(t.Weekday()), byte(t.Hour()), byte(t.Minute()))
	}
}

// ShowClock has the module show its clock at a position, until HideClock, Show
// or Clear. If SetClock was not called, the clock follows the host's local time.
func (d *Device) ShowClock(at image.Point, style ClockStyle) error {
	if err := style.Font.check(); err != nil {
		return d.session.Wrap(err)
	}
	size := fonts[style.Font].face().Cell()
	size.X *= len("12:34") + len("PM ")*int(wire.Bit(style.Hour12)) + len("Wed. ")*int(wire.Bit(style.Weekday))
	area := image.Rectangle{at, at.Add(size)}
	if err := d.session.CheckBox(area, d.Bounds()); err != nil {
		return err
	}
	m := d.module
	aL, aH := address(at)
	command := []byte{esc, clock, opShowClock, wire.Bit(style.Hour12)<<4 | wire.Bit(style.Weekday), aL, aH, fonts[style.Font].code}
	a := &activity{name: "clock", area: area, commands: [][]byte{command}, font: style.Font, codes: []byte("12:34")}
	return d.run(&m.wanted.clock, a, func() {
		// A macro runs later, by when the time would be wrong.
		if m.wanted.time == nil && !m.recording {
			m.wanted.time = time.Now
		}
	})
}

// HideClock takes the clock off the screen, and shows what Show, PrintAt and
// Draw have put under it.
func (d *Device) HideClock() error { return d.end(clock, &d.module.wanted.clock, &d.module.sent.clock) }
