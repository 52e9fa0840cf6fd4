package live_test

import (
	"context"
	"fmt"
	"log"
	"time"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/layout"
	"github.com/vfd/vfd/live"
	"github.com/vfd/vfd/samsung20l2"
	"github.com/vfd/vfd/vfdtest"
)

func Example() {
	glass := vfdtest.NewSamsung20L2(nil)
	glass.Unplug()

	// With a real module, this function would call connect.Open.
	open := func() (vfd.Display, error) { return samsung20l2.New(glass.UART(), nil) }
	d, err := live.New(open, &live.Options{DimAfter: 2 * time.Minute})
	if err != nil {
		log.Fatal(err)
	}
	defer d.Close()

	// The till carries on without its display.
	d.Show(layout.Pair("Bread", "3.20", 20), layout.Pair("Total", "3.20", 20))
	d.Show(layout.Pair("Cheese", "5.10", 20), layout.Pair("Total", "8.30", 20))

	glass.Plug()
	if err := d.Flush(context.Background()); err != nil {
		log.Fatal(err)
	}
	fmt.Println(d.Status())
	for _, line := range glass.Lines() {
		fmt.Println(line)
	}
	// Output:
	// online
	// Cheese          5.10
	// Total           8.30
}
