// Package l203 emulates the Samsung 20L203DA12 pole display. Section numbers
// are those of its specification, Rev. 1.0.
package l203

import (
	"fmt"
	"image"
	"slices"
	"time"

	"github.com/vfd/vfd/font"
	"github.com/vfd/vfd/vfdtest/internal/glass"
)

const (
	cols, rows            = 20, 2
	cellWidth, cellHeight = 5, 7

	maxGlyphs    = 4
	blinkTick    = 13 * time.Millisecond
	blinkDark    = 0xFF
	initTime     = 100 * time.Millisecond // not in the sheet: a cautious guess
	selfTestTime = 20 * time.Second

	// maxPrinted is how much of the printer's data is kept.
	maxPrinted = 64 << 10
)

// The bits of ESC = n.
const (
	toPrinter = 1 << iota
	toDisplay
)

// Module is a 20L203DA12.
type Module struct {
	host    glass.Host
	printed []byte
	state
}

// state is what ESC @ and a power cut reset.
type state struct {
	screen
	marks  [cols]bool
	glyphs map[byte]pattern

	useGlyphs  bool
	national   byte
	page       byte
	pageChosen bool
	level      byte
	blink      byte
	blinkSince time.Time
	devices    byte

	pending    []byte // the command so far
	definition definition
	deafUntil  time.Time
	selfTest   bool
}

var _ glass.Serial = (*Module)(nil)

// New returns a module that has just been switched on.
func New(host glass.Host) *Module {
	m := &Module{host: host}
	m.PowerOn()
	return m
}

// PowerOn sets the defaults of 5.5.
func (m *Module) PowerOn() {
	m.state = state{glyphs: map[byte]pattern{}, page: jumperedPage, level: 4, devices: toDisplay}
}

// Printed returns the latest data that was passed on to the printer.
func (m *Module) Printed() []byte {
	return slices.Clone(m.printed[max(0, len(m.printed)-maxPrinted):])
}

func (m *Module) print(b byte) {
	if len(m.printed) == 2*maxPrinted {
		m.printed = slices.Delete(m.printed, 0, maxPrinted/2)
	}
	m.printed = append(m.printed, b)
}

// Settings implements [glass.Module].
func (m *Module) Settings() map[string]string {
	return map[string]string{
		"display mode": modeNames[m.mode],
		"code page":    pageName(m.page),
		"national set": nationalSets[m.national].name,
		"user glyphs":  glass.OnOff(m.useGlyphs),
		"brightness":   fmt.Sprintf("%d%%", percent(m.level)),
		"blink":        blinkName(m.blink),
		"peripheral":   deviceNames[m.devices],
	}
}

var deviceNames = [...]string{toPrinter: "printer", toDisplay: "display", toPrinter | toDisplay: "both"}

func percent(level byte) int { return 20 + 20*int(level) }

func blinkName(n byte) string {
	switch n {
	case 0:
		return "off"
	case blinkDark:
		return "dark"
	}
	return (time.Duration(n) * blinkTick).String()
}

// View implements [glass.Module].
func (m *Module) View() glass.View {
	v := glass.View{
		Dots:   image.NewGray(image.Rect(0, 0, cols*cellWidth, rows*cellHeight)),
		Cell:   image.Pt(cellWidth, cellHeight),
		Spaced: true,
		Chars:  make([]glass.Char, 0, cols*rows),
		Marks:  slices.Clone(m.marks[:]),
	}
	if m.lit() {
		v.Brightness = percent(m.level)
	}
	cells := m.cells
	if m.selfTest && m.deaf() {
		// The sheet does not say what the test looks like.
		for col, r := range "SELF-TEST" {
			cells[0][col].rom = r
		}
	}
	for row := range rows {
		for col, c := range cells[row] {
			switch {
			case c.userCode != 0:
				v.Paint(v.Box(col, row), c.shape.lit)
			case c.rom == 0:
				v.Stamp(col, row, ' ', font.Face5x7())
			default:
				v.Stamp(col, row, c.rom, font.Face5x7())
			}
		}
	}
	return v
}

func (m *Module) lit() bool {
	if m.blink == 0 || m.blink == blinkDark {
		return m.blink == 0
	}
	return m.host.Now().Sub(m.blinkSince)/(time.Duration(m.blink)*blinkTick)%2 == 0
}

// deaf reports whether the module is still initialising or testing itself.
func (m *Module) deaf() bool {
	if m.deafUntil.IsZero() {
		return false
	}
	if m.host.Now().Before(m.deafUntil) {
		return true
	}
	m.deafUntil, m.selfTest = time.Time{}, false
	return false
}
