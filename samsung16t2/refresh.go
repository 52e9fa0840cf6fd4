package samsung16t2

import (
	"github.com/vfd/vfd/internal/core"
	"github.com/vfd/vfd/internal/frame"
)

// The most bus bytes that parts of a refresh take.
const (
	glyphCost = 9
	// framingCost is the entry mode, the moves to two rows and to the cursor, or a Clear and its wait.
	framingCost = 10
)

func (m *module) Restart(why core.Cause) {
	m.sent = state{}
	m.stepInDoubt = false
	m.chars.Forget(why == core.Refreshed)
	if why == core.Refreshed {
		// At 25 %, a module that did lose power would read f 4 as an address
		// that it lacks. A timed refresh puts up with that, to stay unseen.
		m.keepStep(min(m.function(), opFunction|flagTwoRows|2))
	} else {
		m.findStep()
	}
}

// findStep gets any module into step with the bus.
func (m *module) findStep() {
	m.wire.Pause(powerOnTime)
	// Three 8-bit Function Sets reach 8-bit mode from any state. The first may
	// only complete half an instruction, which could be Home.
	m.ask8Bits()
	m.wire.Pause(clearTime)
	m.ask8Bits()
	m.ask8Bits()
	if m.nibbles != nil {
		m.nibble(opFunction)
	}
}

// keepStep is findStep for a module that is probably right. On a 4-bit bus,
// findStep's Function Sets would change the brightness and the rows for a moment.
//
// A module in step reads the nibbles 2 f 4 3 4 2 as its own Function Set and two
// glyph addresses. One that is a nibble behind, as the first 2 leaves one in
// 8-bit mode, reads 3 4 as 8-bit mode, and then the last 2 as 4-bit mode.
func (m *module) keepStep(function byte) {
	if m.nibbles == nil {
		m.findStep()
		return
	}
	m.wire.Pause(powerOnTime)
	m.nibble(opFunction)
	m.wire.Pause(clearTime)
	m.nibble(function << 4)
	m.wire.Command(opGlyphAddress|(opFunction|flag8Bits)>>4, opGlyphAddress|opFunction>>4)
}

// ask8Bits is one strobe on either bus.
func (m *module) ask8Bits() {
	if m.nibbles == nil {
		m.wire.Command(m.function())
	} else {
		m.nibble(opFunction | flag8Bits)
	}
}

func (m *module) nibble(instruction byte) {
	m.wire.Do(func() error { return m.nibbles.WriteNibble(instruction >> 4) })
}

// regainStep is keepStep, and has Sync send the settings that a module out of
// step may have changed. None of it shows.
func (m *module) regainStep() {
	m.stepInDoubt = false
	m.keepStep(m.function())
	m.sent.function.Forget()
	m.sent.entry.Forget()
	m.sent.cursor.Forget()
	// A shift can be sent again only by way of Home, which would show.
	if m.sent.origin.Is(0) {
		m.sent.origin.Forget()
	}
}

// Renew sends the settings, then the glyphs, then the cells. A module that lost
// power is off, and is switched on last: its memory holds scraps until then.
func (m *module) Renew(r frame.Renewal) (last bool) {
	budget := m.wire.Slice() - framingCost
	switch {
	case r.Slice == 0:
		if r.Asked {
			m.sent.origin.Forget()
		}
		m.regainStep()
		m.nextGlyph = 0
		m.nextCell = 0
	case m.nextGlyph < glyphs:
		m.nextGlyph, _ = m.chars.ForgetGlyphs(m.nextGlyph, max(1, budget/glyphCost))
	default:
		m.nextCell, last = m.chars.ForgetCells(m.nextCell, max(1, budget))
	}
	if last {
		m.sent.control.Forget()
	}
	return last
}
