package screen

import (
	"image"
	"slices"

	"github.com/vfd/vfd/internal/plan"
)

// planner finds the cheapest mix of text and bitmaps that leads to a target.
type planner struct {
	text *plan.Text
	dots *plan.Dots

	target  *Target
	encoder Encoder
	// taken has the bands of each column that are ceded or stamped, and notDots
	// those of ROM characters too.
	taken, notDots []uint8

	best, trial *update
}

// update is one way to a target.
type update struct {
	wipe  bool
	rects []image.Rectangle
	runs  []plan.Run
	price int
	after known
}

func newPlanner(g *grid, text plan.TextCosts, rect plan.RectCost) planner {
	text.Cols, text.After = g.cols, g.CellAfter
	return planner{
		text: plan.NewText(g.cols*g.rows, text), dots: plan.NewDots(g.size.X, g.size.Y/8, rect),
		taken: make([]uint8, g.size.X), notDots: make([]uint8, g.size.X),
		best: &update{after: newKnown(g)}, trial: &update{after: newKnown(g)},
	}
}

func (p *planner) aimAt(t *Target, e Encoder) {
	p.target, p.encoder = t, e
	copy(p.taken, t.ceded)
	for _, s := range t.Stamps {
		mark(p.taken, s.Area)
	}
	copy(p.notDots, p.taken)
	for cell, tile := range t.Tiles {
		p.text.Pages[cell] = 0
		if tile.IsInk() {
			mark(p.notDots, t.Box(cell))
			p.text.Pages[cell] = e.Pages(tile.Char())
		}
	}
}

// plan finds the best update from a screen that does not wipe it. That screen may be the trial's.
func (p *planner) plan(from *known) {
	p.best.after.copyFrom(from)
	p.planText(p.best, false)
	p.planDots(p.best)
	if p.best.price == 0 || p.target.onlyDots || !slices.Contains(p.target.Tiles, Dots) {
		return
	}
	// Spaces may blank parts of a picture for less.
	p.trial.after.copyFrom(from)
	p.planText(p.trial, true)
	p.finishTrial()
}

// planWipe tries an update that first blanks the screen, for a price.
func (p *planner) planWipe(price int) {
	p.trial.after.blank()
	p.planText(p.trial, false)
	p.trial.wipe = true
	p.trial.price += price
	p.finishTrial()
}

// finishTrial plans the dots of the trial, and makes it the best update if it is.
func (p *planner) finishTrial() {
	// The same text on the same screen would leave the same dots.
	if p.trial.price > p.best.price || !p.trial.wipe && slices.Equal(p.trial.runs, p.best.runs) {
		p.best.after.dots.Diff(p.dots.Columns, p.target.Columns, p.notDots) // as planDots leaves them, for Leeway
		return
	}
	p.planDots(p.trial)
	if p.trial.price <= p.best.price {
		p.best, p.trial = p.trial, p.best
	}
}

// planText starts the plan of an update with its text. If overPictures is set,
// blank parts of pictures are written as spaces too.
func (p *planner) planText(u *update, overPictures bool) {
	t, after := p.target, &u.after
	after.dots.Diff(p.dots.Columns, t.Columns, p.taken)
	for cell := range t.Tiles {
		p.text.Needs[cell] = p.need(after, cell, overPictures)
	}
	cursor, page := p.encoder.TextState()
	u.wipe = false
	u.runs, u.price = p.text.Plan(u.runs, cursor, page)
	for cell, tile := range after.tiles {
		if tile != t.Tiles[cell] {
			after.tiles[cell] = Dots
		}
	}
	for _, run := range u.runs {
		for cell := run.Start; cell < run.End; cell++ {
			after.write(cell, t.Tiles[cell])
		}
	}
}

// planDots adds the bitmaps that the text leaves to be written.
func (p *planner) planDots(u *update) {
	u.rects = u.rects[:0]
	if p.target.onlyText || !u.after.dots.Diff(p.dots.Columns, p.target.Columns, p.notDots) {
		return
	}
	var price int
	u.rects, price = p.dots.Plan(u.rects)
	u.price += price
	for _, r := range u.rects {
		u.after.dots.Record(p.target.Columns, r)
	}
}

func (p *planner) need(k *known, cell int, overPictures bool) plan.Need {
	tile := p.target.Tiles[cell]
	if tile == Dots && !overPictures {
		return plan.Avoid
	}
	box := p.target.Box(cell)
	switch {
	case tile.IsInk() && k.tiles[cell] == tile:
		return plan.Spare
	case tile.IsInk():
		return plan.Write
	case anyMarked(p.taken, box), tile == Dots && !p.target.isBlank(box):
		return plan.Avoid
	case p.isDirty(box):
		return plan.Write
	}
	return plan.Spare
}

func (p *planner) isDirty(box image.Rectangle) bool {
	bands := bandsOf(box)
	return slices.ContainsFunc(p.dots.Columns[box.Min.X:box.Max.X], func(c plan.Column) bool { return c.Dirty&bands != 0 })
}

func mark(masks []uint8, r image.Rectangle) {
	bands := bandsOf(r)
	for x := r.Min.X; x < r.Max.X; x++ {
		masks[x] |= bands
	}
}

func anyMarked(masks []uint8, r image.Rectangle) bool {
	bands := bandsOf(r)
	return slices.ContainsFunc(masks[r.Min.X:r.Max.X], func(m uint8) bool { return m&bands != 0 })
}
