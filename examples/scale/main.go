// Scale is a deli scale, on any module. The screens are in screens.go.
package main

import (
	"cmp"
	"flag"
	"log"
	"time"

	"github.com/vfd/vfd/connect"
)

func main() {
	address := flag.String("d", "samsung20l2:sim?print", "the display's `address`, such as futaba1212:hid")
	flag.Parse()
	d, err := connect.Live(*address, nil)
	if err != nil {
		log.Fatal(err)
	}
	// Set never waits: a slow link skips readings, and the name scrolls on.
	for _, grams := range []int{0, 412, 790, 851, 838, 836, 836, 836} {
		err = cmp.Or(err, d.Set(weighing("Mountain cheese, matured for 18 months", grams, 1490)))
		time.Sleep(time.Second / 2)
	}
	if err := cmp.Or(err, d.Set(closed()), d.Close()); err != nil {
		log.Fatal(err)
	}
}
