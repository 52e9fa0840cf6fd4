package escpos

import "github.com/vfd/vfd/internal/plan"

// Motion is a short cursor move.
type Motion int8

// The short moves. Package samsung20l2 exports them under the same numbers.
const (
	Left Motion = iota
	Right
	Down
	Up
	Home
	RowStart
	RowEnd
	Bottom

	jump Motion = -1
)

var motionCodes = [...]string{
	Left: "\x08", Right: "\x09", Down: "\x0a", Up: "\x1f\x0a",
	Home: "\x0b", RowStart: "\x0d", RowEnd: "\x1f\x0d", Bottom: "\x1fB",
}

// Code is the move's command.
func (m Motion) Code() string { return motionCodes[m] }

// From returns where a move leads in overwrite mode. cell may be plan.Lost.
func (m Motion) From(cell int) int {
	switch {
	case m == Home:
		return 0
	case m == Bottom:
		return Cells - 1
	case cell == plan.Lost:
		return plan.Lost
	case m == Left:
		return (cell + Cells - 1) % Cells
	case m == Right:
		return (cell + 1) % Cells
	case m == RowStart:
		return cell / Cols * Cols
	case m == RowEnd:
		return cell/Cols*Cols + Cols - 1
	}
	return (cell + Cols) % Cells
}

// route is the shortest way from one cell to another: its length in bytes, and
// its first move.
type route struct {
	cost  int8
	first Motion
}

type routes struct {
	// from is indexed by one more than the cell left, so that plan.Lost has a row.
	from  [Cells + 1][Cells]route
	jumps [Cells]string
}

func newRoutes(d *Dialect) *routes {
	r := new(routes)
	for to := range Cells {
		r.jumps[to] = d.Jump(byte(to%Cols), byte(to/Cols))
		for from := range r.from {
			r.from[from][to] = route{int8(len(r.jumps[to])), jump}
		}
		r.from[to+1][to].cost = 0
		for range len(r.jumps[to]) {
			for from := range r.from {
				for _, m := range d.Motions {
					if m == Right && !d.Wraps && from%Cols == 0 {
						continue
					}
					if cost := int8(len(m.Code())) + r.from[m.From(from-1)+1][to].cost; cost < r.from[from][to].cost {
						r.from[from][to] = route{cost, m}
					}
				}
			}
		}
	}
	return r
}

func (r *routes) cost(from, to int) int { return int(r.from[from+1][to].cost) }

// after is where the cursor stands once a cell is written.
func (m *Module) after(cell int) int {
	if m.Wraps && !m.wholeRows {
		return Right.From(cell)
	}
	return plan.StepInRow(cell, 1, Cols)
}

// JumpTo takes the cursor to a cell by its address.
func (m *Module) JumpTo(cell int) {
	m.Command(m.routes.jumps[cell])
	m.Cursor = cell
}

// MoveTo takes the cursor to a cell, by short moves where those cannot scroll.
func (m *Module) MoveTo(cell int) {
	for m.Cursor != cell {
		first := m.routes.from[m.Cursor+1][cell].first
		if first == jump || m.wholeRows || m.sent[Scrolling] != m.Plain[Scrolling] {
			m.JumpTo(cell)
		} else {
			m.step(first)
		}
	}
}

func (m *Module) step(motion Motion) {
	m.Command(motion.Code())
	m.Cursor = motion.From(m.Cursor)
}

// approach is MoveTo for painting. A display that needs whole rows drops what
// follows a jump into a row, so it gets a jump to a row's start and then steps.
func (m *Module) approach(cell int) {
	if !m.wholeRows {
		m.MoveTo(cell)
		return
	}
	start, motion := RowStart.From(cell), Right
	switch {
	case m.Cursor >= start && m.Cursor <= cell && cell-m.Cursor <= Cols/2:
	case m.Wraps && cell-start > Cols/2:
		m.JumpTo(Down.From(start))
		motion = Left
	default:
		m.JumpTo(start)
	}
	for m.Cursor != cell {
		m.step(motion)
	}
}
