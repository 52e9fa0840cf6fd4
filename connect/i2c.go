package connect

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	periphi2c "periph.io/x/conn/v3/i2c"
	"periph.io/x/conn/v3/i2c/i2creg"
	"periph.io/x/host/v3/sysfs"

	"github.com/vfd/vfd/transport"
	"github.com/vfd/vfd/transport/i2c"
	"github.com/vfd/vfd/vfdtest"
)

// i2cLink is a module with an I²C port of its own.
func i2cLink(usual int) link {
	var paced bool
	attach := func(bus periphi2c.Bus, addr uint16) (port, error) {
		open := i2c.New
		if paced {
			open = i2c.NewPaced
		}
		s, err := open(bus, addr)
		return port{stream: s}, err
	}
	l := onI2C(usual, attach)
	l.plug = func(e *vfdtest.Emulator) port {
		p, _ := attach(simI2C(e), uint16(usual)) // only a real bus refuses a valid address
		return p
	}
	l.options = append(l.options, boolean("paced", &paced))
	return l
}

// backpackLink is a parallel bus behind a PCF8574.
func backpackLink() link {
	const usual = 0x27
	w := i2c.Wiring{RS: 0, RW: 1, E: 2, Data: [4]int{4, 5, 6, 7}}
	l := onI2C(usual, func(bus periphi2c.Bus, addr uint16) (port, error) {
		b, err := i2c.NewBackpack(bus, addr, &w)
		return port{bus: b}, err
	})
	l.options = append(l.options,
		option{name: "rs", takes: "0 to 7", set: output(&w.RS)},
		option{name: "rw", takes: "0 to 7, or none", set: orNone(output(&w.RW), func() { w.RW = i2c.Unwired })},
		option{name: "e", takes: "0 to 7", set: output(&w.E)},
		option{name: "data", takes: "four outputs from 0 to 7 for DB4 to DB7, as in 4,5,6,7", set: outputs(w.Data[:])},
	)
	l.check = func() error { return checkOutputs(w) }
	l.plug = func(e *vfdtest.Emulator) port {
		b, _ := i2c.NewBackpack(simI2C(e), usual, nil) // only a real bus refuses a valid address
		return port{bus: b}
	}
	return l
}

// output reads one of a PCF8574's outputs, as 4 or as P4.
func output(to *int) func(string) error {
	return func(value string) (err error) {
		*to, err = parseNumber(strings.TrimPrefix(strings.ToLower(value), "p"), 0, 7)
		return err
	}
}

func outputs(to []int) func(string) error {
	return func(value string) error {
		items := splitList(value)
		if len(items) != len(to) {
			return errValue
		}
		for i, item := range items {
			if err := output(&to[i])(item); err != nil {
				return err
			}
		}
		return nil
	}
}

func checkOutputs(w i2c.Wiring) error {
	var wires []wire
	add := func(role string, output int) {
		name := "P" + strconv.Itoa(output)
		wires = append(wires, wire{role, name, name})
	}
	add("rs", w.RS)
	add("rw", w.RW)
	add("e", w.E)
	for i, output := range w.Data {
		add(dataRole(i, len(w.Data)), output)
	}
	if err := checkDistinct(wires); err != nil {
		return fmt.Errorf("%w (unless given, rs=0, rw=1, e=2 and data=4,5,6,7)", err)
	}
	return nil
}

func onI2C(addr int, attach func(periphi2c.Bus, uint16) (port, error)) link {
	addrOption := number("addr", &addr, 0x08, 0x77)
	addrOption.takes = fmt.Sprintf("a 7-bit address from 0x08 to 0x77, such as %#x or %d", addr, addr)
	return link{
		name: "i2c", needsDevice: true, deviceExample: "/dev/i2c-1",
		options: []option{addrOption},
		open: func(device string) (port, error) {
			bus, err := openI2C(device)
			if err != nil {
				return port{}, fmt.Errorf("i2c %s: %w", device, err)
			}
			p, err := attach(bus, uint16(addr))
			if err != nil {
				_ = bus.Close()
			}
			return p, err
		},
	}
}

func openI2C(device string) (periphi2c.BusCloser, error) {
	open := findI2C(device)
	if open == nil {
		startPeriph()
		open = findI2C(device)
	}
	if open == nil {
		return nil, whyNoI2C()
	}
	bus, err := open()
	// periph.io keeps only the text of the system's error.
	if err != nil && strings.Contains(err.Error(), os.ErrPermission.Error()) {
		return nil, fmt.Errorf("%w: add this user to the group that owns the device, usually i2c, and log in again", transport.ErrPermission)
	}
	return bus, err
}

const i2cNodes = "/dev/i2c-"

// findI2C returns nil if there is no such bus.
func findI2C(device string) i2creg.Opener {
	for _, ref := range i2creg.All() {
		if strings.HasPrefix(ref.Name, i2cNodes) {
			continue // periph.io looks only once, and adapters come and go
		}
		names := append(ref.Aliases, ref.Name)
		if ref.Number >= 0 {
			names = append(names, strconv.Itoa(ref.Number))
		}
		if slices.ContainsFunc(names, func(name string) bool { return strings.EqualFold(name, device) }) {
			return ref.Open
		}
	}
	n, err := strconv.Atoi(strings.TrimPrefix(strings.TrimPrefix(strings.ToLower(device), i2cNodes), "i2c"))
	if err != nil {
		return nil
	}
	if _, err := os.Stat(i2cNodes + strconv.Itoa(n)); err != nil {
		return nil
	}
	return func() (periphi2c.BusCloser, error) { return sysfs.NewI2C(n) }
}

func whyNoI2C() error {
	known, _ := filepath.Glob(i2cNodes + "*")
	for _, ref := range i2creg.All() {
		if !strings.HasPrefix(ref.Name, i2cNodes) {
			known = append(known, ref.Name)
		}
	}
	if known == nil {
		return fmt.Errorf("%w: this machine has no I²C bus; on Linux, turn I²C on and load the i2c-dev module", transport.ErrNotFound)
	}
	return fmt.Errorf("%w: there is no such bus; use %s", transport.ErrNotFound, oneOf(known))
}
