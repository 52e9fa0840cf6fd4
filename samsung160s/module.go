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
	level, cursor wire.Setting[int]
	control       wire.Setting[byte]
	entry         wire.Setting[EntryMode]
	font          wire.Setting[Font]
	shifted       wire.Setting[bool]
	byteGap       wire.Setting[time.Duration]
}

type module struct {
	*screen.Canvas
	session *core.Session
	wire    *wire.Wire
	serial  bool
	watched bool // the bus waits for the busy signal
	opts    Options
	font    Font

	wanted settings
	sent   state
	upkeep upkeep

	// The glass has text, which ram records, or graphics, which known records.
	// With KeepLayers it has both, and painter records them instead.
	graphic bool          // an area was written since the last Clear
	ram     []screen.Tile // screen.Dots where it is unknown
	known   *screen.KnownDots
	painter *screen.Painter
	target  *screen.Target
	// cleared is void while the glass has something that only Clear is sure to remove.
	cleared wire.Receipt
	// areaEnded is void after a failed write that may have left the module inside an area.
	areaEnded wire.Receipt

	text        *plan.Text
	runs        []plan.Run
	dots        *plan.Dots
	rects       []image.Rectangle
	flat, trial []screen.Column // the screen last sent as dots, and the wanted one
	data        []byte
}

func (m *module) init(opts Options) {
	m.opts = opts
	m.areaEnded.Track(m.wire)
	m.known = screen.NewKnownDots(image.Pt(width, height))
	m.flat, m.trial = make([]screen.Column, width), make([]screen.Column, width)
	m.dots = plan.NewDots(width, bands, m.rectCost)
	m.useFont(opts.Font)
}

func (m *module) useFont(f Font) {
	m.font, m.Canvas = f, screen.NewCanvas(image.Pt(width, height), f.onScreen())
	cols := m.info().Cols
	m.ram = make([]screen.Tile, len(m.Tiles))
	m.cleared.Void()
	costs := plan.TextCosts{Cols: cols, Move: plan.Absolute(m.commandCost()), After: plan.NextInRow(cols), Char: 1}
	if m.opts.KeepLayers {
		m.target = screen.NewTarget(m.Canvas)
		m.painter = screen.NewPainter(m.Canvas, costs, m.rectCost)
	} else {
		m.text = plan.NewText(len(m.Tiles), costs)
	}
}

func (m *module) info() vfd.Info { return m.Canvas.Info(model, "160S321B1") }

func (m *module) commandCost() int { return 1 + int(wire.Bit(m.serial)) }

func (m *module) areaCost(bytes int) int { return m.commandCost() + areaArguments + bytes }

func (m *module) rectCost(w, h int, _ plan.Leeway) int { return m.areaCost(w * h) }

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
	m.known.ForgetLit()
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
	m.settleDoubts()
	if level, _ := m.session.Brightness(); m.sent.level.RecordIfNew(level) {
		m.light(opDimming|byte(3-level), opDimming)
	}
	if m.sent.control.RecordIfNew(m.control()) {
		m.light(m.control(), opControl|flagOn)
	}
	if m.Drawn() {
		m.paint()
	}
	m.upkeep.stripe = image.Rectangle{}
}

func (m *module) light(op, atPowerOn byte) {
	if m.lcdCommand(op); op != atPowerOn {
		m.upkeep.altered |= lighting
	}
}
