package acceptance

import (
	"image"
	"testing"
	"testing/synctest"

	"periph.io/x/conn/v3/gpio"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/futaba1202"
	"github.com/vfd/vfd/futaba1212"
	poles "github.com/vfd/vfd/pole"
	"github.com/vfd/vfd/samsung160s"
	"github.com/vfd/vfd/samsung16t2"
	"github.com/vfd/vfd/samsung20l2"
	"github.com/vfd/vfd/transport"
	"github.com/vfd/vfd/transport/i2c"
	"github.com/vfd/vfd/transport/parallel"
	"github.com/vfd/vfd/vfdtest"
)

// rig is one module on one link, with one set of options.
type rig struct {
	name     string
	emulator func(*vfdtest.Options) *vfdtest.Emulator
	reading  vfdtest.Options
	open     opener
	degrade  func(*image.Gray)
	cutEvery int
}

type opener func(*vfdtest.Emulator) (vfd.Display, vfdtest.Meter, error)

// link opens one kind of link to an emulator.
type link[L any] func(*vfdtest.Emulator) (L, vfdtest.Meter, error)

func on[L, O any, D vfd.Display](newDevice func(L, *O) (D, error), open link[L], opts *O) opener {
	return func(e *vfdtest.Emulator) (vfd.Display, vfdtest.Meter, error) {
		l, meter, err := open(e)
		if err != nil {
			return nil, nil, err
		}
		d, err := newDevice(l, opts)
		return d, meter, err
	}
}

func uart(e *vfdtest.Emulator) (transport.Stream, vfdtest.Meter, error) {
	l := e.UART()
	return l, l, nil
}

// writeOnly hides all that a stream can do beyond writing.
func writeOnly(e *vfdtest.Emulator) (transport.Stream, vfdtest.Meter, error) {
	l := e.UART()
	return struct{ transport.Stream }{l}, l, nil
}

func hid(e *vfdtest.Emulator) (transport.Stream, vfdtest.Meter, error) {
	l := e.HID()
	return l, l, nil
}

func i2cStream(e *vfdtest.Emulator) (transport.Stream, vfdtest.Meter, error) {
	bus := e.I2C()
	l, err := i2c.New(bus, 0x70)
	return l, bus, err
}

func bus8(e *vfdtest.Emulator) (transport.Bus, vfdtest.Meter, error) {
	l := e.Bus()
	return l, l, nil
}

func bus4(e *vfdtest.Emulator) (transport.Bus, vfdtest.Meter, error) {
	l := e.Bus4()
	return l, l, nil
}

func backpack(e *vfdtest.Emulator) (transport.Bus, vfdtest.Meter, error) {
	bus := e.I2C()
	l, err := i2c.NewBackpack(bus, 0x27, nil)
	return l, bus, err
}

type wiring struct {
	parallel.Options
	fourBits, group, noRW, busyPin bool
}

func pins(w wiring) link[transport.Bus] {
	return func(e *vfdtest.Emulator) (transport.Bus, vfdtest.Meter, error) {
		mode := vfdtest.M68
		if w.I80 {
			mode = vfdtest.I80
		}
		p := e.Pins(mode)
		wired := parallel.Pins{RS: p.RS, E: p.E}
		switch {
		case w.group:
			wired.Group = p.Group()
		case w.fourBits:
			wired.Data = []gpio.PinIO(p.Data[4:])
		default:
			wired.Data = p.Data[:]
		}
		if !w.noRW {
			wired.RW = p.RW
		}
		if w.busyPin {
			wired.Busy = p.Busy
		}
		l, err := parallel.New(wired, &w.Options)
		return l, p, err
	}
}

// without0F puts out the lowest dot of each byte 0F, as the 160S321B1's UART needs.
func without0F(dots *image.Gray) {
	for y := 0; y < dots.Rect.Dy(); y += 8 {
		for x := range dots.Rect.Dx() {
			var b byte
			for i := range 8 {
				b = b<<1 | dots.GrayAt(x, y+i).Y&1
			}
			if b == 0x0F {
				dots.Pix[dots.PixOffset(x, y+7)] = 0
			}
		}
	}
}

// The usual link of each module.
var (
	pole    = rig{name: "20L2/uart", emulator: vfdtest.NewSamsung20L2, reading: vfdtest.Options{StartInPC866: true}, open: on(samsung20l2.New, uart, nil)}
	s16t2   = rig{name: "16T2/bus8", emulator: vfdtest.NewSamsung16T2, open: on(samsung16t2.New, bus8, nil)}
	s160s   = rig{name: "160S/bus", emulator: vfdtest.NewSamsung160S, open: on(samsung160s.New, bus8, nil)}
	f1202   = rig{name: "1202/hid", emulator: vfdtest.NewFutaba1202, open: on(futaba1202.New, hid, nil)}
	f1212   = rig{name: "1212/uart", emulator: vfdtest.NewFutaba1212, open: on(futaba1212.New, uart, nil)}
	modules = []rig{pole, s16t2, s160s, f1202, f1212}

	s16t2Nibbles = s16t2.with("16T2/bus4", on(samsung16t2.New, bus4, nil))
	s160sSerial  = rig{name: "160S/uart", emulator: vfdtest.NewSamsung160S, open: on(samsung160s.NewSerial, uart, nil), degrade: without0F}
	f1212USB     = f1212.with("1212/hid", on(futaba1212.New, hid, nil))
)

// The common pole displays. Only the first has more than ASCII.
var (
	escpos      = rig{name: "escpos/uart", emulator: vfdtest.NewESCPOS, reading: vfdtest.Options{StartInPC866: true}, open: on(poles.NewESCPOS, uart, nil)}
	cd5220      = rig{name: "cd5220/uart", emulator: vfdtest.NewCD5220, reading: dropping, open: on(poles.NewCD5220, uart, nil)}
	logic       = rig{name: "logic/uart", emulator: vfdtest.NewLogic, open: on(poles.NewLogic, uart, nil)}
	commonPoles = []rig{escpos, cd5220, logic}

	dropping = vfdtest.Options{DropsAfterMove: true}
)

func (r rig) with(name string, open opener) rig {
	r.name, r.open = name, open
	return r
}

// onPins is with for a bus on emulated pins, where a byte is many slow calls.
// The bus's own tests cut at every one of those.
func (r rig) onPins(name string, open opener, cutEvery int) rig {
	r.cutEvery = cutEvery
	return r.with(name, open)
}

func (r rig) playing(reading vfdtest.Options) rig {
	r.reading = reading
	return r
}

func everyRig() []rig {
	i80 := parallel.Options{I80: true}
	return append([]rig{
		pole.with("20L2/whole-rows", on(samsung20l2.New, uart, &samsung20l2.Options{WholeRows: true})).playing(dropping),
		pole.with("20L2/shared-line", on(samsung20l2.New, uart, &samsung20l2.Options{SharedLine: true})),

		escpos, cd5220, logic,
		escpos.with("escpos/epson", on(poles.NewESCPOS, uart, &poles.Options{Pages: "epson", Glyphs: new(95), SharedLine: true})),
		escpos.with("escpos/aures", on(poles.NewESCPOS, uart, &poles.Options{Pages: "aures", Glyphs: new(2), WholeRows: new(true)})).
			playing(vfdtest.Options{Pages: vfdtest.AuresPages, Glyphs: new(2), DropsAfterMove: true}),
		escpos.with("escpos/bare-clone", on(poles.NewESCPOS, uart, &poles.Options{Glyphs: new(0)})).
			playing(vfdtest.Options{Pages: vfdtest.OnlyPage0, Glyphs: new(0)}),
		cd5220.with("cd5220/cells", on(poles.NewCD5220, uart, &poles.Options{WholeRows: new(false)})).playing(vfdtest.Options{}),
		cd5220.with("cd5220/shared-line", on(poles.NewCD5220, uart, &poles.Options{SharedLine: true})),
		logic.with("logic/whole-rows", on(poles.NewLogic, uart, &poles.Options{WholeRows: new(true)})).playing(dropping),
		logic.with("logic/shared-line", on(poles.NewLogic, uart, &poles.Options{SharedLine: true})),

		s16t2Nibbles,
		s16t2.onPins("16T2/m68-8", on(samsung16t2.New, pins(wiring{}), nil), 11),
		s16t2.onPins("16T2/m68-4", on(samsung16t2.New, pins(wiring{fourBits: true, noRW: true}), nil), 11),
		s16t2.onPins("16T2/i80-8", on(samsung16t2.New, pins(wiring{Options: i80, group: true}), nil), 11),
		s16t2.onPins("16T2/i80-4", on(samsung16t2.New, pins(wiring{Options: i80, fourBits: true}), nil), 11),
		s16t2.with("16T2/backpack", on(samsung16t2.New, backpack, nil)),

		s160sSerial,
		s160sSerial.with("160S/uart-layers", s160sSerial.open).playing(vfdtest.Options{KeepLayers: true}),
		s160s.with("160S/uart-raw0f", on(samsung160s.NewSerial, uart, &samsung160s.Options{Raw0F: true})).playing(vfdtest.Options{Raw0F: true}),
		s160s.with("160S/11x16", on(samsung160s.New, bus8, &samsung160s.Options{Font: samsung160s.Font11x16})),
		s160s.onPins("160S/gpio", on(samsung160s.New, pins(wiring{group: true, noRW: true}), nil), 151),
		s160s.onPins("160S/gpio-busy-pin", on(samsung160s.New, pins(wiring{group: true, busyPin: true}), nil), 151),
		s160s.onPins("160S/gpio-db7", on(samsung160s.New, pins(wiring{Options: parallel.Options{PollBusy: true}}), nil), 151),

		f1202.with("1202/6x8", on(futaba1202.New, hid, &futaba1202.Options{Font: futaba1202.Font6x8})),
		f1202.with("1202/other-readings", on(futaba1202.New, hid, &futaba1202.Options{PlainSizes: true})).
			playing(vfdtest.Options{PlainSizes: true, Continue3F: true}),

		f1212USB,
		f1212.with("1212/i2c", on(futaba1212.New, i2cStream, nil)),
		f1212.with("1212/no-replies", on(futaba1212.New, writeOnly, nil)),
		f1212.with("1212/no-boxes", on(futaba1212.New, uart, &futaba1212.Options{NoBoxWrites: true})).playing(vfdtest.Options{RowWiseBoxes: true}),
		f1212.with("1212/6x8", on(futaba1212.New, uart, &futaba1212.Options{Font: futaba1212.Font6x8})),
		f1212.with("1212/12x24", on(futaba1212.New, hid, &futaba1212.Options{Font: futaba1212.Font12x24})),
		f1212.with("1212/16x32", on(futaba1212.New, uart, &futaba1212.Options{Font: futaba1212.Font16x32})),
	}, modules...)
}

// bench is an open display and its glass.
type bench struct {
	vfd.Display
	t     testing.TB
	glass *vfdtest.Emulator
	meter vfdtest.Meter
	// watch, if set, is called after each command that the module takes.
	watch func(command string)
}

func (r rig) start(t testing.TB) *bench {
	t.Helper()
	b := &bench{t: t}
	reading := r.reading
	reading.Trace = func(command string) {
		if b.watch != nil {
			b.watch(command)
		}
	}
	b.glass = r.emulator(&reading)
	var err error
	if b.Display, b.meter, err = r.open(b.glass); err != nil {
		t.Fatal(err)
	}
	return b
}

// rounds is the length of a random search: n, or a fifth of that under -short.
func rounds(n int) int {
	if testing.Short() {
		return n / 5
	}
	return n
}

// each runs a test on each rig, on a fake clock.
func each(t *testing.T, rigs []rig, test func(t *testing.T, b *bench)) {
	for _, r := range rigs {
		t.Run(r.name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				b := r.start(t)
				defer b.Close()
				test(t, b)
			})
		})
	}
}

func (b *bench) must(err error) {
	b.t.Helper()
	if err != nil {
		b.t.Fatal(err)
	}
}

// shows checks that text comes out as want.
func (b *bench) shows(text, want string) {
	b.t.Helper()
	b.must(b.Show(text))
	b.glass.Expect(b.t, want)
}

// cost returns the traffic of a call.
func (b *bench) cost(call func() error) int {
	b.t.Helper()
	before := b.meter.Cost()
	b.must(call())
	return b.meter.Cost() - before
}
