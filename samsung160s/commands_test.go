package samsung160s_test

import (
	"context"
	"testing"
	"time"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/samsung160s"
)

func dimming(percent int) func(device) error {
	return func(d device) error { return d.SetBrightness(percent) }
}

func powering(on bool) func(device) error { return func(d device) error { return d.SetPower(on) } }

func inFont(f samsung160s.Font) func(device) error {
	return func(d device) error { return d.SetFont(f) }
}

func TestSettings(t *testing.T) {
	uart.Check(t, commands{
		{Name: "25%", Call: dimming(1), Sends: "0F 33"},
		{Name: "50%", Call: dimming(50), Sends: "0F 32"},
		{Name: "75%", Call: dimming(75), Sends: "0F 31"},
		{Name: "100%", Before: dimming(75), Call: dimming(100), Sends: "0F 30"},
		{Name: "dark", Before: writing("kept"), Call: dimming(0), Sends: "0F 08", Shows: "kept"},
		{Name: "off", Call: powering(false), Sends: "0F 08"},
		{Name: "on", Before: powering(false), Call: powering(true), Sends: "0F 0C"},
		{Name: "11x16", Before: writing("gone"), Call: inFont(samsung160s.Font11x16), Sends: "0F F6 01  0F 01"},
	})
	large.Check(t, commands{{Name: "6x8", Call: inFont(samsung160s.Font6x8), Sends: "F6 [00] 01"}})
}

func TestSetFontChangesTheGrid(t *testing.T) {
	bus.Run(t, func(b *bench) {
		d := b.Device
		b.Must(d.Show("9 €"), d.SetCursor(25, 3), d.SetFont(samsung160s.Font11x16), d.WriteText(alphabet))
		b.Shows(alphabet[:14], alphabet[14:])
		if i := d.Info(); i.Cols != 14 || i.Rows != 2 || i.CellWidth != 11 || i.CellHeight != 16 {
			b.T.Errorf("Info is %+v", i)
		}
	})
}

func TestCancelledResetIsFinishedByTheNextCall(t *testing.T) {
	large.Run(t, func(b *bench) {
		d := b.Device
		b.Must(entering(true, "9 €")(d), d.SetBrightness(25), d.SetPower(false))
		ctx, cancel := context.WithTimeout(b.T.Context(), time.Millisecond)
		defer cancel()
		b.Fails(d.Reset(ctx), context.DeadlineExceeded)
		b.Fails(d.Show("too early"), vfd.ErrState)
		time.Sleep(100 * time.Millisecond)
		b.Must(d.WriteText("ab"))
		b.Shows("ab")
		b.Has("font", "11x16")
		b.Has("display", "on")
		b.Has("brightness", "100%")
	})
}

func TestRefusals(t *testing.T) {
	bus.Refuses(t, vfd.ErrRange, calls{"font 2": inFont(2), "font -1": inFont(-1)})
}
