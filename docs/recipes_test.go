package docs_test

import (
	"bytes"
	"context"
	"fmt"
	"image/png"
	"log"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/bojanz/currency"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/connect"
	"github.com/vfd/vfd/font/shaping"
	"github.com/vfd/vfd/layout"
	"github.com/vfd/vfd/live"
	"github.com/vfd/vfd/periphtext"
	"github.com/vfd/vfd/picture/imagefile"
	"github.com/vfd/vfd/samsung20l2"
	"github.com/vfd/vfd/vfdtest"
	"github.com/vfd/vfd/view"
)

const address = "samsung20l2:sim?print"

func must(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

// show runs a recipe on a pole display, which prints its last screen.
func show(recipe func(d *live.Display) error) {
	d, err := connect.Live(address, nil)
	must(err)
	must(recipe(d))
	must(d.Close())
}

func Example_amountsByLocale() {
	show(func(d *live.Display) error {
		total, err := currency.NewAmountFromInt64(123450, "EUR") // cents
		if err != nil {
			return err
		}
		french := currency.NewFormatter(currency.NewLocale("fr"))
		return d.Set(view.Total("Total", french.Format(total)))
	})
	// Output:
	// |Total     1 234,50 €|
	// |                    |
}

func Example_weighedItem() {
	show(func(d *live.Display) error {
		item, weight := view.Line("Apples", "2,50 €"), view.Text("0,836 kg × 2,99")
		return d.Set(view.First(
			view.Rows(item, weight, view.Total("Total", "14,40 €")),
			view.Rows(item, weight),
		))
	})
	// Output:
	// |Apples        2,50 €|
	// |0,836 kg × 2,99     |
}

func Example_idleScreen() {
	d, err := connect.Live(address, &live.Options{
		IdleAfter: time.Minute,
		Idle: view.Drift(
			view.Cycle(5*time.Second, view.Center("Harbour Café"), view.Center("Soup 4,50 €")),
			view.Clock("Mon 15:04"),
		),
		DimAfter:  5 * time.Minute,
		DarkAfter: time.Hour,
	})
	must(err)
	must(d.Close())
	// Output:
}

func Example_ownFont() {
	must(os.Chdir("../font/shaping/testdata"))
	defer os.Chdir("../../../docs")
	show(func(d *live.Display) error {
		fonts, err := shaping.Open("devanagari.ttf") // such as NotoSansDevanagari-Regular.ttf
		if err != nil {
			return err
		}
		return d.Set(view.WithFont(fonts,
			view.First(view.Line("दूध", "₹62.00"), view.Line("Milk", "₹62.00")),
			view.First(view.Total("कुल", "₹62.00"), view.Total("Total", "₹62.00")),
		))
	})
	// Output:
	// |Milk          ₹62.00|
	// |Total         ₹62.00|
}

func Example_logo() {
	must(os.Chdir("../examples/checkout/till"))
	defer os.Chdir("../../../docs")
	show(func(d *live.Display) error {
		img, err := imagefile.Open("logo.png")
		if err != nil {
			return err
		}
		logo := view.Picture(img)
		return d.Set(view.Beside(logo, view.Center("Harbour Café"), view.Center("Welcome")))
	})
	// Output:
	// |    Harbour Café    |
	// |      Welcome       |
}

func Example_ownCommands() {
	d, err := connect.Live(address, &live.Options{
		Setup: func(module vfd.Display) error {
			if pole, ok := module.(*samsung20l2.Device); ok {
				return pole.SetAnnunciator(0, true)
			}
			return nil
		},
	})
	must(err)
	must(d.Close())
	// Output:
}

func Example_sharedPrinter() {
	receipt := []byte("Total 12,90\n")
	show(func(d *live.Display) error {
		ctx, cancel := context.WithTimeout(context.Background(), 5*time.Second)
		defer cancel()
		return d.Do(ctx, func(module vfd.Display) error {
			printer, ok := module.(interface{ WritePrinter([]byte) error })
			if !ok {
				return vfd.ErrUnsupported
			}
			return printer.WritePrinter(receipt)
		})
	})
	// Output:
}

func Example_plainCalls() {
	show(func(d *live.Display) error {
		cols := d.Info().Cols
		return vfd.Batch(d, func(d vfd.Display) error {
			if err := d.Show(layout.Pair("Käse", "3,20 €", cols)); err != nil {
				return err
			}
			return d.PrintAt(0, 1, layout.Center("Thank you", cols))
		})
	})
	// Output:
	// |Käse          3,20 €|
	// |     Thank you      |
}

func Example_periph() {
	show(func(d *live.Display) error {
		lcd, err := periphtext.New(d) // a display.TextDisplay
		if err != nil {
			return err
		}
		_, err = fmt.Fprintf(lcd, "%.1f °C", 21.5)
		return err
	})
	// Output:
	// |21.5 °C             |
	// |                    |
}

func savePNG(glass *vfdtest.Emulator, name string) error {
	var file bytes.Buffer
	if err := png.Encode(&file, glass.Image()); err != nil {
		return err
	}
	return os.WriteFile(name, file.Bytes(), 0o644)
}

func TestASavedScreenOpens(t *testing.T) {
	glass, name := vfdtest.NewFutaba1212(nil), filepath.Join(t.TempDir(), "screen.png")
	must(savePNG(glass, name))
	if img, err := imagefile.Open(name); err != nil || img.Bounds() != glass.Image().Bounds() {
		t.Errorf("the file is not the glass's picture: %v", err)
	}
}
