package live

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/internal/frame"
	"github.com/vfd/vfd/internal/text"
	"github.com/vfd/vfd/view"
)

// unset is a brightness that nobody has chosen: the module keeps its own.
const unset = -1

// spareEdits is how many edits may gather before they are compacted.
const spareEdits = 32

// layer is a whole screen: the lines of Show, or the parts of Set. It is immutable.
type layer struct {
	lines []string
	parts frame.Source
	span  time.Duration // of a message; 0 for any other
}

func linesLayer(lines []string, g frame.Grid) *layer {
	rows := frame.SplitRows(lines, g.Rows)
	for i, row := range rows {
		rows[i], _ = clip(row, g.Cols)
	}
	return &layer{lines: rows}
}

func partsLayer(rows ...view.Part) *layer { return &layer{parts: view.Rows(rows...).(frame.Source)} }

// clip returns what matters of a line in so many cells, and the cells that it
// covers. It lets go of the caller's string, which may be huge.
func clip(line string, cells int) (string, int) {
	// A wide character that straddles the edge covers its cell with a blank.
	head, width := text.Clip(line, cells+1)
	return strings.Clone(head), min(width, cells)
}

// scene is all that decides what the module shows at a given time.
type scene struct {
	grid frame.Grid

	base      *layer      // nil until the first Show, Clear or Set
	edits     frame.Frame // what PrintAt and Draw have put over it
	compactAt int
	marquees  map[int]*marquee // by row
	// drawn ends the time in which the module's old content stands.
	drawn bool

	message    *layer
	messageEnd time.Time
	idle       *layer

	brightness int
	quietSince time.Time // the last update

	// shown is the layer that the module has, with so many of the edits.
	shown      *layer
	shownEdits int
}

var blank = &layer{}

func (s *scene) resize(g frame.Grid) {
	s.grid = g
	maps.DeleteFunc(s.marquees, func(row int, _ *marquee) bool { return row >= g.Rows })
	// A call of which nothing fits counts as never made.
	s.edits.Items = slices.DeleteFunc(s.edits.Items, func(it frame.Item) bool { return !g.Shows(it) })
	s.drawn = s.base != nil || len(s.edits.Items) > 0
	s.shown = nil
}

// untouched reports whether there is nothing to tell a module.
func (s *scene) untouched() bool { return !s.drawn && s.brightness == unset }

// replace ends every marquee but those on the rows to keep.
func (s *scene) replace(l *layer, keep ...int) {
	s.base = l
	s.edits = frame.Frame{}
	s.compactAt = spareEdits
	s.drawn = true
	maps.DeleteFunc(s.marquees, func(row int, _ *marquee) bool { return !slices.Contains(keep, row) })
}

func (s *scene) show(lines []string) {
	rows := frame.SplitRows(lines, s.grid.Rows)
	var keep []int
	for row, m := range s.marquees {
		if row < len(rows) && (rows[row] == "" || rows[row] == m.text) {
			rows[row] = ""
			keep = append(keep, row)
		}
	}
	s.replace(linesLayer(rows, s.grid), keep...)
}

// take puts a frame on the screen. Its images must be copies.
func (s *scene) take(f *frame.Frame) {
	if f.Whole {
		if f.Anew {
			clear(s.marquees)
		}
		s.show(f.Lines)
	}
	for _, it := range f.Items {
		s.drawn = true
		if !s.grid.Shows(it) {
			continue
		}
		if it.Kind == frame.Text {
			s.endMarquee(it.Area.Min.Y)
		}
		s.edit(it)
	}
}

func (s *scene) edit(it frame.Item) {
	items := s.edits.Items
	last := len(items) - 1
	if it.Kind == frame.Text {
		var cells int
		it.Text, cells = clip(it.Text, min(it.Area.Max.X, s.grid.Cols)-it.Area.Min.X)
		it.Area.Max.X = it.Area.Min.X + cells
	} else if last >= 0 && items[last].Kind != frame.Text && items[last].Area.In(it.Area) {
		// An animation keeps one picture.
		items = items[:last]
		s.shownEdits = min(s.shownEdits, last)
	}
	s.edits.Items = append(items, it)
	if len(items) > s.compactAt+spareEdits {
		s.compact()
		s.shown = nil
	}
}

func (s *scene) compact() {
	s.edits.Compact()
	s.shownEdits = len(s.edits.Items)
	s.compactAt = 2*len(s.edits.Items) + spareEdits
}

func (s *scene) cover(duration time.Duration, l *layer) error {
	if duration < 0 {
		return fmt.Errorf("live: message time %v is %w; give a positive time, or 0 to end a message", duration, vfd.ErrRange)
	}
	l.span = duration
	s.message = l
	s.messageEnd = time.Now().Add(duration)
	return nil
}

// settle ends what depends on time, for a screen that is to stay after Close.
func (s *scene) settle(now time.Time) {
	if now.Before(s.messageEnd) {
		s.messageEnd = now
	}
	for _, m := range s.marquees {
		m.atRest = true
	}
}
