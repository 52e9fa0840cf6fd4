package main

import (
	"context"
	"flag"
	"fmt"
	"io"
	"strings"
	"text/tabwriter"
)

// action carries out a command with the arguments that are not flags.
type action func(ctx context.Context, args []string) error

type command struct {
	name, args string
	summary    string
	details    string
	// takesText makes text of whatever is not one of its flags, such as "-5,00".
	takesText bool
	takesFont bool
	// define declares the command's flags, which its action then reads.
	define func(t *tool, flags *flag.FlagSet) action
}

func commands() []command {
	return []command{
		demoCommand, listCommand, selftestCommand, showCommand, textCommand, marqueeCommand,
		qrCommand, imageCommand, clearCommand, brightnessCommand, flashCommand, simCommand,
	}
}

const overview = `An address is MODEL:LINK[:DEVICE][?option=value&...]. In a shell, quote it.
  samsung20l2:uart:/dev/ttyUSB0?baud=19200
  samsung16t2:i2c:/dev/i2c-1
  samsung160s:uart:COM3
  futaba1202:hid
  futaba1212:sim        any MODEL:sim is an emulator, drawn on standard output

Try:
  vfd demo
  vfd -d samsung20l2:sim text "Käse 3,20 €" "Thank you"

"vfd COMMAND -h" says more. The exit code is 1 for a failure, and 2 for a wrong
command line or address.
`

// dispatch runs the command that args name, and returns its name if there is one.
func (t *tool) dispatch(ctx context.Context, args []string) (name string, err error) {
	args, err = parseFlags(t.globalFlags(), args, beforeCommand)
	if len(args) > 0 && args[0] == "help" {
		if args = args[1:]; len(args) == 0 {
			err = flag.ErrHelp
		} else {
			args = []string{args[0], "-h"}
		}
	}
	switch {
	case err == flag.ErrHelp:
		t.printHelp(t.stdout)
		return "", err
	case err != nil:
		return "", err
	case len(args) == 0:
		return "", usagef("give a command: %s", commandNames())
	}
	for _, c := range commands() {
		if strings.EqualFold(args[0], c.name) {
			return c.name, t.run(ctx, c, args[1:])
		}
	}
	if strings.Contains(args[0], ":") {
		return "", usagef("%#q is not a command; put -d before an address", args[0])
	}
	return "", usagef("%#q is not a command; use one of %s", args[0], commandNames())
}

func (t *tool) run(ctx context.Context, c command, args []string) error {
	flags, place := t.globalFlags(), anywhere
	act := c.define(t, flags)
	if c.takesText {
		place = beforeText
	}
	args, err := parseFlags(flags, args, place)
	switch {
	case err == flag.ErrHelp:
		fmt.Fprintf(t.stdout, "Usage: %s\n\n%s\n\nFlags:\n", strings.TrimSpace("vfd [-d ADDRESS] "+c.name+" "+c.args), c.details)
		printFlags(t.stdout, flags)
		return err
	case err != nil:
		return err
	case c.args == "" && len(args) > 0:
		return usagef("%s takes no arguments, but got %#q", c.name, args[0])
	}
	if err := t.loadFonts(c); err != nil {
		return err
	}
	return act(ctx, args)
}

// globalFlags are taken before the command and after it.
func (t *tool) globalFlags() *flag.FlagSet {
	flags := flag.NewFlagSet("vfd", flag.ContinueOnError)
	flags.StringVar(&t.address, "d", t.address, "the display's `ADDRESS`; the default is $VFD_DISPLAY")
	flags.StringVar(&t.png, "png", t.png, "save an emulator's last screen as a PNG `FILE`")
	flags.Func("font", "a TrueType `FILE` for what the module lacks; may be repeated", func(file string) error {
		t.fontFiles = append(t.fontFiles, file)
		return nil
	})
	return flags
}

func commandNames() string {
	var names []string
	for _, c := range commands() {
		names = append(names, c.name)
	}
	return strings.Join(names, ", ")
}

func (t *tool) printHelp(w io.Writer) {
	fmt.Fprint(w, "vfd shows text and pictures on a vacuum fluorescent display.\n\n",
		"Usage: vfd [-d ADDRESS] [-png FILE] [-font FILE] COMMAND [ARGUMENTS]\n\nCommands:\n")
	table := newTable(w)
	for _, c := range commands() {
		fmt.Fprintf(table, "  %s\t%s\n", c.name, c.summary)
	}
	table.Flush()
	fmt.Fprint(w, "\nFlags:\n")
	printFlags(w, t.globalFlags())
	fmt.Fprint(w, "\n", overview)
}

func printFlags(w io.Writer, flags *flag.FlagSet) {
	table := newTable(w)
	flags.VisitAll(func(f *flag.Flag) {
		value, usage := flag.UnquoteUsage(f)
		fmt.Fprintf(table, "  -%s %s\t%s\n", f.Name, value, usage)
	})
	table.Flush()
}

func newTable(w io.Writer) *tabwriter.Writer { return tabwriter.NewWriter(w, 0, 0, 2, ' ', 0) }
