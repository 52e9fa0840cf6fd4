package picture

import (
	"image"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/image/font"
	"golang.org/x/image/math/fixed"
	"golang.org/x/text/unicode/norm"

	bitmap "github.com/vfd/vfd/font"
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
	// lostDigit is the numeral that this glyph only takes the place of, if any.
	lostDigit rune
}

func (g *glyph) light(r image.Rectangle) {
	g.runs = append(g.runs, r)
	g.ink = g.ink.Union(r)
}

// trace lights the dots of an area, in runs.
func (g *glyph) trace(area image.Rectangle, lit func(x, y int) bool) {
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			start := x
			for x < area.Max.X && lit(x, y) {
				x++
			}
			if x > start {
				g.light(image.Rect(start, y, x, y+1))
			}
		}
	}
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
	if face, ok := t.face.(lineFace); ok {
		g := wholeLine(face, s)
		return []placed{{glyph: g}}, g.advance
	}
	var before rune
	for source, c := range text.Visual(s) {
		g := t.best(c.Rune)
		if c.Approx && g.char == c.Rune {
			g = t.marked(g, marksOf(source))
		}
		if before != 0 {
			width += t.face.Kern(before, g.char).Round()
		}
		glyphs = append(glyphs, placed{g, image.Pt(width, 0)})
		width, before = width+g.advance, g.char
	}
	return glyphs, width
}

// A lineFace shapes and draws whole lines itself, as those of package font/shaping do.
type lineFace interface {
	font.Face
	// Line returns dots from the top of the line, and false if any stand for "?".
	Line(text string) (dots *image.Gray, whole bool)
}

// wholeLine returns a line as one glyph.
func wholeLine(face lineFace, s string) *glyph {
	dots, whole := face.Line(s)
	g, ascent := &glyph{advance: dots.Rect.Dx()}, face.Metrics().Ascent.Ceil()
	g.trace(dots.Rect.Sub(image.Pt(0, ascent)), func(x, y int) bool { return dots.GrayAt(x, y+ascent).Y >= halfGray })
	if whole {
		return g
	}
	for _, r := range s {
		if text.IsDigit(r) || text.IsFraction(r) {
			if _, ok := face.GlyphAdvance(r); !ok {
				g.lostDigit = r
			}
		}
	}
	return g
}

// marksOf returns the marks that do not compose with the letter of a grapheme.
func marksOf(source string) (marks []rune) {
	for _, r := range norm.NFC.String(source) {
		if unicode.IsMark(r) && !unicode.Is(unicode.Variation_Selector, r) {
			marks = append(marks, r)
		}
	}
	return marks
}

// marked returns a letter with those of its marks that the face has.
func (t typesetter) marked(letter *glyph, marks []rune) *glyph {
	if cells, ok := t.face.(*bitmap.Face); ok {
		if dots, ok := cells.Compose(letter.char, marks...); ok {
			g := &glyph{char: letter.char, advance: letter.advance}
			ascent := cells.Metrics().Ascent.Round()
			g.trace(dots.Bounds().Sub(image.Pt(0, ascent)), func(x, y int) bool { return dots.Lit(x, y+ascent) })
			return g
		}
	}
	g := *letter
	g.runs = slices.Clone(g.runs)
	for _, r := range marks {
		if mark := t.exact(r); mark != nil {
			g.stack(mark)
		}
	}
	return &g
}

// stack adds a mark to g, moved up or down until it covers no dot.
func (g *glyph) stack(mark *glyph) {
	at := image.Pt(g.advance, 0)
	if mark.advance == 0 && mark.ink.Min.X+mark.ink.Max.X >= 0 {
		// The mark does not reach back over the letter before the pen.
		at.X = (g.ink.Min.X + g.ink.Max.X - mark.ink.Min.X - mark.ink.Max.X) / 2
	}
	outward := -1
	if mark.ink.Min.Y >= 0 {
		outward = 1
	}
	covers := func(run image.Rectangle) bool { return slices.ContainsFunc(g.runs, run.Add(at).Overlaps) }
	for slices.ContainsFunc(mark.runs, covers) {
		at.Y += outward
	}
	for _, run := range mark.runs {
		g.light(run.Add(at))
	}
	g.advance += mark.advance
}

// best returns what to draw for r.
func (t typesetter) best(r rune) *glyph {
	if digit, ok := text.ASCIIDigit(r); ok && !t.hasDigits(r-(digit-'0')) && t.exact(digit) != nil {
		r = digit
	}
	if g := t.exact(r); g != nil {
		return g
	}
	for _, other := range replacements(r) {
		if g := t.exact(other); g != nil {
			return g
		}
	}
	blank := unicode.Is(unicode.Zs, r)
	// A face of digits alone may have neither a space nor a question mark.
	height := max(t.face.Metrics().Ascent.Round()*3/4, 3)
	g := &glyph{advance: height/2 + 2}
	if mark := t.exact('?'); mark != nil && !blank {
		*g = *mark
	} else if !blank {
		g.light(image.Rect(1, -height, g.advance-1, 0))
	}
	if text.IsDigit(r) || text.IsFraction(r) {
		g.lostDigit = r
	}
	return g
}

// hasDigits reports whether the face has all ten digits of a script, so that no
// number is drawn in two.
func (t typesetter) hasDigits(zero rune) bool {
	for digit := range rune(10) {
		if t.exact(zero+digit) == nil {
			return false
		}
	}
	return true
}

// replacements returns what means the same as r in a price, best first.
func replacements(r rune) []rune {
	if text.IsMoney(r) {
		return text.OtherSigns(r)
	}
	if plain, ok := text.Plain(r); ok {
		return []rune{plain}
	}
	switch r {
	case '\u066A':
		return []rune{'%'}
	case '\u066B':
		return []rune{'.'}
	case '\u066C', '\u060C':
		return []rune{','}
	}
	return nil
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
	g := &glyph{char: r, advance: advance.Round()}
	g.trace(area, func(x, y int) bool { return 2*coverage(x, y) > peak })
	return g
}
