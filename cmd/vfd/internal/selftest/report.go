package selftest

import (
	"cmp"
	"fmt"
	"runtime"
	"runtime/debug"
	"strings"
)

// report is what an owner can paste into a bug report.
type report struct {
	module, link string
	given        string // the address or port as it was typed
	address      string // the one to use, if the test got that far
	err          error  // what cut the test short
	steps        []answered
}

type answered struct {
	title, answers string
	failed         bool
}

func (r *report) begin(title string)  { r.steps = append(r.steps, answered{title: title}) }
func (r *report) answer(reply answer) { r.steps[len(r.steps)-1].answers += string(reply) }
func (r *report) fail()               { r.steps[len(r.steps)-1].failed = true }

// print says nothing if nothing was answered: the error is then the whole story.
func (r *report) print(to *dialogue) {
	if len(r.steps) == 0 || r.steps[0].answers == "" {
		return
	}
	answers := make([]string, len(r.steps))
	for i, s := range r.steps {
		answers[i] = s.title + " " + cmp.Or(s.answers, "-")
		if s.failed {
			answers[i] += " (failed)"
		}
	}
	to.heading("For a bug report, paste these lines and add what the display's label says:")
	fmt.Fprintln(to.out)
	field := func(name, value string) { to.paragraph(fmt.Sprintf("    %-9s", name+":"), value) }
	field("Module", r.module)
	field("Link", r.link)
	field("Given", r.given)
	field("Answers", strings.Join(answers, "; "))
	if r.err != nil {
		field("Error", r.err.Error())
	}
	field("Address", cmp.Or(r.address, "not found"))
	field("Program", fmt.Sprintf("vfd %s, %s/%s", version(), runtime.GOOS, runtime.GOARCH))
}

func version() string {
	if build, ok := debug.ReadBuildInfo(); ok && build.Main.Version != "" {
		return build.Main.Version
	}
	return "(devel)"
}
