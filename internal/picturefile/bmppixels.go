package picturefile

import (
	"bufio"
	"image"
	"image/color"
	"io"
	"math/bits"
)

// A bmpCanvas takes pixels as the file has them: in its order of rows, and as
// indexes or packed colours.
type bmpCanvas struct {
	bmpHeader
	indexed *image.Paletted
	colors  *image.NRGBA
	opacity uint8 // the greatest so far
}

// decodeBMP trusts that the size was checked.
func decodeBMP(source io.Reader) (image.Image, error) {
	r := bufio.NewReader(source)
	h, err := readBMPHeader(r)
	if err != nil {
		return nil, err
	}
	c := &bmpCanvas{bmpHeader: h}
	read := c.readRows
	if h.runLength {
		read = c.readRuns
	}
	bounds := image.Rect(0, 0, h.width, h.height)
	if h.depth <= 8 {
		c.indexed = image.NewPaletted(bounds, h.palette)
		return c.indexed, read(r)
	}
	c.colors = image.NewNRGBA(bounds)
	if err := read(r); err != nil {
		return nil, err
	}
	// Many programs declare an alpha channel and leave it empty.
	for i := 3; c.opacity == 0 && i < len(c.colors.Pix); i += 4 {
		c.colors.Pix[i] = 0xFF
	}
	return c.colors, nil
}

// set ignores what falls outside the picture.
func (c *bmpCanvas) set(x, row int, value uint32) {
	if !c.topDown {
		row = c.height - 1 - row
	}
	if c.indexed != nil {
		c.indexed.SetColorIndex(x, row, uint8(value))
		return
	}
	channel := func(mask uint32) uint8 {
		shift := bits.TrailingZeros32(mask)
		level, most := uint64(value&mask>>shift), uint64(mask>>shift)
		if most == 0xFF || most == 0 {
			return uint8(level)
		}
		return uint8((level*0xFF + most/2) / most)
	}
	alpha := channel(c.masks[3])
	c.opacity = max(c.opacity, alpha)
	c.colors.SetNRGBA(x, row, color.NRGBA{channel(c.masks[0]), channel(c.masks[1]), channel(c.masks[2]), alpha})
}

// pixel returns the value of pixel number i in data.
func (c *bmpCanvas) pixel(data []byte, i int) (value uint32) {
	if c.depth < 8 {
		bit := i * c.depth
		return uint32(data[bit/8] << (bit % 8) >> (8 - c.depth))
	}
	for n, b := range data[c.depth/8*i:][:c.depth/8] {
		value |= uint32(b) << (8 * n)
	}
	return value
}

func (c *bmpCanvas) readRows(r *bufio.Reader) error {
	data := make([]byte, (c.width*c.depth+31)/32*4)
	for row := range c.height {
		if _, err := io.ReadFull(r, data); err != nil {
			return err
		}
		for x := range c.width {
			c.set(x, row, c.pixel(data, x))
		}
	}
	return nil
}

// readRuns reads run-length coding. Pixels that it skips keep the value 0.
func (c *bmpCanvas) readRuns(r *bufio.Reader) (err error) {
	const endOfRow, endOfPicture, move = 0, 1, 2
	buffer := make([]byte, 3*256)
	take := func(n int) []byte {
		if err == nil {
			_, err = io.ReadFull(r, buffer[:n])
		}
		return buffer[:n]
	}
	x, row := 0, 0
	// paint puts count pixels, which repeat those of data.
	paint := func(count int, data []byte) {
		count = min(count, c.width-x)
		for i := range count {
			c.set(x+i, row, c.pixel(data, i%(8*len(data)/c.depth)))
		}
		x += count
	}
	for row < c.height && err == nil {
		if count := int(take(1)[0]); count > 0 {
			paint(count, take((c.depth+7)/8))
			continue
		}
		switch code := int(take(1)[0]); code {
		case endOfRow:
			x, row = 0, row+1
		case endOfPicture:
			return err
		case move:
			by := take(2)
			x, row = min(x+int(by[0]), c.width), row+int(by[1])
		default:
			paint(code, take((code*c.depth+15)/16*2))
		}
	}
	return err
}
