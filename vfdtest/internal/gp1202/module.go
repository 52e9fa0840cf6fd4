// Package gp1202 emulates the Futaba GP1202B02C, a window of 160×64 dots on a
// memory of 512 columns.
//
// The module is strict: what its datasheet forbids or leaves undefined is a
// violation, and so is a parameter with an unused bit set. Nothing runs in the
// background: scrolling, blinking and erasing are worked out from Host.Now.
package gp1202

import (
	"errors"
	"fmt"
	"image"
	"strconv"
	"time"

	"github.com/vfd/vfd/font"
	"github.com/vfd/vfd/vfdtest/internal/futaba"
	"github.com/vfd/vfd/vfdtest/internal/glass"
)

const (
	windowWidth = 160
	memoryWidth = 512
	fullDimming = 4
	blinkUnit   = 500 * time.Millisecond
)

type blinkMode byte

const (
	blinkNone blinkMode = iota
	blinkInvert
	blinkDark
)

// Module is an emulated GP1202B02C.
type Module struct {
	host      glass.Host
	readings  glass.Readings
	continued byte
	parser    *futaba.Parser
	fonts     [2]futaba.Font

	commands int // since power-on, counted no further than 2
	flash    flash
	state
}

// state is what a software reset and a power cut lose.
type state struct {
	memory  *futaba.Memory
	left    int // the memory column at the window's left edge
	dimming int
	tube    futaba.Tube

	blink      blinkMode
	blinkPhase time.Duration
	blinkStart time.Time

	cursor    image.Point
	language  language
	size      fontSize
	userFonts bool
	scroll    scrollBox

	strayLead bool // the A1 of a 1A A1 waits for its second byte
	flashMode bool
	erasing   *time.Time // when the last erase began
}

var _ glass.Reporter = (*Module)(nil)

// New returns a module that has just been switched on, with erased flash.
func New(host glass.Host, readings glass.Readings) *Module {
	m := &Module{host: host, readings: readings, continued: futaba.Continued40, fonts: [...]futaba.Font{
		large: {Cell: image.Pt(8, 16), Face: font.Face8x16},
		small: {Cell: image.Pt(6, 8), Face: font.Face6x8},
	}}
	if readings.Continue3F {
		m.continued = futaba.Continued3F
	}
	m.parser = futaba.NewParser(host, futaba.NewSet(m.commandTable()), m.admit)
	m.PowerOn()
	return m
}

// PowerOn implements glass.Module.
func (m *Module) PowerOn() {
	m.parser.Reset()
	m.commands = 0
	m.reset()
}

func (m *Module) reset() {
	m.state = state{memory: futaba.NewMemory(memoryWidth), dimming: fullDimming}
}

func (m *Module) leaveFlash() {
	m.strayLead = m.readings.Worst
	if m.flashMode {
		m.reset()
	}
}

// ReceiveReport implements glass.Reporter.
func (m *Module) ReceiveReport(report [64]byte) {
	if m.strayLead && report[0] > 0 {
		_ = m.writeCharacter([]byte{0xA1, report[1]}, nil) // the sheet allows what led to it
		m.strayLead, report[1] = false, 0
	}
	m.parser.ReceiveReport(&report, m.continued)
}

func (m *Module) admit(c *futaba.Command) error {
	m.commands = min(m.commands+1, 2)
	m.stopScroll()
	if m.erasing != nil {
		if left := eraseTime - m.host.Now().Sub(*m.erasing); left > 0 {
			return fmt.Errorf("the flash is being erased for another %v", left)
		}
	}
	switch {
	case c.Name == nameEnterFlash && m.commands > 1:
		return errors.New("valid only as the first command after power-on")
	case c.Name == nameEnterFlash || isFlashCommand(c) == m.flashMode:
		return nil
	case c.Name == nameLeaveFlash:
		return nil // the sheet says that it has no effect then
	case m.flashMode:
		return errors.New("not valid in FROM register mode")
	}
	return errors.New("valid only in FROM register mode")
}

// View implements glass.Module.
func (m *Module) View() glass.View {
	m.paintScroll()
	v := m.memory.View(m.left, windowWidth, false)
	v.Cell = m.fonts[m.size].Cell
	blinked := m.blink != blinkNone && m.host.Now().Sub(m.blinkStart)/m.blinkPhase%2 == 1
	if blinked && m.blink == blinkInvert {
		for i := range v.Dots.Pix {
			v.Dots.Pix[i] ^= 0xFF
		}
	}
	if m.tube.Lit(m.host.Now()) && !(blinked && m.blink == blinkDark) {
		v.Brightness = 100 * m.dimming / fullDimming
	}
	return v
}

// Settings implements glass.Module.
func (m *Module) Settings() map[string]string {
	blink := [...]string{"off", "invert", "dark"}[m.blink]
	if m.blink != blinkNone {
		blink += " every " + m.blinkPhase.String()
	}
	return map[string]string{
		"brightness":   fmt.Sprintf("%d%%", 100*m.dimming/fullDimming),
		"power":        glass.OnOff(!m.tube.Off),
		"window":       strconv.Itoa(m.left),
		"blink":        blink,
		"language":     m.language.charset().Name,
		"font":         [...]string{large: "8x16", small: "6x8"}[m.size],
		"user font":    glass.OnOff(m.userFonts),
		"scroll":       glass.OnOff(m.scroll.running != nil),
		"scroll speed": m.scroll.step().String(),
		"flash mode":   glass.OnOff(m.flashMode),
	}
}
