package vfdtest_test

import (
	"image"
	"testing"
	"time"

	"github.com/vfd/vfd/vfdtest"
)

func stepInto4Bits(t *testing.T, bus *vfdtest.BusLink) {
	t.Helper()
	for _, n := range []byte{3, 3, 3, 2} {
		noError(t, bus.WriteNibble(n))
	}
	sendBus(t, bus, "28")
}

// onBothWidths runs a test on a 16T202DA1J that has had its Function Set.
func onBothWidths(t *testing.T, name string, test func(*testing.T, *vfdtest.Emulator, *vfdtest.BusLink)) {
	t.Run(name+"/8", func(t *testing.T) {
		e := vfdtest.NewSamsung16T2(nil)
		bus := e.Bus()
		sendBus(t, bus, "38")
		test(t, e, bus)
	})
	t.Run(name+"/4", func(t *testing.T) {
		e := vfdtest.NewSamsung16T2(nil)
		bus := e.Bus4()
		stepInto4Bits(t, bus)
		test(t, e, bus)
	})
}

func TestCharacterModuleInstructions(t *testing.T) {
	for _, c := range []screenCase{
		{"rows", "80|'up'|C1|'down'", "up\n down", ""},
		{"clear also increments and unshifts", "04 18|'x'|01|'ab'", "ab", ""},
		{"home", "|'ab'|18 03|'c'", "cb", ""},
		{"decrement", "04 82|'abc'", "cba", ""},
		{"entry shift", "07 90|'ab'", blanks(14) + "ab", ""},
		{"cursor shift", "14 14 10|'a'", " a", ""},
		{"display shift", "|'ab'|C0|'cd'|18", "b\nd", ""},
		{"display shift wraps at 40", "A7|'z'|1C", "z", ""},
		{"the first line runs into the second", "A7|'ab'", "\nb", ""},
		{"the second line runs into the first", "E7|'ab'", "b", ""},
		{"address in no line", "A8|'a'", "a", "outside"},
		{"instruction 00", "00", "", "undefined"},
		{"ROM", "|5C 7E 7F 8C 8E 92 19 1F A1 E4 FD FF 81 A0", "¥→←\\~£♪▲｡μ÷█\uFFFD\uFFFD", ""},
		{"ring", "|'5' DF CA DF", "5°ﾊﾟ", ""},
		{"ring by its other name", "|DF", "ﾟ", ""},
		{"a wide character takes its blank", "|FC ' x'", "円x", ""},
	} {
		onBothWidths(t, c.name, func(t *testing.T, e *vfdtest.Emulator, bus *vfdtest.BusLink) {
			sendBus(t, bus, c.input)
			c.check(t, e)
		})
	}
}

func TestCharacterModuleStartUpExample(t *testing.T) {
	e := vfdtest.NewSamsung16T2(nil)
	bus := e.Bus()
	// 6.3, with the glyphs of Fig. 11.
	sendBus(t, bus, "38 40|0E 11 11 1F 11 11 11 00 1E 11 11 1E 11 11 1E 00 06 08 1C 08 1C 09 06 00|80|00 09 02|C0|'Total'")
	wantEqual(t, "brightness before Display ON", e.Brightness(), 0)
	sendBus(t, bus, "0C")
	wantEqual(t, "brightness", e.Brightness(), 100)
	wantDots(t, e, image.Point{},
		".###.####...##.",
		"#...##...#.#...",
		"#...##...####..",
		"#########..#...",
		"#...##...####..",
		"#...##...#.#..#",
		"#...#####...##.",
		"...............")
	wantEqual(t, "lower row", e.Lines()[1], "Total"+blanks(11))
	wantViolation(t, e, "")
}

func TestCharacterModuleFunctionSet(t *testing.T) {
	e := vfdtest.NewSamsung16T2(nil)
	bus := e.Bus()
	sendBus(t, bus, "0C")
	wantViolation(t, e, "Function Set")
	for script, want := range map[string]int{"38": 100, "39": 75, "3A": 50, "3B": 25} {
		sendBus(t, bus, script)
		wantEqual(t, "brightness after "+script, e.Brightness(), want)
	}
	sendBus(t, bus, "|'a'|C0|'b'|30")
	e.Expect(t, "a")
	sendBus(t, bus, "38")
	e.Expect(t, "a", "b")
}

func TestCharacterModuleCursor(t *testing.T) {
	var clock handClock
	e := vfdtest.NewSamsung16T2(clock.options())
	sendBus(t, e.Bus(), "38 40|00 00 00 00 00 00 00 10 00 00 00 00 00 00 00 0F|80|00 01|0F")
	wantDots(t, e, image.Pt(0, 6), "...............", "#####.....#####")
	clock.wait(500 * time.Millisecond)
	wantDots(t, e, image.Pt(0, 6), "..........#####", "#####.....#####")
	e.Expect(t)
}

func TestCharacterModuleReads(t *testing.T) {
	onBothWidths(t, "reads", func(t *testing.T, e *vfdtest.Emulator, bus *vfdtest.BusLink) {
		read := func(after string, want ...byte) {
			t.Helper()
			sendBus(t, bus, after)
			got := make([]byte, len(want))
			noError(t, bus.ReadData(got))
			wantEqual(t, "data after "+after, string(got), string(want))
		}
		read("C0|'abcd'|C1", 'b', 'c')
		status, err := bus.ReadStatus()
		noError(t, err)
		wantEqual(t, "status", status, 0x43)
		read("10", 'c')
		read("7F|F5 0A|7F", 0x15, 0x0A)
		wantViolation(t, e, "")
		read("C0|'X'", 'X', 'c')
		wantViolation(t, e, "invalid")
	})
}

func TestFourBitWiringLeavesTheLowBitsHigh(t *testing.T) {
	e := vfdtest.NewSamsung16T2(nil)
	noError(t, e.Bus4().WriteNibble(2))
	wantEqual(t, "width", e.Settings()["bus width"], "4")
	wantEqual(t, "brightness", e.Settings()["brightness"], "25%")
}

func TestDroppedNibbleLastsUntilTheStepIsRegained(t *testing.T) {
	e := vfdtest.NewSamsung16T2(nil)
	bus := e.Bus4()
	stepInto4Bits(t, bus)
	e.DropNibble()
	sendBus(t, bus, "|44 14 20")
	e.Expect(t, "AB")
	stepInto4Bits(t, bus)
	wantViolation(t, e, "out of step")
	sendBus(t, bus, "01|'ok'")
	e.Expect(t, "ok")
}

func TestScrambleGlyphs(t *testing.T) {
	e := vfdtest.NewSamsung16T2(nil)
	sendBus(t, e.Bus(), "38 40|00 00 00 00 00 00 00 00|80|00 'a'")
	e.Expect(t, " a")
	e.ScrambleGlyphs()
	e.Expect(t, "\uFFFDa")
}

func TestCharacterModuleSiblings(t *testing.T) {
	e := vfdtest.NewSamsung16T2(&vfdtest.Options{Cols: 20})
	e.PowerCycle()
	sendBus(t, e.Bus(), "38 0C 92|'abc'|D3|'de'")
	e.Expect(t, blanks(18)+"ab", blanks(19)+"d")
	wantEqual(t, "the width in dots", e.Dots().Rect.Dx(), 100)

	for _, cols := range []int{-1, 41} {
		wantViolation(t, vfdtest.NewSamsung16T2(&vfdtest.Options{Cols: cols}), "outside 1 to 40")
	}
}
