package view

import (
	"cmp"
	"fmt"
	"image"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/vfd/vfd/internal/frame"
	"github.com/vfd/vfd/internal/text"
)

// maxSteps bounds the time of a layout. Parts can be shared, so a few calls
// can describe millions of them.
const maxSteps = 100_000

// layouter lays the parts of one screen out.
type layouter struct {
	frame.Target
	motion *frame.Motion // only read until the layout is done
	steps  int           // that are left
	// tallest is the most dots of a total's height; 0 for plain text.
	tallest int
	// labelsAlike says that whole words would not tell the totals apart.
	labelsAlike bool
	panicked    error // in any ClockFunc, shown or not

	style
	// place tells apart the parts that share a row, side by side or in turn.
	place uint64
	// others are the texts that were laid out before the present draft.
	others []string

	// These keep answers, since a part is measured many times.
	missing map[string][]string
	needs   map[question]need

	outcome
}

type question struct {
	part  *part
	rows  int
	style style
}

// outcome is what some parts have come to.
type outcome struct {
	items  []frame.Item
	phases map[uint64]frame.Phase
	// steadyFor is the time until the items change by themselves; 0 for ever.
	steadyFor time.Duration
	// totals counts those that are shown at one time.
	totals int

	traits
}

// traits are of all that parts show, now or in their turn. So a choice that
// rests on them does not change with the time.
type traits struct {
	err error // the first
	// texts are all that is in cells, with what is still to scroll in.
	texts []string
	// unknown counts the lines that lost a word, or in which a Font drew a "?".
	unknown int
	// shortened says that a label is not whole.
	shortened bool
	// cramped says that a part which is not text would be better for more columns.
	cramped bool
	// lacking is the most columns that any scrolling text would need more to stand still.
	lacking int
	// reading is the longest time that any text takes for all its pages.
	reading time.Duration
	// heights are those of the totals, in dots; 0 for plain text.
	heights []int
	labels  []restingLabel
	// reach is the cells in which items may appear, beside those that they are in.
	reach image.Rectangle
}

func (t *traits) add(other traits) {
	t.err = cmp.Or(t.err, other.err)
	t.texts = append(t.texts, other.texts...)
	t.unknown += other.unknown
	t.shortened = t.shortened || other.shortened
	t.cramped = t.cramped || other.cramped
	t.lacking = max(t.lacking, other.lacking)
	t.reading = max(t.reading, other.reading)
	t.heights = append(t.heights, other.heights...)
	t.labels = append(t.labels, other.labels...)
	t.reach = t.reach.Union(other.reach)
}

func (l *layouter) graphic() bool { return l.Size.X > 0 }

func (l *layouter) step() bool {
	l.steps--
	return l.steps >= 0
}

func (l *layouter) need(p *part, rows int) need {
	if !l.step() {
		return need{}
	}
	q := question{p, rows, l.style}
	n, known := l.needs[q]
	if !known {
		n = p.need(l, rows)
	}
	if _, nests := p.shape.(column); nests {
		l.needs[q] = n
	}
	return n
}

func (l *layouter) width(p *part, room image.Point) int {
	if !l.step() {
		return 0
	}
	return p.width(l, room)
}

// lay keeps text out of a room that is too low for a line of it.
func (l *layouter) lay(p *part, room image.Rectangle) {
	switch p.shape.(type) {
	case words, line, clock, total, headline, paragraphs:
		if room.Dy() < l.textRows() {
			l.tooFewRows(room.Dy())
			return
		}
	}
	if l.step() {
		p.shape.lay(l, room)
	}
}

// draft returns how p comes out. It is not on the screen unless it is kept.
func (l *layouter) draft(p *part, room image.Rectangle) outcome {
	return l.draftOf(func() { l.lay(p, room) })
}

func (l *layouter) draftOf(lay func()) outcome {
	before, others := l.outcome, len(l.others)
	l.others = append(l.others, l.texts...)
	l.outcome = outcome{}
	lay()
	result := l.outcome
	l.outcome = before
	l.others = l.others[:others]
	return result
}

func (l *layouter) keep(o outcome) {
	l.items = append(l.items, o.items...)
	for key, phase := range o.phases {
		l.remember(key, phase)
	}
	l.changeIn(o.steadyFor)
	l.totals += o.totals
	l.add(o.traits)
}

// extent returns the cells that a draft ever takes.
func (l *layouter) extent(o outcome) image.Rectangle {
	for _, it := range o.items {
		r := it.Area
		if it.Kind != frame.Text {
			r = image.Rect(r.Min.X/l.Cell.X, r.Min.Y/l.Cell.Y, l.cells(r.Max.X), ceilDiv(r.Max.Y, l.Cell.Y))
		}
		o.reach = o.reach.Union(r)
	}
	return o.reach
}

func (l *layouter) fail(err error) { l.err = cmp.Or(l.err, err) }

func (l *layouter) noRoom(format string, args ...any) {
	if l.err == nil {
		l.err = fmt.Errorf("view: %w: %s", ErrNoRoom, fmt.Sprintf(format, args...))
	}
}

// questionMarks counts the characters of texts that would be shown as "?".
func (l *layouter) questionMarks(texts ...string) (count int) {
	// Below the screen they all count, as one long row.
	all := strings.Repeat("\n", l.Rows) + strings.Join(texts, " ")
	l.steps -= len(all) / 16
	for _, missing := range l.Missing(all) {
		// If it only lost its glyph to the others, so would a stand-in that needs one.
		isCrowded := len(l.Missing(missing)) == 0
		for _, cell := range text.Sources(missing) {
			count += bit(!l.hasStandIn(cell, isCrowded))
		}
	}
	return count
}

func (l *layouter) hasStandIn(c text.Cell, inASCII bool) bool {
	isShown := func(s string) bool { return s[0] < utf8.RuneSelf || !inASCII && len(l.Missing(s)) == 0 }
	return text.IsMoney(c.Rune) || slices.ContainsFunc(text.StandIns(c), isShown)
}

// area returns the dots of a room, with those beyond the grid where it reaches the edge.
func (l *layouter) area(room image.Rectangle) image.Rectangle {
	r := l.Dots(room)
	if room.Max.X == l.Cols {
		r.Max.X = l.Size.X
	}
	if room.Max.Y == l.Rows {
		r.Max.Y = l.Size.Y
	}
	return r
}

// areaOf is the size of that area, for a room at the left that is not placed yet.
func (l *layouter) areaOf(room image.Point) image.Point {
	return l.area(image.Rectangle{Max: room}).Size()
}

// cells is the number of columns that so many dots touch.
func (l *layouter) cells(dots int) int { return ceilDiv(dots, l.Cell.X) }

func (l *layouter) draw(img *image.Gray, at image.Point) {
	l.items = append(l.items, frame.Item{Kind: frame.Dots, Area: img.Rect.Sub(img.Rect.Min).Add(at), Image: img, From: img.Rect.Min})
}

func ceilDiv(a, b int) int { return (a + b - 1) / b }
