package vfdtest

import (
	"image"
	"image/color"
	"math"

	"golang.org/x/image/draw"
)

// light is a colour in sRGB levels, 0 to 255, that may be added to another.
type light [3]float32

var (
	glassColour = light{5, 10, 12}
	anodeColour = light{12, 19, 20} // unlit phosphor, over the glass
	dotColour   = light{95, 225, 165}
	glowColour  = light{10, 150, 120}
)

const marginDots = 5

// Image returns a picture of the tube, ready for png.Encode: blue-green dots
// that glow at the present brightness, on dark glass with the unlit dots just
// visible. It is 700 to 1,100 pixels wide. Its exact look may change, so
// compare [Emulator.Dots] in tests.
func (e *Emulator) Image() image.Image {
	t, pitch := e.tube(), e.model.dot
	margin := marginDots * pitch.X
	size := image.Pt(t.size.X*pitch.X+2*margin, (t.size.Y+min(t.markRow+1, 1))*pitch.Y+2*margin)
	bounds := image.Rectangle{Max: size}
	anodes, shine := image.NewGray(bounds), image.NewGray(bounds)
	for y := range t.size.Y {
		for x := range t.size.X {
			s := t.at(x, y)
			if s == bare {
				continue
			}
			corner := image.Pt(margin+x*pitch.X, margin+y*pitch.Y)
			t.anode(x, y, pitch, func(p image.Point) {
				anodes.Set(corner.X+p.X, corner.Y+p.Y, color.White)
				if s == lit {
					shine.Set(corner.X+p.X, corner.Y+p.Y, color.White)
				}
			})
		}
	}
	glow := blurred(shine, float64(pitch.X*2/3)+0.5)
	// The eye does not see half the light as half as bright.
	level := float32(math.Pow(float64(t.brightness)/100, 0.7))
	img := image.NewRGBA(bounds)
	for i := range shine.Pix {
		anode, dot, halo := float32(anodes.Pix[i])/0xFF, float32(shine.Pix[i])/0xFF, float32(glow.Pix[4*i])/0xFF
		var rgb [3]uint8
		for c := range rgb {
			v := glassColour[c] + anode*anodeColour[c] + level*(dot*dotColour[c]+halo*glowColour[c])
			rgb[c] = uint8(min(v, 255))
		}
		img.SetRGBA(i%size.X, i/size.X, color.RGBA{rgb[0], rgb[1], rgb[2], 0xFF})
	}
	return img
}

// anode calls paint for each pixel of the anode at a spot, counted from the
// spot's corner.
func (t *tube) anode(x, y int, pitch image.Point, paint func(image.Point)) {
	dot := image.Rect(0, 0, pitch.X-1, pitch.Y-1)
	switch {
	case y == t.markRow:
		// The three spots of an annunciator are one triangle, drawn from the middle one.
		if x%t.cellPitch != 2 {
			return
		}
		height := pitch.Y * 4 / 3
		for py := range height {
			half := (height - py) * pitch.X * 4 / 3 / height
			for px := -half; px < half; px++ {
				paint(image.Pt(dot.Dx()/2+px, py))
			}
		}
		return
	case t.barRows[y]:
		dot.Min.Y = pitch.Y / 3
		if t.at(x+1, y) != bare {
			dot.Max.X++
		}
	}
	for py := dot.Min.Y; py < dot.Max.Y; py++ {
		for px := range dot.Max.X {
			paint(image.Pt(px, py))
		}
	}
}

// blurred is a Gaussian blur, whose standard deviation is in pixels.
func blurred(img *image.Gray, deviation float64) *image.RGBA {
	bell := draw.Kernel{
		Support: 3 * deviation,
		At:      func(distance float64) float64 { return math.Exp(-distance * distance / (2 * deviation * deviation)) },
	}
	out := image.NewRGBA(img.Rect) // package draw has no fast path to Gray
	bell.Scale(out, out.Rect, img, img.Rect, draw.Src, nil)
	return out
}
