package main

import (
	"cmp"
	"context"
	"flag"
	"fmt"
	"image"
	"strings"
	"time"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/cmd/vfd/internal/glassview"
	"github.com/vfd/vfd/font"
	"github.com/vfd/vfd/layout"
	"github.com/vfd/vfd/picture"
)

const (
	demoAddress = "samsung20l2:sim"
	sceneTime   = 700 * time.Millisecond
)

var demoCommand = command{
	name:    "demo",
	summary: "play a short checkout; needs no hardware",
	details: `Plays a checkout of about five seconds, with a large total on a graphic module.
With no address it plays on an emulated pole display.`,
	define: func(t *tool, _ *flag.FlagSet) action { return t.demo },
}

// scene is one screen of the checkout: a heading, and an amount or a greeting under it.
type scene struct {
	heading      string
	label, large string
}

func checkout(cols int) []scene {
	scenes := []scene{{heading: layout.Center("Café Zürich", cols), large: "Welcome"}}
	total := 0
	for _, item := range []struct {
		name  string
		cents int
	}{{"Espresso", 240}, {"Crème brûlée", 450}, {"Käsekuchen", 380}, {"Борщ", 520}, {"Voucher", -300}} {
		total += item.cents
		scenes = append(scenes, scene{layout.Pair(item.name, amount(item.cents), cols), "Total", amount(total) + " €"})
	}
	return append(scenes, scene{layout.Center("Thank you!", cols), "Total", amount(total) + " €"})
}

func amount(cents int) string {
	return strings.Replace(fmt.Sprintf("%.2f", float64(cents)/100), ".", ",", 1)
}

func (t *tool) demo(ctx context.Context, _ []string) error {
	t.address = cmp.Or(strings.TrimSpace(t.address), demoAddress)
	return unlessInterrupted(t.withDisplay(func(d vfd.Display) error {
		pause := sceneTime
		if t.emulated() && glassview.Terminal(t.stdout) == nil {
			pause = 0 // nobody is watching
		}
		if err := d.Clear(); err != nil {
			return err
		}
		next := time.Now()
		for _, s := range checkout(d.Info().Cols) {
			if err := sleepUntil(ctx, next); err != nil {
				return err
			}
			if err := s.show(d); err != nil {
				return err
			}
			t.view.Draw()
			next = time.Now().Add(pause)
		}
		return nil
	}))
}

func (s scene) show(d vfd.Display) error {
	info := d.Info()
	g, ok := d.(vfd.Graphic)
	switch {
	case !ok && s.label == "":
		return d.Show(s.heading, layout.Center(s.large, info.Cols))
	case !ok:
		return d.Show(s.heading, layout.Pair(s.label, s.large, info.Cols))
	}
	lower := image.NewGray(image.Rect(0, info.CellHeight, info.Width, info.Height))
	if err := s.drawLarge(lower); err != nil {
		return err
	}
	if err := g.Draw(lower.Rect, lower, lower.Rect.Min); err != nil {
		return err
	}
	return d.PrintAt(0, 0, s.heading)
}

func (s scene) drawLarge(dst *image.Gray) error {
	area := dst.Rect
	opts := picture.TextOptions{Align: picture.Center, VerticalAlign: picture.Middle}
	if s.label != "" {
		face := font.Face8x16()
		if err := picture.Text(dst, area, face, s.label, &picture.TextOptions{VerticalAlign: picture.Middle}); err != nil {
			return err
		}
		area.Min.X += picture.Measure(face, s.label).X
		opts.Align = picture.Right
	}
	// Each amount gets the face that suits the longest, so that the size stays.
	face, scale := largestFace(area.Size(), "00,00 €")
	opts.MaxMagnify = scale
	return picture.Text(dst, area, face, s.large, &opts)
}

func largestFace(room image.Point, sample string) (face *font.Face, scale int) {
	for _, c := range []struct {
		face  *font.Face
		scale int
	}{{font.Face12x24(), 2}, {font.Face16x32(), 1}, {font.Face12x24(), 1}} {
		if size := picture.Measure(c.face, sample).Mul(c.scale); size.X <= room.X && size.Y <= room.Y {
			return c.face, c.scale
		}
	}
	return font.Face11x16(), 1
}
