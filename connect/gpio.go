package connect

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"periph.io/x/conn/v3/gpio"

	"github.com/vfd/vfd/transport/parallel"
	"github.com/vfd/vfd/vfdtest"
)

// busMode is a kind of strobe, as an address names it.
type busMode string

const m68, i80 busMode = "m68", "i80"

// gpioWiring is the pins of a parallel bus, by name. An unwired pin is empty.
type gpioWiring struct {
	rs, e, rw, busy, reset string
	data                   []string
	mode                   busMode
}

func gpioLink(widths []int, modes ...busMode) link {
	w := &gpioWiring{mode: modes[0]}
	var modeWords []word[busMode]
	for _, m := range modes {
		modeWords = append(modeWords, as(m, string(m)))
	}
	return link{
		name: "gpio",
		options: []option{
			pinName("rs", &w.rs), pinName("e", &w.e), pinName("rw", &w.rw),
			pinNames("data", &w.data, widths),
			pinName("busy", &w.busy), pinName("reset", &w.reset),
			choice("mode", &w.mode, modeWords...),
		},
		check: w.check,
		open:  w.open,
		plug:  w.plug,
	}
}

func pinName(name string, to *string) option {
	set := func(value string) error {
		if strings.ContainsAny(value, ",=?") {
			return errValue
		}
		*to = value
		return nil
	}
	return option{name: name, takes: "the name of one pin, such as GPIO25", set: orNone(set, func() { *to = "" })}
}

func pinNames(name string, to *[]string, widths []int) option {
	takes := oneOf(widths) + " pins with commas between them, the lowest bit first"
	return option{name: name, takes: takes, set: func(value string) error {
		*to = splitList(value)
		if !slices.Contains(widths, len(*to)) || strings.ContainsAny(value, "=?") {
			return errValue
		}
		if i := slices.Index(*to, ""); i >= 0 {
			return fmt.Errorf("the pin for %s is missing", dataRole(i, len(*to)))
		}
		return nil
	}}
}

func (w *gpioWiring) pollsDB7() bool { return fold(w.busy) == "db7" }

func (w *gpioWiring) check() error {
	var missing []string
	for _, needed := range []struct{ role, name string }{{"rs", w.rs}, {"e", w.e}, {"data", strings.Join(w.data, ",")}} {
		if needed.name == "" {
			missing = append(missing, needed.role)
		}
	}
	switch {
	case missing != nil:
		return fmt.Errorf("no pin is given for %s; name each, as in %s=GPIO25", oneOf(missing), missing[0])
	case w.rw == "" && w.mode == i80:
		return errors.New("no pin is given for rw, which is /WR in mode i80")
	case w.rw == "" && w.pollsDB7():
		return errors.New("no pin is given for rw, which busy=db7 needs to read the module")
	}
	return checkDistinct(w.wires())
}

func (w *gpioWiring) wires() []wire {
	var wires []wire
	add := func(role, name string) {
		if name != "" {
			wires = append(wires, wire{role, name, strings.ToUpper(name)})
		}
	}
	add("rs", w.rs)
	add("e", w.e)
	add("rw", w.rw)
	for i, name := range w.data {
		add(dataRole(i, len(w.data)), name)
	}
	if !w.pollsDB7() {
		add("busy", w.busy)
	}
	add("reset", w.reset)
	return wires
}

func (w *gpioWiring) open(string) (port, error) {
	taken, err := takePins(w.wires())
	if err != nil {
		return port{}, fmt.Errorf("gpio: %w", err)
	}
	pins := parallel.Pins{RS: taken["rs"], E: taken["e"], RW: taken["rw"], Busy: taken["busy"], Reset: taken["reset"]}
	for i := range w.data {
		pins.Data = append(pins.Data, taken[dataRole(i, len(w.data))])
	}
	bus, err := parallel.New(pins, &parallel.Options{I80: w.mode == i80, PollBusy: w.pollsDB7()})
	if err != nil {
		releasePins(taken)
	}
	return port{bus: bus}, err
}

func (w *gpioWiring) plug(e *vfdtest.Emulator) port {
	if len(w.data) == 4 {
		return simBus4(e)
	}
	return simBus(e)
}

// takePins returns the host's pins by role. It takes all or none, and moves none.
func takePins(wires []wire) (map[string]gpio.PinIO, error) {
	host := readHostPins()
	found := make([]hostPin, len(wires))
	for i, w := range wires {
		var ok bool
		if found[i], ok = host.find(w.name); !ok {
			return nil, w.pinError(host.whyMissing())
		}
		wires[i].real = found[i].name
	}
	if err := checkDistinct(wires); err != nil {
		return nil, fmt.Errorf("%w: %w", ErrAddress, err)
	}
	taken := map[string]gpio.PinIO{}
	for i, w := range wires {
		pin, err := found[i].take()
		if err != nil {
			releasePins(taken)
			return nil, w.pinError(err)
		}
		taken[w.role] = pin
	}
	return taken, nil
}

func (w wire) pinError(err error) error { return fmt.Errorf("pin %s for %s: %w", w.name, w.role, err) }

func releasePins(pins map[string]gpio.PinIO) {
	for _, pin := range pins {
		if line, ok := pin.(interface{ Close() }); ok {
			line.Close()
		}
	}
}
