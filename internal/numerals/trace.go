package numerals

import (
	"image"
	"iter"
	"maps"
	"math"
	"slices"
	"sync"
	"unicode"

	"github.com/vfd/vfd/font"
	"github.com/vfd/vfd/internal/text"
)

// ideographs are the Han and Hangul characters that amounts are written with.
// The faces' other 30,000 would make the repertoire too large to search.
const ideographs = "円圓圆元角分毛块塊币幣人民台港新銭百千万萬億亿税込抜別無料免费費点點원만천억무료점"

// repertoire is the characters that have a shape of their own, in order.
var repertoire = sync.OnceValue(func() []rune {
	runes := append(slices.Collect(maps.Keys(designs)), ' ')
	for r := range font.Face8x16().Runes() {
		if isTraced(r) {
			runes = append(runes, r)
		}
	}
	runes = append(runes, []rune(ideographs)...)
	slices.Sort(runes)
	return slices.Compact(runes)
})

const firstIdeograph, firstPresentationForm = 0x3100, 0xFB00

// isTraced leaves out digits: the face's are too fine to tell apart from afar.
func isTraced(r rune) bool {
	if firstIdeograph <= r && r < firstPresentationForm && !text.IsCurrency(r) {
		return false
	}
	if _, isVariant := text.Plain(r); isVariant {
		return false
	}
	return r <= unicode.MaxLatin1 && unicode.IsSymbol(r) || unicode.In(r, unicode.L, unicode.P) ||
		text.IsCurrency(r) || r == '≈' || r == '№'
}

// Rows of the 8×16 face.
const (
	faceCapital  = 3  // the top of a capital
	faceBaseline = 12 // its bottom
	faceBottom   = 15
)

// trace draws r with a pen that follows the thin strokes of the 8×16 face.
func (s size) trace(r rune) []uint64 {
	glyph, _ := font.Face8x16().Lookup(r)
	var ink image.Rectangle
	for p := range litDots(glyph) {
		ink = ink.Union(image.Rect(p.X, p.Y, p.X+1, p.Y+1))
	}
	nib, place := s.fit(r, ink)
	var c, tip canvas
	tip.dab(nib, point{})
	c.follow(glyph, tip[:int(nib.w)], place)
	return withGap(c.inked(), s.gapAfter(r, glyph))
}

func litDots(glyph font.Glyph) iter.Seq[image.Point] {
	return func(yield func(image.Point) bool) {
		for y := range glyph.Bounds().Dy() {
			for x := range glyph.Bounds().Dx() {
				if glyph.Lit(x, y) && !yield(image.Pt(x, y)) {
					return
				}
			}
		}
	}
}

// joined returns the neighbours of a dot that a stroke leads to.
func joined(glyph font.Glyph, from image.Point) []image.Point {
	dots := make([]image.Point, 0, 4)
	for _, step := range [...]image.Point{{1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}, {0, -1}, {1, -1}} {
		to := from.Add(step)
		cutsCorner := step.X != 0 && step.Y != 0 && (glyph.Lit(to.X, from.Y) || glyph.Lit(from.X, to.Y))
		if glyph.Lit(to.X, to.Y) && !cutsCorner {
			dots = append(dots, to)
		}
	}
	return dots
}

// follow drags a pen's tip along the strokes of a glyph.
func (c *canvas) follow(glyph font.Glyph, tip []uint64, place func(image.Point) image.Point) {
	for from := range litDots(glyph) {
		for _, to := range append(joined(glyph, from), from) {
			if to.Y > from.Y || to.Y == from.Y && to.X >= from.X { // each stroke once
				c.drag(tip, place(from), place(to))
			}
		}
	}
}

// gapAfter leaves none after an Arabic letter that joins on its right.
func (s size) gapAfter(r rune, glyph font.Glyph) int {
	for p := range litDots(glyph) {
		if isArabicLetter(r) && p.X == glyph.Bounds().Dx()-1 {
			return 0
		}
	}
	return s.gap
}

// fit chooses the pen for r, and where it goes for each dot of its glyph.
func (s size) fit(r rune, ink image.Rectangle) (pen, func(image.Point) image.Point) {
	nib, pitch := s.letter, s.pitch
	first, last := float64(ink.Min.Y), float64(ink.Max.Y-1)
	floor := s.baseline() - nib.h
	switch {
	case isArabicLetter(r):
		// Its letters are small in the face, and all must join at one height.
		first, last = 1, faceBottom
		pitch.x *= 1.2
		pitch.y *= 1.2
	case text.IsCurrency(r):
		// Signs have more strokes than letters, and stand as tall as a digit.
		pitch.x = math.Ceil(pitch.x)
		pitch.y = (floor - top) / (faceBaseline - faceCapital)
		nib.w = min(nib.w, 2*pitch.x-1)
	}
	low := floor + (last-faceBaseline)*pitch.y
	if ink.Dx() > 8 {
		low = floor // an ideograph has no tail
	}
	high := low - (last-first)*pitch.y
	// A letter with a tail is squeezed a little, and then raised.
	low = min(low, float64(s.height)-nib.h)
	high = max(top, min(high, low-(last-first)*max(1, 0.8*pitch.y)))
	return nib, func(p image.Point) image.Point {
		y := low - (low-high)*(last-max(first, float64(p.Y)))/max(1, last-first)
		return image.Pt(int(math.Round(float64(p.X-ink.Min.X)*pitch.x)), int(math.Round(y)))
	}
}

func isArabicLetter(r rune) bool { return unicode.Is(unicode.Arabic, r) && unicode.IsLetter(r) }

// drag moves the dots of a pen's tip along a line.
func (c *canvas) drag(tip []uint64, from, to image.Point) {
	way := to.Sub(from)
	steps := max(way.X, -way.X, way.Y, 1)
	for i := range steps + 1 {
		at := from.Mul(2 * steps).Add(way.Mul(2 * i)).Add(image.Pt(steps, steps)).Div(2 * steps)
		for x, column := range tip {
			c[at.X+x] |= column >> at.Y
		}
	}
}
