// Package gp1212 emulates the Futaba GP1212A02A, 256×64 dots. Section numbers
// are its datasheet's.
//
// The module is strict. What the sheet forbids or leaves undefined is a
// violation, and is ignored. So is whatever overflows, but there it does what
// the sheet says, such as overwriting the last address. A bitmap that is sent
// with a small BMP box selected is a violation too, and only the worst module loses it.
//
// Nothing runs in the background: the clock, scrolling and macros catch up with
// Host.Now at each command, View and Settings. The ID code that ends a macro is
// sent then.
package gp1212

import (
	"fmt"
	"image"
	"time"

	"github.com/vfd/vfd/font"
	"github.com/vfd/vfd/vfdtest/internal/futaba"
	"github.com/vfd/vfd/vfdtest/internal/glass"
)

const (
	windowWidth = 256
	dataWidth   = 10 * windowWidth

	powerInterval = 10 * time.Second
	idCode        = "\x0200.10\x03"
)

// luminance is in percent, by dimming level (4-1-2).
var luminance = [...]int{0, 32, 45, 54, 79, 100}

// Module is an emulated GP1212A02A.
type Module struct {
	host        glass.Host
	readings    glass.Readings
	commands    *futaba.Set
	parser      *futaba.Parser
	macroParser *futaba.Parser
	fonts       [4]futaba.Font

	now        time.Time  // of the command being run; in a macro, earlier than Host.Now
	trespassed bool       // that command has drawn over the clock or the scroll
	switched   *time.Time // when a command last switched the tube

	flash flash
	state
}

// state is what RESET and a power cut lose.
type state struct {
	window, data *futaba.Memory
	dimming      int
	tube         futaba.Tube
	blinkCycle   time.Duration
	blinkStart   time.Time

	text      addressedText
	glyphs    userGlyphs
	textBoxes boxGroup
	bmpBoxes  boxGroup
	clock     clock
	scroll    scrollBox
	playback  *playback
}

var (
	_ glass.Serial   = (*Module)(nil)
	_ glass.Reporter = (*Module)(nil)
)

// New returns a module that has just been switched on, with nothing in its flash.
func New(host glass.Host, readings glass.Readings) *Module {
	m := &Module{host: host, readings: readings, fonts: [...]futaba.Font{
		{Cell: image.Pt(6, 8), Face: font.Face6x8},
		{Cell: image.Pt(8, 16), Face: font.Face8x16},
		{Cell: image.Pt(12, 24), Face: font.Face12x24},
		{Cell: image.Pt(16, 32), Face: font.Face16x32},
	}}
	m.commands = futaba.NewSet(m.commandTable())
	m.parser = futaba.NewParser(host, m.commands, m.admit)
	m.parser.AdmitFiller = m.admitFiller
	m.macroParser = futaba.NewParser(host, m.commands, m.admitFromMacro)
	m.PowerOn()
	return m
}

// PowerOn implements glass.Module.
func (m *Module) PowerOn() {
	m.parser.Reset()
	m.now, m.switched = m.host.Now(), nil
	m.restart()
}

func (m *Module) restart() {
	m.state = state{
		window:     futaba.NewMemory(windowWidth),
		data:       futaba.NewMemory(dataWidth),
		dimming:    len(luminance) - 1,
		blinkCycle: blinkUnit,
		blinkStart: m.now,
		textBoxes:  boxGroup{kind: "text box"},
		bmpBoxes:   boxGroup{kind: "BMP box"},
	}
	m.text.memory = m.window
	if m.flash.macro.atReset {
		m.startMacro()
	}
}

// Receive implements glass.Serial.
func (m *Module) Receive(b byte) { m.parser.Receive(b) }

// ReceiveReport implements glass.Reporter.
func (m *Module) ReceiveReport(report [64]byte) {
	m.parser.ReceiveReport(&report, futaba.Continued40)
}

func (m *Module) admit(c *futaba.Command) error {
	m.catchUp()
	m.trespassed = false
	if m.playback != nil && c.Name != nameControlMacro {
		return errMacroRunning
	}
	return nil
}

func (m *Module) admitFiller() error {
	if m.playback != nil {
		m.catchUp()
	}
	if m.playback != nil {
		return errMacroRunning
	}
	return nil
}

func (m *Module) catchUp() {
	now := m.host.Now()
	m.playMacro(now)
	m.setNow(now)
}

func (m *Module) setNow(now time.Time) {
	m.now = now
	if s := m.scroll.running; s != nil && s.Over(now) {
		m.stopScroll()
	}
}

// willDraw reports a command, once, that draws where the clock or scroll runs.
// They paint over it.
func (m *Module) willDraw(memory *futaba.Memory, r image.Rectangle) {
	if memory != m.window || m.trespassed {
		return
	}
	owner := ""
	if s := m.scroll.running; s != nil && r.Overlaps(s.Box) {
		owner = "scroll"
	} else if r.Overlaps(m.clock.area) {
		owner = "clock"
	}
	if owner != "" {
		m.trespassed = true
		m.host.Violation(fmt.Sprintf("Drawing at %v, in the area of the running %s", r, owner))
	}
}

// View implements glass.Module.
func (m *Module) View() glass.View {
	m.catchUp()
	m.paintClock()
	m.paintScroll()
	v := m.window.View(0, windowWidth, m.now.Sub(m.blinkStart)%m.blinkCycle >= m.blinkCycle/2)
	v.Cell = image.Pt(8, 16)
	if m.text.font != nil {
		v.Cell = m.text.font.Cell
	}
	if m.tube.Lit(m.now) {
		v.Brightness = luminance[m.dimming]
	}
	return v
}

// Settings implements glass.Module.
func (m *Module) Settings() map[string]string {
	m.catchUp()
	size, magnify := "unknown", "none"
	if f := m.text.font; f != nil {
		size = fmt.Sprintf("%dx%d", f.Cell.X, f.Cell.Y)
	}
	if m.text.style.Tall {
		magnify = "width and height"
	} else if m.text.style.Wide {
		magnify = "width"
	}
	return map[string]string{
		"brightness":  fmt.Sprintf("%d%%", luminance[m.dimming]),
		"power":       glass.OnOff(!m.tube.Off),
		"font":        size,
		"reverse":     glass.OnOff(m.text.style.Reverse),
		"magnify":     magnify,
		"blink cycle": m.blinkCycle.String(),
		"text box":    m.textBoxes.String(),
		"bmp box":     m.bmpBoxes.String(),
		"clock":       glass.OnOff(m.clock.font != nil),
		"scroll":      glass.OnOff(m.scroll.running != nil),
		"macro":       glass.OnOff(m.playback != nil),
	}
}

func checkFit(r, place image.Rectangle) error {
	if !r.In(place) {
		return fmt.Errorf("%v does not fit in %v", r, place)
	}
	return nil
}
