package picturefile

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"image"
	"image/color"
	"io"
	"slices"
)

// The lengths of a BMP file's first header, and of the kinds of its second.
const (
	bmpFileHeader    = 14
	bmpCoreHeader    = 12 // OS/2 1.x
	bmpInfoHeader    = 40 // Windows 3; OS/2 2.x may cut it short
	bmpOS2Header     = 64
	bmpLongestHeader = 124
)

// The values of a BMP file's compression field.
const (
	bmpPlain          = 0
	bmpRLE8           = 1
	bmpRLE4           = 2
	bmpBitFields      = 3
	bmpRLE24          = 4 // OS/2 only
	bmpAlphaBitFields = 6
)

// bmpHeader is all that comes before the pixels.
type bmpHeader struct {
	width, height int
	topDown       bool
	depth         int // bits a pixel
	runLength     bool
	masks         [4]uint32 // red, green, blue, alpha
	palette       color.Palette
}

func bmpConfig(r io.Reader) (image.Config, error) {
	h, err := readBMPHeader(bufio.NewReader(r))
	return image.Config{Width: h.width, Height: h.height}, err
}

// readBMPHeader leaves r at the first pixel.
func readBMPHeader(r *bufio.Reader) (h bmpHeader, err error) {
	le := binary.LittleEndian
	start, err := r.Peek(bmpFileHeader + 4)
	if err != nil {
		return h, err
	}
	pixelsAt, length := int64(le.Uint32(start[10:])), int64(le.Uint32(start[bmpFileHeader:]))
	if length < bmpCoreHeader || length > bmpLongestHeader || pixelsAt < bmpFileHeader+length || pixelsAt > maxBytes {
		return h, errors.New("its header is not that of a BMP")
	}
	const longestPalette = 256 * 4
	head := make([]byte, min(pixelsAt, bmpFileHeader+bmpLongestHeader+longestPalette))
	if _, err := io.ReadFull(r, head); err != nil {
		return h, err
	}
	if _, err := r.Discard(int(pixelsAt) - len(head)); err != nil {
		return h, err
	}
	head = head[bmpFileHeader:]

	if length == bmpCoreHeader {
		h.width, h.height, h.depth = int(le.Uint16(head[4:])), int(le.Uint16(head[6:])), int(le.Uint16(head[10:]))
		h.palette = bmpPalette(head[length:], 3)
		return h, h.setCoding(bmpPlain, length, nil)
	}
	info := make([]byte, bmpInfoHeader) // fields that are left out are 0
	copy(info, head[:length])
	h.width, h.height, h.depth = int(int32(le.Uint32(info[4:]))), int(int32(le.Uint32(info[8:]))), int(le.Uint16(info[14:]))
	if h.height < 0 {
		h.height, h.topDown = -h.height, true
	}
	h.palette = bmpPalette(head[length:], 4)
	return h, h.setCoding(le.Uint32(info[16:]), length, head[min(bmpInfoHeader, len(head)):])
}

// bmpPalette has 256 colours, of which those that the file lacks are black.
func bmpPalette(entries []byte, entrySize int) color.Palette {
	palette := slices.Repeat(color.Palette{color.Black}, 256)
	for i := range min(len(entries)/entrySize, len(palette)) {
		bgr := entries[i*entrySize:]
		palette[i] = color.RGBA{bgr[2], bgr[1], bgr[0], 0xFF}
	}
	return palette
}

// setCoding notes how pixels are stored. Masks follow the first 40 bytes of the
// header, whether or not its length counts them.
func (h *bmpHeader) setCoding(compression uint32, headerLength int64, masks []byte) error {
	const headerWithAlpha = 56
	windowsAlpha := headerLength >= headerWithAlpha && headerLength != bmpOS2Header
	switch depth := h.depth; {
	case compression == bmpPlain && (depth == 1 || depth == 2 || depth == 4 || depth == 8):
	case compression == bmpPlain && depth == 16:
		h.masks = [4]uint32{0x7C00, 0x03E0, 0x001F}
	case compression == bmpPlain && (depth == 24 || depth == 32):
		h.masks = [4]uint32{0xFF0000, 0x00FF00, 0x0000FF}
		if depth == 32 && windowsAlpha {
			h.masks[3] = 0xFF000000
		}
	case compression == bmpRLE8 && depth == 8, compression == bmpRLE4 && depth == 4, compression == bmpRLE24 && depth == 24:
		h.runLength, h.masks = true, [4]uint32{0xFF0000, 0x00FF00, 0x0000FF}
	case (compression == bmpBitFields || compression == bmpAlphaBitFields) && (depth == 16 || depth == 32):
		count := 3
		if windowsAlpha || compression == bmpAlphaBitFields {
			count = 4
		}
		if len(masks) < 4*count {
			return errors.New("it has no colour masks")
		}
		for i := range count {
			h.masks[i] = binary.LittleEndian.Uint32(masks[4*i:])
		}
	default:
		return fmt.Errorf("a BMP of %d bits a pixel with compression %d", depth, compression)
	}
	return nil
}
