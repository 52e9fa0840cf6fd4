package gp1202

import (
	"slices"
	"time"

	"github.com/vfd/vfd/vfdtest/internal/futaba"
)

const (
	eraseTime      = 10 * time.Second
	wideGlyphBytes = 32
)

// flash is what survives a power cut. Each size of glyph can be defined once
// after an erase.
type flash struct {
	blocks     [4]futaba.Block
	wideGlyphs []*futaba.Character           // from FEA1
	glyphs     [2]map[byte]*futaba.Character // by fontSize and code
}

func (m *Module) erase(p []byte) {
	if p[0] == 0 {
		clear(m.flash.blocks[:])
	} else {
		m.flash = flash{blocks: m.flash.blocks}
	}
	m.erasing = new(m.host.Now())
}

func (m *Module) writeBlock(p, data []byte) error { return m.flash.blocks[p[0]].Write(data) }

func (m *Module) defineWideGlyphs(_, data []byte) error {
	if m.flash.wideGlyphs != nil {
		return futaba.ErrNotErased
	}
	for dots := range slices.Chunk(data, wideGlyphBytes) {
		m.flash.wideGlyphs = append(m.flash.wideGlyphs, futaba.UserGlyph(m.fonts[large].WideCell(), dots))
	}
	return nil
}

// defineGlyphs takes records of a code and its dots.
func (m *Module) defineGlyphs(size fontSize) func(_, data []byte) error {
	cell := m.fonts[size].Cell
	return func(_, data []byte) error {
		if m.flash.glyphs[size] != nil {
			return futaba.ErrNotErased
		}
		glyphs := map[byte]*futaba.Character{}
		for record := range slices.Chunk(data, 1+cell.X*cell.Y/8) {
			if err := checkOneByteCode(record[0]); err != nil {
				return err
			}
			glyphs[record[0]] = futaba.UserGlyph(cell, record[1:])
		}
		m.flash.glyphs[size] = glyphs
		return nil
	}
}
