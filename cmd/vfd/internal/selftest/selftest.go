// Package selftest walks a person through a module: it shows patterns, says
// what they should look like, and finds the address options that the module needs.
package selftest

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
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

	// working is the address under test, and result the one to recommend. Both
	// gain the options that the person's answers call for.
	working, result address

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
	t.result = a.without(noCache, noBoxWrites) // the steps that use the cache find these afresh
	t.working = t.result.without(narrowing...)
	info, err := connect.Info(t.working.String())
	if err != nil {
		return err
	}
	t.report.module = info.PartNumber
	t.person.say(fmt.Sprintf("Self-test of the %s at %s", info.PartNumber, given))
	t.person.say(howToAnswer)
	return t.walk(ctx, info, stepsFor(info, t.working))
}

// change applies a finding to both addresses.
func (t *tester) change(f func(address) address) {
	t.working = f(t.working)
	t.result = f(t.result)
}

// walk takes the steps, gives the verdict and closes the display.
func (t *tester) walk(ctx context.Context, info vfd.Info, steps []step) error {
	// What the test is to find out, it does not take from the address.
	for _, s := range steps {
		if s.point != nil && !s.point.keptUntilAsked {
			t.change(func(a address) address { return a.without(s.point.option) })
		}
	}
	leftOut := 0
	for i, s := range steps {
		t.person.heading(fmt.Sprintf("Step %d of %d: %s", i+1, len(steps), s.title))
		if s.skip != nil && s.skip(t.working) != "" {
			t.person.say("Left out: " + s.skip(t.working) + ".")
			leftOut++
			continue
		}
		t.report.begin(s.title)
		passed, err := t.take(ctx, s)
		var stop stopped
		switch {
		case errors.As(err, &stop):
			t.person.heading(fmt.Sprintf("Stopped at step %d of %d: %s. The test is unfinished.", i+1, len(steps), stop))
			return errors.Join(t.failure(), t.leave("Unfinished"))
		case err != nil:
			if errors.Is(err, vfd.ErrLink) {
				t.person.advise(linkAdvice(info.Model, t.working))
			}
			t.report.err = err
			return errors.Join(fmt.Errorf("%s: %w", s.title, err), t.close())
		case !passed:
			t.failed = append(t.failed, s.title)
			t.report.fail()
			t.person.advise(s.advice)
			if s.doubtsMake && t.working.link() != "sim" {
				wanted, err := t.offerSearch(ctx)
				if err != nil {
					return errors.Join(t.failure(), t.leave("Failed"))
				}
				if wanted {
					return t.search(ctx, t.result)
				}
			}
			if s.essential {
				t.person.heading("The other steps depend on this one. Put it right and run the test again.")
				return errors.Join(t.failure(), t.leave("Failed"))
			}
		}
	}
	return t.conclude(len(steps)-leftOut, leftOut)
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
	t.person.quote(t.result.String())
	t.report.address = t.result.String()
	return errors.Join(t.failure(), t.leave(outcome))
}

func (t *tester) failure() error {
	if len(t.failed) == 0 {
		return nil
	}
	return fmt.Errorf("%w at: %s", errWrongPicture, strings.Join(t.failed, ", "))
}

// take goes through one step, up to its first wrong picture.
func (t *tester) take(ctx context.Context, s step) (passed bool, err error) {
	switch {
	case s.find != nil:
		return s.find(t, ctx)
	case s.point != nil:
		return t.settle(ctx, s)
	}
	for _, v := range s.scenes {
		passed, err = t.ask(ctx, t.working, v)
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

// settle tries the readings of an open point until one looks right. A wrong
// one can leave the module in the middle of a command, and the driver wrong
// about the screen, so each gets a display of its own.
func (t *tester) settle(ctx context.Context, s step) (settled bool, err error) {
	p := s.point
	if p.doubt != "" {
		t.person.say(p.doubt + " " + noFault)
	}
	for i, try := range p.trials {
		if i > 0 {
			t.person.say("Trying another way.")
		}
		if err := t.close(); err != nil {
			return false, err
		}
		seen, err := t.ask(ctx, t.working.with(p.option, try.sendsWith), try.scene)
		if err := cmp.Or(err, t.undo(s), t.close()); err != nil {
			return false, err
		}
		if seen {
			t.adopt(*p, try.proves)
			return true, nil
		}
	}
	if p.gain {
		t.adopt(*p, false)
	}
	return p.gain, nil
}

func (t *tester) adopt(p openPoint, on bool) {
	t.working = t.working.with(p.option, on)
	if p.provisional {
		return
	}
	t.result = t.result.with(p.option, on)
	verb := "does not need"
	switch {
	case on && p.gain:
		verb = "can use"
	case on:
		verb = "needs"
	case p.gain:
		verb = "has to do without"
	}
	t.person.say(fmt.Sprintf("This module %s the option %s.", verb, p.option))
}
