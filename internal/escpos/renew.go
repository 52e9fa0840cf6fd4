package escpos

import (
	"time"

	"github.com/vfd/vfd/font"
	"github.com/vfd/vfd/internal/frame"
)

const (
	// mostInSlice keeps a slice well below its limit at 9600 baud, so that the
	// update which waits for it is still on the glass in a tenth of a second.
	mostInSlice = 40
	// longestStep is a glyph's definition, and handing a shared line back.
	longestStep = 14
	// storeEvery lets an EEPROM of 100,000 writes last for eleven years.
	storeEvery = time.Hour
)

// renewal is how far a refresh in slices has come.
type renewal struct {
	stage      int // an index into stages
	next       int // within the stage
	withGlyphs bool
}

// stages each send their nth thing again, and return the next n, or done.
var stages = [...]func(m *Module, n int) (next int, done bool){
	(*Module).renewFiller, (*Module).renewMode, (*Module).renewExtra, (*Module).renewGlyph, (*Module).renewCell,
}

// Renew implements core.Renewer. It sends again what the display should have
// already, so none of it shows.
func (m *Module) Renew(r frame.Renewal) (last bool) {
	at := &m.renewal
	if r.Slice == 0 {
		*at = renewal{withGlyphs: r.Asked || !m.MayStoreGlyphs || time.Since(m.glyphsRenewed) >= storeEvery}
	}
	start := m.wire.Spent()
	budget := min(m.wire.Slice(), mostInSlice)
	for at.stage < len(stages) {
		next, done := stages[at.stage](m, at.next)
		at.next = next
		if done {
			at.stage++
			at.next = 0
		}
		if spent := m.wire.Spent() - start; spent > 0 && spent+longestStep > budget {
			break
		}
	}
	return at.stage == len(stages)
}

// renewFiller needs no long filler: a definition that noise has begun swallows
// a round or two instead.
func (m *Module) renewFiller(int) (next int, done bool) {
	m.fill(shortFill)
	return 0, true
}

func (m *Module) renewMode(n int) (next int, done bool) {
	if m.sent[n] != "" {
		m.Command(m.sent[n])
	}
	return n + 1, n+1 == len(m.sent)
}

func (m *Module) renewExtra(n int) (next int, done bool) {
	return n + 1, m.extras == nil || m.extras.ResendExtra(n)
}

func (m *Module) renewGlyph(slot int) (next int, done bool) {
	if !m.Chars.Drawn() || !m.renewal.withGlyphs {
		return 0, true
	}
	m.glyphsRenewed = time.Now()
	next, done = m.Chars.ForgetGlyphs(slot, 1)
	m.Chars.Paint(definer{m})
	return next, done
}

// definer loads glyphs and leaves the cells to the stage that follows.
type definer struct{ *Module }

func (d definer) LoadGlyph(slot int, g font.Glyph) { d.define(slot, g) }

func (m *Module) renewCell(cell int) (next int, done bool) {
	if !m.Chars.Drawn() {
		return 0, true
	}
	if m.setPlain() {
		return cell, false
	}
	m.approach(cell)
	m.Put(m.Chars.Known()[cell])
	m.Cursor = m.after(cell)
	return cell + 1, cell+1 == Cells
}
