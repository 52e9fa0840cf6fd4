// Package pole emulates the 20×2 pole displays: the Samsung 20L203DA12, and those
// that speak ESC/POS, CD5220 or Logic Controls' commands. They differ in their
// [Set]. Section numbers are those of the 20L203DA12's specification, Rev. 1.0.
//
// A reset takes no time: the displays keep what comes during one.
package pole

import (
	"fmt"
	"image"
	"slices"
	"time"

	"github.com/vfd/vfd/font"
	"github.com/vfd/vfd/internal/codepage"
	"github.com/vfd/vfd/vfdtest/internal/glass"
)

const (
	cols, rows            = 20, 2
	cellWidth, cellHeight = 5, 7

	blinkTick    = 13 * time.Millisecond
	blinkDark    = 0xFF
	selfTestTime = 20 * time.Second

	// maxPrinted is how much of the printer's data is kept.
	maxPrinted = 64 << 10
	// maxStored is how many commands that may store a setting are listed.
	maxStored = 100
)

// The bits of ESC = n.
const (
	toPrinter = 1 << iota
	toDisplay
)

// Module is a pole display.
type Module struct {
	host     glass.Host
	set      Set
	readings glass.Readings
	printed  []byte
	stored   []string
	// wornUntil is when each glyph's EEPROM will have rested from its writes so far.
	wornUntil [0x80]time.Time
	state
}

// state is what a reset and a power cut lose.
type state struct {
	screen
	marks  [cols]bool
	glyphs map[byte]pattern

	useGlyphs  bool
	national   byte
	page       codepage.Page
	pageChosen bool
	level      byte
	blink      byte
	blinkSince time.Time
	devices    byte
	cursorOff  bool
	reverse    bool

	pending    []byte // the command so far
	definition definition
	wholeRow   wholeRow
	afterSTX   bool
	testEnds   time.Time
}

var _ glass.Serial = (*Module)(nil)

// New returns a module that has just been switched on.
func New(host glass.Host, set Set, readings glass.Readings) *Module {
	m := &Module{host: host, set: set, readings: readings}
	m.PowerOn()
	return m
}

// PowerOn sets the defaults of 5.5.
func (m *Module) PowerOn() {
	m.state = state{glyphs: map[byte]pattern{}, page: codepage.PC437, level: 4, devices: toDisplay}
	m.mode, m.row = m.set.firstMode, m.set.firstRow
	if m.set.pages == nil {
		m.page = unknownPage
	} else if m.readings.StartInPC866 {
		m.page = codepage.PC866
	}
}

// StoringCommands lists the commands so far that may store a setting.
func (m *Module) StoringCommands() []string { return slices.Clone(m.stored) }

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
	s := map[string]string{
		"display mode": modeNames[m.mode],
		"brightness":   fmt.Sprintf("%d%%", m.percent()),
		"peripheral":   deviceNames[m.devices],
	}
	if m.set.pages != nil {
		s["code page"] = pageName(m.page)
		s["national set"] = nationalSets[m.national].name
		s["user glyphs"] = glass.OnOff(m.useGlyphs)
		s["blink"] = blinkName(m.blink)
	}
	if m.set.hasCursor {
		s["cursor"] = glass.OnOff(!m.cursorOff)
	}
	if m.set.has(setReverse) {
		s["reverse"] = glass.OnOff(m.reverse)
	}
	if m.set.has(writeRow) {
		s["whole rows"] = glass.OnOff(m.wholeRow.only)
	}
	return s
}

var deviceNames = [...]string{toPrinter: "printer", toDisplay: "display", toPrinter | toDisplay: "both"}

func (m *Module) percent() int { return m.set.percents[m.level-1] }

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
	}
	if m.set.hasMarks {
		v.Marks = slices.Clone(m.marks[:])
	}
	if m.lit() {
		v.Brightness = m.percent()
	}
	cells := m.cells
	if m.testing() {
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
			if c.reverse {
				invert(v.Dots, v.Box(col, row))
			}
		}
	}
	return v
}

func invert(dots *image.Gray, box image.Rectangle) {
	for y := box.Min.Y; y < box.Max.Y; y++ {
		for x := box.Min.X; x < box.Max.X; x++ {
			dots.Pix[dots.PixOffset(x, y)] ^= 0xFF
		}
	}
}

func (m *Module) lit() bool {
	if m.blink == 0 || m.blink == blinkDark {
		return m.blink == 0
	}
	return m.host.Now().Sub(m.blinkSince)/(time.Duration(m.blink)*blinkTick)%2 == 0
}

// testing reports whether the self-test is running.
func (m *Module) testing() bool { return !m.testEnds.IsZero() && m.host.Now().Before(m.testEnds) }
