package i2c_test

import (
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/vfd/vfd/transport"
	"github.com/vfd/vfd/transport/i2c"
	"github.com/vfd/vfd/vfdtest"
)

func TestGP1212A02AFrame(t *testing.T) {
	glass := vfdtest.NewFutaba1212(nil)
	frame := pattern(2048)
	_, err := newStream(t, glass.I2C()).Write(slices.Concat([]byte{0x1B, 0x4A, 0x30, 0x00, 0x00, 0x30, 0x00, 0x08}, frame))
	must(t, err)
	if v := glass.Violations(); len(v) > 0 {
		t.Errorf("violations: %q", v)
	}
	dots := glass.Dots()
	for i := range 256 * 64 {
		if want := frame[i/8]<<(i%8)&0x80 != 0; (dots.GrayAt(i/64, i%64).Y != 0) != want {
			t.Fatalf("dot (%d, %d) is not %t", i/64, i%64, want)
		}
	}
}

func TestBackpackAtTheWrongAddress(t *testing.T) {
	b, err := i2c.NewBackpack(vfdtest.NewSamsung16T2(nil).I2C(), 0x3F, nil)
	must(t, err)
	wantError(t, b.WriteNibble(3), transport.ErrNotFound, "i2cdetect")
}

// show starts a 16T202DA1J up from any state and writes its first row.
func show(t *testing.T, b *i2c.Backpack, text string) {
	for _, n := range []byte{3, 3, 3, 2} {
		must(t, b.WriteNibble(n))
		time.Sleep(2 * time.Millisecond)
	}
	must(t, b.WriteCommand([]byte{0x28, 0x0C, 0x80}))
	must(t, b.WriteData([]byte(text)))
}

func attach(t *testing.T, w i2c.Wiring) (*vfdtest.Emulator, *vfdtest.I2CBus, *i2c.Backpack) {
	glass := vfdtest.NewSamsung16T2(nil)
	bus := glass.Backpack(0x27, &vfdtest.BackpackWiring{RS: w.RS, RW: w.RW, E: w.E, Data: w.Data})
	b, err := i2c.NewBackpack(bus, 0x27, &w)
	must(t, err)
	return glass, bus, b
}

func Test16T202DA1J(t *testing.T) {
	for name, wiring := range map[string]i2c.Wiring{"usual": usualWiring, "other": otherWiring, "grounded": groundedRW} {
		t.Run(name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				glass, _, b := attach(t, wiring)
				show(t, b, "Total 3.60")
				if wiring.RW != i2c.Unwired {
					must(t, b.WriteCommand([]byte{0x80}))
					got := make([]byte, 5)
					must(t, b.ReadData(got))
					status, err := b.ReadStatus()
					if string(got) != "Total" || status != 0x05 || err != nil {
						t.Errorf("read %q, then status %02X, %v", got, status, err)
					}
				}
				glass.Expect(t, "Total 3.60")
				glass.PowerCycle()
				show(t, b, "Hello")
				glass.Expect(t, "Hello")
			})
		})
	}
}

func Test16T202DA1JAfterAnyCut(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		for sent := 0; !t.Failed(); sent++ {
			glass, bus, b := attach(t, usualWiring)
			show(t, b, "old")
			must(t, b.WriteCommand([]byte{0x80}))
			bus.FailAfter(sent)
			err := b.WriteData([]byte("ne"))
			if err == nil {
				_, err = b.ReadStatus()
			}
			if err == nil && sent > 0 {
				return
			}
			wantError(t, err, vfdtest.ErrInjected, "0x27")
			show(t, b, "new")
			// Half a byte cannot be taken back, only overridden.
			outOfStep := func(v string) bool { return strings.HasPrefix(v, "out of step") }
			if others := slices.DeleteFunc(glass.Violations(), outOfStep); len(others) > 0 {
				t.Errorf("after %d bytes: %q", sent, others)
			}
			glass.ClearViolations()
			glass.Expect(t, "new")
		}
	})
}
