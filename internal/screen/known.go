package screen

import (
	"image"
	"slices"
)

// known is what a graphic module is known to show.
type known struct {
	*grid
	// dots are unknown under text and stamps, which the module draws from its own memory.
	dots *knownDots
	// tiles are the ROM characters that stand whole, with Dots in every other cell.
	tiles []Tile
	// stamps are those that stand.
	stamps []Stamp
}

func newKnown(g *grid) known {
	return known{grid: g, dots: newKnownDots(g.size), tiles: make([]Tile, g.cols*g.rows)}
}

func (k *known) copyFrom(other *known) {
	k.dots.copyFrom(other.dots)
	copy(k.tiles, other.tiles)
	k.stamps = append(k.stamps[:0], other.stamps...)
}

func (k *known) blank() {
	k.dots.Blank(k.Bounds())
	clear(k.tiles)
	k.stamps = k.stamps[:0]
}

// write records a ROM character in a cell, or a space for any other tile.
func (k *known) write(cell int, t Tile) {
	if t.IsInk() {
		k.tiles[cell] = t
		k.dots.Forget(k.Box(cell))
	} else {
		k.tiles[cell] = Dots
		k.dots.Blank(k.Box(cell))
	}
}

func (k *known) forgetStamps(r image.Rectangle) {
	k.stamps = slices.DeleteFunc(k.stamps, func(s Stamp) bool { return s.Area.Overlaps(r) })
}

// forgetTiles forgets each character that reaches into r.
func (k *known) forgetTiles(r image.Rectangle) {
	lastRow := min((r.Max.Y-1)/k.cell.Y, k.rows-1)
	lastCol := min((r.Max.X-1)/k.cell.X, k.cols-1)
	for row := r.Min.Y / k.cell.Y; row <= lastRow && !r.Empty(); row++ {
		for cell := row*k.cols + r.Min.X/k.cell.X; cell <= row*k.cols+lastCol; cell++ {
			if k.tiles[cell]&leftHalf != 0 {
				k.tiles[cell+1] = Dots
			} else if k.tiles[cell]&rightHalf != 0 {
				k.tiles[cell-1] = Dots
			}
			k.tiles[cell] = Dots
		}
	}
}
