package parallel

import (
	"cmp"
	"time"

	"periph.io/x/conn/v3/gpio"
)

// The levels of RS.
const (
	commandRegister = gpio.Low
	dataRegister    = gpio.High
)

// mode is what sets M68 and i80 apart.
type mode struct {
	name, eRole, rwRole string
	active              gpio.Level // of a strobe

	// pulse is half the least cycle. That exceeds the least active and idle
	// times, and the time that read data takes to be valid.
	pulse time.Duration
	// setUp and hold are the longer of the times for RS and for data.
	setUp, hold time.Duration
}

var (
	m68 = mode{name: "M68", eRole: "E", rwRole: "RW", active: gpio.High, pulse: 250, setUp: 80, hold: 10}
	i80 = mode{name: "i80", eRole: "E (/RD)", rwRole: "RW (/WR)", active: gpio.Low, pulse: 100, setUp: 55, hold: 55}
)

// port makes single bus cycles. Each instant is taken after the pin call has
// returned, since the edge may come at any time during the call.
type port struct {
	mode
	clock clock

	rs, reset               line
	readWrite               line  // M68's R/W; not wired in i80
	readStrobe, writeStrobe *line // both are E in M68
	data                    dataLines

	changed     instant // of RS, R/W or data
	strobeBegan instant
	strobeEnded instant
	// moduleDrove is whether the last strobe may have been a read.
	moduleDrove bool
}

func newPort(pins Pins, m mode) *port {
	e, rw := &line{role: m.eRole, pin: pins.E}, &line{role: m.rwRole, pin: pins.RW}
	p := &port{
		mode:       m,
		clock:      newClock(),
		rs:         line{role: "RS", pin: pins.RS},
		reset:      line{role: "Reset", pin: pins.Reset},
		readStrobe: e,
		data:       newDataLines(pins),
	}
	if m == i80 {
		p.writeStrobe = rw
	} else {
		p.writeStrobe, p.readWrite = e, *rw
	}
	return p
}

// write latches value, which is as wide as the bus.
func (p *port) write(rs gpio.Level, value byte) error {
	if err := p.present(rs, value); err != nil {
		return err
	}
	if err := p.beginStrobe(p.writeStrobe); err != nil {
		return err
	}
	p.moduleDrove = false
	return p.endStrobe(p.writeStrobe)
}

// present sets every line for a write. R/W goes before the data, and after it
// in read, so that it can also steer a level shifter.
func (p *port) present(rs gpio.Level, value byte) error {
	if err := p.set(&p.readWrite, gpio.Low); err != nil {
		return err
	}
	if err := p.set(&p.rs, rs); err != nil {
		return err
	}
	if p.data.needs(value) == 0 {
		return nil
	}
	if p.moduleDrove {
		// The module lets go of the data pins some time after the strobe.
		p.clock.wait(p.strobeEnded, p.pulse)
	} else {
		p.clock.wait(p.strobeEnded, p.hold)
	}
	err := p.data.out(value)
	p.changed = p.clock.now()
	return err
}

// read strobes once and samples the data pins in mask.
func (p *port) read(rs gpio.Level, mask byte) (byte, error) {
	p.clock.wait(p.strobeEnded, p.hold)
	if err := p.data.release(); err != nil {
		return 0, err
	}
	if err := p.set(&p.readWrite, gpio.High); err != nil {
		return 0, err
	}
	if err := p.set(&p.rs, rs); err != nil {
		return 0, err
	}
	p.moduleDrove = true
	if err := p.beginStrobe(p.readStrobe); err != nil {
		return 0, err
	}
	p.clock.wait(p.strobeBegan, p.pulse)
	value, err := p.data.in(mask)
	if err != nil {
		return 0, err
	}
	return value, p.endStrobe(p.readStrobe)
}

// set changes RS or R/W.
func (p *port) set(l *line, level gpio.Level) error {
	if !l.needs(level) {
		return nil
	}
	p.clock.wait(p.strobeEnded, p.hold)
	err := l.out(level)
	p.changed = p.clock.now()
	return err
}

func (p *port) beginStrobe(strobe *line) error {
	p.clock.wait(p.changed, p.setUp)
	p.clock.wait(p.strobeEnded, p.pulse)
	err := strobe.out(p.active)
	p.strobeBegan = p.clock.now()
	return err
}

func (p *port) endStrobe(strobe *line) error {
	if !strobe.needs(!p.active) {
		return nil
	}
	p.clock.wait(p.strobeBegan, p.pulse)
	err := strobe.out(!p.active)
	p.strobeEnded = p.clock.now()
	return err
}

// forget distrusts the remembered levels of the bus.
func (p *port) forget() {
	for _, l := range []*line{&p.rs, &p.readWrite, p.readStrobe, p.writeStrobe} {
		l.known = false
	}
	p.data.direction = unknown
}

// idle ends whatever strobe or reset a failed pin call may have left. No other
// line may move until it succeeds: a write that was cut short then latches the
// value that it was meant to, and a read ends before the host drives.
func (p *port) idle() error {
	return cmp.Or(p.endStrobe(p.writeStrobe), p.endStrobe(p.readStrobe), p.endReset())
}
