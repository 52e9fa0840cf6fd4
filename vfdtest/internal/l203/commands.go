package l203

import (
	"time"

	"github.com/vfd/vfd/vfdtest/internal/glass"
)

const (
	esc = 0x1B
	us  = 0x1F
)

// span is the range of a parameter.
type span struct{ min, max byte }

func (s span) has(b byte) bool { return s.min <= b && b <= s.max }

var glyphCodes = span{0x20, 0x7E}

type command struct {
	code   string
	name   string
	params []span
	run    func(m *Module, p []byte)
}

const (
	selectPeripheral = "\x1b="
	defineGlyphs     = "\x1b&"
)

// commands is the table of 5.4, but for ESC &, whose length varies.
var commands = [...]command{
	{"\x08", "BS cursor left", nil, func(m *Module, _ []byte) { m.left() }},
	{"\x09", "HT cursor right", nil, func(m *Module, _ []byte) { m.right() }},
	{"\x0a", "LF cursor down", nil, func(m *Module, _ []byte) { m.down() }},
	{"\x1f\x0a", "US LF cursor up", nil, func(m *Module, _ []byte) { m.up() }},
	{"\x0b", "HOM cursor home", nil, func(m *Module, _ []byte) { m.moveTo(0, 0) }},
	{"\x0d", "CR cursor to left end", nil, func(m *Module, _ []byte) { m.moveTo(0, m.row) }},
	{"\x1f\x0d", "US CR cursor to right end", nil, func(m *Module, _ []byte) { m.moveTo(cols-1, m.row) }},
	{"\x1fB", "US B cursor to bottom", nil, func(m *Module, _ []byte) { m.moveTo(cols-1, rows-1) }},
	{"\x1f$", "US $ move cursor", []span{{1, cols}, {1, rows}}, func(m *Module, p []byte) { m.moveTo(int(p[0]-1), int(p[1]-1)) }},
	{"\x0c", "CLR clear screen", nil, func(m *Module, _ []byte) { m.clear() }},
	{"\x18", "CAN clear line", nil, func(m *Module, _ []byte) { m.clearLine() }},
	{"\x1b@", "ESC @ initialize", nil, func(m *Module, _ []byte) { m.restart(initTime) }},
	{"\x1b%", "ESC % select user glyphs", []span{{0, 1}}, func(m *Module, p []byte) { m.useGlyphs = p[0] == 1 }},
	{"\x1b?", "ESC ? cancel user glyph", []span{glyphCodes}, func(m *Module, p []byte) { delete(m.glyphs, p[0]) }},
	{"\x1bR", "ESC R national set", []span{{0, 10}}, func(m *Module, p []byte) { m.national = p[0] }},
	{selectPeripheral, "ESC = select peripheral", []span{{1, 3}}, (*Module).selectDevices},
	{"\x1bt", "ESC t code page", []span{{0, 7}}, func(m *Module, p []byte) { m.page, m.pageChosen = p[0], true }},
	{"\x1f\x01", "US MD1 overwrite mode", nil, func(m *Module, _ []byte) { m.mode = overwrite }},
	{"\x1f\x02", "US MD2 vertical scroll mode", nil, func(m *Module, _ []byte) { m.mode = verticalScroll }},
	{"\x1f\x03", "US MD3 horizontal scroll mode", nil, func(m *Module, _ []byte) { m.mode = horizontalScroll }},
	{"\x1fE", "US E blink", []span{{0, 0xFF}}, func(m *Module, p []byte) { m.blink, m.blinkSince = p[0], m.host.Now() }},
	{"\x1fX", "US X brightness", []span{{1, 4}}, func(m *Module, p []byte) { m.level = p[0] }},
	{"\x1f#", "US # annunciator", []span{{0, 1}, {0, cols}}, (*Module).setMarks},
	{"\x1f@", "US @ self-test", nil, (*Module).startSelfTest},
}

// Receive takes one byte from the wire. A command waits for its remaining
// bytes for ever.
func (m *Module) Receive(b byte) {
	if m.deaf() {
		during := "100 ms after ESC @"
		if m.selfTest {
			during = "20 s self-test"
		}
		glass.Violationf(m.host, "byte %02X lost: it came during the %s", b, during)
		return
	}
	if m.devices&toPrinter != 0 {
		m.print(b)
	}
	switch {
	case m.definition.step != idle:
		m.define(b)
	case m.devices&toDisplay == 0 && !m.continuesSelection(b):
		m.pending = m.pending[:0]
		if b == esc {
			m.pending = append(m.pending, b)
		}
	case len(m.pending) == 0 && b >= ' ':
		m.character(b)
	default:
		m.pending = append(m.pending, b)
		if m.execute(m.pending) {
			m.pending = m.pending[:0]
		}
	}
}

// continuesSelection reports whether b is the next byte of an ESC = n.
func (m *Module) continuesSelection(b byte) bool {
	n := len(m.pending)
	return n == len(selectPeripheral) || b == selectPeripheral[n]
}

// execute runs seq if it is a whole command, and reports whether it is used up.
func (m *Module) execute(seq []byte) bool {
	size := 1
	if seq[0] == esc || seq[0] == us {
		size = 2
	}
	if len(seq) < size {
		return false
	}
	code, params := seq[:size], seq[size:]
	if string(code) == defineGlyphs {
		m.definition = definition{step: wantHeight}
		return true
	}
	for i := range commands {
		if c := &commands[i]; c.code == string(code) {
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

func (m *Module) character(code byte) {
	if shape, ok := m.glyphs[code]; ok && m.useGlyphs {
		glass.Tracef(m.host, "user glyph %02X", code)
		m.put(cell{userCode: code, shape: shape})
		return
	}
	if code >= 0x80 && !m.pageChosen {
		glass.Violationf(m.host, "character %02X before ESC t: the code page depends on jumpers", code)
	}
	r := romRune(code, m.national, m.page)
	glass.TraceText(m.host, r)
	m.put(cell{rom: r})
}

func (m *Module) selectDevices(p []byte) {
	if m.devices&toPrinter != 0 {
		// The command is addressed to the display, so it is no part of the print job.
		m.printed = m.printed[:len(m.printed)-len(selectPeripheral)-len(p)]
	}
	m.devices = p[0]
}

func (m *Module) setMarks(p []byte) {
	on, column := p[0] == 1, int(p[1])
	for i := range m.marks {
		if column == 0 || column == i+1 {
			m.marks[i] = on
		}
	}
}

func (m *Module) restart(deafFor time.Duration) {
	m.PowerOn()
	m.deafUntil = m.host.Now().Add(deafFor)
}

func (m *Module) startSelfTest([]byte) {
	glyphs := m.glyphs
	m.restart(selfTestTime)
	m.glyphs, m.selfTest = glyphs, true
}
