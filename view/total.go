package view

import (
	"image"
	"slices"
	"strings"

	"github.com/vfd/vfd/internal/frame"
	"github.com/vfd/vfd/internal/numerals"
)

// leastLabel is the fewest cells to which a word is cut. Less says nothing.
const leastLabel = 3

// Total is a label and an amount. On a graphic module the amount is in bold
// numerals, as large as the room allows, and in the middle if there is no label.
// All totals on a screen have one size.
//
// The amount is always whole. When room is short:
//
//  1. The numerals shrink, down to plain text, to keep the label whole.
//  2. If that is not enough, a label of several words scrolls, and rests on the
//     words that fit. A single word is cut or left out. Labels that would then
//     read alike keep what fits of their next word.
//  3. An amount that is too wide even as plain text is [ErrNoRoom].
func Total(label, amount string) Part {
	t := total{label: phraseOf(label), amount: amountOf(amount)}
	return &part{shape: t, lastTotal: newPart(t)}
}

type total struct {
	half
	label, amount phrase
}

func (t total) need(l *layouter, _ int) need {
	lines := 1 + bit(l.stacked && t.label.cells > 0)
	return need{rows: min(lines*l.textRows(), l.Rows), grows: l.graphic(), total: true}
}

// large is an amount in numerals of one size.
type large struct {
	text    string
	figures []*frame.Figure
	size    image.Point
}

func (t total) lay(l *layouter, room image.Rectangle) {
	var height int
	if l.stacked && room.Dy() >= 2*l.textRows() {
		height = t.layStacked(l, room)
	} else {
		height = t.layInRow(l, room)
	}
	if t.amount.cells > 0 {
		l.totals++
		l.heights = append(l.heights, height)
	}
}

// layStacked centres the label above the amount. It returns the height of the
// numerals, or 0 for plain text.
func (t total) layStacked(l *layouter, room image.Rectangle) int {
	line := l.textRows()
	below := room
	below.Min.Y += line
	sizes := slices.DeleteFunc(t.sizes(l, below), func(a large) bool {
		// With the gap between columns, more than two spaces part two numbers.
		space := len(numerals.Lookup(' ', a.size.Y).Columns)
		return a.size.X+2*space >= (room.Dx()+1)*l.Cell.X
	})
	rows := line
	if len(sizes) > 0 {
		rows = ceilDiv(sizes[0].size.Y, l.Cell.Y)
	}
	top := below.Min.Y + (below.Dy()-rows)/2
	l.putLabel(l.set(t.label), rowsOf(room, top-line, line), middle)
	if len(sizes) == 0 {
		l.putAmount(l.spellAmount(t.amount, room.Dx()), rowsOf(room, top, rows), middle)
		return 0
	}
	r := l.Dots(rowsOf(room, top, rows))
	return l.putLarge(sizes[0], r.Min.Add(image.Pt(middle.offset(r.Dx()-sizes[0].size.X), 0)))
}

// layInRow puts the amount at the end of the last row, and the label beside it or
// else above. It returns what layStacked does.
func (t total) layInRow(l *layouter, room image.Rectangle) int {
	label, start, line := l.set(t.label), l.start(t.label), l.textRows()
	lastRow := rowsOf(room, room.Max.Y-line, line)
	above := func(rows int) image.Rectangle {
		if rows+line > room.Dy() {
			return image.Rectangle{}
		}
		return lastRow.Sub(image.Pt(0, rows))
	}
	sizes := t.sizes(l, room)
	// inNumerals takes the largest that leave so many cells for the label.
	inNumerals := func(cells int) (height int) {
		for _, a := range sizes {
			_, beside := start.opposite().split(lastRow, l.cells(a.size.X+l.Cell.X/2)-1)
			for _, row := range [...]image.Rectangle{beside, above(ceilDiv(a.size.Y, l.Cell.Y))} {
				if row.Dx() >= cells {
					l.putLabel(label, row, start)
					return l.putLarge(a, t.corner(l, a, room))
				}
			}
		}
		return 0
	}
	if height := inNumerals(label.cells); height > 0 {
		return height
	}

	plain := l.draftOf(func() {
		amount := l.spellBeside(t.amount, label, room.Dx())
		row := keepApart(label, amount, l.putAmount(amount, lastRow, start.opposite()), start)
		if l.graphic() && l.err == nil && label.cells > row.Dx() && label.cells <= above(line).Dx() {
			row = above(line)
		}
		l.putLabel(label, row, start)
	})
	if len(sizes) > 0 && (plain.shortened || plain.err != nil) {
		// Small type would not save the label.
		word := l.firstWord(label)
		if height := inNumerals(word.cells); height > 0 {
			return height
		}
		if word.text == label.text || plain.err != nil {
			l.putLabel(label, image.Rectangle{}, start)
			return l.putLarge(sizes[0], t.corner(l, sizes[0], room))
		}
	}
	l.keep(plain)
	return 0
}

// sizes returns those that fit, the largest first.
func (t total) sizes(l *layouter, room image.Rectangle) (sizes []large) {
	if t.amount.cells == 0 || t.amount.cells == tooMany {
		return nil
	}
	amount, most := l.spellLarge(t.amount).text, l.Dots(room).Size()
	for _, height := range numerals.Heights {
		if height > min(most.Y, l.tallest) {
			continue
		}
		if figures, width, ok := numerals.Append(nil, amount, height); ok && width <= most.X {
			sizes = append(sizes, large{amount, figures, image.Pt(width, height)})
		}
	}
	return sizes
}

func (l *layouter) firstWord(label phrase) phrase {
	word, _, _ := strings.Cut(label.text, " ")
	return l.head(label, word)
}

// putLabel places a set label. If that is too long and has several words, it scrolls.
func (l *layouter) putLabel(label phrase, room image.Rectangle, a align) {
	if label.cells <= room.Dx() {
		l.labels = append(l.labels, restingLabel{label.text, label.text})
		l.put(label, room, a)
		return
	}
	short := l.shortLabel(label, room.Dx())
	l.labels = append(l.labels, restingLabel{label.text, short.text})
	l.shortened = true
	l.overflow(label.text, room)
	if room.Dx() >= leastLabel && strings.Contains(strings.TrimSpace(label.text), " ") && l.putMoving(label, room) {
		return
	}
	l.put(short, room, a)
}

// shortLabel drops whole words, and cuts one only if it must.
func (l *layouter) shortLabel(label phrase, cols int) phrase {
	words, cut := l.wholeWords(label, cols), l.shorten(label, cols)
	mustCut := words.cells == 0 || l.labelsAlike
	// In Arabic and Hebrew the start of a word is often another word.
	if mustCut && cut.cells >= leastLabel && !label.rightToLeft {
		return cut
	}
	return words
}

// restingLabel is a total's label, and what shows of it while it stands still.
type restingLabel struct{ whole, shown string }

// readAlike reports whether two labels differ only in what is not shown.
func readAlike(labels []restingLabel) bool {
	wholeOf := map[string]string{}
	for _, label := range labels {
		if other, seen := wholeOf[label.shown]; seen && other != label.whole {
			return true
		}
		wholeOf[label.shown] = label.whole
	}
	return false
}

// corner returns where numerals start that are at the end of the last row, or
// without a label in the middle.
func (t total) corner(l *layouter, a large, room image.Rectangle) image.Point {
	r := l.Dots(room)
	spare := r.Size().Sub(a.size)
	if t.label.cells == 0 {
		return r.Min.Add(image.Pt(spare.X/2, min((spare.Y/2+7)&^7, spare.Y)))
	}
	return r.Min.Add(image.Pt(l.start(t.label).opposite().offset(spare.X), spare.Y))
}

// putLarge places numerals, and returns their height.
func (l *layouter) putLarge(a large, at image.Point) int {
	area := image.Rectangle{at, at.Add(a.size)}
	l.items = append(l.items, frame.Item{Kind: frame.Large, Area: area, Figures: a.figures, Text: a.text, Amount: true})
	return a.size.Y
}
