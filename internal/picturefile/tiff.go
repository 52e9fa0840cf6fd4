package picturefile

import (
	"errors"
	"image"
	"image/color"
	"io"

	"golang.org/x/image/tiff"
)

// openTIFF prepares a file for package tiff, which refuses grey with alpha and
// CMYK. It is shown those as a grey picture with one pixel for each channel.
// channels is 1 for a file that it is shown as it is.
func openTIFF(file io.ReaderAt) (d *directory, channels int, err error) {
	d = readDirectory(file)
	channels, model, depth := d.get(tagChannels), d.get(tagPhotometric), d.get(tagBitsPerSample)
	if channels > 1 && d.get(tagPlanar) == separatePlanes {
		return nil, 0, errors.New("a TIFF with its colours in separate planes")
	}
	greyAlpha, inks := model <= blackIsZero && channels == 2, model == cmyk && (channels == 4 || channels == 5)
	if !greyAlpha && !inks || depth != 8 && depth != 16 {
		return d, 1, nil
	}
	d.change(tagWidth, int64(d.get(tagWidth))*int64(channels))
	d.change(tagTileWidth, int64(d.get(tagTileWidth))*int64(channels))
	d.change(tagBitsPerSample, int64(depth))
	d.change(tagChannels, 1)
	d.change(tagPhotometric, blackIsZero)
	d.change(tagPredictor, storedAsIs)
	return d, channels, nil
}

func tiffConfig(r source) (image.Config, error) {
	d, channels, err := openTIFF(r)
	if err != nil {
		return image.Config{}, err
	}
	config, err := tiff.DecodeConfig(d.reader())
	config.Width /= channels
	return config, err
}

func decodeTIFF(r source) (image.Image, error) {
	d, channels, err := openTIFF(r)
	if err != nil {
		return nil, err
	}
	img, err := tiff.Decode(d.reader())
	if err != nil || channels == 1 {
		return img, err
	}

	c := interleaved{channels: channels, model: d.get(tagPhotometric), alpha: d.get(tagExtraSamples)}
	switch img := img.(type) {
	case *image.Gray:
		c.pix, c.stride, c.sampleSize = img.Pix, img.Stride, 1
	case *image.Gray16:
		c.pix, c.stride, c.sampleSize = img.Pix, img.Stride, 2
	default:
		return nil, errors.New("its tags contradict each other")
	}
	c.size = image.Pt(img.Bounds().Dx()/channels, img.Bounds().Dy())
	if d.get(tagPredictor) == differenced {
		c.addUp(d.get(tagTileWidth))
	}
	return c, nil
}

// interleaved is an image of grey and alpha, or of CMYK and perhaps alpha.
type interleaved struct {
	pix                          []byte // big-endian
	size                         image.Point
	stride, channels, sampleSize int
	model, alpha                 int
}

func (c interleaved) pixel(x, y int) []byte {
	n := c.channels * c.sampleSize
	return c.pix[y*c.stride+x*n:][:n]
}

// addUp undoes the storing of each pixel as its difference from the one before,
// which starts anew in each tile.
func (c interleaved) addUp(tileWidth int) {
	for y := range c.size.Y {
		for x := 1; x < c.size.X; x++ {
			if tileWidth > 0 && x%tileWidth == 0 {
				continue
			}
			before, here, carry := c.pixel(x-1, y), c.pixel(x, y), 0
			for i := len(here) - 1; i >= 0; i-- {
				sum := int(before[i]) + int(here[i]) + carry
				here[i], carry = byte(sum), sum>>8*(i%c.sampleSize)
			}
		}
	}
}

func (c interleaved) ColorModel() color.Model { return color.RGBAModel }
func (c interleaved) Bounds() image.Rectangle { return image.Rectangle{Max: c.size} }

func (c interleaved) At(x, y int) color.Color {
	if !image.Pt(x, y).In(c.Bounds()) {
		return color.RGBA{}
	}
	pixel := c.pixel(x, y)
	channel := func(i int) uint8 { return pixel[i*c.sampleSize] }
	r, g, b, a := channel(0), channel(0), channel(0), uint8(0xFF)
	switch c.model {
	case whiteIsZero:
		r, g, b = ^r, ^g, ^b
	case cmyk:
		r, g, b = color.CMYKToRGB(channel(0), channel(1), channel(2), channel(3))
	}
	if c.channels != 4 && (c.alpha == premultiplied || c.alpha == straightAlpha) {
		a = channel(c.channels - 1)
	}
	if c.alpha == premultiplied {
		return color.RGBA{min(r, a), min(g, a), min(b, a), a}
	}
	return color.RGBAModel.Convert(color.NRGBA{r, g, b, a})
}
