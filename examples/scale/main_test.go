package main

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/connect"
	"github.com/vfd/vfd/live"
	"github.com/vfd/vfd/vfdtest"
	"github.com/vfd/vfd/view"
)

func TestEveryModuleShowsAllThreeValues(t *testing.T) {
	for _, model := range vfdtest.Models() {
		d, glass, err := connect.OpenEmulated(model + ":sim")
		if err != nil {
			t.Fatal(err)
		}
		defer d.Close()
		for want, screen := range map[string]view.Part{
			"0.005 14.90 0.07":      weighing("Olives", 5, 1490),
			"0.836 14.90 12.46":     weighing("Olives", 836, 1490),
			"12.345 109.90 1356.72": weighing("Serrano ham", 12345, 10990),
			"CLOSED":                closed(),
		} {
			err := view.Show(d, screen)
			for value := range strings.FieldsSeq(want) {
				if lines := glass.Lines(); err != nil || !strings.Contains(strings.Join(lines, "\n"), value) {
					t.Errorf("%s shows %q, without %s; the error is %v", model, lines, value, err)
				}
			}
		}
	}
}

func TestTheNameScrollsWhileTheWeightChanges(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		glass := vfdtest.NewFutaba1202(nil)
		d, _ := live.New(func() (vfd.Display, error) { return connect.OpenOn(glass, "futaba1202:hid") }, nil)
		defer d.Close()
		for grams := 800; !strings.Contains(glass.Lines()[0], "months"); grams++ {
			if grams == 900 {
				t.Fatalf("after 20 s the glass shows %q", glass.Lines())
			}
			d.Set(weighing("Mountain cheese, matured for 18 months", grams, 1490))
			time.Sleep(time.Second / 5)
		}
	})
}
