// Package futabatest is the test bench for the two Futaba emulators.
package futabatest

import (
	"fmt"
	"image"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/vfd/vfd/font"
	"github.com/vfd/vfd/vfdtest/internal/glass"
)

// Bench is a glass.Host whose clock moves only by Wait. A violation that the
// test has not claimed with WantViolation fails it.
type Bench struct {
	T       testing.TB
	Module  glass.Reporter
	Traces  []string // nil, and not recorded, unless the test sets it
	Replies []byte

	now        time.Time
	violations []string
}

// New returns a bench that still needs its Module.
func New(t testing.TB) *Bench {
	b := &Bench{T: t, now: time.Date(2024, 5, 6, 7, 8, 9, 0, time.UTC)}
	t.Cleanup(b.wantNoViolation)
	return b
}

func (b *Bench) Now() time.Time        { return b.now }
func (b *Bench) Violation(what string) { b.violations = append(b.violations, what) }
func (b *Bench) Trace(command string)  { b.Traces = append(b.Traces, command) }
func (b *Bench) TraceText(r rune)      { b.Trace(string(r)) }
func (b *Bench) Tracing() bool         { return b.Traces != nil }
func (b *Bench) Reply(p []byte)        { b.Replies = append(b.Replies, p...) }

// Wait moves the clock.
func (b *Bench) Wait(d time.Duration) { b.now = b.now.Add(d) }

// Bytes reads words such as 1B, FF*55 for a repeat and 'text, in which _ is a
// space.
func Bytes(words string) []byte {
	var p []byte
	for word := range strings.FieldsSeq(words) {
		if text, ok := strings.CutPrefix(word, "'"); ok {
			p = append(p, strings.ReplaceAll(text, "_", " ")...)
			continue
		}
		if !strings.Contains(word, "*") {
			word += "*1"
		}
		var value byte
		var count int
		if _, err := fmt.Sscanf(word, "%X*%d", &value, &count); err != nil {
			panic("futabatest: cannot read " + strconv.Quote(word))
		}
		p = append(p, slices.Repeat([]byte{value}, count)...)
	}
	return p
}

// Report sends raw reports, padded with zeros.
func (b *Bench) Report(reports ...string) {
	for _, words := range reports {
		var report [64]byte
		copy(report[:], Bytes(words))
		b.Module.ReceiveReport(report)
	}
}

// Send frames the commands, which commas separate, each in its own reports.
func (b *Bench) Send(commands string) {
	for command := range strings.SplitSeq(commands, ",") {
		b.SendBytes(Bytes(command))
	}
}

// SendBytes frames one command.
func (b *Bench) SendBytes(p []byte) {
	for len(p) > 0 {
		report := [64]byte{byte(min(len(p), 0x40))}
		p = p[copy(report[1:], p):]
		b.Module.ReceiveReport(report)
	}
}

// Violations returns the violations so far, and forgets them.
func (b *Bench) Violations() []string {
	got := b.violations
	b.violations = nil
	return got
}

func (b *Bench) wantNoViolation() {
	if got := b.Violations(); got != nil {
		b.T.Errorf("unexpected violations: %q", got)
	}
}

// WantViolation claims the only violation so far, which must mention part.
func (b *Bench) WantViolation(part string) {
	b.T.Helper()
	if got := b.Violations(); len(got) != 1 || !strings.Contains(got[0], part) {
		b.T.Errorf("violations = %q, want one with %q", got, part)
	}
}

// WantSetting checks one of the module's settings.
func (b *Bench) WantSetting(name, want string) {
	b.T.Helper()
	if got := b.Module.Settings()[name]; got != want {
		b.T.Errorf("setting %q = %q, want %q", name, got, want)
	}
}

// WantBrightness checks the brightness in percent.
func (b *Bench) WantBrightness(want int) {
	b.T.Helper()
	if got := b.Module.View().Brightness; got != want {
		b.T.Errorf("brightness = %d, want %d", got, want)
	}
}

// WantText checks all ROM characters, as runs such as "8,16:AB" that start at
// a dot.
func (b *Bench) WantText(want ...string) {
	b.T.Helper()
	var got []string
	var next image.Point
	for i, c := range b.Module.View().Chars {
		if i == 0 || c.Box.Min != next {
			got = append(got, fmt.Sprintf("%d,%d:", c.Box.Min.X, c.Box.Min.Y))
		}
		got[len(got)-1] += string(c.Rune)
		next = image.Pt(c.Box.Max.X, c.Box.Min.Y)
	}
	if !slices.Equal(got, want) {
		b.T.Errorf("text = %q, want %q", got, want)
	}
}

// WantDots checks the whole screen against a rule.
func (b *Bench) WantDots(lit func(x, y int) bool) {
	b.T.Helper()
	dots := b.Module.View().Dots
	for i, level := range dots.Pix {
		if x, y := i%dots.Stride, i/dots.Stride; (level == 0xFF) != lit(x, y) {
			b.T.Errorf("dot (%d,%d) is %02X, want lit = %v", x, y, level, lit(x, y))
			return
		}
	}
}

// WantLit checks that exactly these areas are lit.
func (b *Bench) WantLit(areas ...image.Rectangle) {
	b.T.Helper()
	b.WantDots(func(x, y int) bool { return slices.ContainsFunc(areas, image.Pt(x, y).In) })
}

// Area is a rectangle by its corner and size.
func Area(x, y, width, height int) image.Rectangle { return image.Rect(x, y, x+width, y+height) }

// Dot is an area of one dot.
func Dot(x, y int) image.Rectangle { return Area(x, y, 1, 1) }

// Glyph returns the dots of r, which face must have.
func (b *Bench) Glyph(face *font.Face, r rune) font.Glyph {
	b.T.Helper()
	g, ok := face.Lookup(r)
	if !ok {
		b.T.Fatalf("the face lacks %q", r)
	}
	return g
}

// Fuzz plays a script of steps that each start with a byte: a wait, a power
// cut, a raw report, or that many bytes as a command. After each, the view must
// be sound.
func (b *Bench) Fuzz(script []byte) {
	b.Traces = []string{}
	for len(script) > 0 {
		step := int(script[0])
		script = script[1:]
		size := min(step&0x7F, len(script))
		switch {
		case step == 0xFF:
			b.Module.PowerOn()
		case step >= 0xE0:
			b.Wait(time.Millisecond << (step - 0xE0))
		case step >= 0x80:
			var report [64]byte
			script = script[copy(report[:], script[:size]):]
			b.Module.ReceiveReport(report)
		default:
			b.SendBytes(script[:size])
			script = script[size:]
		}
		b.checkView()
		b.Traces, b.violations = b.Traces[:0], nil
	}
	b.Module.Settings()
	b.violations = nil
}

func (b *Bench) checkView() {
	v := b.Module.View()
	for i, c := range v.Chars {
		overlaps := func(d glass.Char) bool { return d.Box.Overlaps(c.Box) }
		if !c.Box.In(v.Dots.Rect) || slices.ContainsFunc(v.Chars[:i], overlaps) {
			b.T.Fatalf("%q at %v is off the screen or on another character", c.Rune, c.Box)
		}
	}
}

// Script turns commands, as for Send, into input for Fuzz, with waits between.
func Script(commands string) []byte {
	var script []byte
	for command := range strings.SplitSeq(commands, ",") {
		p := Bytes(command)
		script = slices.Concat(script, []byte{byte(len(p))}, p, []byte{0xEE})
	}
	return script
}
