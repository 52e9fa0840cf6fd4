package view

import (
	"cmp"
	"image"
	"strings"
	"unicode"

	"github.com/vfd/vfd/internal/frame"
	"github.com/vfd/vfd/internal/numerals"
	"github.com/vfd/vfd/internal/text"
	"github.com/vfd/vfd/layout"
)

// Large is one line in the middle of its room, as large as that allows, with
// capitals as tall as digits: a queue number, or "CLOSED". It shares the spare
// rows as a [Total] does.
//
// On a character module a number without letters takes two rows, if it fits and
// the module has block characters or glyphs for them. Text that cannot be made
// larger is [Center]. A number that is too wide even so is [ErrNoRoom].
func Large(s string) Part {
	h := headline{phrase: phraseOf(strings.TrimSpace(s))}
	if isNumber(s) {
		h.phrase, h.isNumber = amountOf(s), true
	}
	return &part{shape: h, lastTotal: newPart(h)}
}

// isNumber allows for the letters of a currency code or a unit.
func isNumber(s string) bool {
	const mostLetters = 3
	letters := 0
	for _, r := range s {
		letters += bit(unicode.IsLetter(r))
	}
	return letters <= mostLetters && strings.ContainsFunc(s, text.IsDigit)
}

type headline struct {
	half
	phrase   phrase
	isNumber bool
}

func (headline) need(l *layouter, _ int) need {
	return need{rows: l.textRows(), grows: true, total: true}
}

func (h headline) lay(l *layouter, room image.Rectangle) {
	if h.phrase.cells == 0 || h.layLarge(l, room) {
		return
	}
	room = rowsOf(room, room.Min.Y+(room.Dy()-l.textRows())/2, l.textRows())
	if h.isNumber {
		h.phrase = l.spellAmount(h.phrase, room.Dx())
	}
	fits := h.phrase.cells < tooMany && l.spell(h.phrase).cells <= room.Dx()
	if h.isNumber && !fits {
		l.putAmount(h.phrase, room, left)
		return
	}
	first := len(l.items)
	l.scroll(h.phrase, room, middle)
	if fits && strings.ContainsFunc(h.phrase.text, text.IsDigit) {
		l.markAsAmount(first, h.phrase.text)
	}
}

// markAsAmount has the items from first on sent whole whenever their line changes.
func (l *layouter) markAsAmount(first int, line string) {
	for i := first; i < len(l.items); i++ {
		item := &l.items[i]
		item.Amount = true
		item.PartOf = line
		item.Text = cmp.Or(item.Text, line)
	}
}

// layLarge reports false if the line can be no larger than other text.
func (h headline) layLarge(l *layouter, room image.Rectangle) bool {
	switch {
	case h.phrase.cells == tooMany:
		return false
	case !l.graphic():
		return l.putInTwoRows(h.phrase.text, room)
	case l.font != nil && len(l.Missing(h.phrase.text)) > 0 && l.putInLargeFont(h.phrase.text, l.area(room)):
		return true
	}
	return l.putInLetters(h.phrase.text, l.area(room)) || l.putInLetters(l.spell(h.phrase).text, l.area(room))
}

func (l *layouter) putInTwoRows(number string, room image.Rectangle) bool {
	upper, lower, ok := numerals.TwoRows(number)
	cells := layout.Width(lower)
	if !ok || room.Dy() < 2 || cells > room.Dx() || len(l.Missing(upper+"\n"+lower)) > 0 {
		return false
	}
	at := room.Min.Add(room.Size().Sub(image.Pt(cells, 2)).Div(2))
	l.items = append(l.items, frame.TextAt(at.X, at.Y, cells, upper), frame.TextAt(at.X, at.Y+1, cells, lower))
	l.markAsAmount(len(l.items)-2, number)
	l.texts = append(l.texts, upper, lower)
	return true
}

// putInLargeFont reports false if the font lacks a character, or the line is too wide.
func (l *layouter) putInLargeFont(line string, area image.Rectangle) bool {
	for height := min(area.Dy(), numerals.Heights[0]); height >= fontHeight; height -= 4 {
		dots, whole := l.font.Line(line, height)
		if !whole || dots == nil || dots.Rect.Dy() != height || dots.Rect.Dx() > 8*area.Dx() {
			return false
		}
		if dots.Rect.Dx() <= area.Dx() {
			l.draw(dots, area.Min.Add(area.Size().Sub(dots.Rect.Size()).Div(2)))
			l.markAsAmount(len(l.items)-1, line)
			return true
		}
	}
	return false
}
