package numerals

import (
	"image"
	"slices"
	"sync"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/vfd/vfd/font"
	"github.com/vfd/vfd/internal/frame"
	"github.com/vfd/vfd/internal/text"
)

// Letter is any character of a line whose capitals are as tall as its digits.
type Letter struct {
	*frame.Figure
	// Overhang is the dots of accents and tails that lie above or below the
	// figure, counted from its corner.
	Overhang []image.Point
}

// Line is letters side by side. Its dots count from the first one's corner.
type Line struct {
	Figures  []*frame.Figure
	Width    int
	Overhang []image.Point
}

// LineOf sets s in visual order. It reports false if a character has no shape
// or s is longer than any screen. height must be in [Heights].
func LineOf(s string, height int) (line Line, ok bool) {
	cells, ok := appendCells(nil, s)
	hasWords := slices.ContainsFunc(cells, func(c text.Cell) bool { return !hasAmountsFigure(c.Rune) })
	for _, c := range cells {
		if c.Rune == 0 {
			continue
		}
		l, hasShape := LetterOf(c, height)
		if !hasShape {
			return Line{}, false
		}
		if l.Rune == ' ' && hasWords {
			l.Figure = wordSpace(height)
		}
		for _, p := range l.Overhang {
			line.Overhang = append(line.Overhang, p.Add(image.Pt(line.Width, 0)))
		}
		line.Figures = append(line.Figures, l.Figure)
		line.Width += len(l.Columns)
	}
	return line, ok
}

// wordSpace is wider than the space within an amount, and less than two of those.
func wordSpace(height int) *frame.Figure {
	return &frame.Figure{Rune: ' ', Height: height, Columns: make([]uint64, height/4+1)}
}

// NarrowLetters returns the letters of a height that are no figure of an amount,
// have no combining marks and are not East Asian.
func NarrowLetters(height int) (letters []Letter) {
	for r := range font.Face8x16().Runes() {
		if glyph, _ := font.Face8x16().Lookup(r); !isWide(glyph) && !unicode.Is(unicode.Mn, r) && !hasAmountsFigure(r) {
			letters = append(letters, traceLetter(r, glyph, height))
		}
	}
	return letters
}

type letterKey struct {
	cell   text.Cell
	height int
}

// recent holds at most maxRecent letters, since there is no end to those with marks.
var recent = struct {
	sync.Mutex
	letters map[letterKey]Letter
}{letters: map[letterKey]Letter{}}

const maxRecent = 2048

// LetterOf returns the letter for a cell. height must be in [Heights].
func LetterOf(c text.Cell, height int) (Letter, bool) {
	if hasAmountsFigure(c.Rune) && !c.Approx {
		f := Lookup(c.Rune, height)
		return Letter{Figure: f}, f != nil
	}
	recent.Lock()
	defer recent.Unlock()
	key := letterKey{c, height}
	if l, ok := recent.letters[key]; ok {
		return l, true
	}
	glyph, ok := font.Face8x16().Compose(c.Rune, c.Marks.Append(nil)...)
	if !ok || c.Approx && !c.HasMarks() || c.Rune == unicode.ReplacementChar {
		return Letter{}, false
	}
	if len(recent.letters) == maxRecent {
		clear(recent.letters)
	}
	recent.letters[key] = traceLetter(c.Rune, glyph, height)
	return recent.letters[key], true
}

// hasAmountsFigure reports whether r looks the same in a line as in an amount.
func hasAmountsFigure(r rune) bool {
	if plain, ok := text.Plain(r); ok && !unicode.IsLetter(r) {
		r = plain
	}
	return r == ' ' || designs[r] != "" || text.IsDigit(r) || text.IsCurrency(r)
}

func isWide(glyph font.Glyph) bool { return glyph.Bounds().Dx() > 8 }

// unsqueezed returns an accented capital at its full height. The face's own
// glyph is lower, to leave a gap below the accent.
func unsqueezed(r rune, glyph font.Glyph) font.Glyph {
	parts := []rune(norm.NFD.String(string(r)))
	own, _ := font.Face8x16().Lookup(r)
	if stacked, ok := font.Face8x16().Compose(parts[0], parts[1:]...); ok && unicode.IsUpper(r) && glyph == own {
		return stacked
	}
	return glyph
}
