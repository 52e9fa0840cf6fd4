package view_test

import (
	"bytes"
	"errors"
	"image"
	"math"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/view"
)

func TestItemScreenOnEveryModule(t *testing.T) {
	for address, want := range map[string][]string{
		pole:  {"Ginger Lemona 5,20 €", "Total        12,90 €"},
		small: {"Ginger Le 5,20 €", "Total    12,90 €"},
		strip: {"Ginger Lemonade     5,20 €", "2 × 2,60 €", "Total 12,90 €"},
		cjk:   {"Ginger Lemona 5,20 €", "2 × 2,60 €", "Total 12,90 €"},
		kiosk: {"Ginger Lemonade 7500 ml   5,20 €", "2 × 2,60 €", "Total 12,90 €"},
	} {
		show(t, address, item("Ginger Lemonade 7500 ml", "5,20 €", "2 × 2,60 €", "12,90 €")...).Expect(t, want...)
	}
}

func TestTotalFillsItsRoomAndStaysPut(t *testing.T) {
	for _, address := range graphic {
		d, glass := open(t, address)
		info := d.Info()
		room := image.Rect(6*info.CellWidth, 2*info.CellHeight, info.Width, info.Height)
		var first image.Image
		for _, other := range [][3]string{{"Milk", "1,00 €", "2 × 0,50 €"}, {"", "", ""}, {strings.Repeat("Brot ", 20), "-1.000,00 €", "合計"}} {
			must(t, view.Show(d, item(other[0], other[1], other[2], "1290")...))
			dots := glass.Dots()
			if got := ink(dots, room).Dy(); 4*got < 3*room.Dy() {
				t.Errorf("%s: the digits are %d dots high in a room of %d", address, got, room.Dy())
			}
			if first == nil {
				first = dots.SubImage(room)
			} else if !bytes.Equal(first.(*image.Gray).Pix, dots.SubImage(room).(*image.Gray).Pix) {
				t.Errorf("%s: the total changed beneath %q", address, other)
			}
		}
	}
}

func TestTotalStepsDownAndGivesUpItsLabelBeforeItsAmount(t *testing.T) {
	for _, address := range all {
		d, glass := open(t, address)
		lastHeight := math.MaxInt
		for digits := 1; digits <= d.Info().Cols+1; digits++ {
			amount := strings.Repeat("1234567890", 5)[:digits]
			err := view.Show(d, view.Text(""), view.Total("Subtotal", amount))
			if got := reading(glass); errors.Is(err, view.ErrNoRoom) {
				if digits <= d.Info().Cols || strings.Trim(got, "#") != "" || got == "" {
					t.Errorf("%s: %d digits give %q and %v", address, digits, got, err)
				}
			} else if label, ok := strings.CutSuffix(got, amount); err != nil || !ok || !strings.HasPrefix("Subtotal ", strings.TrimSpace(label)) {
				t.Errorf("%s: %s reads %q, with %v", address, amount, got, err)
			} else if height := ink(glass.Dots(), glass.Dots().Rect).Dy(); digits == 1 {
				lastHeight = height
			} else if d.Info().Width > 0 && digits == d.Info().Cols && height >= lastHeight {
				t.Errorf("%s: %d digits are as high as one", address, digits)
			}
		}
	}
}

func TestALabelLosesWholeWords(t *testing.T) {
	rows := func(label, amount string) view.Part {
		return view.Rows(view.Text(""), view.Text(""), view.Total(label, amount))
	}
	reads(t, show(t, cjk, rows("Total", "CHF 1'234.50")), "Total CHF 1'234.50")
	reads(t, show(t, cjk, rows("Gesamt inklusive Steuer", "12,90 €")), "Gesamt 12,90 €")
	reads(t, show(t, small, view.Total("Total amount", "12,90 €")), "Total 12,90 €")
	reads(t, show(t, small, view.Total("المجموع", "1.234.567,50")), "1.234.567,50")
}

func TestNoNumberIsCutAtRest(t *testing.T) {
	show(t, pole, view.Line("Lemonade 750 ml", "12,345 €"), view.Text("Best before end of 2027")).
		Expect(t, "Lemonade    12,345 €", "Best before end of")
	show(t, small, view.Line("Green tea no 2", "3"), view.Line("Green tea  2", "350")).Expect(t, "Green tea no 2 3", "Green tea    350")
	show(t, small, view.Total("Table 1234 total", "12,90 €")).Expect(t, "Table    12,90 €")
}

func TestRightToLeftRowsAreMirroredButNotTheirNumbers(t *testing.T) {
	lines := show(t, kiosk, view.Line("הנחה", "-5.00"), view.Text("אבג"), view.Total("סך", "12 500")).Lines()
	if !strings.HasPrefix(lines[0], "-5.00 ") || !strings.HasSuffix(lines[0], " החנה") || !strings.HasSuffix(lines[1], " גבא") ||
		!strings.HasPrefix(lines[3], "12 500 ") || !strings.HasSuffix(lines[3], " ךס") {
		t.Errorf("the glass shows %q", lines)
	}
}

func TestOptionalIsLeftOutLastFirst(t *testing.T) {
	a, b, c := view.Optional(view.Text("a")), view.Optional(view.Text("b")), view.Optional(view.Text("c"))
	reads(t, show(t, kiosk, a, view.Text("x"), view.Rows(b, c), view.Text("y")), "a x b y")
	reads(t, show(t, pole, a, b, view.Text("x")), "a x")
	reads(t, show(t, pole, view.Optional(view.QR("x")), view.Optional(view.Line("a", strings.Repeat("9", 30))), view.Text("x")), "x")
}

func TestWhatDoesNotFitStillReplacesTheScreen(t *testing.T) {
	text := view.Text("x")
	for _, c := range []struct {
		rows        []view.Part
		want, cause string
	}{
		{[]view.Part{view.Line("Gold", "123.456.789.012.345,00 €"), view.Total("Total", "1")}, "#################### Total 1", "123.456.789.012.345,00 €"},
		{[]view.Part{view.Text("a"), view.Text("b"), view.Total("Total", "1")}, "a Total 1", "more than 2 rows"},
		{[]view.Part{text, view.Rows(view.Text("a"), text, view.Total("Total", "1")), text}, "a Total 1", "more than 2 rows"},
		{[]view.Part{text, view.Beside(view.QR("pay"), view.Total("", "1"))}, "x 1", "character module"},
		{slices.Repeat([]view.Part{text}, 1000), "x x", "more than 2 rows"},
		{[]view.Part{view.QR("pay"), text}, "x", "character module"},
		{[]view.Part{view.Beside(view.QR("pay"), text, view.Total("", "1"))}, "x 1", "character module"},
		{[]view.Part{view.First(view.QR("pay"), view.Rows(view.Text("a"), view.Text("b"), text))}, "a b", "more than 2 rows"},
		{[]view.Part{view.Cycle(time.Second, text, view.QR("pay"))}, "x", "character module"},
		{[]view.Part{view.Total("", strings.Repeat("9", 1<<20))}, "####################", "99…"},
	} {
		d, glass := open(t, pole)
		if err := view.Show(d, c.rows...); !errors.Is(err, view.ErrNoRoom) || !strings.Contains(err.Error(), c.cause) {
			t.Errorf("for %q the error is %v, want one about %q", c.want, err, c.cause)
		}
		reads(t, glass, c.want)
	}
}

func TestFirstPassesOverWhatWouldShowAQuestionMark(t *testing.T) {
	name := view.First(nil, view.Picture(nil), view.Text("चाय"), view.Text("绿茶"), view.Text("Tea?"), view.Text("never"))
	reads(t, show(t, pole, name), "Tea?")
	reads(t, show(t, cjk, name), "绿茶")
	reads(t, show(t, pole, view.First(view.Cycle(time.Second, view.Text("Hello"), view.Text("स्वागत")), view.Text("Welcome"))), "Welcome")
	reads(t, show(t, "logic:sim", view.First(view.Line("दूध", "₹62"), view.Line("Milk", "₹62"))), "Milk Rs 62")
	reads(t, show(t, pole, view.First(view.Line("दूध", "62 रु"), view.Line("Milk", "62 रु"))), "Milk 62 Rs")
	reads(t, show(t, small, view.First(view.Total("Gesamtsumme", "1.234,50 €"), view.Total("Summe", "1.234,50 €"))), "Summe 1.234,50 €")
	// A stand-in is readable, and with no better choice a "?" is no error.
	reads(t, show(t, pole, view.First(view.Text("Trà ổi"), view.Text("never"))), "Trà oi")
	reads(t, show(t, pole, view.First(view.Text("चा 1"), view.QR("x"))), "? 1")
}

func TestFirstKeepsTheRoomOfItsLargestChoice(t *testing.T) {
	for _, name := range []string{"चाय", "Chai"} {
		glass := show(t, kiosk, view.First(view.Rows(view.Text(name), view.Text("hot")), view.Text("Tea")), view.Text("end"))
		if !strings.HasPrefix(glass.Lines()[2], "end") {
			t.Errorf("%q", glass.Lines())
		}
	}
}

func TestBarIsSmoothToTheDot(t *testing.T) {
	for _, address := range all {
		d, glass := open(t, address)
		info := d.Info()
		steps := 5 * info.Cols
		if info.Width > 0 {
			steps = info.Cols*info.CellWidth - 4
		}
		litAt := func(done float64) int {
			must(t, view.Show(d, view.Bar(done)))
			dots := glass.Dots()
			return bytes.Count(dots.Pix[max(3, info.CellHeight/2)*dots.Stride:][:dots.Rect.Dx()], []byte{0xFF})
		}
		empty := litAt(0)
		for step := range steps + 1 {
			if got := litAt(float64(step)/float64(steps)) - empty; got != step {
				t.Fatalf("%s: %d of %d lights %d dots", address, step, steps, got)
			}
		}
		for done, want := range map[float64]int{math.NaN(): 0, -1: 0, math.Inf(1): steps, 0.9999: steps - 1} {
			if got := litAt(done) - empty; got != want {
				t.Errorf("%s: %v lights %d dots, want %d", address, done, got, want)
			}
		}
	}
}

func TestIdleScreen(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		img := logo()
		idle := view.Beside(view.Picture(img), view.Center("Harbour Café"), view.Clock("15:04"))
		clear(img.Pix) // the part has its own copy
		clock := time.Now().Format("15:04")
		show(t, pole, idle).Expect(t, "    Harbour Café", "       "+clock)
		for address, side := range map[string]int{strip: 32, cjk: 56, kiosk: 64} {
			glass := show(t, address, idle)
			got, text := ink(glass.Dots(), image.Rect(0, 0, side+6, 64)).Size(), reading(glass)
			if got != image.Pt(side, side) || !strings.Contains(text, " Harbour Café") || !strings.Contains(text, " "+clock) {
				t.Errorf("%s: the logo is %v, beside %q", address, got, glass.Lines())
			}
		}
	})
}

func TestBesideCentresItsRowsInTheHeight(t *testing.T) {
	show(t, cjk, view.Beside(nil, view.Text("a"), view.Text("b"))).Expect(t, "", "a", "b")
	show(t, cjk, view.Beside(view.Text("a"), view.Text("b")), view.Total("Total", "1")).Expect(t, "a         b", "Total 1")
}

func TestPictureGivesWayToAnAmount(t *testing.T) {
	reads(t, show(t, cjk, view.Beside(view.Picture(logo()), view.Line("", "1.234.567.890,00 €"))), "1.234.567.890,00 €")
	reads(t, show(t, cjk, view.Picture(logo()), view.Text("a"), view.Text("b"), view.Text("c"), view.Text("d")), "a b c d")
}

func TestOddInputHasTheObviousResult(t *testing.T) {
	deep := view.Text("x")
	for range 100_000 {
		deep = view.Rows(deep)
	}
	for _, address := range all {
		for i, part := range []view.Part{
			nil, view.Rows(), view.Rows(nil, nil), view.First(), view.Cycle(0), view.Optional(nil), view.Blink(nil), view.Beside(nil),
			view.Picture(nil), view.Picture((*image.Gray)(nil)), view.Picture(&image.Gray{}), view.WithFont(nil),
			view.Text(""), view.Center(""), view.Line("", ""), view.Total("", ""), view.Clock(""),
		} {
			if glass := show(t, address, part); !ink(glass.Dots(), glass.Dots().Rect).Empty() {
				t.Errorf("%s: part %d shows %q", address, i, glass.Lines())
			}
		}
		reads(t, show(t, address, deep), "x")
		reads(t, show(t, address, view.Cycle(-time.Second, view.Blink(view.Text("a\nb")), view.Text("c"))), "a b")
		if got := reading(show(t, address, view.Text(strings.Repeat("ab", 1<<22)))); !strings.HasPrefix(got, "abababababababab") {
			t.Errorf("%s: long text reads %q", address, got)
		}
		show(t, address, view.Picture(image.White))
	}
	if err := view.Show(nil, view.Text("x")); !errors.Is(err, vfd.ErrRange) {
		t.Errorf("a nil display: %v", err)
	}
}

func TestEndlessNestingEndsInAnError(t *testing.T) {
	for i, double := range []func(view.Part) view.Part{
		func(p view.Part) view.Part { return view.Rows(p, p) },
		func(p view.Part) view.Part { return view.First(p, p) },
		func(p view.Part) view.Part { return view.Cycle(time.Second, p, p) },
		func(p view.Part) view.Part { return view.Beside(p, p) },
		func(p view.Part) view.Part { return view.Columns(p, view.Invert(p)) },
		func(p view.Part) view.Part { return view.List(0, view.Drift(p), view.Still(p)) },
		func(p view.Part) view.Part { return view.Optional(view.Blink(p)) },
	} {
		part := view.Text("x")
		for range 30_000 {
			part = double(part)
		}
		d, glass := open(t, kiosk)
		if err := view.Show(d, part); !errors.Is(err, view.ErrNoRoom) || strings.Contains(reading(glass), "77") {
			t.Errorf("nesting %d gives %q and %v", i, reading(glass), err)
		}
	}
}

// stripes is a Font that gives each rune eight columns, the first of them lit.
type stripes struct{}

func (stripes) Line(text string, height int) (*image.Gray, bool) {
	dots := image.NewGray(image.Rect(0, 0, 8*len([]rune(text)), height))
	for i := 0; i < len(dots.Pix); i += 8 {
		dots.Pix[i] = 0xFF
	}
	return dots, !strings.Contains(text, "த")
}

func TestWithFontDrawsWhatTheModuleLacks(t *testing.T) {
	name := func(own string) view.Part {
		return view.WithFont(stripes{}, view.First(view.Line(own, "20"), view.Line("Chai", "20")))
	}
	glass := show(t, kiosk, name("चाय"))
	if got := ink(glass.Dots(), image.Rect(0, 0, 200, 64)); got != image.Rect(0, 0, 17, 16) || !strings.HasSuffix(reading(glass), " 20") {
		t.Errorf("the name is at %v, in %q", got, glass.Lines())
	}
	reads(t, show(t, kiosk, name("த")), "Chai 20")
	reads(t, show(t, pole, name("चाय")), "Chai 20")
	// Two of the 160S321B1's rows make one line.
	glass = show(t, strip, name("चाय"), view.Total("", "20"))
	if got := ink(glass.Dots(), image.Rect(0, 0, 60, 32)); got != image.Rect(0, 0, 17, 16) {
		t.Errorf("the name is at %v", got)
	}
	// At rest, drawn text ends before a number that does not fit.
	glass = show(t, cjk, view.WithFont(stripes{}, view.Text("चाय "+strings.Repeat("1", 20))))
	if got := ink(glass.Dots(), glass.Dots().Rect); got.Max.X != 17 {
		t.Errorf("the cut name is at %v", got)
	}
}
