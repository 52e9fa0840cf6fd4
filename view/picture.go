package view

import (
	"image"
	"image/draw"
	"sync"

	"github.com/vfd/vfd/internal/iface"
	"github.com/vfd/vfd/picture"
)

// maxCopy is the most pixels of an image that a part keeps.
const maxCopy = 1 << 20

var asLogo = &picture.FitOptions{Ink: true, Trim: true}

// Picture is a logo, as large as the room allows. Its ink is lit and not its
// paper, and empty margins are cut off. The part keeps a copy of img, and
// fits it once for each size, so make it once and use it again.
//
// A picture is decoration: it is left out without an error where room is short,
// and on a character module. So is a nil image.
func Picture(img image.Image) Part {
	if iface.IsNil(img) || img.Bounds().Empty() {
		return Rows()
	}
	if size := img.Bounds().Size(); size.X > maxCopy || size.Y > maxCopy || size.X > maxCopy/max(size.Y, 1) {
		// The size is valid and the image is not nil, so this cannot fail.
		img, _ = picture.Fit(img, image.Pt(512, 256), asLogo)
	}
	own := image.NewNRGBA(image.Rectangle{Max: img.Bounds().Size()})
	draw.Draw(own, own.Rect, img, img.Bounds().Min, draw.Src)
	return newPart(&logo{image: own})
}

type logo struct {
	image  *image.NRGBA
	fitted renderings
}

func (*logo) need(l *layouter, rows int) need {
	if !l.graphic() || rows == 0 {
		return need{}
	}
	return need{rows: 1, grows: true}
}

func (g *logo) width(l *layouter, room image.Point) int {
	if !l.graphic() {
		return 0
	}
	room.X = half{}.width(l, room)
	return l.cells(g.within(l.areaOf(room)).Rect.Dx())
}

func (g *logo) lay(l *layouter, room image.Rectangle) {
	l.cramped = l.cramped || room.Dx() < leastDrawing
	r := l.area(room)
	if room.Max.Y < l.Rows {
		r.Max.Y -= 2 // clear of the row below
	}
	if !r.Empty() {
		dots := g.within(r.Size())
		l.draw(dots, r.Min.Add(r.Size().Sub(dots.Rect.Size()).Div(2)))
		l.items[len(l.items)-1].Decoration = true
	}
}

// within returns the picture fitted to a size, without the unlit margins of that.
func (g *logo) within(size image.Point) *image.Gray {
	return g.fitted.get(size, func() *image.Gray {
		dots, err := picture.Fit(g.image, size, asLogo)
		if err != nil {
			return &image.Gray{} // a size of nothing, or larger than any module
		}
		var ink image.Rectangle
		for i, level := range dots.Pix {
			if x, y := i%dots.Stride, i/dots.Stride; level != unlit {
				ink = ink.Union(image.Rect(x, y, x+1, y+1))
			}
		}
		return dots.SubImage(ink).(*image.Gray)
	})
}

// renderings keeps the dots of a part by their size, so that a clock beside it
// does not have it worked out again.
type renderings struct {
	mu     sync.Mutex
	bySize map[image.Point]*image.Gray
}

func (r *renderings) get(size image.Point, render func() *image.Gray) *image.Gray {
	const most = 16
	r.mu.Lock()
	defer r.mu.Unlock()
	dots, ok := r.bySize[size]
	if !ok {
		if r.bySize == nil || len(r.bySize) == most {
			r.bySize = map[image.Point]*image.Gray{}
		}
		dots = render()
		r.bySize[size] = dots
	}
	return dots
}
