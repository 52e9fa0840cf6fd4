package shaping

import (
	"image"
	"image/color"
	"math"
	"slices"
	"unicode"

	"github.com/go-text/typesetting/language"

	"github.com/vfd/vfd/font"
	vfdtext "github.com/vfd/vfd/internal/text"
)

// bitmapFace returns the face and the magnification that best fill a height.
func bitmapFace(height int) (face *font.Face, factor int) {
	switch {
	case height < 8:
		return font.Face5x7(), 1
	case height < 16:
		return font.Face6x8(), 1
	case height/24*24 > height/16*16 || height/8 == 3:
		return font.Face12x24(), height / 24
	case height/32*32 == height/16*16:
		return font.Face16x32(), height / 32
	}
	return font.Face8x16(), height / 16
}

// cells returns a run as a bitmap face shows it, from left to right.
func cells(r run) (cells []vfdtext.Cell) {
	if r.rightToLeft() && r.script == language.Arabic {
		for source, c := range vfdtext.Visual(r.text()) {
			if source != "" {
				cells = append(cells, c)
			}
		}
		return cells
	}
	for _, p := range r.pieces {
		cells = append(cells, p.Cell)
	}
	return cells
}

func exactly(face *font.Face, c vfdtext.Cell) (font.Glyph, bool) {
	switch {
	case c.HasMarks():
		return face.Compose(c.Rune, c.Marks.Append(nil)...)
	case c.Approx || c.Rune == unicode.ReplacementChar:
		return font.Glyph{}, false
	}
	return face.Lookup(c.Rune)
}

func hasBitmaps(r run, height int) bool {
	face, _ := bitmapFace(height)
	return !slices.ContainsFunc(cells(r), func(c vfdtext.Cell) bool {
		_, ok := exactly(face, c)
		return !ok
	})
}

// standIn returns another way to write a digit, sign or special form. A letter
// gets none, since without its marks it may spell another word.
func standIn(face *font.Face, c vfdtext.Cell) (glyphs []font.Glyph) {
	var signs []rune
	if vfdtext.IsMoney(c.Rune) {
		signs = vfdtext.OtherSigns(c.Rune)
	} else if plain, ok := vfdtext.Plain(c.Rune); ok {
		signs = []rune{plain}
	}
	for _, sign := range signs {
		if g, ok := face.Lookup(sign); ok {
			return []font.Glyph{g}
		}
	}
	if unicode.IsLetter(c.Rune) {
		return nil
	}
	for _, other := range vfdtext.StandIns(c) {
		glyphs = glyphs[:0]
		for _, r := range other {
			if g, ok := face.Lookup(r); ok {
				glyphs = append(glyphs, g)
			}
		}
		if len(glyphs) == len([]rune(other)) {
			return glyphs
		}
	}
	return nil
}

func drawBitmaps(c *canvas, r run) {
	face, _ := bitmapFace(c.height)
	for _, cell := range cells(r) {
		if g, ok := exactly(face, cell); ok {
			c.stamp(g)
			continue
		}
		glyphs := standIn(face, cell)
		if len(glyphs) == 0 {
			drawUnknown(c)
		}
		for _, g := range glyphs {
			c.stamp(g)
		}
	}
}

func drawUnknown(c *canvas) {
	face, _ := bitmapFace(c.height)
	g, _ := face.Lookup('?')
	c.stamp(g)
	c.incomplete = true
}

// stamp puts a bitmap on the baseline, or as near as keeps all of it in the line.
func (c *canvas) stamp(g font.Glyph) {
	face, factor := bitmapFace(c.height)
	dots := image.NewGray(image.Rectangle{Max: g.Bounds().Max.Mul(factor)})
	var ink image.Rectangle
	for y := range dots.Rect.Max.Y {
		for x := range dots.Rect.Max.X {
			if g.Lit(x/factor, y/factor) {
				dots.SetGray(x, y, color.Gray{Y: 0xFF})
				ink = ink.Union(image.Rect(x, y, x+1, y+1))
			}
		}
	}
	top := c.baseline - factor*face.Metrics().Ascent.Round()
	top = min(max(top, -ink.Min.Y), c.height-ink.Max.Y)
	dots.Rect = dots.Rect.Add(image.Pt(int(math.Round(c.pen)), top))
	c.bitmaps, c.pen = append(c.bitmaps, dots), float64(dots.Rect.Max.X)
	if face == font.Face5x7() {
		c.pen++ // its letters fill the cell
	}
}
