package main

import (
	"cmp"
	"context"
	"flag"
	"time"

	"github.com/vfd/vfd/live"
	"github.com/vfd/vfd/view"
)

var marqueeCommand = command{
	name: "marquee", args: "[FLAGS] LINE...", takesText: true, takesFont: true,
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
	if last := t.lineCount(info); len(rows) > last {
		return usagef("the display ends at line %d, but %d are given; put quotes around a line that has spaces", last, len(rows))
	}
	twin, err := t.openTwin(info)
	if err != nil {
		return err
	}
	defer twin.Close()
	if w := (warner{tool: t, display: twin}); t.fonts != nil {
		w.lackOfFont(rows)
	} else {
		w.inexact(rows)
	}

	return t.withLive(live.Options{Info: info, MarqueeStep: step}, func(d *live.Display) error {
		if err := t.startScrolling(d, rows); err != nil {
			return err
		}
		<-ctx.Done()
		return nil
	})
}

func (t *tool) startScrolling(d *live.Display, rows []string) error {
	if t.fonts != nil {
		return d.Set(t.parts(view.Text, rows))
	}
	err := d.Show(rows...)
	for row, text := range rows {
		err = cmp.Or(err, d.Marquee(row, text))
	}
	return err
}
