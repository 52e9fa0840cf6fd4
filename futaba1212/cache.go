package futaba1212

import (
	"image"
	"slices"

	"github.com/vfd/vfd/internal/numerals"
	"github.com/vfd/vfd/internal/screen"
)

// cache is what ordinary drawing keeps in the module's RAM, so as to send it once.
// It has a shelf of slots for each narrow size of glyph, and one for pictures.
// The screen's own font holds the characters that the ROM lacks, and each larger
// one the digits and currency signs of large amounts.
//
// After a silent power cut the module shows a code's ROM character in place of
// its glyph, and a picture as blank. So a large digit has the code of that digit,
// a large currency sign that of a mark that is nearly blank, and a letter that of a
// katakana: nothing can turn into a wrong number.
type cache struct {
	slots   [firstPicture + pictureSlots]slot
	targets uint64 // counts those made, from 2

	// A timed refresh goes on with this slot, at this byte.
	nextSlot, nextByte int
}

const (
	// firstBorrowed is the first of the ROM characters whose codes the cache borrows.
	// Some before it could pass for a point or a minus. Others are one bit from
	// a digit, which a garbled definition would then replace for good.
	firstBorrowed = 'ﾁ'

	pictureShelf = narrowSizes
	firstPicture = pictureShelf * glyphsPerSize
	pictureSlots = 4
)

// signChars are the ROM characters whose codes large currency signs borrow.
var signChars = [...]rune{'ﾞ', 'ﾟ'}

// slot is the room for one glyph or picture.
type slot struct {
	columns []screen.Column // none if the slot is free
	height  int
	char    rune   // the ROM character whose code a glyph has
	isOpen  bool   // it may be given to any shape
	used    uint64 // the last target that had it, or 0
	sent    bool
}

func (s *slot) isFree() bool { return len(s.columns) == 0 }

func (s *slot) isDigit() bool { return s.char >= '0' && s.char <= '9' }

func isBorrowed(t screen.Tile) bool { return t >= firstBorrowed && t < firstBorrowed+glyphsPerSize }

func shelfOf(slot int) int { return slot / glyphsPerSize }

func (c *cache) shelf(n int) []slot {
	return c.slots[n*glyphsPerSize : min((n+1)*glyphsPerSize, len(c.slots))]
}

// forget has everything sent again before it is used.
func (c *cache) forget() {
	for i := range c.slots {
		c.slots[i].sent = false
	}
}

// find returns the slot of a shelf that holds some dots, and counts it as used.
func (c *cache) find(shelf int, columns []screen.Column, height int) (slot int, ok bool) {
	for i, s := range c.shelf(shelf) {
		if s.height == height && slices.Equal(s.columns, columns) {
			c.shelf(shelf)[i].used = c.targets
			return shelf*glyphsPerSize + i, true
		}
	}
	return 0, false
}

// keep is find, and else puts the dots into the slot that was unused for longest.
// Whether a definition changes the screen is not known, so the slots of this
// target and of the one before are not to be had.
func (c *cache) keep(shelf int, columns []screen.Column, height int) (slot int, ok bool) {
	if slot, ok := c.find(shelf, columns, height); ok {
		return slot, true
	}
	oldest := c.targets - 1
	for i, s := range c.shelf(shelf) {
		if s.isOpen && s.used < oldest {
			slot, oldest, ok = shelf*glyphsPerSize+i, s.used, true
		}
	}
	if ok {
		s := &c.slots[slot]
		s.columns = append(s.columns[:0], columns...)
		s.height, s.used, s.sent = height, c.targets, false
	}
	return slot, ok
}

// resetCache leaves only the large digits, which are worth having before the first customer.
func (m *module) resetCache() {
	m.cache = cache{targets: 1}
	for i := range glyphsPerSize {
		m.cache.shelf(m.opts.Font.narrowSize())[i] = slot{char: firstBorrowed + rune(i), isOpen: true}
	}
	for i := range pictureSlots {
		m.cache.shelf(pictureShelf)[i].isOpen = true
	}
	for _, f := range numeralFonts {
		if m.cachesNumeralsIn(f) {
			stockNumerals(m.cache.shelf(f.narrowSize()), glyphSizes[f.narrowSize()].Y)
		}
	}
}

func stockNumerals(shelf []slot, height int) {
	const digits = "0123456789"
	for i, digit := range digits {
		shelf[i] = slot{columns: appendFigure(nil, numerals.Lookup(digit, height)), height: height, char: digit}
	}
	for i, char := range signChars {
		shelf[len(digits)+i] = slot{char: char, isOpen: true}
	}
}

// caches reports whether a shelf is in use. On USB none is: every command is a
// report, and dots take no more of those than what would replace them.
func (m *module) caches(shelf int) bool {
	return !m.opts.NoCache && !m.recording && !m.wire.Packeted() && !m.wanted.taken[shelf]
}

// cachesNumeralsIn is false of the screen's font, where they would replace the digits of ordinary text.
func (m *module) cachesNumeralsIn(f Font) bool { return f != m.opts.Font && m.caches(f.narrowSize()) }

// takeShelf leaves a narrow size of glyph, or the data memory, to the caller.
func (m *module) takeShelf(shelf int) {
	if shelf != pictureShelf && m.lasting.hasSlots[shelf] {
		m.lasting.swept[shelf].Void()
	}
	m.wanted.taken[shelf] = true
	clear(m.cache.shelf(shelf))
}

func (m *module) takeMemory() { m.takeShelf(pictureShelf) }

// sendUsedSlots sends those of the target's slots that the module may lack.
func (m *module) sendUsedSlots() {
	for i := range m.cache.slots {
		if s := &m.cache.slots[i]; s.used == m.cache.targets && !s.sent {
			m.sendSlot(i, image.Rect(0, 0, len(s.columns), s.height/8))
			s.sent = true
		}
	}
}

// sendSlot sends some columns and bands of a picture, or all of a glyph.
func (m *module) sendSlot(slot int, part image.Rectangle) {
	s := &m.cache.slots[slot]
	switch {
	case slot < firstPicture:
		m.lasting.hasSlots[shelfOf(slot)] = true
		code, _ := narrowCode(s.char)
		m.data = screen.AppendColumns(m.data[:0], s.columns, part)
		m.define(shelfOf(slot), []byte{code}, m.data)
	case s.height == height:
		m.writeBitmap(Memory, pictureHome(slot), s.columns, part, Vertical)
	default:
		m.writeBitmap(Memory, pictureHome(slot), s.columns, part, Horizontal)
	}
}

// renewSlot sends as much of a slot as fits a slice, from some byte on. It returns
// the byte to go on from, or 0 after the last.
func (m *module) renewSlot(slot, from int) (next int) {
	s := &m.cache.slots[slot]
	w, h := len(s.columns), s.height/8
	whole, room := image.Rect(0, 0, w, h), max(m.budget(0)-writeHeader, bands)
	from %= w * h // the slot may have changed hands since
	part := whole
	if slot >= firstPicture && h == bands {
		from -= from % bands
		part = image.Rect(0, 0, room/bands, bands).Add(image.Pt(from/bands, 0)).Intersect(whole)
	} else if slot >= firstPicture {
		part = image.Rect(0, 0, room, 1).Add(image.Pt(from%w, from/w)).Intersect(whole)
	} else {
		from, s.sent = 0, true
	}
	m.sendSlot(slot, part)
	return (from + part.Dx()*part.Dy()) % (w * h)
}

// pictureHome is the place of a picture, in the last screens of the data memory.
func pictureHome(slot int) image.Point { return image.Pt(memoryWidth-(slot-firstPicture+1)*width, 0) }
