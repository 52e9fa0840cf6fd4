package live

import (
	"fmt"
	"strings"
	"time"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/internal/frame"
	"github.com/vfd/vfd/layout"
)

const (
	// marqueeGap parts the end of the text from its next start.
	marqueeGap = "    "
	// marqueeRest is the number of extra steps for which the start stands still.
	marqueeRest = 3
	// maxMarquee, in bytes, bounds the work for one step.
	maxMarquee = 16 << 10
)

// Marquee gives a whole row to text. Text that is too long for it scrolls round
// and round, resting briefly at its start; text that fits stands still. Setting
// the same text again does not restart it. A row off the screen, or text of
// more than 16 KiB, is [vfd.ErrRange].
//
// A marquee goes on while PrintAt changes other rows, and stays in front of
// what Draw puts in its row. To keep it through a Show, give the empty string
// for its row:
//
//	d.Marquee(0, name)
//	d.Show("", total)
//
// Any other Show ends it, as do Set, Clear, a PrintAt on its row, and Marquee with
// no text, which leaves the row blank.
func (d *Display) Marquee(row int, text string) error {
	return d.update(func(s *scene) error {
		if err := checkCell(s.grid, 0, row); err != nil {
			return err
		}
		if len(text) > maxMarquee {
			return fmt.Errorf("live: a marquee of %d bytes is %w; give at most %d", len(text), vfd.ErrRange, maxMarquee)
		}
		if old := s.marquees[row]; old != nil && old.text == text {
			return nil
		}
		s.take(&frame.Frame{Items: []frame.Item{frame.TextAt(0, row, s.grid.Cols, strings.Repeat(" ", s.grid.Cols))}})
		if text != "" {
			s.marquees[row] = &marquee{text: strings.Clone(text), width: layout.Width(text), start: time.Now()}
			s.shown = nil // the whole screen goes, so that the blanks beneath never show
		}
		return nil
	})
}

// endMarquee uncovers a row.
func (s *scene) endMarquee(row int) {
	if s.marquees[row] != nil {
		delete(s.marquees, row)
		s.shown = nil
	}
}

type marquee struct {
	text   string
	width  int
	start  time.Time
	atRest bool // for good
	shown  string
}

// at returns what a row of cols cells shows now, and until when; zero is for
// good. The position follows from the time, so a slow link skips steps and does
// not fall behind.
func (m *marquee) at(now time.Time, cols int, step time.Duration) (text string, until time.Time) {
	if m.width <= cols || m.atRest {
		return layout.Pad(m.text, cols), time.Time{}
	}
	steps := now.Sub(m.start) / step
	round := time.Duration(marqueeRest + m.width + len(marqueeGap))
	offset := max(0, int(steps%round)-marqueeRest)
	return layout.Window(m.text+marqueeGap+m.text, offset, cols), m.start.Add((steps + 1) * step)
}
