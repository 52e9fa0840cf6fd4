package main

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/rivo/uniseg"
	"golang.org/x/text/unicode/norm"
	"golang.org/x/text/unicode/runenames"
)

// spans is pairs of a first and a last code point.
type spans [][2]rune

func (s spans) has(r rune) bool {
	return slices.ContainsFunc(s, func(span [2]rune) bool { return span[0] <= r && r <= span[1] })
}

var (
	narrowSpans = spans{
		{0x0020, 0x02DD}, // Latin, IPA, spacing accents
		{0x0370, 0x06FF}, // Greek, Cyrillic, Armenian, Hebrew, Arabic
		{0x0E00, 0x0E7F}, // Thai
		{0x10D0, 0x10FF}, // Georgian
		{0x1E00, 0x1EFF}, // Latin Extended Additional, with Vietnamese
		{0x2000, 0x22FF}, // punctuation, currency, letter-like, numbers, arrows, mathematics
		{0x2302, 0x2302}, // ⌂
		{0x2310, 0x2310}, // ⌐
		{0x2320, 0x2321}, // ⌠ ⌡
		{0x2460, 0x2468}, // ① to ⑨
		{0x2500, 0x2503}, // box drawing, less the dashed and diagonal lines
		{0x250C, 0x254B},
		{0x2550, 0x2570},
		{0x2574, 0x266F}, // the last lines, blocks, shapes, symbols
		{0x2713, 0x2718}, // ticks and crosses
		{0x2764, 0x2764}, // ❤
		{0xFB50, 0xFBFF}, // Arabic presentation forms for Persian and Urdu
		{0xFE70, 0xFEFC}, // Arabic presentation forms B
		{0xFF61, 0xFF9F}, // half-width katakana
		{0xFFFD, 0xFFFD},
	}

	// smallSpans is what can be read in misc-fixed 5x7, whose letters have 4×6 dots.
	smallSpans = spans{{0x0020, 0x017F}, {0x05D0, 0x05EA}, {0x2010, 0x2026}, {0x2190, 0x2195}, {0x2500, 0x257F}}

	wideSpans = spans{
		{0x3000, 0x33FF}, // punctuation, kana, bopomofo, jamo, enclosed and squared signs
		{0x4E00, 0x9FFF}, // Han
		{0xAC00, 0xD7A3}, // Hangul
		{0xFF01, 0xFF60}, // full-width forms
		{0xFFE0, 0xFFE6},
	}

	boxDrawing = spans{{0x2500, 0x257F}}
)

func isWide(r rune) bool { return wideSpans.has(r) && uniseg.StringWidth(string(r)) == 2 }

// isNarrow reports whether r belongs in a narrow table. Of the combining marks
// only Thai's do: misc-fixed leaves room for those above and below its letters.
func isNarrow(r rune) bool {
	if !narrowSpans.has(r) || !unicode.IsGraphic(r) {
		return false
	}
	if unicode.IsMark(r) {
		return unicode.Is(unicode.Thai, r)
	}
	return uniseg.StringWidth(string(r)) < 2
}

// joins reports whether r has strokes that must reach the neighbouring cells.
func joins(r rune) bool {
	return boxDrawing.has(r) || r == 'ـ' || unicode.Is(unicode.Arabic, r) && r >= 0xFB50
}

// dropMisleading removes blank glyphs other than spaces, and each letter with
// the dots of a plainer one that differs from it only in its accents.
func (g glyphs) dropMisleading() {
	type look struct{ letter, dots string }
	first := map[look]rune{}
	plainFirst := func(a, b rune) int { return cmp.Or(len(decompose(a))-len(decompose(b)), int(a-b)) }
	for _, r := range slices.SortedFunc(maps.Keys(g), plainFirst) {
		if g[r].ink().Empty() && !unicode.IsSpace(r) {
			delete(g, r)
			continue
		}
		if !unicode.In(r, unicode.Latin, unicode.Greek, unicode.Cyrillic, unicode.Hiragana, unicode.Katakana) {
			continue
		}
		key := look{bareLetter(r), strings.Join(g[r], "")}
		if twin, seen := first[key]; !seen {
			first[key] = r
		} else if !slices.Equal(decompose(twin), decompose(r)) {
			delete(g, r)
		}
	}
}

func decompose(r rune) []rune { return []rune(norm.NFD.String(string(r))) }

// bareLetter names r without accents, strokes and hooks, the same for é and e, or ł and l.
func bareLetter(r rune) string {
	name, _, _ := strings.Cut(runenames.Name(decompose(r)[0]), " WITH ")
	return name
}
