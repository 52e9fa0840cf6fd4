package samsung160s

import (
	"image"
	"time"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/internal/core"
	"github.com/vfd/vfd/internal/frame"
	"github.com/vfd/vfd/internal/plan"
	"github.com/vfd/vfd/internal/screen"
	"github.com/vfd/vfd/internal/text"
	"github.com/vfd/vfd/internal/wire"
	"github.com/vfd/vfd/transport"
)

// settings are what the caller asked for.
type settings struct {
	cursor  int
	entry   EntryMode
	off     bool
	shifted bool
}

// state is what the module is known to have.
type state struct {
	cursor           wire.Setting[int]
	dimming, control wire.Setting[byte]
	entry            wire.Setting[EntryMode]
	font             wire.Setting[Font]
	shifted          wire.Setting[bool]
	byteGap          wire.Setting[time.Duration]
}

type module struct {
	*screen.Canvas
	session *core.Session
	wire    *wire.Wire
	serial  bool
	watched bool // the bus waits for the busy signal
	opts    Options
	font    Font

	target  *screen.Target
	painter *screen.Painter
	wanted  settings
	sent    state
	refresh refresh

	// wroteText and wroteDots say what was written since the last Clear.
	wroteText, wroteDots bool
	// everDimmed (or switched off) and everLargeFont say that a setting has had another
	// value than at power-on. Until then, neither a power cut nor a lost command makes it wrong.
	everDimmed, everLargeFont bool
	// settingsWait says that a timed refresh left out such a setting, as it would have blanked the glass.
	settingsWait bool
	// cleared is void while the glass has something that only Clear is sure to remove.
	cleared wire.Receipt
	// areaEnded is void after a failed write that may have left the module inside an area.
	areaEnded wire.Receipt

	data []byte
}

var (
	_ core.Renewer   = (*module)(nil)
	_ core.Rewriter  = (*module)(nil)
	_ core.Wiper     = (*module)(nil)
	_ core.Canvas    = (*module)(nil)
	_ screen.Encoder = (*module)(nil)
)

func (m *module) useFont(f Font) {
	m.font = f
	m.Canvas = screen.NewCanvas(image.Pt(width, height), f.onScreen())
	m.target = screen.NewTarget(m.Canvas)
	m.painter = screen.NewPainter(m.Canvas, plan.TextCosts{Move: plan.Absolute(m.commandCost()), Char: 1},
		func(columns, bands int, _ plan.Leeway) int { return m.commandCost() + areaArguments + columns*bands })
	m.cleared.Void()
}

func (m *module) info() vfd.Info { return m.Canvas.Info(model, "160S321B1") }

func (m *module) commandCost() int { return 1 + int(wire.Bit(m.serial)) }

func (m *module) AllowWipe() { m.painter.AllowWipe() }

// Replace, Put, Draw and PutLarge undo a shift, since they count on the glass.

func (m *module) Replace(cells []text.Cell) {
	m.wanted.shifted = false
	m.Canvas.Replace(cells)
}

func (m *module) Put(col, row int, cells []text.Cell) {
	m.wanted.shifted = false
	m.Canvas.Put(col, row, cells)
}

func (m *module) Draw(r image.Rectangle, src image.Image, sp image.Point) {
	m.wanted.shifted = false
	m.Canvas.Draw(r, src, sp)
}

func (m *module) PutLarge(at image.Point, figures []*frame.Figure) {
	m.wanted.shifted = false
	m.Canvas.PutLarge(at, figures)
}

// Missing learns the font from Info, since SetFont may be changing the canvas.
func (m *module) Missing(s string) []string {
	if large := Font11x16.onScreen(); m.session.Info().CellHeight == large.Face.Cell().Y {
		return large.Missing(s)
	}
	return Font6x8.onScreen().Missing(s)
}

func (m *module) command(op byte) {
	if m.serial {
		m.wire.Command(commandNext, op)
	} else {
		m.wire.Command(op)
	}
}

// lcdCommand sends a command that ends graphics mode, and perhaps the graphics.
func (m *module) lcdCommand(op byte) {
	m.command(op)
	if m.lcdCommandsWipeDots() {
		m.painter.Rewrite(m.Bounds())
	}
}

func (m *module) pause(d time.Duration) {
	if !m.watched {
		m.wire.Pause(d)
	}
}

// pace sets the time between the bytes that follow on a bus.
func (m *module) pace(gap time.Duration) {
	if p, ok := m.wire.Link().(transport.Pacer); ok && !m.serial && m.sent.byteGap.RecordIfNew(gap) {
		m.wire.Do(func() error {
			p.SetTiming(transport.Timing{Pulse: pulseTime, ByteGap: gap})
			return nil
		})
	}
}

func (m *module) dotsTime() time.Duration {
	if m.opts.FastGraphics {
		return byteTime
	}
	return dotsTime
}

func (m *module) control() byte {
	_, dark := m.session.Brightness()
	return opControl | flagOn*wire.Bit(!dark && !m.wanted.off)
}

func (m *module) Sync() {
	m.syncLighting()
	if m.Drawn() {
		if m.prepare() == asDots && m.refresh.inSlice {
			// Even if a setting has wiped the dots, a slice paints only its stripe.
			m.target.Reserve(image.Rect(m.refresh.from, 0, width, height))
		}
		m.painter.Paint(m, m.target)
	}
	m.refresh.inSlice = false
}

func (m *module) syncLighting() {
	level, _ := m.session.Brightness()
	dimming := opDimming | byte(3-level)
	if m.sent.dimming.RecordIfNew(dimming) {
		m.lcdCommand(dimming)
	}
	if m.sent.control.RecordIfNew(m.control()) {
		m.lcdCommand(m.control())
	}
	m.everDimmed = m.everDimmed || dimming != opDimming || m.control() == opControl
}

func (m *module) forgetLighting() {
	m.sent.dimming.Forget()
	m.sent.control.Forget()
}
