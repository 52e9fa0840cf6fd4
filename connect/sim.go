package connect

import (
	"cmp"
	"slices"

	"github.com/vfd/vfd/transport/uart"
	"github.com/vfd/vfd/vfdtest"
)

const simName = "sim"

// simLink is an emulator behind one of its connectors. readings, which may be
// nil, gives the points on which it can play another reading of the datasheet.
func simLink(emulate func(*vfdtest.Options) *vfdtest.Emulator, plug func(*vfdtest.Emulator) port, readings func(*vfdtest.Options) []option) link {
	var o vfdtest.Options
	var prints bool
	known := []option{boolean("worst", &o.Worst)}
	if readings != nil {
		known = append(readings(&o), known...)
	}
	open := func(string) (port, error) {
		if prints {
			return printing(emulate, o, plug), nil
		}
		return plug(emulate(&o)), nil
	}
	return link{name: simName, options: []option{boolean("print", &prints), glass(known)}, open: open, plug: plug}
}

func glass(readings []option) option {
	return option{name: "glass", takes: oneOf(optionNames(readings)) + ", with commas between several", set: func(value string) error {
		for _, name := range splitList(value) {
			i := slices.IndexFunc(readings, func(o option) bool { return o.name == fold(name) })
			if i < 0 {
				return errValue
			}
			if err := readings[i].set(readings[i].bare); err != nil {
				return err
			}
		}
		return nil
	}}
}

// The connectors record nothing: nobody could read it, and a program may run for days.

func simUART(e *vfdtest.Emulator) port {
	l := e.UART()
	l.Record(false)
	return port{stream: l, glass: e}
}

func simBus(e *vfdtest.Emulator) port {
	l := e.Bus()
	l.Record(false)
	return port{bus: l, glass: e}
}

func simBus4(e *vfdtest.Emulator) port {
	l := e.Bus4()
	l.Record(false)
	return port{bus: l, glass: e}
}

func simI2C(e *vfdtest.Emulator) *vfdtest.I2CBus {
	bus := e.I2C()
	bus.Record(false)
	return bus
}

// simWire takes as long as a serial port with these options.
func simWire(o *uart.Options) func(*vfdtest.Emulator) port {
	return func(e *vfdtest.Emulator) port {
		baud := cmp.Or(o.Baud, 9600)
		if o.Parity != uart.NoParity {
			baud = baud * 10 / 11 // a byte takes one bit more
		}
		l := e.Wire(baud)
		l.Record(false)
		return port{stream: l, glass: e}
	}
}

// simHID frames reports as the host is told to, whatever the emulator expects.
func simHID(continue3F *bool) func(*vfdtest.Emulator) port {
	return func(e *vfdtest.Emulator) port {
		l := e.HID()
		l.Record(false)
		l.SetContinued(0x40)
		if *continue3F {
			l.SetContinued(0x3F)
		}
		return port{stream: l, glass: e}
	}
}
