package vfdtest

import (
	"iter"
	"strconv"
	"strings"
	"time"

	"github.com/vfd/vfd/vfdtest/internal/glass"
)

// host is the emulator as its module sees it. The module calls it with the
// emulator's lock held.
type host struct{ e *Emulator }

func (h host) Now() time.Time { return h.e.opts.Now() }
func (h host) Tracing() bool  { return h.e.opts.Trace != nil }

func (h host) Trace(command string) {
	if h.Tracing() {
		h.e.traces = append(h.e.traces, command)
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

// joinText yields the trace entries, each run of characters as one.
func joinText(entries []string) iter.Seq[string] {
	return func(yield func(string) bool) {
		var run strings.Builder
		for i, entry := range entries {
			if text, ok := tracedText(entry); ok {
				run.WriteString(text)
				if i+1 < len(entries) {
					if _, more := tracedText(entries[i+1]); more {
						continue
					}
				}
				entry = glass.TextTrace + strconv.Quote(run.String())
				run.Reset()
			}
			if !yield(entry) {
				return
			}
		}
	}
}

func tracedText(entry string) (string, bool) {
	quoted, isText := strings.CutPrefix(entry, glass.TextTrace)
	text, err := strconv.Unquote(quoted)
	return text, isText && err == nil
}
