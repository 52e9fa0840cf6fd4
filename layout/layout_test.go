package layout_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/vfd/vfd/internal/text"
	"github.com/vfd/vfd/layout"
)

// onGlass returns what a display with room for all of s shows, from the left.
func onGlass(s string) string {
	var row []rune
	for _, c := range text.AppendCells(nil, s, math.MaxInt) {
		if c.Rune != 0 {
			row = append(row, c.Rune)
		}
	}
	return string(row)
}

func TestWidth(t *testing.T) {
	for s, want := range map[string]int{
		"": 0, "Total": 5, "Ka\u0308se": 4, "合計": 4, "ｶﾞ": 2, "👨\u200D👩\u200D👧": 2,
		"a\r\nb": 3, "\x1b\u200B": 0, "\xff\xfe": 2, "سلام": 4,
	} {
		if got := layout.Width(s); got != want {
			t.Errorf("Width(%+q) = %d, want %d", s, got, want)
		}
	}
}

func TestAlignment(t *testing.T) {
	for _, tc := range []struct {
		s    string
		cols int
		want [4]string // Truncate, Pad, Center, Right
	}{
		{"ab", 5, [4]string{"ab", "ab   ", " ab  ", "   ab"}},
		{"", 2, [4]string{"", "  ", "  ", "  "}},
		{"abcdef", 3, [4]string{"abc", "abc", "abc", "abc"}},
		{"e\u0301x", 1, [4]string{"e\u0301", "e\u0301", "e\u0301", "e\u0301"}},
		{"合計", 3, [4]string{"合", "合 ", "合 ", " 合"}},
		{"a\r\nb", 4, [4]string{"a b", "a b ", "a b ", " a b"}},
		{"ab 750", 5, [4]string{"ab 75", "ab   ", " ab  ", "   ab"}},
		{"12 500", 4, [4]string{"12 5", "    ", "    ", "    "}},
		{"\u200Bab", 0, [4]string{}},
		{"ab", math.MinInt, [4]string{}},
	} {
		got := [4]string{layout.Truncate(tc.s, tc.cols), layout.Pad(tc.s, tc.cols), layout.Center(tc.s, tc.cols), layout.Right(tc.s, tc.cols)}
		if got != tc.want {
			t.Errorf("%+q in %d cells: got %+q, want %+q", tc.s, tc.cols, got, tc.want)
		}
	}
}

func TestPaddingIsBounded(t *testing.T) {
	for _, row := range []string{layout.Pad("a", math.MaxInt), layout.Pair("a", "1", math.MaxInt), layout.Window("a", 1, math.MaxInt)} {
		if len(row) != 65536 {
			t.Errorf("a row of %d cells", len(row))
		}
	}
}

func TestPair(t *testing.T) {
	for _, tc := range []struct {
		left, right string
		cols        int
		want        string
	}{
		{"Tea", "1.50", 10, "Tea   1.50"},
		{"2x Harbour Ginger Lemonade", "$12.50", 20, "2x Harbour Gi $12.50"},
		{"緑茶大", "¥280", 8, "緑  ¥280"},
		{"Tea\nlarge", "1.50", 12, "Tea lar 1.50"},
		{"1,245 kg × 12,99 €/kg", "16,17 €", 20, "1,245 kg ×   16,17 €"},
		{"Lemonade 750 ml", "5,20", 16, "Lemonade    5,20"},
		{"Tea 2", "350", 9, "Tea   350"},
		{"Tea 2", "350", 10, "Tea 2  350"},
		{"Tea 2", "3.50", 10, "Tea 2 3.50"},
		{"Lemonade", "", 8, "Lemonade"},
		{"", "1.50", 6, "  1.50"},
		{"Tea", "1.50", 5, " 1.50"},
		{"Tea", "1.50", 4, "1.50"},
		{"Tea", "   1.50", 4, "1.50"},
		{"Tea", "1.50", 3, "###"},
		{"Tea", "1.50", 0, ""},
		{"Tea", "1.50", -1, ""},
	} {
		if got := layout.Pair(tc.left, tc.right, tc.cols); got != tc.want {
			t.Errorf("Pair(%q, %q, %d) = %q, want %q", tc.left, tc.right, tc.cols, got, tc.want)
		}
	}
}

// A Hebrew word as written, and as it stands on the glass.
const word, turned = "\u05EA\u05D4", "\u05D4\u05EA"

func TestPairKeepsThePriceAtItsOwnEnd(t *testing.T) {
	for name, want := range map[string]string{
		word:          "$12.50        " + turned,
		word + " Tea": "$12.50    Tea " + turned,
		"Tea " + word: "Tea " + turned + "    $12.50",
		"\u0631":      "$12.50         \uFEAD",
	} {
		if got := onGlass(layout.Pair(name, "$12.50", 16)); got != want {
			t.Errorf("%+q shows as %+q, want %+q", name, got, want)
		}
	}
}

func TestPairShowsThePriceAsWritten(t *testing.T) {
	for _, price := range []string{"12 500", "2 x 3.50", "-5.00", "5.00-", "- 5.00", "5,20 €", "EUR 5", "5 EUR", "(5.00)", "2 @ 3", "50%", "١٢ ٥٠٠"} {
		for name, shown := range map[string]string{word: turned, word + " 7": "7 " + turned, "\u0631": "\uFEAD"} {
			want := price + strings.Repeat(" ", 16-layout.Width(price+name)) + shown
			if got := onGlass(layout.Pair(name, price, 16)); got != want {
				t.Errorf("got %+q, want %+q", got, want)
			}
		}
	}
}

func TestMirroredPairKeepsTwoNumbersApart(t *testing.T) {
	for cols, want := range map[int]string{9: "12     " + turned, 10: "12  750 " + turned} {
		if got := onGlass(layout.Pair(word+" 750", "12", cols)); got != want {
			t.Errorf("got %+q, want %+q", got, want)
		}
	}
}

func TestWindowMayCrossANumber(t *testing.T) {
	if got := layout.Window("a 12.50", 1, 4); got != " 12." {
		t.Errorf("got %q", got)
	}
}

func TestWindow(t *testing.T) {
	for from, want := range map[int]string{
		math.MinInt: "   ", -3: "   ", -2: "  a", -1: " a ", 0: "a合", 1: "合 ", 2: " 計",
		3: "計b", 4: " b ", 5: "b  ", 6: "   ", math.MaxInt: "   ",
	} {
		if got := layout.Window("a合計b", from, 3); got != want {
			t.Errorf("from %d: got %q, want %q", from, got, want)
		}
	}
}

func TestWindowScrollsRightToLeftTextSteadily(t *testing.T) {
	const cols = 4
	strip := []rune("    " + turned + " " + turned + "    ")
	for from := -cols; from <= 5; from++ {
		end := len(strip) - cols - from
		if got, want := onGlass(layout.Window(word+" "+word, from, cols)), string(strip[end-cols:end]); got != want {
			t.Errorf("from %d: got %+q, want %+q", from, got, want)
		}
	}
}

func TestWrap(t *testing.T) {
	for _, tc := range []struct {
		s    string
		cols int
		want []string
	}{
		{"", 5, nil},
		{"a", 0, nil},
		{"a", -1, nil},
		{"a b", math.MaxInt, []string{"a b"}},
		{"one two three", 7, []string{"one two", "three"}},
		{"one     two  ", 5, []string{"one", "two"}},
		{"a  b", 5, []string{"a  b"}},
		{"  one two", 6, []string{"  one", "two"}},
		{"    one", 5, []string{"one"}},
		{"a\n\nb\r\n \nc\n", 5, []string{"a", "", "b", "", "c"}},
		{"a abcdefghij k", 4, []string{"a", "abcd", "efgh", "ij k"}},
		{"self-service", 8, []string{"self-", "service"}},
		{"pay 4,50\u00A0€", 8, []string{"pay", "4,50\u00A0€"}},
		{"pay 1\u2009280", 7, []string{"pay", "1\u2009280"}},
		{"pay -$1,280.50", 11, []string{"pay", "-$1,280.50"}},
		{"pay 12 500 Ft", 7, []string{"pay", "12 500", "Ft"}},
		{"on 2026-12-20", 10, []string{"on", "2026-12-20"}},
		{"Lemonade750ml", 10, []string{"Lemonade", "750ml"}},
		{"pay 1,280.50 now", 6, []string{"pay", "######", "now"}},
		{"合計１２８０円", 8, []string{"合計", "１２８０", "円"}},
		{"a Limo\u00ADnade", 8, []string{"a", "Limo\u00ADnade"}},
		{"a ありがとう", 6, []string{"a あり", "がとう"}},
		{"ありが。とう", 6, []string{"あり", "が。と", "う"}},
		{"e\u0301e\u0301e\u0301", 2, []string{"e\u0301e\u0301", "e\u0301"}},
		{"a合b", 1, []string{"a", " ", "b"}},
	} {
		if got := layout.Wrap(tc.s, tc.cols); !slices.Equal(got, tc.want) {
			t.Errorf("Wrap(%q, %d) = %q, want %q", tc.s, tc.cols, got, tc.want)
		}
	}
}

func TestWrapSplitsCodesButNoAmount(t *testing.T) {
	for s, want := range map[string]string{
		"Gift card 6006491234567890123":   "Gift card|6006491234567890|123",
		"DE89370400440532013000":          "DE89370400440532|013000",
		"GB29NWBK60161331926819":          "GB29NWBK60161331|926819",
		"MT84MALT011000012345MTLCAST001S": "MT84MALT01100001|2345MTLCAST001S",
		"Call +49 170 123 456 789":        "Call +49 170 123|456 789",
		"0049-170-1234-567890":            "0049-170-1234-56|7890",
		"+33.1.23.45.67.89.10":            "+33.1.23.45.67.8|9.10",
		"Call 0800 123 456":               "Call|0800 123 456",
		"١٢٣٤٥٦٧٨٩٠١٢٣٤٥٦٧":               "١٢٣٤٥٦٧٨٩٠١٢٣٤٥٦|٧",
	} {
		if got := strings.Join(layout.Wrap(s, 16), "|"); got != want {
			t.Errorf("%q wraps as %q, want %q", s, got, want)
		}
	}
	for _, amount := range []string{
		"123456", "1234567.50", "1,234,567", "12,34,567.00", "1.234.567,89", "1 234 567,8", "12 500 000", "1'234'567",
		"-12345678", "$12345678", "12345678 €", "₫ 123456789", "12345678円", "1億2345万6789",
	} {
		if got := strings.Join(layout.Wrap(amount, 5), "|"); !strings.Contains(got, "#####") || strings.ContainsAny(got, "123456789") {
			t.Errorf("%q wraps as %q", amount, got)
		}
	}
}

func BenchmarkPair(b *testing.B) {
	b.ReportAllocs()
	for b.Loop() {
		layout.Pair("2x Harbour Ginger Lemonade", "$12.50", 20)
	}
}

func BenchmarkWrapLongWord(b *testing.B) {
	s := strings.Repeat("x", 1<<20)
	b.SetBytes(int64(len(s)))
	for b.Loop() {
		layout.Wrap(s, 20)
	}
}
