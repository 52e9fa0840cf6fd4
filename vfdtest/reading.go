package vfdtest

import (
	"cmp"
	"image"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rivo/uniseg"
	"golang.org/x/text/unicode/norm"

	"github.com/vfd/vfd/vfdtest/internal/glass"
)

// reading is a view taken as rows of text cells.
type reading struct {
	// view's Dots have the ROM characters and the amounts erased.
	view    glass.View
	face    *shapes
	rows    [][]romCell
	amounts []amount
}

// romCell is the ROM character that starts in a cell. It is zero where there
// are only dots.
type romCell struct {
	char rune
	span int
}

func newReading(v glass.View) reading {
	lost := takeLostGlyphs(&v)
	r := reading{view: v, face: shapesFor(v)}
	size := v.Dots.Rect.Size()
	r.rows = make([][]romCell, size.Y/v.Cell.Y)
	for i := range r.rows {
		r.rows[i] = make([]romCell, size.X/v.Cell.X)
	}
	slices.SortStableFunc(v.Chars, func(a, b glass.Char) int { return cmp.Compare(a.Box.Min.X, b.Box.Min.X) })
	free := make([]int, len(r.rows)) // the first column of each row that is not taken
	for _, c := range v.Chars {
		erase(v.Dots, c.Box)
		row := min(max(nearest(c.Box.Min.Y, v.Cell.Y), 0), len(r.rows)-1)
		cells := r.rows[row]
		col := max(min(nearest(c.Box.Min.X, v.Cell.X), len(cells)-1), free[row])
		if col < len(cells) {
			cells[col] = romCell{composed(c.Rune), max(1, nearest(c.Box.Dx(), v.Cell.X))}
			free[row] = col + cells[col].span
		}
	}
	for _, cells := range r.rows {
		widen(cells)
	}
	if v.Spaced {
		r.takeBlockNumbers()
	} else {
		r.takeAmounts(0x0F, lost)
		r.turnInverted()
	}
	return r
}

func nearest(dots, cell int) int { return (dots + (cell-1)/2) / cell }

func erase(dots *image.Gray, box image.Rectangle) {
	box = box.Intersect(dots.Rect)
	for y := box.Min.Y; y < box.Max.Y; y++ {
		clear(dots.Pix[dots.PixOffset(box.Min.X, y):][:box.Dx()])
	}
}

// composed maps such as the ohm sign to the character that NFC makes of it.
func composed(r rune) rune {
	if r < utf8.RuneSelf {
		return r
	}
	if nfc := []rune(norm.NFC.String(string(r))); len(nfc) == 1 {
		return nfc[0]
	}
	return r
}

// widen gives the blank after it to a wide character that a ROM holds in one
// cell, such as the 16T202DA1J's 円, so that the row keeps its width.
func widen(cells []romCell) {
	for i := range len(cells) - 1 {
		if c := &cells[i]; c.span == 1 && cells[i+1].char == ' ' && c.char >= utf8.RuneSelf && uniseg.StringWidth(string(c.char)) == 2 {
			c.span = 2
		}
	}
}

// dots returns span cells that hold no ROM character, if there are such. On a
// character module a wide sign is one user glyph, and the ROM's space after it.
func (r reading) dots(col, row, span int) (*image.Gray, bool) {
	if col+span > len(r.rows[row]) {
		return nil, false
	}
	if last := r.rows[row][col+span-1]; last.span != 0 && !(span == 2 && r.view.Spaced && last.char == ' ') {
		return nil, false
	}
	corner := r.view.Box(col, row).Min
	size := image.Pt(r.view.Cell.X*span, min(r.view.Cell.Y, r.face.height))
	return r.view.Dots.SubImage(image.Rectangle{corner, corner.Add(size)}).(*image.Gray), true
}

func (r reading) recognise(col, row, span int) (rune, bool) {
	dots, ok := r.dots(col, row, span)
	if !ok {
		return 0, false
	}
	return r.face.recognise(dots)
}

// at reads the character that starts in a cell, and how many cells it takes.
func (r reading) at(col, row int) (rune, int) {
	if c := r.rows[row][col]; c.span > 0 {
		return c.char, c.span
	}
	narrow, isNarrow := r.recognise(col, row, 1)
	if isNarrow {
		if _, nextToo := r.recognise(col+1, row, 1); nextToo {
			return narrow, 1
		}
	}
	if wide, ok := r.recognise(col, row, 2); ok && wide != ' ' {
		return wide, 2
	}
	if isNarrow {
		return narrow, 1
	}
	return utf8.RuneError, 1
}

// stackAt reads a letter with marks on it.
func (r reading) stackAt(col, row int) (char rune, marks []rune) {
	if dots, ok := r.dots(col, row, 1); ok {
		if char, marks, ok := r.face.recogniseStack(dots); ok {
			return char, marks
		}
	}
	return utf8.RuneError, nil
}

// cells reads a row apart from its large amounts.
func (r reading) cells(row int) []letter {
	letters := make([]letter, 0, len(r.rows[row]))
	for col := 0; col < len(r.rows[row]); {
		char, span := r.at(col, row)
		l := letter{char: char, col: col, cell: col, span: span, inROM: r.rows[row][col].span > 0}
		if char == utf8.RuneError {
			l.char, l.marks = r.stackAt(col, row)
		}
		letters = append(letters, l)
		col += span
	}
	return letters
}

func (r reading) lines() []string {
	lines := make([]string, len(r.rows))
	for row := range r.rows {
		letters := r.letters(row)
		line, drawn := make([]rune, len(letters)), make([]bool, len(letters))
		for i, l := range letters {
			line[i], drawn[i] = l.char, !l.inROM
		}
		for start, end := 0, 0; start < len(line); start = end + 1 {
			for end = start; end < len(line) && unicode.IsLetter(line[end]); end++ {
			}
			face := r.face
			if letters[start].figure != nil {
				face = shapes8x16 // from which large letters are traced
			}
			face.respell(line[start:end], drawn[start:end])
		}
		r.face.respellDigits(line, drawn)
		var text strings.Builder
		for i, char := range line {
			text.WriteString(string(char) + string(letters[i].marks))
		}
		lines[row] = text.String()
		if slices.Contains(line, '●') { // in a PIN's dots, the ring is not the digit of that shape
			lines[row] = strings.ReplaceAll(lines[row], "٥", "○")
		}
	}
	return lines
}

func (r reading) shows(lines []string) bool {
	want := splitRows(lines)
	for i, text := range want {
		want[i] = strings.TrimRightFunc(norm.NFC.String(text), isBlank)
	}
	for row := range r.rows {
		var text string
		if len(want) > 0 {
			text = want[0]
		}
		if text != "" && r.isMargin(row) {
			continue
		}
		if !r.rowShows(row, text) {
			return false
		}
		want = want[min(1, len(want)):]
	}
	return strings.Join(want, "") == ""
}

func isBlank(r rune) bool { return r == '\t' || unicode.Is(unicode.Zs, r) }

func (r reading) rowShows(row int, text string) bool {
	if r.hasAmount(row) {
		text = "\t" + strings.Join(strings.FieldsFunc(text, isBlank), "\t")
	}
	letters := r.letters(row)
	for atStart := true; text != ""; atStart = false {
		if len(letters) == 0 {
			return false
		}
		var matched int
		if rest, isTab := cutTab(text); isTab {
			text, matched = rest, leadingBlanks(letters)
			if matched == 0 && atStart {
				continue
			}
		} else {
			want, marks, rest := cutLetter(text)
			text, matched = rest, r.match(letters, row, want, marks)
		}
		if matched == 0 {
			return false
		}
		letters = letters[matched:]
	}
	return leadingBlanks(letters) == len(letters)
}

// cutTab removes the blanks at the start of text, if a tab is among them.
func cutTab(text string) (rest string, found bool) {
	rest = strings.TrimLeftFunc(text, isBlank)
	return rest, strings.Contains(text[:len(text)-len(rest)], "\t")
}

func leadingBlanks(letters []letter) (n int) {
	for n < len(letters) && isBlank(letters[n].char) {
		n++
	}
	return n
}

// match returns how many letters at the start stand for want: none, one, or the
// two as which a wide character may have been read.
func (r reading) match(letters []letter, row int, want rune, marks []rune) int {
	l := letters[0]
	glyph, hasGlyph := r.face.lookUp(want, marks...)
	if hasGlyph && l.figure == nil && !l.inROM && l.span > 0 {
		span := glyph.Bounds().Dx() / r.view.Cell.X
		if dots, ok := r.dots(l.cell, row, span); ok && sameDots(dots, glyph) {
			return min(span-l.span+1, len(letters))
		}
	}
	twin, hasTwin := r.view.Twins[l.char]
	isSame := l.char == want || l.inROM && hasTwin && twin == want || l.figure != nil && isFigureOf(want, l.figure)
	if isSame && marks == nil && l.marks == nil {
		return 1
	}
	return 0
}
