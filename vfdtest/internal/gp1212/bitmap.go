package gp1212

import (
	"errors"
	"fmt"
	"image"

	"github.com/vfd/vfd/vfdtest/internal/futaba"
)

var errSmallBoxSelected = errors.New("a BMP box smaller than the screen is selected")

// locate reads Pm, aL and aH.
func (m *Module) locate(p []byte) (memory *futaba.Memory, address int, err error) {
	memory, address = m.window, word(p[1:])
	if p[0] == '1' {
		memory = m.data
	}
	if last := lastAddress(memory); address > last {
		return nil, 0, fmt.Errorf("address %04X is above %04X", address, last)
	}
	return memory, address, nil
}

func lastAddress(memory *futaba.Memory) int { return memory.Bounds().Dx()*8 - 1 }

// writeBitmap is 4-1-5. The sheet wants every box deselected first, but public
// drivers write with a text box, or a BMP box of the whole screen, selected.
func (m *Module) writeBitmap(p []byte) (futaba.Sink, error) {
	memory, address, err := m.locate(p)
	if err != nil {
		return nil, err
	}
	step := 1
	if p[3] == '1' {
		step = 8
	}
	room := (lastAddress(memory)-address)/step + 1
	err = checkCount(trailingCount(p), room)
	if n := m.bmpBoxes.selected; n != 0 && m.bmpBoxes.boxes[n-1].area != m.window.Bounds() {
		err = errSmallBoxSelected
		if m.readings.Worst {
			return nil, err
		}
	}
	return func(i int, b byte) {
		m.setByte(memory, position(address+step*min(i, room-1)), b, futaba.Style{})
	}, err
}

func checkCount(count, room int) error {
	if count < 1 || count > room {
		return fmt.Errorf("%d bytes, where 1 to %d fit", count, room)
	}
	return nil
}

func (m *Module) setByte(memory *futaba.Memory, p image.Point, b byte, s futaba.Style) {
	m.willDraw(memory, image.Rectangle{p, p.Add(image.Pt(1, 8))})
	memory.SetByte(p, b, s)
}

func (m *Module) defineBMPBox(p, _ []byte) error {
	return m.bmpBoxes.define(p[0], box{area: area(p[1:])}, m.window.Bounds())
}

// fillBox is 4-3-7. Each command starts at the top left of the box.
func (m *Module) fillBox(p []byte) (futaba.Sink, error) {
	b, err := m.bmpBoxes.current()
	if err != nil {
		return nil, err
	}
	width, height := b.area.Dx(), b.area.Dy()/8
	rowWise := m.readings.RowWiseBoxes && b.area != m.window.Bounds()
	return func(i int, dots byte) {
		i = min(i, width*height-1)
		offset := image.Pt(i/height, i%height*8)
		if rowWise {
			offset = image.Pt(i%width, i/width*8)
		}
		m.setByte(m.window, b.area.Min.Add(offset), dots, b.style)
	}, checkCount(trailingCount(p), width*height)
}

func (m *Module) dataToBox(b *box, p []byte) error {
	// Slion/MiniDisplay copies whole screens.
	if m.readings.NoMemoryCopies || m.readings.Worst && b.area != m.window.Bounds() {
		return nil
	}
	return m.copyToBox(b, m.data, position(word(p)))
}

func (m *Module) flashToBox(b *box, p []byte) error {
	picture, err := m.readPicture(p, b.area.Size())
	if err != nil {
		return err
	}
	return m.copyToBox(b, picture, image.Point{})
}

func (m *Module) copyToBox(b *box, source *futaba.Memory, from image.Point) error {
	if err := checkFit(image.Rectangle{from, from.Add(b.area.Size())}, source.Bounds()); err != nil {
		return err
	}
	m.willDraw(m.window, b.area)
	m.window.Copy(b.area, source, from, b.style)
	return nil
}
