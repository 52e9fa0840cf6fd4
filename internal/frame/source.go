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

// Motion is the time in which parts move. Lay sets Next, Phases and Panic.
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
	// Phases are those of the parts that move. Each layout goes on from the last one's.
	Phases map[uint64]Phase
	// Panic is that of a function of the program's which a part has called.
	Panic error
}

// Phase is how far a part has come in its round of turns.
type Phase struct {
	Turn  int
	Since time.Time
}
