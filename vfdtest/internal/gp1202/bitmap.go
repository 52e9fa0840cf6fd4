package gp1202

import (
	"errors"
	"fmt"
	"image"

	"github.com/vfd/vfd/vfdtest/internal/futaba"
)

// bitmapSize reads sX and sY from a boxFormat, as columns and bytes a column.
// It looks only at the bits that the fields have.
func (m *Module) bitmapSize(p []byte) (width, height int) {
	width, height = word(p[3:])&0x1FF, int(p[5]&7)+1
	if !m.readings.PlainSizes {
		width++
	}
	return width, height
}

func (m *Module) bitmapLength(p []byte) int {
	width, height := m.bitmapSize(p)
	return width * height
}

// writeBitmap goes column by column, and round both edges of the memory, as the
// sheet says. It also says that nothing shows at Y=7 while the font is 8×16,
// which only the worst module takes to be about bitmaps.
func (m *Module) writeBitmap(p []byte) (futaba.Sink, error) {
	corner := position(p)
	width, height := m.bitmapSize(p)
	if width == 0 {
		return nil, errors.New("the width is 0")
	}
	return func(i int, b byte) {
		at := corner.Add(image.Pt(i/height, i%height*8)).Mod(m.memory.Bounds())
		if m.readings.Worst && m.size == large && at.Y == 7*8 {
			return
		}
		m.memory.SetByte(at, b, futaba.Style{})
	}, nil
}

// readBitmap copies from flash, whose blocks follow each other in one address
// space, and stops at its end.
func (m *Module) readBitmap(p, _ []byte) error {
	write, err := m.writeBitmap(p)
	if err != nil {
		return err
	}
	start, length := int(p[6])*futaba.BlockSize+word(p[7:]), m.bitmapLength(p)
	for i := range length {
		block, address := (start+i)/futaba.BlockSize, (start+i)%futaba.BlockSize
		if block == len(m.flash.blocks) {
			return fmt.Errorf("%d bytes from %05X run past the end of the flash", length, start)
		}
		write(i, m.flash.blocks[block].At(address))
	}
	return nil
}
