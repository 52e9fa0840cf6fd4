package vfdtest_test

import (
	"encoding/hex"
	"errors"
	"image"
	"io"
	"strings"
	"testing"
	"time"

	"github.com/vfd/vfd/vfdtest"
)

// handClock moves only when a test says so.
type handClock struct{ elapsed time.Duration }

func (c *handClock) now() time.Time            { return time.Unix(1e9, 0).Add(c.elapsed) }
func (c *handClock) wait(d time.Duration)      { c.elapsed += d }
func (c *handClock) options() *vfdtest.Options { return &vfdtest.Options{Now: c.now} }

// wire reads hexadecimal bytes, with text between single quotes.
func wire(script string) []byte {
	var out []byte
	for i, part := range strings.Split(script, "'") {
		if i%2 == 1 {
			out = append(out, part...)
			continue
		}
		b, err := hex.DecodeString(strings.Join(strings.Fields(part), ""))
		if err != nil {
			panic(err)
		}
		out = append(out, b...)
	}
	return out
}

func noError(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantError(t *testing.T, err, want error) {
	t.Helper()
	if !errors.Is(err, want) {
		t.Errorf("error is %v, want %v", err, want)
	}
}

func wantEqual[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

func sendWire(t testing.TB, w io.Writer, script string) {
	t.Helper()
	_, err := w.Write(wire(script))
	noError(t, err)
}

func tryWire(w io.Writer, script string) error {
	_, err := w.Write(wire(script))
	return err
}

// sendBus takes commands and data in turn, with "|" between them.
func sendBus(t *testing.T, bus *vfdtest.BusLink, script string) {
	t.Helper()
	for i, part := range strings.Split(script, "|") {
		if i%2 == 0 {
			noError(t, bus.WriteCommand(wire(part)))
		} else {
			noError(t, bus.WriteData(wire(part)))
		}
	}
}

// wantViolation checks that the first violation mentions about, or with "" that
// there is none. It then clears the list.
func wantViolation(t *testing.T, e *vfdtest.Emulator, about string) {
	t.Helper()
	list := e.Violations()
	if (about == "") != (len(list) == 0) || len(list) > 0 && !strings.Contains(list[0], about) {
		t.Errorf("violations are %q, want the first about %q", list, about)
	}
	e.ClearViolations()
}

// wantDots compares the dots from corner on with a drawing.
func wantDots(t *testing.T, e *vfdtest.Emulator, corner image.Point, rows ...string) {
	t.Helper()
	dots := e.Dots()
	var got []string
	for y, row := range rows {
		line := []byte(strings.Repeat(".", len(row)))
		for x := range line {
			if dots.GrayAt(corner.X+x, corner.Y+y).Y != 0 {
				line[x] = '#'
			}
		}
		got = append(got, string(line))
	}
	if got, want := strings.Join(got, "\n"), strings.Join(rows, "\n"); got != want {
		t.Errorf("dots at %v are\n%s\nwant\n%s", corner, got, want)
	}
}

// screenCase is input, the screen that it leaves, and its first violation.
type screenCase struct {
	name, input, screen, violation string
}

func (c screenCase) check(t *testing.T, e *vfdtest.Emulator) {
	t.Helper()
	wantViolation(t, e, c.violation)
	e.Expect(t, c.screen)
}

func blanks(n int) string { return strings.Repeat(" ", n) }
