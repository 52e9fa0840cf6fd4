package futaba1212

import (
	"context"
	"image"
	"slices"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/font"
	"github.com/vfd/vfd/internal/core"
	"github.com/vfd/vfd/internal/screen"
)

const (
	glyphsPerSize = 16
	narrowSizes   = 4
)

// glyphSizes are in the order of their codes.
var glyphSizes = []image.Point{{6, 8}, {8, 16}, {12, 24}, {16, 32}, {16, 16}, {24, 24}, {32, 32}}

// glyph is a user character in the module's RAM.
type glyph struct {
	size    int
	code    string
	command []byte
}

// DefineGlyph replaces the shape of a ROM character in one font. A glyph of
// 6×8, 8×16, 12×24 or 16×32 dots replaces a one-cell character, and one of
// 16×16, 24×24 or 32×32 a Japanese one. There is room for 16 of each size,
// until Reset. Characters that the ROM lacks need no glyph: Show draws them.
//
// Text from Show and PrintAt changes at once, and other text when it is next written.
func (d *Device) DefineGlyph(r rune, g font.Glyph) error {
	size := slices.Index(glyphSizes, g.Bounds().Size())
	if size < 0 {
		return d.session.Errorf(vfd.ErrRange, "the glyph is %v dots; use one of %v", g.Bounds().Size(), glyphSizes)
	}
	wide := size >= narrowSizes
	if r == ' ' || wide && !hasWide(r) || !wide && !hasNarrow(r) {
		return d.session.Errorf(vfd.ErrRange, "%q is not a ROM character that a glyph of %v dots can replace", r, glyphSizes[size])
	}
	code := coder(nil, r, wide)
	slices.Reverse(code) // cL comes before cH
	defined := glyph{size, string(code), slices.Concat([]byte{esc, other, opDefineGlyph, digit(size)}, code, screen.PackBytes(g))}
	return d.session.Do(func() error {
		m := d.module
		others := slices.DeleteFunc(slices.Clone(m.wanted.glyphs), func(g glyph) bool { return g.size == size && g.code == defined.code })
		count := 0
		for _, g := range others {
			if g.size == size {
				count++
			}
		}
		if count == glyphsPerSize {
			return d.session.Errorf(vfd.ErrState, "all %d glyphs of %v dots are defined; Reset frees them", glyphsPerSize, glyphSizes[size])
		}
		d.session.Sync()
		m.wanted.glyphs = append(others, defined)
		m.wire.Command(defined.command...)
		m.shapesChanged()
		return nil
	})
}

func (m *module) shapesChanged() {
	m.painter.ForgetText()
	m.Sync()
}

// StoreGlyphs copies all user glyphs from RAM to flash. progress is as for StorePictures.
func (d *Device) StoreGlyphs(ctx context.Context, progress func(done float64)) error {
	return d.erase(ctx, "StoreGlyphs", progress, opGlyphFlash, storeGlyphs)
}

// LoadGlyphs replaces the user glyphs in RAM with those in flash.
func (d *Device) LoadGlyphs() error {
	return d.session.Send(func() {
		m := d.module
		m.wanted.glyphs, m.wanted.glyphsLoaded = nil, true
		m.wire.Command(esc, other, opGlyphFlash, loadGlyphs)
		m.shapesChanged()
	})
}

// EraseGlyphs deletes all user glyphs, from flash and from RAM.
func (d *Device) EraseGlyphs(ctx context.Context, progress func(done float64)) error {
	return d.program(ctx, "EraseGlyphs", progress, func(task *core.Task) {
		m := d.module
		if !m.deliver(esc, other, opGlyphFlash, eraseGlyphs) {
			return
		}
		m.wanted.glyphs, m.wanted.glyphsLoaded = nil, false
		m.painter.ForgetText()
		if task.Wait(eraseTime, 1); task.Running() {
			m.Sync()
		}
	})
}
