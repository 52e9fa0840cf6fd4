package view_test

import (
	"errors"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/connect"
	"github.com/vfd/vfd/font/shaping"
	"github.com/vfd/vfd/layout"
	"github.com/vfd/vfd/live"
	"github.com/vfd/vfd/view"
)

// asciiOnly has 20×2 cells and no glyphs.
const asciiOnly = "cd5220:sim"

func TestTextIsSpeltInWhatTheModuleHas(t *testing.T) {
	for written, want := range map[string]string{
		"Weißbier": "Weissbier", "Pærer": "Paerer", "Œufs Þorn": "Oeufs Thorn", "GROẞ": "GROSS", "Cre\u0300me süß": "Creme suss",
		"Борщ чай": "Borshch chay", "Щи ЩИ": "Shchi SHCHI", "Хлеб ж/д": "Khleb zh/d", "Ψωμί": "Psomi",
		"1½ kg, ¼ l": "1 1/2 kg, 1/4 l", "±5 g ≥18": "+/-5 g >=18",
		"✨Sale": "Sale", "Sale 🎉🎉!": "Sale!", "Hot☕tea": "Hot tea", "🇫🇷 Brie 👩‍🍳": "Brie", "2🍺350": "2  350", "I ❤ tea": "I * tea",
		"2 × £2.60": "2 x GBP 2.60", "Tea - £5": "Tea - GBP 5", "£5-£6": "GBP 5-GBP 6", "Pay in £": "Pay in GBP", "Soup 6.50 ر.س": "Soup 6.50 SAR",
		"WEIßBIER": "WEISSBIER", "⅝ in": "5/8 in", "↗️ Up ◽": "Up", "☀\uFE0E Sun 👍🏽": "Sun", "1\uFE0F\u20E3 One": "1 One", "Tea (🌶) hot": "Tea hot",
		"Tea 緑茶": "Tea ? ?",
	} {
		if got := strings.TrimRight(show(t, asciiOnly, view.Text(written)).Lines()[0], " "); got != want {
			t.Errorf("%q shows as %q, want %q", written, got, want)
		}
	}
	reads(t, show(t, pole, view.Text("Weißbier Pærer £5")), "Weißbier Pærer £5")
	for _, address := range all {
		reads(t, show(t, address, view.Text("✨Sale")), "Sale")
	}
}

func TestPlainShowKeepsItsCells(t *testing.T) {
	d, glass := open(t, asciiOnly)
	must(t, d.Show("Weißbier Борщ £5"))
	glass.Expect(t, "Weisbier Bors *5")
}

func TestACurrencyIsItsLettersOrLeftOut(t *testing.T) {
	for _, c := range []struct{ written, letters, bare string }{
		{"£12.90", "GBP 12.90", "12.90"},
		{"₹0.99", "Rs 0.99", "0.99"},
		{"-£5.00", "-GBP 5.00", "-5.00"},
		{"£-5.00", "GBP -5.00", "-5.00"},
		{"−₺\u00A05,00", "-TL 5,00", "-5,00"},
		{"5,00₽-", "5,00 RUB-", "5,00-"},
		{"(£5.00)", "(GBP 5.00)", "(5.00)"},
		{"£.50", "GBP .50", ".50"},
		{"£2/kg", "GBP 2/kg", "2/kg"},
		{"E£5", "EGP 5", "5"},
		{"-ر.ق5.00", "QAR -5.00", "-5.00"},
		{"-ብር5.00", "-ETB 5.00", "-5.00"},
		{"-₳5.00", "-5.00", "-5.00"},
		{"-सिक्का 5", "-5", "-5"},
		{"+ر.ق5.00", "QAR +5.00", "+5.00"},
		{"₹62/किलो", "Rs 62", "Rs 62"},
		{"500円(税込)", "500Y", "500Y"},
		{"12 шт", "12 sht", "12 st"},
		{"12,90 €", "12,90 E", "12,90 E"},
		{"1,280円", "1,280Y", "1,280Y"},
	} {
		reads(t, show(t, asciiOnly, view.Line("Tea", c.written)), "Tea "+c.letters)
		reads(t, show(t, asciiOnly, view.Total("Sum", c.written)), "Sum "+c.letters)
		name := strings.Repeat("n", 19-layout.Width(c.written))
		reads(t, show(t, asciiOnly, view.Line(name, c.written)), name+" "+c.bare)
	}
	reads(t, show(t, asciiOnly, view.Total("", "-£123,456,789,012.50")), "-123,456,789,012.50")
	reads(t, show(t, asciiOnly, view.Large("-£123,456,789,012.50")), "-123,456,789,012.50")
	show(t, asciiOnly, view.Still(view.Line("Weißbier dunkel", "£350"))).Expect(t, "Weissbier dunkel 350")
	show(t, asciiOnly, view.Line("Ginger Lemonade 750 ml", "£5.20")).Expect(t, "Ginger Lemo GBP 5.20")
	show(t, asciiOnly, view.Line("Weißbier vom 2", "£350")).Expect(t, "Weissbier vom 2  350")
}

func TestANumberThatTheModuleLacksIsNotShown(t *testing.T) {
	for _, amount := range []string{"1万2000円", "5千円", "12⁹⁹", "△500", "₹5 लाख", "۵۰ هزار تومان", "5 พันบาท"} {
		d, glass := open(t, asciiOnly)
		if err := view.Show(d, view.Total("Sum", amount)); !errors.Is(err, view.ErrNoRoom) || !strings.Contains(err.Error(), amount) {
			t.Errorf("%s: %v", amount, err)
		}
		reads(t, glass, "Sum "+strings.Repeat("#", layout.Width(amount)))
	}
	reads(t, show(t, asciiOnly, view.Line("Tiles", "5 m²")), "Tiles 5 m2")
}

func TestFirstPassesOverWhatLosesAWord(t *testing.T) {
	reads(t, show(t, asciiOnly, view.First(view.Text("👍"), view.Text("OK"))), "OK")
	reads(t, show(t, asciiOnly, view.First(view.Line("Tea", "50 غرام"), view.Line("Tea", "50 g"))), "Tea 50 g")
	reads(t, show(t, asciiOnly, view.First(view.Line("Чай", "£5"), view.Line("Tea", "5"))), "Chay GBP 5")
}

func TestTextThatLosesItsGlyphsToOtherRows(t *testing.T) {
	d, glass := open(t, small)
	must(t, view.Show(d, view.Text(""), view.Total("До сплати", "5")))
	must(t, view.Show(d, view.Center("Жувальна"), view.Total("До сплати", "5")))
	glass.Expect(t, "   Zhuval'na", "Дo cплaти      5")

	d, glass = open(t, small)
	must(t, view.Show(d, view.Total("", "6.50 ر.س")))
	reads(t, glass, "\uFEB1.\uFEAD 6.50")
	must(t, view.Show(d, view.Text("حليب طازج"), view.Total("", "6.50 ر.س")))
	if got := glass.Lines(); strings.TrimSpace(got[1]) != "6.50 SAR" || strings.Contains(got[0], "?") {
		t.Errorf("below a name, the amount shows as %q", got)
	}

	show(t, "escpos:sim?glyphs=1", view.Line("Tea", "₺5"), view.Line("Tea", "₹5")).Expect(t, "Tea\t₺5", "Tea             Rs 5")
	show(t, "escpos:sim?glyphs=1", view.Line("Tea", "₺5"), view.Line("Ginger lemonade.", "₹5")).Expect(t, "Tea\t₺5", "Ginger lemonade.   5")
}

func TestATotalInAnyCurrencyIsLarge(t *testing.T) {
	for _, address := range graphic {
		for written, want := range map[string]string{"ብር 0.99": "ETB 0.99", "रु 62": "Rs 62", "सिक्का 5": "5", "₹0.99": "₹0.99"} {
			got, plain := show(t, address, view.Total("", written)), show(t, address, view.Total("", want))
			if dots := got.Dots(); !slices.Equal(dots.Pix, plain.Dots().Pix) || ink(dots, dots.Rect).Dy() < 17 {
				t.Errorf("%s: %q shows as %q, in %v", address, written, got.Lines(), ink(dots, dots.Rect))
			}
		}
	}
}

func TestAMinusStaysWithItsDigits(t *testing.T) {
	for _, address := range append([]string{asciiOnly}, all...) {
		for _, amount := range []string{"-ر.ق5.00", "-ر.ق. 5.00", "ر.ق-5.00", "\u200F-﷼5.00", "-ש״ח 5.00"} {
			for _, p := range []view.Part{view.Line("خصم", amount), view.Total("Sum", amount), view.Text(amount)} {
				if got := reading(show(t, address, p)); !strings.Contains(got, "-5.00") {
					t.Errorf("%s: %+q shows as %+q", address, amount, got)
				}
			}
		}
	}
	// A dash before any other word, or after one, is no minus.
	for _, words := range []string{"-خصم 5.00", "شاي-ريال 5.00"} {
		if got := reading(show(t, kiosk, view.Text(words))); strings.Contains(got, "-5.00") {
			t.Errorf("the dash in %+q shows as a minus: %+q", words, got)
		}
	}
}

func TestAFontKeepsItsScriptAndLosesOnlyEmoji(t *testing.T) {
	fonts, err := shaping.Open("../font/shaping/testdata/devanagari.ttf")
	must(t, err)
	same := func(a, b view.Part) bool {
		return slices.Equal(show(t, kiosk, view.WithFont(fonts, a)).Dots().Pix, show(t, kiosk, view.WithFont(fonts, b)).Dots().Pix)
	}
	if !same(view.Text("✨दूध"), view.Text("दूध")) {
		t.Error("the emoji left a trace")
	}
	if same(view.Total("", "रु 62"), view.Total("", "Rs 62")) {
		t.Error("the font's sign was replaced")
	}
}

func TestAnAmountIsWholeWhileANameScrollsThroughTheGlyphs(t *testing.T) {
	for _, name := range []string{"حليب طازج كامل الدسم من المزرعة", "Жувальна гумка зі смаком дині"} {
		synctest.Test(t, func(t *testing.T) {
			module, glass, err := connect.OpenEmulated(small)
			must(t, err)
			d, err := live.New(func() (vfd.Display, error) { return module, nil }, nil)
			must(t, err)
			defer d.Close()
			must(t, d.Set(view.Text(name), view.Total("", "6.50 ر.س")))
			for range 80 {
				time.Sleep(250 * time.Millisecond)
				synctest.Wait()
				if got := strings.TrimSpace(glass.Lines()[1]); got != "6.50 SAR" && got != "\uFEB1.\uFEAD 6.50" {
					t.Fatalf("below %+q the amount shows as %+q", glass.Lines()[0], got)
				}
			}
		})
	}
}
