package i2c

import (
	"fmt"

	"github.com/vfd/vfd/transport"
)

// Unwired as [Wiring.RW] says that the module's R/W pin is grounded.
const Unwired = -1

// Wiring says which output of the PCF8574, 0 for P0 to 7 for P7, goes to which
// pin of the module. Outputs that are left over stay high, as at power-on. The
// usual wiring is
//
//	Wiring{RS: 0, RW: 1, E: 2, Data: [4]int{4, 5, 6, 7}}
type Wiring struct {
	RS, RW, E int
	// Data is DB4–DB7, lowest first.
	Data [4]int
}

// portBits is a Wiring as masks of the expander's port.
type portBits struct {
	rs, rw, e byte // rw is 0 if unwired
	data      [4]byte
	spare     byte
}

func (w *Wiring) portBits() (portBits, error) {
	if w == nil {
		w = &Wiring{RS: 0, RW: 1, E: 2, Data: [4]int{4, 5, 6, 7}}
	}
	bits := portBits{spare: 0xFF}
	var users [8]string
	for _, s := range []struct {
		name   string
		output int
		mask   *byte
	}{
		{"RS", w.RS, &bits.rs}, {"RW", w.RW, &bits.rw}, {"E", w.E, &bits.e},
		{"DB4", w.Data[0], &bits.data[0]}, {"DB5", w.Data[1], &bits.data[1]},
		{"DB6", w.Data[2], &bits.data[2]}, {"DB7", w.Data[3], &bits.data[3]},
	} {
		switch {
		case s.mask == &bits.rw && s.output == Unwired:
			continue
		case s.output < 0 || s.output >= len(users):
			return portBits{}, fmt.Errorf("i2c: %w: %s is on output %d; give 0 to 7, for P0 to P7",
				transport.ErrConfig, s.name, s.output)
		case users[s.output] != "":
			return portBits{}, fmt.Errorf("i2c: %w: P%d is given for both %s and %s; each needs an output of its own",
				transport.ErrConfig, s.output, users[s.output], s.name)
		}
		users[s.output] = s.name
		*s.mask = 1 << s.output
		bits.spare &^= *s.mask
	}
	return bits, nil
}

// spread puts the low four bits of nibble on the data outputs.
func (p portBits) spread(nibble byte) (port byte) {
	for i, mask := range p.data {
		if nibble>>i&1 == 1 {
			port |= mask
		}
	}
	return port
}

// gather is the inverse of spread.
func (p portBits) gather(port byte) (nibble byte) {
	for i, mask := range p.data {
		if port&mask != 0 {
			nibble |= 1 << i
		}
	}
	return nibble
}
