package numerals

import (
	"image"
	"math"
	"unicode"

	"github.com/vfd/vfd/font"
	"github.com/vfd/vfd/internal/frame"
)

// headroom is the rows of a canvas above a letter's figure, for its accents.
const headroom = 8

// traceLetter follows the thin strokes of an 8×16 glyph with the digits' pen.
func traceLetter(r rune, glyph font.Glyph, height int) Letter {
	if isWide(glyph) {
		return Letter{Figure: WideGridOf(height).trace(r, glyph)}
	}
	s, ok := sizes[height]
	if !ok {
		return doubledLetter(traceLetter(r, glyph, height/2))
	}
	glyph = unsqueezed(r, glyph)
	nib, pitch := s.letterPen(r, glyph)
	var c, round, square canvas
	round.dab(nib, point{})
	square.square(nib, point{})
	var places [faceBottom + 1][8]image.Point
	for dot := range litDots(glyph) {
		p, isSharp := smoothed(glyph, dot)
		y := headroom + top + math.Round((p.y-faceCapital)*pitch.y)
		at := image.Pt(int(math.Round(p.x*pitch.x)), max(0, int(y)))
		places[dot.Y][dot.X] = at
		if isSharp {
			c.drag(square[:int(nib.w)], at, at)
		}
	}
	c.follow(glyph, round[:int(nib.w)], func(dot image.Point) image.Point { return places[dot.Y][dot.X] })
	return s.cut(r, withGap(c.inked(), s.gapAfter(r, glyph)))
}

// letterPen returns the pen for a glyph, and how far it moves for one of its dots.
func (s size) letterPen(r rune, glyph font.Glyph) (nib pen, pitch point) {
	const faceWidth = 6 // from the first column of a letter to its last
	nib = s.pens[0]
	isFine := unicode.IsLetter(r) && !unicode.In(r, unicode.Latin, unicode.Greek, unicode.Cyrillic)
	if isFine {
		nib = s.pens[1]
	}
	pitch.y = (s.baseline() - top - nib.h) / (faceBaseline - faceCapital)
	switch {
	case isFine, unicode.IsSymbol(r):
		pitch.x = max(pitch.y, 1.5) // the face's own proportions
	case hasThreeStems(glyph):
		pitch.x = 0.4 * (nib.w + float64(s.gap))
	default:
		pitch.x = (float64(s.ink+s.gap/2) - nib.w) / faceWidth // as narrow as a digit
	}
	return nib, pitch
}

func hasThreeStems(glyph font.Glyph) bool {
	var stems [faceBottom + 1]int
	for p := range litDots(glyph) {
		if !glyph.Lit(p.X-1, p.Y) {
			stems[p.Y]++
		}
		if stems[p.Y] == 3 {
			return true
		}
	}
	return false
}

// smoothed moves a dot of a curve or a slant towards its two neighbours, which
// evens out the steps. Any other dot is sharp, and stays.
func smoothed(glyph font.Glyph, dot image.Point) (at point, isSharp bool) {
	at = point{float64(dot.X), float64(dot.Y)}
	next := joined(glyph, dot)
	if len(next) != 2 {
		return at, true
	}
	a, b := next[0].Sub(dot), next[1].Sub(dot)
	if isCorner := a.X*b.X+a.Y*b.Y >= 0; isCorner {
		return at, true
	}
	pull := a.Add(b)
	return point{at.x + float64(pull.X)/4, at.y + float64(pull.Y)/4}, false
}

// cut parts the columns of a canvas into a figure and its overhang.
func (s size) cut(r rune, columns []uint64) Letter {
	if s.height <= 32 {
		avoid0F(columns)
	}
	var overhang []image.Point
	for x, column := range columns {
		for y := -headroom; y < 64-headroom; y++ {
			if column<<(headroom+y)>>63 != 0 && (y < 0 || y >= s.height) {
				overhang = append(overhang, image.Pt(x, y))
			}
		}
		columns[x] = column << headroom &^ (math.MaxUint64 >> s.height)
	}
	return Letter{&frame.Figure{Rune: r, Height: s.height, Columns: columns}, overhang}
}

func doubledLetter(half Letter) Letter {
	l := Letter{Figure: doubled(half.Figure)}
	for _, p := range half.Overhang {
		for _, offset := range [...]image.Point{{0, 0}, {1, 0}, {0, 1}, {1, 1}} {
			l.Overhang = append(l.Overhang, p.Mul(2).Add(offset))
		}
	}
	return l
}

// WideGrid is where the 16×16 dots of an East Asian glyph go in a figure.
type WideGrid struct {
	// Side is that of the whole glyph, and Pen that of the square that draws a dot.
	Side, Pen   int
	height, top int
}

// WideGridOf returns the grid for one of [Heights].
func WideGridOf(height int) WideGrid {
	g := WideGrid{height: height, top: top, Side: height * 7 / 8, Pen: (height + 4) / 16}
	switch {
	case height == smallest:
		g.top, g.Side = 0, height // fewer rows would lose strokes
	case height > 40:
		g.top = 2 * top // as in a doubled digit
	}
	return g
}

// Place returns the corner of the pen for a dot of the glyph.
func (g WideGrid) Place(dot image.Point) image.Point {
	return dot.Mul(g.Side - g.Pen).Add(image.Pt(7, 7)).Div(15).Add(image.Pt(0, g.top))
}

func (g WideGrid) trace(r rune, glyph font.Glyph) *frame.Figure {
	var c, tip canvas
	tip.square(pen{float64(g.Pen), float64(g.Pen)}, point{})
	c.follow(glyph, tip[:g.Pen], g.Place)
	return &frame.Figure{Rune: r, Height: g.height, Columns: withGap(c[:g.Side], g.height/8-1)}
}
