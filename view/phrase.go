package view

import (
	"image"
	"sort"
	"strings"

	"github.com/vfd/vfd/internal/frame"
	"github.com/vfd/vfd/internal/text"
	"github.com/vfd/vfd/layout"
)

const (
	// Longer text is cut, which bounds the work for one step of a scroll.
	maxCells, maxBytes = 1024, 16 << 10

	// scrollGap parts the end of scrolling text from its next start.
	scrollGap = "    "
	// scrollRest is the number of extra steps for which the start stands still.
	scrollRest = 5

	// fontHeight is the least at which an outline font is legible, in dots.
	fontHeight = 16
)

// phrase is one line of text. Once it is set for a display, it may have dots.
type phrase struct {
	text        string
	cells       int
	rightToLeft bool
	dots        *image.Gray // if a Font drew it
}

func phraseOf(s string) phrase {
	if len(s) > maxCells {
		s = strings.Clone(text.Shorten(s[:min(len(s), maxBytes)], maxCells))
	}
	return phrase{text: s, cells: layout.Width(s), rightToLeft: text.StartsRightToLeft(s)}
}

type align int

const (
	left align = iota
	middle
	right
)

// start is the side at which the phrase is begun.
func (p phrase) start() align {
	if p.rightToLeft {
		return right
	}
	return left
}

// start is the side at which a row with the phrase is begun.
func (l *layouter) start(p phrase) align { return max(p.start(), l.lead) }

func (a align) opposite() align { return right - a }

// offset is where something starts that leaves so much to spare.
func (a align) offset(spare int) int { return spare * int(a) / 2 }

// split returns so many columns at one side of a room, and the rest beyond a gap of one.
func (a align) split(room image.Rectangle, cols int) (side, rest image.Rectangle) {
	side, rest = room, room
	if a == right {
		side.Min.X = room.Max.X - cols
		rest.Max.X = max(side.Min.X-min(cols, 1), room.Min.X)
	} else {
		side.Max.X = room.Min.X + cols
		rest.Min.X = min(side.Max.X+min(cols, 1), room.Max.X)
	}
	return side, rest
}

// textRows is the number of rows that a line of text takes.
func (l *layouter) textRows() int {
	if l.font == nil {
		return 1
	}
	return min(ceilDiv(fontHeight, l.Cell.Y), l.Rows)
}

// set chooses between cells and the font.
func (l *layouter) set(p phrase) phrase {
	p = l.spell(p)
	if l.font != nil && p.cells > 0 && (l.textRows() > 1 || len(l.Missing(p.text)) > 0) {
		return l.inFont(p)
	}
	l.texts = append(l.texts, p.text)
	return p
}

func (l *layouter) inFont(p phrase) phrase {
	height := l.textRows() * l.Cell.Y
	dots, whole := l.font.Line(p.text, height)
	if dots == nil || dots.Rect.Dy() != height {
		l.texts = append(l.texts, p.text)
		return phraseOf(p.text)
	}
	l.unknown += bit(!whole)
	p.dots, p.cells = dots, l.cells(dots.Rect.Dx())
	return p
}

// shorten returns as much of the start of a set phrase as fits, cutting no number.
func (l *layouter) shorten(p phrase, cols int) phrase {
	if p.cells <= cols {
		return p
	}
	head := func(cells int) phrase { return l.head(p, text.Shorten(p.text, cells)) }
	if p.dots == nil {
		return head(cols)
	}
	return head(sort.Search(layout.Width(p.text), func(cells int) bool { return head(cells+1).cells > cols }))
}

// wholeWords is shorten for a phrase that is too long, and cuts no word either.
func (l *layouter) wholeWords(p phrase, cols int) phrase {
	cut := len(l.shorten(p, cols).text)
	end := strings.LastIndexByte(p.text[:min(cut+1, len(p.text))], ' ')
	return l.head(p, text.Shorten(p.text, layout.Width(p.text[:max(end, 0)])))
}

// head returns the start of a set phrase, set in the same way.
func (l *layouter) head(p phrase, start string) phrase {
	h := phraseOf(start)
	if p.dots != nil && h.cells > 0 {
		return l.inFont(h)
	}
	return h
}

// put places a set phrase that fits. Text in cells stands in the lowest of its rows.
func (l *layouter) put(p phrase, room image.Rectangle, a align) {
	switch {
	case p.cells == 0:
	case p.dots != nil:
		r := l.Dots(room)
		l.draw(p.dots, r.Min.Add(image.Pt(a.offset(r.Dx()-p.dots.Rect.Dx()), 0)))
	default:
		col := room.Min.X + a.offset(room.Dx()-p.cells)
		l.items = append(l.items, frame.TextAt(col, room.Min.Y+l.textRows()-1, p.cells, p.text))
	}
}

// scroll places a phrase, which goes round and round if it is too long.
func (l *layouter) scroll(p phrase, room image.Rectangle, a align) {
	p = l.set(p)
	if p.cells <= room.Dx() {
		l.put(p, room, a)
		return
	}
	if l.putMoving(p, room) {
		return
	}
	short := l.shorten(p, room.Dx())
	if l.still {
		// The rest will never come by: "5 kg" must not read "5 k", nor a number be missed.
		if words := l.wholeWords(p, room.Dx()); words.cells > 0 {
			short = words
		} else if short.cells == 0 {
			short = phraseOf(strings.Repeat("#", room.Dx()))
		}
	}
	l.put(short, room, l.start(p))
}

// putMoving places a set phrase that is too long. It reports false, and places
// nothing, while that rests at its start.
func (l *layouter) putMoving(p phrase, room image.Rectangle) bool {
	cols := room.Dx()
	l.lacking = max(l.lacking, p.cells-cols)
	l.reach = l.reach.Union(room)
	l.overflow(p.text, room)
	if cols == 0 || l.isResting() {
		return false
	}
	offset := l.scrolled(p, room)
	switch {
	case offset == 0:
		return false
	case p.dots != nil:
		l.scrollDots(p, l.Dots(room), offset*l.Cell.X)
	default:
		l.put(phrase{text: layout.Window(p.text+scrollGap+p.text, offset, cols), cells: cols}, room, left)
	}
	return true
}

func (l *layouter) scrollDots(p phrase, r image.Rectangle, offset int) {
	round := (p.cells + len(scrollGap)) * l.Cell.X
	first := r.Min.X - offset
	if p.rightToLeft {
		first, round = r.Max.X-p.dots.Rect.Dx()+offset, -round
	}
	for _, x := range [...]int{first, first + round} {
		shift := image.Pt(x, r.Min.Y).Sub(p.dots.Rect.Min)
		if seen := p.dots.Rect.Add(shift).Intersect(r); !seen.Empty() {
			l.draw(p.dots.SubImage(seen.Sub(shift)).(*image.Gray), seen.Min)
		}
	}
}
