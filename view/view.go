package view

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"slices"
	"time"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/internal/deliver"
	"github.com/vfd/vfd/internal/frame"
	"github.com/vfd/vfd/internal/iface"
)

// ErrNoRoom says that some part did not fit the module. The rest is shown.
var ErrNoRoom = errors.New("no room")

// Part is a piece of a screen. It is immutable, and safe to share among
// screens, displays and goroutines.
type Part interface{ unwrap() *part }

// Show replaces the screen with rows, in one update, with all motion at its start.
// For text that scrolls and clocks that run, use Set in package live.
func Show(d vfd.Display, rows ...Part) error {
	if iface.IsNil(d) {
		return fmt.Errorf("view: a nil display is %w; open one first", vfd.ErrRange)
	}
	info := d.Info()
	d = iface.Innermost(d)
	if live, ok := d.(interface{ Set(...Part) error }); ok && info.Cols == 0 {
		// It lays them out once it has seen its module.
		return live.Set(rows...)
	}
	if info.Cols == 0 {
		return fmt.Errorf("view: %w: the display's size is not known yet; use live's Set, or give it Options.Info", vfd.ErrState)
	}
	grid, err := deliver.GridOf(d, info)
	if err != nil {
		return errors.Join(fmt.Errorf("view: the display's Info: %w", err), d.Clear())
	}
	f := frame.Frame{Whole: true}
	target := frame.Target{Grid: grid, Missing: func(text string) []string { return vfd.Missing(d, text) }}
	err = Rows(rows...).unwrap().Lay(&f, target, &frame.Motion{Now: time.Now()})
	return errors.Join(err, deliver.To(d, grid, &f))
}

// part is the one type behind Part.
type part struct {
	shape
	// lastTotal is what is left of a screen that has too many parts. It may be nil.
	lastTotal *part
}

func newPart(s shape, within ...*part) *part {
	p := &part{shape: s}
	for _, inner := range within {
		p.lastTotal = cmp.Or(inner.lastTotal, p.lastTotal)
	}
	return p
}

func (p *part) unwrap() *part { return p }

// Lay makes a part a frame.Source, which is how package live lays it out.
func (p *part) Lay(f *frame.Frame, on frame.Target, m *frame.Motion) error {
	if on.Missing == nil {
		on.Missing = func(string) []string { return nil }
	}
	l := layouter{Target: on, motion: m, tallest: tooMany, missing: map[string][]string{}, needs: map[question]need{}}
	l.layScreen(p)
	if l.steps < 0 {
		clear(l.needs) // some were cut short
		l.layScreen(cmp.Or(p.lastTotal, Rows().unwrap()))
		l.err = fmt.Errorf("view: %w: the screen has too many parts, or they are nested too deeply", ErrNoRoom)
	}
	l.spellCrowded()
	f.Items = append(f.Items, l.items...)
	m.Phases = l.phases
	m.Panic = l.panicked
	m.Next = time.Time{}
	if l.steadyFor > 0 {
		m.Next = m.Now.Add(l.steadyFor)
	}
	return l.err
}

// layScreen lays p out until its totals have one size and can be told apart.
func (l *layouter) layScreen(p *part) {
	for {
		l.steps = maxSteps
		l.outcome = outcome{}
		l.lay(p, l.Cells())
		switch {
		case l.steps < 0:
			return
		case l.totals > 1 && slices.Min(l.heights) < slices.Max(l.heights):
			l.tallest = slices.Min(l.heights)
		case l.shortened && !l.labelsAlike && readAlike(l.labels):
			l.labelsAlike = true
		default:
			return
		}
	}
}

// shape is what one kind of part does. Rooms are in cells.
type shape interface {
	// need says what the part takes of so many rows. It exceeds them only if
	// the part cannot do with fewer. It does not depend on any text.
	need(l *layouter, rows int) need
	// width is the number of columns that the part takes at the left of a room.
	width(l *layouter, room image.Point) int
	lay(l *layouter, room image.Rectangle)
}

type need struct {
	rows    int
	grows   bool // it has a use for more rows
	centres bool // it has a use for rows that no part grows into
	total   bool // it is the last to be left out
	chooses bool // what it shows depends on the rest of the screen
}

// tooMany is the rows of a part that the module cannot show at all.
const tooMany = 1 << 20

func (n need) or(other need) need {
	return need{max(n.rows, other.rows), n.grows || other.grows, n.centres || other.centres, n.total || other.total, n.chooses || other.chooses}
}

// half is the width of a part that has none of its own.
type half struct{}

func (half) width(_ *layouter, room image.Point) int { return (room.X - 1) / 2 }

// wrapper takes the room of the rows within it.
type wrapper struct{ inner *part }

func wrapperOf(rows ...Part) wrapper { return wrapper{Rows(rows...).unwrap()} }

func (w wrapper) need(l *layouter, rows int) need { return l.need(w.inner, rows) }

func (w wrapper) width(l *layouter, room image.Point) int { return l.width(w.inner, room) }

// present returns the parts that are not nil.
func present(parts []Part) []*part {
	all := make([]*part, 0, len(parts))
	for _, p := range parts {
		if p != nil {
			all = append(all, p.unwrap())
		}
	}
	return all
}
