package picture

import (
	"image"
	"image/color"
	"slices"
)

// brightness returns how brightly to show each pixel of img. With verbatim, the
// pixels' own brightness stands if it lights anything.
func brightness(img *image.RGBA64, verbatim bool) *image.Gray {
	light := image.NewGray(img.Rect) // the picture on black
	dark := image.NewGray(img.Rect)  // the opacity of its dark parts
	var clearPixels, lightSum, darkSum int
	for i := range light.Pix {
		c := img.RGBA64At(i%light.Stride, i/light.Stride)
		tone, alpha := color.GrayModel.Convert(c).(color.Gray).Y, uint8(c.A>>8)
		light.Pix[i] = tone
		if alpha < halfGray {
			clearPixels++
		}
		// tone is premultiplied, so this asks about the colour itself.
		if 2*int(tone) < int(alpha) {
			dark.Pix[i] = alpha
			darkSum += int(alpha)
		} else {
			lightSum += int(alpha)
		}
	}

	lightsAny := slices.Max(light.Pix) >= halfGray
	hasGround := clearPixels > len(light.Pix)/20 // more than a photo's rounded corners
	switch {
	case clearPixels == 0, lightsAny && (verbatim || !hasGround):
		return light
	case darkSum/3 > lightSum, !lightsAny && darkSum > lightSum:
		return stretch(dark)
	case verbatim:
		return light
	}
	return stretch(light)
}

// stretch raises the brightest pixel to white, which brings back thin lines
// that faded into the transparent ground as the picture shrank.
func stretch(img *image.Gray) *image.Gray {
	if peak := int(slices.Max(img.Pix)); peak > 0 {
		for i, tone := range img.Pix {
			img.Pix[i] = uint8(int(tone) * lit / peak)
		}
	}
	return img
}
