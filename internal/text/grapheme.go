package text

import (
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rivo/uniseg"
	"golang.org/x/text/unicode/norm"
)

const (
	nonJoiner      = '\u200C'
	joiner         = '\u200D'
	graphemeJoiner = '\u034F'
	textStyle      = '\uFE0E'
	emojiStyle     = '\uFE0F'
	firstMark      = '\u0300'

	// maxGraphemeBytes bounds the work for one cell. The longest emoji
	// sequence has 35 bytes; marks past the bound have no base and so no cell.
	maxGraphemeBytes = 128
)

// grapheme is a piece of a line and the cell that it becomes, which is the
// zero Cell if it takes none.
type grapheme struct {
	source string
	Cell
	// absorbed marks the alef of a lam-alef, whose cell the ligature leaves over.
	absorbed bool
}

func (g grapheme) width() int {
	switch {
	case g.Rune == 0:
		return 0
	case g.Wide:
		return 2
	}
	return 1
}

func scan(s string) iter.Seq[grapheme] {
	return func(yield func(grapheme) bool) {
		for rest := s; rest != ""; {
			g := firstGrapheme(rest)
			if !yield(g) {
				return
			}
			rest = rest[len(g.source):]
		}
	}
}

// startsPlainASCII reports whether the first byte of s is a printable
// character that nothing after it can modify.
func startsPlainASCII(s string) bool {
	return ' ' <= s[0] && s[0] <= '~' && (len(s) == 1 || s[1] < utf8.RuneSelf)
}

// isSimple reports whether r is Latin, a currency sign, or a basic letter of Greek,
// Cyrillic, Hebrew or Arabic, joined or not. These are narrow, and never combine
// with what is before them.
func isSimple(r rune) bool {
	in := func(lo, hi rune) bool { return lo <= r && r <= hi }
	return r < firstMark || in('Α', 'ω') || in('Ѐ', 'џ') || in(0x05D0, 0x05EA) || in(0x0621, 0x064A) || in('₠', '₿') || in(0xFE80, 0xFEFC)
}

// firstGrapheme reads one grapheme from s, which is not empty. It keeps no
// state, so a line cut between graphemes has the same cells as it had whole.
func firstGrapheme(s string) grapheme {
	if startsPlainASCII(s) {
		return grapheme{source: s[:1], Cell: Cell{Rune: rune(s[0])}}
	}
	r, size := utf8.DecodeRuneInString(s)
	next, _ := utf8.DecodeRuneInString(s[size:])
	switch {
	case strings.HasPrefix(s, "\r\n"):
		return grapheme{source: s[:2], Cell: blank}
	case r == ' ' || r == '\t' || IsLineBreak(r):
		// A space is no base for a mark, or padding would change what follows it.
		return grapheme{source: s[:size], Cell: blank}
	case r == utf8.RuneError && size == 1:
		return grapheme{source: s[:1], Cell: Cell{Rune: r}}
	case isDirectionMark(s[:size]), takesNoCell(r):
		return grapheme{source: s[:size]}
	case isSimple(r) && (size == len(s) || isSimple(next) || strings.HasPrefix(s[size:], leftToRightMark)):
		return grapheme{source: s[:size], Cell: Cell{Rune: r}}
	}
	source := firstCluster(s, r, size)
	return grapheme{source: source, Cell: cellOf(source)}
}

// IsLineBreak reports whether r ends a line in Unicode. Within a line it is
// shown as a space.
func IsLineBreak(r rune) bool {
	return '\n' <= r && r <= '\r' || r == '\u0085' || r == '\u2028' || r == '\u2029'
}

func takesNoCell(r rune) bool {
	const softHyphen = '\u00AD'
	if isSimple(r) {
		return unicode.IsControl(r) || r == softHyphen
	}
	return isSkinTone(r) || unicode.In(r, unicode.M, unicode.Cf, unicode.Other_Default_Ignorable_Code_Point)
}

// firstCluster is Unicode's grapheme cluster at the start of s, cut before any
// character that needs a cell of its own. Unicode would attach a digit to a
// prepended sign, and a half-width voiced mark or a Thai sara am to its base.
func firstCluster(s string, base rune, size int) string {
	cluster, _, _, _ := uniseg.FirstGraphemeClusterInString(s[:min(len(s), maxGraphemeBytes)], -1)
	previous := base
	for i, r := range cluster[size:] {
		belongs := takesNoCell(r) ||
			previous == joiner && unicode.In(r, unicode.S, unicode.P, unicode.Cn) ||
			unicode.Is(unicode.Hangul, base) && unicode.Is(unicode.Hangul, r) ||
			unicode.Is(unicode.Regional_Indicator, base) && unicode.Is(unicode.Regional_Indicator, r)
		if !belongs {
			return cluster[:size+i]
		}
		previous = r
	}
	return cluster
}

func cellOf(cluster string) Cell {
	if norm.NFC.QuickSpanString(cluster) < len(cluster) {
		cluster = norm.NFC.String(cluster)
	}
	base, size := utf8.DecodeRuneInString(cluster)
	c := Cell{Rune: base, Wide: uniseg.StringWidth(cluster[:size]) > 1 || isWidePictograph(base)}
	onlyMarks := true
	for _, r := range cluster[size:] {
		if !c.Wide && (r == emojiStyle || isSkinTone(r)) {
			// Only a pictograph grows when it is asked to be an emoji.
			c.Wide = uniseg.StringWidth(string(base)+string(emojiStyle)) > 1
		}
		if r != joiner && r != nonJoiner && r != graphemeJoiner && !unicode.Is(unicode.Variation_Selector, r) {
			c.Approx = true
			onlyMarks = onlyMarks && c.Marks.add(r)
		}
	}
	if !onlyMarks || c.Wide {
		c.Marks = Marks{}
	}
	// N'Ko and Adlam write numbers from the right, so twins chosen after the
	// ordering would spell another number.
	if digit, ok := ASCIIDigit(base); ok && isRightToLeft(base) {
		return Cell{Rune: digit, Approx: true}
	}
	return c
}

func isSkinTone(r rune) bool { return 0x1F3FB <= r && r <= 0x1F3FF }

// isWidePictograph lists the East Asian wide characters that uniseg counts as
// narrow because they are also text-style emoji.
func isWidePictograph(r rune) bool {
	return r >= '〰' && strings.ContainsRune("〰〽㊗㊙🈂🈷", r)
}
