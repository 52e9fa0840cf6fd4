package deliver

import (
	"image"
	"image/draw"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/vfd/vfd/internal/frame"
	"github.com/vfd/vfd/internal/text"
	"github.com/vfd/vfd/layout"
)

// means is the call that sets a cell.
type means uint8

const (
	printed means = iota // as part of its row
	drawn                // from the dots
	later                // by an item that is replayed
)

// sheet turns a whole frame into calls that set each cell once, as it is to
// stay. A Show followed by the items would blank them first.
type sheet struct {
	frame.Grid
	rows  []string // each fills its row, and is not reordered
	means []means  // row by row
	dots  *image.Gray
	// replay has the items that cannot be part of a row or of the dots.
	replay []frame.Item
}

func newSheet(g frame.Grid, f *frame.Frame) *sheet {
	s := &sheet{
		Grid: g, rows: slices.Repeat([]string{strings.Repeat(" ", g.Cols)}, g.Rows),
		means: make([]means, g.Cols*g.Rows), dots: image.NewGray(g.Bounds()),
	}
	for row, line := range frame.SplitRows(f.Lines, g.Rows) {
		s.addText(frame.TextAt(0, row, g.Cols, strings.TrimSuffix(line, "\r")))
	}
	for it := range f.All() {
		if !g.Shows(it) {
			continue
		}
		if it.Kind == frame.Text {
			s.addText(it)
		} else {
			s.addDots(it.AsDots())
		}
	}
	return s
}

func (s *sheet) addText(it frame.Item) {
	col, row := it.Area.Min.X, it.Area.Min.Y
	_, width := text.Clip(it.Text, s.Cols+1)
	width = min(width, it.Area.Dx(), s.Cols-col)
	cells := s.means[row*s.Cols+col:][:width]
	// Right-to-left text would take its neighbours along when it is turned round.
	if text.DirectionMark(it.Text) != "" || slices.ContainsFunc(cells, func(m means) bool { return m != printed }) ||
		s.underReplayedDots(s.Dots(image.Rect(col, row, col+width, row+1))) {
		for i := range cells {
			cells[i] = later
		}
		s.replay = append(s.replay, it)
		return
	}
	line := s.rows[row]
	s.rows[row] = join(layout.Window(line, 0, col), layout.Window(it.Text, 0, width), layout.Window(line, col+width, s.Cols-col-width))
}

// join keeps neighbours, such as two Hangul jamo, from fusing into one character.
func join(pieces ...string) (line string) {
	for _, p := range pieces {
		if p != "" && p[0] >= utf8.RuneSelf && layout.Width(line+p) != layout.Width(line)+layout.Width(p) {
			line += "\u200B"
		}
		line += p
	}
	return line
}

func (s *sheet) addDots(it frame.Item) {
	draw.Draw(s.dots, it.Area, it.Image, it.From, draw.Src)
	overText := false
	for i, m := range s.means {
		col, row := i%s.Cols, i/s.Cols
		switch box := s.Dots(image.Rect(col, row, col+1, row+1)); {
		case !box.Overlaps(it.Area) || m == drawn:
		case m == printed && isNarrow(s.rows[row], col) && (box.In(it.Area) || layout.Window(s.rows[row], col, 1) == " "):
			s.means[i] = drawn
		default:
			overText = true
		}
	}
	if overText || s.underReplayedDots(it.Area) {
		s.replay = append(s.replay, it)
	}
}

func (s *sheet) underReplayedDots(r image.Rectangle) bool {
	return slices.ContainsFunc(s.replay, func(it frame.Item) bool { return it.Kind == frame.Dots && it.Area.Overlaps(r) })
}

// isNarrow reports whether a cell is no half of a wide character.
func isNarrow(line string, col int) bool {
	_, before := text.Clip(line, col)
	_, with := text.Clip(line, col+1)
	return before == col && with == col+1
}

func (s *sheet) send(d frame.Printer) error {
	hasDots := slices.ContainsFunc(s.dots.Pix, func(level uint8) bool { return level != 0 })
	if !hasDots && len(s.replay) == 0 && !slices.Contains(s.means, drawn) {
		return d.Show(s.rows...)
	}
	var calls frame.Frame
	addDots := func(r image.Rectangle) {
		if !r.Empty() {
			calls.Items = append(calls.Items, frame.Item{Kind: frame.Dots, Area: r, Image: s.dots, From: r.Min})
		}
	}
	for row, line := range s.rows {
		cells := s.means[row*s.Cols:][:s.Cols]
		for start, end := 0, 0; start < s.Cols; start = end {
			for end < s.Cols && cells[end] == cells[start] {
				end++
			}
			switch cells[start] {
			case printed:
				calls.Items = append(calls.Items, frame.TextAt(start, row, end-start, layout.Window(line, start, end-start)))
			case drawn:
				addDots(s.Dots(image.Rect(start, row, end, row+1)))
			}
		}
	}
	grid := s.Dots(s.Cells()).Max
	addDots(image.Rect(grid.X, 0, s.Size.X, grid.Y))
	addDots(image.Rect(0, grid.Y, s.Size.X, s.Size.Y))
	calls.Items = append(calls.Items, s.replay...)
	return calls.Replay(d)
}
