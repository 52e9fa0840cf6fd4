package gp1212

import (
	"fmt"
	"image"
	"slices"

	"github.com/vfd/vfd/vfdtest/internal/futaba"
)

const glyphsPerSize = 16

// glyphSizes goes by Pf (4-5-4). From firstWideSize on, codes have two bytes.
var glyphSizes = [...]image.Point{{6, 8}, {8, 16}, {12, 24}, {16, 32}, {16, 16}, {24, 24}, {32, 32}}

const firstWideSize = '4'

// userGlyphs holds the glyphs of each size, oldest first. The slices are never
// changed in place, so RAM and flash can share them.
type userGlyphs [len(glyphSizes)][]userGlyph

type userGlyph struct {
	code  string // as in text: lead byte first
	shape *futaba.Character
}

func (u *userGlyphs) find(size image.Point, code string) *futaba.Character {
	for _, g := range u[slices.Index(glyphSizes[:], size)] {
		if g.code == code {
			return g.shape
		}
	}
	return nil
}

func glyphCodeEnded(p []byte) bool { return len(p) == 2 && p[0] < firstWideSize }

func glyphLength(p []byte) int {
	if i := int(p[0] - '0'); i < len(glyphSizes) {
		return glyphSizes[i].X * glyphSizes[i].Y / 8
	}
	return 0
}

func (m *Module) defineGlyph(p, data []byte) error {
	code := string(p[1:2])
	if p[0] >= firstWideSize {
		code = string([]byte{p[2], p[1]})
		if !isLead(p[2]) || !isTrail(p[1]) {
			return fmt.Errorf("cH, cL = % X is not a Shift-JIS code", code)
		}
	} else if err := checkANK(p[1]); err != nil {
		return err
	}
	size := p[0] - '0'
	glyph := userGlyph{code, futaba.UserGlyph(glyphSizes[size], data)}
	list := slices.Clone(m.glyphs[size])
	if i := slices.IndexFunc(list, func(g userGlyph) bool { return g.code == code }); i >= 0 {
		list[i] = glyph
	} else {
		list = append(list, glyph)
	}
	m.glyphs[size] = list[max(len(list)-glyphsPerSize, 0):]
	return nil
}

// keepGlyphs is 4-5-5.
func (m *Module) keepGlyphs(p, _ []byte) error {
	switch p[0] {
	case '0':
		m.flash.glyphs = m.glyphs
	case '1':
		m.glyphs = m.flash.glyphs
	case '2':
		m.glyphs, m.flash.glyphs = userGlyphs{}, userGlyphs{}
	}
	return nil
}
