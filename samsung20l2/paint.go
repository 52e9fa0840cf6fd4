package samsung20l2

import (
	"slices"

	"github.com/vfd/vfd/font"
	"github.com/vfd/vfd/internal/plan"
	"github.com/vfd/vfd/internal/screen"
)

// rowSet has a bit for each row.
type rowSet int

const bothRows rowSet = 0b11

func (m *module) WriteCells(known, target []screen.Symbol) {
	erase := m.plan(known, target)
	if erase == 0 && len(m.runs) == 0 {
		return
	}
	m.setMode(Overwrite)
	m.setNational(USA)
	if erase == bothRows {
		m.wire.Command(opClear)
		m.sent.cursor.Set(0)
	} else if erase != 0 {
		start := int(erase>>1) * cols
		m.moveTo(nearestInRow(m.sent.cursor.Or(plan.Lost), start))
		m.wire.Command(opClearRow)
		m.sent.cursor.Set(start)
	}
	for n, run := range m.runs {
		m.moveTo(run.Start)
		for cell := run.Start; cell < run.End; cell++ {
			if pages := m.planner.Pages[cell]; pages != 0 && pages&m.selectedPage() == 0 {
				m.setPage(CodePage(m.planner.PageFor(m.runs[n:], cell)))
			}
			m.put(target[cell])
		}
		if m.sent.cursor.Set(after(run.End - 1)); m.wholeRows {
			m.sent.cursor.Forget()
		}
	}
	copy(known, target)
}

// plan leaves the cheapest runs in m.runs, and returns the rows to erase first.
func (m *module) plan(known, target []screen.Symbol) (erase rowSet) {
	var erasable rowSet
	for row := range rows {
		if !m.wholeRows && worthErasing(known[row*cols:][:cols], target[row*cols:][:cols]) {
			erasable |= 1 << row
		}
	}
	if erasable != 0 && !slices.ContainsFunc(target, func(s screen.Symbol) bool { return s != screen.Blank }) {
		erasable = bothRows
	}
	for cell, s := range target {
		m.planner.Pages[cell] = pagesOf(s)
	}
	least := 0
	for set := range bothRows + 1 {
		if set&^erasable != 0 {
			continue
		}
		m.findNeeds(known, target, set)
		cursor, price := m.sent.cursor.Or(plan.Lost), 0
		if set == bothRows {
			cursor, price = 0, 1
		} else if set != 0 {
			start := int(set>>1) * cols
			cursor, price = start, 1+moveCost(cursor, nearestInRow(cursor, start))
		}
		var runsPrice int
		m.trial, runsPrice = m.planner.Plan(m.trial, cursor, m.selectedPage())
		if price += runsPrice; set == 0 || price <= least {
			erase, least, m.runs, m.trial = set, price, m.trial, m.runs
		}
	}
	return erase
}

// worthErasing reports whether a row has cells to blank, and none that would go
// dark only to be lit again.
func worthErasing(known, target []screen.Symbol) bool {
	blanks := false
	for i, s := range known {
		if s != screen.Blank {
			if target[i] != screen.Blank {
				return false
			}
			blanks = true
		}
	}
	return blanks
}

func nearestInRow(cursor, rowStart int) int {
	if cursor == plan.Lost {
		return rowStart
	}
	return rowStart + cursor%cols
}

func (m *module) findNeeds(known, target []screen.Symbol, erased rowSet) {
	for row := range rows {
		start := row * cols
		rewrite := m.wholeRows && !slices.Equal(known[start:][:cols], target[start:][:cols])
		for cell := start; cell < start+cols; cell++ {
			has, want := known[cell], target[cell]
			if erased>>row&1 != 0 {
				has = screen.Blank
			}
			switch {
			case want == screen.Unknown:
				m.planner.Needs[cell] = plan.Avoid
			case want != has || rewrite && m.canWrite(want):
				m.planner.Needs[cell] = plan.Write
			case screen.IsASCII(rune(want)) && !isGlyphCode(byte(want)):
				m.planner.Needs[cell] = plan.Spare
			default:
				m.planner.Needs[cell] = plan.Avoid
			}
		}
	}
}

// canWrite reports whether the module has the shape for a symbol yet.
func (m *module) canWrite(s screen.Symbol) bool {
	slot, isGlyph := s.Slot()
	return !isGlyph || m.chars.Loaded(slot)
}

func (m *module) selectedPage() plan.Pages {
	if page := m.sent.page.Or(-1); page >= 0 {
		return 1 << page
	}
	return 0
}

// put writes one symbol at the cursor. Its page is selected already.
func (m *module) put(s screen.Symbol) {
	if slot, ok := s.Slot(); ok {
		m.setGlyphsOn(true)
		m.wire.Data(glyphCodes[slot])
		return
	}
	m.putCode(codeOf(s, m.sent.page.Or(PC437)))
}

func (m *module) putCode(code byte) {
	if isGlyphCode(code) {
		m.setGlyphsOn(false)
	}
	m.wire.Data(code)
}

// LoadGlyph sends five columns, the top dot of each in bit 6.
func (m *module) LoadGlyph(slot int, g font.Glyph) {
	m.usesGlyphs = true
	m.cancelStrayGlyphs()
	m.wire.Command(esc, escDefineGlyph, 1, glyphCodes[slot], glyphCodes[slot], 5)
	for x := range 5 {
		var column byte
		for y := range 7 {
			if g.Lit(x, y) {
				column |= 0x40 >> y
			}
		}
		m.wire.Data(column)
	}
}
