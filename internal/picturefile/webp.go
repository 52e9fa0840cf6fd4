package picturefile

import (
	"bufio"
	"image"
	"io"

	"golang.org/x/image/webp"
)

// webpConfig tells apart the files that package webp would only call invalid.
func webpConfig(r io.Reader) (image.Config, error) {
	const flagsAt, animated = 20, 0x02
	file := bufio.NewReader(r)
	if start, err := file.Peek(flagsAt + 1); err == nil {
		switch {
		case string(start[8:12]) != "WEBP":
			return image.Config{}, errUnknownFormat
		case string(start[12:16]) == "VP8X" && start[flagsAt]&animated != 0:
			return image.Config{}, unreadablef("an animated WebP cannot be played; save it as a GIF")
		}
	}
	return webp.DecodeConfig(file)
}

// decodeWebP widens the levels of a lossy file, whose black is 16 and white 235.
// Package webp gives them as they are, and a dithered black would be speckled.
func decodeWebP(r io.Reader) (image.Image, error) {
	img, err := webp.Decode(r)
	lossy, ok := img.(*image.YCbCr)
	if withAlpha, hasAlpha := img.(*image.NYCbCrA); hasAlpha {
		lossy, ok = &withAlpha.YCbCr, true
	}
	if ok && err == nil {
		widen(lossy.Y, 235)
		widen(lossy.Cb, 240)
		widen(lossy.Cr, 240)
	}
	return img, err
}

func widen(levels []uint8, top int) {
	const bottom = 16
	for i, level := range levels {
		levels[i] = uint8(min(max(((int(level)-bottom)*0xFF+(top-bottom)/2)/(top-bottom), 0), 0xFF))
	}
}
