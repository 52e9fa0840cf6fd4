package main

import (
	"context"
	"flag"
	"time"

	"github.com/vfd/vfd/live"
)

var marqueeCommand = command{
	name: "marquee", args: "[FLAGS] LINE...", takesText: true,
	summary: "scroll lines that are too long for a row",
	details: `Shows each LINE on a row. One that is too long scrolls round and round, until
Ctrl-C, and then rests at its start. The display may be unplugged meanwhile.`,
	define: func(t *tool, flags *flag.FlagSet) action {
		step := durationFlag(flags, "step", "the `TIME` to move one cell; the default is 250ms")
		limit := durationFlag(flags, "for", "end after this `TIME`, such as 30s")
		return func(ctx context.Context, args []string) error {
			if len(args) == 0 {
				return usagef("give the text to scroll")
			}
			if *limit > 0 {
				var cancel context.CancelFunc
				ctx, cancel = context.WithTimeout(ctx, *limit)
				defer cancel()
			}
			return t.marquee(ctx, splitRows(args), *step)
		}
	},
}

func (t *tool) marquee(ctx context.Context, rows []string, step time.Duration) error {
	info, err := t.info()
	if err != nil {
		return err
	}
	if len(rows) > info.Rows {
		return usagef("the display ends at line %d, but %d are given; put quotes around a line that has spaces", info.Rows, len(rows))
	}
	twin, err := openTwin(info)
	if err != nil {
		return err
	}
	defer twin.Close()
	(&warner{tool: t, display: twin}).inexact(rows)

	return t.withLive(live.Options{Info: info, MarqueeStep: step}, func(d *live.Display) error {
		if err := d.Show(rows...); err != nil {
			return err
		}
		for row, text := range rows {
			if err := d.Marquee(row, text); err != nil {
				return err
			}
		}
		<-ctx.Done()
		return nil
	})
}
