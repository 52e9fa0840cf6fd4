package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"strconv"
	"strings"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/cmd/vfd/internal/selftest"
	"github.com/vfd/vfd/connect"
	"github.com/vfd/vfd/vfdtest"
)

var clearCommand = command{
	name:    "clear",
	summary: "blank the screen",
	details: "Blanks the screen.",
	define: func(t *tool, _ *flag.FlagSet) action {
		return func(context.Context, []string) error { return t.withDisplay(vfd.Display.Clear) }
	},
}

var brightnessCommand = command{
	name: "brightness", args: "PERCENT",
	summary: "dim the screen, and leave its text standing",
	details: `Picks the module's level nearest to PERCENT, 0 to 100, and leaves the text
standing. 0 is dark. The next command sets full brightness again, unless its
address has the option brightness=PERCENT.`,
	define: func(t *tool, _ *flag.FlagSet) action { return t.brightness },
}

func (t *tool) brightness(_ context.Context, args []string) error {
	if len(args) != 1 {
		return usagef("give one brightness, from 0 to 100")
	}
	percent, err := strconv.Atoi(strings.TrimSpace(strings.TrimSuffix(args[0], "%")))
	if err != nil || percent < 0 || percent > 100 {
		return usagef("the brightness cannot be %#q; use a whole number from 0 to 100", args[0])
	}
	return t.withDisplay(func(d vfd.Display) error { return d.SetBrightness(percent) })
}

var listCommand = command{
	name:    "list",
	summary: "find serial ports and Futaba USB modules",
	details: `Lists Futaba USB modules and serial ports as addresses for -d. It sends nothing.
A serial port cannot tell what is on it, so it comes once for each model.`,
	define: func(t *tool, _ *flag.FlagSet) action {
		return func(context.Context, []string) error {
			if t.png != "" {
				return usagef("list has no screen to save; leave out -png")
			}
			return t.printFound(connect.List())
		}
	},
}

func (t *tool) printFound(found []connect.Found, err error) error {
	table := newTable(t.stdout)
	for _, f := range found {
		address := f.Address
		if strings.ContainsAny(address, ` ?&#\()[]{};*`) {
			address = `"` + address + `"`
		}
		fmt.Fprintf(table, "%s\t%s\n", address, f.Description)
	}
	if err := table.Flush(); err != nil {
		return err
	}
	if errors.Is(err, errors.ErrUnsupported) {
		t.notef("%v", err)
		err = nil
	}
	if len(found) == 0 && err == nil {
		t.notef("found no serial port or Futaba USB module; MODEL:sim, such as samsung20l2:sim, needs neither")
	}
	return err
}

var selftestCommand = command{
	name: "selftest", args: "[PORT]",
	summary: "check a display step by step, and find its address",
	details: `Shows test patterns and asks whether each looks right. It says what a wrong
picture means, and ends with the address to use for this module.

For a pole display of unknown make, give its PORT in place of an address:
/dev/ttyUSB0, COM3, or HOST:PORT of a serial server. A few questions then find
its speed, commands and letters. That changes no setting of the display.`,
	define: func(t *tool, _ *flag.FlagSet) action { return t.selftest },
}

func (t *tool) selftest(ctx context.Context, args []string) error {
	switch {
	case len(args) > 1:
		return usagef("give one port, not %d", len(args))
	case len(args) == 1:
		t.address = args[0]
	case strings.TrimSpace(t.address) == "":
		return usagef(`no display is given; put -d ADDRESS before the command, or for a pole display of unknown make its port after it ("vfd list" finds both)`)
	}
	var info vfd.Info
	var err error
	if len(args) == 0 || !selftest.IsPort(t.address) {
		info, err = t.info()
	} else if t.png != "" {
		err = usagef("-png needs an emulator, since a display cannot be read back")
	}
	if err != nil {
		return err
	}
	t.view.Scroll()
	return selftest.Run(ctx, t.address, t.stdin, t.stdout, func(glass *vfdtest.Emulator) {
		t.view.Attach(glass, info)
		t.view.DrawAgain()
		// The test tries wrong readings of the datasheet on purpose.
		glass.ClearViolations()
	})
}
