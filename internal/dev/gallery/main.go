// Command gallery draws the README's picture: screens of a till, a kiosk and a
// scale, on each driver's emulator.
//
//	go generate ./internal/dev/gallery
package main

//go:generate go run . ../../../docs/modules.png

import (
	"errors"
	"image"
	"image/color"
	"image/png"
	"log"
	"os"

	"golang.org/x/image/draw"

	"github.com/vfd/vfd/connect"
	"github.com/vfd/vfd/examples/checkout/till"
	"github.com/vfd/vfd/view"
)

const width, gap = 880, 12

type tube struct {
	model  string
	width  int
	screen view.Part
}

func item(name, amount, detail, label, total string) view.Part {
	return view.Rows(view.Line(name, amount), view.Optional(view.Text(detail)), view.Total(label, total))
}

var pay = view.Beside(view.QR("https://example.com/p/4711"), view.Center("Scan to pay"), view.Total("", "12,90 €"))

var menu = view.List(2, view.Line("Single", "2,90 €"), view.Line("Child", "1,90 €"), view.Line("Day ticket", "8,80 €"), view.Line("Week", "36,00 €"))

var scale = view.Rows(view.Center("Mountain cheese"), view.Columns(view.Total("kg", "0,836"), view.Total("€/kg", "14,90"), view.Total("€", "12,46")))

var shelves = [][]tube{
	{{"futaba1212", 520, item("Crème brûlée", "9,00 €", "2 × 4,50 €", "Total", "12,90 €")}, {"futaba1202", 324, pay}},
	{{"futaba1212", 520, till.Idle()}, {"futaba1202", 324, item("抹茶ラテ", "¥960", "2 × ¥480", "合計", "¥1,280")}},
	{{"futaba1212", 520, scale}, {"futaba1202", 324, menu}},
	{{"samsung160s", 422, item("Φέτα", "5,20 €", "0,400 kg × 13,00 €/kg", "Σύνολο", "8,40 €")}, {"samsung160s", 422, view.Large("A 107 → 3")}},
	{{"samsung20l2", 496, item("Борщ", "320 ₽", "", "Итого", "1 290 ₽")}, {"samsung16t2", 348, view.Rows(view.Center("Authorising"), view.Bar(0.63))}},
}

func (t tube) picture() (image.Image, error) {
	d, glass, err := connect.OpenEmulated(t.model + ":sim")
	if err != nil {
		return nil, err
	}
	defer d.Close()
	err = view.Show(d, t.screen)
	return glass.Image(), err
}

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: gallery FILE.png")
	}
	sheet, top := image.NewRGBA(image.Rect(0, 0, width, width)), gap
	draw.Draw(sheet, sheet.Rect, image.NewUniform(color.Gray{0x24}), image.Point{}, draw.Src)
	for _, shelf := range shelves {
		left, bottom := width+gap, top
		for _, t := range shelf {
			left -= t.width + gap
		}
		left /= 2
		for _, t := range shelf {
			img, err := t.picture()
			if err != nil {
				log.Fatal(err)
			}
			r := image.Rect(left, top, left+t.width, top+t.width*img.Bounds().Dy()/img.Bounds().Dx())
			draw.CatmullRom.Scale(sheet, r, img, img.Bounds(), draw.Src, nil)
			left, bottom = r.Max.X+gap, max(bottom, r.Max.Y)
		}
		top = bottom + gap
	}
	f, err := os.Create(os.Args[1])
	if err == nil {
		err = errors.Join(png.Encode(f, sheet.SubImage(image.Rect(0, 0, width, top))), f.Close())
	}
	if err != nil {
		log.Fatal(err)
	}
}
