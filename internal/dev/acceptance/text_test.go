package acceptance

import (
	"bytes"
	"maps"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/layout"
)

func TestShopText(t *testing.T) {
	each(t, modules, func(t *testing.T, b *bench) {
		cols := b.Info().Cols
		for _, c := range [][2]string{
			{"[Menü] Ä {1}", "[Menü] Ä {1}"},
			{"9,99 €", "9,99 €"},
			{"Cre\u0300me", "Crème"},
			{"1\u202f234,50\u00a0zł", "1 234,50 zł"},
			{"‘a‛ ‟b – −5", `'a' "b - -5`},
			{`C:\~ ¥5 £5`, `C:\~ ¥5 £5`},
			{"👍🏽|🇩🇪|q\u0323\u0301|", "? |? |q|"},
			{"long first text", "long first text"},
			{"OK", "OK"},
			{layout.Pair("2x Harbour Ginger Lemonade and more", "$12.50", cols), layout.Pad("2x Harbour Ginger Lemonade and more", cols-7) + " $12.50"},
		} {
			b.shows(c[0], c[1])
		}
	})
}

func TestPoleDisplaySwitchesPagesWithinALine(t *testing.T) {
	each(t, []rig{pole}, func(t *testing.T, b *bench) {
		b.must(b.Show("Käse Ёлка Łódź", "Φέτα Rīga São"))
		b.glass.Expect(t, "Käse Ёлка Łódź", "Φέτα Rīga São")
		// Joined and right to left, with the digits in order. PC864 has one glyph
		// for an initial and a medial ain.
		b.shows("سعر 12.50", "12.50 \ufead\ufecc\ufeb3")
		b.shows("سلام", "\ufee1\ufefc\ufeb3")
	})
}

func TestGlyphSlots(t *testing.T) {
	each(t, []rig{pole}, func(t *testing.T, b *bench) {
		// No code page has these letters. The euro sign comes last, and still wins.
		b.shows("ŵ ŷĝ ĥ 5€|", "ŵ ŷĝ h 5€|")
		if got, want := vfd.Missing(b.Display, "ŵ ŷĝ ĥ 5€"), []string{"ĥ"}; !slices.Equal(got, want) {
			t.Errorf("Missing = %q, want %q", got, want)
		}
		if cost := b.cost(func() error { return b.Show("ŵ ŷĝ ĥ 6€|", "€") }); cost > 8 {
			t.Errorf("a second euro sign cost %d bytes, so its glyph was sent again", cost)
		}
		b.shows("ĥŝĉĵ", "ĥŝĉĵ")
		b.must(b.PrintAt(0, 1, "ŵ"))
		b.glass.Expect(t, "ĥŝĉĵ", "w")
		b.must(b.PrintAt(0, 0, "h"))
		b.glass.Expect(t, "hŝĉĵ", "ŵ")
	})
	each(t, []rig{s16t2}, func(t *testing.T, b *bench) {
		// Eight of these need a slot; А, о, е, с and р have Latin twins.
		b.shows("Аоеср БГДЖЗИЛФ", "Aoecp БГДЖЗИЛФ")
		b.shows("ガス代 100円", "ｶﾞｽ ?  100円")
	})
}

func TestDrawnWordsAreReadInOneAlphabet(t *testing.T) {
	each(t, []rig{s160s, f1202, f1212}, func(t *testing.T, b *bench) {
		want := []string{"Годовой отчёт", "Φέτα Crème ΤΥΡΊΣ"}
		b.must(b.Show(want...))
		for row, line := range want {
			if got := strings.TrimSpace(b.glass.Lines()[row]); got != line {
				t.Errorf("row %d reads %+q, want %+q", row, got, line)
			}
		}
	})
}

func TestMissing(t *testing.T) {
	each(t, modules, func(t *testing.T, b *bench) {
		got := vfd.Missing(b.Display, "Crème\u00a09,99 €\n😀 ‘x – 😀 q\u0323\u0301\u200b\xff")
		if want := []string{"😀", "‘", "–", "q\u0323\u0301", "\xff"}; !slices.Equal(got, want) {
			t.Errorf("Missing = %q, want %q", got, want)
		}
	})
}

func TestCJKGoesAsROMText(t *testing.T) {
	for _, c := range []struct {
		rig        rig
		text, want string
	}{
		{f1212, "合計 ¥1,280", "\x8d\x87\x8c\x76 \x5c1,280"},
		{f1202, "总计", "\xd7\xdc\xbc\xc6"},
		{f1202, "합계", "\xc7\xd5\xb0\xe8"},
		{f1202, "計", "\xad\x70"},
	} {
		each(t, []rig{c.rig}, func(t *testing.T, b *bench) {
			b.shows(c.text, c.text)
			if sent := b.meter.(interface{ Bytes() []byte }).Bytes(); !bytes.Contains(sent, []byte(c.want)) {
				t.Errorf("%s was not sent as % X", c.text, c.want)
			}
		})
	}
}

// checkAnyString shows s in the first row, and fails if anything else changes.
func checkAnyString(b *bench, s string, col int) {
	b.t.Helper()
	settings := func() map[string]string {
		// These are the means by which characters are shown.
		all := b.glass.Settings()
		maps.DeleteFunc(all, func(name, _ string) bool {
			return slices.Contains([]string{"code page", "language", "user glyphs", "mode", "bmp box"}, name) && !(name == "mode" && b.Info().Width == 0)
		})
		return all
	}
	b.must(b.Show("first", "second row"))
	before := settings()
	b.must(b.PrintAt(col%b.Info().Cols, 0, s))
	if lines := b.glass.Lines(); strings.TrimSpace(strings.Join(lines[1:], "")) != "second row" {
		b.t.Fatalf("after %q the glass shows %q", s, lines)
	}
	b.must(b.Show(s, s))
	if after := settings(); !maps.Equal(before, after) {
		b.t.Fatalf("%q changed the settings from %v to %v", s, before, after)
	}
	if v := b.glass.Violations(); len(v) > 0 {
		b.t.Fatalf("%q: %q", s, v)
	}
	for _, missing := range vfd.Missing(b.Display, s) {
		if !strings.Contains(s, missing) {
			b.t.Fatalf("Missing(%q) has %q", s, missing)
		}
	}
}

// scripts are ranges of runes that take different paths to the glass.
var scripts = [][2]rune{
	{0, 0x7F}, {0x20, 0x7E}, {0x80, 0x24F}, {0x300, 0x4FF}, {0x5D0, 0x6FF}, {0x2000, 0x26FF}, {0x3000, 0x30FF},
	{0x4E00, 0x9FFF}, {0xAC00, 0xD7A3}, {0xFE00, 0xFFFF}, {0x1F300, 0x1F6FF}, {0, utf8.MaxRune},
}

func (r dice) text(length int) string {
	var s []byte
	for range r.IntN(length) {
		script := scripts[r.IntN(len(scripts))]
		if s = utf8.AppendRune(s, script[0]+r.Int32N(script[1]-script[0]+1)); r.IntN(30) == 0 {
			s = s[:len(s)-1]
		}
	}
	return string(s)
}

func TestAnyString(t *testing.T) {
	each(t, append([]rig{s160sSerial, f1212USB}, modules...), func(t *testing.T, b *bench) {
		r := newDice(1)
		for range rounds(150) {
			checkAnyString(b, r.text(40), r.IntN(100))
		}
	})
}

func FuzzAnyString(f *testing.F) {
	for _, s := range []string{"9,99 €", "\x1b@\x1f@\x0f\x01", "سلام 12", "合計ｶﾞ한\xfe\xa1", "e\u0301\u200d👍🏽"} {
		f.Add(s, uint8(3))
	}
	var benches []*bench
	for _, r := range []rig{pole, s16t2, s160sSerial, f1202, f1212} {
		benches = append(benches, r.start(f))
		benches[len(benches)-1].meter.(interface{ Record(bool) }).Record(false)
	}
	f.Fuzz(func(t *testing.T, s string, col uint8) {
		for _, b := range benches {
			b.t = t
			checkAnyString(b, s, int(col))
		}
	})
}
