package selftest

import (
	"cmp"
	"context"
	"errors"
	"strconv"
	"strings"
	"time"
)

// wakeTime is how long a Futaba's tube may stay dark after an opening has told it to switch on.
const wakeTime = 2 * time.Second

// ask shows v at a, and asks whether it looks right.
func (t *tester) ask(ctx context.Context, a address, v scene) (bool, error) {
	reply, err := t.put(ctx, a, v, doYou)
	return reply == yes, err
}

// count shows v, and asks for a number up to most.
func (t *tester) count(ctx context.Context, v scene, what string, most int) (int, error) {
	reply, err := t.put(ctx, t.address, v, howMany(what, most))
	if err != nil {
		return 0, err
	}
	return strconv.Atoi(string(reply))
}

// put shows v as often as the person wants, and returns their answer to q.
func (t *tester) put(ctx context.Context, a address, v scene, q question) (answer, error) {
	if v.quoted {
		var err error
		if v.lines, err = emulate(a, v.till[len(v.till)-1]); err != nil {
			return no, err
		}
	}
	for {
		err := t.show(ctx, a, v)
		if ctx.Err() != nil {
			return no, interrupted
		}
		if err != nil {
			return no, err
		}
		if t.glass != nil && t.render != nil {
			time.Sleep(v.lead)
			t.render(t.glass)
		}
		t.person.say("You should see " + v.looks)
		t.person.screen(v.lines)
		if v.watch && a.link() != "sim" { // an emulator is shown as a still picture
			select {
			case <-time.After(watchTime):
			case <-ctx.Done():
			}
		}
		reply, err := t.person.ask(ctx, q)
		if err != nil {
			return no, err
		}
		if reply != again {
			t.report.answer(reply)
			return reply, nil
		}
		// The person may have cut the power to move a jumper.
		if err := t.close(); err != nil {
			return no, err
		}
	}
}

// show opens the display at a if it is closed.
func (t *tester) show(ctx context.Context, a address, v scene) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	if v.probe != nil {
		return t.send(a, v.probe)
	}
	if err := t.connect(a); err != nil {
		return err
	}
	if v.till != nil {
		return t.play(ctx, v)
	}
	return v.draw(t.display)
}

// send closes the display, since a port has one user at a time.
func (t *tester) send(a address, p *probe) error {
	if err := t.close(); err != nil {
		return err
	}
	line, glass, err := t.openLine(a.underTest().String())
	if err != nil {
		return err
	}
	t.glass = glass
	t.probed = &a
	return cmp.Or(p.sendTo(line), line.Close())
}

func (t *tester) connect(a address) error {
	if t.display != nil {
		return nil
	}
	d, glass, err := t.open(a.underTest().String())
	if err != nil {
		return err
	}
	t.display = d
	t.glass = glass
	t.probed = nil
	isPlainEmulator := a.link() == "sim" && !a.has("glass")
	if strings.HasPrefix(a.model, "futaba") && !isPlainEmulator {
		time.Sleep(wakeTime)
	}
	return nil
}

func (t *tester) close() error {
	d := t.display
	if d == nil {
		return nil
	}
	t.display = nil
	return d.Close()
}

// leave closes the display on a screen that does not wear the tube as a test pattern would.
func (t *tester) leave(outcome string) error {
	if t.probed != nil { // no driver may suit the display
		return t.send(*t.probed, inAnySet(""))
	}
	if err := t.connect(t.address); err != nil {
		return err
	}
	return errors.Join(t.display.Show("vfd selftest", outcome), t.close())
}
