package layout_test

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"
	"unicode"

	"github.com/vfd/vfd/internal/text"
	"github.com/vfd/vfd/layout"
)

// pieces are ordinary text and what tends to merge with its neighbours.
var pieces = []string{
	"a", "Tea", "12.50", "$", "-", "(", ")", "!", " ", "  ", "\t", "\n", "\r", "\x1b", "\u00A0", "\u2009", "\u3000",
	"é", "\u0301", "\u093F", "\u0E33", "\u0600", "\u0D4E", "\u00AD", "\u200B", "\u200D", "\u200F", "\uFE0F",
	"合", "。", "ｶ", "ﾞ", "\u1112", "\u1161", "❤", "👩", "🏽", "🇩", "ل", "ا", "ب", "א", "\xff", "\xe2\x82", "\xac",
}

func TestProperties(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	some := func(most int) (s string) {
		for range random.IntN(most + 1) {
			s += pieces[random.IntN(len(pieces))]
		}
		return s
	}
	for range 5000 {
		checkProperties(t, some(14), some(4), random.IntN(24)-2, random.IntN(24)-8)
	}
}

func FuzzLayout(f *testing.F) {
	f.Add("2x Harbour Ginger Lemonade", "$12.50", int8(20), int8(3))
	f.Add(strings.Join(pieces, ""), "4,50 €", int8(7), int8(-2))
	f.Fuzz(func(t *testing.T, s, price string, cols, from int8) {
		checkProperties(t, s, price, int(cols), int(from))
	})
}

// cells counts as a driver does.
func cells(s string) int { return len(text.AppendCells(nil, s, math.MaxInt)) }

// ink is the visible characters of s in logical order.
func ink(s string) string {
	var out []rune
	for g := range text.Graphemes(s) {
		if c := text.AppendCells(nil, g, 2); len(c) > 0 && !unicode.IsSpace(c[0].Rune) {
			out = append(out, c[0].Rune)
		}
	}
	return string(out)
}

func checkProperties(t *testing.T, s, price string, cols, from int) {
	check := func(ok bool, what, got string) {
		if !ok {
			t.Fatalf("%s gives %+q for %+q, price %+q, cols %d, from %d", what, got, s, price, cols, from)
		}
	}
	room := max(cols, 0)
	check(layout.Width(s) == cells(s), "Width", s)
	joined := s + " " + price
	check(layout.Width(joined) == cells(s)+1+cells(price), "joining with a space", joined)

	cut := layout.Truncate(s, cols)
	check(cells(cut) <= room && cells(cut) >= min(cells(s), room-1) && strings.HasPrefix(ink(s), ink(cut)), "Truncate", cut)

	pair := layout.Pair(s, price, cols)
	for what, row := range map[string]string{
		"Pad": layout.Pad(s, cols), "Center": layout.Center(s, cols), "Right": layout.Right(s, cols),
		"Pair": pair, "Window": layout.Window(s, from, cols),
	} {
		check(cells(row) == room && !strings.Contains(row, "\n"), what, row)
	}
	if width := cells(price); width > 0 && width < cols {
		check(strings.HasSuffix(pair, " "+layout.Truncate(price, cols)), "Pair", pair)
	} else {
		check(strings.HasSuffix(ink(pair), ink(price)) || pair == strings.Repeat("#", room), "Pair", pair)
	}

	wrapped := ""
	for _, row := range layout.Wrap(s, cols) {
		check(cells(row) <= cols && !strings.Contains(row, "\n"), "Wrap", row)
		wrapped += ink(row)
	}
	want, done := "", 0
	for start, end := range text.Numbers(s) {
		if cells(s[start:end]) > cols && !text.IsCode(s, start, end) && !text.InAccount(s, start, end) {
			want, done = want+ink(s[done:start])+strings.Repeat("#", room), end
		}
	}
	check(cols < 2 || wrapped == want+ink(s[done:]), "Wrap", wrapped)
}
