package selftest

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/vfd/vfd/layout"
)

const (
	textWidth = 78
	// patience ends the test on input that is not a person's.
	patience = 10
)

// answer is a line of input in its short form: one of these, or a number.
type answer string

const (
	no    answer = "n"
	yes   answer = "y"
	again answer = "r"
)

var shortForms = map[string]string{"yes": "y", "no": "n", "repeat": "r", "quit": "q", "none": "0"}

// stopped is a reason to end the test early that is no fault of the display.
type stopped string

const (
	quit        stopped = "you quit"
	interrupted stopped = "interrupted"
	noInput     stopped = "there is no more input; run this in a terminal and answer its questions"
)

func (s stopped) Error() string { return string(s) }

// dialogue is the conversation with the person at the display.
type dialogue struct {
	in  *bufio.Scanner
	out io.Writer

	spaced bool // the last line is blank
}

func newDialogue(in io.Reader, out io.Writer) *dialogue {
	if in == nil {
		in = strings.NewReader("")
	}
	return &dialogue{in: bufio.NewScanner(in), out: out}
}

func (d *dialogue) say(text string) { d.paragraph("", text) }

// paragraph breaks text at spaces only, so that an address or an option stays whole.
func (d *dialogue) paragraph(bullet, text string) {
	line, indent := bullet, strings.Repeat(" ", len(bullet))
	for i, word := range strings.Fields(text) {
		switch {
		case i == 0:
			line += word
		case layout.Width(line+" "+word) > textWidth:
			fmt.Fprintln(d.out, line)
			line = indent + word
		default:
			line += " " + word
		}
	}
	fmt.Fprintln(d.out, line)
	d.spaced = false
}

func (d *dialogue) heading(text string) {
	if !d.spaced {
		fmt.Fprintln(d.out)
	}
	d.say(text)
}

func (d *dialogue) quote(line string) { fmt.Fprintf(d.out, "\n    %s\n", line) }

func (d *dialogue) advise(advice []string) {
	d.heading("What that can mean:")
	for _, item := range advice {
		d.paragraph("  - ", item)
	}
}

// screen draws rows of equal width in a frame.
func (d *dialogue) screen(rows []string) {
	if len(rows) == 0 {
		return
	}
	edge := "    +" + strings.Repeat("-", layout.Width(rows[0])) + "+\n"
	fmt.Fprint(d.out, edge, "    |", strings.Join(rows, "|\n    |"), "|\n", edge)
}

// question can always be answered with "q" as well.
type question struct {
	prompt, help string
	takes        func(answer) bool
}

var doYou = question{"Do you? [y/n/r/q] ", "y for yes, n for no, r to show it again", func(a answer) bool {
	return a == yes || a == no || a == again
}}

func howMany(what string, most int) question {
	help := fmt.Sprintf("a number from 0 to %d, r to show it again", most)
	return question{fmt.Sprintf("%s [0-%d/r/q] ", what, most), help, func(a answer) bool {
		n, err := strconv.Atoi(string(a))
		return a == again || err == nil && n >= 0 && n <= most
	}}
}

// whether is a question that is not about the screen.
func whether(prompt string) question {
	return question{prompt + " [y/n/q] ", "y for yes, n for no", func(a answer) bool { return a == yes || a == no }}
}

// ask has no default answer, so that leaning on Enter passes nothing.
func (d *dialogue) ask(ctx context.Context, q question) (answer, error) {
	for range patience {
		fmt.Fprint(d.out, q.prompt)
		line, err := d.readLine(ctx)
		// A terminal has echoed the answer's line end, so this leaves a blank line.
		fmt.Fprintln(d.out)
		d.spaced = err == nil
		if err != nil {
			return no, err
		}
		line = strings.ToLower(strings.TrimSpace(line))
		switch reply := answer(cmp.Or(shortForms[line], line)); {
		case reply == "q":
			return no, quit
		case q.takes(reply):
			return reply, nil
		}
		d.say("Type " + q.help + " or q to quit, and press Enter.")
	}
	return no, fmt.Errorf("none of %d lines of input was an answer", patience)
}

func (d *dialogue) readLine(ctx context.Context) (string, error) {
	// A read of a terminal cannot be cancelled, only left behind.
	scanned := make(chan bool, 1)
	go func() { scanned <- d.in.Scan() }()
	select {
	case <-ctx.Done():
		return "", interrupted
	case ok := <-scanned:
		switch {
		case ok:
			return d.in.Text(), nil
		case d.in.Err() != nil:
			return "", fmt.Errorf("reading the answer: %w", d.in.Err())
		}
		return "", noInput
	}
}
