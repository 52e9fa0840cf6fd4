package i2c_test

import (
	"bytes"
	"errors"
	"slices"
	"testing"

	"github.com/vfd/vfd/transport"
	"github.com/vfd/vfd/transport/i2c"
)

func TestUsualWiringByteForByte(t *testing.T) {
	x := &expander{t: t, wiring: usualWiring, port: 0xFF, budget: -1}
	bus := newBus(x.tx)
	b, err := i2c.NewBackpack(bus, 0x3F, nil)
	must(t, err)
	must(t, b.WriteNibble(0xF3))
	must(t, b.WriteCommand([]byte{0x38}))
	must(t, b.WriteData([]byte{0x88, 0x41}))
	// DB7–DB4, then P3 (high), E, R/W and RS.
	want := [][]byte{
		{0xFB, 0x38, 0x3C, 0x38},
		{0x3C, 0x38, 0x88, 0x8C, 0x88},
		{0x89, 0x8D, 0x89, 0x8D, 0x89, 0x49, 0x4D, 0x49, 0x19, 0x1D, 0x19},
	}
	if !slices.EqualFunc(bus.writes, want, bytes.Equal) || bus.addr != 0x3F || b.Width() != 4 {
		t.Errorf("sent % X to %#x, want % X", bus.writes, bus.addr, want)
	}
}

func TestBackpackWrites(t *testing.T) {
	for _, wiring := range []i2c.Wiring{usualWiring, otherWiring} {
		x, bus, b := newExpander(t, wiring)
		must(t, b.WriteData(pattern(80)))
		if len(bus.writes) != 1 {
			t.Errorf("80 bytes took %d transactions, want 1", len(bus.writes))
		}
		must(t, b.WriteCommand(pattern(3000)))
		x.expect(nibbles(true, pattern(80)...), nibbles(false, pattern(3000)...))
		for _, w := range bus.writes {
			if len(w) > 512 {
				t.Errorf("a transaction has %d bytes", len(w))
			}
		}
	}
}

func TestBackpackReads(t *testing.T) {
	for _, wiring := range []i2c.Wiring{usualWiring, otherWiring} {
		x, _, b := newExpander(t, wiring)
		must(t, b.WriteCommand([]byte{0xC5}))
		x.answers = slices.Concat(nibbles(false, 0x45), nibbles(true, pattern(256)...))
		status, err := b.ReadStatus()
		must(t, err)
		got := bytes.Repeat([]byte{0xFF}, 256)
		must(t, b.ReadData(got))
		if status != 0x45 || !bytes.Equal(got, pattern(256)) {
			t.Errorf("read status %02X and data % X", status, got)
		}
		x.expect(nibbles(false, 0xC5))
		must(t, b.WriteData([]byte{0}))
		x.expect(nibbles(false, 0xC5), nibbles(true, 0))
	}
}

func TestGroundedRW(t *testing.T) {
	x, _, b := newExpander(t, groundedRW)
	_, err := b.ReadStatus()
	wantError(t, err, errors.ErrUnsupported, "R/W")
	must(t, b.WriteData([]byte{0x41}))
	// The strobe from power-on has to end, and must not end as data.
	x.expect([]nibble{{false, 0x0F}}, nibbles(true, 0x41))
}

func TestTransactionCutAtAnyByte(t *testing.T) {
	whole := slices.Concat(nibbles(false, 0xC5), nibbles(true, 0x33, 0xE1))
	for _, restart := range []bool{false, true} {
		for budget := 0; ; budget++ {
			x, bus, b := newExpander(t, usualWiring)
			must(t, b.WriteNibble(2))
			x.latched, x.budget = nil, budget
			err := b.WriteCommand([]byte{0xC5})
			if err == nil {
				err = b.ReadData(make([]byte, 1))
			}
			if err == nil {
				err = b.WriteData([]byte{0x33, 0xE1})
			}
			if err == nil {
				x.expect(whole)
				break
			}
			wantError(t, err, errCut, "0x27")

			if restart {
				b, err = i2c.NewBackpack(bus, 0x27, nil)
				must(t, err)
			} else {
				x.budget = 0 // the look at the port fails too
				wantError(t, b.WriteData([]byte{0}), errCut, "")
			}
			must(t, b.WriteData([]byte{0x96}))
			x.expect(whole[:min(len(x.latched)-2, len(whole))], nibbles(true, 0x96))
			if t.Failed() {
				t.Fatalf("after a cut at byte %d, restart %t", budget, restart)
			}
		}
	}
}

func TestNibbleAfterASilentPowerCut(t *testing.T) {
	x, _, b := newExpander(t, usualWiring)
	must(t, b.WriteCommand([]byte{0x33}))
	x.port, x.latched = 0xFF, nil
	must(t, b.WriteNibble(3))
	x.expect([]nibble{{false, 3}})
}

func TestBusThatOnlyWrites(t *testing.T) {
	x, bus, b := newExpander(t, usualWiring)
	bus.tx = func(w, r []byte) error {
		if len(r) > 0 {
			return errors.ErrUnsupported
		}
		return x.tx(w, nil)
	}
	must(t, b.WriteNibble(3))
	must(t, b.WriteNibble(2))
	must(t, b.WriteData([]byte{0x41}))
	x.expect([]nibble{{false, 3}, {false, 2}}, nibbles(true, 0x41))
}

func TestBadWiringIsRefused(t *testing.T) {
	for mention, spoil := range map[string]func(*i2c.Wiring){
		"P0 is given for both RS and RW": func(w *i2c.Wiring) { *w = i2c.Wiring{} },
		"P2 is given for both E and DB6": func(w *i2c.Wiring) { w.Data[2] = 2 },
		"DB7 is on output 8":             func(w *i2c.Wiring) { w.Data[3] = 8 },
		"E is on output -1":              func(w *i2c.Wiring) { w.E = i2c.Unwired },
		"RW is on output -2":             func(w *i2c.Wiring) { w.RW = -2 },
	} {
		wiring := usualWiring
		spoil(&wiring)
		_, err := i2c.NewBackpack(newBus(nil), 0x27, &wiring)
		wantError(t, err, transport.ErrConfig, mention)
	}
}
