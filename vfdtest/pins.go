package vfdtest

import (
	"errors"
	"fmt"
	"strconv"
	"time"

	"periph.io/x/conn/v3/gpio"
	"periph.io/x/conn/v3/physic"
)

// BusMode is the kind of strobe that a module's jumper selects.
type BusMode int

// The two kinds of strobe.
const (
	// M68 has R/W and E. A write is latched as E falls.
	M68 BusMode = iota
	// I80 has /WR on the R/W pin and /RD on the E pin. A write is latched as
	// /WR rises.
	I80
)

// Pins is the module's parallel connector as fake periph.io pins. They latch on
// the real edges, and record a violation for each set-up, hold, pulse-width or
// cycle time that is too short, each read that comes too early, each byte that
// finds the module busy, and each time that both sides drive the data pins.
//
// Time is [Options.Now]. Under testing/synctest a pin call takes no time, so
// only the waits that a driver asks for count.
//
// Leave alone the pins that are not wired. DB0 to DB3 then read high, R/W in
// M68 mode is tied low, and the strobes and Reset rest at their idle levels.
//
// Cost counts calls of Out, In and Read, and those of a group as one each.
// FailAfter, Block and [Emulator.Unplug] act on the calls that return an error.
// Bytes holds DB0 to DB7 as they stood at each write strobe.
type Pins struct {
	RS    gpio.PinIO
	RW    gpio.PinIO // /WR in i80 mode
	E     gpio.PinIO // /RD in i80 mode
	Data  [8]gpio.PinIO
	Busy  gpio.PinIO // high while busy; DB7 says the same during a status read
	Reset gpio.PinIO // active low; the module needs 100 µs after it

	tap
	port port
}

// Pins returns a new set of pins on a 16T202DA1J, in either mode, or on a
// 160S321B1, in M68 mode.
func (e *Emulator) Pins(mode BusMode) *Pins {
	p := &Pins{tap: tap{e: e, name: "M68 pins", via: viaM68}}
	if mode == I80 {
		p.name, p.via = "i80 pins", viaI80
	}
	p.port = newPort(&p.tap, mode)
	for i := range p.Data {
		p.Data[i] = fakePin{p, line(i)}
	}
	p.RS, p.RW, p.E = fakePin{p, lineRS}, fakePin{p, lineRW}, fakePin{p, lineE}
	p.Busy, p.Reset = fakePin{p, lineBusy}, fakePin{p, lineReset}
	return p
}

// HoldBusy makes the busy signal stick high, or frees it again.
func (p *Pins) HoldBusy(stuck bool) {
	p.e.locked(func() { p.port.stuck = stuck })
}

// call counts a pin call and, unless it fails, runs f.
func (p *Pins) call(f func()) error {
	p.e.mu.Lock()
	defer p.e.unlock()
	if _, err := p.admit(1); err != nil {
		return err
	}
	p.cost++
	f()
	return nil
}

// line numbers a pin. DB0 to DB7 are 0 to 7.
type line int

const (
	lineRS line = 8 + iota
	lineRW
	lineE
	lineBusy
	lineReset
)

func (l line) mask() lineSet { return 1 << l }

func (l line) String() string {
	if l < lineRS {
		return "DB" + strconv.Itoa(int(l))
	}
	return [...]string{"RS", "RW", "E", "BUSY", "RST"}[l-lineRS]
}

type fakePin struct {
	pins *Pins
	line line
}

func (p fakePin) String() string         { return p.line.String() }
func (p fakePin) Name() string           { return p.line.String() }
func (p fakePin) Number() int            { return int(p.line) }
func (p fakePin) Halt() error            { return nil }
func (p fakePin) Pull() gpio.Pull        { return gpio.PullNoChange }
func (p fakePin) DefaultPull() gpio.Pull { return gpio.Float }

func (p fakePin) Function() string {
	p.pins.e.mu.Lock()
	defer p.pins.e.unlock()
	if p.pins.port.outputs&p.line.mask() != 0 {
		return "Out"
	}
	return "In"
}

func (p fakePin) Out(l gpio.Level) error {
	var levels lineSet
	if l {
		levels = p.line.mask()
	}
	return p.pins.call(func() { p.pins.port.output(p.line.mask(), levels) })
}

func (p fakePin) In(_ gpio.Pull, edge gpio.Edge) error {
	if edge != gpio.NoEdge {
		return fmt.Errorf("edge detection on %s: %w", p, errors.ErrUnsupported)
	}
	return p.pins.call(func() { p.pins.port.release(p.line.mask()) })
}

func (p fakePin) Read() gpio.Level {
	p.pins.e.mu.Lock()
	defer p.pins.e.unlock()
	p.pins.cost++
	return p.pins.port.sample(p.line.mask()) != 0
}

// WaitForEdge never sees one, since In refuses edge detection.
func (p fakePin) WaitForEdge(time.Duration) bool { return false }

func (p fakePin) PWM(gpio.Duty, physic.Frequency) error {
	return fmt.Errorf("PWM on %s: %w", p, errors.ErrUnsupported)
}
