package layout

import (
	"iter"
	"sort"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rivo/uniseg"

	"github.com/vfd/vfd/internal/text"
)

// Wrap breaks s into rows of at most cols cells, unpadded.
//
// It breaks where Unicode's line breaking rules allow: at spaces, after hyphens
// and between East Asian characters, but not at a no-break space, inside a number
// or before closing punctuation. Spaces at the end of a row are dropped;
// indentation stays if the first word fits after it.
//
// Only what is longer than a row is split: a word, or a code such as a card,
// account or telephone number. An amount that long becomes a row of "#", since
// its parts would read as other amounts. A number counts as an amount if it has a
// currency sign, a minus, decimals, groups of thousands or fewer than seven digits.
//
// A line break in s ends a row, so an empty s has no rows and a final "\n" adds
// none. Where cols is 1, a wide character becomes a blank.
func Wrap(s string, cols int) []string {
	if cols <= 0 {
		return nil
	}
	var rows []string
	all := lines(s)
	for i, line := range all {
		if line != "" || i < len(all)-1 {
			rows = append(rows, wrapLine(line, cols)...)
		}
	}
	return rows
}

// wrapLine returns at least one row for a line without line breaks.
func wrapLine(line string, cols int) []string {
	var rows []string
	add := func(row string) {
		if row = trimEnd(row); Width(row) > 0 {
			rows = append(rows, row)
		}
	}
	start, end, width := 0, 0, 0 // the row being filled
	numbers := wholeNumbers(line, cols)
	for word := range words(line, numbers) {
		body := trimEnd(word)
		if width+Width(body) <= cols {
			end += len(word)
			width += Width(word)
			continue
		}
		add(line[start:end])
		start = end + len(body)
		end += len(word)

		// The word starts a row, and fills whole rows first if it is too long.
		for head, _ := text.Clip(body, cols); head != body; head, _ = text.Clip(body, cols) {
			at := start - len(body)
			number := numbers.across(at + len(head))
			switch before := line[at:number.start]; {
			case Width(before) > 0:
				head = before
				add(head)
			case number.start < number.end:
				head = line[at:number.end]
				add(strings.Repeat("#", cols))
			default:
				head, _ = text.Clip(body, cols+1)
				rows = append(rows, " ")
			}
			body = strings.TrimLeftFunc(body[len(head):], isBreakingSpace)
		}
		if start -= len(body); body == "" {
			start = end
		}
		width = Width(line[start:end])
	}
	add(line[start:end])
	if len(rows) == 0 {
		return []string{""}
	}
	return rows
}

// span is a piece of a line, in bytes.
type span struct{ start, end int }

// spans are in order, and do not overlap.
type spans []span

// wholeNumbers returns the numbers of a line that are not to be split.
func wholeNumbers(line string, cols int) (numbers spans) {
	for start, end := range text.Numbers(line) {
		isLongCode := Width(line[start:end]) > cols && text.IsCode(line, start, end)
		if !isLongCode && !text.InAccount(line, start, end) {
			numbers = append(numbers, span{start, end})
		}
	}
	return numbers
}

// across returns the span that a cut would split, or an empty one at the cut.
func (all spans) across(cut int) span {
	i := sort.Search(len(all), func(i int) bool { return all[i].end > cut })
	if i < len(all) && all[i].start < cut {
		return all[i]
	}
	return span{cut, cut}
}

// words yields the pieces of line between the places where a row may end.
func words(line string, numbers spans) iter.Seq[string] {
	return func(yield func(string) bool) {
		start, end := 0, 0
		unread, state := line, -1
		for g := range text.Graphemes(line) {
			end += len(g)
			for len(line)-len(unread) < end {
				_, unread, _, state = uniseg.FirstLineSegmentInString(unread, state)
			}
			inNumber := numbers.across(end).start < end
			mayBreak := len(line)-len(unread) == end && !inNumber && !clings(g, line[end:])
			if mayBreak || end == len(line) {
				if !yield(line[start:end]) {
					return
				}
				start = end
			}
		}
	}
}

// clings reports whether a grapheme stays with what follows although Unicode
// allows a break after it.
func clings(grapheme, rest string) bool {
	switch grapheme {
	case "\u00AD": // no hyphen would be drawn for a soft hyphen
		return true
	case "-", "–", "−", "+": // a refund must not lose its sign
		next, _ := utf8.DecodeRuneInString(rest)
		return text.IsCurrency(next)
	}
	return false
}

func trimEnd(s string) string { return strings.TrimRightFunc(s, isBreakingSpace) }

func isBreakingSpace(r rune) bool {
	return unicode.IsSpace(r) && r != '\u00A0' && r != '\u2007' && r != '\u202F'
}
