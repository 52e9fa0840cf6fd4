package picturefile

import (
	"bytes"
	"encoding/binary"
	"image"
	"image/color"
	"io"

	"golang.org/x/image/riff"
)

// exifMark starts the Exif data of a JPEG file. Some programs copy it into other formats.
const exifMark = "Exif\x00\x00"

// exifOrientation reads a block of Exif data, and returns its orientation or 0.
func exifOrientation(block io.Reader) int {
	const most = 1 << 20
	data, _ := io.ReadAll(io.LimitReader(block, most)) // what is missing has no orientation
	return tiffOrientation(bytes.NewReader(bytes.TrimPrefix(data, []byte(exifMark))))
}

// pngOrientation looks at every chunk, since some programs put Exif data after the pixels.
func pngOrientation(file source) int {
	const signature, checksum = 8, 4
	var chunk struct {
		Length uint32
		Name   [4]byte
	}
	for skip := int64(signature); ; skip = int64(chunk.Length) + checksum {
		if _, err := io.CopyN(io.Discard, file, skip); err != nil {
			return 0
		}
		if err := binary.Read(file, binary.BigEndian, &chunk); err != nil {
			return 0
		}
		switch string(chunk.Name[:]) {
		case "eXIf":
			return exifOrientation(io.LimitReader(file, int64(chunk.Length)))
		case "IEND":
			return 0
		}
	}
}

func webpOrientation(file source) int {
	_, chunks, err := riff.NewReader(file)
	if err != nil {
		return 0
	}
	for {
		name, _, data, err := chunks.Next()
		if err != nil {
			return 0
		}
		if string(name[:]) == "EXIF" {
			return exifOrientation(data)
		}
	}
}

func jpegOrientation(file source) int {
	const app1, startOfScan = 0xE1, 0xDA
	segment := make([]byte, 4+len(exifMark))
	for at := int64(2); ; {
		if _, err := file.ReadAt(segment, at); err != nil || segment[0] != 0xFF || segment[1] == startOfScan {
			return 0
		}
		length := 2 + int64(binary.BigEndian.Uint16(segment[2:]))
		switch {
		case segment[1] == 0xFF: // padding
			length = 1
		case segment[1] == app1 && string(segment[4:]) == exifMark && length > int64(len(segment)):
			return exifOrientation(io.NewSectionReader(file, at+int64(len(segment)), length-int64(len(segment))))
		}
		at += length
	}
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
