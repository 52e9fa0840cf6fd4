package escpos

import (
	"image"
	"strings"
	"time"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/internal/core"
	"github.com/vfd/vfd/internal/plan"
	"github.com/vfd/vfd/internal/screen"
	"github.com/vfd/vfd/internal/wire"
	"github.com/vfd/vfd/transport"
)

// A command has at most six bytes left that filler can be taken for, and the
// selection before it gives three. But a display that does not check the sizes
// in a glyph's definition may take filler for them, and go on for 11×11 bytes.
const (
	shortFill = 4
	longFill  = 124
)

// Extras are the settings that only one model has.
type Extras interface {
	// ForgetExtras makes them unknown.
	ForgetExtras()
	// SyncExtras sends those that the display lacks.
	SyncExtras()
	// ResendExtra sends the nth of their commands again, and reports whether it was the last.
	ResendExtra(n int) (last bool)
}

// Config describes one display.
type Config struct {
	Model, PartNumber     string
	Dialect               Dialect
	WholeRows, SharedLine bool
	Extras                Extras // may be nil
}

// Module is the [core.Module] of a pole display.
type Module struct {
	Dialect
	Session *core.Session
	Chars   *screen.Chars
	// Cursor is the cell at which the display's cursor stands, or plan.Lost.
	Cursor int
	// Echo has the printer receive all that the display does.
	Echo bool

	wire                  *wire.Wire
	extras                Extras
	wholeRows, sharedLine bool
	hasPrinted            bool // WritePrinter was called

	selected string        // the last command that selected a device; empty if unknown
	sent     [modes]string // the same for each mode
	page     int           // that of sent[CodePage]

	tookOver    wire.Receipt // what an earlier program left is gone
	glyphsWhole wire.Receipt // no glyph's definition was cut short
	cleared     bool         // the reset has blanked the cells, and WriteCells has yet to note it
	// onlyOurGlyphs says that no glyph can be defined but the first slotsUsed. It
	// lasts from a reset until there is reason to think that bytes were lost.
	onlyOurGlyphs bool
	slotsUsed     int

	renewal       renewal
	glyphsRenewed time.Time // when a refresh last included the glyphs

	routes      *routes
	planner     *plan.Text
	runs, trial []plan.Run
}

var (
	_ core.Renewer  = (*Module)(nil)
	_ core.Rewriter = wantedScreen{}
)

// New returns a Module that has sent nothing.
func New(link transport.Stream, c Config) *Module {
	m := &Module{
		Dialect: c.Dialect, wire: wire.OnStream(link), extras: c.Extras, wholeRows: c.WholeRows, sharedLine: c.SharedLine,
	}
	m.routes = newRoutes(&m.Dialect)
	costs := plan.TextCosts{Cols: Cols, Move: m.routes.cost, After: m.after, Char: 1, Switch: len(selectPage) + 1}
	if m.wholeRows {
		costs.Move = plan.Absolute(len(m.routes.jumps[0]))
	}
	m.planner = plan.NewText(Cells, costs)
	m.Chars = screen.NewChars(Cols, Cols, Rows, m.Glyphs, m.ROM.has)
	m.Session = core.New(core.Config{
		Info:   vfd.Info{Model: c.Model, PartNumber: c.PartNumber, Cols: Cols, Rows: Rows},
		Levels: m.Percents, Wire: m.wire, Module: m, Screen: wantedScreen{m.Chars, m},
	})
	return m
}

// wantedScreen is the Module's [core.Screen].
type wantedScreen struct {
	*screen.Chars
	module *Module
}

// Rewrite also has the amount go to its own place. A display that lost power has
// its cursor elsewhere, and may scroll: parts of two amounts would then read as one.
func (s wantedScreen) Rewrite(cells image.Rectangle) {
	s.Chars.Rewrite(cells)
	s.module.Cursor = plan.Lost
	if s.module.StartsScrolling {
		s.module.sent[Scrolling] = ""
	}
}

// Restart implements [core.Module].
func (m *Module) Restart(why core.Cause) {
	if why == core.Failed && m.hasPrinted {
		m.wire.Command([]byte(m.SelectThatMayShow)...)
	}
	m.fill(shortFill)
	if m.ROM != nil && !m.glyphsWhole.Arrived() {
		m.glyphsWhole.Track(m.wire)
		m.wire.Command([]byte(strings.Repeat(m.Filler, longFill) + m.Select)...)
	}
	m.Chars.Forget(why == core.Refreshed)
	m.glyphsRenewed = time.Now()
	m.setUp()
}

// fill ends a half-received command. The display is selected before, so that a
// printer gets no filler, and after, since that command may have swallowed it.
func (m *Module) fill(n int) {
	m.wire.Command([]byte(m.Select)...)
	if m.Filler != "" {
		m.wire.Command([]byte(strings.Repeat(m.Filler, n) + m.Select)...)
	}
	m.selected = m.Select
	m.Cursor = plan.Lost
	m.onlyOurGlyphs = false
}

// setUp sends the modes of plain text, and leaves the others to Sync.
func (m *Module) setUp() {
	m.sent = [modes]string{}
	m.page = 0
	for mode, command := range m.Plain {
		m.Set(Mode(mode), command)
	}
	if m.extras != nil {
		m.extras.ForgetExtras()
	}
}

// Sync implements [core.Module].
func (m *Module) Sync() {
	if m.blanks() {
		m.Chars.Claim()
	}
	if m.Chars.Drawn() && !m.tookOver.Arrived() {
		m.takeOver()
	}
	if !m.sharedLine {
		m.selectDisplay()
	}
	level, _ := m.Session.Brightness()
	m.Set(Brightness, m.Dim[level])
	if m.extras != nil {
		m.extras.SyncExtras()
	}
	if m.Chars.Drawn() {
		m.Chars.Paint(m)
	}
	if m.blanks() {
		m.WriteCells(m.Chars.Known(), blankScreen)
	}
	m.HandBack()
}

// takeOver sends what would spoil the screen, just before the first drawing
// replaces that anyway. Without a reset, only a command for each of 95 codes
// could free the places that an earlier program's glyphs hold.
func (m *Module) takeOver() {
	m.tookOver.Track(m.wire)
	switch {
	case m.Reset != "":
		m.ResetDisplay()
		m.cleared = true
		m.setUp()
	case m.SelectThatMayShow != "":
		m.Command(m.SelectThatMayShow)
		m.setUp() // a printer may have had the modes so far
	}
}

// blanks reports whether blank cells stand in for a dark screen.
func (m *Module) blanks() bool {
	_, dark := m.Session.Brightness()
	return dark && !m.GoesDark
}

// ResetDisplay sends the reset command, and keeps it from the printer.
func (m *Module) ResetDisplay() {
	m.selectDevice(m.Select)
	m.wire.Command([]byte(m.Reset)...)
	m.Cursor = 0
	m.onlyOurGlyphs = !m.MayStoreGlyphs // stored ones may outlast a reset
	m.slotsUsed = 0
}

// Command sends a command to the display.
func (m *Module) Command(command string) {
	m.selectDisplay()
	m.wire.Command([]byte(command)...)
}

// Set sends the command for a mode unless it was the last, and reports whether it did.
func (m *Module) Set(mode Mode, command string) bool {
	if command == "" || m.sent[mode] == command {
		return false
	}
	m.sent[mode] = command
	m.Command(command)
	return true
}

// SetPage selects a page of the ROM.
func (m *Module) SetPage(page int) {
	if m.page != page {
		m.page = page
		m.Set(CodePage, m.ROM[page].command())
	}
}
