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
var glyphSizes = [...]image.Point{{6, 8}, {8, 16}, {12, 24}, {16, 32}, {16, 16}, {24, 24}, {32, 32}}

// glyph is a user character of the caller's.
type glyph struct {
	size int
	char rune
	dots []byte
}

func (m *module) sendGlyph(g glyph) {
	code := coder(nil, g.char, g.size >= narrowSizes)
	slices.Reverse(code) // cL comes before cH
	m.define(g.size, code, g.dots)
}

func (m *module) define(size int, code, dots []byte) {
	m.wire.Command(esc, other, opDefineGlyph, digit(size))
	m.wire.Data(code...)
	m.wire.Data(dots...)
}

// definePrice is the cost of defining one glyph of a size.
func (m *module) definePrice(size int) int {
	return m.wire.Cost(defineGlyphHeader + size/narrowSizes + glyphSizes[size].X*glyphSizes[size].Y/8)
}

// withGlyph returns glyphs as the module has them once g is defined, and whether
// that pushes none out.
func withGlyph(glyphs []glyph, g glyph) (_ []glyph, fits bool) {
	glyphs = slices.DeleteFunc(slices.Clone(glyphs), func(old glyph) bool { return old.size == g.size && old.char == g.char })
	var alike []int
	for i, old := range glyphs {
		if old.size == g.size {
			alike = append(alike, i)
		}
	}
	fits = len(alike) < glyphsPerSize
	if !fits {
		glyphs = slices.Delete(glyphs, alike[0], alike[0]+1)
	}
	return append(glyphs, g), fits
}

// syncGlyphs sends the caller's glyphs.
func (m *module) syncGlyphs() {
	if m.sent.glyphs.Known() {
		return
	}
	for _, g := range m.wanted.glyphs {
		m.sweep(g.size)
	}
	m.sent.glyphs.Record(true)
	if m.wanted.glyphsLoaded {
		m.wire.Command(esc, other, opGlyphFlash, loadGlyphs)
	}
	for _, g := range m.wanted.glyphs {
		m.sendGlyph(g)
	}
}

// DefineGlyph replaces the shape of a ROM character in one font. A glyph of
// 6×8, 8×16, 12×24 or 16×32 dots replaces a one-cell character, and one of
// 16×16, 24×24 or 32×32 a Japanese one. There is room for 16 of each size,
// until Reset. Characters that the ROM lacks need no glyph, since Show draws them.
// A glyph in the screen's font makes those slower: it turns their cache off.
//
// Text from Show and PrintAt changes at once, and other text when it is next written.
func (d *Device) DefineGlyph(r rune, g font.Glyph) error {
	size := slices.Index(glyphSizes[:], g.Bounds().Size())
	if size < 0 {
		return d.session.Errorf(vfd.ErrRange, "the glyph is %v dots; use one of %v", g.Bounds().Size(), glyphSizes)
	}
	wide := size >= narrowSizes
	if r == ' ' || wide && !hasWide(r) || !wide && !hasNarrow(r) {
		return d.session.Errorf(vfd.ErrRange, "%q is not a ROM character that a glyph of %v dots can replace", r, glyphSizes[size])
	}
	defined := glyph{size, r, screen.PackBytes(g)}
	return d.session.Do(func() error {
		m := d.module
		glyphs, fits := withGlyph(m.wanted.glyphs, defined)
		if !fits {
			return d.session.Errorf(vfd.ErrState, "all %d glyphs of %v dots are defined; Reset frees them", glyphsPerSize, glyphSizes[size])
		}
		d.session.Sync()
		// In a pad's place it would be pushed out before its time.
		if !wide && slices.Contains(m.pads(size), r) {
			m.lasting.swept[size].Void()
		}
		if !wide {
			m.takeShelf(size)
		}
		m.wanted.glyphs = glyphs
		m.sweep(size)
		if m.sent.glyphs.Known() {
			m.sendGlyph(defined)
		}
		m.shapesChanged()
		return nil
	})
}

func (m *module) shapesChanged() {
	m.syncGlyphs()
	m.painter.ForgetText()
	m.Sync()
}

// StoreGlyphs replaces the user glyphs in flash with those of DefineGlyph and
// LoadGlyphs. progress is as for StorePictures. If it is cancelled or fails, the
// flash may hold none until it is called again.
//
// The datasheet's flowchart erases the flash first, but the driver cannot read
// what an earlier program put there. So after LoadGlyphs of such glyphs it stores
// the RAM as it is, with no erase. The datasheet leaves open whether that works
// on a flash that holds glyphs. To be sure, call EraseGlyphs, define every glyph,
// and store them together.
func (d *Device) StoreGlyphs(ctx context.Context, progress func(done float64)) error {
	return d.program(ctx, "StoreGlyphs", progress, func(task *core.Task) {
		m, w := d.module, &d.module.wanted
		switch {
		case w.glyphsLoaded && len(w.glyphs) == 0:
			return // the flash has them
		case w.glyphsLoaded && !m.flash.glyphsKnown:
			m.wire.Command(esc, other, opGlyphFlash, storeGlyphs)
			task.Wait(eraseTime, 1)
			return
		case w.glyphsLoaded:
			all := m.flash.glyphs
			for _, g := range w.glyphs {
				all, _ = withGlyph(all, g)
			}
			w.glyphs, w.glyphsLoaded = all, false
		}
		if !m.eraseGlyphs() {
			return
		}
		task.Wait(eraseTime, 0.5)
		if !task.Running() {
			return
		}
		m.syncGlyphs()
		m.flash.glyphs = w.glyphs
		m.flash.glyphsKnown = m.deliver(esc, other, opGlyphFlash, storeGlyphs)
		task.Wait(eraseTime, 0.5)
	})
}

// LoadGlyphs replaces the user glyphs in RAM with those in flash. They may be
// of any size, so no character is cached until Reset.
func (d *Device) LoadGlyphs() error {
	return d.session.Send(func() {
		m := d.module
		m.wanted.glyphs, m.wanted.glyphsLoaded = nil, true
		for size := range narrowSizes {
			m.takeShelf(size)
		}
		m.sent.glyphs.Forget()
		m.shapesChanged()
	})
}

// EraseGlyphs deletes all user glyphs, from flash and from RAM.
func (d *Device) EraseGlyphs(ctx context.Context, progress func(done float64)) error {
	return d.program(ctx, "EraseGlyphs", progress, func(task *core.Task) {
		m := d.module
		if !m.eraseGlyphs() {
			return
		}
		m.wanted.glyphs, m.wanted.glyphsLoaded = nil, false
		m.painter.ForgetText()
		task.Wait(eraseTime, 1)
		if task.Running() {
			m.Sync()
		}
	})
}

// eraseGlyphs starts to empty the flash and the RAM, and reports whether the command arrived.
func (m *module) eraseGlyphs() bool {
	m.flash.glyphs = nil
	m.flash.glyphsKnown = m.deliver(esc, other, opGlyphFlash, eraseGlyphs)
	if m.flash.glyphsKnown {
		m.recordNoGlyphs()
	}
	return m.flash.glyphsKnown
}

// recordNoGlyphs records that the module has dropped all its RAM glyphs.
func (m *module) recordNoGlyphs() {
	for size := range narrowSizes {
		m.recordSwept(size)
	}
	m.sent.glyphs.Forget()
}

func (m *module) renewGlyphs() (more bool) {
	glyphs := m.wanted.glyphs
	price := func(i int) int { return m.definePrice(glyphs[i].size) }
	if m.wanted.glyphsLoaded && m.round.calls == 0 {
		// Loading drops the glyphs defined since, so no update may come in between.
		total := 0
		for i := range glyphs {
			total += price(i)
		}
		if m.round.asked || total <= m.budget(1) {
			m.sent.glyphs.Forget()
			m.syncGlyphs()
			return false
		}
	}
	return m.each(len(glyphs), price, func(i int) { m.sendGlyph(glyphs[i]) })
}
