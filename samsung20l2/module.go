package samsung20l2

import (
	"github.com/vfd/vfd/internal/core"
	"github.com/vfd/vfd/internal/plan"
	"github.com/vfd/vfd/internal/screen"
	"github.com/vfd/vfd/internal/wire"
)

// A command that was cut short is completed with HOM, which does no harm
// between commands. A glyph definition that takes HOM for its sizes goes on for
// 11×11 more bytes; no other command has more than three left.
const (
	fillAfterGlyph = 128
	fillOtherwise  = 4
)

const allAnnunciators = 1<<cols - 1

// settings are what the caller asked for.
type settings struct {
	cursor       int
	typedToEnd   bool // text brought the cursor to the last column, and has yet to fill it
	mode         Mode
	page         CodePage
	national     NationalSet
	blink        byte
	annunciators uint32
	echo         bool
}

// state is what the module is known to have.
type state struct {
	cursor       wire.Setting[int]
	mode         wire.Setting[Mode]
	page         wire.Setting[CodePage]
	national     wire.Setting[NationalSet]
	glyphsOn     wire.Setting[bool]
	blink        wire.Setting[byte]
	level        wire.Setting[int]
	annunciators wire.Setting[uint32]
	peripheral   wire.Setting[byte]
}

type module struct {
	session   *core.Session
	wire      *wire.Wire
	chars     *screen.Chars
	wholeRows bool

	wanted settings
	sent   state

	// strayGlyphs says that an earlier program's glyphs may fill the module's
	// four places; usesGlyphs, that this one has defined any.
	strayGlyphs, usesGlyphs bool

	planner     *plan.Text
	runs, trial []plan.Run
}

func newModule(w *wire.Wire, wholeRows bool) *module {
	costs := plan.TextCosts{Cols: cols, Move: moveCost, After: after, Char: 1, Switch: 3}
	if wholeRows {
		costs.Move, costs.After = plan.Absolute(moveToCost), plan.NextInRow(cols)
	}
	return &module{
		wire: w, wholeRows: wholeRows, strayGlyphs: true,
		chars:   screen.NewChars(cols, cols, rows, len(glyphCodes), inROM),
		planner: plan.NewText(cells, costs),
	}
}

func (m *module) Restart(why core.Cause) {
	if why == core.Opened || m.usesGlyphs {
		m.wire.Fill(opHome, fillAfterGlyph)
	} else {
		m.wire.Fill(opHome, fillOtherwise)
	}
	page, glyphsOn := m.sent.page.Or(m.wanted.page), m.sent.glyphsOn.Or(false) && !m.strayGlyphs
	m.sent = state{}
	m.chars.Forget(why == core.Refreshed)
	m.selectPeripheral()
	m.setMode(Overwrite)
	m.setNational(USA)
	m.setPage(page)
	m.setGlyphsOn(glyphsOn)
}

func (m *module) Sync() {
	m.selectPeripheral()
	level, dark := m.session.Brightness()
	if m.sent.level.Change(level) {
		m.wire.Command(us, usBrightness, byte(level+1))
	}
	blink := m.wanted.blink
	if dark {
		blink = blinkDark
	}
	if m.sent.blink.Change(blink) {
		m.wire.Command(us, usBlink, blink)
	}
	m.syncAnnunciators()
	// Glyphs wait too: an earlier program's may be on the glass under the same codes.
	if m.chars.Drawn() {
		m.chars.Paint(m)
	}
}

func (m *module) syncAnnunciators() {
	want := m.wanted.annunciators
	differ := want ^ m.sent.annunciators.Or(^want)
	if !m.sent.annunciators.Change(want) {
		return
	}
	if several := differ&(differ-1) != 0; several && (want == 0 || want == allAnnunciators) {
		m.wire.Command(us, usAnnunciator, wire.Bit(want != 0), 0)
		return
	}
	for col := range byte(cols) {
		if differ>>col&1 != 0 {
			m.wire.Command(us, usAnnunciator, byte(want>>col&1), col+1)
		}
	}
}

func (m *module) selectPeripheral() {
	if to := toDisplay + wire.Bit(m.wanted.echo); m.sent.peripheral.Change(to) {
		m.wire.Command(esc, escPeripheral, to)
	}
}

func (m *module) setMode(mode Mode) {
	if m.sent.mode.Change(mode) {
		m.wire.Command(us, usOverwrite+byte(mode))
	}
}

func (m *module) setPage(page CodePage) {
	if m.sent.page.Change(page) {
		m.wire.Command(esc, escCodePage, byte(page))
	}
}

func (m *module) setNational(set NationalSet) {
	if m.sent.national.Change(set) {
		m.wire.Command(esc, escNationalSet, byte(set))
		if set != USA {
			m.chars.Doubt() // the datasheet does not say that shown characters outlast their set
		}
	}
}

func (m *module) setGlyphsOn(on bool) {
	if on {
		m.cancelStrayGlyphs()
	}
	if m.sent.glyphsOn.Change(on) {
		m.wire.Command(esc, escUseGlyphs, wire.Bit(on))
	}
}

// cancelStrayGlyphs frees all four places, once. ESC @ would be shorter, but
// blanks the screen.
func (m *module) cancelStrayGlyphs() {
	if m.strayGlyphs {
		for code := byte(' '); code <= '~'; code++ {
			m.wire.Command(esc, escCancelGlyph, code)
		}
		m.wire.Settle(&m.strayGlyphs)
	}
}
