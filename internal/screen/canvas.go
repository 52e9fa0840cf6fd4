package screen

import (
	"image"
	"slices"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/internal/frame"
	"github.com/vfd/vfd/internal/text"
)

// Placed is a figure of large text on the screen.
type Placed struct {
	*frame.Figure
	Area image.Rectangle
}

// Canvas is the wanted screen of a graphic module. Only the program's calls change it.
type Canvas struct {
	surface

	// These say where some of the dots came from, for a module that can keep such
	// things. Each holds until anything is drawn over it.
	Figures     []Placed          // in the order in which they were set
	Decorations []image.Rectangle // the whole bytes of each

	drawn    bool // until then, what an earlier program showed stands
	incoming []Column
}

// NewCanvas returns a blank canvas.
func NewCanvas(size image.Point, f Font) *Canvas {
	c := &Canvas{surface: newSurface(size, f), incoming: make([]Column, size.X)}
	c.Abandon()
	return c
}

// Info describes a module with this canvas.
func (c *Canvas) Info(model, partNumber string) vfd.Info {
	return vfd.Info{
		Model: model, PartNumber: partNumber, Cols: c.cols, Rows: c.rows,
		Width: c.size.X, Height: c.size.Y, CellWidth: c.cell.X, CellHeight: c.cell.Y,
	}
}

// Drawn reports whether anything was drawn since the canvas was made or abandoned.
func (c *Canvas) Drawn() bool { return c.drawn }

// Claim ends the time in which what the module shows is left standing.
func (c *Canvas) Claim() { c.drawn = true }

// Abandon leaves whatever the module shows standing, until the next drawing.
func (c *Canvas) Abandon() {
	c.Replace(nil)
	c.drawn = false
}

// Replace sets the cells, and removes all else.
func (c *Canvas) Replace(cells []text.Cell) {
	c.drawn = true
	clear(c.Columns)
	clear(c.ceded)
	clear(c.partner)
	clear(c.Lettered)
	c.Figures, c.Decorations = c.Figures[:0], c.Decorations[:0]
	for i := range c.Tiles {
		c.Tiles[i] = Space
	}
	c.set(0, cells)
}

// Put sets cells within one row.
func (c *Canvas) Put(col, row int, cells []text.Cell) {
	c.drawn = true
	if len(cells) == 0 {
		return
	}
	start := row*c.cols + col
	first, _ := c.whole(start)
	_, last := c.whole(start + len(cells) - 1)
	for i := first; i <= last; i++ {
		c.Tiles[i], c.partner[i], c.Lettered[i] = Space, 0, false
	}
	c.erase(c.Box(first).Union(c.Box(last)))
	c.set(start, cells)
}

// set fills blank cells, each by the best means.
func (c *Canvas) set(start int, cells []text.Cell) {
	for n, cell := range c.font.respelt(cells, c.cols) {
		i := start + n
		if cell.Rune == 0 {
			continue
		}
		last := i
		if cell.Wide {
			c.partner[i], c.partner[i+1] = 1, -1
			last++
		}
		if c.font.hasWide(cell) {
			c.Tiles[i], c.Tiles[last] = Tile(cell.Rune)|leftHalf, Tile(cell.Rune)|rightHalf
		} else if r, _, ok := own(cell, c.font.Narrow); ok {
			c.Tiles[i] = Tile(r)
		} else if g, ok := c.font.glyph(cell); ok {
			c.Tiles[i], c.Tiles[last] = Dots, Dots
			c.Lettered[i], c.Lettered[last] = true, true
			c.drawGlyph(c.Columns, i, g)
		} else {
			first, second := Spell(cell, c.font.showsNarrow)
			c.setNarrow(last, second)
			c.setNarrow(i, first)
		}
	}
}

func (c *Canvas) setNarrow(cell int, r rune) {
	c.Tiles[cell] = Tile(r)
	if !c.font.Narrow(r) {
		c.Tiles[cell], c.Lettered[cell] = Dots, true
		g, _ := c.font.Face.Lookup(r)
		c.drawGlyph(c.Columns, cell, g)
	}
}

// Draw is vfd.Graphic's Draw.
func (c *Canvas) Draw(r image.Rectangle, src image.Image, sp image.Point) {
	shift := sp.Sub(r.Min)
	from := r.Intersect(c.Bounds()).Add(shift).Intersect(src.Bounds())
	r = from.Sub(shift)
	// The last test fails only for coordinates so large that they overflowed.
	if !from.Empty() && !r.Empty() && r.In(c.Bounds()) {
		c.drawOver(r, src, from)
	}
	c.drawn = true
}

// MarkDecoration says that r was just drawn with a picture that the customer can do without.
func (c *Canvas) MarkDecoration(r image.Rectangle) {
	if r.Empty() || !r.In(c.Bounds()) {
		return
	}
	bytes := wholeBytes(r)
	above := image.Rect(r.Min.X, bytes.Min.Y, r.Max.X, r.Min.Y)
	below := image.Rect(r.Min.X, r.Max.Y, r.Max.X, bytes.Max.Y)
	if c.isBlank(above) && c.isBlank(below) {
		c.Decorations = append(c.Decorations, bytes)
	}
}

func wholeBytes(r image.Rectangle) image.Rectangle {
	return image.Rect(r.Min.X, r.Min.Y&^7, r.Max.X, (r.Max.Y+7)&^7)
}

// PutLarge sets figures side by side from a corner, within the screen.
func (c *Canvas) PutLarge(at image.Point, figures []*frame.Figure) {
	c.drawn = true
	for _, f := range figures {
		area := image.Rectangle{at, at.Add(image.Pt(len(f.Columns), f.Height))}
		if area.Empty() {
			continue
		}
		c.takeOver(area)
		c.Figures = append(c.Figures, Placed{f, area})
		for _, column := range f.Columns {
			c.Columns[at.X] |= Column(column) >> at.Y
			at.X++
		}
	}
}

// DrawBytes draws an image over whole bytes, leaving unlit those rows that it lacks.
func (c *Canvas) DrawBytes(r image.Rectangle, src image.Image) {
	c.drawOver(r, src, src.Bounds())
	c.drawn = true
}

// drawOver reads the image before it changes anything, since an image may panic.
func (c *Canvas) drawOver(r image.Rectangle, src image.Image, from image.Rectangle) {
	dots := c.incoming[:r.Dx()]
	clear(dots)
	pack(dots, r.Min.Y, src, from)
	c.takeOver(r)
	for x, column := range dots {
		c.Columns[r.Min.X+x] |= column
	}
}

// Cede leaves a rectangle of dots to a command of the module's own, until something is drawn over it.
func (c *Canvas) Cede(r image.Rectangle) {
	c.drawn = true
	r = wholeBytes(r)
	c.takeOver(r)
	mark(c.ceded, r)
}

// Reclaim makes blank what is left to the module within r.
func (c *Canvas) Reclaim(r image.Rectangle) {
	for x := r.Min.X; x < r.Max.X; x++ {
		c.ceded[x] &^= bandsOf(r)
	}
}

// Ceded reports whether any of r is still left to the module.
func (c *Canvas) Ceded(r image.Rectangle) bool { return anyMarked(c.ceded, r) }

// WhollyCeded reports whether all of r is.
func (c *Canvas) WhollyCeded(r image.Rectangle) bool {
	bands := bandsOf(r)
	return !slices.ContainsFunc(c.ceded[r.Min.X:r.Max.X], func(m uint8) bool { return m&bands != bands })
}

// takeOver blanks r. Characters that it only partly covers live on as dots.
func (c *Canvas) takeOver(r image.Rectangle) {
	lastCol := min((r.Max.X-1)/c.cell.X, c.cols-1)
	for row := r.Min.Y / c.cell.Y; row < c.rows && row*c.cell.Y < r.Max.Y; row++ {
		for i := row*c.cols + r.Min.X/c.cell.X; i <= row*c.cols+lastCol; i++ {
			c.Lettered[i] = false
			if c.Tiles[i] != Dots || c.partner[i] != 0 {
				c.toDots(i, r)
			}
		}
	}
	c.erase(r)
}

func (c *Canvas) erase(r image.Rectangle) {
	c.Figures = slices.DeleteFunc(c.Figures, func(f Placed) bool { return f.Area.Overlaps(r) })
	c.Decorations = slices.DeleteFunc(c.Decorations, r.Overlaps)
	rows, bands := rowsMask(r.Min.Y, r.Max.Y), bandsOf(r)
	for x := r.Min.X; x < r.Max.X; x++ {
		c.Columns[x] &^= rows
		c.ceded[x] &^= bands
	}
}

// Missing is that of the canvas's font.
func (c *Canvas) Missing(s string) []string { return c.font.Missing(s) }
