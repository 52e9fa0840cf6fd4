package gp1212

import (
	"fmt"
	"image"
	"strconv"

	"github.com/vfd/vfd/vfdtest/internal/futaba"
)

// box is a text box or a BMP box. It is undefined while its area is empty.
type box struct {
	area  image.Rectangle
	style futaba.Style // for what is written from now on

	font   *futaba.Font // text boxes only
	cursor cursor
}

// boxGroup is the three boxes of one kind. The two kinds are selected
// independently.
type boxGroup struct {
	kind      string
	boxes     [3]box
	selected  int  // 1 to 3, or 0 for none
	redefined bool // since it was selected
}

func (g *boxGroup) String() string {
	if g.selected == 0 {
		return "none"
	}
	return strconv.Itoa(g.selected)
}

func (g *boxGroup) define(number byte, b box, window image.Rectangle) error {
	if err := checkFit(b.area, window); err != nil {
		return err
	}
	n := int(number - '0')
	g.boxes[n-1] = b
	g.redefined = g.redefined || n == g.selected
	return nil
}

// choose is 4-2-2 and 4-3-2.
func (g *boxGroup) choose(p, _ []byte) error {
	n := int(p[0] - '0')
	if n != 0 && g.boxes[n-1].area.Empty() {
		return fmt.Errorf("%s %d is not defined", g.kind, n)
	}
	if n == 0 && g.selected != 0 {
		g.boxes[g.selected-1].style = futaba.Style{}
	}
	g.selected, g.redefined = n, false
	return nil
}

func (g *boxGroup) current() (*box, error) {
	if g.selected == 0 {
		return nil, fmt.Errorf("no %s is selected", g.kind)
	}
	if g.redefined {
		return nil, fmt.Errorf("%s %d was not selected again after its new setting", g.kind, g.selected)
	}
	return &g.boxes[g.selected-1], nil
}

// with adapts a command that works on the selected box.
func (g *boxGroup) with(run func(b *box, params []byte) error) func(params, _ []byte) error {
	return func(params, _ []byte) error {
		b, err := g.current()
		if err != nil {
			return err
		}
		return run(b, params)
	}
}

// modifyBox is 4-2-3 and 4-3-4; only a text box has the second parameter.
func modifyBox(b *box, p []byte) error {
	b.style = futaba.Style{Reverse: p[0] == '1', Blink: p[0] == '2', Wide: len(p) > 1 && p[1] == '1'}
	return nil
}

func (m *Module) clearBox(b *box, _ []byte) error {
	m.blank(b.area)
	return nil
}

func (m *Module) blank(r image.Rectangle) {
	m.willDraw(m.window, r)
	m.window.Clear(r)
}
