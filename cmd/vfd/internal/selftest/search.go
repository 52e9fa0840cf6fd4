package selftest

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/vfd/vfd"
)

// rates are those of pole displays, the most common first. Each is at least
// twice the one below it, which a wary probe counts on.
var rates = []int{usualBaud, 2400, 19200, 4800, 38400, 115200}

// lineOptions are what a search keeps of the address that it starts from.
var lineOptions = []string{"baud", "parity", "flow", "brightness", sharedLine}

// anyPole is the grid of them all.
var anyPole = vfd.Info{Cols: 20, Rows: 2}

// inAnySet blanks and selects a display of any command set, in any state, and
// then sends text. One set's commands are stray characters in another, which
// the later ones clear.
func inAnySet(text string) *probe {
	return &probe{wary: true, parts: []string{
		"\r\r\r\r\r\r" + // completes half a command
			"!#\x02" + // selects a Logic Controls display
			"\x0c" + // ends a CD5220's whole rows
			"\x1b=\x02\x1b@", // selects and resets the others
		"\x1f",          // resets a Logic Controls display; in ESC/POS it starts a harmless move
		"\r\x0c" + text, // clears the others
	}}
}

type commandSet struct {
	model, name string
	// format takes the texts of the upper and the lower row.
	format string
}

// commandSets each fill both rows in a way that only their own commands can,
// wherever the cursor starts. None holds 01, which would select a printer, and
// each move ends at a row's start, where no display drops a character.
var commandSets = []commandSet{
	// On a Logic Controls display the 1F wipes the upper text.
	{"escpos", "ESC/POS", "%[1]s\x1f$\x02\x02\r%[2]s"},
	// These two send the lower row first, so that any other display has it first.
	{"cd5220", "CD5220", "\x1bQB%-20[2]s\r\x1bQA%-20[1]s\r"},
	{"logic", "Logic Controls", "\x11\x10\x14%[2]s\x10\x00%[1]s"},
}

// commandSetOf gives a 20L203DA12 the first set, since it moves its cursor likewise.
func commandSetOf(model string) commandSet {
	i := slices.IndexFunc(commandSets, func(s commandSet) bool { return s.model == model })
	return commandSets[max(i, 0)]
}

// greeting is two rows of text, which are right only on a display that speaks the set.
func (s commandSet) greeting() scene {
	const welcome = "       WELCOME"
	v := textScene(anyPole, "this text, each line in its own row, and nothing else:", firstLine, welcome)
	v.probe = inAnySet(fmt.Sprintf(s.format, firstLine, welcome))
	return v
}

// IsPort reports whether Run takes given for a port, and not for an address.
func IsPort(given string) bool {
	_, isPort := portAddress(given)
	return isPort
}

// portAddress returns an address for a serial port or a server's HOST:PORT, if
// given is no address already. Options may follow either.
func portAddress(given string) (a address, isPort bool) {
	a = parseAddress(given)
	if a.model != "" {
		return a, false
	}
	link := "uart"
	if port := strings.TrimSuffix(a.target, ":"); strings.Contains(port, ":") && !strings.ContainsAny(port, `/\`) {
		link = "tcp"
	}
	a.model = commandSets[0].model
	a.target = a.model + ":" + link + ":" + a.target
	return a, true
}

// search finds out what pole display is on the line of a.
func (t *tester) search(ctx context.Context, a address) error {
	t.address = a.as(commandSets[0].model).only(lineOptions...)
	t.failed = nil
	t.report.module = "pole display of unknown make"
	t.person.heading("A few questions will show what kind of display is at " + a.device() + ". " +
		"It may show nonsense on the way, which does it no harm. " + noFault)
	return t.walk(ctx, func(a address) []step {
		return slices.Concat([]step{speed(a), commands(a)}, poleSteps(a), lastTillSteps(a, []string{lostCharacters, wrongAnswer}))
	})
}

// offerSearch asks whether to search the line on which a pole display showed nothing or nonsense.
func (t *tester) offerSearch(ctx context.Context) (bool, error) {
	t.person.heading("This display may also be of another make, or at another speed, than the address says. " +
		"A few more questions can find that out.")
	reply, err := t.person.ask(ctx, whether("Go on to them?"))
	return reply == yes, err
}

func speed(a address) step {
	tries := []int{a.baud()}
	if a.link() == "uart" { // a server's rate is set on the server
		tries = append(tries, slices.DeleteFunc(slices.Clone(rates), func(rate int) bool { return rate == tries[0] })...)
	}
	s := step{title: "Speed", essential: true, advice: noRateAdvice(a)}
	for _, rate := range tries {
		// The rate is in the text, so that what an earlier try left cannot pass for this one.
		text := fmt.Sprint("SPEED ", rate)
		v := scene{probe: inAnySet(text), looks: fmt.Sprintf("%q somewhere on the display.", text)}
		atRate := a.withNumber("baud", rate, usualBaud)
		s.trials = append(s.trials, trial{v, atRate, finding{address: atRate}})
	}
	return s
}

func commands(a address) step {
	s := step{title: "Commands", essential: true, advice: []string{
		"The display takes text, but is set to other commands than ESC/POS, CD5220 or Logic Controls. Most can be " +
			`changed by switches under the base, or by the maker's set-up program: choose "ESC/POS" or "Epson".`,
	}}
	for _, set := range commandSets {
		s.trials = append(s.trials, trial{set.greeting(), a, finding{a.as(set.model), "The display speaks " + set.name + "."}})
	}
	return s
}
