package main

import (
	"context"
	"flag"
	"fmt"
	"image"
	"slices"
	"time"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/internal/picturefile"
	"github.com/vfd/vfd/picture"
)

// mostPlays is the loop count above which a GIF means "for ever", as 65535 often does.
const mostPlays = 100

var imageCommand = command{
	name: "image", args: "[FLAGS] FILE",
	summary: "show a picture or an animated GIF",
	details: `Fits a ` + picturefile.Formats + ` file of up to 50 megapixels
to a graphic module. What is bright is lit. For a logo, use -ink -trim; for a
photo, -dither. The FILE "-" is standard input.

An animated GIF plays as often as it says, but once if that is for ever. Its
last frame stays.`,
	define: func(t *tool, flags *flag.FlagSet) action {
		fit := fitFlags(flags)
		loop := flags.Bool("loop", false, "play an animation until Ctrl-C")
		return func(ctx context.Context, args []string) error {
			if len(args) != 1 {
				return usagef("give one picture file")
			}
			return t.image(ctx, args[0], fit, *loop)
		}
	},
}

func (t *tool) image(ctx context.Context, name string, fit *picture.FitOptions, loop bool) error {
	info, err := t.info()
	if err != nil {
		return err
	}
	if info.Width == 0 {
		return fmt.Errorf("the %s (%s) is a character module and cannot show pictures; use \"text\", or a graphic module", info.PartNumber, info.Model)
	}
	a, err := t.load(ctx, name, info, fit)
	if err != nil {
		return err
	}
	switch {
	case len(a.frames) == 1:
		a.plays = 1
		if !slices.ContainsFunc(a.frames[0].bits, func(b byte) bool { return b != 0 }) {
			t.notef("%s lights no dots; try -ink, -dither or -invert", name)
		}
	case loop:
		a.plays = picturefile.Endless
	case a.plays == picturefile.Endless || a.plays > mostPlays:
		a.plays = 1
	}
	t.view.ShowDots()
	return t.withDisplay(func(d vfd.Display) error { return unlessInterrupted(t.play(ctx, d.(vfd.Graphic), a)) })
}

// play keeps to the file's times: a slow link leaves frames out, but never the last.
func (t *tool) play(ctx context.Context, g vfd.Graphic, a *animation) error {
	due := time.Now()
	for play := 1; a.plays == picturefile.Endless || play <= a.plays; play++ {
		for i, f := range a.frames {
			if err := sleepUntil(ctx, due); err != nil {
				return err
			}
			due = due.Add(f.delay)
			if last := play == a.plays && i == len(a.frames)-1; !last && time.Now().After(due) {
				continue
			}
			if err := g.Draw(g.Bounds(), f, image.Point{}); err != nil {
				return err
			}
			if t.view.Animated() {
				t.view.Draw()
			}
		}
	}
	return nil
}
