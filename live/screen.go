package live

import (
	"fmt"
	"image"

	"github.com/vfd/vfd"
)

// grid is a module's geometry.
type grid struct {
	cols, rows int
	bounds     image.Rectangle // empty on a character module
	cellSize   image.Point
}

// provisionalGrid serves until the real one is known, and holds any of them.
var provisionalGrid = grid{cols: 128, rows: 16, bounds: image.Rect(0, 0, 512, 128)}

func gridOf(i vfd.Info) grid {
	if i.Width == 0 {
		return grid{cols: i.Cols, rows: i.Rows}
	}
	return grid{i.Cols, i.Rows, image.Rect(0, 0, i.Width, i.Height), image.Pt(i.CellWidth, i.CellHeight)}
}

// area returns the dots of a row's cells from start up to end.
func (g grid) area(row, start, end int) image.Rectangle {
	return image.Rect(start*g.cellSize.X, row*g.cellSize.Y, end*g.cellSize.X, (row+1)*g.cellSize.Y)
}

func (g grid) checkCell(col, row int) error {
	if col < 0 || col >= g.cols || row < 0 || row >= g.rows {
		return fmt.Errorf("live: column %d, row %d is %w; give a column of 0 to %d and a row of 0 to %d",
			col, row, vfd.ErrRange, g.cols-1, g.rows-1)
	}
	return nil
}

// serial numbers the calls that draw, from 1.
type serial uint64

// screen is the outcome of all calls that drew. Each cell and each dot carries
// the number of the call that last set it, and the later of the two shows. So
// the size never grows, and it need not be known yet which dots a cell covers.
type screen struct {
	grid
	text    []printedCell // row by row
	dots    []drawnDot    // row by row; nil until the first Draw
	latest  serial
	cleared serial // the last Show
	painted serial // the last Draw
}

type printedCell struct {
	cell
	when serial
}

// drawnDot is a serial, shifted up to make room for a bit that says lit.
type drawnDot uint64

func (d drawnDot) when() serial { return serial(d >> 1) }
func (d drawnDot) lit() bool    { return d&1 != 0 }

// drawn reports whether any call has drawn.
func (s *screen) drawn() bool { return s.latest > 0 }

func (s *screen) row(row int) []printedCell { return s.text[row*s.cols:][:s.cols] }

func (s *screen) show(rows []string) {
	s.latest++
	s.cleared = s.latest
	clear(s.text)
	for row, text := range rows {
		s.print(0, row, text)
	}
}

func (s *screen) print(col, row int, text string) {
	s.latest++
	cells := s.row(row)
	for i, c := range cellsOf(text, col, s.cols) {
		if old := cells[col+i]; old.wide() && old.when != s.latest {
			left := cell{}
			if s.drawnSince(old.when, s.area(row, old.start, old.end)) {
				left = cell{old.text, old.start, old.end, remnant}
			}
			cells[old.start].cell, cells[old.start+1].cell = left, left
		}
		cells[col+i] = printedCell{c, s.latest}
	}
}

func (s *screen) drawnSince(when serial, r image.Rectangle) bool {
	if s.painted < when {
		return false
	}
	for y := r.Min.Y; y < r.Max.Y; y++ {
		for _, d := range s.dots[y*s.bounds.Dx():][r.Min.X:r.Max.X] {
			if d.when() > when {
				return true
			}
		}
	}
	return false
}

// draw takes the dots of img, as far as they are on the screen.
func (s *screen) draw(img *image.Gray) {
	s.latest++
	r := img.Rect.Intersect(s.bounds)
	if r.Empty() {
		return
	}
	if s.dots == nil {
		s.dots = make([]drawnDot, s.bounds.Dx()*s.bounds.Dy())
	}
	s.painted = s.latest
	for y := r.Min.Y; y < r.Max.Y; y++ {
		to := s.dots[y*s.bounds.Dx()+r.Min.X:]
		for x, level := range img.Pix[img.PixOffset(r.Min.X, y):][:r.Dx()] {
			to[x] = drawnDot(s.latest<<1) | drawnDot(level>>7)
		}
	}
}

// resize keeps what fits in g. A call of which nothing fits counts as never made.
func (s *screen) resize(g grid) {
	if g == s.grid {
		return
	}
	old := *s
	*s = screen{grid: g, text: make([]printedCell, g.cols*g.rows), cleared: old.cleared, latest: old.cleared}
	for row := range min(g.rows, old.rows) {
		cells := s.row(row)
		copy(cells, old.row(row))
		for col, c := range cells {
			if c.kind != reordered && c.end > g.cols {
				cells[col].cell = cell{}
			} else if !c.blank() {
				cells[col].end = min(c.end, g.cols)
			}
			s.latest = max(s.latest, c.when)
		}
	}
	if old.dots == nil || g.bounds.Empty() {
		return
	}
	s.dots = make([]drawnDot, g.bounds.Dx()*g.bounds.Dy())
	both := g.bounds.Intersect(old.bounds)
	for y := range both.Dy() {
		copy(s.dots[y*g.bounds.Dx():][:both.Dx()], old.dots[y*old.bounds.Dx():])
	}
	for _, d := range s.dots {
		s.painted = max(s.painted, d.when())
	}
	s.latest = max(s.latest, s.painted)
}

// frame returns what the screen shows.
func (s *screen) frame() *frame {
	f := newFrame(s.grid)
	for i, c := range s.text {
		f.put(i/s.cols, i%s.cols, c.cell)
		f.order[i] = c.when
	}
	if s.painted <= s.cleared {
		return f
	}
	width := s.bounds.Dx()
	for y := range s.bounds.Dy() {
		for left := 0; left < width; left += s.cellSize.X {
			covered := s.cleared
			if col, row := left/s.cellSize.X, y/s.cellSize.Y; col < s.cols && row < s.rows {
				covered = max(covered, s.row(row)[col].when)
			}
			for i := y*width + left; i < y*width+min(left+s.cellSize.X, width); i++ {
				if d := s.dots[i]; d.when() > covered {
					f.dots[i] = unlit
					if d.lit() {
						f.dots[i] = lit
					}
				}
			}
		}
	}
	f.dropHiddenText()
	return f
}
