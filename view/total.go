package view

import (
	"image"
	"slices"
	"strings"

	"github.com/vfd/vfd/internal/frame"
	"github.com/vfd/vfd/internal/numerals"
	"github.com/vfd/vfd/internal/text"
	"github.com/vfd/vfd/layout"
)

// leastLabel is the fewest cells to which a word is cut. Less says nothing.
const leastLabel = 3

// Total is a label and an amount. On a graphic module the amount is in bold
// numerals, as large as the room allows, and in the middle if there is no label.
//
// Where both do not fit, the amount goes down by up to a third of its size.
// Then the label loses words. For its first word the amount goes down further,
// and at last the label is dropped. Only an amount that is too wide even as
// plain text is [ErrNoRoom].
func Total(label, amount string) Part {
	t := total{label: phraseOf(label), amount: amountOf(amount)}
	return &part{t, idOf("total", [2]string{t.label.text, t.amount.text})}
}

type total struct {
	half
	label, amount phrase
}

func (t total) need(l *layouter, _ int) need {
	return need{rows: l.textRows(), grows: l.graphic(), total: true}
}

// large is an amount in numerals of one size.
type large struct {
	figures []*frame.Figure
	size    image.Point
}

func (t total) lay(l *layouter, room image.Rectangle) {
	label, start := l.set(t.label), t.label.start()
	labelRow := room
	labelRow.Min.Y = room.Max.Y - l.textRows()

	written := t.amount
	t.amount = l.spellLarge(written)
	sizes := t.sizes(l.Dots(room).Size())
	if len(sizes) == 0 {
		amount := l.spellBeside(written, label, room.Dx())
		rest := l.putAmount(amount, labelRow, start.opposite())
		l.putLabel(label, keepApart(label, amount, rest), start)
		return
	}
	beside := func(a large) image.Rectangle {
		_, rest := start.opposite().split(labelRow, l.cells(a.size.X+l.Cell.X/2)-1)
		return rest
	}
	above := func(a large) image.Rectangle {
		row := labelRow.Sub(image.Pt(0, ceilDiv(a.size.Y, l.Cell.Y)))
		if !row.In(room) {
			return image.Rectangle{}
		}
		return row
	}
	largest := slices.DeleteFunc(slices.Clone(sizes), func(a large) bool { return 3*a.size.Y < 2*sizes[0].size.Y })
	for _, try := range [...]struct {
		cells int
		sizes []large
	}{{label.cells, largest}, {l.firstWord(label).cells, sizes}} {
		for _, a := range try.sizes {
			for _, row := range [...]image.Rectangle{beside(a), above(a)} {
				if row.Dx() >= try.cells {
					l.putLabel(label, row, start)
					t.putLarge(l, a, room)
					return
				}
			}
		}
	}
	l.shortened = true
	t.putLarge(l, sizes[0], room)
}

// sizes returns those that fit, the largest first.
func (t total) sizes(room image.Point) (sizes []large) {
	if t.amount.cells == 0 || t.amount.cells == tooMany {
		return nil
	}
	for _, height := range numerals.Heights {
		if height > room.Y {
			continue
		}
		if figures, width, ok := numerals.Append(nil, t.amount.text, height); ok && width <= room.X {
			sizes = append(sizes, large{figures, image.Pt(width, height)})
		}
	}
	return sizes
}

func (l *layouter) firstWord(label phrase) phrase {
	word, _, _ := strings.Cut(label.text, " ")
	return l.head(label, word)
}

// putLabel shortens a label by whole words, and cuts the first only if it must.
func (l *layouter) putLabel(label phrase, room image.Rectangle, a align) {
	short := l.shorten(label, room.Dx())
	if short.cells < label.cells {
		l.shortened = true
		switch end := strings.LastIndexByte(label.text[:min(len(short.text)+1, len(label.text))], ' '); {
		case end > 0:
			short = l.head(label, text.Shorten(label.text, layout.Width(label.text[:end])))
		case short.cells < leastLabel || label.rightToLeft: // there the start of a word is often another word
			return
		}
	}
	l.put(short, room, a)
}

func (t total) putLarge(l *layouter, a large, room image.Rectangle) {
	r := l.Dots(room)
	spare := r.Size().Sub(a.size)
	at := image.Pt(t.label.start().opposite().offset(spare.X), spare.Y)
	if t.label.cells == 0 {
		at = image.Pt(spare.X/2, min((spare.Y/2+7)&^7, spare.Y))
	}
	at = at.Add(r.Min)
	l.frame.Items = append(l.frame.Items, frame.Item{Kind: frame.Large, Area: image.Rectangle{at, at.Add(a.size)}, Figures: a.figures, Text: t.amount.text, Amount: true})
}
