package selftest

import (
	"bytes"
	"image"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/vfd/vfd/font"
	"github.com/vfd/vfd/vfdtest"
)

// person reads what the test prints, looks at the glass, and types the answer.
// They know neither the address nor which readings the emulator plays.
type person struct {
	t *testing.T
	// blunder, if set, can replace the honest answer to a question.
	blunder func(question string) string
	goesOn  bool // with a search, if one is offered

	asked          int
	terminal       bytes.Buffer
	read           int // bytes of terminal
	glass          *vfdtest.Emulator
	lastBrightness int
	// firstSight is the glass as it was when the person was told to look, and
	// changed says that they have seen it differ since.
	firstSight atomic.Pointer[image.Gray]
	changed    atomic.Bool
	lastGlance time.Time
}

func (p *person) lookAt(glass *vfdtest.Emulator) {
	p.glass = glass
	p.changed.Store(false)
	p.firstSight.Store(glass.Dots())
}

// glance is called after each command that the glass gets.
func (p *person) glance() {
	first := p.firstSight.Load()
	if first == nil || time.Now().Equal(p.lastGlance) {
		return
	}
	p.lastGlance = time.Now()
	if !bytes.Equal(p.glass.Dots().Pix, first.Pix) {
		p.changed.Store(true)
	}
}

// said is all that was printed, unwrapped.
func (p *person) said() string { return unwrap(p.terminal.String()) }

func unwrap(s string) string { return strings.Join(strings.Fields(s), " ") }

func (p *person) Read(b []byte) (int, error) {
	page := p.terminal.String()[p.read:]
	p.read += len(page)
	p.firstSight.Store(nil)
	reply := "n"
	switch {
	case strings.Contains(page, "Send shapes?"):
		reply = "y"
	case strings.Contains(page, "Go on to them?"):
		if p.goesOn {
			reply = "y"
		}
	case strings.Contains(page, "How many arrows"):
		reply = strconv.Itoa(arrowsOn(p.glass.Dots()))
	case strings.Contains(page, "number of the last column"):
		lines := p.glass.Lines()
		last := len(lines[0]) - 1
		reply = lines[0][last:] + lines[1][last:]
	case p.sees(page):
		reply = "y"
	}
	p.asked++
	if p.blunder != nil {
		if other := p.blunder(unwrap(page)); other != "" {
			reply = other
		}
	}
	time.Sleep(time.Millisecond) // no module is still busy when the answer comes
	p.glass.ClearViolations()
	if reply != "r" {
		p.lastBrightness = p.glass.Brightness()
	}
	return copy(b, reply+"\n"), nil
}

func (p *person) sees(page string) bool {
	_, description, _ := strings.Cut(page, "You should see")
	says := func(words string) bool { return strings.Contains(unwrap(description), words) }
	var framed []string
	for line := range strings.Lines(description) {
		if row, ok := strings.CutPrefix(line, "    |"); ok {
			framed = append(framed, strings.TrimSuffix(row, "|\n"))
		}
	}
	brightness, marks := p.glass.Brightness(), p.glass.Annunciators()
	switch {
	case says("a dark screen"):
		return brightness == 0 || inkOf(p.glass.Dots(), p.glass.Dots().Rect).Empty()
	case brightness == 0,
		// The emulator takes a byte that finds it busy, where a module would lose it.
		slices.ContainsFunc(p.glass.Violations(), func(v string) bool { return strings.Contains(v, "was busy") }),
		says("stay still") && p.changed.Load(),
		says("twice as high") && len(p.glass.Lines()) != 2,
		says("dimmer than the last") && brightness >= p.lastBrightness,
		says("full brightness") && brightness != 100,
		says("mark below each") && !slices.Equal(marks, slices.Repeat([]bool{true}, 20)):
		return false
	case says("somewhere on the display"):
		return strings.Contains(strings.Join(p.glass.Lines(), ""), strings.Split(description, `"`)[1])
	case says("both rows full of arrows that point up"):
		return arrowsOn(p.glass.Dots()) == 40
	case says("no more to their right"):
		return slices.Equal(p.glass.Lines(), framed)
	case framed != nil:
		return p.glass.Shows(framed...)
	}
	return p.seesPicture(says)
}

func (p *person) seesPicture(says func(string) bool) bool {
	dots := p.glass.Dots()
	screen, ink := dots.Bounds(), inkOf(dots, dots.Bounds())
	onEdge := func(r image.Rectangle) func(image.Point) bool {
		return func(at image.Point) bool { return at.In(r) && !at.In(r.Inset(1)) }
	}
	switch {
	case says("every dot lit"), says("all 35 dots"):
		cursorBar := func(y int) bool { return screen.Dy() == 16 && y%8 == 7 }
		return litJust(dots, func(at image.Point) bool { return !cursorBar(at.Y) })
	case says("three unbroken squares"):
		return seesThreeSquares(dots) && strings.Contains(strings.Join(p.glass.Lines(), ""), " Welcome")
	case says("one unbroken rectangle, as wide as the screen"):
		return ink.Dx() == screen.Dx() && ink.Dy() > 2 && litJust(dots, onEdge(ink))
	case says("all round the edge"):
		return litJust(dots, onEdge(screen))
	case says("one unbroken bar from the left edge to the right"):
		return ink.Dx() == screen.Dx() && litJust(dots, func(at image.Point) bool { return at.In(ink) })
	case says(`"COMMAND" at the top left`):
		return strings.HasPrefix(p.glass.Lines()[0], "COMMAND")
	case says(`three short upright lines, "3 bars" below`):
		return seesThreeBars(dots, p.glass.Lines())
	case says(`"Text and" above "dots" at the left, two hollow squares`):
		lines := p.glass.Lines()
		return strings.TrimSpace(lines[0]) == "Text and" && strings.TrimSpace(lines[1]) == "dots" &&
			hollowBoxes(dots, image.Rect(0, 16, screen.Dx(), screen.Dy())) == 2
	case says("12345, all five, moving"):
		return p.watchesPassing("12345")
	}
	p.t.Errorf("the person does not understand the end of:\n%s", p.terminal.String())
	return false
}

// arrowsOn counts the cells of a pole display that hold an arrow pointing up.
func arrowsOn(dots *image.Gray) (n int) {
	arrow := []string{"..#..", ".###.", "#.#.#", "..#..", "..#..", "..#..", "..#.."}
	for cell := range 40 {
		corner := image.Pt(cell%20*5, cell/20*7)
		box := dots.SubImage(image.Rect(0, 0, 5, 7).Add(corner)).(*image.Gray)
		if litJust(box, func(at image.Point) bool { return arrow[at.Y-corner.Y][at.X-corner.X] == '#' }) {
			n++
		}
	}
	return n
}

// watchesPassing reports whether text stands alone on the glass at two places in turn.
func (p *person) watchesPassing(text string) bool {
	places := map[int]bool{}
	for range 50 {
		if all := strings.Join(p.glass.Lines(), ""); strings.TrimSpace(all) == text {
			if places[inkOf(p.glass.Dots(), p.glass.Dots().Rect).Min.X] = true; len(places) > 1 {
				return true
			}
		}
		time.Sleep(130 * time.Millisecond)
	}
	return false
}

// hollowBoxes counts the shapes that stand side by side in r, or is -1 if one is no frame.
func hollowBoxes(dots *image.Gray, r image.Rectangle) (n int) {
	var shape image.Rectangle
	for x := r.Min.X; x <= r.Max.X; x++ {
		column := inkOf(dots, image.Rect(x, r.Min.Y, x+1, r.Max.Y))
		if shape = shape.Union(column); !column.Empty() || shape.Empty() {
			continue
		}
		side := 1
		if lit(dots, shape.Min.Add(image.Pt(1, 1))) {
			side = 2
		}
		if !litJust(dots.SubImage(shape).(*image.Gray), func(at image.Point) bool { return !at.In(shape.Inset(side)) }) {
			return -1
		}
		n, shape = n+1, image.Rectangle{}
	}
	return n
}

// seesThreeSquares looks at the leftmost shape, whose outer square gives its size.
func seesThreeSquares(dots *image.Gray) bool {
	left := inkOf(dots, dots.Rect).Min.X
	side := inkOf(dots, image.Rect(left, 0, left+1, dots.Rect.Dy()))
	box := image.Rectangle{side.Min, side.Min.Add(image.Pt(side.Dy(), side.Dy()))}
	litAtDepth := func(depth int) bool { return lit(dots, box.Min.Add(image.Pt(depth, depth))) }
	squares := 0
	for depth := range box.Dx() / 2 {
		if litAtDepth(depth) && !litAtDepth(depth+1) {
			squares++
		}
	}
	return squares == 3 && litJust(dots.SubImage(box).(*image.Gray), func(at image.Point) bool {
		return litAtDepth(min(at.X-box.Min.X, at.Y-box.Min.Y, box.Max.X-1-at.X, box.Max.Y-1-at.Y))
	})
}

func seesThreeBars(dots *image.Gray, lines []string) bool {
	row := slices.IndexFunc(lines, func(line string) bool { return strings.TrimSpace(line) == "3 bars" })
	height := font.Face8x16().Cell().Y
	if row < 0 || !inkOf(dots, image.Rect(0, (row+1)*height, dots.Rect.Dx(), dots.Rect.Dy())).Empty() {
		return false
	}
	above := inkOf(dots, image.Rect(0, 0, dots.Rect.Dx(), row*height))
	bars := 0
	for x := above.Min.X; x < above.Max.X; x++ {
		switch inkOf(dots, image.Rect(x, above.Min.Y, x+1, above.Max.Y)).Dy() {
		case 0:
		case above.Dy():
			bars++
		default:
			return false
		}
	}
	return bars == 3
}

func lit(dots *image.Gray, at image.Point) bool { return dots.GrayAt(at.X, at.Y).Y != 0 }

// inkOf is the smallest rectangle that holds the lit dots of r.
func inkOf(dots *image.Gray, r image.Rectangle) (ink image.Rectangle) {
	for y := r.Min.Y; y < r.Max.Y; y++ {
		for x := r.Min.X; x < r.Max.X; x++ {
			if lit(dots, image.Pt(x, y)) {
				ink = ink.Union(image.Rect(x, y, x+1, y+1))
			}
		}
	}
	return ink
}

func litJust(dots *image.Gray, where func(image.Point) bool) bool {
	for y := dots.Rect.Min.Y; y < dots.Rect.Max.Y; y++ {
		for x := dots.Rect.Min.X; x < dots.Rect.Max.X; x++ {
			if at := image.Pt(x, y); lit(dots, at) != where(at) {
				return false
			}
		}
	}
	return true
}
