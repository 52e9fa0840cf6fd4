package t202

import (
	"math/bits"

	"github.com/vfd/vfd/vfdtest/internal/glass"
)

// The highest set bit names an instruction (6.1).
const (
	displayClear = 1 << iota
	cursorHome
	entryMode
	displayControl
	shift
	functionSet
	setGlyphAddress
	setDisplayAddress
)

func (m *Module) instruction(b byte) {
	bit := func(n int) bool { return b>>n&1 != 0 }
	switch 1 << bits.Len8(b) >> 1 {
	case displayClear:
		m.host.Trace("display clear")
		m.clear()
	case cursorHome:
		m.host.Trace("cursor home")
		m.home()
	case entryMode:
		m.decrement, m.follow = !bit(1), bit(0)
		m.traceSettings("entry mode set", "entry mode", "entry shift")
	case displayControl:
		if bit(0) && !m.blink {
			m.blinkSince = m.host.Now()
		}
		m.on, m.cursor, m.blink = bit(2), bit(1), bit(0)
		m.traceSettings("display on/off", "display", "cursor", "blink")
	case shift:
		m.shift(bit(3), bit(2))
	case functionSet:
		m.fourBit, m.oneLine, m.dimming = !bit(4), !bit(3), b&3
		m.traceSettings("function set", "bus width", "lines", "brightness")
	case setGlyphAddress:
		glass.Tracef(m.host, "set CG-RAM address %02X", b&0x3F)
		m.address, m.inGlyphRAM = b&0x3F, true
		m.prime()
	case setDisplayAddress:
		m.setDisplayAddress(b & 0x7F)
	default:
		m.host.Violation("undefined instruction 00")
	}
}

func (m *Module) traceSettings(instruction string, names ...string) {
	if !m.host.Tracing() {
		return
	}
	settings := m.Settings()
	for _, name := range names {
		instruction += ", " + name + ": " + settings[name]
	}
	m.host.Trace(instruction)
}

func (m *Module) clear() {
	for row := range m.displayRAM {
		for i := range m.displayRAM[row] {
			m.displayRAM[row][i] = ' '
		}
	}
	m.decrement = false
	m.home()
}

func (m *Module) home() {
	m.address, m.inGlyphRAM, m.offset, m.primed = 0, false, 0, false
	if m.slow {
		m.busyFor = slowHomeTime
	}
}

func (m *Module) setDisplayAddress(address byte) {
	if address%secondLine >= lineLength {
		glass.Violationf(m.host, "set DD-RAM address ignored: %02X is outside 00 to 27 and 40 to 67", address)
		return
	}
	glass.Tracef(m.host, "set DD-RAM address %02X", address)
	m.address, m.inGlyphRAM = address, false
	m.prime()
}

// shiftSides is how shifts are traced, by their bit R/L. Joining the words would allocate.
var shiftSides = map[bool]struct{ display, cursor string }{
	false: {"display shift left", "cursor shift left"},
	true:  {"display shift right", "cursor shift right"},
}

func (m *Module) shift(display, right bool) {
	side := shiftSides[right]
	if display {
		m.host.Trace(side.display)
		m.scroll(right)
		return
	}
	m.host.Trace(side.cursor)
	m.step(!right)
	m.primed = false
	if !m.inGlyphRAM {
		m.prime()
	}
}

func (m *Module) scroll(right bool) {
	by := 1
	if right {
		by = lineLength - 1
	}
	m.offset = (m.offset + by) % lineLength
}

// step moves the address counter. Each line of the display RAM runs on into
// the other, as on every controller of this family.
func (m *Module) step(back bool) {
	by := 1
	if back {
		by = -1
	}
	if m.inGlyphRAM {
		m.address = byte(int(m.address)+by) % glyphRAMSize
		return
	}
	const size = rows * lineLength
	i := (int(m.address/secondLine)*lineLength + int(m.address%secondLine) + by + size) % size
	m.address = byte(i/lineLength*secondLine + i%lineLength)
}

func (m *Module) addressed() *byte {
	if m.inGlyphRAM {
		return &m.glyphRAM[m.address]
	}
	return &m.displayRAM[m.address/secondLine][m.address%secondLine]
}

func (m *Module) prime() { m.register, m.primed = *m.addressed(), true }

func (m *Module) write(b byte) {
	switch {
	case !m.host.Tracing():
	case m.inGlyphRAM:
		glass.Tracef(m.host, "write CG-RAM %02X: %02X", m.address, b)
	case b < firstROMCharacter:
		glass.Tracef(m.host, "write DD-RAM %02X: %02X", m.address, b)
	default:
		m.host.TraceText(romRune(b))
	}
	*m.addressed(), m.register, m.primed = b, b, false
	m.step(m.decrement)
	if m.follow && !m.inGlyphRAM {
		m.scroll(m.decrement)
	}
}

// read follows 6.2.11: unless an address was just set, the first read gives
// whatever the data register held.
func (m *Module) read() byte {
	if !m.primed {
		m.host.Violation("read data is invalid: set an address or shift the cursor first")
	}
	value := m.register
	glass.Tracef(m.host, "read data %02X: %02X", m.address, value)
	m.step(m.decrement)
	m.prime()
	if m.inGlyphRAM {
		value &= 0x1F // only five bits are stored (5.1.5)
	}
	return value
}
