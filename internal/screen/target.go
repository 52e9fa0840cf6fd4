package screen

import "image"

// Target is what a driver means to have on its module: a scratch copy of the
// canvas, which it may change into what is cheaper or safer to send.
type Target struct {
	surface
	// Stamps are areas that a [Stamper] fills, in place of their dots.
	Stamps []Stamp

	// onlyDots forbids the painter any text, even a space, and onlyText any bitmap.
	onlyDots, onlyText bool
}

// Stamp is whole bytes that a module fills from its own memory.
type Stamp struct {
	Area image.Rectangle
	// Slot is the driver's name for what it shows. That must not change while it is on the screen.
	Slot int
}

// NewTarget returns a target for a canvas.
func NewTarget(c *Canvas) *Target { return &Target{surface: newSurface(c.size, c.font)} }

// Lower makes the target what the canvas has.
func (t *Target) Lower(c *Canvas) {
	copy(t.Tiles, c.Tiles)
	copy(t.Columns, c.Columns)
	copy(t.Lettered, c.Lettered)
	copy(t.partner, c.partner)
	copy(t.ceded, c.ceded)
	t.Stamps = t.Stamps[:0]
	t.onlyDots, t.onlyText = false, false
}

// Reserve keeps the painter out of an area in which the module is drawing by itself.
func (t *Target) Reserve(r image.Rectangle) {
	mark(t.ceded, r)
	for cell, tile := range t.Tiles {
		// A ROM character is written whole, which would reach into the area.
		if tile.IsInk() && t.Box(cell).Overlaps(r) {
			t.toDots(cell, image.Rectangle{})
		}
	}
}

// IsFree reports whether the module draws in no part of r by itself.
func (t *Target) IsFree(r image.Rectangle) bool { return !anyMarked(t.ceded, r) }

// Letter has the ROM character in a cell drawn as dots, like one that the ROM lacks.
func (t *Target) Letter(cell int) {
	t.toDots(cell, image.Rectangle{})
	t.Lettered[cell] = true
}

// AsDots has the whole screen sent as dots, and reports whether our font has
// every ROM character on it.
func (t *Target) AsDots() (ok bool) {
	ok = true
	for cell := range t.Tiles {
		if !t.drawTile(t.Columns, cell) {
			ok = false
		}
	}
	clear(t.Tiles)
	t.onlyDots = true
	return ok
}

// AsText has a screen with no lit dot sent as nothing but ROM text.
func (t *Target) AsText() {
	for cell, tile := range t.Tiles {
		if tile == Dots {
			t.Tiles[cell] = Space
		}
	}
	t.onlyText = true
}
