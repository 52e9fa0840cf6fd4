package samsung160s

import (
	"image"
	"time"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/internal/core"
	"github.com/vfd/vfd/internal/plan"
	"github.com/vfd/vfd/internal/screen"
	"github.com/vfd/vfd/internal/text"
	"github.com/vfd/vfd/internal/wire"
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
}

type module struct {
	*screen.Canvas
	session *core.Session
	wire    *wire.Wire
	serial  bool
	watched bool // the bus waits for the busy signal
	raw0F   bool
	font    Font

	wanted settings
	sent   state

	// At most one of ram and frame has anything in it.
	ram       []screen.Tile // screen.Dots where it is unknown
	frame     *screen.Frame
	mustClear bool
	// areaCut says that a failed write may have left the module inside an area.
	areaCut bool

	text  *plan.Text
	runs  []plan.Run
	dots  *plan.Dots
	rects []image.Rectangle
	flat  []screen.Column
	data  []byte
}

func (m *module) init(opts Options) {
	m.raw0F = opts.Raw0F
	m.frame, m.flat = screen.NewFrame(image.Pt(width, height)), make([]screen.Column, width)
	m.dots = plan.NewDots(width, bands, func(w, h int, _ plan.Leeway) int { return m.areaCost(w * h) })
	m.useFont(opts.Font)
}

func (m *module) useFont(f Font) {
	m.font, m.Canvas = f, screen.NewCanvas(image.Pt(width, height), f.onScreen())
	cols := m.info().Cols
	m.ram, m.mustClear = make([]screen.Tile, len(m.Tiles)), true
	m.text = plan.NewText(len(m.Tiles), plan.TextCosts{
		Cols: cols, Move: plan.Absolute(m.commandCost()), After: plan.NextInRow(cols), Char: 1,
	})
}

func (m *module) info() vfd.Info { return m.Canvas.Info(model, "160S321B1") }

func (m *module) commandCost() int { return 1 + int(wire.Bit(m.serial)) }

func (m *module) areaCost(bytes int) int { return m.commandCost() + areaArguments + bytes }

// Replace, Put and Draw undo a shift, since they count on the glass.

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
	m.frame.ForgetLit()
}

func (m *module) pause(d time.Duration) {
	if !m.watched {
		m.wire.Pause(d)
	}
}

func (m *module) control() byte {
	_, dark := m.session.Brightness()
	return opControl | flagOn*wire.Bit(!dark && !m.wanted.off)
}

func (m *module) Restart(core.Cause) {
	hadDots := m.frame.Inked()
	if m.serial {
		// A command ends a half-received area, unless the module takes 0F as data there.
		unfinished := areaArguments
		if m.areaCut || hadDots && m.raw0F {
			unfinished += width * bands
			m.wire.Settle(&m.areaCut)
		}
		for range unfinished/2 + 1 {
			m.command(m.control())
		}
	}
	m.sent, m.wanted.shifted = state{}, false
	switch {
	case hadDots:
		m.frame.Forget(m.Bounds())
	case m.ramInked():
		clear(m.ram)
	default:
		m.mustClear = true
	}
}

func (m *module) Sync() {
	if level, _ := m.session.Brightness(); m.sent.level.Change(level) {
		m.lcdCommand(opDimming | byte(3-level))
	}
	if m.sent.control.Change(m.control()) {
		m.lcdCommand(m.control())
	}
	if m.Drawn() {
		m.paint()
	}
}
