// Package drivertest holds what the tests of the two Futaba drivers share. It
// uses none of the drivers' own encoding.
package drivertest

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/color"
	"maps"
	"slices"
	"strings"
	"testing"
	"testing/synctest"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/vfdtest"
)

// Tap is the recording and the faults of one of vfdtest's links.
type Tap interface {
	Bytes() []byte
	Writes() [][]byte
	Cost() int
	Forget()
	FailAfter(n int)
}

// Rig is a display on an emulator.
type Rig struct {
	*testing.T
	Glass   *vfdtest.Emulator
	Link    Tap
	Display vfd.Graphic
}

// Run runs a subtest on a fake clock.
func Run(t *testing.T, name string, test func(*testing.T)) {
	t.Helper()
	t.Run(name, func(t *testing.T) { synctest.Test(t, test) })
}

// Must ends the test at any error.
func (r *Rig) Must(errs ...error) {
	r.Helper()
	if err := errors.Join(errs...); err != nil {
		r.Fatal(err)
	}
}

// Fails ends the test unless err wraps want.
func (r *Rig) Fails(err, want error) {
	r.Helper()
	if !errors.Is(err, want) {
		r.Fatalf("got error %v, want %v", err, want)
	}
}

// Sent checks that the writes since the last check were exactly these, in hexadecimal.
func (r *Rig) Sent(writes ...string) {
	r.Helper()
	got := r.Link.Writes()
	if !slices.EqualFunc(got, writes, func(got []byte, want string) bool { return bytes.Equal(got, Hex(want)) }) {
		r.Errorf("sent\n%swant\n\t%s", list(got), strings.Join(writes, "\n\t"))
	}
	r.Link.Forget()
}

// SentAmong is Sent where other writes may come between.
func (r *Rig) SentAmong(writes ...string) {
	r.Helper()
	got := r.Link.Writes()
	for _, write := range got {
		if len(writes) > 0 && bytes.Equal(write, Hex(writes[0])) {
			writes = writes[1:]
		}
	}
	if len(writes) > 0 {
		r.Errorf("sent\n%swhich lacks %.90s", list(got), writes[0])
	}
	r.Link.Forget()
}

func list(writes [][]byte) string {
	var s strings.Builder
	for _, write := range writes {
		fmt.Fprintf(&s, "\t% .30X\n", write)
	}
	return s.String()
}

// Refuses checks that a call fails with want, names the model, and leaves
// nothing to send, then or at the next call.
func (r *Rig) Refuses(want error, call func() error) {
	r.Helper()
	r.Link.Forget()
	err := call()
	r.Fails(err, want)
	if !strings.Contains(err.Error(), r.Display.Info().Model) {
		r.Errorf("%q does not name the model", err)
	}
	r.Must(r.Display.PrintAt(0, 0, ""))
	r.Sent()
}

// Has checks the dots of the glass at a position.
func (r *Rig) Has(at image.Point, want image.Image) {
	r.Helper()
	if p, differs := difference(r.Glass.Dots(), at, want, nil); differs {
		r.Errorf("the dot at %v is wrong; the glass reads %q", p, r.Glass.Lines())
	}
}

// difference finds a dot, outside some areas, in which got is not want placed at a position.
func difference(got *image.Gray, at image.Point, want image.Image, except []image.Rectangle) (image.Point, bool) {
	b := want.Bounds()
	gray, ok := want.(*image.Gray)
	if ok && b == got.Rect && bytes.Equal(gray.Pix, got.Pix) {
		return image.Point{}, false
	}
	for y := b.Min.Y; y < b.Max.Y; y++ {
		for x := b.Min.X; x < b.Max.X; x++ {
			p := image.Pt(x, y).Sub(b.Min).Add(at)
			if got.GrayAt(p.X, p.Y) != color.GrayModel.Convert(want.At(x, y)) && !slices.ContainsFunc(except, p.In) {
				return p, true
			}
		}
	}
	return image.Point{}, false
}

// Setting checks one of the emulator's settings.
func (r *Rig) Setting(name, want string) {
	r.Helper()
	if got := r.Glass.Settings()[name]; got != want {
		r.Errorf("%s is %q, want %q", name, got, want)
	}
}

// Lawful checks that the emulator lists no violation.
func (r *Rig) Lawful() {
	r.Helper()
	if list := r.Glass.Violations(); len(list) > 0 {
		r.Errorf("violations: %q", list)
		r.Glass.ClearViolations()
	}
}

// Restores checks that Refresh leaves the same dots, and the same value of
// some settings, both without a power cut and after one.
func (r *Rig) Restores(settings ...string) {
	r.Helper()
	dots, all := r.Glass.Dots(), maps.Clone(r.Glass.Settings())
	for range 2 {
		r.Must(r.Display.Refresh())
		r.Has(image.Point{}, dots)
		for _, name := range settings {
			r.Setting(name, all[name])
		}
		r.Glass.PowerCycle()
	}
	r.Must(r.Display.Refresh())
	r.Link.Forget()
}
