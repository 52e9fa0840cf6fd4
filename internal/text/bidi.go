package text

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/bidi"
)

// This file and levels.go follow the Unicode Bidirectional Algorithm (UAX #9)
// for one line. Embeddings, overrides and isolates are ignored, so no string can
// turn a price round; the invisible direction marks count. Two things are added:
// a number is ordered as one (bind.go), and [Apart] starts a field that is
// ordered by itself.
//
// bidi.Paragraph cannot serve: it reports runs in logical order without their
// levels, which nested numbers need, and it never pairs brackets.

const (
	leftToRightMark  = "\u200E"
	rightToLeftMark  = "\u200F"
	arabicLetterMark = "\u061C"
)

func isDirectionMark(s string) bool {
	return s == leftToRightMark || s == rightToLeftMark || s == arabicLetterMark
}

// item is a character being ordered. A direction mark has the zero Cell.
type item struct {
	Cell
	source string
	class  bidi.Class
	level  uint8
	space  bool // stays put at either end of the line
}

func cellItem(c Cell, source string) item {
	return item{Cell: c, source: source, class: classOf(c.Rune), space: unicode.Is(unicode.Zs, c.Rune)}
}

func markItem(mark string) item {
	r, _ := utf8.DecodeRuneInString(mark)
	return item{class: classOf(r)}
}

func classOf(r rune) bidi.Class {
	p, _ := bidi.LookupRune(r)
	return p.Class()
}

func isRightToLeft(r rune) bool {
	const firstHebrew = 0x0590
	if r < firstHebrew {
		return false
	}
	class := classOf(r)
	return class == bidi.R || class == bidi.AL
}

// logicalItems shapes s and returns what takes part in ordering.
func logicalItems(s string) []item {
	items := make([]item, 0, min(utf8.RuneCountInString(s), maxWord))
	for run := range shapedRuns(signToDigits(s)) {
		// The cell that a ligature leaves over goes to the start of its word,
		// where it breaks no join.
		for _, g := range run {
			if g.absorbed {
				items = append(items, item{Cell: blank, class: bidi.AL})
			}
		}
		letter := 0
		for _, g := range run {
			switch {
			case isDirectionMark(g.source):
				items = append(items, markItem(g.source))
			case g.absorbed:
				items[letter].source += g.source
			case g.width() > 0:
				letter = len(items)
				items = append(items, cellItem(g.Cell, g.source))
			}
		}
	}
	return items
}

// visualItems returns the characters of s, shaped, from left to right.
func visualItems(s string) []item { return arrange(logicalItems(s)) }

// arrange puts a line in visual order, and drops its direction marks.
func arrange(items []item) []item {
	inner := items[leadingSpaces(items):]
	for len(inner) > 0 && inner[len(inner)-1].space {
		inner = inner[:len(inner)-1]
	}
	first, gap, last := fields(inner)
	mirrored := len(last) > 0 && first[len(first)-1].class != bidi.L && hasRightToLeft(inner)
	reorder(first)
	reorder(last)
	if mirrored {
		// Each part is turned twice, which leaves them changing places.
		for _, part := range [...][]item{first, gap, last, inner} {
			slices.Reverse(part)
		}
	}
	return slices.DeleteFunc(items, func(it item) bool { return it.Rune == 0 })
}

func leadingSpaces(items []item) (n int) {
	for n < len(items) && items[n].space {
		n++
	}
	return n
}

// fields splits a line at the last place that [Apart] marks.
func fields(line []item) (first, gap, last []item) {
	for i := len(line) - 1; i >= 2; i-- {
		if line[i].space && line[i-1].Rune == 0 && line[i-1] == line[i-2] {
			end := i + leadingSpaces(line[i:])
			return line[:i], line[i:end], line[end:]
		}
	}
	return line, nil, nil
}

func hasRightToLeft(items []item) bool {
	return slices.ContainsFunc(items, func(it item) bool { return isRightToLeft(it.Rune) })
}

// reorder puts one field in visual order.
func reorder(items []item) {
	if !hasRightToLeft(items) {
		return
	}
	resolveLevels(items)
	// Rule L2. Without embeddings there is no level above 2.
	for level := uint8(2); level > 0; level-- {
		for start, end := range spans(items, func(it item) bool { return it.level >= level }) {
			slices.Reverse(items[start:end])
		}
	}
	for i := range items {
		if items[i].level == 1 {
			items[i].Rune = mirror(items[i].Rune)
		}
	}
}

// mirror returns r as it looks in right-to-left text.
func mirror(r rune) rune {
	if p, _ := bidi.LookupRune(r); p.IsBracket() {
		r, _ = utf8.DecodeRuneInString(bidi.ReverseString(string(r)))
		return r
	}
	pairs := [...]rune{'<', '>', '«', '»', '‹', '›', '≤', '≥', '≪', '≫', '＜', '＞'}
	if i := slices.Index(pairs[:], r); i >= 0 {
		return pairs[i^1]
	}
	return r
}

// StartsRightToLeft reports whether the line s runs from right to left: it has
// Arabic or Hebrew, and no other letter or direction mark comes first.
func StartsRightToLeft(s string) bool { return DirectionMark(s) == rightToLeftMark }

// DirectionMark returns the invisible mark of the direction in which the line s
// runs, or "" if s has no right-to-left letter and so is never reordered. The
// mark keeps the text on either side of it apart, and blanks inside it move
// with the text.
func DirectionMark(s string) string {
	if !strings.ContainsFunc(s, isRightToLeft) {
		return ""
	}
	// Shaping changes no direction, so this reads only as far as the first such letter.
	mark := ""
	for g := range scan(s) {
		if mark == "" && isDirectionMark(g.source) {
			mark = markOf(markItem(g.source).class)
		}
		mark = cmp.Or(mark, markOf(classOf(g.Rune)))
		if isRightToLeft(g.Rune) {
			return mark
		}
	}
	return ""
}

// markOf returns "" for a class that has no direction of its own.
func markOf(class bidi.Class) string {
	switch class {
	case bidi.L:
		return leftToRightMark
	case bidi.R, bidi.AL:
		return rightToLeftMark
	}
	return ""
}

// Apart returns what to put after first, and before the blanks that part it from
// last, so that last is ordered as it would be alone. That is the line's
// direction mark twice, which any other renderer takes as once.
func Apart(first, last string) string {
	mark := DirectionMark(first + " " + last)
	return mark + mark
}
