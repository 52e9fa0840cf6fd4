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
	off         bool
	blink       wire.Setting[byte]
	time        func() time.Time // of the module's clock; nil until it is set
	clock       *activity
	scroll      *activity
	textBoxes   [boxes]*TextBox
	bitmapBoxes [boxes]*BitmapBox
	effects     bool // something may be blinking, which only a wipe is sure to end
	replays     replays

	glyphsLoaded bool    // from flash
	glyphs       []glyph // defined since

	taken [pictureShelf + 1]bool // the shelves of the cache that the caller has a use for
}

// state is what the module is known to have, until a power cut.
type state struct {
	level, blink, font wire.Setting[byte]
	style              wire.Setting[[2]byte]
	cursor             wire.Setting[image.Point]
	zone               wire.Setting[int] // the offset from UTC with which the clock was set
	clock, scroll      wire.Setting[*activity]
	glyphs, replays    wire.Setting[bool] // all of the caller's

	// The selected boxes count from 1; 0 is none.
	textBox, bitmapBox wire.Setting[int]
	textBoxes          [boxes]wire.Setting[*TextBox]
	textBoxStyle       wire.Setting[TextBoxStyle]
	textBoxCursor      wire.Setting[image.Point]
	bitmapBoxes        [boxes]wire.Setting[image.Rectangle]
	effects            [boxes]wire.Setting[Effect]
}

// lasting is what the module is known to have, and would have after a power cut too.
type lasting struct {
	tubeTold wire.Receipt
	switched wire.Setting[time.Time] // when the caller's last switch of the tube arrived
	wiped    wire.Receipt            // of an earlier program's screen, and of effects that have ended
	swept    [narrowSizes]wire.Receipt
	hasSlots [narrowSizes]bool // the cache has defined glyphs since the sweep
}

// module brings the module to what is wanted. It sends whatever is not known to
// be so, and so the one way to have a thing sent again is to forget it.
type module struct {
	*screen.Canvas
	session   *core.Session
	wire      *wire.Wire
	target    *screen.Target
	painter   *screen.Painter
	opts      Options
	recording bool // the link is a macro

	wanted  settings
	sent    state
	lasting lasting
	flash   flash
	cache   cache
	round   round
	// answered says that the module gave its ID when it was last asked.
	answered bool
	// rewritten are the cells of amounts that have changed since the last target.
	rewritten []int

	data    []byte
	columns []screen.Column
}

var (
	_ core.Renewer   = (*module)(nil)
	_ core.Canvas    = (*module)(nil)
	_ core.Rewriter  = (*module)(nil)
	_ core.Wiper     = (*module)(nil)
	_ screen.Stamper = (*module)(nil)
)

func newModule(w *wire.Wire, opts Options, recording bool) *module {
	m := &module{wire: w, opts: opts, recording: recording}
	m.lasting.switched.Record(time.Time{})
	m.Canvas = screen.NewCanvas(image.Pt(width, height), opts.Font.onScreen())
	m.target = screen.NewTarget(m.Canvas)
	m.resetCache()
	m.painter = screen.NewPainter(m.Canvas, futaba.TextCosts(w, textAddressLength, 0), m.rectCost)
	return m
}

// Replace also ends all that the module is drawing by itself.
func (m *module) Replace(cells []text.Cell) {
	m.Canvas.Replace(cells)
	m.wanted.clock, m.wanted.scroll = nil, nil
	m.dropCoveredReplays()
	if m.wanted.effects {
		m.wanted.effects = false
		m.lasting.wiped.Void()
	}
	for _, box := range m.wanted.bitmapBoxes {
		if box != nil {
			box.effect, box.refill = Plain, nil
		}
	}
}

func (m *module) Restart(why core.Cause) {
	if m.recording {
		return
	}
	m.resync(why)
	m.sent = state{}
	m.painter.Forget(m.Bounds())
	m.doubtTube()
	if why == core.Opened {
		clear(m.lasting.swept[:])
	}
	m.cache.forget()
	m.dropCountedScroll()
	m.prepareText(TextStyle{Font: m.opts.Font})
}

func (m *module) Sync() {
	m.syncLight()
	if !m.Drawn() {
		m.restore()
		return
	}
	m.sweep(m.opts.Font.narrowSize())
	if !m.lasting.wiped.Arrived() {
		m.lasting.wiped.Track(m.wire)
		m.Wipe()
		m.painter.Wiped()
	}
	m.stopActivities()
	m.restore()
	m.paint()
	m.syncBoxes()
	m.startActivities()
}

func (m *module) syncLight() {
	if level := digit(futaba.Dimming(m.session)); m.sent.level.RecordIfNew(level) {
		m.wire.Command(esc, general, opDimming, level)
	}
	if !m.lasting.tubeTold.Arrived() {
		m.wire.Command(esc, general, opPower, digit(wire.Bit(!m.wanted.off)))
		m.lasting.tubeTold.Track(m.wire)
	}
	if !m.lasting.switched.Known() {
		m.wire.Drain()
		if !m.wire.Failed() {
			m.lasting.switched.Record(time.Now())
		}
	}
	if period := m.wanted.blink.Or(0); period != 0 && m.sent.blink.RecordIfNew(period) {
		m.wire.Command(esc, other, opBlink, period)
	}
}

// doubtTube allows for a power cut, which switches the tube on. "On" is never
// repeated, since that may restart the tube.
func (m *module) doubtTube() {
	if m.wanted.off {
		m.lasting.tubeTold.Void()
	}
}

// restore sends again what the caller put into the module's RAM.
func (m *module) restore() {
	m.syncGlyphs()
	m.syncTime()
	m.syncReplays()
}
