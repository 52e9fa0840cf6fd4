package imagefile

import (
	"bytes"
	"encoding/binary"
	"image"
	"image/color"
)

// orientation returns the Exif orientation in the start of a JPEG file, or 0.
func orientation(jpeg []byte) int {
	const app1 = 0xE1
	for rest := jpeg[2:]; len(rest) >= 4 && rest[0] == 0xFF; {
		if rest[1] == 0xFF { // padding
			rest = rest[1:]
			continue
		}
		end := 2 + int(binary.BigEndian.Uint16(rest[2:]))
		if end < 4 || end > len(rest) {
			break
		}
		if tiff, ok := bytes.CutPrefix(rest[4:end], []byte("Exif\x00\x00")); ok && rest[1] == app1 {
			return tiffOrientation(tiff)
		}
		rest = rest[end:]
	}
	return 0
}

func tiffOrientation(tiff []byte) int {
	const orientationTag, entrySize = 0x0112, 12
	if len(tiff) < 8 {
		return 0
	}
	var order binary.ByteOrder = binary.BigEndian
	if tiff[0] == 'I' {
		order = binary.LittleEndian
	}
	start := order.Uint32(tiff[4:])
	if start > uint32(len(tiff)-2) {
		return 0
	}
	entries := tiff[start+2:]
	for n := order.Uint16(tiff[start:]); n > 0 && len(entries) >= entrySize; n-- {
		if order.Uint16(entries) == orientationTag {
			return int(order.Uint16(entries[8:]))
		}
		entries = entries[entrySize:]
	}
	return 0
}

// turned is a view of an image from (0, 0), which spares a copy of a large photo.
type turned struct {
	image.Image
	transpose, flipX, flipY bool
}

func upright(img image.Image, orientation int) image.Image {
	if orientation < 2 || orientation > 8 {
		return img
	}
	return turned{
		Image:     img,
		transpose: orientation >= 5,
		flipX:     orientation == 2 || orientation == 3 || orientation == 7 || orientation == 8,
		flipY:     orientation == 3 || orientation == 4 || orientation == 6 || orientation == 7,
	}
}

func (t turned) Bounds() image.Rectangle {
	r := t.Image.Bounds()
	if t.transpose {
		return image.Rect(0, 0, r.Dy(), r.Dx())
	}
	return r
}

func (t turned) At(x, y int) color.Color {
	size := t.Image.Bounds().Size()
	if t.transpose {
		x, y = y, x
	}
	if t.flipX {
		x = size.X - 1 - x
	}
	if t.flipY {
		y = size.Y - 1 - y
	}
	return t.Image.At(x, y)
}
