package futaba1202

import (
	"slices"

	"github.com/vfd/vfd/internal/core"
	"github.com/vfd/vfd/internal/frame"
	"github.com/vfd/vfd/internal/futaba"
)

var wholeMemory = byteSet(slices.Repeat([]uint8{0xFF}, memoryWidth))

func (m *module) Restart(why core.Cause) {
	if why == core.Opened {
		m.leaveAnyMode()
	} else {
		m.wire.Fill(futaba.Filler, longestCommand)
	}
	m.sent, m.owed, m.round = state{}, wholeMemory, round{}
	m.painter.Forget(m.Bounds())
}

// leaveAnyMode is filler for the largest bitmap, with the end of flash mode inside
// it. That command has no effect in normal mode, and otherwise resets the module
// while the rest of the filler goes.
func (m *module) leaveAnyMode() {
	leave, before := []byte{flash, opLeaveFlash}, m.wire.Bytes(m.wire.Cost(longestGlyphs))
	m.wire.Fill(futaba.Filler, before)
	m.wire.Command(leave...)
	m.wire.Fill(futaba.Filler, memoryWidth*bands-before-len(leave))
}

// round is what is left of a refresh in slices, in the order in which it goes.
type round struct {
	filler   int
	settings bool
	canvas   bool
	at       int // where the canvas goes on
	contents byteSet
}

// Renew sends no filler unless asked: USB delivers a command whole, or the write fails.
func (m *module) Renew(r frame.Renewal) (last bool) {
	if r.Slice == 0 {
		if m.round = (round{settings: true, canvas: m.Drawn(), contents: wholeMemory}); r.Asked {
			m.round.filler = longestCommand
		}
	}
	budget := m.wire.Slice()
	if s := m.wanted.scroll; s != nil && !r.Asked {
		m.round = round{}
		return true // any command would stop it
	} else if s != nil {
		budget -= 2 * m.lineCost(len(s.codes)/2)
	}
	switch left, budget := &m.round, max(budget, m.lineCost(2)); {
	case left.filler > 0:
		n := min(left.filler, m.wire.Bytes(budget))
		m.wire.Fill(futaba.Filler, n)
		left.filler -= n
	case left.settings:
		blink := m.sent.blink
		if m.sent = (state{}); !r.Asked && BlinkMode(m.wanted.blink[0]) != Steady {
			m.sent.blink = blink // it would start over
		}
		left.settings = false
		return !m.Drawn()
	case left.canvas:
		left.at = m.painter.Renew(m, left.at, budget-m.wire.Cost(languageLength), nil)
		left.canvas = left.at != 0
		return !left.canvas && m.wanted.contents == nil
	default:
		return m.restore(&left.contents, budget, r.Asked)
	}
	return false
}
