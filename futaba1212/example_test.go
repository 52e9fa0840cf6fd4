package futaba1212_test

import (
	"context"
	"errors"
	"fmt"
	"image"
	"log"
	"strings"
	"time"

	"github.com/vfd/vfd/futaba1212"
	"github.com/vfd/vfd/vfdtest"
)

func printGlass(glass *vfdtest.Emulator) {
	for _, line := range glass.Lines() {
		if line = strings.TrimSpace(line); line != "" {
			fmt.Println(line)
		}
	}
}

func Example() {
	glass := vfdtest.NewFutaba1212(nil) // for a real module, open a link with usbhid, uart or i2c
	d, err := futaba1212.New(glass.HID(), nil)
	if err != nil {
		log.Fatal(err)
	}
	defer d.Close()

	if err := d.Show("合計 ¥1,280", "Total 9,99 €"); err != nil {
		log.Fatal(err)
	}
	printGlass(glass)
	// Output:
	// 合計 ¥1,280
	// Total 9,99 €
}

func ExampleDevice_ShowClock() {
	glass := vfdtest.NewFutaba1212(nil)
	d, err := futaba1212.New(glass.HID(), nil)
	if err != nil {
		log.Fatal(err)
	}
	defer d.Close()

	err = errors.Join(
		d.SetClock(time.Date(2024, time.May, 15, 12, 34, 0, 0, time.UTC)),
		d.ShowClock(image.Pt(0, 0), futaba1212.ClockStyle{Weekday: true}),
		d.PrintAt(0, 1, "Till 3 is open"), // Show would end the clock
	)
	if err != nil {
		log.Fatal(err)
	}
	printGlass(glass)
	// Output:
	// Wed. 12:34
	// Till 3 is open
}

func ExampleDevice_DefineTextBox() {
	glass := vfdtest.NewFutaba1212(nil)
	d, err := futaba1212.New(glass.HID(), nil)
	if err != nil {
		log.Fatal(err)
	}
	defer d.Close()

	receipt, err := d.DefineTextBox(1, image.Pt(0, 0), 16, 2, futaba1212.Font8x16)
	if err != nil {
		log.Fatal(err)
	}
	for _, item := range []string{"Tea", "Coffee", "Milk"} {
		if err := errors.Join(receipt.LineFeed(), receipt.CarriageReturn(), receipt.WriteText(item)); err != nil {
			log.Fatal(err)
		}
	}
	printGlass(glass)
	// Output:
	// Coffee
	// Milk
}

// A greeting that the module plays by itself from power-on.
func ExampleDevice_StoreMacro() {
	d, err := futaba1212.New(vfdtest.NewFutaba1212(nil).HID(), nil)
	if err != nil {
		log.Fatal(err)
	}
	defer d.Close()

	greeting := futaba1212.Macro{AtReset: true, Record: func(d *futaba1212.Device) error {
		return errors.Join(d.Show("Welcome"), d.MacroWait(2*time.Second), d.Show("いらっしゃいませ"), d.MacroWait(2*time.Second))
	}}
	if err := d.StoreMacro(context.Background(), greeting, nil); err != nil {
		log.Fatal(err)
	}
}
