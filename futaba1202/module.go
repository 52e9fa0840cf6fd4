package futaba1202

import (
	"image"

	"github.com/vfd/vfd/internal/core"
	"github.com/vfd/vfd/internal/futaba"
	"github.com/vfd/vfd/internal/plan"
	"github.com/vfd/vfd/internal/screen"
	"github.com/vfd/vfd/internal/wire"
)

// settings are what the caller asked for.
type settings struct {
	off        bool
	blink      blink
	userGlyphs bool
	window     int
	scroll     *scroll
	contents   *contents // nil until the caller writes to the memory or moves the window
	usesMemory bool      // there may be something outside the window
}

type blink struct {
	mode BlinkMode
	time byte // in half seconds, less one
}

// state is what the module is known to have.
type state struct {
	level, window, cursor wire.Setting[int]
	off, userGlyphs       wire.Setting[bool]
	blink                 wire.Setting[blink]
	font                  wire.Setting[Font]
	language              wire.Setting[Language]
	// scrollCount is the count of commands when the scroll was started, since
	// any later one stops it.
	scrollCount wire.Setting[uint64]
}

// update is what the next Sync is for.
type update int

const (
	anyOther update = iota
	wholeScreen
	drawAlone
)

type module struct {
	*screen.Canvas
	charset
	session *core.Session
	wire    *wire.Wire
	target  *screen.Target
	painter *screen.Painter
	opts    Options
	font    screen.Font

	wanted settings
	sent   state

	// leftFlashMode is void while an earlier program may have left the module in flash mode.
	leftFlashMode wire.Receipt
	// cleared is void while the memory has something that only clearing it removes.
	cleared wire.Receipt
	lacking byteSet // the contents that the next Sync is to send
	update  update
	refresh refresh
	data    []byte
}

var (
	_ core.Renewer   = (*module)(nil)
	_ core.Rewriter  = (*module)(nil)
	_ core.Wiper     = (*module)(nil)
	_ core.Canvas    = (*module)(nil)
	_ screen.Encoder = (*module)(nil)
)

func newModule(w *wire.Wire, opts Options) *module {
	m := &module{wire: w, opts: opts}
	m.wideGlyphs = []rune(opts.WideGlyphs)
	m.font = opts.Font.onScreen(m.hasWide)
	m.useDefaults()
	m.Canvas = screen.NewCanvas(image.Pt(width, height), m.font)
	m.target = screen.NewTarget(m.Canvas)
	m.painter = screen.NewPainter(m.Canvas, futaba.TextCosts(m.wire, cursorLength, languageLength),
		func(columns, bands int, _ plan.Leeway) int { return m.wire.Cost(writeHeader + columns*bands) })
	return m
}

func (m *module) useDefaults() {
	m.wanted = settings{userGlyphs: m.opts.WideGlyphs != ""}
	m.preferred = m.opts.Language
	m.cleared.Void()
}

func (m *module) Sync() {
	if m.Drawn() && !m.leftFlashMode.Arrived() {
		leaveFlashMode(m.wire)
		m.leftFlashMode.Track(m.wire)
		m.forgetModes() // it may have reset the module
		m.sent.level.ForgetUnless(fullBrightness)
		m.sent.off.ForgetUnless(false)
		m.sent.blink.ForgetUnless(blink{})
	}
	m.syncSettings()
	if !m.Drawn() {
		return
	}
	if !m.cleared.Arrived() {
		m.cleared.Track(m.wire)
		m.Wipe()
		m.painter.Wiped()
	}
	m.restoreLacking()
	m.target.Lower(m.Canvas)
	if m.wanted.scroll != nil {
		m.target.Reserve(m.wanted.scroll.area)
	}
	before := m.wire.Count()
	m.painter.Paint(m, m.target)
	m.update = anyOther
	if m.wire.Count() != before {
		m.setFont(m.opts.Font) // an emulator reads the screen on the grid of the selected font
	}
	if m.sent.window.RecordIfNew(m.wanted.window) {
		high, low := split(m.wanted.window)
		m.wire.Command(esc, opWindow, high, low)
	}
	m.resumeScroll()
}

func (m *module) syncSettings() {
	if level := futaba.Dimming(m.session); m.sent.level.RecordIfNew(level) {
		m.wire.Command(esc, opDimming, byte(level))
	}
	if m.sent.off.RecordIfNew(m.wanted.off) {
		m.wire.Command(esc, opPower, wire.Bit(!m.wanted.off))
	}
	if m.sent.blink.RecordIfNew(m.wanted.blink) {
		m.wire.Command(esc, opBlink, byte(m.wanted.blink.mode), m.wanted.blink.time)
	}
	if m.sent.userGlyphs.RecordIfNew(m.wanted.userGlyphs) {
		m.wire.Command(esc, opUserGlyphs, wire.Bit(m.wanted.userGlyphs))
	}
	m.setLanguage(m.sent.language.Or(m.preferred))
	m.setFont(m.sent.font.Or(m.opts.Font))
}

func (m *module) setLanguage(l Language) {
	if m.sent.language.RecordIfNew(l) {
		m.wire.Command(esc, opLanguage, byte(l))
	}
}

func (m *module) setFont(f Font) {
	if m.sent.font.RecordIfNew(f) {
		m.wire.Command(esc, opFont, byte(f))
	}
}
