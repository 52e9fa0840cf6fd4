package main

import (
	"errors"
	"flag"
	"strings"
	"time"
	"unicode"
)

// flagPlace says where among the arguments flags may stand.
type flagPlace int

const (
	anywhere flagPlace = iota
	beforeCommand
	// beforeText also ends the flags at one that is not known.
	beforeText
)

// parseFlags sets the flags in args and returns the rest. FlagSet.Parse would
// refuse the line "-5,00", and miss the flag in "image logo.png -dither".
func parseFlags(flags *flag.FlagSet, args []string, place flagPlace) (rest []string, err error) {
	for ; len(args) > 0; args = args[1:] {
		arg := args[0]
		name, value, hasValue := strings.Cut(strings.TrimPrefix(strings.TrimPrefix(arg, "-"), "-"), "=")
		dashed := strings.HasPrefix(arg, "-") && name != "" && unicode.IsLetter(rune(name[0]))
		f := flags.Lookup(name)
		switch {
		case arg == "--":
			return append(rest, args[1:]...), nil
		case dashed && (name == "h" || name == "help"):
			return nil, flag.ErrHelp
		case !dashed && place == anywhere:
			rest = append(rest, arg)
			continue
		case !dashed, f == nil && place == beforeText:
			return args, nil
		case f == nil:
			return nil, usagef("there is no flag %s here; use %s", arg, flagNames(flags))
		case hasValue:
		case isSwitch(f):
			value = "true"
		case len(args) == 1:
			return nil, usagef("flag %s needs a value", arg)
		default:
			args = args[1:]
			value = args[0]
		}
		if err := flags.Set(name, value); err != nil {
			return nil, usagef("flag -%s cannot be %#q: %v", name, value, err)
		}
	}
	return rest, nil
}

func isSwitch(f *flag.Flag) bool {
	b, ok := f.Value.(interface{ IsBoolFlag() bool })
	return ok && b.IsBoolFlag()
}

func flagNames(flags *flag.FlagSet) string {
	var names []string
	flags.VisitAll(func(f *flag.Flag) { names = append(names, "-"+f.Name) })
	return strings.Join(names, ", ") + " or -h"
}

// durationFlag declares a flag for a positive time. It is 0 until it is given.
func durationFlag(flags *flag.FlagSet, name, usage string) *time.Duration {
	d := new(time.Duration)
	flags.Func(name, usage, func(value string) (err error) {
		if *d, err = time.ParseDuration(value); err != nil || *d <= 0 {
			return errors.New("use a positive time with its unit, such as 200ms or 10s")
		}
		return nil
	})
	return d
}
