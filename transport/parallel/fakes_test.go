package parallel_test

import (
	"errors"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"periph.io/x/conn/v3/gpio"
	"periph.io/x/conn/v3/pin"
)

// fakePin is a pin of a rig. Methods that a bus should not call panic.
type fakePin struct {
	gpio.PinIO
	rig    *rig
	name   string
	level  gpio.Level
	driven bool
	moved  time.Time

	outputOnly bool // like a pin of a gpioioctl.LineSet
	dips       bool // goes low on becoming an output, like a gpioioctl.GPIOLine
}

func (p *fakePin) Name() string { return p.name }
func (p *fakePin) Number() int  { return 0 }

func (p *fakePin) set(driven bool, level gpio.Level) {
	if driven != p.driven || level != p.level {
		p.driven, p.level = driven, level
		p.rig.moved(p)
	}
}

func (p *fakePin) Out(level gpio.Level) error {
	return p.rig.call(func() {
		if p.dips && !p.driven {
			p.set(true, gpio.Low)
		}
		p.set(true, level)
	})
}

func (p *fakePin) In(gpio.Pull, gpio.Edge) error {
	if p.outputOnly {
		return errors.New("cannot be re-configured")
	}
	return p.rig.call(func() { p.set(false, gpio.High) })
}

func (p *fakePin) Read() gpio.Level { return p.rig.sample(p) }

// fakeGroup is a rig's data pins. Its Out leaves inputs as they are.
type fakeGroup struct {
	gpio.Group
	rig *rig
}

func (g *fakeGroup) Pins() (pins []pin.Pin) {
	for _, d := range g.rig.data {
		pins = append(pins, d)
	}
	return pins
}

func (g *fakeGroup) Out(value, mask gpio.GPIOValue) error {
	g.rig.check(mask != 0, "group set with an empty mask")
	return g.rig.call(func() {
		for i, d := range g.rig.data {
			if mask>>i&1 == 1 && (d.driven || d.moved.IsZero()) {
				d.set(true, value>>i&1 == 1)
			}
		}
	})
}

func (g *fakeGroup) Read(mask gpio.GPIOValue) (value gpio.GPIOValue, err error) {
	err = g.rig.call(func() {
		for i, d := range g.rig.data {
			if d.Read() {
				value |= 1 << i & mask
			}
		}
	})
	return value, err
}

// forEach runs test on a fake clock, with a fresh rig for each wiring.
func forEach(t *testing.T, wirings []wiring, test func(t *testing.T, r *rig)) {
	for _, w := range wirings {
		t.Run(w.String(), func(t *testing.T) { withRig(t, w, test) })
	}
}

func withRig(t *testing.T, w wiring, test func(t *testing.T, r *rig)) {
	synctest.Test(t, func(t *testing.T) { test(t, newRig(t, w)) })
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantError(t testing.TB, err, sentinel error, mentions ...string) {
	t.Helper()
	if !errors.Is(err, sentinel) {
		t.Fatalf("got error %v, want %v", err, sentinel)
	}
	for _, m := range mentions {
		if !strings.Contains(err.Error(), m) {
			t.Errorf("error %q does not mention %q", err, m)
		}
	}
}
