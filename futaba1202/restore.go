package futaba1202

import (
	"image"
	"slices"
)

// longestPiece is the most bytes of the contents that one command restores, so
// that it fits a slice of a refresh.
const longestPiece = 512

// byteSet has a mask of bands for each column of the memory.
type byteSet [memoryWidth]uint8

var wholeMemory = byteSet(slices.Repeat([]uint8{0xFF}, memoryWidth))

func (s *byteSet) has(at image.Point) bool { return s[at.X]>>(at.Y/8)&1 != 0 }
func (s *byteSet) add(at image.Point)      { s[at.X] |= 1 << (at.Y / 8) }
func (s *byteSet) remove(at image.Point)   { s[at.X] &^= 1 << (at.Y / 8) }

// restoreLacking sends all of the contents that the module lacks. A partly covered
// character can only be written whole, so those go first, the oldest first.
func (m *module) restoreLacking() {
	if m.wanted.contents != nil && m.lacking != (byteSet{}) {
		for c := m.oldestCovered(&m.lacking); c != nil; c = m.oldestCovered(&m.lacking) {
			m.restoreCovered(c)
		}
		for m.restorePiece(&m.lacking) {
		}
	}
	m.lacking = byteSet{}
}

// oldestCovered returns the oldest partly covered character with a byte in a set, or nil.
func (m *module) oldestCovered(set *byteSet) (oldest *character) {
	for at := range bytesOf(memory) {
		c := m.held(at).char
		if c != nil && set.has(at) && (oldest == nil || c.serial < oldest.serial) && !m.isWhole(c) {
			oldest = c
		}
	}
	return oldest
}

// restoreCovered writes a character, after which the module lacks what covers it.
func (m *module) restoreCovered(c *character) {
	m.writeLine([]*character{c})
	m.painter.Forget(m.onScreen(c.area))
	for at := range bytesOf(c.area) {
		if m.held(at).char == c {
			m.lacking.remove(at)
		} else {
			m.lacking.add(at)
		}
	}
}

// restorePiece sends the first line or bitmap that has a byte in a set, and takes
// it out of the set. It reports whether there was one.
func (m *module) restorePiece(set *byteSet) bool {
	for first := range bytesOf(memory) {
		if !set.has(first) {
			continue
		}
		var sent image.Rectangle
		switch c := m.held(first); {
		case c.kind == romText && m.isWhole(c.char):
			sent = m.restoreLine(c.char)
		case c.kind == dots || c.kind == fromFlash:
			sent = m.restoreBitmap(set, first)
		default:
			set.remove(first)
			continue
		}
		for at := range bytesOf(sent) {
			set.remove(at)
		}
		return true
	}
	return false
}

// restoreLine sends a character, and those like it to its right.
func (m *module) restoreLine(first *character) (sent image.Rectangle) {
	line := []*character{first}
	sent = first.area
	for {
		corner := image.Pt(sent.Max.X, sent.Min.Y)
		c := m.held(corner).char
		if c == nil || c.area.Min != corner || c.font != first.font || c.language != first.language || !m.isWhole(c) {
			m.writeLine(line)
			return sent
		}
		line = append(line, c)
		sent = sent.Union(c.area)
	}
}

// restoreBitmap sends a byte, and as many of the set below it and to its right as one command reaches.
func (m *module) restoreBitmap(set *byteSet, corner image.Point) (sent image.Rectangle) {
	first := m.held(corner)
	var data []byte
	join := func(more image.Rectangle) bool {
		joined := data
		for at := range bytesOf(more) {
			c := m.held(at)
			follows := c.kind == dots || int(c.value-first.value) == len(joined)
			if c.kind != first.kind || !follows || !set.has(at) || len(joined) == longestPiece {
				return false
			}
			joined = append(joined, byte(c.value))
		}
		data = joined
		sent = sent.Union(more)
		return true
	}
	for below := byteAt(corner); join(below); {
		below = below.Add(image.Pt(0, 8))
	}
	for join(image.Rect(sent.Max.X, sent.Min.Y, sent.Max.X+1, sent.Max.Y)) {
	}
	if first.kind == fromFlash {
		m.copyFlash(sent, int(first.value))
	} else {
		m.write(sent, data)
	}
	return sent
}
