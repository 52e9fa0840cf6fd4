// Package modeltest is what the tests of the model packages share: a driver on
// an emulator, tables of commands, and a random walk with faults.
package modeltest

import (
	"errors"
	"image"
	"strings"
	"testing"
	"testing/synctest"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/font"
	"github.com/vfd/vfd/vfdtest"
)

// Link is the test's side of a fake link.
type Link interface {
	vfdtest.Meter
	Bytes() []byte
	Writes() [][]byte
	Forget()
}

// Bench is an open driver and its glass.
type Bench[D vfd.Display] struct {
	T      *testing.T
	Device D
	Glass  *vfdtest.Emulator
	Link   Link
}

// Rig opens a driver on a new emulator.
type Rig[D vfd.Display] func() (D, *vfdtest.Emulator, Link, error)

// Run runs a test on a fake clock, with a driver that was just opened.
func (r Rig[D]) Run(t *testing.T, test func(b *Bench[D])) {
	t.Helper()
	synctest.Test(t, func(t *testing.T) { test(r.start(t)) })
}

func (r Rig[D]) start(t *testing.T) *Bench[D] {
	t.Helper()
	d, glass, link, err := r()
	b := &Bench[D]{T: t, Device: d, Glass: glass, Link: link}
	b.Must(err)
	t.Cleanup(func() { b.Must(d.Close()) })
	return b
}

// Must ends the test if any of some calls failed.
func (b *Bench[D]) Must(errs ...error) {
	b.T.Helper()
	if err := errors.Join(errs...); err != nil {
		b.T.Fatal(err)
	}
}

// Fails checks that err wraps a sentinel.
func (b *Bench[D]) Fails(err, sentinel error) {
	b.T.Helper()
	if !errors.Is(err, sentinel) {
		b.T.Fatalf("got error %v, want %v", err, sentinel)
	}
}

// Shows checks the text on the glass, and that there was no violation.
func (b *Bench[D]) Shows(lines ...string) {
	b.T.Helper()
	b.Glass.Expect(b.T, lines...)
}

// Has checks one of the emulator's settings.
func (b *Bench[D]) Has(setting, want string) {
	b.T.Helper()
	if got := b.Glass.Settings()[setting]; got != want {
		b.T.Errorf("%s is %q, want %q", setting, got, want)
	}
}

// ShowsDots checks the dots that an image would cover at a position.
func (b *Bench[D]) ShowsDots(at image.Point, want font.Glyph) {
	b.T.Helper()
	got, err := font.GlyphFromImage(b.Glass.Dots().SubImage(want.Bounds().Add(at)))
	if b.Must(err); got != want {
		b.T.Errorf("the dots at %v are\n%v\nwant\n%v", at, got, want)
	}
}

// Glyph is the glyph for rows of "#" and "." with spaces between them.
func Glyph(rows string) font.Glyph {
	g, err := font.ParseGlyph(strings.Fields(rows)...)
	if err != nil {
		panic(err)
	}
	return g
}

// Command is a call, and what it should do.
type Command[D vfd.Display] struct {
	Name   string
	Before func(D) error // may be nil
	Call   func(D) error
	Sends  string // as Bench.Sent takes it
	Shows  string
}

// Check runs each command on a cleared screen.
func (r Rig[D]) Check(t *testing.T, commands []Command[D]) {
	for _, c := range commands {
		t.Run(c.Name, func(t *testing.T) {
			r.Run(t, func(b *Bench[D]) {
				b.Must(b.Device.Clear())
				if c.Before != nil {
					b.Must(c.Before(b.Device))
				}
				b.Link.Forget()
				b.Must(c.Call(b.Device))
				b.Sent(c.Sends)
				b.Shows(c.Shows)
			})
		})
	}
}

// Refuses checks that each call fails with a sentinel, names the model, and
// neither sends nor changes anything.
func (r Rig[D]) Refuses(t *testing.T, sentinel error, calls map[string]func(D) error) {
	for name, call := range calls {
		t.Run(name, func(t *testing.T) {
			r.Run(t, func(b *Bench[D]) {
				b.Must(b.Device.Show("9,99 €"))
				b.Link.Forget()
				err := call(b.Device)
				if b.Fails(err, sentinel); !strings.HasPrefix(err.Error(), b.Device.Info().Model) {
					b.T.Errorf("the error does not name the model: %v", err)
				}
				b.Must(b.Device.PrintAt(0, 0, ""))
				b.Sent("")
				b.Shows("9,99 €")
			})
		})
	}
}
