package layout

import (
	"strings"
	"unicode"

	"github.com/vfd/vfd/internal/text"
)

// maxCols keeps an absurd width from exhausting memory.
const maxCols = 1 << 16

// Width returns the number of cells that s takes on one row.
func Width(s string) int {
	width := 0
	for _, cells := range text.Graphemes(s) {
		width += cells
	}
	return width
}

// Truncate returns as much of the start of s as fits in cols cells. That is one
// cell less than cols where a wide character would straddle the edge. It may cut
// a number in two, which [Pad] never does.
func Truncate(s string, cols int) string {
	head, _ := text.Clip(s, cols)
	return oneRow(head)
}

// Pad returns exactly cols cells with s at the left. If s is too long it is cut,
// but never within a number: one that does not fit whole is left out.
func Pad(s string, cols int) string {
	row, spare := fit(s, cols)
	return row + blanks(spare)
}

// Center returns exactly cols cells with s in the middle, cut as by [Pad].
// An odd blank goes to the right.
func Center(s string, cols int) string {
	row, spare := fit(s, cols)
	return blanks(spare/2) + row + blanks(spare-spare/2)
}

// Right returns exactly cols cells with s at the right, cut as by [Pad]. For an
// amount, which must not vanish unnoticed, use [Pair] with an empty name.
func Right(s string, cols int) string {
	row, spare := fit(s, cols)
	return blanks(spare) + row
}

// Pair returns exactly cols cells with a name at the left and a price at the
// right. It cuts the name as [Pad] does, never the price, and keeps at least one
// space between them; two where "Tea 2" and "350" would read as "2 350". A price
// that does not fit by itself, even without spaces around it, gives a row of "#",
// as in a spreadsheet: part of a price would read as another price.
//
// A row that starts in Arabic or Hebrew is shown mirrored, the name at the right.
// Wherever those scripts occur, invisible direction marks follow the name, so
// that the price is shown as it would be alone.
func Pair(left, right string, cols int) string {
	cols = clampCols(cols)
	if cols == 0 {
		return ""
	}
	if Width(right) > cols {
		right = strings.TrimSpace(right)
	}
	room := cols - Width(right)
	switch {
	case room < 0:
		return strings.Repeat("#", cols)
	case room == cols:
		return Pad(left, cols)
	}
	name, width := shorten(left, room-1)
	if width == room-1 && text.RunTogether(name, right) {
		name, width = shorten(left, room-2)
	}
	if strings.TrimSpace(name) != "" {
		name += text.Apart(name, right)
	}
	return oneRow(name + blanks(room-width) + right)
}

// Window returns exactly cols cells of s, starting at the 0-based cell from.
// Cells before the start or past the end of s are blank, and so is the half of a
// wide character at either edge. Counting from up from -cols to Width(s) scrolls
// s in at one side and out at the other.
//
// Cells count in reading order, so Arabic and Hebrew scroll to the right. A window
// on such text has an invisible direction mark at each end, which keeps it steady.
func Window(s string, from, cols int) string {
	cols = clampCols(cols)
	if cols == 0 {
		return ""
	}
	rest, lead := s, 0
	if from < 0 {
		lead = -max(from, -cols)
	} else if head, width := text.Clip(s, from); width == from || head == s {
		rest = s[len(head):]
	} else {
		// The edge runs through a wide character.
		head, _ = text.Clip(s, from+1)
		rest, lead = s[len(head):], 1
	}
	mark := text.DirectionMark(s)
	shown, width := text.Clip(rest, cols-lead)
	return mark + blanks(lead) + oneRow(shown) + blanks(cols-lead-width) + mark
}

// shorten returns the longest start of s that fits in cols cells and cuts no
// number in two, and its width.
func shorten(s string, cols int) (head string, width int) {
	head, width = text.Clip(s, cols)
	if len(head) < len(s) {
		if start, end := text.NumberAcross(s, len(head)); start < end {
			head = strings.TrimRightFunc(s[:start], unicode.IsSpace)
			width = Width(head)
		}
	}
	return head, width
}

// fit cuts s to a row of cols cells and returns the number of cells left over.
func fit(s string, cols int) (row string, spare int) {
	cols = clampCols(cols)
	head, width := shorten(s, cols)
	return oneRow(head), cols - width
}

func clampCols(cols int) int { return min(max(cols, 0), maxCols) }

func blanks(n int) string { return strings.Repeat(" ", n) }

// lines cuts s at its line breaks.
func lines(s string) (all []string) {
	start, end := 0, 0
	for g := range text.Graphemes(s) {
		if strings.ContainsFunc(g, text.IsLineBreak) {
			all = append(all, s[start:end])
			start = end + len(g)
		}
		end += len(g)
	}
	return append(all, s[start:])
}

// oneRow turns line breaks into spaces, since Show would start a new row at them.
func oneRow(s string) string {
	if !strings.ContainsFunc(s, text.IsLineBreak) {
		return s
	}
	return strings.Join(lines(s), " ")
}
