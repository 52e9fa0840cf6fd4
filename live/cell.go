package live

import (
	"strings"
	"unicode/utf8"

	"github.com/vfd/vfd/layout"
)

// cell is the text in one cell. The zero cell is blank, and equal cells in the
// same place look the same.
//
// Text that a driver shows only as a whole is a piece, and each of its cells
// holds all of it. A piece is one character, or a whole string that has
// right-to-left text: the driver shapes and reorders that, so only the driver
// knows which character lands in which cell.
type cell struct {
	text       string
	start, end int // the piece's columns
	kind       pieceKind
}

type pieceKind uint8

const (
	character pieceKind = iota
	reordered
	// remnant is a wide character that a Draw touched, which made it part of
	// the picture, and whose other half was then printed over.
	remnant
)

// unknownCell equals no cell that text produces.
var unknownCell = cell{text: "unknown"}

func (c cell) blank() bool { return c.text == "" }

// wide reports whether c is half of a whole character.
func (c cell) wide() bool { return c.kind == character && c.end-c.start == 2 }

// layered reports whether c can be shown only by printing all of its piece and
// then whatever lies over that.
func (c cell) layered() bool { return c.kind != character }

// splitRows returns at most limit rows of the lines given to Show.
func splitRows(lines []string, limit int) []string {
	var rows []string
	for _, line := range lines {
		for row := range strings.SplitSeq(line, "\n") {
			if len(rows) == limit {
				return rows
			}
			rows = append(rows, row)
		}
	}
	return rows
}

// cellsOf returns the cells that text covers from col, in a row of cols.
func cellsOf(text string, col, cols int) []cell {
	// A wide character that straddles the edge covers its cell with a blank.
	width := min(layout.Width(layout.Truncate(text, cols-col+1)), cols-col)
	// The clone lets go of the caller's string, which may be huge.
	text = strings.Map(tabToSpace, strings.Clone(layout.Truncate(text, width)))
	cells := make([]cell, width)
	if strings.ContainsFunc(text, mayRunRightToLeft) {
		for i := range layout.Width(text) {
			cells[i] = cell{text: text, start: col, end: col + layout.Width(text), kind: reordered}
		}
		return cells
	}
	for i := 0; text != "" && i < width; {
		first, n, rest := cutCharacter(text)
		if text = rest; first != " " {
			for half := range n {
				cells[i+half] = cell{text: first, start: col + i, end: col + i + n}
			}
		}
		i += max(n, 1)
	}
	return cells
}

// cutCharacter returns the first character of s that takes cells, their number,
// and what follows.
func cutCharacter(s string) (first string, cells int, rest string) {
	if ' ' <= s[0] && s[0] <= '~' && (len(s) == 1 || s[1] < utf8.RuneSelf) {
		return s[:1], 1, s[1:]
	}
	// A stray mark would join whatever is later printed before it.
	s = strings.TrimLeftFunc(s, func(r rune) bool { return layout.Width(string(r)) == 0 })
	for cells = 1; cells <= 2; cells++ {
		if first = layout.Truncate(s, cells); first != "" {
			return first, cells, s[len(first):]
		}
	}
	return "", 0, ""
}

// tabToSpace is for strings.Map, which also replaces bytes that are not UTF-8,
// so that they cannot later join up into a character.
func tabToSpace(r rune) rune {
	if r == '\t' {
		return ' '
	}
	return r
}

// mayRunRightToLeft reports whether r is in a block that Unicode sets aside for
// right-to-left scripts.
func mayRunRightToLeft(r rune) bool {
	return 0x0590 <= r && r <= 0x08FF || 0xFB1D <= r && r <= 0xFDFF || 0xFE70 <= r && r <= 0xFEFE ||
		0x10800 <= r && r <= 0x10FFF || 0x1E800 <= r && r <= 0x1EFFF
}

// join returns the string that shows cells, which start and end with whole
// characters. Layered cells come out blank.
func join(cells []cell) string {
	const zeroWidthSpace = "\u200B"
	var b strings.Builder
	var previous cell
	for _, c := range cells {
		switch {
		case c.blank() || c.layered():
			b.WriteByte(' ')
			c = cell{}
		case c != previous:
			// Neighbours from different calls, such as two Hangul jamo, must not fuse.
			if c.text[0] >= utf8.RuneSelf && layout.Width(previous.text+c.text) != c.end-c.start+previous.end-previous.start {
				b.WriteString(zeroWidthSpace)
			}
			b.WriteString(c.text)
		}
		previous = c
	}
	return b.String()
}
