package vfdtest

import (
	"fmt"

	"periph.io/x/conn/v3/physic"

	"github.com/vfd/vfd/transport"
)

// BackpackWiring says which port of a PCF8574, 0 to 7, each line is on.
type BackpackWiring struct {
	RS, E int
	RW    int    // -1 if R/W is tied to ground
	Data  [4]int // DB4 to DB7
}

// Backpack returns a new I²C bus with a 16T202DA1J behind a PCF8574. A nil
// wiring is the usual one: RS on P0, R/W on P1, E on P2 and the data on P4 to
// P7. With a wiring that cannot exist, Tx fails with transport.ErrConfig.
//
// All ports change at once, so RS and R/W must be set in an earlier byte than
// the one that raises E. They and the data must then stand until after the
// byte that lowers it. At power-on every port is high.
func (e *Emulator) Backpack(address uint16, wiring *BackpackWiring) *I2CBus {
	w := BackpackWiring{RS: 0, RW: 1, E: 2, Data: [4]int{4, 5, 6, 7}}
	if wiring != nil {
		w = *wiring
	}
	return &I2CBus{
		tap:     tap{e: e, name: "I²C backpack", via: viaBackpack},
		address: address, maxSpeed: 100 * physic.KiloHertz, backpack: &w, miswired: w.check(),
	}
}

func (w *BackpackWiring) check() error {
	ports := append([]int{w.RS, w.E}, w.Data[:]...)
	if w.RW != -1 {
		ports = append(ports, w.RW)
	}
	var used [8]bool
	for _, p := range ports {
		if p < 0 || p >= len(used) || used[p] {
			return fmt.Errorf("%w: backpack port %d is outside 0 to 7 or used twice", transport.ErrConfig, p)
		}
		used[p] = true
	}
	return nil
}

// portLines is the module's side of a port byte.
type portLines struct {
	rs, read, enable bool
	bus              byte
}

func (w *BackpackWiring) lines(port byte) portLines {
	high := func(p int) bool { return p >= 0 && port>>p&1 != 0 }
	l := portLines{rs: high(w.RS), read: high(w.RW), enable: high(w.E), bus: pulledUp}
	for i, p := range w.Data {
		if high(p) {
			l.bus |= 0x10 << i
		}
	}
	return l
}

// expander is the PCF8574, which outlives any one link.
type expander struct {
	port byte
	// strobing is false for the E that has been high since power-on.
	strobing bool
	driven   byte // what the module puts on the bus during a read
}

var expanderAtPowerOn = expander{port: 0xFF, driven: 0xFF}

func (e *Emulator) setPort(w *BackpackWiring, port byte) {
	x := &e.expander
	old, now := w.lines(x.port), w.lines(port)
	x.port = port
	controlMoved := old.rs != now.rs || old.read != now.read
	switch {
	case !old.enable && now.enable:
		if controlMoved {
			e.violate("set-up: RS or R/W changed in the byte that raised E")
		}
		x.strobing = true
		if now.read {
			x.driven = e.drive(now.rs)
		}
	case old.enable && x.strobing:
		if controlMoved {
			e.violate("hold: RS or R/W changed before E was low")
		}
		if !old.read && old.bus != now.bus {
			e.violate("hold: the data changed before E was low")
		}
		if !now.enable && !old.read {
			e.latch(old.rs, old.bus, 0)
		}
	case old.enable && now.enable && !now.read && old.read:
		e.violate("set-up: R/W went low while E was still high from power-on")
		x.strobing = true
	}
	if !now.enable {
		x.strobing, x.driven = false, 0xFF
	}
	if x.strobing && now.read && now.bus != 0xFF {
		e.violate("contention: a data port is low during a read")
	}
}

// readPort gives the ports' levels: either side can pull one low.
func (e *Emulator) readPort(w *BackpackWiring) byte {
	port := e.expander.port
	for i, p := range w.Data {
		if e.expander.driven&(0x10<<i) == 0 {
			port &^= 1 << p
		}
	}
	return port
}
