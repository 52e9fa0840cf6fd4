package vfdtest

import (
	"slices"
	"time"

	"periph.io/x/conn/v3/gpio"
	"periph.io/x/conn/v3/pin"
)

// Group returns DB0 to DB7 as a group, which sets or reads them in one call.
func (p *Pins) Group() gpio.Group { return pinGroup{p, 0} }

// Group4 returns DB4 to DB7 as a group, with DB4 in bit 0.
func (p *Pins) Group4() gpio.Group { return pinGroup{p, 4} }

// pinGroup is the data pins from first up.
type pinGroup struct {
	pins  *Pins
	first line
}

func (g pinGroup) String() string { return g.first.String() + "-DB7" }
func (g pinGroup) Halt() error    { return nil }

func (g pinGroup) Pins() []pin.Pin {
	var members []pin.Pin
	for l := g.first; l < lineRS; l++ {
		members = append(members, fakePin{g.pins, l})
	}
	return members
}

func (g pinGroup) find(is func(pin.Pin) bool) pin.Pin {
	members := g.Pins()
	if i := slices.IndexFunc(members, is); i >= 0 {
		return members[i]
	}
	return nil
}

func (g pinGroup) ByOffset(offset int) pin.Pin { return g.ByNumber(int(g.first) + offset) }

func (g pinGroup) ByName(name string) pin.Pin {
	return g.find(func(p pin.Pin) bool { return p.Name() == name })
}

func (g pinGroup) ByNumber(number int) pin.Pin {
	return g.find(func(p pin.Pin) bool { return p.Number() == number })
}

// lines takes a mask of 0 for all the pins, as periph.io's own groups do.
func (g pinGroup) lines(mask gpio.GPIOValue) lineSet {
	if mask == 0 {
		mask = ^mask
	}
	return lineSet(mask) << g.first & dataLines
}

func (g pinGroup) Out(value, mask gpio.GPIOValue) error {
	return g.pins.call(func() { g.pins.port.output(g.lines(mask), lineSet(value)<<g.first) })
}

func (g pinGroup) Read(mask gpio.GPIOValue) (value gpio.GPIOValue, err error) {
	err = g.pins.call(func() { value = gpio.GPIOValue(g.pins.port.sample(g.lines(mask)) >> g.first) })
	return value, err
}

func (g pinGroup) WaitForEdge(time.Duration) (int, gpio.Edge, error) {
	return 0, gpio.NoEdge, gpio.ErrGroupFeatureNotImplemented
}
