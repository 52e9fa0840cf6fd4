package live

import (
	"cmp"
	"slices"
	"time"

	"github.com/vfd/vfd/internal/frame"
)

// moment is what a module lacks of the scene at one time.
type moment struct {
	now  time.Time
	grid frame.Grid
	// layer is to replace the screen. If it is nil, items go over what is there.
	layer      *layer
	depth      depth
	items      []frame.Item
	brightness int
	until      time.Time // when the scene changes by itself; zero for never
}

// depth says which of the scene's layers is in front.
type depth int

const (
	baseInFront depth = iota
	idleInFront
	messageInFront
)

// at returns the moment, and takes it as sent. moved says that the parts on the
// screen have to be laid out again.
func (s *scene) at(now time.Time, o *Options, moved bool) moment {
	m := moment{now: now, grid: s.grid}
	quietFor := func(limit time.Duration) bool {
		return limit != 0 && m.isPast(s.quietSince.Add(limit)) && m.isPast(s.messageEnd.Add(limit))
	}
	dim, idle, dark := quietFor(o.DimAfter), quietFor(o.IdleAfter), quietFor(o.DarkAfter)

	if (dim || dark) && s.brightness == unset {
		s.brightness = 100 // the level to wake to
	}
	m.brightness = s.brightness
	if dark {
		m.brightness = 0
	} else if dim {
		m.brightness = min(s.brightness, o.DimPercent)
	}

	base := cmp.Or(s.base, blank)
	top := base
	switch {
	case !m.isPast(s.messageEnd):
		top, m.depth = s.message, messageInFront
	case idle:
		top, m.depth = s.idle, idleInFront
	case !s.drawn:
		return m
	}
	if top != s.shown || moved {
		m.layer = top
		s.shown = top
		s.shownEdits = 0
	}
	if top == base {
		s.addEdits(&m, o.MarqueeStep)
	} else {
		// What comes back afterwards is the screen, even if that is blank.
		s.base = base
		s.drawn = true
	}
	return m
}

// addEdits gives m what lies over the screen: PrintAt, Draw and the marquees.
func (s *scene) addEdits(m *moment, step time.Duration) {
	m.items = slices.Clone(s.edits.Items[s.shownEdits:])
	s.shownEdits = len(s.edits.Items)
	if s.shownEdits > s.compactAt {
		s.compact()
	}
	covered := m.layer != nil || len(m.items) > 0
	for row, q := range s.marquees {
		text, until := q.at(m.now, s.grid.Cols, step)
		if covered || text != q.shown {
			m.items = append(m.items, frame.TextAt(0, row, s.grid.Cols, text))
			q.shown = text
		}
		if m.brightness != 0 { // steps in the dark are traffic for nothing
			m.until = earlier(m.until, until)
		}
	}
}

// isPast reports whether t has come. If not, the moment lasts no longer than that.
func (m *moment) isPast(t time.Time) bool {
	if m.now.Before(t) {
		m.until = earlier(m.until, t)
		return false
	}
	return true
}

// earlier returns the earlier of two times, of which zero means never.
func earlier(a, b time.Time) time.Time {
	if a.IsZero() || !b.IsZero() && b.Before(a) {
		return b
	}
	return a
}

// isDue reports whether a time, of which zero means never, has come.
func isDue(t, now time.Time) bool { return !t.IsZero() && !now.Before(t) }
