package vfdtest_test

import (
	"image"
	"strings"
	"testing"
	"time"

	"github.com/vfd/vfd/vfdtest"
)

func worstOf(t *testing.T, model string) (*vfdtest.Emulator, *handClock) {
	clock := new(handClock)
	e, err := vfdtest.New(model, &vfdtest.Options{Worst: true, Now: clock.now})
	noError(t, err)
	return e, clock
}

// sendCommands gives each command, between commas, a write of its own.
func sendCommands(t *testing.T, e *vfdtest.Emulator, commands string) {
	t.Helper()
	for command := range strings.SplitSeq(commands, ",") {
		if strings.HasPrefix(e.Model(), "futaba") {
			sendWire(t, e.HID(), command)
		} else {
			sendWire(t, e, command)
		}
	}
}

func TestTextOnTheWorstModules(t *testing.T) {
	for _, c := range []struct{ name, model, input, usual, worst, violation string }{
		{"text in the window", "futaba1202", "1B 30 00 98 00, 'a'", blanks(19) + "a", blanks(19) + "a", ""},
		{"text on a hidden page", "futaba1202", "1B 30 00 A0 00, 'a', 1B 22 00 A0", "a", "", "display area"},
		{"text behind a moved window", "futaba1202", "1B 22 00 A0, 'a', 1B 22 00 00", "a", "", "display area"},
		{"a needless end of flash mode", "futaba1202", "1A A1, 00, 'a'", "a", "\uFFFDa", ""},
		{"the same and a clearing", "futaba1202", "1A A1, 00, 1B 0C", "", "", ""},
		{"the end of flash mode", "futaba1202", "1A A0, 1A A1, 'a'", "a", "a", ""},
		{"a glyph that is deleted", "futaba1212", "1B 4A 46 31, 1B 6A 47 31 41 00*, 'A', 1B 6A 45 32", "", "A", ""},
		{"the jumpers' page", "samsung20l2", "80", "Ç", "А", "before ESC t"},
		{"an Epson's page", "escpos", "1B 74 13 D5", "€", "╒", "no page 19"},
		{"a move within a row", "cd5220", "1B 6C 02 01 'ab'", " ab", " b", ""},
		{"the first row to be written", "logic", "'a'", "a", "\na", ""},
		{"a print job", "logic", "11 10 00 'Coffee' 0D 01 'x' 21 23 02", "Coffee", "x!#fee", ""},
	} {
		t.Run(c.model+"/"+c.name, func(t *testing.T) {
			input := strings.ReplaceAll(c.input, "00*", strings.Repeat("00", 16))
			usual, err := vfdtest.New(c.model, nil)
			noError(t, err)
			sendCommands(t, usual, input)
			usual.ClearViolations()
			usual.Expect(t, c.usual)

			worst, _ := worstOf(t, c.model)
			sendCommands(t, worst, input)
			wantViolation(t, worst, c.violation)
			worst.Expect(t, c.worst)
		})
	}
}

func TestDotsOnTheWorstModules(t *testing.T) {
	const (
		smallBox = "1B 5C 42 31 00 00 02 02, 1B 5C 48 31,"
		wholeBox = "1B 5C 42 31 00 00 00 08, 1B 5C 48 31,"
		inMemory = "1B 4A 31 00 48 30 01 00 80,"
		copied   = "1B 5C 44 00 48"
		inWindow = "1B 4A 30 00 00 30 01 00 80"
		lowest   = "1B 2E 00 00 06 00 00 01 80 80"
	)
	for _, c := range []struct {
		name, model, input string
		lit                []image.Point
	}{
		{"a small box fills by rows", "futaba1212", smallBox + "1B 5C 5D 02 00 00 80", []image.Point{{1, 0}}},
		{"a small copy fails", "futaba1212", inMemory + smallBox + copied, nil},
		{"a whole copy works", "futaba1212", inMemory + wholeBox + copied, []image.Point{{0, 0}}},
		{"a small box bars the window", "futaba1212", smallBox + inWindow, nil},
		{"a whole box does not", "futaba1212", wholeBox + inWindow, []image.Point{{0, 0}}},
		{"Y=7 in the large font", "futaba1202", lowest, []image.Point{{0, 48}}},
		{"Y=7 in the small font", "futaba1202", "1B 33 01," + lowest + ", 1B 33 00", []image.Point{{0, 48}, {0, 56}}},
	} {
		t.Run(c.model+"/"+c.name, func(t *testing.T) {
			e, _ := worstOf(t, c.model)
			sendCommands(t, e, c.input)
			dots := e.Dots()
			wantEqual(t, "the number of lit dots", strings.Count(string(dots.Pix), "\xFF"), len(c.lit))
			for _, p := range c.lit {
				wantEqual(t, "the dot at "+p.String(), dots.GrayAt(p.X, p.Y).Y, 0xFF)
			}
		})
	}
}

func TestASecondTubeOnRestartsTheWorstTubes(t *testing.T) {
	for model, command := range map[string]string{"futaba1212": "1B 4A 42 3", "futaba1202": "1B 21 0"} {
		e, clock := worstOf(t, model)
		sendCommands(t, e, command+"1")
		clock.wait(1900 * time.Millisecond)
		wantEqual(t, model+" while it restarts", e.Brightness(), 0)
		clock.wait(100 * time.Millisecond)
		wantEqual(t, model+" after it", e.Brightness(), 100)

		sendCommands(t, e, command+"0")
		clock.wait(10 * time.Second)
		sendCommands(t, e, command+"1")
		wantEqual(t, model+" after off and on", e.Brightness(), 100)
		wantViolation(t, e, "")
	}
}

func TestGlyphsWearTheWorstESCPOSDisplay(t *testing.T) {
	for period, violation := range map[time.Duration]string{time.Hour: "", 10 * time.Minute: "wears", 5 * time.Second: "wears"} {
		e, clock := worstOf(t, "escpos")
		for range 100 {
			sendWire(t, e, dollarGlyph)
			e.PowerCycle()
			clock.wait(period)
		}
		wantViolation(t, e, violation)
	}
}

func TestTheWorstCharacterModuleIsBusyAfterAClear(t *testing.T) {
	for pause, violation := range map[time.Duration]string{time.Millisecond: "busy", 2 * time.Millisecond: ""} {
		e, clock := worstOf(t, "samsung16t2")
		sendBus(t, e.Bus(), "38 0C 01")
		clock.wait(pause)
		sendBus(t, e.Bus(), "|'ab'")
		wantViolation(t, e, violation)
	}
}
