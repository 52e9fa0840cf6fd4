package samsung16t2

import (
	"image"
	"slices"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/font"
	"github.com/vfd/vfd/internal/core"
	"github.com/vfd/vfd/internal/plan"
	"github.com/vfd/vfd/internal/screen"
	"github.com/vfd/vfd/internal/wire"
	"github.com/vfd/vfd/transport"
)

// settings are what the caller asked for.
type settings struct {
	cursor int
	entry  EntryMode
	style  CursorStyle
	off    bool
	// wholeRows says that the cells beyond the glass are in use, and so worth painting.
	wholeRows bool
}

// state is what the module is known to have.
type state struct {
	function, control wire.Setting[byte]
	entry             wire.Setting[EntryMode]
	cursor, origin    wire.Setting[int]
}

type module struct {
	session *core.Session
	wire    *wire.Wire
	nibbles transport.NibbleWriter // nil on an 8-bit bus
	chars   *screen.Chars
	cols    int // on the glass
	oneRow  bool

	wanted settings
	sent   state
	// stepInDoubt has the next Sync first get the module into step with the bus.
	stepInDoubt bool
	// The glyph and the cell that a refresh in slices has come to.
	nextGlyph, nextCell int

	planner *plan.Text
	runs    []plan.Run
}

var (
	_ core.Renewer  = (*module)(nil)
	_ core.Rewriter = wantedScreen{}
)

// wantedScreen is the module's [core.Screen].
type wantedScreen struct {
	*screen.Chars
	module *module
}

// Rewrite also has the amount go to its own place. A module that lost power has
// its cursor elsewhere, and takes each nibble of a 4-bit bus for a byte.
func (s wantedScreen) Rewrite(cells image.Rectangle) {
	s.Chars.Rewrite(cells)
	s.module.sent.cursor.Forget()
	s.module.stepInDoubt = s.module.nibbles != nil
}

func newModule(w *wire.Wire, cols int) *module {
	m := &module{
		wire:  w,
		cols:  cols,
		chars: screen.NewChars(rowCells, cols, rows, glyphs, inROM),
		planner: plan.NewText(cells, plan.TextCosts{
			Cols: rowCells, Move: plan.Absolute(1), After: plan.NextInRow(rowCells), Char: 1,
		}),
	}
	if n, ok := w.Link().(transport.NibbleWriter); ok && n.Width() == 4 {
		m.nibbles = n
	}
	return m
}

func (m *module) info() vfd.Info {
	return vfd.Info{Model: model, PartNumber: "16T202DA1J", Cols: m.cols, Rows: rows - int(wire.Bit(m.oneRow))}
}

func (m *module) function() byte {
	level, _ := m.session.Brightness()
	return opFunction | flag8Bits*wire.Bit(m.nibbles == nil) | flagTwoRows*wire.Bit(!m.oneRow) | byte(3-level)
}

func (m *module) Sync() {
	if m.stepInDoubt {
		m.regainStep()
	}
	if function := m.function(); m.sent.function.RecordIfNew(function) {
		m.wire.Command(function)
	}
	m.setEntry(m.sent.entry.Or(EntryMode{}))
	m.syncShift()
	m.chars.Paint(m)
	style := m.wanted.style
	if style != (CursorStyle{}) {
		m.moveTo(m.wanted.cursor)
	}
	_, dark := m.session.Brightness()
	control := opControl | flagOn*wire.Bit(!dark && !m.wanted.off) | flagCursor*wire.Bit(style.Underline) | flagBlink*wire.Bit(style.Blink)
	if m.sent.control.RecordIfNew(control) {
		m.wire.Command(control)
	}
}

func (m *module) syncShift() {
	origin := m.chars.Origin
	if m.sent.origin.Is(origin) {
		return
	}
	if origin == 0 || !m.sent.origin.Known() {
		m.home()
	}
	toLeft := (origin - m.sent.origin.Or(0) + rowCells) % rowCells
	toRight := rowCells - toLeft
	for range min(toLeft, toRight) {
		m.wire.Command(opShift | flagDisplay | flagRight*wire.Bit(toRight < toLeft))
	}
	m.sent.origin.Record(origin)
}

func (m *module) home() {
	m.wire.Command(opHome)
	m.wire.Pause(clearTime)
	m.sent.cursor.Record(0)
	m.sent.origin.Record(0)
}

func (m *module) setEntry(e EntryMode) {
	if m.sent.entry.RecordIfNew(e) {
		m.wire.Command(opEntryMode | flagIncrement*wire.Bit(!e.Backward) | flagAutoShift*wire.Bit(e.Shift))
	}
}

func (m *module) moveTo(cell int) {
	if m.sent.cursor.RecordIfNew(cell) {
		m.wire.Command(opTextAddress | byte(cell/rowCells*secondRowAddress+cell%rowCells))
	}
}

func (m *module) WriteCells(known, target []screen.Symbol) {
	for cell, want := range target {
		// No cell is spare: a move never costs more than writing one again.
		m.planner.Needs[cell] = plan.Avoid
		inUse := (cell < rowCells || !m.oneRow) && (cell%rowCells < m.cols || m.wanted.wholeRows)
		if inUse && want != known[cell] {
			m.planner.Needs[cell] = plan.Write
		}
	}
	var price int
	m.runs, price = m.planner.Plan(m.runs, m.sent.cursor.Or(plan.Lost), 0)
	if price == 0 {
		return
	}
	if price > 1 && m.chars.Origin == 0 && !slices.ContainsFunc(target, func(s screen.Symbol) bool { return s != screen.Blank }) {
		m.wire.Command(opClear)
		m.wire.Pause(clearTime)
		m.sent.cursor.Record(0)
		if !m.sent.entry.Is(EntryMode{}) {
			m.sent.entry.Forget()
			m.setEntry(EntryMode{})
		}
		copy(known, target)
		return
	}
	m.setEntry(EntryMode{})
	for _, run := range m.runs {
		m.moveTo(run.Start)
		for cell := run.Start; cell < run.End; cell++ {
			m.wire.Data(codeOf(target[cell]))
			known[cell] = target[cell]
		}
		m.sent.cursor.Record(plan.StepInRow(run.End-1, 1, rowCells))
	}
}

// LoadGlyph sends eight rows, the left dot of each in bit 4.
func (m *module) LoadGlyph(slot int, g font.Glyph) {
	m.setEntry(EntryMode{})
	m.wire.Command(opGlyphAddress | byte(slot)<<3)
	for y := range 8 {
		var row byte
		for x := range 5 {
			row |= wire.Bit(g.Lit(x, y)) << (4 - x)
		}
		if y == 7 && row != 0 {
			row = cursorBarBit
		}
		m.wire.Data(row)
	}
	m.sent.cursor.Forget()
}
