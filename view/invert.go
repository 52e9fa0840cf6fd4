package view

import (
	"image"

	"github.com/vfd/vfd/font"
	"github.com/vfd/vfd/internal/frame"
	"github.com/vfd/vfd/internal/screen"
	"github.com/vfd/vfd/internal/text"
)

// Invert is [Rows] in dark on a lit ground, which covers their whole room. A [QR]
// stays as scanners expect it. A character module shows the rows as they are.
//
// Inverted text goes as dots, which takes longer on a slow link than letters do.
func Invert(rows ...Part) Part {
	v := invert{wrapperOf(rows...)}
	return newPart(v, v.inner)
}

type invert struct{ wrapper }

// faces draw text, by the size of a cell.
var faces = map[image.Point]func() *font.Face{
	{6, 8}: font.Face6x8, {8, 16}: font.Face8x16, {11, 16}: font.Face11x16, {12, 24}: font.Face12x24, {16, 32}: font.Face16x32,
}

func (v invert) lay(l *layouter, room image.Rectangle) {
	face, ok := faces[l.Cell]
	if !ok || room.Empty() {
		l.lay(v.inner, room)
		return
	}
	defer l.restyle(func(l *layouter) { l.inverted = !l.inverted })()
	o := l.draft(v.inner, room)
	ground := image.NewGray(l.area(room))
	l.draw(negative(ground), ground.Rect.Min)
	l.steps -= len(ground.Pix) / 256
	for i, it := range o.items {
		if dots := l.dotsOf(it, face()); dots != nil {
			if it.Kind == frame.Text {
				it.Area = l.Dots(it.Area)
			}
			it.Kind, it.Figures, it.Decoration = frame.Dots, nil, false
			it.Image, it.From = negative(dots), dots.Rect.Min
			o.items[i] = it
			l.steps -= len(dots.Pix) / 256
		}
	}
	l.keep(o)
}

// dotsOf returns what an item lights, or nil for text that only the module has
// the letters for.
func (l *layouter) dotsOf(it frame.Item, face *font.Face) *image.Gray {
	if it.Kind != frame.Text {
		return it.AsDots().Image.(*image.Gray)
	}
	noROM := screen.Font{Face: face, Narrow: func(rune) bool { return false }}
	if text.MayRespell(it.Text) && len(noROM.Missing(it.Text)) > len(l.Missing(it.Text)) {
		return nil
	}
	dots := image.NewGray(image.Rectangle{Max: l.Dots(it.Area).Size()})
	canvas := screen.NewCanvas(dots.Rect.Max, noROM)
	canvas.Put(0, 0, text.AppendCells(nil, it.Text, it.Area.Dx()))
	for i := range dots.Pix {
		x, y := i%dots.Stride, i/dots.Stride
		dots.Pix[i] = lit * uint8(canvas.Columns[x]>>(63-y)&1)
	}
	return dots
}

func negative(dots *image.Gray) *image.Gray {
	r := dots.Rect
	turned := image.NewGray(r)
	for y := r.Min.Y; y < r.Max.Y; y++ {
		for x, level := range dots.Pix[dots.PixOffset(r.Min.X, y):][:r.Dx()] {
			turned.Pix[turned.PixOffset(r.Min.X+x, y)] = ^level
		}
	}
	return turned
}
