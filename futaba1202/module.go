package futaba1202

import (
	"image"
	"math"

	"github.com/vfd/vfd/internal/core"
	"github.com/vfd/vfd/internal/futaba"
	"github.com/vfd/vfd/internal/plan"
	"github.com/vfd/vfd/internal/screen"
	"github.com/vfd/vfd/internal/wire"
)

// settings are what the caller asked for.
type settings struct {
	off        bool
	blink      [2]byte
	userGlyphs bool
	window     int
	scroll     *scroll
	contents   *contents // nil until the caller writes to the memory or moves the window
	usesMemory bool      // there may be something outside the window
}

// state is what the module is known to have.
type state struct {
	level, window, cursor wire.Setting[int]
	off, userGlyphs       wire.Setting[bool]
	blink                 wire.Setting[[2]byte]
	font                  wire.Setting[Font]
	language              wire.Setting[Language]
	// scrollCount is the count of commands when the scroll was started, since
	// any later one stops it.
	scrollCount wire.Setting[uint64]
}

type module struct {
	*screen.Canvas
	charset
	session *core.Session
	wire    *wire.Wire
	painter *screen.Painter
	opts    Options
	font    screen.Font

	wanted settings
	sent   state

	// wiped is void while the memory has something that only clearing it removes.
	wiped wire.Receipt
	owed  byteSet // of the contents, for the next Sync to send
	round round
	data  []byte
	line  []*character
}

func newModule(w *wire.Wire, opts Options) *module {
	m := &module{wire: w, opts: opts}
	m.wideGlyphs = []rune(opts.WideGlyphs)
	m.font = opts.Font.onScreen(m.hasWide)
	m.useDefaults()
	m.Canvas = screen.NewCanvas(image.Pt(width, height), m.font)
	m.painter = screen.NewPainter(m.Canvas, futaba.TextCosts(m.wire, cursorLength, languageLength),
		func(columns, bands int, _ plan.Leeway) int { return m.wire.Cost(writeHeader + columns*bands) })
	return m
}

func (m *module) useDefaults() {
	m.wanted = settings{userGlyphs: m.opts.WideGlyphs != ""}
	m.preferred = m.opts.Language
	m.wiped.Void()
}

func (m *module) Sync() {
	m.syncSettings()
	if !m.Drawn() {
		return
	}
	if !m.wiped.Arrived() {
		m.wiped.Track(m.wire)
		m.Wipe()
		m.painter.Wiped()
	}
	m.restore(&m.owed, math.MaxInt32, true)
	before := m.wire.Count()
	if m.painter.Paint(m); m.wire.Count() != before {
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
		m.wire.Command(esc, opBlink, m.wanted.blink[0], m.wanted.blink[1])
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
