package vfdtest_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/vfd/vfd/font"
	"github.com/vfd/vfd/vfdtest"
)

// columnBytes packs a character column by column, top dot in bit 7.
func columnBytes(t *testing.T, face *font.Face, r rune) []byte {
	t.Helper()
	g, ok := face.Lookup(r)
	if !ok {
		t.Fatalf("the face lacks %q", r)
	}
	size := g.Bounds().Size()
	bands := (size.Y + 7) / 8
	packed := make([]byte, size.X*bands)
	for x := range size.X {
		for y := range size.Y {
			if g.Lit(x, y) {
				packed[x*bands+y/8] |= 0x80 >> (y % 8)
			}
		}
	}
	return packed
}

func TestUserGlyphsAreReadByTheirDots(t *testing.T) {
	e := vfdtest.NewSamsung20L2(nil)
	for i, r := range []rune("€А") {
		columns := columnBytes(t, font.Face5x7(), r)
		for x := range columns {
			columns[x] >>= 1
		}
		sendWire(t, e, fmt.Sprintf("1B 26 01 %[1]X %[1]X 05 %X", '1'+i, columns))
	}
	sendWire(t, e, userGlyphs+"1B 74 01 '12A' 82")
	wantEqual(t, "lines", strings.Join(e.Lines(), "|"), "€AAé"+blanks(16)+"|"+blanks(20))
	for text, want := range map[string]bool{
		"€AAé": true, "€АAé": true, "€AAe\u0301": true, "€AAé" + blanks(30) + "\n\n": true,
		"€AАé": false, "EAAé": false, "€AA": false, " €AAé": false, "€AAé\nx": false, "€AAé\n\nx": false,
		"€AAé" + blanks(16) + "x": false, "": false,
	} {
		wantEqual(t, fmt.Sprintf("Shows(%q)", text), e.Shows(text), want)
	}
}

func TestDrawnCellsAreReadByTheirDots(t *testing.T) {
	e := vfdtest.NewSamsung160S(&vfdtest.Options{Raw0F: true})
	var dots []byte
	for _, r := range "Ж 合€" {
		dots = append(dots, columnBytes(t, font.Face11x16(), r)...)
	}
	sendWire(t, e, fmt.Sprintf("0F F6 01 0F F5 0B 02 41 03 'V' %X", dots))
	e.Expect(t, "", " Ж 合€")
	wantEqual(t, "second row", e.Lines()[1], " Ж 合€"+blanks(8))
}

type failures []string

func (f *failures) Helper() {}
func (f *failures) Errorf(format string, args ...any) {
	*f = append(*f, fmt.Sprintf(format, args...))
}

func TestExpectFails(t *testing.T) {
	e := vfdtest.NewSamsung20L2(nil)
	sendWire(t, e, "'Total'")
	var got failures
	e.Expect(&got, "Sum")
	sendWire(t, e, "07")
	e.Expect(&got, "Total")
	want := failures{
		"the 20L203DA12 shows\n\t|Total               |\n\t|                    |\nwant\n\t|Sum                 |\n",
		"the 20L203DA12's protocol was violated:\n\tundefined control code 07",
	}
	if !slices.Equal(got, want) {
		t.Errorf("failures are %q, want %q", got, want)
	}
}

func TestViolationsAreCapped(t *testing.T) {
	e := vfdtest.NewSamsung20L2(nil)
	sendWire(t, e, strings.Repeat("07", 250))
	list := e.Violations()
	wantEqual(t, "entries", len(list), 101)
	wantEqual(t, "last entry", list[len(list)-1], "and 150 more")
}

func TestTraceMayLookAtTheEmulator(t *testing.T) {
	var e *vfdtest.Emulator
	var seen []int
	e = vfdtest.NewSamsung20L2(&vfdtest.Options{Trace: func(string) { seen = append(seen, e.Brightness()) }})
	sendWire(t, e.UART(), "1F 58 01")
	wantEqual(t, "brightness seen", fmt.Sprint(seen), "[40]")
}

func TestCharactersOffTheGridGoToTheNearestCell(t *testing.T) {
	e := vfdtest.NewFutaba1212(nil)
	// Wednesday 12:34, as a 24-hour clock in the 16×32 font at (88,16).
	sendWire(t, e.HID(), "1B 6B 53 03 0C 22")
	sendWire(t, e.HID(), "1B 6B 55 00 C2 02 33")
	if lines := e.Lines(); !strings.Contains(strings.Join(lines, "\n"), " 12:34 ") {
		t.Errorf("no clock in %q", lines)
	}
	wantViolation(t, e, "")
}
