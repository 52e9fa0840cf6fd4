package view_test

import (
	"errors"
	"fmt"
	"image"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/vfd/vfd/font/shaping"
	"github.com/vfd/vfd/vfdtest"
	"github.com/vfd/vfd/view"
)

func allInk(glass *vfdtest.Emulator) image.Rectangle {
	dots := glass.Dots()
	return ink(dots, dots.Rect)
}

func TestLargeFillsTheMiddleOfAGraphicModule(t *testing.T) {
	// The least height of the ink on the 160×32, the 160×64 and the 256×64.
	for line, heights := range map[string][3]int{
		"107":            {28, 56, 56},
		"-12,90 €":       {28, 35, 56},
		"CLOSED":         {28, 42, 56},
		"営業中":            {28, 42, 56},
		"A 107 → Desk 3": {21, 21, 28},
		"Thank you":      {21, 28, 42},
		"FERMÉ":          {21, 42, 42},
		"Закрыто":        {21, 35, 42},
	} {
		for i, address := range graphic {
			glass := show(t, address, view.Large(line))
			glass.Expect(t, line)
			box, screen := allInk(glass), glass.Dots().Rect
			offCentre := box.Min.Add(box.Max).Sub(screen.Max).Div(2)
			if box.Dy() < heights[i] || max(offCentre.X, -offCentre.X) > 6 || max(offCentre.Y, -offCentre.Y) > 6 {
				t.Errorf("%s: %q covers %v of %v", address, line, box, screen)
			}
		}
	}
}

func TestLargeCapitalsAreAsTallAsDigits(t *testing.T) {
	for _, address := range graphic {
		digit := allInk(show(t, address, view.Large("8")))
		for _, capital := range "ABCDEFGHIJKLMNOPRSTUVWXYZБЖЯΣΩ中" {
			if box := allInk(show(t, address, view.Large(string(capital)))); box.Min.Y != digit.Min.Y || box.Max.Y != digit.Max.Y {
				t.Errorf("%s: %c covers %v, and 8 covers %v", address, capital, box, digit)
			}
		}
	}
}

func TestLargeKeepsAccentsAndTailsOutOfOtherRows(t *testing.T) {
	for _, address := range []string{cjk, kiosk} {
		show(t, address, view.Text("above"), view.Large("Égypte"), view.Text("below")).Expect(t, "above", "Égypte", "below")
	}
}

func TestLargeShowsScriptsWithMarksAndJoins(t *testing.T) {
	for _, line := range []string{"مغلق", "ปิดแล้ว", "סגור", "영업중"} {
		small, large := allInk(show(t, kiosk, view.Center(line))), allInk(show(t, kiosk, view.Large(line)))
		if large.Dy() < 2*small.Dy() || large.Dx() < 2*small.Dx() {
			t.Errorf("%q covers %v, and %v as ordinary text", line, large, small)
		}
	}
}

func TestLargeInAFont(t *testing.T) {
	fonts, err := shaping.Open("../font/shaping/testdata/devanagari.ttf")
	must(t, err)
	for _, address := range graphic {
		small := allInk(show(t, address, view.WithFont(fonts, view.Center("दूध"))))
		large := allInk(show(t, address, view.WithFont(fonts, view.Large("दूध"))))
		if 2*large.Dy() < 3*small.Dy() {
			t.Errorf("%s: the line covers %v, and %v as ordinary text", address, large, small)
		}
		show(t, address, view.WithFont(fonts, view.Large("107"))).Expect(t, "107")
	}
	show(t, pole, view.WithFont(fonts, view.First(view.Large("दूध"), view.Large("Milk")))).Expect(t, "\tMilk")
}

func TestALargeNumberTakesTwoRowsOfACharacterModule(t *testing.T) {
	for _, address := range []string{pole, small, "escpos:sim"} {
		for _, number := range []string{"7", "1234", "5678", "90", "-1,5 €", "$3.20", "12:45", "1 20", "50%"} {
			glass := show(t, address, view.Large(number))
			glass.Expect(t, number)
			if box := allInk(glass); box.Dy() < 14 {
				t.Errorf("%s: %q covers %v", address, number, box)
			}
		}
	}
}

func TestAnyOtherLargeLineIsCenter(t *testing.T) {
	same := func(address, line string, more ...view.Part) {
		t.Helper()
		got := show(t, address, append(more, view.Large(line))...).Dots()
		want := show(t, address, append(more, view.Center(line))...).Dots()
		if !slices.Equal(got.Pix, want.Pix) {
			t.Errorf("%s: %.20q is not as Center has it", address, line)
		}
	}
	for _, line := range []string{"CLOSED", "A 107", "1.234.567,89", "", strings.Repeat("A page of 20 words. ", 1<<16)} {
		same(pole, line)
		same(small, line)
	}
	same(pole, "107", view.Center("Now serving"))
	same("cd5220:sim", "107")
	same("logic:sim", "107")
}

func TestAPageInLargeIsOrdinaryText(t *testing.T) {
	for _, address := range graphic {
		glass := show(t, address, view.Large(strings.Repeat("A page of words. ", 1<<16)))
		if got := reading(glass); !strings.HasPrefix(got, "A page of words.") {
			t.Errorf("%s reads %q", address, got)
		}
	}
}

func TestALargeNumberIsWholeOrNotThere(t *testing.T) {
	for _, address := range all {
		for _, digits := range []int{40, 1 << 20} {
			d, glass := open(t, address)
			err := view.Show(d, view.Large("CHF "+strings.Repeat("9", digits)))
			if got := reading(glass); !errors.Is(err, view.ErrNoRoom) || got == "" || strings.Trim(got, "#") != "" {
				t.Errorf("%s: %d digits give %v, and read %q", address, digits, err, got)
			}
		}
	}
}

// 0 and 9 have the same upper row.
func TestALargeNumberGoesWholeAfterAPowerCut(t *testing.T) {
	for _, lines := range [][2]string{{"100", "109"}, {"A 108", "A 109"}, {"Desk A 108", "Desk A 109"}} {
		for _, address := range []string{pole, "escpos:sim", strip, cjk, kiosk} {
			d, glass := open(t, address)
			must(t, view.Show(d, view.Large(lines[0])))
			glass.PowerCycle()
			must(t, view.Show(d, view.Large(lines[1])))
			if got := reading(glass); got != lines[1] {
				t.Errorf("%s: %q reads %q", address, lines[1], got)
			}
		}
	}
}

func TestALargeAmountKeepsItsDigitsBeforeItsCurrency(t *testing.T) {
	show(t, "cd5220:sim", view.Large("£12.90")).Expect(t, "\tGBP 12.90")
	show(t, "cd5220:sim", view.Large("£1234567890123456.00")).Expect(t, "1234567890123456.00")
}

func TestLargeTakesNoCharacterForACommand(t *testing.T) {
	for _, address := range all {
		reads(t, show(t, address, view.Large(" A\tB\x1b@\nC\x00 ")), "A B@ C")
		for _, blank := range []string{"", " \n", "\x0c\x1f", "\u200d"} {
			show(t, address, view.Large(blank)).Expect(t)
		}
	}
}

func TestLargeNumbersReadInAnyCompany(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for _, address := range append([]string{"samsung160s:sim?font=11x16", "futaba1212:sim?font=12x24", "escpos:sim"}, all...) {
		d, glass := open(t, address)
		for range 8 {
			a, b := strconv.Itoa(random.IntN(100)), fmt.Sprintf("%d,%02d", random.IntN(10), random.IntN(100))
			for _, c := range []struct {
				screen view.Part
				want   string
			}{
				{view.Invert(view.Large(b)), b},
				{view.Invert(view.Center("Now"), view.Large("A "+a)), "Now A " + a},
				{view.Rows(view.Invert(view.Center("Now")), view.Large(a)), "Now " + a},
				{view.Invert(view.Total("Due", b)), "Due " + b},
				{view.Columns(view.Large(a), view.Large("7")), a + " 7"},
				{view.Columns(view.Total("kg", a), view.Invert(view.Total("€", b))), "kg € " + a + " " + b},
			} {
				must(t, view.Show(d, c.screen))
				if got := reading(glass); got != c.want {
					t.Errorf("%s reads %q, want %q", address, glass.Lines(), c.want)
				}
			}
		}
	}
}

func TestTwoRowDigitsKeepTheirGlyphsBesideOtherText(t *testing.T) {
	glass := show(t, small, view.Beside(view.Rows(view.Text("Щюфж"), view.Text("дцбл")), view.Large("28")))
	if got := reading(glass); !strings.HasSuffix(got, " 28") {
		t.Errorf("the glass reads %q", got)
	}
}

func TestTheEdgeOfAQRCodeIsNoPartOfANumber(t *testing.T) {
	for _, address := range graphic {
		if got := reading(show(t, address, view.Beside(view.QR("hello"), view.Large("459")))); !strings.HasSuffix(got, " 459") || strings.Contains(got, "|") {
			t.Errorf("%s reads %q", address, got)
		}
	}
}

func TestALargeLineNeverTouchesTheNextRow(t *testing.T) {
	blank := view.Text("")
	for _, address := range graphic {
		d, glass := open(t, address)
		for _, line := range []string{"12,90", "Quay", "QUAI", "Ça", "Щ", "営業中", "(7)", "**__", "مغلق"} {
			for below := 1; below <= 2; below++ {
				must(t, view.Show(d, view.Large(line), view.Rows(slices.Repeat([]view.Part{blank}, below)...)))
				box, end := allInk(glass), (4-below)*d.Info().CellHeight
				needsAllRows := line == "営業中" && end == 16
				if box.Max.Y >= end && !needsAllRows {
					t.Errorf("%s: %q covers %v, and the next row starts at %d", address, line, box, end)
				}
			}
		}
	}
}
