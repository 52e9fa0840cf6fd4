// Package s321 emulates the Samsung 160S321B1 graphic module. Section numbers
// are those of its specification, Rev. 3.0.
package s321

import (
	"time"

	"github.com/vfd/vfd/vfdtest/internal/glass"
)

const (
	width, bands = 160, 4 // a band is eight dots high

	setRSLow = 0x0F
)

// The sheet's timing charts are lost. These are the times of Noritake's
// related 7806 series.
const (
	byteTime  = 40 * time.Microsecond
	areaTime  = 500 * time.Microsecond
	clearTime = 1600 * time.Microsecond
)

// DotsTime is the time for a byte of graphic data. The sheet says only that it
// is longer than for text; this is that of another Noritake graphic module.
const DotsTime = 250 * time.Microsecond

// Module is a 160S321B1.
type Module struct {
	host     glass.Host
	readings glass.Readings

	ram       [0x80]byte
	address   byte
	decrement bool
	offset    int // how many cells the text is shifted to the left
	large     bool
	off       bool
	dimming   byte

	// graphics holds what area writes put on the glass. Where covered is set,
	// it hides the text.
	graphics [bands][width]byte
	covered  [bands][width]bool
	// graphicsMode lasts from an extended command to the next LCD command (6.3.2).
	graphicsMode bool
	hidesText    bool
	// lacks0F says that dots came over a UART that cannot carry the byte 0F.
	lacks0F bool

	awaits      awaited
	area        area
	commandNext bool
	busyFor     time.Duration
}

// awaited is the meaning of the next data byte in graphics mode.
type awaited int

const (
	nothing awaited = iota
	fontNumber
	areaHeader
	areaData
)

var (
	_ glass.Parallel = (*Module)(nil)
	_ glass.Serial   = (*Module)(nil)
)

// New returns a module that has just been switched on.
func New(host glass.Host, readings glass.Readings) *Module {
	return &Module{host: host, readings: readings}
}

// PowerOn implements [glass.Module].
func (m *Module) PowerOn() { *m = *New(m.host, m.readings) }

// BusyFor implements [glass.Parallel].
func (m *Module) BusyFor() time.Duration { return m.busyFor }

// Receive takes a byte from the UART, where 0F marks a command (6.1.11).
func (m *Module) Receive(b byte) {
	raw := m.readings.Raw0F && (m.awaits == areaHeader || m.awaits == areaData)
	switch {
	case m.commandNext:
		m.commandNext = false
		m.Latch(false, b)
	case b == setRSLow && !raw:
		m.commandNext, m.busyFor = true, byteTime
	default:
		m.lacks0F = m.lacks0F || m.awaits == areaData && !raw
		m.Latch(true, b)
	}
}

// Latch implements [glass.Parallel].
func (m *Module) Latch(rs bool, b byte) {
	m.busyFor = byteTime
	switch {
	case m.awaits == fontNumber && rs != m.readings.FontAsCommand:
		m.selectFont(b)
	case !rs:
		m.abandon(b)
		m.command(b)
	case m.awaits == fontNumber:
		m.awaits = nothing
		glass.Violationf(m.host, "Select Font abandoned for data %02X: n must come as a command", b)
	case m.awaits == areaHeader:
		m.takeHeader(b)
	case m.awaits == areaData:
		m.takeDots(b)
	case m.graphicsMode:
		glass.Violationf(m.host, "data %02X in graphics mode with no area left to fill: text needs an LCD command first", b)
	default:
		m.character(b)
	}
}

// Drive implements [glass.Parallel]. The sheet only hints at reads (6.1.2,
// 6.3.2), so they work as on an LCD.
func (m *Module) Drive(rs bool) byte {
	if !rs {
		return m.address
	}
	if m.graphicsMode {
		m.host.Violation("data cannot be read back in graphics mode")
		return 0xFF
	}
	value := m.ram[m.address]
	glass.Tracef(m.host, "read data %02X: %02X", m.address, value)
	m.step()
	return value
}

// abandon drops the extended command that the command byte b interrupts.
func (m *Module) abandon(b byte) {
	switch m.awaits {
	case fontNumber:
		glass.Violationf(m.host, "Select Font abandoned for command %02X", b)
	case areaHeader:
		glass.Violationf(m.host, "Set Area abandoned for command %02X before its mode letter", b)
	case areaData:
		glass.Violationf(m.host, "Set Area abandoned for command %02X after %d of %d data bytes", b, m.area.got, m.area.size())
	}
	m.awaits = nothing
}
