package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"image"
	"image/color"
	"io"
	"time"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/internal/picturefile"
	"github.com/vfd/vfd/picture"
)

// animation is a file's frames, fitted to the screen. A still picture has one.
type animation struct {
	frames []frame
	plays  int
}

// frame is an image of one bit a dot.
type frame struct {
	size  image.Point
	bits  []byte
	delay time.Duration
}

func newFrame(dots *image.Gray, delay time.Duration) frame {
	f := frame{dots.Rect.Size(), make([]byte, (len(dots.Pix)+7)/8), delay}
	for i, dot := range dots.Pix {
		f.bits[i/8] |= dot & 1 << (i % 8)
	}
	return f
}

func (f frame) ColorModel() color.Model { return color.GrayModel }
func (f frame) Bounds() image.Rectangle { return image.Rectangle{Max: f.size} }

func (f frame) At(x, y int) color.Color {
	if i := y*f.size.X + x; image.Pt(x, y).In(f.Bounds()) && f.bits[i/8]>>(i%8)&1 != 0 {
		return color.Gray{Y: 0xFF}
	}
	return color.Gray{}
}

func fitFlags(flags *flag.FlagSet) *picture.FitOptions {
	var opts picture.FitOptions
	flags.BoolVar(&opts.Dither, "dither", false, "show shades of grey as patterns of dots, for photos")
	flags.BoolVar(&opts.Invert, "invert", false, "swap lit and unlit")
	flags.BoolVar(&opts.Ink, "ink", false, "light what stands out from the ground, for a logo")
	flags.BoolVar(&opts.Trim, "trim", false, "cut off empty margins")
	return &opts
}

// load reads all of the named file, so that any damage shows before the display is touched.
func (t *tool) load(ctx context.Context, name string, info vfd.Info, opts *picture.FitOptions) (*animation, error) {
	var a *animation
	err := await(ctx, func() (err error) {
		r := t.stdin
		if name != "-" {
			file, err := picturefile.OpenFile(name)
			if err != nil {
				return err
			}
			defer file.Close()
			r = file
		}
		a, err = readAnimation(r, image.Pt(info.Width, info.Height), *opts)
		return err
	})
	switch {
	case err == nil:
		return a, nil
	case errors.Is(err, context.Canceled):
		return nil, errors.New("interrupted; nothing was sent")
	case name == "-":
		return nil, fmt.Errorf("standard input: %w", err)
	}
	return nil, fmt.Errorf("%s: %w", name, err)
}

func readAnimation(r io.Reader, size image.Point, opts picture.FitOptions) (*animation, error) {
	file, err := picturefile.Open(r)
	if err != nil {
		return nil, err
	}
	// Trimmed one by one, frames would jump about.
	if opts.Trim && file.Frames > 1 {
		opts.Trim = false
		if err := file.TrimFrames(); err != nil {
			return nil, err
		}
	}
	a := &animation{plays: file.Plays}
	return a, file.Decode(func(f picturefile.Frame) error {
		dots, err := picture.Fit(f.Image, size, &opts)
		if err == nil {
			a.frames = append(a.frames, newFrame(dots, f.Delay))
		}
		return err
	})
}
