package futaba1202_test

import (
	"errors"
	"image"
	"testing"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/futaba1202"
	"github.com/vfd/vfd/internal/dev/modeltest"
	"github.com/vfd/vfd/vfdtest"
)

var (
	origin  = image.Point{}
	lastRow = image.Rect(0, 48, 160, 64)
	plain   = futaba1202.TextStyle{}
	noise   = modeltest.Noise
	blank   = modeltest.Blank
	hex     = modeltest.Bytes
)

type rig struct {
	*modeltest.Bench[vfd.Graphic]
	d *futaba1202.Device
}

// open gives a blank display, whose link has nothing recorded.
func open(t *testing.T, glass *vfdtest.Emulator, opts *futaba1202.Options) rig {
	t.Helper()
	link := glass.HID()
	d, err := futaba1202.New(link, opts)
	r := rig{&modeltest.Bench[vfd.Graphic]{T: t, Glass: glass, Link: link, Device: d}, d}
	r.Must(err)
	r.Must(d.Clear())
	link.Forget()
	return r
}

// with runs a subtest, and then checks that it broke no rule.
func with(t *testing.T, name string, opts *futaba1202.Options, test func(rig)) {
	t.Helper()
	modeltest.Run(t, name, func(t *testing.T) {
		r := open(t, vfdtest.NewFutaba1202(nil), opts)
		test(r)
		r.Lawful()
	})
}

func run(t *testing.T, name string, test func(rig)) {
	t.Helper()
	with(t, name, nil, test)
}

func (r rig) scroll(text string) error {
	return r.d.ScrollText(lastRow, text, futaba1202.Font8x16, futaba1202.Scroll{})
}

// compose shows lines and a picture as one update.
func compose(d *device, img *image.Gray, lines ...string) error {
	return vfd.Batch(d, func(d vfd.Display) error {
		return errors.Join(d.Show(lines...), d.(vfd.Graphic).Draw(img.Rect.Add(image.Pt(120, 40)), img, origin))
	})
}

// errOf drops a call's result.
func errOf[T any](_ T, err error) error { return err }
