package futaba1202_test

import (
	"context"
	"errors"
	"fmt"
	"image"
	"log"
	"strings"

	"github.com/vfd/vfd/futaba1202"
	"github.com/vfd/vfd/vfdtest"
)

func Example() {
	glass := vfdtest.NewFutaba1202(nil) // for a real module, open a link with usbhid
	d, err := futaba1202.New(glass.HID(), &futaba1202.Options{Language: futaba1202.Japanese})
	if err != nil {
		log.Fatal(err)
	}
	defer d.Close()

	if err := d.Show("总计 合計 합계"); err != nil {
		log.Fatal(err)
	}
	fmt.Println(strings.TrimSpace(glass.Lines()[0]))
	// Output: 总计 合計 합계
}

// A page is prepared off screen and then shown all at once.
func ExampleDevice_SetWindow() {
	glass := vfdtest.NewFutaba1202(nil)
	d, err := futaba1202.New(glass.HID(), nil)
	if err != nil {
		log.Fatal(err)
	}
	defer d.Close()

	if err := errors.Join(d.Show("Welcome"), d.WriteText(image.Pt(160, 0), "Thank you", futaba1202.TextStyle{})); err != nil {
		log.Fatal(err)
	}
	for _, x := range []int{160, 0} {
		if err := d.SetWindow(x); err != nil {
			log.Fatal(err)
		}
		fmt.Println(strings.TrimSpace(glass.Lines()[0]))
	}
	// Output:
	// Thank you
	// Welcome
}

func ExampleNewFlash() {
	glass := vfdtest.NewFutaba1202(nil) // a module that has just been switched on
	flash, err := futaba1202.NewFlash(glass.HID())
	if err != nil {
		log.Fatal(err)
	}
	logo := image.NewGray(image.Rect(0, 0, 160, 64))
	pictures, err := flash.StorePictures(context.Background(), []image.Image{logo}, func(done float64) {
		fmt.Printf("\r%3.0f %%", 100*done)
	})
	if err := errors.Join(err, flash.Close()); err != nil {
		log.Fatal(err)
	}

	d, err := futaba1202.New(glass.HID(), nil)
	if err != nil {
		log.Fatal(err)
	}
	defer d.Close()
	if err := d.ShowPicture(image.Point{}, pictures[0]); err != nil {
		log.Fatal(err)
	}
}
