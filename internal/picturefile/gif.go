package picturefile

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"image"
	"image/draw"
	"image/gif"
	"io"
	"time"
)

// The blocks of a GIF89a file.
const (
	extensionBlock = 0x21
	imageBlock     = 0x2C
	trailer        = 0x3B

	controlLabel     = 0xF9
	applicationLabel = 0xFF
)

// maxFrameBytes is more than a frame of maxPixels takes at its least compressed.
const maxFrameBytes = 2 * maxPixels

// A canvasFunc takes the whole picture as it stands for a time.
type canvasFunc func(*image.RGBA, time.Duration) error

// surveyGIF counts the frames without decoding them.
func surveyGIF(r io.Reader) (frames, plays int, err error) {
	s := newGIFSplitter(r)
	for s.next() != nil && s.err == nil {
		if frames++; frames > maxFrames {
			return 0, 0, tooLargef("it has over %d frames; shorten it", maxFrames)
		}
	}
	if s.err == nil && frames == 0 {
		return 0, 0, errors.New("it has no frames")
	}
	return frames, s.plays, s.err
}

// decodeGIF cuts the file into files of one frame each for package gif, whose
// DecodeAll would hold every frame at once: gigabytes, from a small file.
func decodeGIF(r io.Reader, size image.Point, each canvasFunc) error {
	s, canvas := newGIFSplitter(r), image.NewRGBA(image.Rectangle{Max: size})
	for frame := 1; ; frame++ {
		file := s.next()
		switch {
		case s.err != nil:
			return explain(s.err)
		case file == nil:
			return nil
		}
		g, err := gif.DecodeAll(bytes.NewReader(file))
		if err != nil {
			return explain(fmt.Errorf("frame %d: %w", frame, err))
		}
		if err := compose(canvas, g, each); err != nil {
			return err
		}
	}
}

// compose lays g's frame on the canvas, shows that, and disposes of the frame.
func compose(canvas *image.RGBA, g *gif.GIF, each canvasFunc) error {
	patch := g.Image[0]
	var after image.Image
	switch g.Disposal[0] {
	case gif.DisposalBackground:
		after = image.Transparent
	case gif.DisposalPrevious:
		saved := image.NewRGBA(patch.Rect)
		draw.Draw(saved, patch.Rect, canvas, patch.Rect.Min, draw.Src)
		after = saved
	}
	overlay(canvas, patch)

	hundredths := g.Delay[0]
	if hundredths < 2 { // as browsers take it
		hundredths = 10
	}
	if err := each(canvas, time.Duration(hundredths)*10*time.Millisecond); err != nil {
		return err
	}
	if after != nil {
		draw.Draw(canvas, patch.Rect, after, patch.Rect.Min, draw.Src)
	}
	return nil
}

// overlay is draw.Over for a frame, which package draw does many times slower.
func overlay(canvas *image.RGBA, patch *image.Paletted) {
	var colors [256][4]byte
	for i, c := range patch.Palette {
		r, g, b, a := c.RGBA()
		colors[i] = [4]byte{byte(r >> 8), byte(g >> 8), byte(b >> 8), byte(a >> 8)}
	}
	r := patch.Rect
	for y := r.Min.Y; y < r.Max.Y && !r.Empty(); y++ {
		row := canvas.Pix[canvas.PixOffset(r.Min.X, y):]
		for x, index := range patch.Pix[patch.PixOffset(r.Min.X, y):][:r.Dx()] {
			if c := colors[index]; c[3] != 0 {
				*(*[4]byte)(row[4*x:]) = c
			}
		}
	}
}

// gifSplitter walks the blocks of a file. After an error it reads zeros.
type gifSplitter struct {
	r      *bufio.Reader
	err    error
	header []byte
	plays  int
}

func newGIFSplitter(r io.Reader) *gifSplitter {
	s := &gifSplitter{r: bufio.NewReader(r), plays: 1}
	s.header = s.colorTable(s.take(nil, 13), 10)
	return s
}

// next returns a file that holds the next frame, or nil at the end.
func (s *gifSplitter) next() []byte {
	var control []byte
	for s.err == nil {
		if _, err := s.r.Peek(1); err == io.EOF && control == nil {
			return nil // some programs leave out the trailer
		}
		switch block := s.take(nil, 1); block[0] {
		case trailer:
			return nil
		case imageBlock:
			block = s.colorTable(s.take(block, 9), 9)
			block = s.subBlocks(s.take(block, 1))
			return bytes.Join([][]byte{s.header, control, block, {trailer}}, nil)
		case extensionBlock:
			switch block = s.subBlocks(s.take(block, 1)); block[1] {
			case controlLabel:
				control = block
			case applicationLabel:
				s.noteLoop(block[2:])
			}
		default:
			if s.err == nil {
				s.err = fmt.Errorf("unknown block %#02x", block[0])
			}
		}
	}
	return nil
}

// noteLoop reads Netscape's extension, which counts the plays after the first.
func (s *gifSplitter) noteLoop(data []byte) {
	count, ok := bytes.CutPrefix(data, []byte("\x0bNETSCAPE2.0\x03\x01"))
	if !ok || len(count) < 2 {
		return
	}
	s.plays = Endless
	if repeats := int(binary.LittleEndian.Uint16(count)); repeats > 0 {
		s.plays = repeats + 1
	}
}

// take appends the next n bytes.
func (s *gifSplitter) take(to []byte, n int) []byte {
	to = append(to, make([]byte, n)...)
	if s.err == nil {
		_, s.err = io.ReadFull(s.r, to[len(to)-n:])
	}
	return to
}

// colorTable appends the table that the flags at an index announce, if any.
func (s *gifSplitter) colorTable(to []byte, flagsAt int) []byte {
	if flags := to[flagsAt]; flags&0x80 != 0 {
		return s.take(to, 3<<(flags&7+1))
	}
	return to
}

// subBlocks appends counted runs of bytes, up to and with the empty one.
func (s *gifSplitter) subBlocks(to []byte) []byte {
	for {
		to = s.take(to, 1)
		n := int(to[len(to)-1])
		if n == 0 {
			return to
		}
		if to = s.take(to, n); len(to) > maxFrameBytes {
			s.err = errors.New("a block has no end")
		}
	}
}
