package gp1212

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/vfd/vfd/vfdtest/internal/futaba"
)

const (
	// waitUnit is also the least time for a pass of a repeating macro, whose
	// commands otherwise take none.
	waitUnit = 100 * time.Millisecond
	// maxMissedPasses bounds the work of catching up with a repeating macro.
	// Earlier passes are skipped.
	maxMissedPasses = 16
)

var errMacroRunning = errors.New("a macro is running, and only a macro stop may be sent")

type macro struct {
	body    []byte // whole, known commands only
	atReset bool   // it then repeats until stopped
}

// playback is a running macro.
type playback struct {
	next      int // in the body
	due       time.Time
	passStart time.Time
}

func (m *Module) defineMacro(p, body []byte) error {
	err := m.commands.Check(body, func(c *futaba.Command) error {
		switch c.Name {
		case nameReset, nameDefineMacro, nameControlMacro:
			return fmt.Errorf("it holds %s, which a macro must not", c.Name)
		}
		return nil
	})
	if err == nil {
		m.flash.macro = macro{body: slices.Clone(body), atReset: p[0] == '1'}
	}
	return err
}

// controlMacro is 4-5-7.
func (m *Module) controlMacro(p, _ []byte) error {
	m.catchUp() // time may have passed since the command's code came
	switch {
	case p[0] == '2':
		m.playback = nil
	case m.playback != nil:
		return errMacroRunning
	case p[0] == '1':
		m.startMacro()
	default:
		m.flash.macro = macro{}
	}
	return nil
}

func (m *Module) startMacro() {
	if len(m.flash.macro.body) > 0 {
		m.playback = &playback{due: m.now, passStart: m.now}
		m.playMacro(m.now)
	}
}

// playMacro runs every command of the macro that is due by now, each at its
// own time.
func (m *Module) playMacro(now time.Time) {
	for p := m.playback; p != nil && !p.due.After(now); p = m.playback {
		switch body := m.flash.macro.body; {
		case p.next < len(body):
			p.next++
			m.macroParser.Receive(body[p.next-1])
		case m.flash.macro.atReset:
			p.repeat(now)
		default:
			m.playback = nil
			m.sendID()
		}
	}
}

func (p *playback) repeat(now time.Time) {
	pass := max(p.due.Sub(p.passStart), waitUnit)
	start := p.passStart.Add(pass)
	if skipped := now.Sub(start)/pass - maxMissedPasses; skipped > 0 {
		start = start.Add(skipped * pass)
	}
	*p = playback{due: start, passStart: start}
}

func (m *Module) admitFromMacro(*futaba.Command) error {
	m.setNow(m.playback.due)
	m.trespassed = false
	return nil
}

func (m *Module) waitInMacro(p, _ []byte) error {
	if m.playback == nil {
		return errors.New("valid only in a macro")
	}
	m.playback.due = m.playback.due.Add(time.Duration(p[0]) * waitUnit)
	return nil
}
