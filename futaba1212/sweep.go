package futaba1212

import (
	"slices"

	"github.com/vfd/vfd/internal/screen"
)

// RAM glyphs outlive the program that defined them. RESET would remove them, but
// blanks the screen for seconds, and the delete command erases the flash too. So
// a narrow size is swept once before it shows ROM text: harmless glyphs, the
// pads, push out whatever it holds.

// padCount allows for 15 pads that are there already. Those are rewritten in
// place (4-5-4), and push nothing out.
const padCount = 2*glyphsPerSize - 1

// pads are the katakana that neither the cache nor the caller has a use for in a size.
func (m *module) pads(size int) []rune {
	pads := make([]rune, 0, padCount)
	for r := lastKana; len(pads) < padCount; r-- {
		isCallers := slices.ContainsFunc(m.wanted.glyphs, func(g glyph) bool { return g.size == size && g.char == r })
		if !isCallers && !isBorrowed(screen.Tile(r)) {
			pads = append(pads, r)
		}
	}
	return pads
}

// sendPad gives a ROM character its own shape, as package font has it.
func (m *module) sendPad(size int, r rune) {
	g, _ := fonts[fontOfSize[size]].face().Lookup(r)
	m.sendGlyph(glyph{size, r, screen.PackBytes(g)})
}

func (m *module) needsSweep(size int) bool {
	return size < narrowSizes && !m.recording && !m.opts.NoCache && !m.lasting.swept[size].Arrived()
}

// sweep leaves only pads in a size, unless that was done before. syncGlyphs must follow.
func (m *module) sweep(size int) {
	if !m.needsSweep(size) {
		return
	}
	for _, r := range m.pads(size) {
		m.sendPad(size, r)
	}
	m.recordSwept(size)
}

func (m *module) recordSwept(size int) {
	m.lasting.swept[size].Track(m.wire)
	m.lasting.hasSlots[size] = false
	for i := range m.cache.shelf(size) {
		m.cache.shelf(size)[i].sent = false
	}
	if m.wanted.glyphsLoaded || slices.ContainsFunc(m.wanted.glyphs, func(g glyph) bool { return g.size == size }) {
		m.sent.glyphs.Forget()
	}
}

// sweepFor makes codes show as the ROM and the caller's glyphs have them.
func (m *module) sweepFor(f Font, codes []byte) {
	for i := 0; i < len(codes); i++ {
		if isLead(codes[i]) {
			i++
			continue
		}
		// In another size than the screen's, the cache would have the digits.
		if f != m.opts.Font || isBorrowed(screen.Tile(firstKana+rune(codes[i])-firstKanaCode)) {
			m.takeShelf(f.narrowSize())
		}
		m.sweep(f.narrowSize())
	}
	m.syncGlyphs()
}

// sweepCacheOut leaves no glyph of the cache's, for a macro that may use any code.
func (m *module) sweepCacheOut() {
	for size := range narrowSizes {
		if m.lasting.hasSlots[size] {
			m.lasting.swept[size].Void()
			m.sweep(size)
		}
	}
	m.syncGlyphs()
}

// renewSweep spares the first drawing its sweep, if a refresh comes before it.
func (m *module) renewSweep() (more bool) {
	size := m.opts.Font.narrowSize()
	if !m.needsSweep(size) {
		return false
	}
	pads := m.pads(size)
	more = m.each(padCount, func(int) int { return m.definePrice(size) }, func(n int) { m.sendPad(size, pads[n]) })
	if !more {
		m.recordSwept(size)
	}
	return more
}
