package view

import (
	"image"
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/vfd/vfd/internal/text"
	"github.com/vfd/vfd/layout"
)

// A page stands for pageTime, and for cellTime with each cell of its room. On a
// screen that would end before the last page, it stands for down to leastPage.
const pageTime, cellTime, leastPage = time.Second, 50 * time.Millisecond, 500 * time.Millisecond

// Wrap is a message in centred rows, broken at words and line ends. It takes the
// spare rows. What is left over comes in further pages, each for the time that it
// takes to read, or less in an overlay that would end too soon. [Show] has only
// the first page.
//
// An amount stays in one row. One that is wider than a row is [ErrNoRoom], and
// so is a text of more than 16 KiB.
func Wrap(s string) Part {
	if len(s) > maxBytes {
		// The cut is at a blank, so within no number.
		head := s[:strings.LastIndexFunc(s[:maxBytes], unicode.IsSpace)+1]
		return newPart(paragraphs{text: strings.Clone(head), isCut: true})
	}
	return newPart(paragraphs{text: s})
}

type paragraphs struct {
	half
	text  string
	isCut bool
}

func (paragraphs) need(l *layouter, _ int) need { return need{rows: l.textRows(), grows: true} }

func (w paragraphs) lay(l *layouter, room image.Rectangle) {
	if w.isCut {
		l.noRoom("a text for Wrap has more than %d bytes; write it shorter", maxBytes)
	}
	lines, height := w.fit(l, room.Dx()), l.textRows()
	perPage := room.Dy() / height
	top := room.Min.Y + max(0, room.Dy()-height*len(lines))/2
	if len(lines) > perPage {
		page := w.page(l, room, ceilDiv(len(lines), perPage))
		lines = lines[page*perPage : min((page+1)*perPage, len(lines))]
	}
	for i, line := range lines {
		l.put(line, rowsOf(room, top+i*height, height), middle)
	}
}

// page returns which of so many pages is due.
func (w paragraphs) page(l *layouter, room image.Rectangle, pages int) int {
	each := l.pace(pageTime+cellTime*time.Duration(room.Dx()*room.Dy()/l.textRows()), leastPage, pages)
	l.reading = max(l.reading, each*time.Duration(pages))
	l.reach = l.reach.Union(room)
	l.overflow(w.text, room)
	if l.isResting() {
		return 0
	}
	page, _ := l.turn("pages "+wording(w.text), w.text, room, slices.Repeat([]time.Duration{each}, pages)...)
	return page
}

// fit returns the text as set lines of at most so many cells.
func (w paragraphs) fit(l *layouter, most int) []phrase {
	// A Font may be wider than the cells by which text is broken.
	for cols := most; cols > 0 && l.steps >= 0; {
		var lines []phrase
		o := l.draftOf(func() { lines = w.lines(l, cols) })
		widest := 0
		for _, line := range lines {
			widest = max(widest, line.cells)
		}
		if widest <= most {
			l.keep(o)
			return lines
		}
		cols = cols * most / widest
	}
	l.noRoom("%d columns are too few for %.40q; give it more room", most, w.text)
	return nil
}

func (w paragraphs) lines(l *layouter, cols int) (lines []phrase) {
	l.steps -= len(w.text) / 8
	for paragraph := range strings.Lines(w.text) {
		spelt, whole := paragraph, true
		if missing := l.lacks(paragraph); len(missing) > 0 {
			spelt, whole = text.Speller{Missing: missing}.Spell(paragraph, tooMany)
		}
		l.unknown += bit(!whole)
		// Each row runs as its paragraph does, whatever its own first word.
		mark := text.DirectionMark(spelt)
		for _, row := range wrapEvenly(tieNumbers(spelt, cols), cols) {
			if row != "" && strings.Trim(row, "#") == "" && !strings.Contains(spelt, row) {
				l.noRoom("an amount in %.40q is wider than its %d cells; write it shorter, or give it more room", paragraph, cols)
			}
			lines = append(lines, l.set(phraseOf(mark+strings.ReplaceAll(row, tie, " "))))
		}
	}
	return lines
}

// wrapEvenly is layout.Wrap that gives a very short second row another word.
func wrapEvenly(paragraph string, cols int) []string {
	rows := layout.Wrap(paragraph, cols)
	if len(rows) != 2 || 4*layout.Width(rows[1]) >= cols {
		return rows
	}
	even := layout.Wrap(paragraph, layout.Width(rows[0])-1)
	if len(even) != 2 || strings.Join(even, " ") != strings.Join(rows, " ") {
		return rows
	}
	return even
}

// tie is a blank at which no row ends.
const tie = "\u2007"

// tieNumbers keeps a number in one row with a currency's sign or code beside it,
// and the groups of a telephone number together as far as they fit.
func tieNumbers(s string, cols int) string {
	const closing = ".,;:!?)\r\n"
	isCurrency := func(word string) bool {
		word = strings.TrimRight(word, closing)
		isCode := len(word) == 3 && strings.TrimFunc(word, unicode.IsUpper) == ""
		return isCode || strings.ContainsFunc(word, text.IsCurrency) && !strings.ContainsFunc(word, text.IsDigit)
	}
	isNumber := func(word string) bool { return strings.ContainsFunc(word, text.IsDigit) }
	isGroup := func(word string) bool { return isNumber(word) && strings.Trim(word, "+()0123456789") == "" }
	words := strings.Split(s, " ")
	tied := 0 // the bytes of the words before the next that are tied together
	for i, next := range words[1:] {
		word := words[i]
		tied += len(word + " ")
		isAmount := isNumber(word) && isCurrency(next) || isCurrency(word) && isNumber(next)
		isCode := isGroup(word) && isGroup(strings.TrimRight(next, closing))
		if isAmount || isCode && tied+len(strings.TrimSpace(next)) <= cols {
			words[i] += tie
		} else {
			words[i] += " "
			tied = 0
		}
	}
	return strings.Join(words, "")
}
