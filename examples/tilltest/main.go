// Tilltest is a small till, and main_test.go its unit tests. The till takes any
// vfd.Display, so the tests give it the real driver on an emulator.
package main

import (
	"cmp"
	"flag"
	"fmt"
	"log"
	"strings"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/connect"
	"github.com/vfd/vfd/layout"
)

type till struct {
	display vfd.Display
	total   int // in cents
}

// scan adds an item to the sale, even if the display fails.
func (t *till) scan(name string, cents int) error {
	t.total += cents
	cols := t.display.Info().Cols
	return t.display.Show(layout.Pair(name, euros(cents), cols), layout.Pair("Total", euros(t.total), cols))
}

func euros(cents int) string {
	if cents < 0 {
		return "-" + euros(-cents)
	}
	return fmt.Sprintf("%d,%02d €", cents/100, cents%100)
}

func main() {
	address := flag.String("d", "samsung20l2:sim", "the display's `address`, such as samsung20l2:uart:/dev/ttyUSB0")
	flag.Parse()
	d, glass, err := connect.OpenEmulated(*address) // glass is nil on a real display
	if err != nil {
		log.Fatal(err)
	}
	sale := till{display: d}
	if err := cmp.Or(sale.scan("Käse", 320), sale.scan("Voucher", -50), d.Close()); err != nil {
		log.Fatal(err)
	}
	if glass != nil {
		fmt.Printf("|%s|\n", strings.Join(glass.Lines(), "|\n|"))
	}
}
