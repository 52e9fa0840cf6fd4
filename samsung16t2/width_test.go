package samsung16t2_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/internal/dev/modeltest"
	"github.com/vfd/vfd/samsung16t2"
	"github.com/vfd/vfd/vfdtest"
	"github.com/vfd/vfd/view"
)

func sibling(cols int) modeltest.Rig[device] {
	return func() (device, *vfdtest.Emulator, modeltest.Link, error) {
		glass := vfdtest.NewSamsung16T2(&vfdtest.Options{Cols: cols})
		bus := glass.Bus4()
		d, err := samsung16t2.New(bus, &samsung16t2.Options{Cols: cols})
		return d, glass, bus, err
	}
}

func TestSiblingsConform(t *testing.T) {
	for _, cols := range []int{20, 40} {
		t.Run(fmt.Sprint(cols, " columns"), func(t *testing.T) {
			vfdtest.Conform(t, func() vfdtest.Subject {
				glass := vfdtest.NewSamsung16T2(&vfdtest.Options{Cols: cols})
				return vfdtest.Subject{Glass: glass, Open: func() (vfd.Display, vfdtest.Meter, error) {
					bus := glass.Bus4()
					d, err := samsung16t2.New(bus, &samsung16t2.Options{Cols: cols})
					return d, bus, err
				}}
			})
		})
	}
}

// The 20T202DA1E has its rows at 00 and 40, as the 16T202DA1J has.
func TestASiblingsLastColumn(t *testing.T) {
	for cols, want := range map[int]string{1: "80 ['a'] C0 ['b']", 20: "93 ['a'] D3 ['b']", 40: "A7 ['a'] E7 ['b']"} {
		sibling(cols).Run(t, func(b *bench) {
			b.Must(b.Device.Show("x"))
			b.Link.Forget()
			b.Must(b.Device.PrintAt(cols-1, 0, "a"), b.Device.PrintAt(cols-1, 1, "b"))
			b.Sent(want)
		})
	}
}

func TestASiblingsWholeScreenReturnsAfterAPowerCut(t *testing.T) {
	for _, cols := range []int{20, 24, 40} {
		sibling(cols).Run(t, func(b *bench) {
			b.Must(view.Show(b.Device, view.Line("Käse", "3,20 €"), view.Total("Total", "12,90 €")))
			b.Glass.PowerCycle()
			b.Renew(false, nil)
			b.Glass.ClearViolations() // regaining step may be one
			b.Shows("Käse"+strings.Repeat(" ", cols-10)+"3,20 €", "Total"+strings.Repeat(" ", cols-12)+"12,90 €")
		})
	}
}

func TestAWidthBeyondTheMemoryIsRefused(t *testing.T) {
	for _, cols := range []int{-1, 41} {
		bus := vfdtest.NewSamsung16T2(nil).Bus()
		_, err := samsung16t2.New(bus, &samsung16t2.Options{Cols: cols})
		if !errors.Is(err, vfd.ErrRange) || !strings.Contains(err.Error(), "1 to 40") || bus.Cost() > 0 {
			t.Errorf("%d columns: error %v, after %d bytes", cols, err, bus.Cost())
		}
	}
}
