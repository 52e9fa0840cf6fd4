package picture

import (
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"slices"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/internal/iface"
)

// maxDots bounds the memory that Fit takes. The largest module stores 2560×64.
const maxDots = 1 << 22

// FitOptions adjusts [Fit]. The zero value lights what is at least half bright.
type FitOptions struct {
	// Dither shows shades of grey as patterns of dots, which suits photos.
	Dither bool
	// Invert swaps lit and unlit within the picture, which suits a dark logo
	// on white. The margins beside the picture stay unlit.
	Invert bool
}

// Fit returns src as large as fits in size, in proportion and centred, as an
// image from (0, 0) whose pixels are all 0 (unlit) or 255 (lit).
//
// An image of exactly that size passes through dot for dot, with a pixel of at
// least half brightness by [color.GrayModel] lit. Pixel art, meaning an image of
// at most 16 colours, is enlarged only by a whole factor, so it stays crisp. The
// time that Fit takes is bounded by size, however large src is.
//
// At any other size, a picture whose tones all lie on one side of half
// brightness, such as red on black, is divided midway between them instead.
//
// Transparent is unlit. A mostly dark shape on a transparent ground was made for
// white paper and would be lost, so its dark parts are lit instead. At exactly
// the size, that happens only if no dot would be lit otherwise.
//
// An empty src gives an unlit image. A nil src, or a size that is not positive
// or is over four million dots, is [vfd.ErrRange].
func Fit(src image.Image, size image.Point, opts *FitOptions) (*image.Gray, error) {
	var o FitOptions
	if opts != nil {
		o = *opts
	}
	if iface.IsNil(src) {
		return nil, fmt.Errorf("picture: %w: Fit needs an image, not nil", vfd.ErrRange)
	}
	if size.X < 1 || size.Y < 1 || size.X > maxDots/size.Y {
		return nil, fmt.Errorf("picture: %w: cannot fit to %d×%d dots; give a size such as a graphic display's Bounds().Size()", vfd.ErrRange, size.X, size.Y)
	}
	dst := image.NewGray(image.Rectangle{Max: size})
	if src.Bounds().Empty() {
		return dst, nil
	}

	exact := src.Bounds().Size() == size
	tones, litFrom := brightness(resize(src, size), exact), uint8(halfGray)
	if o.Dither {
		dither(tones)
	} else if !exact {
		litFrom = threshold(tones)
	}
	for i, tone := range tones.Pix {
		tones.Pix[i] = unlit
		if (tone >= litFrom) != o.Invert {
			tones.Pix[i] = lit
		}
	}
	margin := size.Sub(tones.Rect.Size()).Div(2)
	draw.Draw(dst, tones.Rect.Add(margin), tones, image.Point{}, draw.Src)
	return dst, nil
}

// leastContrast is just under that of yellow on white, and over that of noise.
const leastContrast = 24

// threshold is the least tone to light: half, unless that would leave nothing to see.
func threshold(tones *image.Gray) uint8 {
	darkest, brightest := slices.Min(tones.Pix), slices.Max(tones.Pix)
	if oneSided := darkest >= halfGray || brightest < halfGray; oneSided && brightest-darkest >= leastContrast {
		return darkest + (brightest-darkest+1)/2
	}
	return halfGray
}

func dither(img *image.Gray) {
	dots := image.NewPaletted(img.Rect, color.Palette{color.Black, color.White})
	draw.FloydSteinberg.Draw(dots, img.Rect, img, image.Point{})
	for i, index := range dots.Pix {
		img.Pix[i] = index * lit
	}
}
