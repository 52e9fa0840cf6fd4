package samsung16t2_test

import (
	"errors"
	"fmt"
	"log"

	"github.com/vfd/vfd/layout"
	"github.com/vfd/vfd/samsung16t2"
	"github.com/vfd/vfd/vfdtest"
)

func Example() {
	// A real program would pass a bus from transport/parallel or transport/i2c.
	glass := vfdtest.NewSamsung16T2(nil)
	d, err := samsung16t2.New(glass.Bus4(), nil)
	if err != nil {
		log.Fatal(err)
	}
	defer d.Close()

	if err := d.Show("Käse, 250 g", layout.Pair("Total", "3,20 €", d.Info().Cols)); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%q\n", glass.Lines())
	// Output: ["Käse, 250 g     " "Total     3,20 €"]
}

// A row of up to 40 cells is written once, and then moves for one byte a step.
func ExampleDevice_Shift() {
	glass := vfdtest.NewSamsung16T2(nil)
	d, err := samsung16t2.New(glass.Bus(), nil)
	if err != nil {
		log.Fatal(err)
	}
	defer d.Close()

	err = errors.Join(d.WriteText("Today only: two scones for one"), d.Shift(-12))
	fmt.Println(glass.Lines()[0], err)
	// Output: two scones for o <nil>
}
