package vfd_test

import (
	"bytes"
	"cmp"
	"slices"
	"testing"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/connect"
	"github.com/vfd/vfd/futaba1212"
	"github.com/vfd/vfd/vfdtest"
	"github.com/vfd/vfd/view"
)

// wrapper hides Draw and Missing, and counts its own drawing.
type wrapper struct {
	vfd.Display
	within vfd.Display
	shows  int
}

func wrap(d vfd.Display) *wrapper { return &wrapper{Display: d, within: d} }

func (w *wrapper) Unwrap() vfd.Display { return w.within }

func (w *wrapper) Show(lines ...string) error {
	w.shows++
	return w.Display.Show(lines...)
}

func TestWrappersWithUnwrapSendWhatTheDriverSends(t *testing.T) {
	show := func(d vfd.Display) error {
		return view.Show(d, view.First(view.Text("合計"), view.Text("Bill")), view.Total("Total", "15.90"))
	}
	for name, draw := range map[string]func(vfd.Display) error{
		"view.Show":          show,
		"Batch":              func(d vfd.Display) error { return vfd.Batch(d, bill("Brot")) },
		"view.Show in Batch": func(d vfd.Display) error { return vfd.Batch(d, show) },
		"a wrapped batch":    func(d vfd.Display) error { return vfd.Batch(d, func(b vfd.Display) error { return show(wrap(b)) }) },
	} {
		bareLink, wrappedLink := vfdtest.NewFutaba1212(nil).UART(), vfdtest.NewFutaba1212(nil).UART()
		bare, bareErr := futaba1212.New(bareLink, nil)
		inner, innerErr := futaba1212.New(wrappedLink, nil)
		must(t, cmp.Or(bareErr, innerErr))
		must(t, cmp.Or(draw(bare), draw(wrap(wrap(wrap(inner))))))
		if !bytes.Equal(wrappedLink.Bytes(), bareLink.Bytes()) {
			t.Errorf("%s: %d bytes through the wrappers, and %d without", name, wrappedLink.Cost(), bareLink.Cost())
		}
	}
}

func TestMissingLooksWithin(t *testing.T) {
	d, _, err := connect.OpenEmulated("samsung20l2:sim")
	must(t, err)
	if got := vfd.Missing(wrap(wrap(d)), "é合"); !slices.Equal(got, []string{"合"}) {
		t.Errorf("Missing gives %q", got)
	}
}

func TestUnwrapThatLeadsNowhereIsIgnored(t *testing.T) {
	for name, within := range map[string]func(w *wrapper) vfd.Display{
		"nil":           func(*wrapper) vfd.Display { return nil },
		"a nil pointer": func(*wrapper) vfd.Display { return (*wrapper)(nil) },
		"itself":        func(w *wrapper) vfd.Display { return w },
		"a ring":        func(w *wrapper) vfd.Display { return wrap(wrap(w)) },
	} {
		d, glass, err := connect.OpenEmulated("samsung20l2:sim")
		must(t, err)
		w := wrap(d)
		w.within = within(w)
		must(t, view.Show(w, view.Text("one")))
		glass.Expect(t, "one")
		must(t, vfd.Batch(w, func(d vfd.Display) error { return d.Show("two") }))
		glass.Expect(t, "two")
		if missing := vfd.Missing(w, "é"); w.shows != 2 || len(missing) != 1 {
			t.Errorf("%s: the wrapper showed %d screens, and lacks %q", name, w.shows, missing)
		}
	}
}
