package picture

import (
	"image"
	"image/color"
	"math"
	"math/rand/v2"

	"golang.org/x/image/draw"
)

const (
	pixelArtColors = 16

	// A large source is read at up to this many points along a side of a dot,
	// and at about this many in all.
	maxSamplesPerSide = 8
	maxSamples        = 1 << 21
)

// box averages whole blocks of pixels, which undoes an enlargement exactly.
var box = &draw.Kernel{Support: 0.5, At: func(float64) float64 { return 1 }}

// resize returns src, from (0, 0), as large as fits in limit.
func resize(src image.Image, limit image.Point) *image.RGBA64 {
	from := src.Bounds().Size()
	scale := min(float64(limit.X)/float64(from.X), float64(limit.Y)/float64(from.Y))
	size := image.Pt(max(1, int(math.Round(scale*float64(from.X)))), max(1, int(math.Round(scale*float64(from.Y)))))

	var scaler draw.Scaler = draw.CatmullRom
	switch {
	case scale == 1 || scale > 1 && isPixelArt(src):
		size, scaler = from.Mul(int(scale)), draw.NearestNeighbor
	case from.X%size.X == 0 && from.Y%size.Y == 0 && scale < 1:
		scaler = box
	}

	perSide := min(max(int(math.Sqrt(maxSamples/float64(size.X*size.Y))), 1), maxSamplesPerSide)
	samples := sample(src, image.Pt(min(from.X, perSide*size.X), min(from.Y, perSide*size.Y)))
	if samples.Rect.Size() == size {
		return samples
	}
	dst := image.NewRGBA64(image.Rectangle{Max: size})
	scaler.Scale(dst, dst.Rect, samples, samples.Rect, draw.Src, nil)
	return dst
}

// sample divides src into a grid no finer than its pixels and takes one pixel
// from each part. The pick is scattered, though the same on every call, because
// a regular one would miss thin lines and turn fine patterns into coarse ones.
func sample(src image.Image, grid image.Point) *image.RGBA64 {
	scatter := rand.New(rand.NewPCG(1, 1))
	pick := func(part, parts, length int) int {
		start := int64(part) * int64(length) / int64(parts)
		end := int64(part+1) * int64(length) / int64(parts)
		return int(start + scatter.Int64N(end-start))
	}
	b, at := src.Bounds(), pixelReader(src)
	dst := image.NewRGBA64(image.Rectangle{Max: grid})
	for y := range grid.Y {
		for x := range grid.X {
			dst.SetRGBA64(x, y, at(b.Min.X+pick(x, grid.X, b.Dx()), b.Min.Y+pick(y, grid.Y, b.Dy())))
		}
	}
	return dst
}

func isPixelArt(src image.Image) bool {
	b, at := src.Bounds(), pixelReader(src)
	colors := map[color.RGBA64]bool{}
	for y := b.Min.Y; y < b.Max.Y; y++ {
		for x := b.Min.X; x < b.Max.X; x++ {
			if colors[at(x, y)] = true; len(colors) > pixelArtColors {
				return false
			}
		}
	}
	return true
}

// pixelReader avoids an allocation for each pixel where src allows it.
func pixelReader(src image.Image) func(x, y int) color.RGBA64 {
	if fast, ok := src.(image.RGBA64Image); ok {
		return fast.RGBA64At
	}
	return func(x, y int) color.RGBA64 { return color.RGBA64Model.Convert(src.At(x, y)).(color.RGBA64) }
}
