package view_test

import (
	"errors"
	"fmt"
	"image"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/vfdtest"
	"github.com/vfd/vfd/view"
)

// refused shows rows that must fail with want, for a cause.
func refused(t *testing.T, address string, want error, cause string, rows ...view.Part) *vfdtest.Emulator {
	t.Helper()
	d, glass := open(t, address)
	if err := view.Show(d, rows...); !errors.Is(err, want) || !strings.Contains(err.Error(), cause) {
		t.Errorf("%s: the error is %v, want %v about %q", address, err, want, cause)
	}
	if strings.Contains(reading(glass), "77,77") {
		t.Errorf("%s: the old total stands in %q", address, glass.Lines())
	}
	return glass
}

func numbered(count int) (rows []view.Part) {
	for n := range count {
		rows = append(rows, view.Line(fmt.Sprint("No", n), "1,50"))
	}
	return rows
}

func TestWrapBreaksAtWordsAndLineEnds(t *testing.T) {
	show(t, cjk, view.Text("Sorry"), view.Wrap("Please remove it and try again\nNow")).
		Expect(t, "Sorry", "Please remove it and", "     try again", "        Now")
	show(t, kiosk, view.Wrap("Please remove it and try another card")).Expect(t, "", "\tPlease remove it and try", "\tanother card")
	show(t, kiosk, view.Wrap("a\nb")).Expect(t, "", "\ta", "\tb")
	show(t, small, view.Wrap("Your change 12,90 € is lost")).Expect(t, "  Your change", "12,90 € is lost")
	show(t, small, view.Wrap("Still to pay CHF 4.50")).Expect(t, "  Still to pay", "    CHF 4.50")
	// It is spelt first, which makes it longer.
	show(t, "logic:sim", view.Wrap("Борщ борщ борщ борщ")).Expect(t, "\tBorshch borshch", "\tborshch borshch")
	reads(t, refused(t, small, view.ErrNoRoom, "amount", view.Wrap("Pay 1.234.567.890.123,00")), "Pay ################")
	reads(t, refused(t, small, view.ErrNoRoom, "bytes", view.Wrap(strings.Repeat("fifteen-letters ", 1<<16))), "fifteen-letters fifteen-letters")
}

func TestWrapKeepsAFontWithinItsRoom(t *testing.T) {
	// The font's eight dots a letter are wider than the module's six.
	glass := show(t, strip, view.WithFont(stripes{}, view.Wrap("aaaaaaaaaaaa bbbbbbbbbbbb")))
	for _, top := range []int{0, 16} {
		if got := ink(glass.Dots(), image.Rect(0, top, 160, top+16)); got.Dx() != 11*8+1 {
			t.Errorf("a line covers %v", got)
		}
	}
}

var scale = view.Columns(view.Total("kg", "0,836"), view.Total("€/kg", "14,90"), view.Total("€", "12,46"))

func TestColumnsAreEqualUnlessOneWouldNotFit(t *testing.T) {
	a, b := view.Text("a"), view.Text("b")
	show(t, pole, view.Columns(a, b), view.Columns(a, nil, view.Picture(logo()), b, a)).Expect(t, "a         b", "a      b      a")
	show(t, pole, view.Columns(view.Text("Fifteen letters"), b)).Expect(t, "Fifteen letters b")
	show(t, pole, view.Columns(view.Text(strings.Repeat("long ", 9)), b)).Expect(t, "long long b")
	show(t, pole, view.Columns(view.Text("Fifteen letters"), view.Line("", "1.234.567,00"))).Expect(t, "Fifteen 1.234.567,00")
	show(t, pole, view.Columns(view.Line("Tea", "2"), view.Text("350 ml"))).Expect(t, "Tea     2  350 ml")
	show(t, pole, view.Columns(view.Text("Fifteen letters"), view.Total("€", "1"))).Expect(t, "Fifteen l     €", "              1")
	show(t, pole, scale).Expect(t, "  kg    €/kg    €", "0,836  14,90  12,46")
	for _, address := range graphic {
		reads(t, show(t, address, scale), "kg €/kg € 0,836 14,90 12,46")
	}
	reads(t, refused(t, small, view.ErrNoRoom, "0,836", scale), "kg €/kg € #### 14,90 12,46")
	show(t, small, view.First(scale, view.Total("To pay", "12,46"))).Expect(t, "To pay\t12,46")
}

func TestListKeepsItsSelectionInView(t *testing.T) {
	rows := numbered(10_000)
	for _, address := range all {
		d, glass := open(t, address)
		for _, selected := range []int{0, 1, 2, 3, 5000, 9998, 9999} {
			must(t, view.Show(d, view.List(selected, rows...)))
			got := strings.ReplaceAll(reading(glass), "> ", ">")
			if !strings.Contains(got, fmt.Sprintf(">No%d 1,50", selected)) || strings.Count(got, ">") != 1 || strings.Count(got, "No") != d.Info().Rows {
				t.Errorf("%s: row %d gives %q", address, selected, glass.Lines())
			}
		}
	}
	show(t, pole, view.List(2, nil, view.Text("a"), view.Text("b"))).Expect(t, " a", ">b")
	twoRows := func(name string) view.Part { return view.Rows(view.Text(name), view.Text("-")) }
	show(t, cjk, view.List(2, twoRows("a"), twoRows("b"), twoRows("c"))).Expect(t, " b", " -", ">c", " -")
}

func TestAListWithoutSelectionShowsItsLastRows(t *testing.T) {
	for count, want := range map[int]string{0: "", 1: "No0\t1,50", 7: "No6\t1,50"} {
		show(t, pole, view.List(-1, numbered(count)...), view.Total("Total", "9")).Expect(t, want, "Total\t9")
	}
	reads(t, show(t, kiosk, view.List(-1, numbered(7)...), view.Total("Total", "9")), "No5 1,50 No6 1,50 Total 9")
	reads(t, refused(t, pole, vfd.ErrRange, "no row 3", view.List(3, numbered(3)...)), "No1 1,50 No2 1,50")
	reads(t, refused(t, pole, vfd.ErrRange, "no row 0", view.List(0, nil, view.Text("a"))), "a")
}

func TestInvertTurnsEveryDotOfItsRoom(t *testing.T) {
	rows := []view.Part{view.Line("Café Чай", "1,00 €"), view.Beside(view.Picture(logo()), view.Total("", "12,90"))}
	for _, address := range []string{pole, small, cjk, kiosk} {
		plain, inverted := show(t, address, rows...).Dots(), show(t, address, view.Invert(rows...)).Dots()
		if twice := show(t, address, view.Invert(view.Invert(rows...))); !slices.Equal(twice.Dots().Pix, plain.Pix) {
			t.Errorf("%s: twice inverted reads %q", address, twice.Lines())
		}
		for i := range plain.Pix {
			if isChars := address == pole || address == small; (plain.Pix[i] == inverted.Pix[i]) != isChars {
				t.Fatalf("%s: dot %d is %d both ways", address, i, plain.Pix[i])
			}
		}
	}
	for _, address := range all {
		show(t, address, view.Invert(view.Text("Declined")), view.Text("Sorry")).Expect(t, "Declined", "Sorry")
	}
}

func TestInvertLeavesACodeAsItIs(t *testing.T) {
	plain, inverted := show(t, kiosk, view.QR("pay")).Dots(), show(t, kiosk, view.Invert(view.QR("pay"))).Dots()
	code := ink(plain, plain.Rect)
	for y := code.Min.Y; y < code.Max.Y; y++ {
		from, to := plain.PixOffset(code.Min.X, y), plain.PixOffset(code.Max.X, y)
		if !slices.Equal(plain.Pix[from:to], inverted.Pix[from:to]) {
			t.Fatalf("line %d of the code differs", y)
		}
	}
}

func TestStillRefusesWhatIsNotWholeAtOnce(t *testing.T) {
	reads(t, refused(t, small, view.ErrNoRoom, "12.345kg", view.Still(view.Line("12.345kg", "1109.90/kg"))), "##### 1109.90/kg")
	long := strings.Repeat("long ", 40)
	for _, address := range all {
		for _, p := range []view.Part{
			view.Text(long), view.Line(long, "1"), view.Total(long, "1"), view.Wrap(long), view.Large(long),
			view.List(0, view.Text("a"), view.Text(long)), view.Columns(view.Text("a"), view.Total(long, "1")),
			view.Cycle(time.Second, view.Text("a"), view.Center(long)), view.Invert(view.Text(long)),
		} {
			refused(t, address, view.ErrNoRoom, "view.Still", view.Still(p))
			reads(t, show(t, address, view.First(view.Still(p), view.Still(view.Text("short")))), "short")
		}
	}
}

func TestRightToLeftMirrorsEveryRow(t *testing.T) {
	mirrored := func(rows ...view.Part) *vfdtest.Emulator { return show(t, pole, view.RightToLeft(rows...)) }
	a, b := view.Text("a"), view.Text("b")
	mirrored(view.Line("Pepsi 330 ml", "2.50"), view.Total("Total", "7.50")).Expect(t, "2.50    Pepsi 330 ml", "7.50           Total")
	mirrored(view.Columns(a, b), view.Beside(a, b)).Expect(t, "         b         a", "         b         a")
	mirrored(view.List(1, a, b)).Expect(t, "                  a", "                  b<")
	mirrored(view.Line("350 ml of cold tea", "2")).Expect(t, "2  350 ml of cold te")
	for _, address := range all {
		dots := show(t, address, view.RightToLeft(view.Bar(0.25))).Dots()
		middle := ink(dots, dots.Rect).Dy() / 2
		if fill := ink(dots, image.Rect(2, middle, dots.Rect.Dx()-8, middle+1)); fill.Empty() || 3*fill.Min.X < 2*dots.Rect.Dx() {
			t.Errorf("%s: the bar is filled at %v", address, fill)
		}
	}
}

// bands returns the heights of the runs of lit lines within r.
func bands(dots *image.Gray, r image.Rectangle) (heights []int) {
	wasLit := false
	for y := r.Min.Y; y < r.Max.Y; y++ {
		isLit := !ink(dots, image.Rect(r.Min.X, y, r.Max.X, y+1)).Empty()
		if isLit && !wasLit {
			heights = append(heights, 0)
		}
		if isLit {
			heights[len(heights)-1]++
		}
		wasLit = isLit
	}
	return heights
}

func TestTotalsOnOneScreenHaveOneSize(t *testing.T) {
	for _, address := range graphic {
		for _, rows := range [][]view.Part{
			{view.Text(""), view.Total("l", "1"), view.Total("€", "1")},
			{view.Total("l", "1"), view.Blink(view.Total("€", "111111111111111"))},
			{view.Total("l", "1"), view.Cycle(time.Second, view.Total("€", "1"), view.Total("€", "111111111111111"))},
		} {
			dots := show(t, address, rows...).Dots()
			if got := bands(dots, image.Rect(dots.Rect.Dx()-30, 0, dots.Rect.Dx(), 64)); len(got) != 2 || got[0] != got[1] {
				t.Errorf("%s: the totals are %v dots high", address, got)
			}
		}
		dots := show(t, address, view.Columns(view.Total("", "1"), view.Total("", "1111111"))).Dots()
		if half := dots.Rect.Dx() / 2; ink(dots, image.Rect(0, 0, half-8, 64)).Dy() != ink(dots, image.Rect(half, 0, 256, 64)).Dy() {
			t.Errorf("%s: two columns have two sizes", address)
		}
	}
}

func TestLargeFiguresNeverTouchTheNextRow(t *testing.T) {
	for _, address := range graphic {
		d, glass := open(t, address)
		info := d.Info()
		for _, line := range []string{"12,90 €", "($1,5)", "Rp 5", "500円", "Qty, gjp"} {
			for below := 1; below <= 2; below++ {
				for i, p := range []view.Part{view.Total("", line), view.Large(line), view.Invert(view.Invert(view.Total("", line)))} {
					must(t, view.Show(d, p, view.Rows(slices.Repeat([]view.Part{view.Text("")}, below)...)))
					if got := allInk(glass); got.Dy() > info.CellHeight && got.Max.Y >= info.Height-below*info.CellHeight {
						t.Errorf("%s: %q in part %d covers %v above %d rows", address, line, i, got, below)
					}
				}
			}
		}
		show(t, address, view.Total("Total", "$12,90"), view.Text("Thanks")).Expect(t, "Total $12,90", "Thanks")
		reads(t, show(t, address, view.Large("営業中"), view.Text("a"), view.Text("b")), "営業中 a b")
	}
}

func TestNumeralsShrinkBeforeALabelLosesAWord(t *testing.T) {
	for _, address := range graphic {
		glass := show(t, address, view.Total("Total excl. tax", "1.234,50 €"), view.Total("Total incl. tax", "1.469,06 €"))
		reads(t, glass, "Total excl. tax 1.234,50 € Total incl. tax 1.469,06 €")
	}
}

func TestLabelsThatWouldReadAlikeKeepMore(t *testing.T) {
	net, gross := view.Total("Total excl. tax", "1.234,50 €"), view.Total("Total incl. tax", "1.469,06 €")
	show(t, pole, net, gross).Expect(t, "Total exc 1.234,50 €", "Total inc 1.469,06 €")
	show(t, pole, view.Total("Total", "9,00 €"), view.Total("Total savings", "1.469,06 €")).Expect(t, "Total\t9,00 €", "Total sav 1.469,06 €")
	show(t, pole, view.Total("Tax", "234,56 €"), gross).Expect(t, "Tax\t234,56 €", "Total\t1.469,06 €")
	show(t, pole, gross, gross).Expect(t, "Total\t1.469,06 €", "Total\t1.469,06 €")
}

func TestAScaleThatIsTooNarrowShowsItsWeightOrSaysSo(t *testing.T) {
	for weight, want := range map[string]string{"0,836": "0,836", "1212,836": "#######"} {
		glass := refused(t, small, view.ErrNoRoom, weight, view.First(
			view.Columns(view.Total("kg", weight), view.Total("€/kg", "14,90"), view.Total("€", "12,46")),
			view.Still(view.Line(weight+" kg", "14,90/kg"), view.Total("To pay", "12,46 €")),
		))
		glass.Expect(t, want+"\t14,90/kg", "To pay\t12,46 €")
	}
}

func TestTheLastOfTooManyColumnsShows(t *testing.T) {
	for _, address := range []string{small, pole, cjk} {
		glass := refused(t, address, view.ErrNoRoom, "12.345", view.Columns(view.Total("kg", "12.345"), view.Total("€/kg", "109.90"), view.Total("€", "1356.72")))
		if got := reading(glass); !strings.HasSuffix(got, "# 109.90 1356.72") {
			t.Errorf("%s: the glass reads %q", address, got)
		}
	}
}

func TestTotalsSideBySideUseTheirWidth(t *testing.T) {
	glass := show(t, kiosk, view.Center("Cheese"), view.Columns(view.Total("kg", "12.345"), view.Total("€/kg", "109.90"), view.Total("€", "1356.72")))
	reads(t, glass, "Cheese kg €/kg € 12.345 109.90 1356.72")
	if digits := ink(glass.Dots(), image.Rect(0, 32, 256, 64)); digits.Dy() <= 16 {
		t.Errorf("the amounts cover %v", digits)
	}
}

func TestARowAboveBlockDigitsKeepsItsWidth(t *testing.T) {
	if got := show(t, pole, view.Large("12,90 €")).Lines()[0]; got != strings.Repeat(" ", 20) {
		t.Errorf("it reads %q", got)
	}
}

func TestWrapKeepsATelephoneNumberInOneRow(t *testing.T) {
	show(t, pole, view.Wrap("Please call 0800 123 4567 now")).Expect(t, "\tPlease call", "\t0800 123 4567 now")
	reads(t, show(t, small, view.Wrap("6006 4912 3456 7890 1234")), "6006 4912 3456 7890 1234")
}

func TestLargeSignsAloneCanBeRead(t *testing.T) {
	for _, address := range graphic {
		for _, line := range []string{"----", "____", "_ _ _ _", "- - - -", "--:--", "?", "→"} {
			reads(t, show(t, address, view.Large(line)), line)
			reads(t, show(t, address, view.Center("PIN"), view.Large(line)), "PIN "+line)
		}
	}
}

func TestFirstCountsTheGlyphsOfTheWholeScreen(t *testing.T) {
	arabic, latin := view.Line("حليب طازج", "5"), view.Line("Milk", "5")
	total := view.Total("المجموع", "7")
	reads(t, show(t, small, view.First(view.Rows(arabic, total), view.Rows(latin, view.Total("Total", "7")))), "Milk 5 Total 7")
	for _, rows := range [][]view.Part{{view.First(arabic, latin), total}, {total, view.First(arabic, latin)}} {
		if got := reading(show(t, small, rows...)); !strings.Contains(got, "Milk") || strings.Contains(got, "?") {
			t.Errorf("the glass reads %q", got)
		}
	}
	if got := reading(show(t, small, view.First(arabic, latin))); strings.Contains(got, "Milk") {
		t.Errorf("alone it reads %q", got)
	}
}

func TestBadInputToTheKioskParts(t *testing.T) {
	for _, address := range all {
		for i, part := range []view.Part{
			view.Wrap(""), view.Wrap(" \n\n "), view.Columns(), view.Columns(nil, nil), view.List(0), view.List(-9, nil), view.Invert(), view.Invert(nil),
			view.Still(nil), view.RightToLeft(nil), view.Drift(), view.ClockFunc(func(time.Time) string { return "" }),
		} {
			if glass := show(t, address, part); !allInk(glass).Empty() {
				t.Errorf("%s: part %d shows %q", address, i, glass.Lines())
			}
		}
		total := view.Total("Total", "1")
		reads(t, refused(t, address, vfd.ErrRange, "nil function", view.ClockFunc(nil), total), "Total 1")
		refused(t, address, view.ErrNoRoom, "100 columns", view.Columns(slices.Repeat([]view.Part{total}, 100)...))
		reads(t, refused(t, address, view.ErrNoRoom, "too many parts", view.RightToLeft(
			view.Cycle(time.Second, slices.Repeat([]view.Part{view.Wrap(strings.Repeat("words ", 2000))}, 1000)...), total)), "Total 1")

		d, glass := open(t, address)
		err := view.Show(d, view.ClockFunc(func(time.Time) string { panic("no such month") }), total)
		if err == nil || !strings.Contains(err.Error(), "no such month") {
			t.Errorf("%s: a panic gives %v", address, err)
		}
		reads(t, glass, "Total 1")
	}
}
