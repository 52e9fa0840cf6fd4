package samsung20l2

import (
	"sync"

	"github.com/vfd/vfd/internal/plan"
)

// Motion is one of the module's cursor moves. At an edge of the screen, what
// Left, Right, Down and Up do depends on the [Mode].
type Motion int

// The cursor moves.
const (
	Left     Motion = iota // BS
	Right                  // HT
	Down                   // LF
	Up                     // US LF
	Home                   // HOM: the left end of the upper row
	RowStart               // CR
	RowEnd                 // US CR
	Bottom                 // US B: the right end of the lower row
)

var motionCodes = [...][]byte{
	Left: {opLeft}, Right: {opRight}, Down: {opDown}, Up: {us, usUp},
	Home: {opHome}, RowStart: {opRowStart}, RowEnd: {us, usRowEnd}, Bottom: {us, usBottom},
}

// from returns where a move leads in overwrite mode. cell may be plan.Lost.
func (m Motion) from(cell int) int {
	switch {
	case m == Home:
		return 0
	case m == Bottom:
		return cells - 1
	case cell == plan.Lost:
		return plan.Lost
	case m == Left:
		return (cell + cells - 1) % cells
	case m == Right:
		return (cell + 1) % cells
	case m == RowStart:
		return cell / cols * cols
	case m == RowEnd:
		return cell/cols*cols + cols - 1
	}
	return (cell + cols) % cells
}

func after(cell int) int { return Right.from(cell) }

const moveToCost = 4

// route is the shortest way from one cell to another: its length in bytes and,
// unless that is US $, its first move.
type route struct{ cost, first int8 }

// routes is indexed by one more than the cell left, so that plan.Lost has a row.
var routes = sync.OnceValue(func() *[cells + 1][cells]route {
	var table [cells + 1][cells]route
	for to := range cells {
		for from := range table {
			table[from][to].cost = moveToCost
		}
		table[to+1][to].cost = 0
		for range moveToCost {
			for from := range table {
				for m, code := range motionCodes {
					cost := int8(len(code)) + table[Motion(m).from(from-1)+1][to].cost
					if cost < table[from][to].cost {
						table[from][to] = route{cost, int8(m)}
					}
				}
			}
		}
	}
	return &table
})

func moveCost(from, to int) int { return int(routes()[from+1][to].cost) }

// moveTo takes the cursor to a cell, by short moves where those cannot scroll.
func (m *module) moveTo(cell int) {
	at := m.sent.cursor.Or(plan.Lost)
	if !m.sent.cursor.Change(cell) {
		return
	}
	if m.wholeRows || !m.sent.mode.Is(Overwrite) || moveCost(at, cell) == moveToCost {
		m.wire.Command(us, usMoveTo, byte(cell%cols+1), byte(cell/cols+1))
		return
	}
	for at != cell {
		motion := Motion(routes()[at+1][cell].first)
		m.wire.Command(motionCodes[motion]...)
		at = motion.from(at)
	}
}
