// Checkout rings up a basket on a customer display. Package live keeps the till
// from ever waiting for the display, and puts the screen back after a pulled cable.
package main

import (
	"cmp"
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"strings"
	"sync/atomic"
	"time"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/connect"
	"github.com/vfd/vfd/layout"
	"github.com/vfd/vfd/live"
	"github.com/vfd/vfd/vfdtest"
)

var basket = []struct {
	name  string
	cents int
}{{"Crème brûlée", 450}, {"Käse", 320}, {"2x Harbour Ginger Lemonade", 520}}

func main() {
	address := flag.String("d", "samsung20l2:sim", "the display's `address`, such as samsung20l2:uart:/dev/ttyUSB0")
	flag.Parse()
	if err := run(*address, os.Stdout); err != nil {
		log.Fatal(err)
	}
}

func run(address string, out io.Writer) error {
	info, err := connect.Info(address)
	if err != nil {
		return err
	}
	var glass atomic.Pointer[vfdtest.Emulator] // nil on a real display
	d, err := live.New(func() (vfd.Display, error) {
		module, emulator, err := connect.OpenEmulated(address) // a till needs only connect.Open
		glass.Store(emulator)
		return module, err
	}, &live.Options{Info: info, OnStatus: func(s live.Status) { log.Print("display ", s) }})
	if err != nil {
		return err
	}
	defer d.Close()
	pause := func() {
		time.Sleep(700 * time.Millisecond)
		if g := glass.Load(); g != nil {
			fmt.Fprintf(out, "|%s|\n\n", strings.Join(g.Lines(), "|\n|"))
		}
	}

	total := 0
	row := func(name string, cents int) string {
		return layout.Pair(name, fmt.Sprintf("%d,%02d €", cents/100, cents%100), info.Cols)
	}
	for _, item := range basket {
		total += item.cents
		// Calls fail only if they are wrong in themselves. Trouble with the link goes to OnStatus.
		if err := d.Show(row(item.name, item.cents), row("Total", total)); err != nil {
			return err
		}
		pause()
	}
	// The message covers the new screen for a second, and then goes by itself.
	if err := cmp.Or(d.Message(time.Second, "Card accepted"), d.Show("Thank you!", row("Paid", total))); err != nil {
		return err
	}
	pause()
	pause()
	return d.Close() // says whether the last screen arrived
}
