// Package picturefile reads picture files as a viewer shows them, in bounded memory.
// Package picture/imagefile is its public face. The tool also plays its animations.
package picturefile

import (
	"bufio"
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/gif"
	"image/jpeg"
	"image/png"
	"io"
	"os"
	"strings"
	"time"

	"github.com/vfd/vfd"
)

// Formats names the kinds of file that [Open] takes.
const Formats = "PNG, JPEG, GIF, BMP, WebP, TIFF or PBM"

const (
	maxPixels = 50_000_000
	// maxFrames keeps an animation within 20 MB on the largest screen.
	maxFrames = 10_000
	// maxAnimationPixels bounds the time of decoding, as each frame costs a whole picture.
	maxAnimationPixels = 500_000_000
	// maxBytes is more than maxPixels take uncompressed, at 16 bits a channel.
	maxBytes = 512 << 20
)

// Endless is the number of plays of an animation that loops for ever.
const Endless = 0

// Frame is a whole picture and the time for which it stands.
type Frame struct {
	Image image.Image
	Delay time.Duration
}

// A source is a file, to be read from its start or in any order.
type source interface {
	io.Reader
	io.ReaderAt
}

// inOrder adapts a function that only reads from the start.
func inOrder[T any](read func(io.Reader) (T, error)) func(source) (T, error) {
	return func(s source) (T, error) { return read(s) }
}

// A format is one kind of file.
type format struct {
	starts      []string
	config      func(source) (image.Config, error)
	decode      func(source) (image.Image, error) // nil for GIF, which has frames
	orientation func(source) int                  // nil if the format has none
}

var formats = []format{
	{[]string{"\x89PNG"}, inOrder(png.DecodeConfig), inOrder(png.Decode), pngOrientation},
	{[]string{"\xFF\xD8"}, inOrder(jpeg.DecodeConfig), inOrder(jpeg.Decode), jpegOrientation},
	{[]string{"GIF8"}, inOrder(gif.DecodeConfig), nil, nil},
	{[]string{"BM"}, inOrder(bmpConfig), inOrder(decodeBMP), nil},
	{[]string{"RIFF"}, inOrder(webpConfig), inOrder(decodeWebP), webpOrientation},
	{[]string{"II*\x00", "MM\x00*"}, tiffConfig, decodeTIFF, func(s source) int { return tiffOrientation(s) }},
	{[]string{"P1", "P2", "P3", "P4", "P5", "P6"}, inOrder(netpbmConfig), inOrder(decodeNetpbm), nil},
}

var errUnknownFormat = unreadablef("this is not a %s file; save it as one of those", Formats)

// A File is a picture or an animation that is within the limits.
type File struct {
	Size   image.Point // as it is stored
	Frames int         // 1 for a still picture
	Plays  int         // how often the frames are meant to be played

	bytes  io.ReaderAt
	format format
	shown  image.Rectangle // of an animation
}

// OpenFile is os.Open with the name left out of its errors, as it is out of all others here.
func OpenFile(name string) (*os.File, error) {
	if info, err := os.Stat(name); err == nil && info.IsDir() {
		return nil, unreadablef("this is a directory; name a picture file")
	}
	file, err := os.Open(name)
	return file, errors.Unwrap(err)
}

// Open checks r against the limits, without decoding a pixel. r must stay open
// while the File is used.
func Open(r io.Reader) (*File, error) {
	bytes, err := randomAccess(r)
	if err != nil {
		return nil, err
	}
	f := &File{Frames: 1, Plays: 1, bytes: bytes}
	if f.format, err = formatOf(bytes); err != nil {
		return nil, err
	}
	config, err := f.format.config(f.reader())
	switch {
	case err != nil:
		return nil, explain(err)
	case config.Width < 1 || config.Height < 1:
		return nil, explain(errors.New("it has no pixels"))
	case config.Width > maxPixels/config.Height:
		return nil, tooLargef("%d×%d pixels is over the limit of %d megapixels; scale it down", config.Width, config.Height, maxPixels/1_000_000)
	}
	f.Size = image.Pt(config.Width, config.Height)
	f.shown = image.Rectangle{Max: f.Size}
	if f.format.decode == nil {
		if f.Frames, f.Plays, err = surveyGIF(f.reader()); err != nil {
			return nil, explain(err)
		}
	}
	if most := maxAnimationPixels / (f.Size.X * f.Size.Y); f.Frames > most {
		return nil, tooLargef("%d frames of %d×%d pixels are over the limit of %d megapixels in all; scale it down, or shorten it to %d frames",
			f.Frames, f.Size.X, f.Size.Y, maxAnimationPixels/1_000_000, most)
	}
	return f, nil
}

// First returns the picture, or the first frame of an animation.
func (f *File) First() (first image.Image, err error) {
	enough := errors.New("enough")
	err = f.Decode(func(frame Frame) error {
		first = frame.Image
		return enough
	})
	if err != enough {
		return nil, err
	}
	return first, nil
}

// Decode gives each frame to each, until that fails. The next frame is drawn over the same image.
func (f *File) Decode(each func(Frame) error) error {
	if f.format.decode == nil {
		return decodeGIF(f.reader(), f.Size, func(canvas *image.RGBA, delay time.Duration) error {
			return each(Frame{canvas.SubImage(f.shown), delay})
		})
	}
	img, err := f.format.decode(f.reader())
	if err != nil {
		return explain(err)
	}
	if f.format.orientation != nil {
		img = upright(img, f.format.orientation(f.reader()))
	}
	return each(Frame{Image: img})
}

// TrimFrames cuts from an animation the margins that have the same one colour in
// every frame.
func (f *File) TrimFrames() error {
	var used image.Rectangle
	var ground *color.RGBA
	err := decodeGIF(f.reader(), f.Size, func(canvas *image.RGBA, _ time.Duration) error {
		if ground == nil {
			ground = new(canvas.RGBAAt(0, 0))
		}
		for y := range f.Size.Y {
			for x := range f.Size.X {
				if !image.Pt(x, y).In(used) && canvas.RGBAAt(x, y) != *ground {
					used = used.Union(image.Rect(x, y, x+1, y+1))
				}
			}
		}
		return nil
	})
	if !used.Empty() {
		// The rim that stays tells the ground from the ink.
		f.shown = used.Inset(-max(1, min(used.Dx(), used.Dy())/16))
	}
	return err
}

func (f *File) reader() source {
	if s, ok := f.bytes.(*spool); ok {
		return &rereader{spool: s}
	}
	return struct {
		*bufio.Reader
		io.ReaderAt
	}{bufio.NewReader(io.NewSectionReader(f.bytes, 0, maxBytes)), f.bytes}
}

func formatOf(file io.ReaderAt) (format, error) {
	start := make([]byte, 4)
	switch n, err := file.ReadAt(start, 0); {
	case err != nil && err != io.EOF:
		return format{}, err
	case n == 0:
		return format{}, unreadablef("the file is empty")
	}
	for _, f := range formats {
		for _, prefix := range f.starts {
			if strings.HasPrefix(string(start), prefix) {
				return f, nil
			}
		}
	}
	return format{}, errUnknownFormat
}

// A refusal is an error that is worded for the user. It also matches its sentinel.
type refusal struct {
	error
	sentinel error
}

func (r refusal) Unwrap() []error { return []error{r.error, r.sentinel} }

func tooLargef(format string, args ...any) error {
	return refusal{fmt.Errorf(format, args...), vfd.ErrRange}
}

func unreadablef(format string, args ...any) error {
	return refusal{fmt.Errorf(format, args...), vfd.ErrUnsupported}
}

// explain words a decoder's error for the user.
func explain(cause error) error {
	if r, ok := errors.AsType[refusal](cause); ok {
		return r
	}
	if errors.Is(cause, io.EOF) || errors.Is(cause, io.ErrUnexpectedEOF) {
		return unreadablef("the file is damaged: it ends too soon")
	}
	return unreadablef("the file is damaged, or of a kind that cannot be read (%w); save it again as a PNG", cause)
}
