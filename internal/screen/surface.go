package screen

import (
	"image"

	"github.com/vfd/vfd/font"
	"github.com/vfd/vfd/internal/plan"
	"github.com/vfd/vfd/internal/text"
)

// Tile is what a text cell of a graphic module holds: a ROM character as its
// rune, or one of the values below.
type Tile rune

const (
	// Dots is a cell that is part of a picture, or a character drawn as dots.
	Dots Tile = 0
	// Space is a cell of blank text.
	Space Tile = ' '

	// The halves of a wide ROM character have these bits beside its rune.
	leftHalf  Tile = 1 << 24
	rightHalf Tile = 1 << 25
)

// Char returns the tile's ROM character, and whether it takes two cells.
func (t Tile) Char() (r rune, wide bool) {
	return rune(t &^ (leftHalf | rightHalf)), t&(leftHalf|rightHalf) != 0
}

// IsRightHalf reports whether the cell before holds the tile's character.
func (t Tile) IsRightHalf() bool { return t&rightHalf != 0 }

// IsInk reports whether a ROM character other than a space fills the cell.
func (t Tile) IsInk() bool { return t != Dots && t != Space }

// grid is a screen of dots with text cells on it.
type grid struct {
	size, cell image.Point
	cols, rows int
}

// Bounds is the screen in dots.
func (g *grid) Bounds() image.Rectangle { return image.Rectangle{Max: g.size} }

// Box is the dots of a cell.
func (g *grid) Box(cell int) image.Rectangle {
	at := image.Pt(cell%g.cols*g.cell.X, cell/g.cols*g.cell.Y)
	return image.Rectangle{at, at.Add(g.cell)}
}

// CellAt is the cell whose corner is at a dot, or plan.Lost.
func (g *grid) CellAt(corner image.Point) int {
	col, row := corner.X/g.cell.X, corner.Y/g.cell.Y
	if cell := row*g.cols + col; row < g.rows && g.Box(cell).Min == corner {
		return cell
	}
	return plan.Lost
}

// CellAfter is the next cell in the row, or plan.Lost at its end.
func (g *grid) CellAfter(cell int) int { return plan.StepInRow(cell, 1, g.cols) }

// surface is what a Canvas and a Target both are: ROM text in cells, and dots
// everywhere else.
type surface struct {
	grid
	font Font

	// Tiles are the cells, row by row.
	Tiles []Tile
	// Columns are the dots. Those under ROM text do not count.
	Columns []Column
	// Lettered are the cells of characters that are drawn as dots.
	Lettered []bool

	// partner is +1 in the left cell of a wide character and -1 in its right
	// cell, by whatever means it is shown, so that neither outlives the other.
	partner []int8
	// ceded has the bands of each column that the module draws by a command of its own.
	ceded []uint8
}

func newSurface(size image.Point, f Font) surface {
	cell := f.Face.Cell()
	g := grid{size: size, cell: cell, cols: size.X / cell.X, rows: size.Y / cell.Y}
	cells := g.cols * g.rows
	return surface{
		grid: g, font: f,
		Tiles: make([]Tile, cells), Lettered: make([]bool, cells), partner: make([]int8, cells),
		Columns: make([]Column, size.X), ceded: make([]uint8, size.X),
	}
}

// whole returns the first and last cell of the character in a cell.
func (s *surface) whole(cell int) (first, last int) {
	other := cell + int(s.partner[cell])
	return min(cell, other), max(cell, other)
}

func (s *surface) drawGlyph(columns []Column, cell int, g font.Glyph) {
	at, size := s.Box(cell).Min, g.Bounds().Size()
	for x := range min(size.X, s.size.X-at.X) {
		for y := range size.Y {
			if g.Lit(x, y) {
				columns[at.X+x] |= 1 << (63 - at.Y - y)
			}
		}
	}
}

// drawTile draws a ROM character in our own font, since the ROM's shapes are not
// known. It draws "?" and reports false if the font lacks the character.
func (s *surface) drawTile(columns []Column, cell int) (ok bool) {
	t := s.Tiles[cell]
	if !t.IsInk() || t.IsRightHalf() {
		return true
	}
	r, wide := t.Char()
	g, ok := s.font.glyph(text.Cell{Rune: r, Wide: wide})
	if !ok {
		g, _ = s.font.Face.Lookup('?')
	}
	s.drawGlyph(columns, cell, g)
	return ok
}

// toDots turns the character in a cell into part of the picture, unless it lies
// within hidden.
func (s *surface) toDots(cell int, hidden image.Rectangle) {
	first, last := s.whole(cell)
	shows := !s.Box(first).Union(s.Box(last)).In(hidden)
	for i := first; i <= last; i++ {
		if shows {
			s.drawTile(s.Columns, i)
		}
		s.Tiles[i], s.partner[i] = Dots, 0
	}
}

// isBlank reports whether no dot in r is lit, leaving ROM text aside.
func (s *surface) isBlank(r image.Rectangle) bool {
	var lit Column
	for _, c := range s.Columns[r.Min.X:r.Max.X] {
		lit |= c
	}
	return lit&rowsMask(r.Min.Y, r.Max.Y) == 0
}
