package screen

import (
	"image"
	"image/draw"
	"slices"

	"github.com/vfd/vfd/font"
	"github.com/vfd/vfd/internal/text"
)

// slot is one user glyph of a character module.
type slot struct {
	char    rune
	glyph   font.Glyph
	callers bool // the caller defined it, so it is never given away
	used    bool // the wanted screen needs it

	sent    font.Glyph // the only shape that the glass can be showing for it
	present bool       // the module is known to hold sent
}

func (s *slot) changesShape() bool { return (s.used || s.callers) && s.sent != s.glyph }

func (s *slot) pending() bool { return (s.used || s.callers) && (!s.present || s.sent != s.glyph) }

type slots struct {
	all      []slot
	disabled bool
}

// callersOnly returns a copy in which all slots but the caller's are empty.
func (s *slots) callersOnly() slots {
	only := slots{all: make([]slot, len(s.all)), disabled: s.disabled}
	for i := range s.all {
		if s.all[i].callers {
			only.all[i] = s.all[i]
		}
	}
	return only
}

func (s *slots) pending() bool {
	for i := range s.all {
		if s.all[i].pending() {
			return true
		}
	}
	return false
}

func (s *slots) load(w CharWriter) {
	for i := range s.all {
		if slot := &s.all[i]; slot.pending() {
			w.LoadGlyph(i, slot.glyph)
			slot.sent, slot.present = slot.glyph, true
		}
	}
}

func (s *slots) forget(intact bool) {
	for i := range s.all {
		s.all[i].present = false
		if !intact {
			s.all[i].sent = font.Glyph{}
		}
	}
}

func (s *slots) release() {
	for i := range s.all {
		s.all[i].used = false
	}
}

// defined returns the slot in which the caller defined r.
func (s *slots) defined(r rune) (int, bool) {
	for i := range s.all {
		if s.all[i].callers && s.all[i].char == r {
			return i, !s.disabled
		}
	}
	return 0, false
}

func (s *slots) definesASCII() bool {
	for i := range s.all {
		if s.all[i].callers && IsASCII(s.all[i].char) {
			return true
		}
	}
	return false
}

// holding returns the slot that assign gave to a cell.
func (s *slots) holding(c text.Cell) (int, bool) {
	i := s.index(c.Rune)
	return i, i >= 0 && s.all[i].used
}

func (s *slots) index(r rune) int {
	for i := range s.all {
		if s.all[i].char == r {
			return i
		}
	}
	return -1
}

// free returns how many slots are not the caller's.
func (s *slots) free() (n int) {
	for i := range s.all {
		if !s.all[i].callers && !s.disabled {
			n++
		}
	}
	return n
}

// assign gives a slot to each of winners, for which there are enough.
func (s *slots) assign(winners []rune, known []Symbol) {
	onGlass := func(slot int) bool { return slices.Contains(known, firstSlot+Symbol(slot)) }
	for _, r := range winners {
		if i := s.index(r); i >= 0 {
			s.all[i].used = true
		}
	}
	for _, r := range winners {
		if s.index(r) < 0 {
			slot := &s.all[s.leastMissed(onGlass)]
			slot.char, slot.glyph, slot.used = r, slotGlyph(r), true
		}
	}
}

// slotGlyph returns the 5×7 dots for r. A wide sign keeps to its first cell.
func slotGlyph(r rune) font.Glyph {
	face := font.Face5x7()
	g, _ := face.Lookup(r)
	if g.Bounds().Dx() == face.Cell().X {
		return g
	}
	first := image.NewGray(image.Rectangle{Max: face.Cell()})
	draw.Draw(first, first.Rect, g, image.Point{}, draw.Src)
	g, _ = font.GlyphFromImage(first) // a cell's size cannot be refused
	return g
}

// leastMissed returns the slot to give away next, or -1 if the caller has all.
func (s *slots) leastMissed(onGlass func(slot int) bool) int {
	best, least := -1, 0
	for i := range s.all {
		slot, loss := &s.all[i], 0
		switch {
		case slot.callers:
			continue
		case slot.used && text.IsMoney(slot.char):
			loss = 5
		case slot.used:
			loss = 4
		case onGlass(i):
			loss = 3
		case text.IsMoney(slot.char):
			loss = 2
		case slot.char != 0:
			loss = 1
		}
		if best < 0 || loss < least {
			best, least = i, loss
		}
	}
	return best
}
