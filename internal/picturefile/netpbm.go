package picturefile

import (
	"bufio"
	"errors"
	"fmt"
	"image"
	"io"
	"math"
	"strings"
)

// netpbmReader reads PBM, PGM and PPM files, as text or raw. After an error it
// reads zeros.
type netpbmReader struct {
	r   *bufio.Reader
	err error

	width, height int
	white         int // the greatest value
	bitmap, raw   bool
	channels      int
}

func newNetpbmReader(r io.Reader) *netpbmReader {
	p := &netpbmReader{r: bufio.NewReader(r), white: 1, channels: 1}
	p.byte()
	kind := p.byte()
	p.bitmap, p.raw = kind == '1' || kind == '4', kind >= '4'
	if kind == '3' || kind == '6' {
		p.channels = 3
	}
	p.width, p.height = p.number(), p.number()
	if !p.bitmap {
		p.white = p.number()
	}
	if p.white < 1 || p.white > math.MaxUint16 {
		p.fail(fmt.Errorf("its greatest value is %d", p.white))
	}
	return p
}

func netpbmConfig(r io.Reader) (image.Config, error) {
	p := newNetpbmReader(r)
	return image.Config{Width: p.width, Height: p.height}, p.err
}

// decodeNetpbm trusts that the size was checked.
func decodeNetpbm(r io.Reader) (image.Image, error) {
	p := newNetpbmReader(r)
	bounds := image.Rect(0, 0, p.width, p.height)
	if p.channels == 3 {
		img := image.NewRGBA(bounds)
		for i := 0; i < len(img.Pix) && p.err == nil; i += 4 {
			copy(img.Pix[i:], []byte{p.level(), p.level(), p.level(), 0xFF})
		}
		return img, p.err
	}
	img := image.NewGray(bounds)
	var dots byte // in a bitmap, 1 is black
	for i := 0; i < len(img.Pix) && p.err == nil; i++ {
		switch {
		case !p.bitmap:
			img.Pix[i] = p.level()
		case !p.raw:
			img.Pix[i] = 0xFF * (1 - min(p.digit(), 1))
		default:
			if i%p.width%8 == 0 {
				dots = p.byte()
			}
			img.Pix[i], dots = 0xFF*(1-dots>>7), dots<<1
		}
	}
	return img, p.err
}

func (p *netpbmReader) fail(err error) {
	if p.err == nil {
		p.err = err
	}
}

func (p *netpbmReader) byte() (b byte) {
	if p.err == nil {
		b, p.err = p.r.ReadByte()
	}
	return b
}

// char reads a comment as the end of its line.
func (p *netpbmReader) char() byte {
	c := p.byte()
	if c == '#' {
		for c != '\n' && c != '\r' && p.err == nil {
			c = p.byte()
		}
	}
	return c
}

// digit returns the value of the next character that is not white space.
func (p *netpbmReader) digit() byte {
	c := p.char()
	for strings.IndexByte(" \t\r\n\v\f", c) >= 0 {
		c = p.char()
	}
	if c < '0' || c > '9' {
		p.fail(fmt.Errorf("%q stands for a number", c))
		return 0
	}
	return c - '0'
}

// number also takes the one character that ends the number.
func (p *netpbmReader) number() int {
	n := int(p.digit())
	for p.err == nil {
		if _, err := p.r.Peek(1); err == io.EOF {
			break
		}
		c := p.char()
		if c < '0' || c > '9' {
			break
		}
		if n >= math.MaxInt32/10 {
			p.fail(errors.New("a number is too long"))
			return 0
		}
		n = 10*n + int(c-'0')
	}
	return n
}

// level reads one channel of a pixel, from 0 to 255.
func (p *netpbmReader) level() byte {
	var n int
	switch {
	case !p.raw:
		n = p.number()
	case p.white > 0xFF:
		n = int(p.byte())<<8 | int(p.byte())
	default:
		n = int(p.byte())
	}
	return byte((min(n, p.white)*0xFF + p.white/2) / p.white)
}
