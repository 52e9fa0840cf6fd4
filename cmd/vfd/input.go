package main

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"sync/atomic"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/cmd/vfd/internal/glassview"
	"github.com/vfd/vfd/cmd/vfd/internal/lines"
	"github.com/vfd/vfd/live"
)

// argumentsOrInput is the action of a command that follows standard input when it has no arguments.
func (t *tool) argumentsOrInput(flags *flag.FlagSet, once action, follow func(context.Context, vfd.Info, lines.Encoding) error) action {
	var encoding lines.Encoding
	flags.Var(&encoding, "encoding", "the `NAME` of another encoding, such as windows-1252 or cp850")
	return func(ctx context.Context, args []string) error {
		info, err := t.info()
		switch {
		case err != nil:
			return err
		case len(args) == 0:
			return follow(ctx, info, encoding)
		case encoding != lines.Encoding{}:
			return usagef("-encoding is for standard input; arguments are UTF-8")
		}
		return once(ctx, args)
	}
}

// follow gives each line of standard input to show. An error of that is reported
// at once, and is a failure when the input has ended.
func (t *tool) follow(ctx context.Context, info vfd.Info, opts lines.Options, show func(*live.Display, lines.Line) error) error {
	if glassview.Terminal(t.stdin) != nil {
		t.view.Scroll()
		t.notef("type lines to show; Ctrl-C ends")
	}
	var failed atomic.Bool // after Ctrl-C, the reading goes on
	err := t.withLive(live.Options{Info: info}, func(d *live.Display) error {
		showOrReport := func(line lines.Line) {
			if err := show(d, line); err != nil && !errors.Is(err, vfd.ErrClosed) {
				failed.Store(true)
				t.notef("%v", err)
			}
		}
		if err := unlessInterrupted(await(ctx, func() error { return lines.Read(t.stdin, opts, showOrReport) })); err != nil {
			return fmt.Errorf("standard input: %w", err)
		}
		return nil
	})
	if failed.Load() {
		return cmp.Or(err, errReported)
	}
	return err
}
