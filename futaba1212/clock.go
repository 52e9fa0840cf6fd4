package futaba1212

import (
	"image"
	"time"

	"github.com/vfd/vfd/internal/wire"
)

const week = 7 * 24 * time.Hour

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
func (d *Device) SetClock(t time.Time) error {
	return d.session.Send(func() { d.module.setClock(t) })
}

func (m *module) setClock(t time.Time) {
	m.wanted.clockAhead.Set(sinceSunday(t) - sinceSunday(time.Now().UTC()))
	m.sendTime(t)
}

func sinceSunday(t time.Time) time.Duration {
	hour, minute, second := t.Clock()
	return time.Duration(((int(t.Weekday())*24+hour)*60+minute)*60+second)*time.Second + time.Duration(t.Nanosecond())
}

func (m *module) sendTime(t time.Time) {
	m.wire.Command(esc, clock, opSetClock, byte(t.Weekday()), byte(t.Hour()), byte(t.Minute()))
}

// sendClockTime sets the clock to what it would show had it kept running.
func (m *module) sendClockTime() {
	if ahead := m.wanted.clockAhead.Or(week); ahead != week {
		m.sendTime(time.Now().UTC().Add(ahead))
	}
}

// ShowClock has the module show its clock at a position, until HideClock, Show
// or Clear. If SetClock was not called, the clock is set to local time.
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
	return d.run(&m.wanted.clock, &activity{name: "clock", area: area, commands: [][]byte{command}}, func() {
		// A macro runs later, by when the time would be wrong.
		if m.wanted.clockAhead.Or(week) == week && !m.recording {
			m.setClock(time.Now())
		}
	})
}

// HideClock takes the clock off the screen, and shows what Show, PrintAt and
// Draw have put under it.
func (d *Device) HideClock() error { return d.end(&d.module.wanted.clock) }
