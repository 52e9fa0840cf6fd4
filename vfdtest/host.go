package vfdtest

import (
	"strconv"
	"time"
)

// host is the emulator as its module sees it. The module calls it with the
// emulator's lock held.
type host struct{ e *Emulator }

func (h host) Now() time.Time { return h.e.opts.Now() }
func (h host) Tracing() bool  { return h.e.opts.Trace != nil }

func (h host) Trace(command string) {
	if h.Tracing() {
		h.e.endTracedText()
		h.e.traces = append(h.e.traces, command)
	}
}

func (h host) TraceText(r rune) {
	if h.Tracing() {
		h.e.tracedText = append(h.e.tracedText, r)
	}
}

// endTracedText makes one trace entry of the characters since the last.
func (e *Emulator) endTracedText() {
	if len(e.tracedText) > 0 {
		e.traces = append(e.traces, "text "+strconv.Quote(string(e.tracedText)))
		e.tracedText = nil
	}
}

func (h host) Violation(what string) {
	if len(h.e.violations) < maxViolations {
		h.e.violations = append(h.e.violations, what)
	} else {
		h.e.overflow++
	}
}

func (h host) Reply(p []byte) {
	if h.e.answer != nil {
		h.e.answer(p)
	}
}
