package periphtext_test

import (
	"fmt"
	"log"

	"github.com/vfd/vfd/periphtext"
	"github.com/vfd/vfd/samsung20l2"
	"github.com/vfd/vfd/vfdtest"
)

func Example() {
	glass := vfdtest.NewSamsung20L2(nil)
	device, err := samsung20l2.New(glass.UART(), nil)
	if err != nil {
		log.Fatal(err)
	}
	defer device.Close()

	lcd, err := periphtext.New(device)
	if err != nil {
		log.Fatal(err)
	}
	lcd.AutoScroll(true)
	for _, item := range []string{"Brot", "Käse", "Crème"} {
		fmt.Fprintf(lcd, "\n%s", item)
	}
	fmt.Printf("%q\n", glass.Lines())
	// Output: ["Käse                " "Crème               "]
}
