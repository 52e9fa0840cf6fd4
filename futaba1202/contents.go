package futaba1202

import (
	"image"
	"iter"
)

// contents is what the memory should hold, byte by byte, wherever it does not
// show the canvas. So any part can be sent again without touching another.
type contents struct {
	bytes      [memoryWidth][bands]content
	characters int
}

type kind uint8

const (
	untouched kind = iota
	dots
	fromFlash
	romText
)

type content struct {
	kind  kind
	value int32      // the dots, or their address in flash
	char  *character // for romText
}

// character is one ROM character in the memory.
type character struct {
	area     image.Rectangle
	font     Font
	language Language
	codes    []byte
	serial   int // later ones cover earlier ones
}

// bytesOf yields the top dot of each byte of r, in the order of a bitmap.
func bytesOf(r image.Rectangle) iter.Seq[image.Point] {
	return func(yield func(image.Point) bool) {
		for x := r.Min.X; x < r.Max.X; x++ {
			for y := r.Min.Y; y < r.Max.Y; y += 8 {
				if !yield(image.Pt(x, y)) {
					return
				}
			}
		}
	}
}

// byteAt returns the dots of the byte with a top dot.
func byteAt(top image.Point) image.Rectangle { return image.Rectangle{top, top.Add(image.Pt(1, 8))} }

func (m *module) contents() *contents {
	if m.wanted.contents == nil {
		m.wanted.contents = new(contents)
	}
	return m.wanted.contents
}

func (c *contents) at(at image.Point) *content { return &c.bytes[at.X][at.Y/8] }

// set records a bitmap, whose bytes value counts from 0.
func (c *contents) set(r image.Rectangle, k kind, value func(i int) int) {
	i := 0
	for at := range bytesOf(r) {
		*c.at(at) = content{kind: k, value: int32(value(i))}
		i++
	}
}

func (c *contents) setCharacter(char *character) {
	c.characters++
	char.serial = c.characters
	for at := range bytesOf(char.area) {
		*c.at(at) = content{kind: romText, char: char}
	}
}

// held returns the contents at a byte, which are untouched wherever the canvas shows.
func (m *module) held(at image.Point) content {
	if !at.In(memory) || m.painted(at) {
		return content{}
	}
	return *m.wanted.contents.at(at)
}

// isWhole reports whether nothing covers any part of a character.
func (m *module) isWhole(c *character) bool {
	for at := range bytesOf(c.area) {
		if m.held(at).char != c {
			return false
		}
	}
	return true
}
