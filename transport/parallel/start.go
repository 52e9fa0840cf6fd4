package parallel

import (
	"errors"
	"time"

	"periph.io/x/conn/v3/gpio"
)

// The 16T202DA1J asks for 500 ns and 100 µs. The 160S321B1 gives no times, and
// a reset is rare, so both are generous.
const (
	resetPulse    = time.Millisecond
	resetRecovery = time.Millisecond
)

// start takes the pins from an unknown state to idle, and finds out whether
// the bus can read. Until now the module's pull-ups, or a program that was
// killed, may have held a strobe active.
func (p *port) start() (cannotRead, err error) {
	// An earlier bus on these pins may have only just ended a strobe.
	p.clock.wait(p.clock.now(), p.hold)
	switch {
	case p.readStrobe != p.writeStrobe:
		// In i80, /RD may dip as it becomes an output.
		cannotRead = p.data.release()
		err = p.endStrobe(p.readStrobe)
	case p.readWrite.pin != nil:
		// The pull-ups make a read, which must end before R/W or the data move.
		if err = p.endStrobe(p.readStrobe); err == nil {
			p.clock.wait(p.strobeEnded, p.hold)
			cannotRead = p.data.release()
		}
	default:
		cannotRead = errors.New("pin RW is not wired")
	}
	if err != nil {
		return nil, err
	}
	p.moduleDrove = true

	// A write strobe that was active latches something as it ends.
	if err := p.present(commandRegister, p.harmless()); err != nil {
		return nil, err
	}
	p.clock.wait(p.changed, p.setUp)
	return cannotRead, p.idle()
}

// harmless is a value that changes no text as a command. Zero is no command at
// all, but four unwired pins read high; all ones only sets an address.
func (p *port) harmless() byte {
	if p.data.width == 4 {
		return 0x0F
	}
	return 0x00
}

func (p *port) pulseReset() error {
	err := p.reset.out(gpio.Low)
	// Even a call that failed may have begun the pulse.
	p.clock.wait(p.clock.now(), resetPulse)
	if err != nil {
		return err
	}
	return p.endReset()
}

func (p *port) endReset() error {
	if !p.reset.needs(gpio.High) {
		return nil
	}
	if err := p.reset.out(gpio.High); err != nil {
		return err
	}
	p.clock.wait(p.clock.now(), resetRecovery)
	return nil
}
