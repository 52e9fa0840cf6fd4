package view

import (
	"fmt"
	"image"

	"github.com/vfd/vfd"
)

// List is a menu or a running receipt. It takes the spare rows, and shows as many
// of rows as fit.
//
// The selected row, counted from 0, is always among them, behind a marker that
// stands still. Only that row scrolls. With a negative selected there is no
// marker, and the last rows show. They also do if selected is past the end or
// a nil row, which is [vfd.ErrRange] unless the list is empty.
func List(selected int, rows ...Part) Part {
	s := list{rows: choicesOf(rows), selected: -1}
	switch {
	case selected < 0 || len(s.rows) == 0:
	case selected < len(rows) && rows[selected] != nil:
		s.selected = len(present(rows[:selected]))
	default:
		s.err = fmt.Errorf("view: a List of %d has no row %d to select, which is %w; count from 0, or give -1 for none", len(rows), selected, vfd.ErrRange)
	}
	return restyled(Rows(newPart(s)), func(l *layouter) { l.stacked = false })
}

type list struct {
	half
	rows     []*part
	selected int // or -1
	err      error
}

// markers are by the side that they stand at. Every module has them.
var markers = map[align]string{left: ">", right: "<"}

// roomyList is the fewest columns in which a blank follows the marker.
const roomyList = 21

// anchor is the row that is in view whatever the room.
func (s list) anchor() int {
	if s.selected < 0 {
		return len(s.rows) - 1
	}
	return s.selected
}

// height is the rows of the screen that one of the list's takes.
func (s list) height(l *layouter, i int) int {
	return min(l.needAmong(s.rows[i], l.textRows()).rows, l.Rows)
}

func (s list) need(l *layouter, _ int) need {
	n := need{rows: l.textRows(), grows: true}
	if len(s.rows) > 0 {
		n.rows = max(n.rows, s.height(l, s.anchor()))
	}
	return n
}

// window returns the rows that are in view, from first up to end. It grows
// around the anchor, upwards and downwards in turn.
func (s list) window(l *layouter, free int) (first, end int) {
	first, end = s.anchor(), s.anchor()+1
	free -= s.height(l, first)
	for grew := true; grew && free > 0; {
		grew = false
		if first > 0 && s.height(l, first-1) <= free {
			first--
			free -= s.height(l, first)
			grew = true
		}
		if end < len(s.rows) && s.height(l, end) <= free {
			free -= s.height(l, end)
			end++
			grew = true
		}
	}
	return first, end
}

func (s list) lay(l *layouter, room image.Rectangle) {
	l.fail(s.err)
	if len(s.rows) == 0 {
		return
	}
	body := room
	if s.selected >= 0 {
		indent := 1 + bit(room.Dx() >= roomyList)
		body, _ = l.lead.opposite().split(room, max(0, room.Dx()-indent))
	}
	first, end := s.window(l, room.Dy())
	for i, top := first, room.Min.Y; i < end; i++ {
		rows := min(s.height(l, i), room.Max.Y-top)
		if i == s.selected && rows >= l.textRows() && !room.Empty() {
			l.put(phraseOf(markers[l.lead]), rowsOf(room, top, rows), l.lead)
		}
		restore := l.restyle(func(l *layouter) { l.resting = l.resting || i != s.selected })
		l.keep(l.draftAt(i, func() { l.lay(s.rows[i], rowsOf(body, top, rows)) }))
		restore()
		top += rows
	}
}
