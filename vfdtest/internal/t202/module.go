// Package t202 emulates the Samsung 16T202DA1J character module. Section
// numbers are those of its specification, Rev. 4.0.
package t202

import (
	"cmp"
	"time"

	"github.com/vfd/vfd/vfdtest/internal/glass"
)

const (
	rows                  = 2
	cellWidth, cellHeight = 5, 8 // the eighth row is the cursor bar
	lineLength            = 40
	secondLine            = 0x40
	glyphRAMSize          = 64
	slowHomeTime          = 1600 * time.Microsecond
)

// Module is a 16T202DA1J.
type Module struct {
	host glass.Host
	cols int
	slow bool // Clear and Home take as long as on an HD44780

	busyFor    time.Duration
	displayRAM [rows][lineLength]byte
	glyphRAM   [glyphRAMSize]byte
	address    byte
	inGlyphRAM bool
	offset     int // the address that shows in the first column

	// register is the data register of 5.1, and primed says that it holds the
	// byte at address.
	register byte
	primed   bool

	started           bool
	decrement, follow bool
	on, cursor, blink bool
	blinkSince        time.Time
	fourBit, oneLine  bool
	dimming           byte

	half half
}

// half is the first strobe of a 4-bit transfer.
type half struct {
	pending  bool
	rs, read bool
	value    byte
}

var _ glass.Parallel = (*Module)(nil)

// New returns a module that has just been switched on. Its siblings differ only
// in how many cells of a line their glass has.
func New(host glass.Host, readings glass.Readings) *Module {
	cols := cmp.Or(readings.Cols, 16)
	m := &Module{host: host, cols: min(max(cols, 1), lineLength), slow: readings.Worst}
	if m.cols != cols {
		glass.Violationf(host, "Options.Cols is %d, outside 1 to %d", cols, lineLength)
	}
	m.PowerOn()
	return m
}

// PowerOn is the reset of 5.4.1, which leaves the glyph RAM undefined.
func (m *Module) PowerOn() {
	*m = Module{host: m.host, cols: m.cols, slow: m.slow}
	m.clear()
	m.ScrambleGlyphs()
}

// ScrambleGlyphs changes at least one dot in every row of every user glyph.
func (m *Module) ScrambleGlyphs() {
	for i := range m.glyphRAM {
		m.glyphRAM[i] += byte(6*i + 11)
	}
}

// BusyFor implements [glass.Parallel].
func (m *Module) BusyFor() time.Duration { return m.busyFor }

// Latch implements [glass.Parallel], in 8 or 4 bits as Function Set chose (5.2).
func (m *Module) Latch(rs bool, bus byte) {
	m.busyFor = 0
	if m.fourBit {
		if !m.half.pending {
			m.half = half{pending: true, rs: rs, value: bus}
			return
		}
		bus = m.secondHalf(rs, false)&0xF0 | bus>>4
	}
	if !m.started && (rs || bus&0xE0 != functionSet) {
		m.host.Violation("the first instruction after power-on must be Function Set")
	}
	m.started = true
	if rs {
		m.write(bus)
	} else {
		m.instruction(bus)
	}
}

// Drive implements [glass.Parallel].
func (m *Module) Drive(rs bool) byte {
	const pulledUp = 0x0F
	if m.fourBit && m.half.pending {
		return m.secondHalf(rs, true)<<4 | pulledUp
	}
	value := m.address
	if rs {
		value = m.read()
	} else {
		glass.Tracef(m.host, "read busy flag and address: %02X", value)
	}
	if m.fourBit {
		m.half = half{pending: true, rs: rs, read: true, value: value}
		value |= pulledUp
	}
	return value
}

// secondHalf ends a 4-bit transfer and returns what its first strobe left.
func (m *Module) secondHalf(rs, read bool) byte {
	if m.half.rs != rs || m.half.read != read {
		m.host.Violation("out of step: RS or R/W changed between the two nibbles of a byte")
	}
	m.half.pending = false
	return m.half.value
}

// FourBit reports whether the module uses DB4 to DB7 only.
func (m *Module) FourBit() bool { return m.fourBit }
