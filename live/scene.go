package live

import (
	"maps"
	"time"
)

// unset is a brightness that nobody has chosen: the module keeps its own.
const unset = -1

// scene is all that decides what the module shows at a given time.
type scene struct {
	screen     screen
	marquees   map[int]*marquee // by row
	message    []string
	messageEnd time.Time
	brightness int
	quietSince time.Time // the last update
	covered    bool      // a message or the idle screen has replaced the module's old content
}

// view is the scene at one moment.
type view struct {
	frame      *frame // nil while the module's old content is to stand
	brightness int
	until      time.Time // when it changes by itself; zero for never
}

func (s *scene) resize(g grid) {
	s.screen.resize(g)
	maps.DeleteFunc(s.marquees, func(row int, _ *marquee) bool { return row >= g.rows })
}

// untouched reports whether there is nothing to tell a module.
func (s *scene) untouched() bool {
	return !s.screen.drawn() && !s.covered && s.brightness == unset
}

func (s *scene) show(lines []string) {
	rows := splitRows(lines, s.screen.rows)
	for row, m := range s.marquees {
		if row < len(rows) && (rows[row] == "" || rows[row] == m.text) {
			rows[row] = ""
		} else {
			delete(s.marquees, row)
		}
	}
	s.screen.show(rows)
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

func (s *scene) view(now time.Time, o *Options) view {
	var v view
	quietSince := s.quietSince
	if s.messageEnd.After(quietSince) {
		quietSince = s.messageEnd
	}
	quietFor := func(limit time.Duration) bool {
		if limit == 0 {
			return false
		}
		at := quietSince.Add(limit)
		if now.Before(at) {
			v.until = earlier(v.until, at)
			return false
		}
		return true
	}
	dim, idle, dark := quietFor(o.DimAfter), quietFor(o.IdleAfter), quietFor(o.DarkAfter)

	if (dim || dark) && s.brightness == unset {
		s.brightness = 100 // the level to wake to
	}
	v.brightness = s.brightness
	if dark {
		v.brightness = 0
	} else if dim {
		v.brightness = min(s.brightness, o.DimPercent)
	}

	switch {
	case now.Before(s.messageEnd):
		s.covered = true
		v.frame = textFrame(s.screen.grid, s.message)
		v.until = earlier(v.until, s.messageEnd)
	case idle:
		s.covered = true
		v.frame = textFrame(s.screen.grid, splitRows(o.IdleScreen, s.screen.rows))
	case s.covered || s.screen.drawn():
		v.frame = s.screen.frame()
		for row, m := range s.marquees {
			text, until := m.at(now, s.screen.cols, o.MarqueeStep)
			v.frame.setRow(row, text)
			if v.brightness != 0 { // steps in the dark are traffic for nothing
				v.until = earlier(v.until, until)
			}
		}
	}
	return v
}
