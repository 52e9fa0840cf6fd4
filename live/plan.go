package live

import (
	"bytes"
	"cmp"
	"image"
	"slices"
	"strings"
)

// plan returns the calls that take a driver from one frame, which may be nil,
// to another. Finding the fewest bytes is the driver's job; this one is to make
// few calls, and to take nothing away that stays.
func plan(from, to *frame) []step {
	p := planner{want: to}
	if from == nil {
		if !to.has(to.bounds, fromText) && to.has(to.bounds, lit) {
			return []step{drawStep{to, to.bounds}}
		}
		p.show()
	} else {
		if slices.Equal(from.text, to.text) && bytes.Equal(from.dots, to.dots) {
			return nil
		}
		p.have = from.clone()
		if p.showServes() {
			p.show()
		}
	}
	for row := range to.rows {
		p.printLayered(row)
		p.printPlain(row)
	}
	p.draw()
	return p.steps
}

// planner tracks in have what the driver shows after steps.
type planner struct {
	have, want *frame
	steps      []step
}

// baseRows returns as much of the wanted text as one Show can give.
func (p *planner) baseRows() []string {
	rows := make([]string, p.want.rows)
	for row := range rows {
		cells := p.want.row(row)
		if first := cells[0]; first.kind == reordered {
			rows[row] = first.text
		} else {
			rows[row] = strings.TrimRight(join(cells), " ")
		}
	}
	return rows
}

func (p *planner) show() {
	rows := p.baseRows()
	p.steps = append(p.steps, showStep{rows})
	p.have = textFrame(p.want.grid, rows)
}

// showServes reports whether a Show has work to do, and would disturb nothing
// that is already right.
func (p *planner) showServes() bool {
	base := textFrame(p.want.grid, p.baseRows())
	if slices.Equal(base.text, p.want.text) && bytes.Equal(base.dots, p.want.dots) {
		return true
	}
	for i, dot := range p.want.dots {
		if dot != fromText && p.have.dots[i] == dot && base.dots[i] != dot {
			return false
		}
	}
	useful := false
	for i, c := range p.want.text {
		wrong := p.needsPrint(i/p.want.cols, i%p.want.cols)
		if !wrong && base.text[i] != c {
			return false
		}
		useful = useful || wrong
	}
	return useful
}

// needsPrint reports whether a cell is wrong, and is to be put right with text.
func (p *planner) needsPrint(row, col int) bool {
	have, want := p.have.row(row)[col], p.want.row(row)[col]
	area := p.want.area(row, col, col+1)
	if want.blank() {
		return !have.blank() && !p.want.has(area, lit)
	}
	if have != want && area.Empty() {
		return true
	}
	for y, line := range p.want.lines(area) {
		had := p.have.line(y, area)
		for x, dot := range line {
			if dot == fromText && (have != want || had[x] != fromText) {
				return true
			}
		}
	}
	return false
}

// printLayered prints the layered pieces that are wrong anywhere. Each goes
// whole, so the oldest is first and what lay over it is printed again.
func (p *planner) printLayered(row int) {
	cells, order := p.want.row(row), p.want.order[row*p.want.cols:]
	var cols []int
	for col, c := range cells {
		if c.layered() {
			cols = append(cols, col)
		}
	}
	slices.SortStableFunc(cols, func(a, b int) int { return cmp.Compare(order[a], order[b]) })
	for _, col := range cols {
		if !p.needsPrint(row, col) {
			continue
		}
		c := cells[col]
		p.print(printStep{row, c.start, c.end, c.text}, slices.Repeat([]cell{c}, c.end-c.start))
		if c.kind == remnant {
			otherHalf := c.start + c.end - 1 - col
			area := p.want.area(row, otherHalf, otherHalf+1)
			p.steps = append(p.steps, drawStep{newFrame(p.want.grid), area})
			p.have.row(row)[otherHalf] = cell{}
			p.have.fill(area, unlit)
		}
	}
}

// printPlain prints the other wrong cells, in one call as far as only plain
// text lies between them.
func (p *planner) printPlain(row int) {
	cells := p.want.row(row)
	start, end := 0, 0
	flush := func() {
		if start < end {
			p.print(printStep{row, start, end, join(cells[start:end])}, cells[start:end])
		}
		start = end
	}
	for col := 0; col < len(cells); {
		c, next := cells[col], col+1
		if c.wide() {
			next = c.end
		}
		area := p.want.area(row, col, next)
		switch {
		case c.layered():
			flush()
		case p.needsPrint(row, col) || c.wide() && p.needsPrint(row, col+1):
			if start == end {
				start = col
			}
			end = next
		case p.want.has(area, lit) || !c.blank() && p.want.has(area, unlit):
			flush()
		}
		col = next
	}
	flush()
}

func (p *planner) print(s printStep, cells []cell) {
	p.steps = append(p.steps, s)
	p.have.forgetCells(s.row, s.start, s.end)
	p.have.fill(p.have.area(s.row, s.start, s.end), unlit)
	for i, c := range cells {
		p.have.put(s.row, s.start+i, c)
	}
}

// draw covers the wrong dots with rectangles that keep clear of the text.
func (p *planner) draw() {
	wrong := p.wrongWithin(p.want.bounds)
	if !wrong.Empty() && !p.want.has(wrong, fromText) {
		p.steps = append(p.steps, drawStep{p.want, wrong})
		return
	}
	for y, line := range p.want.lines(wrong) {
		had := p.have.line(y, wrong)
		for x, dot := range line {
			if dot == fromText || dot == had[x] {
				continue
			}
			r := p.wrongWithin(p.clearOfText(wrong.Min.X+x, y, wrong))
			p.steps = append(p.steps, drawStep{p.want, r})
			for y, line := range p.want.lines(r) {
				copy(p.have.line(y, r), line)
			}
		}
	}
}

// clearOfText grows the dot at x, y sideways and then down, inside limit, for as
// long as it meets no text.
func (p *planner) clearOfText(x, y int, limit image.Rectangle) image.Rectangle {
	r := image.Rect(x, y, x+1, y+1)
	line := p.want.line(y, p.want.bounds)
	for r.Min.X > limit.Min.X && line[r.Min.X-1] != fromText {
		r.Min.X--
	}
	for r.Max.X < limit.Max.X && line[r.Max.X] != fromText {
		r.Max.X++
	}
	for r.Max.Y < limit.Max.Y && bytes.IndexByte(p.want.line(r.Max.Y, r), fromText) < 0 {
		r.Max.Y++
	}
	return r
}

// wrongWithin returns the bounds of the dots in r that have to be drawn.
func (p *planner) wrongWithin(r image.Rectangle) image.Rectangle {
	var wrong image.Rectangle
	for y, line := range p.want.lines(r) {
		had := p.have.line(y, r)
		if bytes.Equal(line, had) {
			continue
		}
		first, last := len(line), -1
		for x, dot := range line {
			if dot != fromText && dot != had[x] {
				first, last = min(first, x), x
			}
		}
		if last >= 0 {
			wrong = wrong.Union(image.Rect(r.Min.X+first, y, r.Min.X+last+1, y+1))
		}
	}
	return wrong
}
