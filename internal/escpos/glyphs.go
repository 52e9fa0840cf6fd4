package escpos

import (
	"strings"

	"github.com/vfd/vfd/font"
	"github.com/vfd/vfd/internal/plan"
)

// GlyphCodes has a code for each glyph that can be on the screen, the least
// harmful first. A display that lacks a glyph, or has lost it, shows its code.
// So none looks like a digit (| ! l O S), a minus or separator (~ _ '), or a
// multiple or fraction of the unit (k m c p).
const GlyphCodes = "`^{}@&\"ahnuvwyAHNUVWdefrtxEFLRTXYjJ;#=*?"

// mayHaveGlyph reports whether a code may show a user glyph while those are on.
// Noise can define one, and it must not stand in for a digit.
func (m *Module) mayHaveGlyph(code byte) bool {
	if code >= 0x80 {
		return false
	}
	return !m.onlyOurGlyphs || strings.IndexByte(GlyphCodes[:m.slotsUsed], code) >= 0
}

// LoadGlyph implements screen.CharWriter.
func (m *Module) LoadGlyph(slot int, g font.Glyph) {
	m.define(slot, g)
	if m.MayLackGlyphs {
		m.Chars.ForgetCells(0, Cells)
	}
}

// define sends five columns, the top dot of each in bit 6.
func (m *Module) define(slot int, g font.Glyph) {
	m.glyphsWhole.Track(m.wire)
	m.slotsUsed = max(m.slotsUsed, slot+1)
	if m.MayLackGlyphs {
		m.MoveTo(0) // as text, the definition then covers no amount
	}
	m.Command(Spell(defineGlyph, GlyphCodes[slot], GlyphCodes[slot], 5))
	for x := range 5 {
		var column byte
		for y := range 7 {
			if g.Lit(x, y) {
				column |= 0x40 >> y
			}
		}
		if m.isHarmfulAsText(column) {
			column |= 0x80 // a bit that has no dot
		}
		m.wire.Data(column)
	}
	if m.MayLackGlyphs {
		m.Cursor = plan.Lost
	}
}

// isHarmfulAsText reports whether a display that does not take a glyph's column
// for one would start a command that may store a setting, or show a digit.
func (m *Module) isHarmfulAsText(column byte) bool {
	startsCommand := column == 0x02 || column == 0x1B || column == 0x1F
	isDigit := '0' <= column && column <= '9'
	return startsCommand || isDigit && m.MayLackGlyphs
}
