package futaba

import (
	"image"
	"unicode/utf8"

	"github.com/vfd/vfd/font"
)

// noRune marks a user glyph.
const noRune = -1

// Character is the dots of a ROM character or a user glyph. It never changes.
type Character struct {
	rune    rune
	size    image.Point
	columns [32]uint32 // the top dot in bit 31
}

// UserGlyph unpacks a definition that goes column by column, top byte first.
// Dots for which data is too short are unlit.
func UserGlyph(size image.Point, data []byte) *Character {
	c := &Character{rune: noRune, size: size}
	perColumn := size.Y / 8
	for i, b := range data {
		c.columns[i/perColumn] |= uint32(b) << (24 - 8*(i%perColumn))
	}
	return c
}

// Box is the cell that c covers when written at p.
func (c *Character) Box(p image.Point, s Style) image.Rectangle {
	size := c.size
	if s.Wide {
		size.X *= 2
	}
	if s.Tall {
		size.Y *= 2
	}
	return image.Rectangle{p, p.Add(size)}
}

// column is column x of the magnified cell, the top dot in bit 63.
func (c *Character) column(x int, s Style) uint64 {
	if s.Wide {
		x /= 2
	}
	dots := uint64(c.columns[x])
	if !s.Tall {
		return dots << 32
	}
	var doubled uint64
	for bit := range 32 {
		doubled |= (dots >> bit & 1) * 3 << (2 * bit)
	}
	return doubled
}

// Font stands in for one size of a character ROM, whose true shapes are not
// published.
type Font struct {
	Cell  image.Point // of a one-byte character
	Face  func() *font.Face
	ascii [utf8.RuneSelf]*Character
}

// WideCell is the cell of a two-byte character.
func (f *Font) WideCell() image.Point { return image.Pt(2*f.Cell.X, f.Cell.Y) }

// Narrow returns r as a one-byte character.
func (f *Font) Narrow(r rune) *Character {
	if r >= utf8.RuneSelf {
		return f.shape(r, f.Cell)
	}
	if f.ascii[r] == nil {
		f.ascii[r] = f.shape(r, f.Cell)
	}
	return f.ascii[r]
}

// Wide returns r as a two-byte character.
func (f *Font) Wide(r rune) *Character { return f.shape(r, f.WideCell()) }

// shape centres the face's glyph in the cell, or outlines a box for want of one.
func (f *Font) shape(r rune, cell image.Point) *Character {
	glyph, ok := f.Face().Lookup(r)
	margin := (cell.X - glyph.Bounds().Dx()) / 2
	lit := func(x, y int) bool { return glyph.Lit(x-margin, y) }
	if !ok || margin < 0 || r == utf8.RuneError {
		outer := image.Rectangle{Max: cell}.Inset(1)
		inner := outer.Inset(1)
		lit = func(x, y int) bool { return image.Pt(x, y).In(outer) && !image.Pt(x, y).In(inner) }
	}
	c := &Character{rune: r, size: cell}
	for x := range cell.X {
		for y := range cell.Y {
			if lit(x, y) {
				c.columns[x] |= 1 << 31 >> y
			}
		}
	}
	return c
}
