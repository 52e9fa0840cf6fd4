package main

import (
	"cmp"
	"context"
	"flag"
	"strings"
	"time"

	"github.com/vfd/vfd/cmd/vfd/internal/glassview"
	"github.com/vfd/vfd/examples/checkout/till"
	"github.com/vfd/vfd/live"
)

const demoAddress = "samsung20l2:sim"

var demoCommand = command{
	name:    "demo",
	summary: "play a short checkout; needs no hardware",
	details: `Plays a sale of about fifteen seconds: idle screen, items, payment and change.
With no address it plays on an emulated pole display; try -d futaba1212:sim too.`,
	define: func(t *tool, _ *flag.FlagSet) action { return t.demo },
}

func (t *tool) demo(ctx context.Context, _ []string) error {
	t.address = cmp.Or(strings.TrimSpace(t.address), demoAddress)
	if _, err := t.info(); err != nil {
		return err
	}
	// A display that is not there is a failure, and not something to wait for.
	first, err := t.open()
	if err != nil {
		return err
	}
	inRealTime := !t.emulated() || glassview.Terminal(t.stdout) != nil
	if t.emulated() && inRealTime {
		defer t.view.Watch()()
	}
	return t.keepAlive(first, live.Options{Info: first.Info()}, func(d *live.Display) error {
		return unlessInterrupted(till.Play(d, func(stays time.Duration) error {
			if err := d.Flush(ctx); err != nil {
				return err
			}
			if inRealTime {
				return sleepUntil(ctx, time.Now().Add(stays))
			}
			t.view.Draw()
			return nil
		}))
	})
}
