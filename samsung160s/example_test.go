package samsung160s_test

import (
	"errors"
	"fmt"
	"image"
	"log"

	"github.com/vfd/vfd/samsung160s"
	"github.com/vfd/vfd/vfdtest"
)

func Example() {
	// A real program would pass a port from transport/uart.
	glass := vfdtest.NewSamsung160S(nil)
	d, err := samsung160s.NewSerial(glass.UART(), &samsung160s.Options{Font: samsung160s.Font11x16})
	if err != nil {
		log.Fatal(err)
	}
	defer d.Close()

	if err := d.Show("Café", "£3.20"); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%q\n", glass.Lines())
	// Output: ["Café          " "£3.20         "]
}

// Text and dots share the screen: here a progress bar below a line.
func ExampleDevice_Draw() {
	glass := vfdtest.NewSamsung160S(nil)
	d, err := samsung160s.New(glass.Bus(), nil)
	if err != nil {
		log.Fatal(err)
	}
	defer d.Close()

	bar := image.Rect(0, 24, 120, 32)
	err = errors.Join(d.Show("Reading your card"), d.Draw(bar, image.White, image.Point{}))
	fmt.Println(glass.Lines()[0][:17], glass.Dots().At(119, 24), glass.Dots().At(120, 24), err)
	// Output: Reading your card {255} {0} <nil>
}
