// Package selftest walks a person through a module: it shows patterns, says
// what they should look like, and finds the address options that the module needs.
package selftest

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/connect"
	"github.com/vfd/vfd/transport"
	"github.com/vfd/vfd/vfdtest"
)

// errWrongPicture is a step at which the person did not see what they should.
var errWrongPicture = errors.New("the display failed its self-test")

const (
	howToAnswer = "Look at the display and answer y (yes), n (no), r (show it again) or q (quit)."
	noFault     = `A "no" here is no fault.`
)

// Run tests the display at address, asking on out and reading answers from in.
// If address is only a serial port or a server's HOST:PORT, Run finds out what
// pole display is there.
//
// render, which may be nil, draws the glass of a sim address before each question.
//
// A wrong picture or a failed link is an error. "q", the end of in and a
// cancelled ctx are not: Run then says that the test is unfinished. After a
// cancel, one Read of in may still be waiting.
func Run(ctx context.Context, address string, in io.Reader, out io.Writer, render func(*vfdtest.Emulator)) error {
	t := tester{open: connect.OpenEmulated, openLine: openLine, render: render, person: newDialogue(in, out)}
	return t.run(ctx, address)
}

type tester struct {
	open     func(address string) (vfd.Display, *vfdtest.Emulator, error)
	openLine func(address string) (transport.Stream, *vfdtest.Emulator, error)
	render   func(*vfdtest.Emulator)
	person   *dialogue

	// address gains the options that the person's answers call for.
	address address
	// probed is where the last probe went, unless a driver came after it.
	probed *address

	display vfd.Display // nil while closed
	glass   *vfdtest.Emulator
	failed  []string // titles of steps
	report  report
}

func (t *tester) run(ctx context.Context, given string) error {
	a, isPort := portAddress(given)
	if _, err := connect.Info(a.String()); err != nil {
		return err
	}
	t.report = report{link: a.link(), given: trim(given)}
	defer t.report.print(t.person)
	if isPort {
		t.person.say(howToAnswer)
		return t.search(ctx, a)
	}
	t.address = a.without(models[a.model].afresh...)
	t.report.module = a.info().PartNumber
	t.person.say(fmt.Sprintf("Self-test of the %s at %s", t.report.module, given))
	t.person.say(howToAnswer)
	return t.walk(ctx, stepsFor)
}

// walk takes the steps, gives the verdict and closes the display. It asks for
// the plan anew after each step, which may have found a width, a model or an option.
func (t *tester) walk(ctx context.Context, plan func(address) []step) error {
	var done []string
	leftOut := 0
	for {
		ahead := slices.DeleteFunc(plan(t.address), func(s step) bool { return slices.Contains(done, s.title) })
		if len(ahead) == 0 {
			return t.conclude(len(done)-leftOut, leftOut)
		}
		s := ahead[0]
		place := fmt.Sprintf("%d of %d", len(done)+1, len(done)+len(ahead))
		done = append(done, s.title)
		t.person.heading(fmt.Sprintf("Step %s: %s", place, s.title))
		if s.leftOut != "" {
			t.person.say("Left out: " + s.leftOut + ".")
			leftOut++
			continue
		}
		t.report.begin(s.title)
		passed, err := t.take(ctx, s)
		var stop stopped
		switch {
		case errors.As(err, &stop):
			t.person.heading(fmt.Sprintf("Stopped at step %s: %s. The test is unfinished.", place, stop))
			return t.end("Unfinished")
		case err != nil:
			if errors.Is(err, vfd.ErrLink) {
				t.person.advise(linkAdvice(t.address))
			}
			t.report.err = err
			return errors.Join(fmt.Errorf("%s: %w", s.title, err), t.close())
		case !passed:
			t.failed = append(t.failed, s.title)
			t.report.fail()
			t.person.advise(s.advice)
			if s.doubtsMake && t.address.link() != "sim" {
				wanted, err := t.offerSearch(ctx)
				if err != nil {
					return t.end("Failed")
				}
				if wanted {
					return t.search(ctx, t.address)
				}
			}
			if s.essential {
				t.person.heading("The other steps depend on this one. Put it right and run the test again.")
				return t.end("Failed")
			}
		}
	}
}

func (t *tester) conclude(taken, leftOut int) error {
	outcome := "Passed"
	verdict := fmt.Sprintf("%d steps passed", taken-len(t.failed))
	if leftOut > 0 {
		verdict += fmt.Sprintf(", %d left out", leftOut)
	}
	if len(t.failed) > 0 {
		outcome = "Failed"
		verdict += fmt.Sprintf(", %d failed. See also docs/troubleshooting.md", len(t.failed))
	}
	t.person.heading(verdict + ".")
	if t.glass != nil {
		t.person.say("That was an emulator, which says nothing about a real module.")
	}
	t.person.say("The address to use (in a shell, put it in quotes):")
	t.report.address = t.address.String()
	t.person.quote(t.report.address)
	return t.end(outcome)
}

// end leaves the outcome on the display, and names the steps that failed.
func (t *tester) end(outcome string) error {
	err := t.leave(outcome)
	if len(t.failed) == 0 {
		return err
	}
	return errors.Join(fmt.Errorf("%w at: %s", errWrongPicture, strings.Join(t.failed, ", ")), err)
}

// take goes through one step, up to its first wrong picture.
func (t *tester) take(ctx context.Context, s step) (passed bool, err error) {
	switch {
	case s.find != nil:
		return s.find(t, ctx)
	case s.trials != nil:
		return t.settle(ctx, s)
	}
	for _, v := range s.scenes {
		passed, err = t.ask(ctx, t.address, v)
		if err != nil || !passed {
			break
		}
	}
	return passed, cmp.Or(err, t.undo(s))
}

func (t *tester) undo(s step) error {
	if s.undo == nil || t.display == nil {
		return nil
	}
	return s.undo(t.display)
}
