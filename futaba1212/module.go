package futaba1212

import (
	"image"
	"time"

	"github.com/vfd/vfd/internal/core"
	"github.com/vfd/vfd/internal/futaba"
	"github.com/vfd/vfd/internal/screen"
	"github.com/vfd/vfd/internal/text"
	"github.com/vfd/vfd/internal/wire"
)

const boxes = 3

// settings are what the caller asked for.
type settings struct {
	off          bool
	blink        wire.Setting[byte]
	clockAhead   wire.Setting[time.Duration] // of UTC
	clock        *activity
	scroll       *activity
	textBoxes    [boxes]*TextBox
	bitmapBoxes  [boxes]*BitmapBox
	glyphs       []glyph
	glyphsLoaded bool // from flash
	replay       screen.Replay
}

// state is what the module is known to have.
type state struct {
	level, blink, font wire.Setting[byte]
	style              wire.Setting[[2]byte]
	cursor             wire.Setting[int] // a cell of the grid
	clock, scroll      wire.Setting[*activity]

	// The selected boxes count from 1; 0 is none.
	textBox, bitmapBox wire.Setting[int]
	textBoxes          [boxes]wire.Setting[*TextBox]
	textBoxStyle       wire.Setting[TextBoxStyle]
	textBoxCursor      wire.Setting[image.Point]
	bitmapBoxes        [boxes]wire.Setting[image.Rectangle]
	effects            [boxes]wire.Setting[Effect]
}

type module struct {
	*screen.Canvas
	session *core.Session
	wire    *wire.Wire
	painter *screen.Painter
	opts    Options

	wanted settings
	sent   state

	// What is owed to the module.
	mustWipe, mustRestore, mustSetPower bool
	mustSwitch                          bool // the power command is a change, not a repeat
	unsent                              int  // bytes of a flash write that was cut short
	mustEraseMacro                      bool // that write was of a macro

	effectsUsed   bool // something may be blinking, which only a wipe is sure to end
	powerSwitched time.Time
	recording     bool // the link is a macro
	macroStarted  bool

	data []byte
}

func newModule(w *wire.Wire, opts Options) *module {
	m := &module{wire: w, opts: opts, mustWipe: true, mustSetPower: true}
	m.Canvas = screen.NewCanvas(image.Pt(width, height), opts.Font.onScreen())
	m.painter = screen.NewPainter(m.Canvas, futaba.TextCosts(w, textAddressLength, 0), m.rectCost)
	return m
}

// Replace also ends all that the module is drawing by itself.
func (m *module) Replace(cells []text.Cell) {
	m.Canvas.Replace(cells)
	m.wanted.clock, m.wanted.scroll = nil, nil
	m.dropCoveredReplays()
	if m.effectsUsed {
		m.effectsUsed, m.mustWipe = false, true
	}
	for _, box := range m.wanted.bitmapBoxes {
		if box != nil {
			box.effect, box.refill = Plain, nil
		}
	}
}

func (m *module) dropCoveredReplays() {
	m.wanted.replay.Drop(func(area image.Rectangle) bool { return area.In(m.Bounds()) && !m.Ceded(area) })
}

func (m *module) Restart(why core.Cause) {
	if m.recording {
		return
	}
	m.resync(why)
	m.sent = state{}
	m.painter.Forget(m.Bounds())
	m.mustRestore = true
	m.mustSetPower = m.mustSetPower || m.wanted.off
	if s := m.wanted.scroll; s != nil && !s.endless {
		m.wanted.scroll = nil
	}
	m.selectTextBox(0)
	m.prepareScratchBox()
}

func (m *module) Sync() {
	m.syncLight()
	if !m.Drawn() {
		m.restore()
		return
	}
	if m.mustWipe {
		m.wire.Settle(&m.mustWipe)
		m.Wipe()
		m.painter.Wiped()
	}
	m.stopActivities()
	m.restore()
	m.painter.Paint(m)
	m.syncBoxes()
	m.startActivities()
}

func (m *module) syncLight() {
	if level := digit(futaba.Dimming(m.session)); m.sent.level.Change(level) {
		m.wire.Command(esc, general, opDimming, level)
	}
	if m.mustSetPower {
		m.wire.Settle(&m.mustSetPower)
		m.wire.Command(esc, general, opPower, digit(wire.Bit(!m.wanted.off)))
	}
	if m.mustSwitch {
		m.wire.Settle(&m.mustSwitch)
		m.wire.Drain()
		m.powerSwitched = time.Now()
	}
	if period := m.wanted.blink.Or(0); period != 0 && m.sent.blink.Change(period) {
		m.wire.Command(esc, other, opBlink, period)
	}
}

// restore sends again what the caller put into the module's RAM.
func (m *module) restore() {
	if !m.mustRestore {
		return
	}
	m.mustRestore = false
	if m.wanted.glyphsLoaded {
		m.wire.Command(esc, other, opGlyphFlash, loadGlyphs)
	}
	for _, g := range m.wanted.glyphs {
		m.wire.Command(g.command...)
	}
	m.sendClockTime()
	m.dropCoveredReplays()
	m.wanted.replay.Send()
}
