package vfdtest_test

import (
	"io"
	"slices"
	"testing"
	"time"

	"periph.io/x/conn/v3/gpio"

	"github.com/vfd/vfd/vfdtest"
)

// feeders put arbitrary bytes on each connector.
var feeders = []func(e *vfdtest.Emulator, p []byte){
	func(e *vfdtest.Emulator, p []byte) { e.UART().Write(p) },
	func(e *vfdtest.Emulator, p []byte) { e.HID().Write(p) },
	func(e *vfdtest.Emulator, p []byte) { e.WriteReport(append(slices.Clone(p), make([]byte, 64)...)[:64]) },
	func(e *vfdtest.Emulator, p []byte) { e.Bus().WriteCommand(p) },
	func(e *vfdtest.Emulator, p []byte) { e.Bus().WriteData(p) },
	func(e *vfdtest.Emulator, p []byte) { e.Bus().ReadData(make([]byte, len(p))) },
	func(e *vfdtest.Emulator, p []byte) { e.Bus4().WriteCommand(p) },
	func(e *vfdtest.Emulator, p []byte) { e.I2C().Tx(0x27, p, make([]byte, 1)) },
	func(e *vfdtest.Emulator, p []byte) {
		pins := e.Pins(vfdtest.BusMode(len(p) % 2))
		for _, b := range p {
			pins.Group().Out(gpio.GPIOValue(b), 0xFF)
			[]gpio.PinIO{pins.RS, pins.RW, pins.E, pins.Reset}[b%4].Out(b&4 != 0)
			pins.Data[7].Read()
		}
	},
	func(e *vfdtest.Emulator, _ []byte) { e.PowerCycle() },
	func(e *vfdtest.Emulator, p []byte) { e.UARTAt(1200 << (len(p) % 7)).Write(p) },
}

var fuzzed = slices.Concat(models, []func(*vfdtest.Options) *vfdtest.Emulator{
	vfdtest.NewESCPOS, vfdtest.NewCD5220, vfdtest.NewLogic,
})

// FuzzEmulators reads its input as chunks: a connector, a length, and bytes.
func FuzzEmulators(f *testing.F) {
	for model := range fuzzed {
		for _, seed := range []string{
			"00 0F" + dollarGlyph + userGlyphs + "20",
			"00 0F 1B 51 41 'a' 0D 0C 1B 3D 03 01 '!#' 02 05 08",
			"00 0D 0F F6 01" + oneByteArea + "0F 18",
			"03 03 38 0F 7F 04 02 1F 00 05 01 00 07 07" + backpackStart + "08 04 06 02 05 06",
			"01 0A" + wholeFrame + "FF 0F 02 05 04" + askForID,
			"01 07 1B 6B 55 00 C2 02 33 01 04 'text'",
		} {
			f.Add(byte(model), byte(model*7), wire(seed))
		}
	}
	f.Fuzz(func(t *testing.T, model, readings byte, script []byte) {
		var clock handClock
		e := fuzzed[int(model)%len(fuzzed)](&vfdtest.Options{
			Now: clock.now, Trace: func(string) {},
			Raw0F: readings&1 != 0, KeepLayers: readings&2 != 0, RowWiseBoxes: readings&4 != 0,
			PlainSizes: readings&8 != 0, Continue3F: readings&16 != 0,
			FontAsCommand: readings&32 != 0, PlainScroll: readings&32 != 0, RenewGlyphs: readings&32 != 0,
			LiveGlyphs: readings&64 != 0, DropsAfterMove: readings&64 != 0, ScrollFromLeft: readings&128 != 0,
			Worst: readings%3 == 1,
			Pages: vfdtest.PageNumbers(readings % 5), Glyphs: new(int(readings%8) - 1),
		})
		for len(script) >= 2 {
			n := min(int(script[1]), len(script)-2)
			feeders[int(script[0])%len(feeders)](e, script[2:2+n])
			clock.wait(time.Duration(script[0]) * 10 * time.Millisecond)
			script = script[2+n:]
		}
		if lines := e.Lines(); !e.Shows(lines...) {
			t.Errorf("the screen does not show its own lines %q", lines)
		}
		if n := len(e.Violations()); n > 101 {
			t.Errorf("%d violations are kept", n)
		}
		if len(e.Settings()) == 0 {
			t.Error("no settings")
		}
		noError(t, e.Render(io.Discard, 80))
	})
}
