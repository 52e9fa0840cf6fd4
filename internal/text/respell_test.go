package text_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/vfd/vfd/internal/text"
)

// asciiOnly is the speller for a display that lacks all else.
func asciiOnly(s string, amount bool) text.Speller {
	sp := text.Speller{Amount: amount}
	for grapheme, c := range text.Sources(s) {
		if c.Rune > '~' || c.Approx {
			sp.Missing = append(sp.Missing, grapheme)
		}
	}
	return sp
}

func TestSpellingKeepsEveryNumberAndItsRoom(t *testing.T) {
	pieces := []string{
		"12", "3.50", "700", "-", "(", ")", ".", " ", "\u00A0", "\u200F", "\u0301", "\xff", "A", "tea",
		"£", "€", "₳", "元", "ر.س", "ብር", "حليب", "Щи", "ß", "✨", "☀", "👩‍🍳", "茶",
	}
	digits := func(s string) string {
		return strings.Join(strings.FieldsFunc(s, func(r rune) bool { return r < '0' || r > '9' }), " ")
	}
	width := func(s string) int { return len(text.AppendCells(nil, s, 1000)) }
	random := rand.New(rand.NewPCG(21, 1))
	for i := range 5000 {
		s := ""
		for range random.IntN(8) {
			s += pieces[random.IntN(len(pieces))]
		}
		sp := asciiOnly(s, i%2 == 0)
		full, _ := sp.Spell(s, 1000)
		tight, _ := sp.Spell(s, width(s))
		// Only the second blank that parts two numbers may take a cell more.
		grows := width(strings.ReplaceAll(tight, "  ", " ")) > width(s)
		if digits(full) != digits(s) || digits(tight) != digits(s) || grows {
			t.Errorf("%+q is spelt %+q, or in its own cells %+q", s, full, tight)
		}
		if again, _ := asciiOnly(full, false).Spell(full, 1000); width(again) != width(full) {
			t.Errorf("%+q is spelt %+q, and then %+q", s, full, again)
		}
	}
}
