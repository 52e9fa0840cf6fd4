// Package imagefile reads PNG, JPEG, GIF and BMP files as a viewer shows them,
// in bounded memory.
package imagefile

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	_ "image/jpeg" // registers the format
	_ "image/png"  // registers the format
	"io"
	"time"

	_ "golang.org/x/image/bmp" // registers the format
)

const (
	maxPixels = 50_000_000
	// maxHeader bounds the metadata in front of a JPEG's size.
	maxHeader = 32 << 20
)

// Endless is the number of plays of an animation that loops for ever.
const Endless = 0

// Frame is a whole picture and the time for which it stands.
type Frame struct {
	Image image.Image
	Delay time.Duration
}

// Decode gives each frame of r to each, which must not keep the image. A still
// picture is one frame. plays is how often the frames are meant to be played.
// A file of over 50 megapixels is refused from its header.
func Decode(r io.Reader, each func(Frame) error) (plays int, err error) {
	var header bytes.Buffer
	config, format, err := image.DecodeConfig(io.TeeReader(io.LimitReader(r, maxHeader), &header))
	switch {
	case errors.Is(err, image.ErrFormat) && header.Len() == 0:
		return 0, errors.New("the file is empty")
	case errors.Is(err, image.ErrFormat):
		return 0, errors.New("this is not a PNG, JPEG, GIF or BMP file; save it as one of those")
	case err != nil:
		return 0, damaged(err)
	case config.Width < 1 || config.Height < 1:
		return 0, damaged(errors.New("it has no pixels"))
	case config.Width > maxPixels/config.Height:
		return 0, fmt.Errorf("%d×%d pixels is over the limit of %d megapixels; scale it down", config.Width, config.Height, maxPixels/1_000_000)
	}

	whole := io.MultiReader(bytes.NewReader(header.Bytes()), r)
	if format == "gif" {
		return decodeGIF(whole, image.Rect(0, 0, config.Width, config.Height), each)
	}
	img, _, err := image.Decode(whole)
	if err != nil {
		return 0, damaged(err)
	}
	if format == "jpeg" {
		img = upright(img, orientation(header.Bytes()))
	}
	return 1, each(Frame{Image: img})
}

func damaged(cause error) error {
	if errors.Is(cause, io.EOF) || errors.Is(cause, io.ErrUnexpectedEOF) {
		return errors.New("the file is damaged: it ends too soon")
	}
	return fmt.Errorf("the file is damaged, or of a kind that cannot be read (%w); save it again as a PNG", cause)
}
