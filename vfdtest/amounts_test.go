package vfdtest

import (
	"fmt"
	"image"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/rivo/uniseg"

	"github.com/vfd/vfd/font"
	"github.com/vfd/vfd/internal/numerals"
	"github.com/vfd/vfd/vfdtest/internal/glass"
)

// slate is a module whose dots a test sets itself.
type slate struct {
	glass.Module
	*Emulator
	view glass.View
	face *font.Face
}

func newSlate(width, height int, face *font.Face) *slate {
	s := &slate{view: glass.View{Dots: image.NewGray(image.Rect(0, 0, width, height)), Cell: face.Cell()}, face: face}
	s.Emulator = newEmulator(model{part: "slate"}, nil, func(glass.Host, glass.Readings) glass.Module { return s })
	return s
}

func (s *slate) Settings() map[string]string { return nil }

func (s *slate) View() glass.View {
	v := s.view
	v.Dots, v.Chars = image.NewGray(v.Dots.Rect), slices.Clone(v.Chars)
	copy(v.Dots.Pix, s.view.Dots.Pix)
	return v
}

func (s *slate) rom(col, row int, text string) {
	for i, r := range []rune(text) {
		s.view.Stamp(col+i, row, r, s.face)
	}
}

func (s *slate) drawn(col, row int, text string) {
	chars := s.view.Chars
	s.rom(col, row, text)
	s.view.Chars = chars
}

// large draws an amount from x, or up to the right edge if x is negative.
func (s *slate) large(t testing.TB, x, y, height int, amount string) image.Rectangle {
	t.Helper()
	figures, width, ok := numerals.Append(nil, amount, height)
	if !ok {
		t.Fatalf("%q has no figures", amount)
	}
	if x < 0 {
		x = s.view.Dots.Rect.Dx() - width
	}
	box := image.Rect(x, y, x+width, y+height)
	for _, f := range figures {
		s.view.Paint(image.Rect(x, y, x+len(f.Columns), y+height), func(x, y int) bool { return f.Columns[x]<<y>>63 != 0 })
		x += len(f.Columns)
	}
	return box
}

func till(t testing.TB) *slate {
	s := newSlate(160, 64, font.Face8x16())
	s.rom(0, 0, "Milk 1 l      4,78 ")
	s.drawn(19, 0, "€")
	s.rom(0, 2, "Total")
	s.large(t, -1, 16, 32, "12,90\u00a0€")
	s.rom(0, 3, "Thanks")
	return s
}

func TestLinesGiveALargeAmountOnce(t *testing.T) {
	want := []string{"Milk 1 l      4,78 €", "                    ", "Total        12,90 €", "Thanks              "}
	if got := till(t).Lines(); !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestShowsALargeAmount(t *testing.T) {
	const milk = "Milk 1 l      4,78 €\n"
	s := till(t)
	for screen, want := range map[string]bool{
		milk + "Total 12,90 €\nThanks":              true,
		milk + "\nTotal      12,90\u202f€ \nThanks": true,
		milk + "\n\nTotal 12,90 €\nThanks":          false,
		milk + "Total 12,90 €":                      false,
		milk + "Thanks":                             false,
		milk + "Total\nThanks":                      false,
		milk + "12,90 €\nThanks":                    false,
		milk + "Total 12,80 €\nThanks":              false,
		milk + "Total 12.90 €\nThanks":              false,
		milk + "Total 2,90 €\nThanks":               false,
		milk + "Total 1 2,90 €\nThanks":             false,
		milk + "Total 12,90€\nThanks":               false,
		milk + "Total 12,90\nThanks":                false,
		milk + "Total 12,90 €1\nThanks":             false,
		milk + "Total 12,9O €\nThanks":              false,
		"Milk 1 l 4,78 €\nTotal 12,90 €\nThanks":    false,
	} {
		if got := s.Shows(screen); got != want {
			t.Errorf("Shows(%q) = %v", screen, got)
		}
	}
}

func TestAmountsReadAnywhere(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	faces := []*font.Face{font.Face6x8(), font.Face8x16(), font.Face11x16(), font.Face12x24(), font.Face16x32()}
	for range 10 {
		for _, amount := range []string{"0", "1 234,56", "-$7.89", "(1'0%)", "###", "5 zł", "9 руб.", "CHF 1", "FREE", "80円", "٣٫٥٠", "無料"} {
			s := newSlate(256, 64, faces[random.IntN(len(faces))])
			height := numerals.Heights[random.IntN(len(numerals.Heights))]
			_, width, _ := numerals.Append(nil, amount, height)
			box := s.large(t, random.IntN(257-width), 8*random.IntN((64-height)/8+1), height, amount)
			lines, cell := s.Lines(), s.face.Cell()
			row := min((box.Max.Y-1)/cell.Y, len(lines)-1)
			if strings.TrimSpace(lines[row]) != amount || strings.TrimSpace(strings.Join(lines, "")) != amount ||
				uniseg.StringWidth(lines[row]) != 256/cell.X || !s.Shows(lines...) {
				t.Fatalf("%q at %v in cells of %v reads %q", amount, box, cell, lines)
			}
		}
	}
}

func TestEveryFigureMatchesItself(t *testing.T) {
	for _, height := range []int{16, 32} {
		for f := range numerals.All(height) {
			if unicode.In(f.Rune, unicode.Arabic, unicode.Hebrew) && !unicode.IsDigit(f.Rune) || f.Rune%7 != 0 && !unicode.Is(unicode.Sc, f.Rune) {
				continue
			}
			s, amount := newSlate(96, height, font.Face8x16()), fmt.Sprintf("1%c1", f.Rune)
			if s.large(t, 3, 0, height, amount); !s.Shows(amount) {
				t.Errorf("%q at height %d reads %q", amount, height, s.Lines())
			}
		}
	}
}

func TestOneWrongDotSpoilsAnAmount(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 100 {
		// The lowest 16 dots are below the last row of cells.
		s, height := newSlate(256, 64, font.Face12x24()), []int{16, 32}[random.IntN(2)]
		box := s.large(t, -1, 64-height, height, "812,98")
		s.view.Dots.Pix[s.view.Dots.PixOffset(box.Min.X+random.IntN(box.Dx()), box.Min.Y+random.IntN(height))] ^= 0xFF
		for _, amount := range []string{"812,98", "12,98", "812,9", "812.98", "812 98"} {
			if s.Shows("", amount) {
				t.Fatalf("a spoilt amount matches %q: %q", amount, s.Lines())
			}
		}
	}
}

func TestAmountBesideOtherThings(t *testing.T) {
	s := newSlate(160, 32, font.Face8x16())
	s.large(t, 0, 0, 32, "12,90")
	s.drawn(17, 1, "אבג")
	if got, want := s.Lines()[1], "12,90            אבג"; got != want || !s.Shows("12,90 אבג") {
		t.Errorf("before a label: %q, want %q", got, want)
	}

	s = newSlate(160, 32, font.Face8x16())
	s.view.Paint(image.Rect(0, 0, 16, 32), func(x, y int) bool { return x*y%3 == 0 })
	s.large(t, 16, 0, 32, "7")
	s.large(t, -1, 16, 16, "8,50")
	s.Expect(t, "\ufffd\ufffd", "\ufffd\ufffd 7 8,50")

	s = newSlate(256, 32, font.Face16x32())
	s.rom(0, 0, "Total to pay")
	s.large(t, -1, 16, 16, "1.234,5")
	if got, want := s.Lines()[0], "Total to pay 1.234,5"; got != want {
		t.Errorf("with more characters than cells: %q, want %q", got, want)
	}
}

func TestLargeDigitsOfTheROMReadWithOurSigns(t *testing.T) {
	for _, height := range []int{24, 32, 48, 64} {
		for _, amount := range []string{"-16,15 €", "-16,15", "1 234.5", "980", "-ﾞ5.00", "16,15 ﾟ"} {
			s := newSlate(256, 64, font.Face8x16())
			x := 3
			for _, char := range amount {
				box := s.large(t, x, 64-height, height, strings.NewReplacer("ﾞ", "8", "ﾟ", "8").Replace(string(char)))
				if unicode.IsDigit(char) || char >= 'ﾞ' {
					s.view.Paint(box, func(x, y int) bool { return x == y }) // not our shape
					s.view.Chars = append(s.view.Chars, glass.Char{Rune: char, Box: box})
				}
				x = box.Max.X
			}
			if got := strings.TrimSpace(strings.Join(s.Lines(), "")); got != amount {
				t.Errorf("%q at height %d reads %q", amount, height, s.Lines())
			}
		}
	}
}

func TestATabStandsForAnyRunOfBlanks(t *testing.T) {
	s := till(t)
	for row, want := range map[string]bool{
		"Milk 1 l\t4,78 €":         true,
		"\tMilk\t1\tl \t 4,78 €\t": true,
		"Milk 1 l\t,78 €":          false,
		"Milk 1 l\t4,\t78 €":       false,
		"Milk\t4,78 €":             false,
		"Milk 1 l\t":               false,
	} {
		if got := s.Shows(row, "\t", "Total\t12,90 €", "Thanks"); got != want {
			t.Errorf("Shows(%q) = %v", row, got)
		}
	}
}

func BenchmarkShowsALargeAmount(b *testing.B) {
	s := till(b)
	for b.Loop() {
		s.Expect(b, "Milk 1 l      4,78 €", "Total 12,90 €", "Thanks")
	}
}

func (s *slate) invert(box image.Rectangle) {
	for y := box.Min.Y; y < box.Max.Y; y++ {
		for x := box.Min.X; x < box.Max.X; x++ {
			s.view.Dots.Pix[s.view.Dots.PixOffset(x, y)] ^= 0xFF
		}
	}
}

func TestInvertedTextAndAmountsRead(t *testing.T) {
	s := newSlate(160, 64, font.Face8x16())
	s.drawn(3, 0, "Card déclinée")
	s.drawn(0, 2, "Total")
	s.large(t, -1, 16, 32, "12,90 €")
	s.invert(image.Rect(0, 0, 160, 48))
	s.drawn(0, 3, "ok ███")
	s.view.Dots.Pix[s.view.Dots.PixOffset(159, 63)] = 0xFF
	s.Expect(t, "\tCard déclinée", "Total 12,90 €", "ok\t\ufffd")

	s = newSlate(160, 32, font.Face8x16())
	s.drawn(0, 0, "ok ███")
	s.Expect(t, "ok ███")
}
