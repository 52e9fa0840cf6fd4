package connect_test

import (
	"fmt"
	"log"

	"github.com/vfd/vfd/connect"
	"github.com/vfd/vfd/futaba1212"
	"github.com/vfd/vfd/layout"
)

func Example() {
	// With hardware: connect.Open("samsung20l2:uart:/dev/ttyUSB0").
	d, glass, err := connect.OpenEmulated("samsung20l2:sim")
	if err != nil {
		log.Fatal(err)
	}
	defer d.Close()

	cols := d.Info().Cols
	if err := d.Show(layout.Pair("Crème brûlée", "4,50 €", cols), layout.Pair("Total", "12,90 €", cols)); err != nil {
		log.Fatal(err)
	}
	for _, line := range glass.Lines() {
		fmt.Println(line)
	}
	// Output:
	// Crème brûlée  4,50 €
	// Total        12,90 €
}

func ExampleOpen_typedMethods() {
	d, err := connect.Open("GP1212A02A:sim")
	if err != nil {
		log.Fatal(err)
	}
	defer d.Close()

	if module, ok := d.(*futaba1212.Device); ok {
		_, err := module.ID()
		fmt.Println("answers:", err == nil)
	}
	// Output: answers: true
}

func ExampleInfo() {
	info, err := connect.Info("futaba1212:hid?font=16x32")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s: %d×%d cells\n", info.PartNumber, info.Cols, info.Rows)

	_, err = connect.Info("futaba1202:uart:COM3")
	fmt.Println(err)
	// Output:
	// GP1212A02A: 16×2 cells
	// invalid display address `futaba1202:uart:COM3`: `uart` is not a possible link; after "futaba1202:" comes hid or sim
}
