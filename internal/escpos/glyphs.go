package escpos

import (
	"strings"

	"github.com/vfd/vfd/font"
	"github.com/vfd/vfd/internal/plan"
)

// glyphCodes has a code for each glyph that can be on the screen. A display
// that lacks a glyph shows its code, so none of them can pass for part of a price.
const glyphCodes = "`^~|{}[]\\_@<>&*;!?\"'acdefghjkmnpqrtuvwxy"

// GlyphCode is the code of a slot.
func GlyphCode(slot int) byte { return glyphCodes[slot] }

// mayHaveGlyph reports whether a code may show a user glyph while those are on.
// Noise can define one, and it must not stand in for a digit.
func (m *Module) mayHaveGlyph(code byte) bool {
	return code < 0x80 && (!m.clean || strings.IndexByte(glyphCodes[:m.slotsUsed], code) >= 0)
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
	m.Command(Spell(defineGlyph, glyphCodes[slot], glyphCodes[slot], 5))
	for x := range 5 {
		var column byte
		for y := range 7 {
			if g.Lit(x, y) {
				column |= 0x40 >> y
			}
		}
		// A display that missed the command's start would take these for the start
		// of another, which may store a setting. Bit 7 has no dot.
		if column == 0x02 || column == 0x1B || column == 0x1F {
			column |= 0x80
		}
		m.wire.Data(column)
	}
	if m.MayLackGlyphs {
		m.Cursor = plan.Lost
	}
}
