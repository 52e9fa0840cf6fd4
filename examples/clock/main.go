// Clock starts the GP1212A02A's own clock and scroll box. The module keeps both
// running after the program has ended, with no traffic at all.
package main

import (
	"cmp"
	"flag"
	"fmt"
	"image"
	"io"
	"log"
	"os"
	"time"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/connect"
	"github.com/vfd/vfd/futaba1212"
)

const notice = "This till is closed. Please use the next one."

func main() {
	address := flag.String("d", "futaba1212:sim", "the display's `address`, such as futaba1212:hid")
	flag.Parse()
	if err := run(*address, os.Stdout); err != nil {
		log.Fatal(err)
	}
}

func run(address string, out io.Writer) error {
	d, glass, err := connect.OpenEmulated(address) // glass is nil on a real display
	if err != nil {
		return err
	}
	if err := cmp.Or(start(d, time.Now()), d.Close()); err != nil || glass == nil {
		return err
	}
	// The link is closed, and the notice moves on.
	for range 2 {
		time.Sleep(2 * time.Second)
		lines := glass.Lines()
		fmt.Fprintf(out, "%s\n%s\n\n", lines[0], lines[len(lines)-1])
	}
	return nil
}

func start(display vfd.Display, now time.Time) error {
	// A type assertion gives the model's own commands.
	d, ok := display.(*futaba1212.Device)
	if !ok {
		return fmt.Errorf("the %s has no clock; use a futaba1212", display.Info().PartNumber)
	}
	// Clear goes first, as it stops a clock and a scroll. Each y is a multiple of 8.
	return cmp.Or(
		d.Clear(),
		d.SetClock(now),
		d.ShowClock(image.Pt(48, 0), futaba1212.ClockStyle{Font: futaba1212.Font16x32, Weekday: true}),
		d.ScrollText(image.Rect(0, 48, 256, 64), []string{notice}, futaba1212.Font8x16, futaba1212.Scroll{}),
	)
}
