package selftest

import (
	"bytes"
	"context"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"testing/synctest"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/connect"
	"github.com/vfd/vfd/futaba1212"
)

// at gives a reply to the questions that have some words in them.
func at(words, reply string) func(string) string {
	return func(question string) string {
		if strings.Contains(question, words) {
			return reply
		}
		return ""
	}
}

func skipIfShort(t *testing.T) {
	if testing.Short() {
		t.Skip("a long search")
	}
}

func mustBeUnfinished(t *testing.T, said, why string) {
	t.Helper()
	said = unwrap(said)
	if !strings.Contains(said, why) || !strings.Contains(said, "unfinished") ||
		strings.Contains(strings.ToLower(said), "pass") || strings.Contains(said, "address to use") {
		t.Errorf("want an unfinished test, because of %q, and no more, in:\n%s", why, said)
	}
}

func TestEndsWithoutAVerdict(t *testing.T) {
	for input, why := range map[string]string{
		"":                 "step 1 of 10: there is no more input",
		"\n\n\n":           "step 1 of 10: there is no more input",
		"y\r\n YES \ny":    "step 4 of 10: there is no more input",
		"y\nwhat?\nQ\ny\n": "step 2 of 10: you quit",
	} {
		var out bytes.Buffer
		if err := Run(t.Context(), "samsung20l2:sim", strings.NewReader(input), &out, nil); err != nil {
			t.Errorf("%q: %v", input, err)
		}
		mustBeUnfinished(t, out.String(), why)
	}
}

func TestCancelEndsAWaitForAnAnswer(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		in, keyboard := io.Pipe()
		defer keyboard.Close()
		ctx, cancel := context.WithCancel(t.Context())
		go func() {
			synctest.Wait()
			cancel()
		}()
		var out bytes.Buffer
		if err := Run(ctx, "futaba1202:sim", in, &out, nil); err != nil {
			t.Error(err)
		}
		mustBeUnfinished(t, out.String(), "interrupted")
	})
}

func TestInputThatIsNoPersonsIsAnError(t *testing.T) {
	for name, in := range map[string]io.Reader{
		"other lines": strings.NewReader(strings.Repeat("hello\n", 1000)),
		"no line":     bytes.NewReader(make([]byte, 1<<20)),
		"unreadable":  iotest.ErrReader(io.ErrClosedPipe),
	} {
		var out bytes.Buffer
		if err := Run(t.Context(), "samsung16t2:sim", in, &out, nil); err == nil || strings.Contains(out.String(), "Step 2") {
			t.Errorf("%s: error %v after:\n%s", name, err, &out)
		}
	}
}

func TestABadAddressIsRefusedFirst(t *testing.T) {
	// The test does without the font option, but would recommend it.
	var out bytes.Buffer
	err := Run(t.Context(), "futaba1212:sim?font=7x9", strings.NewReader("y\n"), &out, nil)
	if !errors.Is(err, connect.ErrAddress) || out.Len() > 0 {
		t.Errorf("error %v after %q", err, &out)
	}
}

func TestQuittingAtAnyQuestionLeavesTheModuleFitForUse(t *testing.T) {
	skipIfShort(t)
	forEachGlass(t, func(t *testing.T, model string, readings []string) {
		if len(readings) < len(readingsOf[model]) {
			return // with them all, the most trials go wrong
		}
		stride := 1
		if testing.Short() {
			stride = 4
		}
		for quitAt := 1; ; quitAt += stride {
			k, asked := newDesk(model, readings), 0
			p := &person{t: t, blunder: func(string) string {
				if asked++; asked == quitAt {
					return "q"
				}
				return ""
			}}
			if err := k.test(p, model+":sim"); err != nil {
				t.Fatal(err)
			}
			if asked < quitAt {
				return
			}
			mustBeUnfinished(t, p.terminal.String(), "you quit")
			if !k.glass.Shows("vfd selftest", "Unfinished") || k.glass.Brightness() != 100 || slices.Contains(k.glass.Annunciators(), true) {
				t.Errorf("question %d leaves %q at %d%%, with marks %v", quitAt, k.glass.Lines(), k.glass.Brightness(), k.glass.Annunciators())
			}
		}
	})
}

func TestRedefinedCharactersGetTheirShapesBack(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		k, p := newDesk("futaba1212", nil), &person{t: t}
		p.mustPass(k.test(p, "futaba1212:sim"), "futaba1212:sim")
		d, err := futaba1212.New(k.glass.HID(), nil)
		if err != nil {
			t.Fatal(err)
		}
		defer d.Close()
		if err := d.Show("ｦ 唖"); err != nil {
			t.Fatal(err)
		}
		k.glass.Expect(t, "ｦ 唖")
	})
}

func TestNoFirstTextGetsAdviceForTheModelAndLink(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		for _, c := range []struct {
			address   string
			want, not []string
		}{
			{"samsung20l2:uart:port?BAUD=19200&parity=even", []string{"baud=19200 and parity=even", "both short 19200", "true RS-232 levels"}, []string{"level shifter"}},
			{`samsung160s:UART:\\?\COM12?flow=none`, []string{"baud=9600 and parity=none", "TTL", "level shifter", "Never connect an RS-232"}, []string{"MAX232"}},
			{"futaba1212:uart:port", []string{"38400", "flow=none", "true RS-232 levels"}, []string{"USB"}},
			{"futaba1212:hid", []string{"1.4 A", "CN3 pin 7"}, []string{"baud"}},
			{"futaba1212:i2c:bus", []string{"0x70", "400 kHz", "level shifter"}, []string{"baud"}},
			{"futaba1202:hid", []string{"700 mA", "flash mode"}, []string{"baud"}},
			{"samsung16t2:i2c:bus", []string{"0x27", "JP1", "level shifter"}, []string{"baud"}},
			{"samsung16t2:gpio?rs=1&e=2&data=3,4,5,6", []string{"JP0", "3.5 V", "level shifter"}, []string{"baud"}},
			{"samsung160s:gpio?rs=1&e=2&data=3,4,5,6,7,8,9,10", []string{"busy=db7", "4.0 V"}, []string{"baud"}},
		} {
			model, _, _ := strings.Cut(c.address, ":")
			p := &person{t: t, blunder: at("U*U", "n")}
			if err := newDesk(model, nil).test(p, c.address); !errors.Is(err, errWrongPicture) {
				t.Errorf("%s: error %v", c.address, err)
			}
			_, advice, _ := strings.Cut(p.said(), "What that can mean:")
			for _, words := range c.want {
				if !strings.Contains(advice, words) {
					t.Errorf("%s: %q is not in: %s", c.address, words, advice)
				}
			}
			for _, words := range append(c.not, "Step 2", "address to use") {
				if strings.Contains(advice, words) {
					t.Errorf("%s: %q is in: %s", c.address, words, advice)
				}
			}
		}
	})
}

func TestALaterNoIsAnErrorAfterTheOtherSteps(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		p := &person{t: t, blunder: at("a dark screen", "n")}
		err := Run(t.Context(), "futaba1202:sim?glass=plainsizes", p, &p.terminal, p.lookAt)
		if !errors.Is(err, errWrongPicture) || !strings.HasSuffix(err.Error(), "at: Brightness") {
			t.Errorf("error %v", err)
		}
		if said := p.said(); !strings.Contains(said, "other dimming commands") || !strings.Contains(said, "12 steps passed, 1 failed") ||
			p.recommended() != "futaba1202:sim?glass=plainsizes&plainsizes" {
			t.Errorf("want advice, one failure and the address in:\n%s", &p.terminal)
		}
	})
}

func TestQuittingDoesNotHideAFailure(t *testing.T) {
	err := Run(t.Context(), "samsung20l2:sim", strings.NewReader("y\ny\nn\nq\n"), io.Discard, nil)
	if !errors.Is(err, errWrongPicture) {
		t.Errorf("error %v", err)
	}
}

func TestEverySceneCanBeShownAgainAfterAPowerCut(t *testing.T) {
	forEachGlass(t, func(t *testing.T, model string, readings []string) {
		k, cut := newDesk(model, readings), false
		p := &person{t: t, blunder: func(string) string {
			if cut = !cut; !cut {
				return ""
			}
			k.glass.PowerCycle()
			return "r"
		}}
		p.mustPass(k.test(p, model+":sim"), simAddress(model, nil, optionsFor(readings)))
	})
}

func TestAPulledCableIsAnErrorWithAdvice(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		k := newDesk("samsung20l2", nil)
		p := &person{t: t, blunder: func(question string) string {
			if strings.Contains(question, "All dots") {
				k.glass.Unplug()
			}
			return ""
		}}
		err := k.test(p, "samsung20l2:uart:port")
		if !errors.Is(err, vfd.ErrLink) || !strings.HasPrefix(err.Error(), "Every row: ") || !strings.Contains(p.said(), "check the supply") {
			t.Errorf("error %v after:\n%s", err, &p.terminal)
		}
	})
}

func TestEndsWithABlockForABugReport(t *testing.T) {
	for _, c := range []struct{ step, reply, want string }{
		{"no step", "", "Module: GP1202B02C Link: sim Given: futaba1202:sim?glass=plainsizes " +
			"Answers: First text y; Bitmap width ny; Long commands y; Scrolling text y; A large total y; A logo y; Edges y; All dots y; " +
			"Every row y; Brightness yyyyyy; Languages y; A burst of updates y; A steady screen y " +
			"Address: futaba1202:sim?glass=plainsizes&plainsizes Program: vfd "},
		{"one unbroken rectangle", "n", "Answers: First text y; Bitmap width ny; Long commands nn (failed) Address: not found"},
		{"one unbroken rectangle", "q", "Answers: First text y; Bitmap width ny; Long commands - Address: not found"},
	} {
		synctest.Test(t, func(t *testing.T) {
			p := &person{t: t, blunder: at(c.step, c.reply)}
			_ = Run(t.Context(), "futaba1202:sim?glass=plainsizes", p, &p.terminal, p.lookAt)
			_, block, _ := strings.Cut(p.terminal.String(), "bug report")
			if !strings.Contains(unwrap(block), c.want) || strings.Count(block, "\n") > 11 {
				t.Errorf("want a short end with %q, not:\n%s", c.want, block)
			}
		})
	}
}
