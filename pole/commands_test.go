package pole_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/internal/text"
	"github.com/vfd/vfd/pole"
	"github.com/vfd/vfd/vfdtest"
)

func TestOpeningAndTheFirstDrawing(t *testing.T) {
	const epsonModes = "1F 01  1F 43 00  1B 52 00  1B 74 00  1B 25 00  1F 58 04"
	for name, sends := range map[string][2]string{
		"escpos":        {"1B 3D 02 0B*4 1B 3D 02 0B*124 1B 3D 02 " + epsonModes, "1B 40 " + epsonModes + " 'Hi'"},
		"cd5220":        {"", "0C 0D 0C 1B 3D 02 1B 40 1B 11 1B 5F 00 1B 2A 04  1B 51 41 'Hi' 20*18 0D"},
		"cd5220, cells": {"1B 3D 02 0D*4 1B 3D 02 1B 11 1B 5F 00 1B 2A 04", "0C 1B 40 1B 11 1B 5F 00 1B 2A 04 'Hi'"},
		"logic":         {"11*4 11 14 04 FF", "01 21 23 02 11 14 04 FF 10 00 'Hi' 20*18 10 14 20*20"},
	} {
		t.Run(name, func(t *testing.T) {
			displays[name].After([]byte("Welcome")).Run(t, func(b *bench) {
				b.Sent(sends[0])
				b.Shows("Welcome")
				b.Must(b.Device.Show("Hi"))
				b.Sent(sends[1])
				b.Shows("Hi")
			})
		})
	}
}

func printingAt(col, row int) func(device) error {
	return func(d device) error { return d.PrintAt(col, row, "x") }
}

func xAt(col int) string { return "\n" + strings.Repeat(" ", col) + "x" }

func TestESCPOSCommands(t *testing.T) {
	plainESCPOS.After(nil).Check(t, commands{
		{Name: "move", Call: printingAt(9, 1), Sends: "1F 24 0A 02 'x'", Shows: xAt(9)},
		{Name: "short move", Call: printingAt(1, 1), Sends: "09 0A 'x'", Shows: xAt(1)},
		{Name: "clear", Before: showing("ab", "cd"), Call: device.Clear, Sends: "0C"},
		{Name: "dimmest", Call: dimming(1), Sends: "1F 58 01"},
		{Name: "dark", Before: showing("ab"), Call: dimming(0), Sends: "0C"},
		{Name: "page 0", Call: showing("ä"), Sends: "84", Shows: "ä"},
		{Name: "printer", Call: printing("\x1b@Hi\n"), Sends: "1B 3D 01  1B 40 'Hi' 0A  1B 3D 02"},
	})
}

func TestCD5220Commands(t *testing.T) {
	plainCD5220.After(nil).Check(t, commands{
		{Name: "lower row", Call: printingAt(1, 1), Sends: "1B 51 42 ' x' 20*18 0D", Shows: xAt(1)},
		{Name: "brightness", Before: showing("ab"), Call: dimming(50), Sends: "0C 1B 2A 02  1B 51 41 'ab' 20*18 0D", Shows: "ab"},
		{Name: "dark", Before: showing("ab"), Call: dimming(0), Sends: "1B 51 41 20*20 0D"},
		{Name: "printer", Before: showing("ab"), Call: printing("Hi"), Sends: "0C 'ab' 20*38  1B 3D 01 'Hi' 1B 3D 02", Shows: "ab"},
	})
	displays["cd5220, cells"].After(nil).Check(t, commands{
		{Name: "move", Call: printingAt(9, 1), Sends: "1B 6C 0A 02 'x'", Shows: xAt(9)},
		{Name: "brightness", Before: showing("ab"), Call: dimming(50), Sends: "1B 2A 02", Shows: "ab"},
	})
}

func TestLogicCommands(t *testing.T) {
	plainLogic.After(nil).Check(t, commands{
		{Name: "move", Call: printingAt(19, 1), Sends: "10 27 'x'", Shows: xAt(19)},
		{Name: "move to 01", Before: showing("abcdef"), Call: printingAt(1, 0), Sends: "0D 09 'x'", Shows: "axcdef"},
		{Name: "move to 1F", Call: printingAt(11, 1), Sends: "10 1E 09 'x'", Shows: xAt(11)},
		{Name: "no backspace", Before: showing("abc"), Call: showing("abd"), Sends: "10 02 'd'", Shows: "abd"},
		{Name: "20%", Call: dimming(20), Sends: "04 20"},
		{Name: "40%", Call: dimming(40), Sends: "04 40"},
		{Name: "60%", Call: dimming(60), Sends: "04 60"},
		{Name: "printer", Call: printing("Hi\x1b"), Sends: "01 'Hi' 1B 21 23 02"},
	})
}

func TestPages(t *testing.T) {
	for _, c := range []struct {
		pages       string
		glass       vfdtest.PageNumbers
		text, sends string
	}{
		{"epson", vfdtest.EpsonPages, "Итого", "1B 74 11 88 E2 AE A3 AE"},
		{"Epson", vfdtest.EpsonPages, "€ł", "1B 74 10 80 1B 74 12 88"},
		{"epson", vfdtest.EpsonPages, "ｱ", "1B 74 01 B1"},
		{"aures", vfdtest.AuresPages, "Итого", "1B 74 0B 88 E2 AE A3 AE"},
		{"aures", vfdtest.AuresPages, "λ€", "1B 74 11 EB 80"},
		{"aures300", vfdtest.Aures300Pages, "ő€", "1B 74 12 F5 80"},
		{"0:437,17:866", vfdtest.EpsonPages, "äЁ", "84 1B 74 11 F0"},
		{" 19: cp858 ", vfdtest.EpsonPages, "¥€", "9D 1B 74 13 D5"},
	} {
		escpos(pole.Options{Pages: c.pages}, vfdtest.Options{Pages: c.glass}).After(nil).Check(t, commands{
			{Name: c.pages + " " + c.text, Call: showing(c.text), Sends: c.sends, Shows: c.text},
		})
	}
}

// The emulators' page numbers were written apart from the driver's.
func TestEveryLetterOfEveryMakeReachesTheGlass(t *testing.T) {
	for pages, numbers := range map[string]vfdtest.PageNumbers{"": vfdtest.OnlyPage0, "epson": vfdtest.EpsonPages, "aures": vfdtest.AuresPages, "aures300": vfdtest.Aures300Pages} {
		escpos(pole.Options{Pages: pages, Glyphs: new(0)}, vfdtest.Options{Pages: numbers}).After(nil).Run(t, func(b *bench) {
			shown := 0
			for r := '¡'; r <= 'ת'; r++ {
				if !unicode.IsLetter(r) || b.Device.Missing(string(r)) != nil {
					continue
				}
				b.Must(b.Device.Show(string(r)))
				if b.Glass.Shows(string(r)) {
					shown++
				} else if got := []rune(b.Glass.Lines()[0])[0]; !slices.Contains(text.LookAlikes(r), got) {
					b.Errorf("pages %q: %c shows as %c", pages, r, got)
				}
			}
			if b.Lawful(); shown < 40 {
				b.Errorf("pages %q: only %d letters", pages, shown)
			}
		})
	}
}

func TestGlyphsAreLimitedToTheDisplays(t *testing.T) {
	escpos(pole.Options{Glyphs: new(1)}, vfdtest.Options{Glyphs: new(1)}).After(nil).Run(t, func(b *bench) {
		b.Must(b.Device.Show("ŵ 5 €"))
		b.Shows("w 5 €")
	})
}

func TestTheDefaultShowsTheRightDigitsOnACloneWithoutGlyphs(t *testing.T) {
	escpos(pole.Options{}, vfdtest.Options{Glyphs: new(0)}).After(nil).Run(t, func(b *bench) {
		b.Must(b.Device.Show("Tea", "Total 12,90"), b.Device.Show("Tea", "Total 12,90 €"))
		b.Glass.ClearViolations()
		b.Shows("Tea", "Total 12,90 `")
	})
}

func TestBadOptions(t *testing.T) {
	var tooMany []string
	for n := range 33 {
		tooMany = append(tooMany, fmt.Sprint(n, ":437"))
	}
	for says, d := range map[string]display{
		"neither a make":       escpos(pole.Options{Pages: "star"}, vfdtest.Options{}),
		"`256:866`":            escpos(pole.Options{Pages: "256:866"}, vfdtest.Options{}),
		"`865x` is not known":  escpos(pole.Options{Pages: "5:865x"}, vfdtest.Options{}),
		"2 is listed twice":    escpos(pole.Options{Pages: "2:850,2:866"}, vfdtest.Options{}),
		"at most 32":           escpos(pole.Options{Pages: strings.Join(tooMany, ",")}, vfdtest.Options{}),
		"glyphs is 96":         escpos(pole.Options{Glyphs: new(96)}, vfdtest.Options{}),
		"glyphs is -1":         escpos(pole.Options{Glyphs: new(-1)}, vfdtest.Options{}),
		"cd5220: ":             cd5220(pole.Options{Pages: "epson"}),
		"are for ESC/POS; lea": logic(pole.Options{Glyphs: new(4)}),
	} {
		link := vfdtest.NewLink()
		if _, err := d.Open(link); !errors.Is(err, vfd.ErrRange) || !strings.Contains(err.Error(), says) || link.Cost() > 0 {
			t.Errorf("got %v after %d bytes, want ErrRange with %q and none", err, link.Cost(), says)
		}
	}
}

func TestPrinterDataThatWouldSelectTheDisplay(t *testing.T) {
	for _, d := range []display{plainESCPOS, plainCD5220, plainLogic} {
		d.After(nil).Run(t, func(b *bench) {
			bad := []string{"a\x1b=\x02", "a\x1b"}
			if b.Device.Info().Model == "logic" {
				bad = []string{"a!#\x02b"}
			}
			b.Must(b.Device.Show("9.99"))
			for _, data := range bad {
				b.Refuses(vfd.ErrRange, func() error { return b.Device.WritePrinter([]byte(data)) })
			}
			b.Must(b.Device.WritePrinter([]byte("Thanks!")), b.Device.PrintAt(0, 1, "paid"))
			if b.Shows("9.99", "paid"); string(b.Glass.Printed()) != "Thanks!" {
				b.Errorf("the printer got %q", b.Glass.Printed())
			}
		})
	}
}
