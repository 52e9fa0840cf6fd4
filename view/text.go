package view

import (
	"image"
	"strings"

	"github.com/vfd/vfd/internal/text"
)

// Text is one row of text from the start of the row, which is at the right for
// Arabic and Hebrew. A line break is shown as a space. Text of more than 1,024
// cells is cut.
func Text(s string) Part { return newPart(words{phrase: phraseOf(s)}) }

// Center is [Text] in the middle of its row.
func Center(s string) Part { return newPart(words{phrase: phraseOf(s), centred: true}) }

// oneLine is a part that takes one line of text.
type oneLine struct{ half }

func (oneLine) need(l *layouter, _ int) need { return need{rows: l.textRows()} }

type words struct {
	oneLine
	phrase  phrase
	centred bool
}

func (w words) lay(l *layouter, room image.Rectangle) {
	if w.centred {
		l.scroll(w.phrase, room, middle)
	} else {
		l.scroll(w.phrase, room, l.start(w.phrase))
	}
}

// Line is a name, with an amount that stands still at the end of the row. A
// name in Arabic or Hebrew has the amount at its left.
func Line(name, amount string) Part {
	return newPart(line{name: phraseOf(name), amount: amountOf(amount)})
}

type line struct {
	oneLine
	name, amount phrase
}

func (n line) lay(l *layouter, room image.Rectangle) {
	start := l.start(n.name)
	n.name = l.spell(n.name)
	n.amount = l.spellBeside(n.amount, n.name, room.Dx())
	rest := l.putAmount(n.amount, room, start.opposite())
	l.scroll(n.name, keepApart(n.name, n.amount, rest, start), start)
}

// keepApart takes one more cell from a name's room if a number at its edge would
// read as the start of the amount, as in "Tea 2" and "350".
func keepApart(name, amount phrase, room image.Rectangle, start align) image.Rectangle {
	first, second := name, amount
	if start != name.start() {
		first, second = amount, name
	}
	joins := name.cells == room.Dx() && text.RunTogether(first.text, second.text)
	if name.cells > room.Dx() && strings.ContainsFunc(name.text, text.IsDigit) {
		// Any of its digits may come to stand there.
		joins = start == right || text.RunTogether("1", amount.text)
	}
	if joins && room.Dx() > 0 {
		room, _ = start.split(room, room.Dx()-1)
	}
	return room
}

// amountOf drops the blanks around an amount, and cuts nothing else.
func amountOf(s string) phrase {
	if s = strings.TrimSpace(s); len(s) > maxCells {
		return phrase{text: s[:20] + "…", cells: tooMany}
	}
	return phraseOf(s)
}

// putAmount places a spelt amount at one end of a row, and returns the room that is left.
func (l *layouter) putAmount(amount phrase, room image.Rectangle, end align) image.Rectangle {
	set := amount
	if amount.cells < tooMany {
		if set = l.set(amount); set.cells > room.Dx() && set.dots != nil && l.questionMarks(amount.text) == 0 {
			set = amount
		}
	}
	if set.cells > room.Dx() {
		l.noRoom("the amount %q is wider than its %d cells; write it shorter, or give it more room", amount.text, room.Dx())
		set = phraseOf(strings.Repeat("#", room.Dx()))
	}
	l.put(set, room, end)
	if set.cells > 0 && set.dots == nil {
		l.items[len(l.items)-1].Amount = true
	}
	_, rest := end.split(room, set.cells)
	return rest
}
