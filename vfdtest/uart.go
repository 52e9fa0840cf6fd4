package vfdtest

import (
	"time"

	"github.com/vfd/vfd/transport"
	"github.com/vfd/vfd/vfdtest/internal/glass"
)

// characterTime is ten bits at 19,200 baud, the 160S321B1's fastest rate.
const characterTime = 520 * time.Microsecond

// Link is a fake serial port that takes no time. A [Wire] does.
type Link struct{ duplex }

var (
	_ transport.Stream  = (*Link)(nil)
	_ transport.Replier = (*Link)(nil)
	_ transport.Drainer = (*Link)(nil)
)

// NewLink returns a link that records, with no module behind it.
func NewLink() *Link {
	nothing := func(glass.Host, glass.Readings) glass.Module { return nil }
	return newEmulator(model{connectors: viaUART}, nil, nothing).UART()
}

// UART returns a new serial link to the module. Only a GP1212A02A answers on it.
//
// A 160S321B1 gets the bytes one character time at 19,200 baud apart, and a
// byte that finds it busy is a violation. So a driver has to end its write
// after Clear, drain the link, and then wait.
func (e *Emulator) UART() *Link {
	l := new(Link)
	l.attach(e, "UART", viaUART, e.model.replies)
	return l
}

// Write delivers p to the module.
func (l *Link) Write(p []byte) (int, error) {
	e := l.e
	e.mu.Lock()
	defer e.unlock()
	n, err := l.admit(len(p))
	l.record(Data, p[:n], n)
	e.answer = l.keep
	e.receiveFrom(e.opts.Now(), characterTime, p[:n])
	return n, err
}

// Drain returns at once, and counts all that was written as having arrived.
func (l *Link) Drain() error {
	l.e.mu.Lock()
	defer l.e.unlock()
	if err := l.ready(); err != nil {
		return err
	}
	l.e.serial.drain(l.e.opts.Now())
	return nil
}

// Write gives the module bytes as they come from its serial wire, so that
// io.Copy can feed an emulator from a pseudo-terminal. Such a source does not
// keep the gaps between bytes, so the 160S321B1's busy times are not checked.
func (e *Emulator) Write(p []byte) (int, error) {
	e.mu.Lock()
	defer e.unlock()
	if err := (&tap{e: e, name: "UART", via: viaUART}).usable(); err != nil {
		return 0, err
	}
	e.answer = func(reply []byte) { e.rawReplies = append(e.rawReplies, reply...) }
	e.receive(p)
	return len(p), nil
}

func (e *Emulator) receive(p []byte) {
	module, ok := e.module.(glass.Serial)
	if !ok {
		return
	}
	for _, b := range p {
		if !e.lost() {
			module.Receive(b)
		}
	}
}

// slowSerial is a module that can be busy when the next byte arrives.
type slowSerial interface {
	glass.Serial
	BusyFor() time.Duration
}

// serialClock is time as the far end of a serial line sees it. Nobody really
// waits for the line: draining it moves this clock ahead instead.
type serialClock struct {
	ahead    time.Duration
	lastByte time.Time // when the last byte written has arrived
	busyFor  time.Duration
}

func (c *serialClock) drain(now time.Time) {
	c.ahead = max(c.ahead, c.lastByte.Sub(now))
}

// receiveFrom takes p as sent from start on, or as soon as the line is free.
func (e *Emulator) receiveFrom(start time.Time, byteTime time.Duration, p []byte) {
	module, ok := e.module.(slowSerial)
	if !ok {
		e.receive(p)
		return
	}
	c := &e.serial
	start = start.Add(c.ahead)
	for _, b := range p {
		if start.Before(c.lastByte) {
			start = c.lastByte
		}
		arrival := start.Add(byteTime)
		e.checkBusy(c.lastByte.Add(c.busyFor), arrival)
		c.lastByte, c.busyFor = arrival, 0
		if !e.lost() {
			module.Receive(b)
			c.busyFor = module.BusyFor()
		}
	}
}

// checkBusy records a violation if a byte arrives before the module is ready.
func (e *Emulator) checkBusy(ready, arrival time.Time) {
	if arrival.Before(ready) {
		e.violate("a byte came while the module was busy, %v too early", ready.Sub(arrival))
	}
}
