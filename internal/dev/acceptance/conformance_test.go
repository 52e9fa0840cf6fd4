package acceptance

import (
	"testing"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/vfdtest"
)

func TestConformance(t *testing.T) {
	for _, r := range everyRig() {
		if testing.Short() {
			r.cutEvery = 13 * max(r.cutEvery, 1)
		}
		t.Run(r.name, func(t *testing.T) {
			t.Parallel()
			vfdtest.Conform(t, func() vfdtest.Subject {
				glass := r.emulator(&r.reading)
				return vfdtest.Subject{
					Glass: glass, Degrade: r.degrade, CutEvery: r.cutEvery,
					Open: func() (vfd.Display, vfdtest.Meter, error) { return r.open(glass) },
				}
			})
		})
	}
}
