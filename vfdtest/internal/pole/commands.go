package pole

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/vfd/vfd/vfdtest/internal/glass"
)

// span is the range of a parameter.
type span struct{ min, max byte }

func (s span) has(b byte) bool { return s.min <= b && b <= s.max }

var anyByte = span{0x00, 0xFF}

type command struct {
	code   string
	name   string
	params []span
	run    func(m *Module, p []byte) // nil if the command may store a setting
}

// Receive takes one byte from the wire. A command waits for its remaining
// bytes for ever.
func (m *Module) Receive(b byte) {
	if m.testing() {
		glass.Violationf(m.host, "byte %02X lost: it came during the 20 s self-test", b)
		return
	}
	if m.devices&toPrinter != 0 {
		m.print(b)
	}
	afterSTX := m.afterSTX
	m.afterSTX = false
	switch {
	case m.definition.step != idle:
		m.define(b)
	case m.wholeRow.open:
		m.takeRowByte(b)
	case m.devices&toDisplay == 0:
		m.watchForSelection(b)
	case afterSTX && b == enq && m.set.storesAfterSTX:
		m.storeSetting([]byte{stx, enq})
	case len(m.pending) == 0 && b >= ' ':
		m.character(b)
	default:
		m.afterSTX = len(m.pending) == 0 && b == stx
		m.pending = append(m.pending, b)
		if m.execute(m.pending) {
			m.pending = m.pending[:0]
		}
	}
}

// watchForSelection looks through the printer's data for the one command that
// a deselected display takes.
func (m *Module) watchForSelection(b byte) {
	c := &m.set.selection
	m.pending = append(m.pending, b)
	if len(m.pending) > len(c.code)+len(c.params) {
		m.pending = append(m.pending[:0], m.pending[1:]...)
	}
	if params, ok := bytes.CutPrefix(m.pending, []byte(c.code)); ok && len(params) == len(c.params) {
		m.run(c, params)
		m.pending = m.pending[:0]
	}
}

// execute runs seq if it is a whole command, and reports whether it is used up.
func (m *Module) execute(seq []byte) bool {
	size := 1
	if strings.IndexByte(m.set.escapes, seq[0]) >= 0 {
		size = 2
	}
	if len(seq) < size {
		return false
	}
	code, params := seq[:size], seq[size:]
	for i := range m.set.commands {
		if c := &m.set.commands[i]; c.code == string(code) {
			if len(params) < len(c.params) {
				return false
			}
			m.run(c, params)
			return true
		}
	}
	glass.Violationf(m.host, "undefined control code % X", code)
	return true
}

func (m *Module) run(c *command, params []byte) {
	if c.run == nil {
		m.storeSetting([]byte(c.code))
		return
	}
	if !m.admits(c.code, c.name) {
		return
	}
	for i, s := range c.params {
		if !s.has(params[i]) {
			glass.Violationf(m.host, "%s ignored: parameter %d is %d, outside %d to %d", c.name, i+1, params[i], s.min, s.max)
			return
		}
	}
	switch {
	case !m.host.Tracing():
	case len(params) == 0:
		m.host.Trace(c.name)
	default:
		glass.Tracef(m.host, "%s %d", c.name, params)
	}
	c.run(m, params)
}

func (m *Module) storeSetting(code []byte) {
	glass.Violationf(m.host, "% X may store a setting for good", code)
	if len(m.stored) < maxStored {
		m.stored = append(m.stored, fmt.Sprintf("% X", code))
	}
}

func (m *Module) character(code byte) {
	if !m.admits("", "a character") {
		return
	}
	if m.justMoved {
		m.justMoved = false
		glass.Tracef(m.host, "character %02X dropped after a move", code)
		return
	}
	m.put(m.cellFor(code))
}

func (m *Module) cellFor(code byte) cell {
	if shape, ok := m.glyphs[code]; ok && m.useGlyphs {
		glass.Tracef(m.host, "user glyph %02X", code)
		return cell{userCode: code, shape: shape, reverse: m.reverse}
	}
	if code >= 0x80 && !m.pageChosen && m.set.pageInDoubt != "" {
		glass.Violationf(m.host, "character %02X %s", code, m.set.pageInDoubt)
	}
	r := romRune(code, m.national, m.page)
	m.host.TraceText(r)
	return cell{rom: r, reverse: m.reverse}
}

// jump is the command that moves the cursor to any cell.
func (m *Module) jump(col, row int) {
	m.moveTo(col, row)
	m.justMoved = m.readings.DropsAfterMove && col > 0
}

func (m *Module) selectPage(p []byte) {
	page, ok := m.set.pages[p[0]]
	if !ok {
		glass.Violationf(m.host, "ESC t ignored: this display has no page %d", p[0])
		return
	}
	m.page, m.pageChosen = page, true
}

func (m *Module) selectDevices(devices byte) {
	if c := &m.set.selection; m.devices&toPrinter != 0 {
		// The command is addressed to the display, so it is no part of the print job.
		m.printed = m.printed[:len(m.printed)-len(c.code)-len(c.params)]
	}
	m.devices = devices
}

func (m *Module) setMarks(p []byte) {
	on, column := p[0] == 1, int(p[1])
	for i := range m.marks {
		if column == 0 || column == i+1 {
			m.marks[i] = on
		}
	}
}

func (m *Module) startSelfTest([]byte) {
	glyphs := m.glyphs
	m.PowerOn()
	m.glyphs, m.testEnds = glyphs, m.host.Now().Add(selfTestTime)
}
