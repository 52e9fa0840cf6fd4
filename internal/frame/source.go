package frame

import "time"

// Source is a screen that has yet to be laid out. Every view.Part is one.
type Source interface {
	// Lay adds the screen's items to f. With an error it has added what fits.
	Lay(f *Frame, on Target, m *Motion) error
}

// Target is the display that a Source is laid out for.
type Target struct {
	Grid
	// Missing is vfd.Missing. If it is nil, all characters count as shown.
	Missing func(text string) []string
}

// Motion is the time in which parts move. It remembers when each came on the
// screen, for as long as every layout has it.
type Motion struct {
	// Now is the moment to lay out.
	Now time.Time
	// Step is the time in which text scrolls one cell. 0 holds all motion at its start.
	Step time.Duration
	// Span is how long the screen will stand, so that its motion can show all of
	// it in that time; 0 for no end.
	Span time.Duration
	// Next is when the layout changes by itself; zero for never.
	Next time.Time

	since, before map[uint64]time.Time
}

// Begin starts a new layout.
func (m *Motion) Begin(now time.Time) {
	m.Now, m.Next = now, time.Time{}
	m.since, m.before = m.before, m.since
	clear(m.since)
}

// Age is the time for which the part with that id has been on the screen.
func (m *Motion) Age(id uint64) time.Duration {
	since, ok := m.before[id]
	if !ok {
		since = m.Now
	}
	if m.since == nil {
		m.since = map[uint64]time.Time{}
	}
	m.since[id] = since
	return m.Now.Sub(since)
}

// ChangeIn records that the layout is different after d.
func (m *Motion) ChangeIn(d time.Duration) {
	if at := m.Now.Add(d); m.Next.IsZero() || at.Before(m.Next) {
		m.Next = at
	}
}
