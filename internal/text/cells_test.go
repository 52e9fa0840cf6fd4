package text_test

import (
	"slices"
	"strings"
	"testing"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/vfd/vfd/internal/text"
)

// spell writes cells as a string, with ~ after an approximate one and _ for a
// right half.
func spell(cells []text.Cell) string {
	var s strings.Builder
	for _, c := range cells {
		if c.Rune == 0 {
			c.Rune = '_'
		}
		s.WriteRune(c.Rune)
		if c.Approx {
			s.WriteByte('~')
		}
	}
	return s.String()
}

func show(s string) string { return spell(text.AppendCells(nil, s, 1000)) }

var cellCases = []struct{ name, in, want string }{
	{"ASCII", "Tea $1.50", "Tea $1.50"},
	{"decomposed", "Cre\u0300me", "Crème"},
	{"marks out of order", "e\u0302\u0323", "ệ"},
	{"marks that do not compose", "q\u0301e\u0301\u0301", "q~é~"},
	{"tower of marks", "x" + strings.Repeat("\u0301", 500) + "y", "x~y"},
	{"marks without a base", "\u0301a \u0301b\u200B\u0301", "a b"},
	{"singleton", "\u212B", "Å"},
	{"wide", "合計1", "合_計_1"},
	{"jamo", "\u1112\u1161\u11B8", "합_"},
	{"decomposed kana", "か\u3099", "が_"},
	{"half-width voiced marks", "ｶﾞﾊﾟﾞ", "ｶﾞﾊﾟﾞ"},
	{"Thai sara am", "นำ", "นำ"},
	{"three-em dash", "⸻", "⸻_"},
	{"wide pictograph", "㊗", "㊗_"},
	{"emoji", "🍺", "🍺_"},
	{"family", "👨\u200D👩\u200D👧x", "👨~_x"},
	{"skin tone", "☝🏽", "☝~_"},
	{"flags", "🇩🇪🇫🇷", "🇩~_🇫~_"},
	{"keycap", "1\uFE0F\u20E3", "1~"},
	{"variation selectors", "❤\uFE0F❤\uFE0E1\uFE0F葛\U000E0100", "❤_❤1葛_"},
	{"line breaks", "a\tb\nc\r\nd\re\vf\fg\u0085h\u2028i\u2029j", "a b c d e f g h i j"},
	{"controls", "\x00a\x1b@\x7f\u009Bb", "a@b"},
	{"invisible", "\uFEFFa\u00ADb\u200Bc\u200Dd\u2060e\u202Ef\u2066g\u200F\u3164", "abcdefg"},
	{"prepended format character", "\u060012", "12"},
	{"prepended letter", "\u0D4E12", "\u0D4E12"},
	{"invalid UTF-8", "a\xff\xe2\x82b\xc0\u0301", "a\uFFFD\uFFFD\uFFFDb\uFFFD"},
}

func TestCells(t *testing.T) {
	for _, tc := range cellCases {
		if got := show(tc.in); got != tc.want {
			t.Errorf("%s: %+q gives %+q, want %+q", tc.name, tc.in, got, tc.want)
		}
	}
}

func TestClipping(t *testing.T) {
	for _, tc := range []struct {
		in    string
		limit int
		want  string
	}{
		{"abc", -1, ""},
		{"abc", 0, ""},
		{"abc", 2, "ab"},
		{"abe\u0301x", 3, "abé"},
		{"a合b", 2, "a "},
		{"a合b", 3, "a合_"},
		{"אבגד", 2, "בא"},
		{"אב合", 3, "בא "},
		{"بلا", 2, "\uFEDE\uFE91"},
	} {
		got := spell(text.AppendCells([]text.Cell{{Rune: '>'}}, tc.in, tc.limit))
		if got != ">"+tc.want {
			t.Errorf("%+q in %d cells gives %+q, want %+q", tc.in, tc.limit, got, ">"+tc.want)
		}
	}
}

func TestEveryCharacterEqualsItsDecomposition(t *testing.T) {
	for r := range rune(0x30000) {
		if s := string(r); !norm.NFD.IsNormalString(s) {
			if composed, decomposed := show("a"+s), show("a"+norm.NFD.String(s)); composed != decomposed {
				t.Errorf("%U gives %+q, but decomposed %+q", r, composed, decomposed)
			}
		}
	}
}

func TestNoNeighbourSwallowsADigit(t *testing.T) {
	for r := rune(0x80); r < 0x20000; r++ {
		if got := show("1" + string(r) + "2"); !strings.Contains(got, "1") || !strings.Contains(got, "2") {
			t.Errorf("digits around %U give %+q", r, got)
		}
	}
}

func TestSources(t *testing.T) {
	var got []string
	for source, c := range text.Sources("e\u0301\u200B合(سلا") {
		got = append(got, source, string(c.Rune))
	}
	want := []string{"e\u0301", "é", "合", "合", "(", "(", "س", "\uFEB3", "ل", "\uFEFC", "ا", "\uFEFC"}
	if !slices.Equal(got, want) {
		t.Errorf("got %+q, want %+q", got, want)
	}
}

func TestIteratorsStopEarly(t *testing.T) {
	calls := 0
	text.Graphemes("abc")(func(string, int) bool { calls++; return false })
	text.Sources("سلام abc")(func(string, text.Cell) bool { calls++; return false })
	if calls != 2 {
		t.Errorf("%d calls, want one from each", calls)
	}
}

func TestASCIIDoesNotAllocate(t *testing.T) {
	cells := make([]text.Cell, 0, 20)
	if n := testing.AllocsPerRun(10, func() { text.AppendCells(cells, "Total\t\x1b$12.50\r\n", 20) }); n != 0 {
		t.Errorf("%v allocations", n)
	}
}

func FuzzCells(f *testing.F) {
	for _, tc := range slices.Concat(cellCases, shapingCases, orderCases) {
		f.Add(tc.in, uint8(3))
		f.Add(tc.in, uint8(255))
	}
	f.Fuzz(func(t *testing.T, s string, limit uint8) {
		joined, width, visible := "", 0, 0
		for g, cells := range text.Graphemes(s) {
			if g == "" || cells < 0 || cells > 2 {
				t.Fatalf("grapheme %+q takes %d cells", g, cells)
			}
			joined, width, visible = joined+g, width+cells, visible+min(cells, 1)
		}
		for range text.Sources(s) {
			visible--
		}
		if joined != s || visible != 0 {
			t.Fatalf("graphemes join to %+q; %d have no source", joined, visible)
		}
		cells := text.AppendCells(nil, s, int(limit))
		if len(cells) != min(width, int(limit)) {
			t.Fatalf("%d cells for a width of %d", len(cells), width)
		}
		afterWide := false
		for i, c := range cells {
			if afterWide != (c == text.Cell{}) || !afterWide && unicode.In(c.Rune, unicode.Cc, unicode.Cf, unicode.M) {
				t.Fatalf("cell %d of %+q is wrong", i, spell(cells))
			}
			afterWide = c.Wide
		}
		if afterWide {
			t.Fatal("the line ends in half a character")
		}
	})
}

func BenchmarkAppendCells(b *testing.B) {
	for _, bc := range []struct{ name, line string }{
		{"ASCII", "2x Harbour Gi $12.50"},
		{"Cyrillic", "Молоко пастер. 89,90"},
		{"CJK", "合計金額      ¥1,280"},
		{"Arabic", "الإجمالي       12.50"},
		{"megabyte", strings.Repeat("é", 1<<19)},
	} {
		b.Run(bc.name, func(b *testing.B) {
			b.ReportAllocs()
			cells := make([]text.Cell, 0, 20)
			for b.Loop() {
				text.AppendCells(cells, bc.line, 20)
			}
		})
	}
}
