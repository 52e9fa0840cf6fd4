package picture

import (
	"image"
	"math"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/image/font"
	"golang.org/x/image/math/fixed"
	"golang.org/x/text/unicode/norm"

	"github.com/vfd/vfd/internal/text"
)

// A block is lines of text, with (0, 0) at their top left.
type block struct {
	glyphs []placed
	size   image.Point     // by the face's metrics
	ink    image.Rectangle // the bounds of the lit dots
}

type placed struct {
	*glyph
	at image.Point
}

// A glyph is the dots of a rune, from a pen on the baseline. Pens stand on
// whole dots, so that a digit has the same shape wherever it is in a price.
type glyph struct {
	char    rune
	runs    []image.Rectangle
	ink     image.Rectangle
	advance int
}

func (g *glyph) light(r image.Rectangle) {
	g.runs = append(g.runs, r)
	g.ink = g.ink.Union(r)
}

func typeset(face font.Face, s string, align Align) block {
	m := face.Metrics()
	ascent, descent := m.Ascent.Ceil(), m.Descent.Ceil()
	pitch := m.Height.Ceil()
	if pitch <= 0 {
		pitch = ascent + descent
	}

	t := typesetter{face: face, cache: map[rune]*glyph{}}
	var b block
	var lines [][]placed
	var widths []int
	for line := range strings.Lines(s) {
		glyphs, width := t.line(strings.TrimRight(line, "\r\n"))
		lines, widths = append(lines, glyphs), append(widths, width)
		b.size.X = max(b.size.X, width)
	}
	for i, line := range lines {
		start := image.Pt((b.size.X-widths[i])*int(align)/2, ascent+i*pitch)
		for _, g := range line {
			g.at = g.at.Add(start)
			b.glyphs = append(b.glyphs, g)
			b.ink = b.ink.Union(g.ink.Add(g.at))
		}
		b.size.Y = start.Y + descent
	}
	return b
}

type typesetter struct {
	face  font.Face
	cache map[rune]*glyph // nil for a rune that the face lacks
}

func (t typesetter) line(s string) (glyphs []placed, width int) {
	for _, r := range visualRunes(s) {
		g := t.best(r)
		if g == nil {
			continue
		}
		if len(glyphs) > 0 {
			width += t.face.Kern(glyphs[len(glyphs)-1].char, g.char).Round()
		}
		glyphs = append(glyphs, placed{g, image.Pt(width, 0)})
		width += g.advance
	}
	return glyphs, width
}

// visualRunes returns the characters of a line from left to right. Marks that
// do not compose follow their letters, unless the line had to be reordered.
func visualRunes(line string) []rune {
	var visual, logical, marked []rune
	for _, c := range text.AppendCells(nil, line, math.MaxInt) {
		if c.Rune != 0 {
			visual = append(visual, c.Rune)
		}
	}
	for source, c := range text.Sources(line) {
		logical, marked = append(logical, c.Rune), append(marked, c.Rune)
		if !c.Approx {
			continue
		}
		for _, r := range norm.NFC.String(source) {
			if unicode.IsMark(r) && !unicode.Is(unicode.Variation_Selector, r) {
				marked = append(marked, r)
			}
		}
	}
	if slices.Equal(visual, logical) {
		return marked
	}
	return visual
}

// best returns what to draw for r, which is nil only for a mark.
func (t typesetter) best(r rune) *glyph {
	if g := t.exact(r); g != nil || unicode.IsMark(r) {
		return g
	}
	if plain, ok := text.Plain(r); ok {
		r = plain
	}
	if g := t.exact(r); g != nil {
		return g
	}
	if g := t.exact('?'); g != nil && r != ' ' {
		return g
	}
	// A face of digits alone may have neither a space nor a question mark.
	height := max(t.face.Metrics().Ascent.Round()*3/4, 3)
	g := &glyph{char: r, advance: height/2 + 2}
	if r != ' ' {
		g.light(image.Rect(1, -height, g.advance-1, 0))
	}
	return g
}

// exact returns the face's own glyph for r, or nil.
func (t typesetter) exact(r rune) *glyph {
	g, known := t.cache[r]
	if !known {
		g = rasterize(t.face, r)
		t.cache[r] = g
	}
	return g
}

func rasterize(face font.Face, r rune) *glyph {
	area, mask, maskOrigin, advance, ok := face.Glyph(fixed.Point26_6{}, r)
	if !ok {
		return nil
	}
	shift := maskOrigin.Sub(area.Min)
	coverage := func(x, y int) uint32 {
		_, _, _, alpha := mask.At(x+shift.X, y+shift.Y).RGBA()
		return alpha >> 8
	}
	// In a small outline font a decimal point or minus may cover no dot by half.
	var peak uint32
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			peak = max(peak, coverage(x, y))
		}
	}
	covered := func(x, y int) bool { return 2*coverage(x, y) > peak }

	g := &glyph{char: r, advance: advance.Round()}
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			start := x
			for x < area.Max.X && covered(x, y) {
				x++
			}
			if x > start {
				g.light(image.Rect(start, y, x, y+1))
			}
		}
	}
	return g
}
