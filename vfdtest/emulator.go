package vfdtest

import (
	"fmt"
	"io"
	"slices"
	"sync"
	"time"

	"github.com/vfd/vfd/vfdtest/internal/glass"
)

// maxViolations keeps an emulator that is fed noise all day from growing.
const maxViolations = 100

// Emulator is a display module with its glass and its connectors. Its methods,
// and those of its links, are safe from any goroutine. It starts no goroutine.
//
// Each connector method gives a fresh link to the same glass, so a display can
// be closed and opened again. If the module has no such connector, the link's
// writes fail with [errors.ErrUnsupported].
type Emulator struct {
	model model
	opts  Options

	// mu guards all below, and the state of every link to this emulator.
	mu      sync.Mutex
	module  glass.Module
	changed chan struct{} // closed to wake blocked calls; nil if there are none

	violations []string
	overflow   int
	traces     []string
	tracedText []rune // a run of characters that is not yet in traces

	unplugged bool
	toLose    int
	readyAt   time.Time // when the module stops being busy
	serial    serialClock
	expander  expander

	answer      func(p []byte) // takes replies for whoever wrote last; may be nil
	replyWriter io.Writer
	rawReplies  []byte
}

func newEmulator[M glass.Module](m model, opts *Options, build func(glass.Host, glass.Readings) M) *Emulator {
	e := &Emulator{model: m, opts: opts.orDefault(), expander: expanderAtPowerOn}
	if e.opts.Now == nil {
		e.opts.Now = time.Now
	}
	e.module = build(host{e}, e.opts.readings())
	return e
}

// unlock releases mu and only then runs the user's callbacks, so that they may
// look at the emulator.
func (e *Emulator) unlock() {
	e.endTracedText()
	traces, replies, w := e.traces, e.rawReplies, e.replyWriter
	e.traces, e.rawReplies = nil, nil
	e.mu.Unlock()
	for _, command := range traces {
		e.opts.Trace(command)
	}
	if len(replies) > 0 && w != nil {
		_, _ = w.Write(replies) // a module does not know whether anyone listens
	}
}

// wait gives up mu until wake is called or timeout fires. It waits on a
// channel, so that testing/synctest sees the goroutine as blocked.
func (e *Emulator) wait(timeout <-chan time.Time) {
	if e.changed == nil {
		e.changed = make(chan struct{})
	}
	changed := e.changed
	e.unlock()
	select {
	case <-changed:
	case <-timeout:
	}
	e.mu.Lock()
}

func (e *Emulator) wake() {
	if e.changed != nil {
		close(e.changed)
		e.changed = nil
	}
}

// locked runs f with mu held.
func (e *Emulator) locked(f func()) {
	e.mu.Lock()
	defer e.unlock()
	f()
}

func (e *Emulator) violate(format string, args ...any) {
	glass.Violationf(host{e}, format, args...)
}

// Violations lists, oldest first, what the module received that its datasheet
// forbids or does not define. The first 100 are kept; a last entry counts the
// rest. The wording is for people and may change.
func (e *Emulator) Violations() []string {
	e.mu.Lock()
	defer e.unlock()
	list := slices.Clone(e.violations)
	if e.overflow > 0 {
		list = append(list, fmt.Sprintf("and %d more", e.overflow))
	}
	return list
}

// ClearViolations empties the list of violations.
func (e *Emulator) ClearViolations() {
	e.locked(func() { e.violations, e.overflow = nil, 0 })
}

// Settings lists the modes that commands set, by their names in lower case,
// such as "code page": "PC850". Content and cursor position are not among them.
func (e *Emulator) Settings() map[string]string {
	e.mu.Lock()
	defer e.unlock()
	return e.module.Settings()
}

// Printed returns the last 64 KiB that a pole display passed on to the printer,
// without the commands that select it. It is nil on other modules.
func (e *Emulator) Printed() []byte {
	e.mu.Lock()
	defer e.unlock()
	if m, ok := e.module.(interface{ Printed() []byte }); ok {
		return m.Printed()
	}
	return nil
}

// PowerCycle cuts the module's power for a moment, unknown to its links. The
// module forgets all but its flash memory. Violations stay listed.
func (e *Emulator) PowerCycle() {
	e.locked(func() {
		e.module.PowerOn()
		e.readyAt, e.serial, e.expander = time.Time{}, serialClock{}, expanderAtPowerOn
	})
}

// Unplug makes every link fail with transport.ErrNotFound until [Emulator.Plug].
// The module keeps its power; add [Emulator.PowerCycle] for a cable that carries it.
func (e *Emulator) Unplug() {
	e.locked(func() {
		e.unplugged = true
		e.wake()
	})
}

// Plug undoes [Emulator.Unplug], for old links and new.
func (e *Emulator) Plug() {
	e.locked(func() { e.unplugged = false })
}

// Lose makes the module miss the next n bytes, reports or write strobes, while
// the link reports success.
func (e *Emulator) Lose(n int) {
	e.locked(func() { e.toLose = n })
}

// DropNibble makes the module miss the next write strobe, which puts a 4-bit
// bus out of step.
func (e *Emulator) DropNibble() { e.Lose(1) }

// lost reports whether the transfer now arriving is one to lose.
func (e *Emulator) lost() bool {
	if e.toLose <= 0 {
		return false
	}
	e.toLose--
	return true
}

// ScrambleGlyphs corrupts every user glyph of a 16T202DA1J, as noise on its bus
// can. It does nothing to other modules.
func (e *Emulator) ScrambleGlyphs() {
	e.locked(func() {
		if m, ok := e.module.(interface{ ScrambleGlyphs() }); ok {
			m.ScrambleGlyphs()
		}
	})
}
