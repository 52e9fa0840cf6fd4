package periphtext

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/vfd/vfd/layout"
)

const (
	blank     = " "
	rightHalf = "" // of the wide character in the cell before

	// maxCharacter bounds the bytes that marks can add to one cell.
	maxCharacter = 128
)

// page is the text on the screen and the place where more goes.
type page struct {
	cells    [][]string
	cols     int
	row, col int // col is cols when the row is full and has not wrapped yet
	scrolls  bool

	partial string // the start of a UTF-8 sequence
	last    string // the character just before the cursor, while more may join it
}

func newPage(cols, rows int) page {
	p := page{cells: make([][]string, rows), cols: cols}
	p.clear()
	return p
}

func (p *page) clear() {
	for row := range p.cells {
		p.cells[row] = slices.Repeat([]string{blank}, p.cols)
	}
	p.moveTo(0, 0)
}

func (p *page) moveTo(row, col int) {
	p.row, p.col, p.partial, p.last = row, col, "", ""
}

func (p *page) moveAlong(cells int) {
	size := len(p.cells) * p.cols
	at := (p.row*p.cols + p.col + cells + size) % size
	p.moveTo(at/p.cols, at%p.cols)
}

func (p *page) moveDown(rows int) {
	p.moveTo((p.row+rows+len(p.cells))%len(p.cells), p.cursorCol())
}

func (p *page) cursorCol() int { return min(p.col, p.cols-1) }

func (p *page) onCharacter() bool { return p.cells[p.row][p.cursorCol()] != blank }

func (p *page) write(text string) {
	text = p.partial + text
	for utf8.FullRuneInString(text) {
		r, size := utf8.DecodeRuneInString(text)
		p.writeRune(r)
		text = text[size:]
	}
	p.partial = strings.Clone(text)
}

func (p *page) writeRune(r rune) {
	switch {
	case r == '\n':
		p.newLine()
	case r == '\r':
		p.moveTo(p.row, 0)
	case r == '\b':
		p.moveTo(p.row, max(p.col-1, 0))
	case r == '\t':
		p.put(blank)
	case unicode.IsControl(r):
	case r < utf8.RuneSelf:
		p.put(string(r))
	default:
		p.putOrJoin(string(r))
	}
}

// putOrJoin adds s to the last character if it belongs to it, as an accent does.
func (p *page) putOrJoin(s string) {
	joined, lastWidth, width := p.last+s, layout.Width(p.last), layout.Width(s)
	switch {
	case width > 0 && layout.Truncate(joined, lastWidth) == p.last && layout.Width(joined) == lastWidth+width:
		p.put(s)
	case p.last != "" && len(joined) <= maxCharacter:
		// It may have grown wide, so it is placed anew.
		p.col -= lastWidth
		set(p.cells[p.row], p.col, blank)
		p.put(joined)
	}
}

func (p *page) put(character string) {
	width := layout.Width(character)
	if width > p.cols {
		character, width = blank, 1
	}
	if p.col+width > p.cols {
		if p.col < p.cols {
			set(p.cells[p.row], p.col, blank)
		}
		p.newLine()
	}
	cells := p.cells[p.row]
	set(cells, p.col, character)
	if width == 2 {
		set(cells, p.col+1, rightHalf)
	}
	p.col += width
	p.last = character
}

// set replaces one cell, and blanks the other half of a wide character there.
func set(cells []string, col int, text string) {
	if cells[col] == rightHalf {
		cells[col-1] = blank
	} else if col+1 < len(cells) && cells[col+1] == rightHalf {
		cells[col+1] = blank
	}
	cells[col] = text
}

func (p *page) newLine() {
	bottom := len(p.cells) - 1
	if p.row < bottom || !p.scrolls {
		p.moveTo((p.row+1)%len(p.cells), 0)
		return
	}
	top := p.cells[0]
	copy(p.cells, p.cells[1:])
	for col := range top {
		top[col] = blank
	}
	p.cells[bottom] = top
	p.moveTo(bottom, 0)
}

// lines returns the rows, with mark, unless it is empty, in the cursor's cell.
func (p *page) lines(mark string) []string {
	lines := make([]string, len(p.cells))
	for row, cells := range p.cells {
		if row == p.row && mark != "" {
			cells = slices.Clone(cells)
			set(cells, p.cursorCol(), mark)
		}
		lines[row] = strings.Join(cells, "")
	}
	return lines
}
