package main

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"strings"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/cmd/vfd/internal/jsonscreen"
	"github.com/vfd/vfd/cmd/vfd/internal/lines"
	"github.com/vfd/vfd/live"
	"github.com/vfd/vfd/view"
)

var showCommand = command{
	name: "show", args: "[FLAGS] [SCREEN]", takesFont: true,
	summary: "lay out screens given as JSON: totals, lists, logos, QR codes",
	details: `Shows SCREEN, standing still, and exits. A screen is a JSON array of parts:
  vfd show '[["line","Milk","1,19 €"],["total","Total","12,90 €"]]'

With no SCREEN, reads one a line from standard input, as "text" reads lines.
Until the input ends, text scrolls and the screen returns after a replug.
A bad screen is reported, blanks the display and makes the exit code 1.

The parts are those of the Go package view. An AMOUNT is a string, a FRACTION
goes from 0 to 1, a TIME is like "3s", and a FORMAT like "02.01.2006 15:04".
SELECTED counts from 0, or is -1 for none. A PART that is null is left out.
` + jsonscreen.Forms(),
	define: func(t *tool, flags *flag.FlagSet) action {
		return t.argumentsOrInput(flags, t.showScreen, t.followScreens)
	},
}

func (t *tool) showScreen(_ context.Context, args []string) error {
	if len(args) > 1 {
		return usagef("give one screen, in quotes, or pipe it in")
	}
	// A bad screen has no rows, so it takes down the last customer's total.
	rows, bad := new(jsonscreen.Parser).Parse(args[0])
	return errors.Join(bad, t.withDisplay(func(d vfd.Display) error { return view.Show(d, view.WithFont(t.fonts, rows...)) }))
}

func (t *tool) followScreens(ctx context.Context, info vfd.Info, encoding lines.Encoding) error {
	var parser jsonscreen.Parser
	opts := lines.Options{Encoding: encoding, Longest: 1 << 20}
	return t.follow(ctx, info, opts, func(d *live.Display, line lines.Line) error {
		screen := strings.TrimPrefix(line.Text, "\ufeff") // files that were joined have a mark each
		switch {
		case line.Misread != nil:
			return cmp.Or(line.Misread, d.Clear())
		case line.Cut:
			return cmp.Or(fmt.Errorf("line %d is over the limit of 1 MB", line.Number), d.Clear())
		case strings.TrimSpace(screen) == "":
			return nil
		}
		rows, bad := parser.Parse(screen)
		if err := cmp.Or(bad, d.Set(view.WithFont(t.fonts, rows...))); err != nil {
			return fmt.Errorf("line %d: %w", line.Number, err)
		}
		return nil
	})
}
