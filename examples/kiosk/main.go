// Kiosk shows a logo beside a large total in a TrueType font, on any graphic module.
package main

import (
	"bytes"
	"cmp"
	_ "embed"
	"errors"
	"flag"
	"fmt"
	"image"
	"image/png"
	"io"
	"log"
	"os"

	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/opentype"
	"golang.org/x/term"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/connect"
	"github.com/vfd/vfd/picture"
)

//go:embed logo.png
var logoPNG []byte

func main() {
	address := flag.String("d", "futaba1212:sim", "the display's `address`, such as futaba1212:hid")
	total := flag.String("total", "12,90 €", "the `amount` to show")
	flag.Parse()
	columns, _, _ := term.GetSize(int(os.Stdout.Fd()))
	if err := run(*address, *total, os.Stdout, cmp.Or(columns, 132)); err != nil {
		log.Fatal(err)
	}
}

func run(address, total string, out io.Writer, columns int) error {
	d, glass, err := connect.OpenEmulated(address) // glass is nil on a real display
	if err != nil {
		return err
	}
	if err := cmp.Or(show(d, total), d.Close()); err != nil || glass == nil {
		return err
	}
	return glass.Render(out, columns)
}

func show(d vfd.Display, total string) error {
	g, ok := d.(vfd.Graphic)
	if !ok {
		return fmt.Errorf("the %s shows only characters; use a graphic module", d.Info().PartNumber)
	}
	logo, logoErr := png.Decode(bytes.NewReader(logoPNG))
	typeface, fontErr := opentype.Parse(gobold.TTF)
	if err := cmp.Or(logoErr, fontErr); err != nil {
		return err
	}
	width, height := g.Bounds().Dx(), g.Bounds().Dy()
	side := min(height, width/4)
	dots, err := picture.Fit(logo, image.Pt(side, height), nil)
	if err != nil {
		return err
	}
	// Take the largest size that fits: part of a price would read as another price.
	amount := image.NewGray(image.Rect(side+4, 0, width, height))
	for size := height; size >= 10; size-- {
		face, err := opentype.NewFace(typeface, &opentype.FaceOptions{Size: float64(size), DPI: 72})
		if err != nil {
			return err
		}
		err = picture.Text(amount, amount.Rect, face, total, &picture.TextOptions{Align: picture.Right, VerticalAlign: picture.Middle})
		if !errors.Is(err, picture.ErrClipped) {
			// For the next total, draw only the amount. The driver sends just the dots that differ.
			return cmp.Or(err, g.Clear(), g.Draw(dots.Rect, dots, image.Point{}), g.Draw(amount.Rect, amount, amount.Rect.Min))
		}
	}
	return fmt.Errorf("%q: %w", total, picture.ErrClipped)
}
