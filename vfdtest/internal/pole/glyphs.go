package pole

import (
	"time"

	"github.com/vfd/vfd/vfdtest/internal/glass"
)

// An EEPROM takes about 100,000 writes, which is one each half hour for five years.
const (
	wearPerWrite = 30 * time.Minute
	spareWrites  = 24
)

var glyphCodes = span{0x20, 0x7E}

// pattern is a user glyph: a byte a column, with the top dot in bit 6. Only
// that order makes a "$" of the example in 5.4.14.
type pattern [cellWidth]byte

func (p pattern) lit(x, y int) bool { return p[x]&(0x40>>y) != 0 }

type step int

const (
	idle step = iota
	wantHeight
	wantFirst
	wantLast
	wantWidth
	wantColumn
)

// definition is an ESC & under way.
type definition struct {
	step       step
	code, last byte
	width, got byte
	shape      pattern
}

func (m *Module) define(b byte) {
	d := &m.definition
	switch d.step {
	case wantHeight:
		m.expect("height s", b, span{1, 1})
	case wantFirst:
		d.code = b
		m.expect("first code n", b, glyphCodes)
	case wantLast:
		d.last = b
		m.expect("last code m", b, span{d.code, glyphCodes.max})
	case wantWidth:
		d.width, d.got, d.shape = b, 0, pattern{}
		m.expect("width a", b, span{0, cellWidth})
	case wantColumn:
		d.shape[d.got] = b & 0x7F
		d.got++
	}
	if d.step != wantColumn || d.got < d.width {
		return
	}
	m.store(d.code, d.shape)
	d.step = wantWidth
	if d.code++; d.code > d.last {
		d.step = idle
	}
}

// expect moves on to the next step, or abandons the command at a bad byte.
func (m *Module) expect(name string, b byte, s span) {
	if s.has(b) {
		m.definition.step++
		return
	}
	m.definition.step = idle
	glass.Violationf(m.host, "ESC & abandoned: %s is %02X, outside %02X to %02X", name, b, s.min, s.max)
}

func (m *Module) store(code byte, shape pattern) {
	glass.Tracef(m.host, "ESC & define user glyph %02X: % X", code, shape)
	if _, known := m.glyphs[code]; !known && len(m.glyphs) == m.set.maxGlyphs {
		glass.Violationf(m.host, "ESC & ignored: no room for %02X: the display holds %d user glyphs", code, m.set.maxGlyphs)
		return
	}
	if m.showsOtherShape(code, shape) {
		glass.Violationf(m.host, "ESC & redefines user glyph %02X while it is on screen", code)
	}
	m.glyphs[code] = shape
	if m.set.glyphsWear {
		m.wear(code)
	}
}

func (m *Module) wear(code byte) {
	now := m.host.Now()
	owed := max(m.wornUntil[code].Sub(now), 0) + wearPerWrite
	m.wornUntil[code] = now.Add(owed)
	if owed > spareWrites*wearPerWrite {
		glass.Violationf(m.host, "ESC & wears the EEPROM: user glyph %02X is defined more than once in %v", code, wearPerWrite)
	}
}

// showsOtherShape is false for a definition that is only sent again, which can
// change nothing on the glass.
func (m *Module) showsOtherShape(code byte, shape pattern) bool {
	for row := range m.cells {
		for _, c := range m.cells[row] {
			if c.userCode == code && c.shape != shape {
				return true
			}
		}
	}
	return false
}
