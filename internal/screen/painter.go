package screen

import (
	"image"
	"math/bits"
	"slices"
	"sort"

	"github.com/vfd/vfd/internal/plan"
)

// Encoder sends the commands of a graphic module.
type Encoder interface {
	// TextState returns the cell at the cursor, or plan.Lost, and the selected page.
	TextState() (cursor int, page plan.Pages)
	// Pages returns the pages on which a ROM character is right; none for all.
	Pages(r rune, wide bool) plan.Pages
	// WriteTiles writes tiles from a cell on, a space for any that has no ROM
	// character. If page is not negative it is to be selected first.
	WriteTiles(cell int, tiles []Tile, page int)
	// WriteRect writes some columns and bands.
	WriteRect(columns []Column, r image.Rectangle, leeway plan.Leeway)
	// WipeCost is the price of blanking the screen by one command, if that
	// would harm nothing of the caller's.
	WipeCost() (price int, ok bool)
	// Wipe sends that command.
	Wipe()
}

// Stamper is the Encoder of a driver whose targets have stamps.
type Stamper interface {
	// WriteStamp fills a stamp's area. isNew says that the screen before had something else there.
	WriteStamp(s Stamp, isNew bool)
}

// Painter sends the difference between a Target and what the module is known to show.
type Painter struct {
	planner
	known known
	// lastStamps are those of the last target, whether or not they are known to stand.
	lastStamps []Stamp
	// mayWipe says that nothing of the screen stays in the next target.
	mayWipe bool
}

// NewPainter returns a painter for the targets of a canvas. It knows nothing of
// what the module shows.
func NewPainter(c *Canvas, text plan.TextCosts, rect plan.RectCost) *Painter {
	return &Painter{planner: newPlanner(&c.grid, text, rect), known: newKnown(&c.grid)}
}

// Forget makes a rectangle of dots unknown.
func (p *Painter) Forget(r image.Rectangle) {
	p.known.dots.Forget(r)
	p.known.forgetTiles(r)
	p.known.forgetStamps(r)
}

// Rewrite has r written again, for a module that may have lost power. Of more
// than a cell, only the bytes with a lit dot are worth their time.
func (p *Painter) Rewrite(r image.Rectangle) {
	if r.Size() == p.known.cell {
		p.Forget(r)
		return
	}
	p.known.dots.forgetLitIn(r)
	p.known.forgetTiles(r)
	p.known.forgetStamps(r)
}

// ForgetText has the ROM characters written again, after their shapes changed.
func (p *Painter) ForgetText() { clear(p.known.tiles) }

// AllowWipe lets the next Paint blank the screen first, even where a byte is lit
// both before and after. It is for a screen of which no part stays.
func (p *Painter) AllowWipe() { p.mayWipe = true }

// Wiped records that the screen was blanked.
func (p *Painter) Wiped() { p.known.blank() }

// Drew records that whole bytes of some columns, given in dots, were written.
func (p *Painter) Drew(columns []Column, r image.Rectangle) {
	p.Forget(r)
	p.known.dots.Record(columns, Bands(r))
}

// Wrote records that a cell was written with a space or a narrow ROM character.
func (p *Painter) Wrote(cell int, t Tile) { p.known.write(cell, t) }

// KeepsACell reports whether a target has a cell that is not blank, and is as it was last sent.
func (p *Painter) KeepsACell(t *Target) bool {
	for cell, tile := range t.Tiles {
		if tile.IsInk() && p.known.tiles[cell] == tile {
			return true
		}
	}
	for left := 0; left < t.size.X; left += t.cell.X {
		var lit, changed Column
		for x := left; x < min(left+t.cell.X, t.size.X); x++ {
			lit |= t.Columns[x]
			changed |= t.Columns[x] ^ p.known.dots.columns[x]
		}
		for top := 0; top < t.size.Y; top += t.cell.Y {
			if row := rowsMask(top, top+t.cell.Y); lit&row != 0 && changed&row == 0 {
				return true
			}
		}
	}
	return false
}

// Lacks counts the bytes of a rectangle that have a lit dot in a target, and that
// the module is not known to show.
func (p *Painter) Lacks(t *Target, r image.Rectangle) (bytes int) {
	for x := r.Min.X; x < r.Max.X; x++ {
		wanted := t.Columns[x]
		bytes += bits.OnesCount8(p.known.dots.differs(x, wanted) & wanted.litBands() & bandsOf(r))
	}
	return bytes
}

// Paint sends the cheapest update.
func (p *Painter) Paint(e Encoder, t *Target) {
	p.aimAt(t, e)
	p.plan(&p.known)
	mayWipe := p.mayWipe
	p.mayWipe = false
	if price, ok := e.WipeCost(); ok && p.best.price > 0 && t.IsFree(t.Bounds()) && (mayWipe || !p.anyInkStays()) {
		p.planWipe(price)
	}
	p.send()
}

// anyInkStays reports whether some byte is lit both now and in the target, so
// that wiping the screen would make it flicker.
func (p *Painter) anyInkStays() bool {
	for x, c := range p.target.Columns {
		if (c.litBands()|p.notDots[x])&p.known.dots.inked(x) != 0 {
			return true
		}
	}
	return false
}

// send sends the best update. Large figures are stamps or dots, and those go
// before text, so that the old total never stands beside a new name.
func (p *Painter) send() {
	e, t, u := p.encoder, p.target, p.best
	if u.wipe {
		e.Wipe()
		p.known.blank()
	}
	for _, s := range t.Stamps {
		if !slices.Contains(p.known.stamps, s) {
			e.(Stamper).WriteStamp(s, !slices.Contains(p.lastStamps, s))
		}
		u.after.dots.Forget(s.Area)
	}
	for _, r := range u.rects {
		e.WriteRect(t.Columns, r, p.dots.Leeway(r))
	}
	for n := range u.runs {
		p.sendRun(u.runs[n:])
	}
	p.lastStamps = append(p.lastStamps[:0], t.Stamps...)
	u.after.stamps = append(u.after.stamps[:0], t.Stamps...)
	p.known, u.after = u.after, p.known
}

// sendRun writes the first of some runs, in a piece for each page that it needs.
func (p *Painter) sendRun(runs []plan.Run) {
	for start := runs[0].Start; start < runs[0].End; {
		_, selected := p.encoder.TextState()
		page, end := -1, start
		for ; end < runs[0].End; end++ {
			if pages := p.text.Pages[end]; pages != 0 && pages&selected == 0 {
				if page >= 0 || p.dependsOnPage(start, end) {
					break
				}
				page = p.text.PageFor(runs, end)
				selected = 1 << page
			}
		}
		p.encoder.WriteTiles(start, p.target.Tiles[start:end], page)
		start = end
	}
}

func (p *Painter) dependsOnPage(start, end int) bool {
	return slices.ContainsFunc(p.text.Pages[start:end], func(pages plan.Pages) bool { return pages != 0 })
}

// Renew writes again a stretch of a target that the module already shows, as
// long as a price allows, but not its stamps. Stretches are counted in columns,
// along one row of cells after another. It returns where the next one starts, or
// 0 after the last.
func (p *Painter) Renew(e Encoder, t *Target, from, price int) (next int) {
	p.aimAt(t, e)
	isTooDear := func(to int) bool {
		doubted := &p.trial.after
		doubted.copyFrom(&p.known)
		for row := from / t.size.X; row*t.size.X < to; row++ {
			start := row * t.size.X
			r := image.Rect(from-start, row*t.cell.Y, to-start, (row+1)*t.cell.Y).Intersect(t.Bounds())
			doubted.dots.Forget(r)
			doubted.forgetTiles(r)
		}
		p.plan(doubted)
		return p.best.price > price
	}
	end := (t.size.Y + t.cell.Y - 1) / t.cell.Y * t.size.X
	if isTooDear(end) {
		next = from + 1 + sort.Search(end-from-1, func(n int) bool { return isTooDear(from + 2 + n) })
		isTooDear(next)
	}
	p.send()
	return next % end
}
