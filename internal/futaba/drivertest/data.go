package drivertest

import (
	"encoding/hex"
	"image"
	"image/color"
	"image/draw"
	"math/rand/v2"
	"strings"

	"github.com/vfd/vfd/font"
)

// Hex reads bytes as a datasheet prints them, such as "1B 4A 43 44".
func Hex(s string) []byte {
	data, err := hex.DecodeString(strings.ReplaceAll(s, " ", ""))
	if err != nil {
		panic(err)
	}
	return data
}

// Bitmap unpacks bytes that go column by column, the top dot in bit 7.
func Bitmap(width, height int, data []byte) *image.Gray {
	img := image.NewGray(image.Rect(0, 0, width, height))
	for x := range width {
		for y := range height {
			if data[x*((height+7)/8)+y/8]&(0x80>>(y%8)) != 0 {
				img.SetGray(x, y, color.Gray{Y: 0xFF})
			}
		}
	}
	return img
}

// NoiseBytes returns n bytes, none of them zero, that depend only on seed.
func NoiseBytes(seed uint64, n int) []byte {
	random, data := rand.New(rand.NewPCG(seed, 0)), make([]byte, n)
	for i := range data {
		data[i] = byte(1 + random.IntN(255))
	}
	return data
}

// Noise is the Bitmap of NoiseBytes.
func Noise(seed uint64, width, height int) *image.Gray {
	return Bitmap(width, height, NoiseBytes(seed, width*((height+7)/8)))
}

// Glyph is Noise as a glyph.
func Glyph(seed uint64, width, height int) font.Glyph {
	g, err := font.GlyphFromImage(Noise(seed, width, height))
	if err != nil {
		panic(err)
	}
	return g
}

// Blank is an image with no lit dot.
func Blank(width, height int) *image.Gray { return image.NewGray(image.Rect(0, 0, width, height)) }

// Negative swaps lit and unlit.
func Negative(img *image.Gray) *image.Gray {
	negative := image.NewGray(img.Rect)
	draw.Draw(negative, img.Rect, img, img.Rect.Min, draw.Src)
	for i := range negative.Pix {
		negative.Pix[i] ^= 0xFF
	}
	return negative
}

// Place returns a random rectangle of whole bytes, at most so wide, on a
// screen or memory of 64 rows.
func Place(random *rand.Rand, width, maxWidth int) image.Rectangle {
	w, bands := 1+random.IntN(maxWidth), 1+random.IntN(8)
	return image.Rect(0, 0, w, 8*bands).Add(image.Pt(random.IntN(width-w+1), 8*random.IntN(9-bands)))
}

// Pick returns one of the choices.
func Pick[T any](random *rand.Rand, choices ...T) T { return choices[random.IntN(len(choices))] }
