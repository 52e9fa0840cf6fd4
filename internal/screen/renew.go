package screen

import "image"

// ForgetGlyphs has the next Paint send at most n glyphs again, from slot from
// on. It returns the slot to go on from, and whether that was the last. Slots
// that are not in use do not count: they are sent when they are next needed.
func (c *Chars) ForgetGlyphs(from, n int) (next int, done bool) {
	for next = from; next < len(c.slots.all); next++ {
		s := &c.slots.all[next]
		if s.used || s.callers {
			n--
			if n < 0 {
				return next, false
			}
		}
		s.present = false
	}
	return next, true
}

// ForgetCells has the next Paint write at most n cells again, from cell from
// on. It returns the cell to go on from, and whether that was the last.
func (c *Chars) ForgetCells(from, n int) (next int, done bool) {
	for next = from; next < min(from+n, len(c.known)); next++ {
		c.known[next] = Unknown
	}
	return next, next >= len(c.known)
}

// Rewrite has the next Paint write the ROM characters and blanks in some cells of
// one row again. The cells of glyphs stay known, so that none is redefined on the glass.
func (c *Chars) Rewrite(cells image.Rectangle) {
	for col := cells.Min.X; col < cells.Max.X; col++ {
		known := &c.known[cells.Min.Y*c.cols+(c.Origin+col)%c.cols]
		if _, isGlyph := known.Slot(); !isGlyph {
			*known = Unknown
		}
	}
}
