package samsung20l2_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"
	"time"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/samsung20l2"
)

func blinking(interval time.Duration) func(device) error {
	return func(d device) error { return d.SetBlink(interval) }
}

func dimming(percent int) func(device) error {
	return func(d device) error { return d.SetBrightness(percent) }
}

func printing(data string) func(device) error {
	return func(d device) error { return d.WritePrinter([]byte(data)) }
}

func marking(col int, on bool) func(device) error {
	return func(d device) error { return d.SetAnnunciator(col, on) }
}

func markingAll(on bool) func(device) error {
	return func(d device) error { return d.SetAnnunciators(on) }
}

func TestSettings(t *testing.T) {
	const ms = time.Millisecond
	pole.Check(t, commands{
		{Name: "blink at the nearest step", Call: blinking(500 * ms), Sends: "1F 45 26"},
		{Name: "shortest blink", Call: blinking(1), Sends: "1F 45 01"},
		{Name: "longest blink", Call: blinking(254 * 13 * ms), Sends: "1F 45 FE"},
		{Name: "blink off", Before: blinking(500 * ms), Call: blinking(0), Sends: "1F 45 00"},
		{Name: "1%", Call: dimming(1), Sends: "1F 58 01"},
		{Name: "60%", Call: dimming(60), Sends: "1F 58 02"},
		{Name: "80%", Call: dimming(80), Sends: "1F 58 03"},
		{Name: "100%", Before: dimming(40), Call: dimming(100), Sends: "1F 58 04"},
		{Name: "dark", Call: dimming(0), Sends: "1F 45 FF"},
		{
			Name: "a blink waits for the light", Before: dimming(0),
			Call: func(d device) error { return errors.Join(d.SetBlink(26*ms), d.SetBrightness(100)) }, Sends: "1F 45 02",
		},
		{Name: "first annunciator", Call: marking(0, true), Sends: "1F 23 01 01"},
		{Name: "last annunciator off", Before: markingAll(true), Call: marking(19, false), Sends: "1F 23 00 14"},
		{Name: "all annunciators", Call: markingAll(true), Sends: "1F 23 01 00"},
		{Name: "no annunciators", Before: markingAll(true), Call: markingAll(false), Sends: "1F 23 00 00"},
		{Name: "printer", Call: printing("\x1b@Hi\n"), Sends: "1B 3D 01  1B 40 'Hi' 0A  1B 3D 02"},
	})
}

func TestAnnunciatorsOutlastClearAndAPowerCut(t *testing.T) {
	pole.Run(t, func(b *bench) {
		b.Must(b.Device.SetAnnunciator(2, true), b.Device.Clear())
		b.Glass.PowerCycle()
		b.Must(b.Device.Refresh())
		want := make([]bool, 20)
		want[2] = true
		if got := b.Glass.Annunciators(); !slices.Equal(got, want) {
			b.T.Errorf("the annunciators are %v, want %v", got, want)
		}
	})
}

func TestPrinterEcho(t *testing.T) {
	pole.Run(t, func(b *bench) {
		d := b.Device
		b.Must(d.Clear())
		b.Link.Forget()
		b.Must(d.SetPrinterEcho(true), d.WriteText("a"), d.WritePrinter([]byte("b")), d.SetPrinterEcho(false), d.WriteText("c"))
		b.Sent("1B 3D 03 'a'  1B 3D 01 'b' 1B 3D 03  1B 3D 02 'c'")
		b.Shows("ac")
		if got := string(b.Glass.Printed()); got != "ab" {
			b.T.Errorf("the printer got %q, want ab", got)
		}
	})
}

func TestReset(t *testing.T) {
	pole.Run(t, func(b *bench) {
		d := b.Device
		b.Must(d.DefineGlyph('x', dollar), d.SetMode(samsung20l2.VerticalScroll), d.SetNationalSet(samsung20l2.UK),
			d.WriteText("xЁ"), d.SetBrightness(40), d.SetUserGlyphs(false))
		b.Link.Forget()
		b.Must(d.Reset(b.T.Context()))
		if !slices.ContainsFunc(b.Link.Writes(), func(p []byte) bool { return string(p[max(0, len(p)-2):]) == "\x1b@" }) {
			b.T.Errorf("no write ends in ESC @: % X", b.Link.Writes())
		}
		b.Shows()
		b.Has("brightness", "100%")
		b.Must(d.WriteCodes([]byte("x#\x9b")), d.WriteText("€"))
		b.Shows("x#¢€")
		b.Has("display mode", "overwrite")
	})
}

func TestSelfTest(t *testing.T) {
	pole.Run(t, func(b *bench) {
		d := b.Device
		b.Must(d.Show("9,99 €"), d.SetBrightness(60))
		b.Link.Forget()
		var shares []float64
		b.Must(d.SelfTest(b.T.Context(), func(done float64) {
			if shares = append(shares, done); len(shares) == 1 {
				b.Sent("1F 40")
			}
		}))
		if len(shares) < 20 || !slices.IsSorted(shares) || shares[len(shares)-1] != 1 {
			b.T.Errorf("progress was %v", shares)
		}
		b.Shows("9,99 €")
		b.Has("brightness", "60%")
	})
}

func TestCancelledSelfTest(t *testing.T) {
	pole.Run(t, func(b *bench) {
		d := b.Device
		b.Must(d.Show("before"))
		ctx, cancel := context.WithTimeout(b.T.Context(), time.Second)
		defer cancel()
		b.Fails(d.SelfTest(ctx, nil), context.DeadlineExceeded)
		b.Fails(d.Show("refused"), vfd.ErrState)
		time.Sleep(21 * time.Second)
		b.Must(d.PrintAt(0, 1, "after"))
		b.Shows("before", "after")
	})
}

func TestRefusals(t *testing.T) {
	pole.Refuses(t, vfd.ErrRange, calls{
		"negative blink":        blinking(-1),
		"blink that means dark": blinking(255 * 13 * time.Millisecond),
		"endless blink":         blinking(math.MaxInt64),
		"annunciator 20":        marking(20, true),
		"annunciator -1":        marking(-1, true),
		"printer data selects":  printing("a\x1b=\x02"),
		"printer data cut":      printing("a\x1b"),
	})
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	pole.Refuses(t, context.Canceled, calls{
		"Reset":    func(d device) error { return d.Reset(cancelled) },
		"SelfTest": func(d device) error { return d.SelfTest(cancelled, nil) },
	})
}
