package main

import (
	"context"
	"flag"
	"fmt"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/view"
)

var qrCommand = command{
	name: "qr", args: "PAYLOAD [LINE...]", takesText: true, takesFont: true,
	summary: "show a QR code, with lines beside it",
	details: `Shows PAYLOAD as a QR code on a graphic module, with each LINE beside it.
A screen 32 dots high holds 53 bytes, and one of 64 holds 321. If the code does
not fit, the lines are shown without it and the exit code is 1.`,
	define: func(t *tool, _ *flag.FlagSet) action { return t.qr },
}

func (t *tool) qr(_ context.Context, args []string) error {
	if len(args) == 0 || args[0] == "" {
		return usagef("give the payload, such as https://example.com/pay")
	}
	screen := view.QR(args[0])
	if len(args) > 1 {
		screen = view.Beside(screen, t.parts(view.Center, splitRows(args[1:])))
	}
	return t.withDisplay(func(d vfd.Display) error {
		err := view.Show(d, screen)
		if info := d.Info(); info.Width == 0 {
			return fmt.Errorf("the %s shows only characters; a QR code needs a graphic module", info.PartNumber)
		}
		return err
	})
}
