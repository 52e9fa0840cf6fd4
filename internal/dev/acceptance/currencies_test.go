package acceptance

import (
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/bojanz/currency"
	"golang.org/x/text/language"

	"github.com/vfd/vfd/internal/text"
	"github.com/vfd/vfd/layout"
	"github.com/vfd/vfd/view"
)

// otherLocales are those that no code of two letters names.
const otherLocales = "dsb hi-Latn hsb kk-Arab kok pcm sr-Latn yue-Hans zh-Hant"

// asciiWords are alike to every module, so one stands for all.
var asciiWords = regexp.MustCompile(`[A-Za-z][A-Za-z ]+[A-Za-z]`)

// localAmounts returns a price and a refund as every language writes them in
// every country's money, each way once. The library has no list of its locales.
func localAmounts(t *testing.T) []string {
	var locales []currency.Locale
	for _, base := range language.Supported.BaseLanguages() {
		if len(base.String()) == 2 {
			locales = append(locales, currency.NewLocale(base.String()))
		}
	}
	for _, id := range strings.Fields(otherLocales) {
		locales = append(locales, currency.NewLocale(id))
	}
	written := map[string]bool{}
	for _, region := range language.Supported.Regions() {
		code, ok := currency.ForCountryCode(region.String())
		if !ok {
			continue
		}
		for _, locale := range locales {
			locale.Territory = region.String()
			for _, number := range []string{"12.90", "-1234.50"} {
				amount, err := currency.NewAmount(number, code)
				if err != nil {
					t.Fatal(err)
				}
				written[asciiWords.ReplaceAllString(currency.NewFormatter(locale).Format(amount), "XYZ")] = true
			}
		}
	}
	return slices.Sorted(maps.Keys(written))
}

// value keeps the digits and the minus of an amount.
func value(amount string) string {
	return strings.Map(func(r rune) rune {
		if digit, ok := text.ASCIIDigit(r); ok {
			return digit
		}
		if r == '-' || r == '−' {
			return '-'
		}
		return -1
	}, amount)
}

func TestAmountsOfEveryLocale(t *testing.T) {
	amounts := localAmounts(t)
	t.Logf("%d amounts", len(amounts))
	isNeither := func(r rune) bool { return !unicode.IsLetter(r) && !text.IsMoney(r) }
	each(t, slices.Concat(modules, commonPoles), func(t *testing.T, b *bench) {
		for i, amount := range amounts {
			if testing.Short() && i%40 > 0 || layout.Width(amount) > b.Info().Cols {
				continue
			}
			// On a character module the name competes for the glyphs.
			name := []string{"Tea", "حليب طازج", "Жувальна"}[i%3]
			for _, p := range []view.Part{view.Line("", amount), view.Total("", amount)} {
				b.must(view.Show(b.Display, view.Text(name), p))
				got := strings.Join(b.glass.Lines()[1:], "")
				if value(got) != value(amount) || strings.ContainsAny(got, "?*¤#\uFFFD") {
					t.Errorf("%+q shows as %+q", amount, got)
				}
				if strings.TrimFunc(got, isNeither) == "" && strings.TrimFunc(amount, isNeither) != "" {
					t.Errorf("%+q shows as %+q, without its currency", amount, got)
				}
			}
		}
	})
}
