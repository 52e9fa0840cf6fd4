package selftest

import (
	"cmp"
	"context"
	"fmt"
)

// The address options that the test looks at. Most choose the other reading of a datasheet.
const (
	noBoxWrites   = "noboxwrites"
	plainSizes    = "plainsizes"
	continue3F    = "continue3f"
	plainScroll   = "plainscroll"
	noCache       = "nocache"
	paced         = "paced"
	raw0F         = "raw0f"
	fontAsCommand = "fontascommand"
	fastGraphics  = "fastgraphics"
	keepLayers    = "keeplayers"
	wholeRows     = "wholerows"
	sharedLine    = "sharedline"
	cols          = "cols"
	pages         = "pages"
	glyphs        = "glyphs"
)

// trial is a scene that looks right only on a module of one kind.
//
// A module of another kind takes part of a pattern for text and commands. So
// the patterns hold no byte that starts a command, other than a harmless one.
type trial struct {
	scene
	at     address // that the scene is shown with
	proves finding
}

// finding is the address to go on with, and what the person is told of it, if anything.
type finding struct {
	address address
	text    string
}

func needs(a address, option string) finding {
	return finding{a.with(option, true), fmt.Sprintf("This module needs the option %s.", option)}
}

func doesNotNeed(a address, option string) finding {
	return finding{a.with(option, false), fmt.Sprintf("This module does not need the option %s.", option)}
}

// offThenOn tries the default first, since a module may put up with the option and not need it.
func offThenOn(a address, option string, v scene) []trial {
	return []trial{{v, a.with(option, false), doesNotNeed(a, option)}, {v, a.with(option, true), needs(a, option)}}
}

// settle adopts what the first trial that looks right proves. A wrong one can
// leave the module in the middle of a command, and the driver wrong about the
// screen, so each gets a display of its own.
func (t *tester) settle(ctx context.Context, s step) (settled bool, err error) {
	if s.doubt != "" {
		t.person.say(s.doubt + " " + noFault)
	}
	for i, try := range s.trials {
		if i > 0 {
			t.person.say("Trying another way.")
		}
		if err := t.close(); err != nil {
			return false, err
		}
		seen, err := t.ask(ctx, try.at, try.scene)
		if err := cmp.Or(err, t.undo(s), t.close()); err != nil {
			return false, err
		}
		if seen {
			t.adopt(try.proves)
			return true, nil
		}
	}
	if s.otherwise != nil {
		t.adopt(*s.otherwise)
	}
	return s.otherwise != nil, nil
}

func (t *tester) adopt(f finding) {
	t.address = f.address
	if f.text != "" {
		t.person.say(f.text)
	}
}
