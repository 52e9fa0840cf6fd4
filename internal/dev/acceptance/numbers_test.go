package acceptance

import (
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/vfd/vfd/futaba1202"
	"github.com/vfd/vfd/futaba1212"
	"github.com/vfd/vfd/layout"
	"github.com/vfd/vfd/samsung160s"
	"github.com/vfd/vfd/view"
)

// everyFont is the five modules, and the graphic ones in their other fonts.
func everyFont() []rig {
	if testing.Short() {
		return modules
	}
	return append([]rig{
		s160s.with("160S/11x16", on(samsung160s.New, bus8, &samsung160s.Options{Font: samsung160s.Font11x16})),
		f1202.with("1202/6x8", on(futaba1202.New, hid, &futaba1202.Options{Font: futaba1202.Font6x8})),
		f1212.with("1212/6x8", on(futaba1212.New, hid, &futaba1212.Options{Font: futaba1212.Font6x8})),
		f1212.with("1212/12x24", on(futaba1212.New, hid, &futaba1212.Options{Font: futaba1212.Font12x24})),
		f1212.with("1212/16x32", on(futaba1212.New, hid, &futaba1212.Options{Font: futaba1212.Font16x32})),
	}, modules...)
}

// eachFont runs a test in every font. An emulator reads in the font of the last
// ROM text, so some is shown first.
func eachFont(t *testing.T, test func(t *testing.T, b *bench)) {
	each(t, everyFont(), func(t *testing.T, b *bench) {
		b.must(b.Show("Total"))
		test(t, b)
	})
}

// read shows text and returns the first row of the glass, without the blanks at its ends.
func (b *bench) read(text string) string {
	b.t.Helper()
	b.must(b.Show(text))
	return strings.TrimSpace(b.glass.Lines()[0])
}

func TestAmountsInRightToLeftRows(t *testing.T) {
	each(t, modules, func(t *testing.T, b *bench) {
		pair := func(name, amount string) string { return layout.Pair(name, amount, b.Info().Cols) }
		for text, want := range map[string]string{
			pair("المجموع", "12 500 دج"): "12 500",
			pair("סך הכל", "2 x 3.50"):   "2 x 3.50",
			pair("خصم", "-5.00"):         "-5.00",
			"المجموع 1 234,50":           "1 234,50",
			"خصم -5.00":                  "-5.00",
			"12 500 دج":                  "12 500",
			"-5.00 دج":                   "-5.00",
		} {
			if got := b.read(text); !strings.Contains(got, want) {
				t.Errorf("%+q shows as %+q, without %q", text, got, want)
			}
		}
	})
}

var (
	nameWords = []string{"Tea", "Lemonade", "kg", "×", "Молоко", "قهوة", "خصم", "סך", "הכל", "緑茶", "ข้าว", "(new)"}
	// No amount's digits are among these, so that the glass tells them apart.
	nameNumbers = []string{"7", "777", "7,787", "78,88", "-8.7", "77 888", "8'877.7", "7/8"}
	amounts     = []struct{ written, number string }{
		{"12.50", "12.50"}, {"$1,234.50", "$1,234.50"}, {"-5.00", "-5.00"}, {"5.00-", "5.00-"}, {"2 x 3.50", "2 x 3.50"},
		{"12 500 دج", "12 500"}, {"1 234,50 €", "1 234,50"}, {"1\u202F234\u00A0₽", "1 234"}, {"−1 234 560", "-1 234 560"},
		{"₪ 45", "45"}, {"16,000원", "16,000"}, {"१२,५००", "12,500"}, {"\u200F\u200E-4.00\u00A0\u200F₪", "-4.00"},
	}
	nameNumberOnGlass = regexp.MustCompile(`-?[78]+(?:[,.'/][78]+| 888)*`)
)

// TestNumbersAreShownAsWrittenOrNotAtAll tries names, amounts and widths on every module.
func TestNumbersAreShownAsWrittenOrNotAtAll(t *testing.T) {
	each(t, modules, func(t *testing.T, b *bench) {
		r := newDice(6)
		for range rounds(300) {
			var words, numbers []string
			for range 1 + r.IntN(3) {
				if words = append(words, nameWords[r.IntN(len(nameWords))]); r.IntN(3) > 0 {
					numbers = append(numbers, nameNumbers[r.IntN(len(nameNumbers))])
					words = append(words, numbers[len(numbers)-1])
				}
			}
			name, amount, cols := strings.Join(words, " "), amounts[r.IntN(len(amounts))], 1+r.IntN(b.Info().Cols)

			wrapped := layout.Wrap(name, cols)
			fit := []func(string, int) string{layout.Pad, layout.Center, layout.Right}[r.IntN(3)]
			rows := []string{layout.Pair(name, amount.written, cols), fit(name, cols)}
			if r.IntN(2) == 0 {
				rows[1] = wrapped[r.IntN(len(wrapped))]
			}
			if r.IntN(2) == 0 {
				b.must(b.Show(rows...))
			} else {
				cols = b.Info().Cols
				b.must(view.Show(b.Display, view.Line(name, amount.written), view.Center(name)))
			}
			glass := b.glass.Lines()[:2]

			want := amount.number
			if layout.Width(amount.written) > cols {
				want = strings.Repeat("#", cols)
			}
			if !strings.Contains(glass[0], want) {
				t.Errorf("%+q / %+q in %d cells shows as %+q, without %q", name, amount.written, cols, glass[0], want)
			}
			for _, number := range nameNumberOnGlass.FindAllString(strings.Join(glass, "\n"), -1) {
				if !slices.Contains(numbers, number) {
					t.Errorf("%+q in %d cells shows as %+q, with a number %q", name, cols, glass, number)
				}
			}
		}
	})
}

func TestATotalIsShownAsWritten(t *testing.T) {
	eachFont(t, func(t *testing.T, b *bench) {
		for i, label := range nameWords {
			for _, amount := range amounts[i%2*6:][:7] {
				b.must(view.Show(b.Display, view.Text("Bill"), view.Total(label+" 777", amount.written)))
				if glass := strings.Join(b.glass.Lines(), "\n"); !strings.Contains(glass, amount.number) || strings.Count(glass, "7")%3 != 0 {
					t.Errorf("%+q / %+q shows as %+q", label, amount.written, glass)
				}
			}
		}
	})
}

func runesOf(table *unicode.RangeTable) (runes []rune) {
	for r := range rune(0x20000) {
		if unicode.Is(table, r) {
			runes = append(runes, r)
		}
	}
	return runes
}

func TestEveryCurrencySignIsShown(t *testing.T) {
	signs := append(runesOf(unicode.Sc), []rune("\u20C1\u20C2\u20C3\u20C4원円元")...)
	eachFont(t, func(t *testing.T, b *bench) {
		// The letters would take every slot, if the signs did not come first.
		for _, sign := range signs {
			b.must(b.Show("5"+string(sign), "Ѓ Љ Њ Ћ Џ Ђ Ґ Ғ"))
			got := strings.Trim(b.glass.Lines()[0], "5 ")
			if got == "" || strings.ContainsAny(got, "?\uFFFD*") {
				t.Errorf("%U shows as %q", sign, got)
			}
		}
		for _, price := range []string{"5 \u20C1", "5 ৳", "5円", "5元"} {
			b.shows(price, price)
		}
		if got := b.read("18,000원"); got != "18,000원" && got != "18,000₩" {
			t.Errorf("a price in won shows as %q", got)
		}
	})
}

func TestCurrencySignsWithoutASlot(t *testing.T) {
	each(t, []rig{pole}, func(t *testing.T, b *bench) {
		b.shows("₴₸₺₼ ₹ € 円元원", "₴₸₺₼ ¤ E ¥ ¤ W")
		b.shows("원두 5원", "? ?  5₩")
	})
}

func TestDigitsOfEveryScript(t *testing.T) {
	zeros := []rune{0x11BF0, 0x10D40} // of Unicode 16
	for i, r := range runesOf(unicode.Nd) {
		if i%10 == 0 && r != '０' {
			zeros = append(zeros, r)
		}
	}
	spell := func(zero rune) string {
		return strings.Map(func(r rune) rune { return zero + r - '0' }, "1234567890")
	}
	eachFont(t, func(t *testing.T, b *bench) {
		for _, zero := range zeros {
			fair := []string{spell(zero), spell('0')}
			if zero == '۰' {
				fair = append(fair, spell('٠'))
			}
			if got := b.read(spell(zero)); !slices.Contains(fair, got) {
				t.Errorf("%+q shows as %+q", spell(zero), got)
			}
		}
	})
}

func TestRaisedCentsNeverJoinThePrice(t *testing.T) {
	eachFont(t, func(t *testing.T, b *bench) { b.shows("12⁹⁹", "12⁹⁹") })
	each(t, []rig{pole}, func(t *testing.T, b *bench) { b.shows("₴₸₺₼ 12⁹⁹ m⁴", "₴₸₺₼ 12?? m4") })
}
