package escpos

import (
	"slices"
	"unicode"

	"github.com/vfd/vfd/internal/plan"
	"github.com/vfd/vfd/internal/screen"
)

// rowSet has a bit for each row.
type rowSet int

const bothRows rowSet = 0b11

var blankScreen = slices.Repeat([]screen.Symbol{screen.Blank}, Cells)

// WriteCells implements screen.CharWriter.
func (m *Module) WriteCells(known, target []screen.Symbol) {
	if m.cleared {
		m.cleared = false
		m.Chars.Blanked()
	}
	if m.blanks() {
		target = blankScreen
	}
	erase := m.plan(known, target)
	if erase == 0 && len(m.runs) == 0 {
		return
	}
	m.setPlain()
	if slices.ContainsFunc(target, isPagedPartOfANumber) {
		m.Command(m.sent[CodePage]) // a display that lost power is on another page
	}
	if erase == bothRows {
		m.Command(m.Clear)
		m.Cursor = 0
	} else if erase != 0 {
		start := int(erase>>1) * Cols
		m.MoveTo(nearestInRow(m.Cursor, start))
		m.Command(m.ClearRow)
		m.Cursor = start
	}
	for n, run := range m.runs {
		m.approach(run.Start)
		for cell := run.Start; cell < run.End; cell++ {
			if m.lacksPage(m.planner.Pages[cell]) {
				m.SetPage(m.planner.PageFor(m.runs[n:], cell))
			}
			m.put(target[cell])
		}
		m.Cursor = m.after(run.End - 1)
	}
	copy(known, target)
}

// isPagedPartOfANumber reports whether s is a digit or separator that depends on the code page.
func isPagedPartOfANumber(s screen.Symbol) bool {
	return s >= 0x80 && unicode.In(rune(s), unicode.Digit, unicode.Punct)
}

// setPlain undoes the modes that would move or change text, and reports whether there were any.
func (m *Module) setPlain() bool {
	scrolled := m.Set(Scrolling, m.Plain[Scrolling])
	return m.Set(NationalSet, m.Plain[NationalSet]) || scrolled
}

// plan leaves the cheapest runs in m.runs, and returns the rows to erase first.
func (m *Module) plan(known, target []screen.Symbol) (erase rowSet) {
	var erasable rowSet
	for row := range Rows {
		if !m.wholeRows && worthErasing(known[row*Cols:][:Cols], target[row*Cols:][:Cols]) {
			erasable |= 1 << row
		}
	}
	if erasable != 0 && slices.Equal(target, blankScreen) {
		erasable = bothRows
	}
	for cell, s := range target {
		m.planner.Pages[cell] = m.ROM.pagesOf(s)
	}
	least := 0
	for set := range bothRows + 1 {
		if set&^erasable != 0 || !m.canErase(set) {
			continue
		}
		m.findNeeds(known, target, set)
		cursor, erasePrice := m.afterErasing(set)
		var runsPrice int
		m.trial, runsPrice = m.planner.Plan(m.trial, cursor, 1<<m.page)
		if price := erasePrice + runsPrice; set == 0 || price <= least {
			erase = set
			least = price
			m.runs, m.trial = m.trial, m.runs
		}
	}
	return erase
}

// afterErasing returns where erasing some rows leaves the cursor, and the bytes that it takes.
func (m *Module) afterErasing(set rowSet) (cursor, price int) {
	switch set {
	case 0:
		return m.Cursor, 0
	case bothRows:
		return 0, len(m.Clear)
	}
	start := int(set>>1) * Cols
	return start, m.routes.cost(m.Cursor, nearestInRow(m.Cursor, start)) + len(m.ClearRow)
}

func (m *Module) canErase(set rowSet) bool {
	if set == bothRows {
		return m.Clear != ""
	}
	return set == 0 || m.ClearRow != ""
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
	return rowStart + cursor%Cols
}

func (m *Module) findNeeds(known, target []screen.Symbol, erased rowSet) {
	for row := range Rows {
		start := row * Cols
		rewrite := m.wholeRows && !slices.Equal(known[start:][:Cols], target[start:][:Cols])
		for cell := start; cell < start+Cols; cell++ {
			has, want := known[cell], target[cell]
			if erased>>row&1 != 0 {
				has = screen.Blank
			}
			switch {
			case want == screen.Unknown:
				m.planner.Needs[cell] = plan.Avoid
			case want != has || rewrite && m.canWrite(want):
				m.planner.Needs[cell] = plan.Write
			case screen.IsASCII(rune(want)):
				m.planner.Needs[cell] = plan.Spare
			default:
				m.planner.Needs[cell] = plan.Avoid
			}
		}
	}
}

// canWrite reports whether the module has the shape for a symbol yet.
func (m *Module) canWrite(s screen.Symbol) bool {
	slot, isGlyph := s.Slot()
	return !isGlyph || m.Chars.Loaded(slot)
}

func (m *Module) lacksPage(pages plan.Pages) bool { return pages != 0 && pages>>m.page&1 == 0 }

// Put writes one symbol at the cursor. The caller says where that leaves the cursor.
func (m *Module) Put(s screen.Symbol) {
	if pages := m.ROM.pagesOf(s); m.lacksPage(pages) {
		m.SetPage(pages.First())
	}
	m.put(s)
}

func (m *Module) put(s screen.Symbol) {
	if slot, ok := s.Slot(); ok {
		m.Set(UserGlyphs, GlyphsOn)
		m.selectDisplay()
		m.wire.Data(GlyphCodes[slot])
		return
	}
	m.PutCode(m.ROM.codeOf(s, m.page))
}

// PutCode writes a ROM character by its code.
func (m *Module) PutCode(code byte) {
	if m.sent[UserGlyphs] == GlyphsOn && m.mayHaveGlyph(code) {
		m.Set(UserGlyphs, GlyphsOff)
	}
	m.selectDisplay()
	m.wire.Data(code)
}
