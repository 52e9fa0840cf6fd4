package main

import (
	"cmp"
	"context"
	"flag"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/cmd/vfd/internal/lines"
	"github.com/vfd/vfd/live"
	"github.com/vfd/vfd/view"
)

var textCommand = command{
	name: "text", args: "[FLAGS] [LINE...]", takesText: true, takesFont: true,
	summary: "show lines, or follow standard input",
	details: `Shows each LINE on a row and exits. A line may start with "-", as "-5,00" does;
put "--" before a first line that reads like a flag below. Text that is cut off,
and characters that cannot be shown exactly, are named on standard error.

With no LINE, follows standard input and scrolls line by line, until the input
ends or Ctrl-C. The display may be unplugged meanwhile; the exit code says
whether it got the last screen. Input is UTF-8, or UTF-16 with a byte-order
mark; anything else needs -encoding.`,
	define: func(t *tool, flags *flag.FlagSet) action {
		return t.argumentsOrInput(flags, t.showText, t.followText)
	},
}

func (t *tool) showText(_ context.Context, args []string) error {
	return t.withDisplay(func(d vfd.Display) error {
		rows, w := splitRows(args), warner{tool: t, display: d}
		if t.fonts != nil {
			w.lackOfFont(rows)
			return view.Show(d, t.parts(view.Text, rows))
		}
		w.loss(rows)
		return d.Show(rows...)
	})
}

func splitRows(args []string) []string {
	return strings.Split(strings.ReplaceAll(strings.Join(args, "\n"), "\r\n", "\n"), "\n")
}

func (t *tool) followText(ctx context.Context, info vfd.Info, encoding lines.Encoding) error {
	twin, err := t.openTwin(info)
	if err != nil {
		return err
	}
	defer twin.Close()
	s := scroller{warner: warner{tool: t, display: twin}}
	const longest = 4096 // far more than a row can show
	return t.follow(ctx, info, lines.Options{Encoding: encoding, Longest: longest}, s.add)
}

// scroller fills the screen from the top, and then moves it up a row for each line.
type scroller struct {
	warner warner
	rows   []string
	// A log would get these warnings on most lines, so each comes once.
	wasCut, lackedFont, wasMisread bool
}

// terminalCodes matches what programs write to colour a terminal's text or to
// move its cursor: ECMA-48 control sequences, and the choice of a character set
// that "tput sgr0" sends.
var terminalCodes = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`\x1b(\[[0-?]*[ -/]*[@-~]|[()][0-~])`)
})

func (s *scroller) add(d *live.Display, line lines.Line) error {
	t, text := s.warner.tool, terminalCodes().ReplaceAllString(line.Text, "")
	if len(s.rows) == t.lineCount(d.Info()) {
		s.rows = slices.Delete(s.rows, 0, 1)
	}
	s.rows = append(s.rows, text)
	var misread error
	if line.Misread != nil && !s.wasMisread {
		misread, s.wasMisread = line.Misread, true
	}
	if t.fonts != nil {
		s.lackedFont = s.lackedFont || s.warner.lackOfFont([]string{text})
		return cmp.Or(misread, d.Set(t.parts(view.Text, s.rows)))
	}
	s.wasCut = s.wasCut || s.warner.tooLong(line.Number, text)
	if !isASCII(text) {
		s.warner.inexact(s.warner.visible(s.rows))
	}
	return cmp.Or(misread, d.Show(s.rows...))
}

func isASCII(s string) bool {
	return !strings.ContainsFunc(s, func(r rune) bool { return r > unicode.MaxASCII })
}
