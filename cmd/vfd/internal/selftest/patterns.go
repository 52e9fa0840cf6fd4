package selftest

import (
	"image"
	"image/draw"

	"github.com/vfd/vfd"
)

// lineRoundTheEdge describes the outline of a screen.
const lineRoundTheEdge = "an unbroken line all round the edge of the screen, and nothing else."

func screenOf(info vfd.Info) image.Rectangle { return image.Rect(0, 0, info.Width, info.Height) }

func filled(r image.Rectangle) *image.Gray {
	img := image.NewGray(r)
	draw.Draw(img, r, image.White, image.Point{}, draw.Src)
	return img
}

// outline lights the edge of r.
func outline(r image.Rectangle) *image.Gray {
	img := filled(r)
	draw.Draw(img, r.Inset(1), image.Black, image.Point{}, draw.Src)
	return img
}

// fromBytes returns the picture, eight dots high, that goes to a module as columns.
func fromBytes(columns []byte) *image.Gray {
	img := image.NewGray(image.Rect(0, 0, len(columns), 8))
	for x, column := range columns {
		for y := range 8 {
			img.Pix[img.PixOffset(x, y)] = 0xFF * (column >> (7 - y) & 1)
		}
	}
	return img
}
