package futaba1212

import (
	"slices"

	"github.com/vfd/vfd/internal/core"
	"github.com/vfd/vfd/internal/screen"
	"github.com/vfd/vfd/internal/wire"
)

// RAM glyphs outlive the program that defined them. RESET would remove them, but
// blanks the screen for seconds, and the delete command erases the flash too. So
// before a size is first used it is swept: harmless glyphs, the pads, push out
// whatever it holds.

// padCount allows for 15 pads that are there already. Those are rewritten in
// place (4-5-4), and push nothing out.
const padCount = 2*glyphsPerSize - 1

// firstPad is the first character after those of the cache's slots.
const firstPad = firstSlot + glyphsPerSize

// bank is the module's room for glyphs of one size.
type bank struct {
	swept  wire.Receipt
	pushed int  // the pads of a sweep that is under way
	cached bool // the cache has defined glyphs since the sweep
}

func (b *bank) doubt() { *b = bank{cached: b.cached} }

func (m *module) doubtBanks(why core.Cause) {
	for size := range m.lasting.banks {
		b := &m.lasting.banks[size]
		// A sweep takes up to 4 s at 9600 baud, so Refresh repeats only the one that Show needs.
		if why == core.Opened || why == core.Refreshed && size == m.opts.Font.narrowSize() || !b.swept.Arrived() {
			b.doubt()
		}
	}
}

// banksEmptied records that the module has dropped all its RAM glyphs.
func (m *module) banksEmptied() {
	for size := range m.lasting.banks {
		m.lasting.banks[size] = bank{}
		m.lasting.banks[size].swept.Track(m.wire)
	}
	m.sent.glyphs.Forget()
	m.cache.forgetGlyphs()
}

// pads are characters of a narrow size that the caller has not defined.
func (m *module) pads(size int) []rune {
	pads := make([]rune, 0, padCount)
	for r := firstPad; len(pads) < padCount; r++ {
		if !slices.ContainsFunc(m.wanted.glyphs, func(g glyph) bool { return g.size == size && g.char == r }) {
			pads = append(pads, r)
		}
	}
	return pads
}

// sendPad defines a pad. Every one-byte code is a character, so a narrow pad has
// that character's shape. A wide one has a code that the ROM lacks, whichever of
// its bytes goes first.
func (m *module) sendPad(size, n int) {
	if size < narrowSizes {
		m.sendLookAlike(size, m.pads(size)[n])
		return
	}
	m.define(size, []byte{0xF0 + byte(n%6), 0xF0 + byte(n/6)}, make([]byte, glyphSizes[size].X*glyphSizes[size].Y/8))
}

// sendLookAlike gives a ROM character its own shape, as package font has it.
func (m *module) sendLookAlike(size int, r rune) {
	for f := range Font(len(fonts)) {
		if f.narrowSize() == size {
			g, _ := fonts[f].face().Lookup(r)
			m.sendGlyph(glyph{size, r, screen.PackBytes(g)})
		}
	}
}

func (m *module) isSwept(size int) bool { return m.recording || m.lasting.banks[size].swept.Arrived() }

// push takes the sweep of a size one pad further.
func (m *module) push(size int) {
	b := &m.lasting.banks[size]
	m.sendPad(size, b.pushed)
	if b.pushed++; b.pushed == padCount {
		*b = bank{}
		b.swept.Track(m.wire)
	}
}

// sweepPrice is the cost of the rest of a size's sweep.
func (m *module) sweepPrice(size int) int {
	if m.isSwept(size) {
		return 0
	}
	return (padCount - m.lasting.banks[size].pushed) * m.definePrice(size)
}

// sweepSlice takes the sweep of a size one slice further, unless it is done.
func (m *module) sweepSlice(size int) (sent bool) {
	for n := max(m.wire.Slice()/m.definePrice(size), 1); n > 0 && !m.isSwept(size); n-- {
		m.push(size)
		sent = true
	}
	return sent
}

// sweep leaves only pads in a size, unless that was done before. syncGlyphs must follow.
func (m *module) sweep(size int) {
	if m.isSwept(size) {
		return
	}
	for !m.isSwept(size) {
		m.push(size)
	}
	if m.hasCallersGlyphs(size) {
		m.sent.glyphs.Forget()
	}
}

func (m *module) hasCallersGlyphs(size int) bool {
	return m.wanted.glyphsLoaded || slices.ContainsFunc(m.wanted.glyphs, func(g glyph) bool { return g.size == size })
}

// sweepFor makes codes show as the ROM and the caller's glyphs have them.
func (m *module) sweepFor(f Font, codes []byte) {
	for i := 0; i < len(codes); i++ {
		if isLead(codes[i]) {
			m.sweep(f.wideSize())
			i++
			continue
		}
		// In another size than the screen's, the cache would have the digits.
		if f != m.opts.Font || isSlot(firstKana+rune(codes[i])-0xA1) {
			m.takeSize(f.narrowSize())
		}
		m.sweep(f.narrowSize())
	}
	m.syncGlyphs()
}

// screenSizes are the sizes that the text of Show and PrintAt needs swept.
func (m *module) screenSizes() []int {
	f := m.opts.Font
	m.sizes = [...]int{f.narrowSize(), f.wideSize()}
	// On USB a sweep takes no time worth saving.
	if m.wire.Packeted() && f != Font6x8 || slices.ContainsFunc(m.Tiles, screen.Tile.IsRightHalf) {
		return m.sizes[:]
	}
	return m.sizes[:1]
}

// sweepForScreen is sweepFor for the text of Show and PrintAt.
func (m *module) sweepForScreen() {
	if slices.ContainsFunc(m.Tiles, func(t screen.Tile) bool { return isSlot(rune(t)) }) {
		m.takeSize(m.opts.Font.narrowSize())
	}
	for _, size := range m.screenSizes() {
		m.sweep(size)
	}
}

// sweepCacheOut leaves no glyph of the cache's, for a macro that may use any code.
func (m *module) sweepCacheOut() {
	for size := range m.lasting.banks {
		if b := &m.lasting.banks[size]; b.cached {
			b.doubt()
			m.sweep(size)
		}
	}
	m.syncGlyphs()
}

func (m *module) renewSweep() (more bool) {
	size := m.opts.Font.narrowSize()
	return m.round.asked && m.Drawn() && m.isSwept(size) && m.each(padCount, costing(m.definePrice(size)), func(n int) {
		m.sendPad(size, n)
		m.cache.letters.forget()
	})
}
