package s321

import "github.com/vfd/vfd/vfdtest/internal/glass"

func (m *Module) command(b byte) {
	switch {
	case b == 0xF5:
		m.startGraphicsMode(areaHeader)
	case b == 0xF6:
		m.startGraphicsMode(fontNumber)
	case m.lcdCommand(b):
		m.graphicsMode = false
		if m.hidesText {
			m.hidesText = false
			m.wipeGraphics()
		}
	default:
		glass.Violationf(m.host, "undefined command %02X in the %s font", b, m.grid().name)
	}
}

// lcdCommand runs one of 6.1.2 to 6.1.9, or reports that b is none of them.
func (m *Module) lcdCommand(b byte) bool {
	switch {
	case b == 0x01:
		m.host.Trace("display clear")
		clear(m.ram[:])
		m.wipeGraphics()
		m.decrement = false
		m.home()
	case b == 0x02:
		m.host.Trace("display position home")
		m.home()
	case b&0xFC == 0x04:
		m.decrement = b&2 == 0
		m.traceSetting("entry mode")
	case b&0xF8 == 0x08:
		m.off = b&4 == 0
		m.traceSetting("display")
	case b == 0x18:
		m.host.Trace("display shift left")
		m.offset++
	case b == 0x1C:
		m.host.Trace("display shift right")
		m.offset--
	case b&0xF0 == 0x30:
		m.dimming = b & 3
		m.traceSetting("brightness")
	case b >= 0x80:
		if _, _, ok := m.grid().locate(b & 0x7F); !ok {
			return false
		}
		glass.Tracef(m.host, "set DD address %02X", b)
		m.address = b & 0x7F
	default:
		return false
	}
	return true
}

func (m *Module) traceSetting(name string) {
	if m.host.Tracing() {
		m.host.Trace(name + " " + m.Settings()[name])
	}
}

func (m *Module) home() { m.address, m.offset, m.busyFor = 0, 0, clearTime }

func (m *Module) step() {
	if m.decrement {
		m.address--
	} else {
		m.address++
	}
	m.address &= 0x7F
}

func (m *Module) selectFont(n byte) {
	m.awaits = nothing
	if n > 1 {
		glass.Violationf(m.host, "Select Font ignored: n is %d, not 0 or 1", n)
		return
	}
	m.large = n == 1
	m.traceSetting("font")
}

func (m *Module) character(code byte) {
	if code < 0x10 {
		glass.Violationf(m.host, "data %02X is not a character: codes start at 10", code)
		return
	}
	g := m.grid()
	col, row, ok := g.locate(m.address)
	if !ok {
		// The sheet does not say where the counter goes from the end of a row.
		glass.Violationf(m.host, "character %02X lost: DD address %02X is in no row of the %s font", code, m.address|0x80, g.name)
		return
	}
	if m.host.Tracing() {
		m.host.TraceText(g.rom(code))
	}
	m.ram[m.address] = code
	for covered := range m.cover(m.shifted(col), row) {
		*covered = false
	}
	m.step()
}
