package font

import (
	"image"
	"image/color"
	"unicode"

	xfont "golang.org/x/image/font"
	"golang.org/x/image/math/fixed"
)

var _ xfont.Face = (*Face)(nil)

// Glyph implements [xfont.Face]. For a rune that the face lacks it returns "?"
// with ok false. A combining mark lies over the cell before dot and does not
// advance.
func (f *Face) Glyph(dot fixed.Point26_6, r rune) (dr image.Rectangle, mask image.Image, maskp image.Point, advance fixed.Int26_6, ok bool) {
	g, box, ok := f.place(r)
	dr = box.Add(image.Pt(dot.X.Round(), dot.Y.Round()))
	return dr, &glyphMask{g}, image.Point{}, fixed.I(box.Max.X), ok
}

// GlyphBounds implements [xfont.Face]. The bounds are those of the glyph's cells.
func (f *Face) GlyphBounds(r rune) (bounds fixed.Rectangle26_6, advance fixed.Int26_6, ok bool) {
	_, box, ok := f.place(r)
	return fixed.R(box.Min.X, box.Min.Y, box.Max.X, box.Max.Y), fixed.I(box.Max.X), ok
}

// GlyphAdvance implements [xfont.Face].
func (f *Face) GlyphAdvance(r rune) (advance fixed.Int26_6, ok bool) {
	_, advance, ok = f.GlyphBounds(r)
	return advance, ok
}

// Kern implements [xfont.Face]. It is always 0.
func (f *Face) Kern(r0, r1 rune) fixed.Int26_6 { return 0 }

// Metrics implements [xfont.Face]. A line is one cell high.
func (f *Face) Metrics() xfont.Metrics {
	return xfont.Metrics{
		Height:     fixed.I(f.cell.Y),
		Ascent:     fixed.I(f.ascent),
		Descent:    fixed.I(f.cell.Y - f.ascent),
		XHeight:    fixed.I(f.xHeight),
		CapHeight:  fixed.I(f.capHeight),
		CaretSlope: image.Pt(0, 1),
	}
}

// Close implements [xfont.Face]. It does nothing, and the face stays usable.
func (f *Face) Close() error { return nil }

// place returns what is drawn for r, and where, from a pen on the baseline.
// The pen moves on to the right edge of box.
func (f *Face) place(r rune) (g Glyph, box image.Rectangle, ok bool) {
	g, ok = f.Lookup(r)
	if !ok {
		g, _ = f.Lookup('?')
	}
	box = g.Bounds().Sub(image.Pt(0, f.ascent))
	if ok && unicode.Is(unicode.Mn, r) {
		box = box.Sub(image.Pt(box.Dx(), 0))
	}
	return g, box, ok
}

// glyphMask is a glyph whose unlit dots are transparent.
type glyphMask struct{ Glyph }

func (m *glyphMask) ColorModel() color.Model { return color.AlphaModel }

func (m *glyphMask) At(x, y int) color.Color {
	if m.Lit(x, y) {
		return color.Alpha{A: 0xFF}
	}
	return color.Alpha{}
}
