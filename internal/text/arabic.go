package text

import (
	"iter"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// position is a letter's place in a joined word, in the order in which Unicode
// lists the presentation forms.
type position int

const (
	isolated position = 0
	final    position = 1 // joined to the letter before
	initial  position = 2 // joined to the letter after
	medial            = final | initial
)

const lam = 'ل'

// alefs are in the order of their ligatures with lam.
var alefs = [...]rune{'آ', 'أ', 'إ', 'ا'}

// lamAlef returns the isolated ligature of lam with an alef. Its final form is
// the next code point.
func lamAlef(alef rune) (rune, bool) {
	const firstLigature = 0xFEF5
	i := slices.Index(alefs[:], alef)
	return firstLigature + 2*rune(i), i >= 0
}

// joins returns the sides on which r can join, after the Joining_Type property
// of the Arabic block.
func joins(r rune) position {
	in := func(lo, hi rune) bool { return lo <= r && r <= hi }
	switch {
	case r == 0x0621, r == 0x0674:
		return isolated
	case in(0x0622, 0x0625), r == 0x0627, r == 0x0629, in(0x062F, 0x0632), r == 0x0648,
		in(0x0671, 0x0677), in(0x0688, 0x0699), r == 0x06C0, in(0x06C3, 0x06CB),
		r == 0x06CD, r == 0x06CF, in(0x06D2, 0x06D5), in(0x06EE, 0x06EF):
		return final
	}
	return medial
}

func isArabicLetter(r rune) bool {
	const tatweel = 0x0640
	return 0x0620 <= r && r <= 0x06FF && (r == tatweel || unicode.Is(unicode.Lo, r))
}

// letterForms maps a letter to its presentation forms, indexed by position.
// They are read from Unicode's compatibility decompositions.
var letterForms = sync.OnceValue(func() map[rune][]rune {
	forms := map[rune][]rune{}
	// Forms B come first, because forms A add the last two of alef maksura.
	for _, block := range [][2]rune{{0xFE80, 0xFEF4}, {0xFB50, 0xFBFF}} {
		for form := block[0]; form <= block[1]; form++ {
			if letter, ok := letterOf(form); ok {
				forms[letter] = append(forms[letter], form)
			}
		}
	}
	return forms
})

// letterOf returns the one letter that form stands for.
func letterOf(form rune) (rune, bool) {
	s := norm.NFKC.String(string(form))
	letter, size := utf8.DecodeRuneInString(s)
	return letter, size == len(s) && isArabicLetter(letter)
}

// formOf returns the form of letter nearest to p, or the letter itself if
// Unicode gives it none.
func formOf(letter rune, p position) rune {
	forms := letterForms()[letter]
	if len(forms) == 0 {
		return letter
	}
	return forms[int(p)%len(forms)]
}

// These bound the memory for any string. A longer word is shaped in pieces, and
// further direction marks in a row are ignored.
const maxWord, maxMarks = 1024, 32

// shapedRuns yields the graphemes of s that take cells or mark a direction, in
// logical order: each Arabic word as one run in its joined forms, and anything
// else by itself. The slice is reused.
func shapedRuns(s string) iter.Seq[[]grapheme] {
	return func(yield func([]grapheme) bool) {
		var run []grapheme
		marks := 0
		for g := range scan(s) {
			if g.width() > 0 {
				marks = 0
			} else if !isDirectionMark(g.source) || marks == maxMarks {
				continue
			} else {
				marks++
			}
			continuesWord := len(run) > 0 && len(run) < maxWord && isArabicLetter(run[0].Rune) && (isArabicLetter(g.Rune) || g.width() == 0)
			if len(run) > 0 && !continuesWord {
				if !yield(shape(run)) {
					return
				}
				run = run[:0]
			}
			run = append(run, g)
		}
		if len(run) > 0 {
			yield(shape(run))
		}
	}
}

// shape replaces the letters of an Arabic word by their forms, in place.
func shape(word []grapheme) []grapheme {
	if !isArabicLetter(word[0].Rune) {
		return word
	}
	before := isolated // final when the letter before reaches out to this one
	for i := 0; i < len(word); {
		g, j := &word[i], nextLetter(word, i)
		forced := strings.ContainsRune(g.source, joiner)
		reaches := joins(g.Rune) == medial && !strings.ContainsRune(g.source, nonJoiner)
		linked := reaches && j < len(word) && joins(word[j].Rune) != isolated

		if linked && g.Rune == lam && !forced {
			if ligature, ok := lamAlef(word[j].Rune); ok {
				g.Rune = ligature + rune(before)
				g.takeMarks(word[j].Cell)
				word[j].Cell, word[j].absorbed = g.Cell, true
				before, i = isolated, nextLetter(word, j)
				continue
			}
		}
		p := before
		if linked || reaches && forced {
			p |= initial
		}
		g.Rune = formOf(g.Rune, p)
		before, i = isolated, j
		if linked {
			before = final
		}
	}
	return word
}

// takeMarks gives a ligature the marks of its second letter too.
func (c *Cell) takeMarks(second Cell) {
	whole := c.Approx == c.HasMarks() && second.Approx == second.HasMarks()
	for _, mark := range second.Marks {
		whole = whole && (mark == 0 || c.Marks.add(rune(mark)))
	}
	if c.Approx = c.Approx || second.Approx; !whole {
		c.Marks = Marks{}
	}
}

// nextLetter returns the index of the letter after word[i], or len(word).
func nextLetter(word []grapheme, i int) int {
	for i++; i < len(word) && word[i].width() == 0; i++ {
	}
	return i
}

// FewerJoins returns the forms of the same letter or ligature that can serve for
// a presentation form, best first. The slice is shared and must not be changed.
func FewerJoins(form rune) []rune { return fewerJoins()[form] }

var fewerJoins = sync.OnceValue(func() map[rune][]rune {
	table := map[rune][]rune{}
	for _, forms := range letterForms() {
		if len(forms) > int(final) {
			table[forms[final]] = []rune{forms[isolated]}
		}
		if len(forms) > int(medial) {
			table[forms[initial]] = []rune{forms[isolated]}
			table[forms[medial]] = []rune{forms[initial], forms[isolated]}
		}
	}
	for _, alef := range alefs {
		ligature, _ := lamAlef(alef)
		table[ligature+1] = []rune{ligature}
	}
	return table
})
