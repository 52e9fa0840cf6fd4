package gp1212

import (
	"cmp"
	"fmt"
	"image"

	"github.com/vfd/vfd/vfdtest/internal/futaba"
)

// flash is what survives a power cut.
type flash struct {
	sectors [4]futaba.Block
	glyphs  userGlyphs
	macro   macro
}

func (m *Module) sector(number byte) *futaba.Block { return &m.flash.sectors[number-'1'] }

// sectorCount reads a count in which 0 means a whole sector (4-5-1).
func sectorCount(p []byte) int { return cmp.Or(trailingCount(p), futaba.BlockSize) }

func (m *Module) writeSector(p, data []byte) error { return m.sector(p[0]).Write(data) }

func (m *Module) eraseSector(p []byte) {
	m.sector(p[0]).Erase()
}

// readPicture reads Se, aL, aH and YS, and unpacks that part of flash. Columns
// follow each other every YS bytes (3-2-3).
func (m *Module) readPicture(p []byte, size image.Point) (*futaba.Memory, error) {
	sector, start, stride, height := m.sector(p[0]), word(p[1:]), int(p[3]), size.Y/8
	if height > stride {
		return nil, fmt.Errorf("a picture with YS = %d cannot fill a height of %d bytes", stride, height)
	}
	if start+(size.X-1)*stride+height > futaba.BlockSize {
		return nil, fmt.Errorf("%d columns from %04X run past the end of the sector", size.X, start)
	}
	picture := futaba.NewMemory(size.X)
	for x := range size.X {
		for y := range height {
			picture.SetByte(image.Pt(x, 8*y), sector.At(start+x*stride+y), futaba.Style{})
		}
	}
	return picture, nil
}

// flashToData is 4-5-3.
func (m *Module) flashToData(p, _ []byte) error {
	r := area(p)
	if err := checkFit(r, m.data.Bounds()); err != nil {
		return err
	}
	picture, err := m.readPicture(p[4:], r.Size())
	if err == nil {
		m.data.Copy(r, picture, image.Point{}, futaba.Style{})
	}
	return err
}
