package vfdtest

import (
	"image"
	"image/draw"
	"slices"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/vfd/vfd/font"
	"github.com/vfd/vfd/internal/text"
	"github.com/vfd/vfd/vfdtest/internal/glass"
)

// shapes finds the character that a face draws with certain dots.
type shapes struct {
	face    func() *font.Face
	height  int
	lacks0F bool

	once  sync.Once
	runes map[font.Glyph]rune

	stacksOnce sync.Once
	stacks     stacks
}

var (
	shapes5x7  = &shapes{face: font.Face5x7, height: 7}
	shapes8x16 = &shapes{face: font.Face8x16, height: 16}
)

var shapesByCell = map[image.Point]*shapes{
	{5, 7}:   shapes5x7,
	{5, 8}:   shapes5x7, // the cursor bar is no part of the character
	{6, 8}:   {face: font.Face6x8, height: 8},
	{8, 16}:  shapes8x16,
	{11, 16}: {face: font.Face11x16, height: 16},
	{12, 24}: {face: font.Face12x24, height: 24},
	{16, 32}: {face: font.Face16x32, height: 32},
}

// shapesLacking0F are the faces as they come out of the 160S321B1's UART.
var shapesLacking0F = map[image.Point]*shapes{
	{6, 8}:   {face: font.Face6x8, height: 8, lacks0F: true},
	{11, 16}: {face: font.Face11x16, height: 16, lacks0F: true},
}

// shapesFor knows only the blank, if there is no face for a cell size.
func shapesFor(v glass.View) *shapes {
	byCell := shapesByCell
	if v.Lacks0F {
		byCell = shapesLacking0F
	}
	if s, ok := byCell[v.Cell]; ok {
		return s
	}
	return &shapes{height: v.Cell.Y}
}

func (s *shapes) lookUp(r rune, marks ...rune) (font.Glyph, bool) {
	if s.face == nil {
		return font.Glyph{}, false
	}
	glyph, ok := s.face().Compose(r, marks...)
	if ok && s.lacks0F {
		glyph = without0F(glyph)
	}
	return glyph, ok
}

// without0F turns each byte 0F of a glyph's columns into 0E. The top dot is bit 7.
func without0F(glyph font.Glyph) font.Glyph {
	dots := image.NewGray(glyph.Bounds())
	draw.Draw(dots, dots.Rect, glyph, image.Point{}, draw.Src)
	replaceBytes(dots, 0x0F, 0x0E)
	// The size is that of a glyph, so it cannot be refused.
	glyph, _ = font.GlyphFromImage(dots)
	return glyph
}

// recognise prefers the lowest of the characters that look the same.
func (s *shapes) recognise(dots *image.Gray) (rune, bool) {
	if isDark(dots) {
		return ' ', true
	}
	glyph, err := font.GlyphFromImage(dots)
	if err != nil || s.face == nil {
		return utf8.RuneError, false
	}
	s.once.Do(func() {
		s.runes = map[font.Glyph]rune{}
		for _, r := range slices.Backward(slices.Collect(s.face().Runes())) {
			g, _ := s.lookUp(r)
			// A mark never stands alone, and bars end in ▊, which may have the dots of ▉.
			if !unicode.Is(unicode.Mn, r) && (r != '▉' || s.runes[g] != '▊') {
				s.runes[g] = r
			}
		}
	})
	r, ok := s.runes[glyph]
	return r, ok
}

// respell puts a word into one alphabet, if the letters that were recognised by
// their dots have twins that allow it.
func (s *shapes) respell(word []rune, drawn []bool) {
	for _, script := range []*unicode.RangeTable{unicode.Latin, unicode.Cyrillic, unicode.Greek} {
		respelt := slices.Clone(word)
		for i, r := range word {
			if !drawn[i] || unicode.Is(script, r) {
				continue
			}
			dots, _ := s.lookUp(r)
			for _, twin := range text.LookAlikes(r) {
				if g, ok := s.lookUp(twin); ok && g == dots && unicode.Is(script, twin) {
					respelt[i] = twin
					break
				}
			}
		}
		if !slices.ContainsFunc(respelt, func(r rune) bool { return !unicode.Is(script, r) }) {
			copy(word, respelt)
			return
		}
	}
}

// respellDigits puts the drawn digits of a row into one script, if they have
// twins that allow it: Persian shares seven shapes with Arabic. A letter after a
// digit may be a twin too, as "o" is of the Thai zero.
func (s *shapes) respellDigits(row []rune, drawn []bool) {
	for i, known := range row {
		twin, ok := text.ASCIIDigit(known)
		if !ok || twin == known || !drawn[i] {
			continue
		}
		zero, respelt, all := known-(twin-'0'), slices.Clone(row), true
		for i, r := range row {
			if drawn[i] && (unicode.IsDigit(r) || i > 0 && unicode.IsDigit(respelt[i-1])) {
				digit, ok := s.digitLike(r, zero)
				respelt[i], all = digit, all && (ok || !unicode.IsDigit(r))
			}
		}
		if all {
			copy(row, respelt)
			return
		}
	}
}

// digitLike returns the digit of zero's script that has the dots of r, or r.
func (s *shapes) digitLike(r, zero rune) (rune, bool) {
	dots, _ := s.lookUp(r)
	for digit := zero; digit <= zero+9; digit++ {
		if g, ok := s.lookUp(digit); ok && g == dots {
			return digit, true
		}
	}
	return r, false
}

func isDark(dots *image.Gray) bool {
	for y := range dots.Rect.Dy() {
		if slices.Contains(dots.Pix[y*dots.Stride:][:dots.Rect.Dx()], 0xFF) {
			return false
		}
	}
	return true
}

func sameDots(dots *image.Gray, glyph font.Glyph) bool {
	for y := range dots.Rect.Dy() {
		for x, level := range dots.Pix[y*dots.Stride:][:dots.Rect.Dx()] {
			if (level != 0) != glyph.Lit(x, y) {
				return false
			}
		}
	}
	return true
}
