// Package futaba holds what the two Futaba drivers share beyond the core: the
// layout of pictures in flash, and the prices of text.
package futaba

import (
	"fmt"
	"image"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/internal/iface"
	"github.com/vfd/vfd/internal/screen"
)

// BlockSize is the size of a flash sector or block in bytes.
const BlockSize = 0x10000

const maxHeight = 64

// Stored is where a picture lies in flash: column by column, each filled up to
// whole bytes.
type Stored struct{ Block, Offset, Width, Height int }

// Bands is the number of bytes in one of the picture's columns.
func (s Stored) Bands() int { return (s.Height + 7) / 8 }

// At returns the whole bytes that the picture covers at a position.
func (s Stored) At(at image.Point) image.Rectangle {
	return image.Rectangle{at, at.Add(image.Pt(s.Width, 8*s.Bands()))}
}

// Check refuses a picture that no block could hold.
func (s Stored) Check() error {
	if s.Width < 1 || s.Width > BlockSize || s.Height < 1 || s.Height > maxHeight || s.Offset < 0 || s.Offset > BlockSize-s.Width*s.Bands() {
		return fmt.Errorf("%w: no picture of %d×%d dots can lie at offset %d; use a Picture that StorePictures returned",
			vfd.ErrRange, s.Width, s.Height, s.Offset)
	}
	return nil
}

// Lay packs images of at most maxWidth columns into at most that many blocks,
// each into the first that has room.
func Lay(images []image.Image, maxWidth, maxBlocks int) (blocks [][]byte, places []Stored, err error) {
	if len(images) == 0 {
		return nil, nil, fmt.Errorf("%w: there are no pictures to store", vfd.ErrRange)
	}
	for i, img := range images {
		if iface.IsNil(img) {
			return nil, nil, fmt.Errorf("%w: picture %d is nil", vfd.ErrRange, i+1)
		}
		size := img.Bounds().Size()
		if size.X < 1 || size.Y < 1 || size.X > maxWidth || size.Y > maxHeight {
			return nil, nil, fmt.Errorf("%w: picture %d is %d×%d dots; the most is %d×%d", vfd.ErrRange, i+1, size.X, size.Y, maxWidth, maxHeight)
		}
		data, block := screen.PackBytes(img), 0
		for block < len(blocks) && len(blocks[block])+len(data) > BlockSize {
			block++
		}
		if block == maxBlocks {
			return nil, nil, fmt.Errorf("%w: picture %d of %d does not fit into the %d KB of flash; store fewer or smaller ones",
				vfd.ErrRange, i+1, len(images), maxBlocks*BlockSize/1024)
		}
		if block == len(blocks) {
			blocks = append(blocks, nil)
		}
		places = append(places, Stored{block, len(blocks[block]), size.X, size.Y})
		blocks[block] = append(blocks[block], data...)
	}
	return blocks, places, nil
}
