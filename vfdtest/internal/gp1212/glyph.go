package gp1212

import (
	"errors"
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
	if m.readings.NoRAMGlyphs {
		return nil
	}
	size := p[0] - '0'
	glyph := userGlyph{code, futaba.UserGlyph(glyphSizes[size], data)}
	list := slices.Clone(m.glyphs[size])
	switch i := slices.IndexFunc(list, func(g userGlyph) bool { return g.code == code }); {
	case i < 0:
		list = append(list, glyph)
	case m.readings.RenewGlyphs:
		list = append(slices.Delete(list, i, i+1), glyph)
	default:
		list[i] = glyph
	}
	next := m.glyphs
	next[size] = list[max(len(list)-glyphsPerSize, 0):]
	m.setGlyphs(next)
	return nil
}

// keepGlyphs is 4-5-5, whose flowchart deletes before it stores. Without that,
// the flash takes the glyphs only if it held none.
func (m *Module) keepGlyphs(p, _ []byte) error {
	f := &m.flash
	switch p[0] {
	case '0':
		if slices.ContainsFunc(f.glyphs[:], func(list []userGlyph) bool { return len(list) > 0 }) {
			return errors.New("the stored glyphs were not erased first")
		}
		f.glyphs = m.glyphs
	case '1':
		m.setGlyphs(f.glyphs)
	case '2':
		m.setGlyphs(userGlyphs{})
		f.glyphs = userGlyphs{}
	}
	return nil
}

func (m *Module) setGlyphs(next userGlyphs) {
	before := m.glyphs
	m.glyphs = next
	if !m.readings.LiveGlyphs {
		return
	}
	for size, list := range before {
		font := &m.fonts[glyphSizes[size].Y/8-1]
		for _, g := range list {
			if now, _ := m.lookUp(font, []byte(g.code)); now != g.shape {
				m.window.Replace(g.shape, now)
				m.data.Replace(g.shape, now)
				m.scroll.replace(g.shape, now)
			}
		}
	}
}
