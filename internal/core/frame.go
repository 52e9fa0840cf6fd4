package core

import (
	"image"
	"strings"

	"github.com/vfd/vfd/internal/frame"
	"github.com/vfd/vfd/internal/text"
)

// Take sends a frame as one update.
func (s *Session) Take(f *frame.Frame) error {
	return s.Do(func() error {
		s.want(f)
		s.deliver()
		return nil
	})
}

// Renew sends one slice of a refresh.
func (s *Session) Renew(r frame.Renewal) (last bool, err error) {
	err = s.Do(func() error {
		// A module that is about to be set up afresh gets all of it.
		last = true
		if m, ok := s.module.(Renewer); ok && s.restart == Healthy {
			last = m.Renew(r)
		} else {
			s.Invalidate(Refreshed)
		}
		s.deliver()
		return nil
	})
	return last, err
}

// deliver is Sync, and waits until that has left the wire. So nothing queues
// behind a caller that sends one update after another.
func (s *Session) deliver() {
	s.Sync()
	s.wire.Deliver()
}

// want puts a frame on the wanted screen.
func (s *Session) want(f *frame.Frame) {
	if f.Whole {
		s.wantLines(f.Lines)
	}
	for it := range f.All() {
		s.wantItem(it)
	}
	s.compare(f)
}

func (s *Session) grid() frame.Grid {
	i := s.info.Load()
	return frame.Grid{Cols: i.Cols, Rows: i.Rows, Size: image.Pt(i.Width, i.Height), Cell: image.Pt(i.CellWidth, i.CellHeight)}
}

func (s *Session) wantLines(lines []string) {
	info := s.info.Load()
	cells, size := s.cells[:0], info.Cols*info.Rows
	for _, rest := range lines {
		for more := true; more && len(cells) < size; {
			var line string
			line, rest, more = strings.Cut(rest, "\n")
			end := len(cells) + info.Cols
			cells = padded(text.AppendCells(cells, strings.TrimSuffix(line, "\r"), info.Cols), end)
		}
	}
	s.cells = padded(cells, size)
	s.screen.Replace(s.cells)
}

func padded(cells []text.Cell, length int) []text.Cell {
	for len(cells) < length {
		cells = append(cells, text.Cell{Rune: ' '})
	}
	return cells
}

func (s *Session) wantItem(it frame.Item) {
	grid := s.grid()
	canvas, isGraphic := s.screen.(Canvas)
	switch at := it.Area.Min; {
	case it.Kind == frame.Text && grid.Shows(it):
		s.cells = text.AppendCells(s.cells[:0], it.Text, min(it.Area.Max.X, grid.Cols)-at.X)
		s.screen.Put(at.X, at.Y, s.cells)
	case it.Kind == frame.Dots && isGraphic:
		canvas.Draw(it.Area, it.Image, it.From)
		if it.Decoration {
			canvas.MarkDecoration(it.Area)
		}
	case it.Kind == frame.Large && isGraphic && grid.Shows(it):
		canvas.PutLarge(at, it.Figures)
	}
}
