package futaba1202_test

import (
	"bytes"
	"testing"

	"github.com/vfd/vfd/internal/dev/modeltest"
	"github.com/vfd/vfd/vfdtest"
	"github.com/vfd/vfd/view"
)

// "If font size is 8x16, it is no display when write data in seventh row", says BMP Write.
func TestTheLastBandShowsOnEitherReading(t *testing.T) {
	for name, draw := range map[string]func(rig) error{
		"a total":   func(r rig) error { return view.Show(r.d, view.Line("Tea", "2,60"), view.Total("Total", "12,90")) },
		"a QR code": func(r rig) error { return view.Show(r.d, view.QR("https://example.com/p/434439")) },
		"a letter":  func(r rig) error { return r.d.PrintAt(0, 3, "ç") },
		"a picture, with a refresh": func(r rig) error {
			r.Must(r.d.Draw(r.d.Bounds(), noise(1, 160, 64), origin))
			return modeltest.Renewing(r.d, 1000, false)
		},
	} {
		modeltest.Run(t, name, func(t *testing.T) {
			usual, worst := open(t, vfdtest.NewFutaba1202(nil), nil), open(t, vfdtest.NewFutaba1202(&vfdtest.Options{Worst: true}), nil)
			usual.Must(draw(usual))
			worst.Must(draw(worst))
			want := usual.Glass.Dots().Pix
			if !bytes.Contains(want[56*160:], []byte{0xFF}) || !bytes.Equal(worst.Glass.Dots().Pix, want) {
				t.Errorf("the glass reads %q, and should have dots in its last band", worst.Glass.Lines())
			}
		})
	}
}
