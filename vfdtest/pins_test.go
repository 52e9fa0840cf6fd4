package vfdtest_test

import (
	"strconv"
	"strings"
	"testing"
	"time"

	"periph.io/x/conn/v3/gpio"

	"github.com/vfd/vfd/vfdtest"
)

// bench moves pins by a script. A number waits that many nanoseconds, "E=1"
// drives a pin, "D=41" the data pins, "in" frees them and "read" samples them.
type bench struct {
	*vfdtest.Pins
	t     *testing.T
	e     *vfdtest.Emulator
	clock handClock
	read  gpio.GPIOValue
}

func newBench(t *testing.T, model func(*vfdtest.Options) *vfdtest.Emulator, mode vfdtest.BusMode) *bench {
	b := &bench{t: t}
	b.e = model(b.clock.options())
	b.Pins = b.e.Pins(mode)
	return b
}

func (b *bench) run(script string) {
	b.t.Helper()
	named := map[string]gpio.PinIO{"RS": b.RS, "RW": b.RW, "WR": b.RW, "E": b.E, "RD": b.E, "RST": b.Reset, "BUSY": b.Busy}
	for step := range strings.FieldsSeq(script) {
		var err error
		switch name, value, _ := strings.Cut(step, "="); name {
		case "D":
			err = b.Group().Out(gpio.GPIOValue(wire(value)[0]), 0xFF)
		case "in":
			for _, pin := range b.Data {
				noError(b.t, pin.In(gpio.Float, gpio.NoEdge))
			}
		case "read":
			b.read, err = b.Group().Read(0xFF)
		default:
			if pin, ok := named[name]; ok {
				err = pin.Out(value == "1")
				break
			}
			var ns int
			ns, err = strconv.Atoi(name)
			b.clock.wait(time.Duration(ns))
		}
		noError(b.t, err)
	}
}

const (
	m68Start = "RS=0 D=38 20 E=1 230 E=0 1000 "
	i80Start = "RS=0 D=38 10 WR=0 55 WR=1 1000 "
)

func TestPinTiming(t *testing.T) {
	for mode, cases := range map[vfdtest.BusMode][]screenCase{
		vfdtest.M68: {
			{"at the limits", "RS=1 D=41 20 E=1 230 E=0 10 D=42 260 E=1 270 E=0 230 E=1 230 E=0 10 RS=0", "ABB", ""},
			{"latched as E falls", "RS=1 D=41 20 E=1 230", "", ""},
			{"RS set-up", "RS=1 D=41 19 E=1 230 E=0", "A", "set-up: RS"},
			{"pulse", "RS=1 D=41 20 E=1 229 E=0", "A", "pulse width: write"},
			{"idle", "RS=1 D=41 20 E=1 300 E=0 229 E=1", "A", "strobe idle"},
			{"cycle", "RS=1 D=41 20 E=1 230 E=0 269 E=1", "A", "cycle"},
			{"RS hold", "RS=1 D=41 20 E=1 230 E=0 9 RS=0", "A", "hold: RS"},
			{"data hold", "RS=1 D=41 20 E=1 230 E=0 9 D=00", "A", "hold: data"},
			{"late data", "RS=1 20 E=1 D=41 230 E=0", "A", "while E was high"},
			{"RS under E", "D=41 20 E=1 RS=1 230 E=0", "A", "during a strobe"},
			{"floating data", "RS=1 in 100 E=1 230 E=0", "█", "not driven"},
			{"early read", "in RW=1 20 E=1 159 read", "", "too early"},
			{"read against outputs", "RW=1 20 E=1", "", "contention"},
			{"output during a read", "in RW=1 20 E=1 D=00", "", "contention"},
			{"driving busy", "BUSY=0", "", "contention"},
			{"short reset", "RS=1 D=41 20 E=1 230 E=0 RST=0 499 RST=1", "A", "reset"},
			{"reset", "RS=1 D=41 20 E=1 230 E=0 RST=0 500 RST=1 100000 " + m68Start, "", ""},
			{"too soon after reset", "RST=0 500 RST=1 99000 " + m68Start, "", "busy"},
		},
		vfdtest.I80: {
			{"at the limits", "RS=1 D=41 25 WR=0 30 WR=1 55 D=42 115 WR=0 100 WR=1 100 WR=0 30 WR=1", "ABB", ""},
			{"data set-up", "RS=1 10 WR=0 D=41 54 WR=1", "A", "set-up: data"},
			{"data hold", "RS=1 D=41 25 WR=0 30 WR=1 54 D=00", "A", "hold: data"},
			{"pulse", "RS=1 D=41 99 WR=0 29 WR=1", "A", "pulse width: write"},
			{"read pulse", "in RD=0 69 RD=1", "", "pulse width: read"},
			{"both strobes", "WR=0 RD=0", "", "both low"},
		},
	} {
		for _, c := range cases {
			t.Run([]string{"M68/", "i80/"}[mode]+c.name, func(t *testing.T) {
				b := newBench(t, vfdtest.NewSamsung16T2, mode)
				b.run([]string{m68Start, i80Start}[mode] + c.input)
				c.check(t, b.e)
			})
		}
	}
}

func TestPinsRead(t *testing.T) {
	b := newBench(t, vfdtest.NewSamsung16T2, vfdtest.M68)
	b.run(m68Start + "D=C5 E=1 230 E=0 270 in RW=1 20 E=1 160 read 70 E=0 270")
	wantEqual(t, "status", b.read, 0x45)
	b.run("RS=1 20 E=1 160 read")
	wantEqual(t, "data", b.read, ' ')
	wantViolation(t, b.e, "")
}

func TestPinsInFourBits(t *testing.T) {
	b := newBench(t, vfdtest.NewSamsung16T2, vfdtest.M68)
	for i, nibble := range []gpio.GPIOValue{2, 2, 8, 4, 1} {
		noError(t, b.RS.Out(i > 2))
		noError(t, b.Group4().Out(nibble, 0x0F))
		b.run("20 E=1 230 E=0 270")
	}
	b.e.Expect(t, "A")
	wantEqual(t, "latched", string(b.Bytes()), string(wire("2F 2F 8F 4F 1F")))
	wantEqual(t, "pin calls", b.Cost(), 5*4)
	wantEqual(t, "first of the group", b.Group4().ByOffset(0).Name(), "DB4")
	wantEqual(t, "pin outside the group", b.Group4().ByName("DB3"), nil)
}

func TestPinsBusy(t *testing.T) {
	b := newBench(t, vfdtest.NewSamsung160S, vfdtest.M68)
	wantBusy := func(want gpio.Level) {
		t.Helper()
		wantEqual(t, "busy pin", b.Busy.Read(), want)
		wantEqual(t, "DB7", b.Data[7].Read(), want)
	}
	b.run("RS=0 D=01 20 E=1 1000 E=0 1000 in RW=1 1000 E=1 1597999")
	wantBusy(gpio.High)
	b.run("1")
	wantBusy(gpio.Low)
	b.HoldBusy(true)
	wantBusy(gpio.High)
	b.HoldBusy(false)
	b.run("E=0 10 RW=0 RS=1 D=41 1000 E=1 1000 E=0 39000 E=1 1000 E=0")
	b.e.Expect(t, "AA")
	b.run("38999 E=1 1000 E=0")
	wantViolation(t, b.e, "busy")
	b.run("50000 E=1 999 E=0")
	wantViolation(t, b.e, "pulse width")
}

func TestPinCallFails(t *testing.T) {
	b := newBench(t, vfdtest.NewSamsung16T2, vfdtest.M68)
	b.run(m68Start + "RS=1 D=41 20")
	b.FailAfter(1)
	b.run("E=1 230")
	wantError(t, b.E.Out(gpio.Low), vfdtest.ErrInjected)
	b.e.Expect(t)
	b.run("E=0")
	b.e.Expect(t, "A")
}
