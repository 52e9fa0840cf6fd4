package futaba1212_test

import (
	"testing"
	"time"

	"github.com/vfd/vfd/internal/dev/modeltest"
	"github.com/vfd/vfd/vfdtest"
)

func TestATimedRefreshStopsAnotherProgramsMacro(t *testing.T) {
	// At reset it dims the tube, writes an X and waits.
	const macro = "1B 6A 6D 31 09 00 1B 4A 44 31 58 1B 6A 77 0A"
	for name, connect := range connectors {
		modeltest.Run(t, name, func(t *testing.T) {
			glass := vfdtest.NewFutaba1212(nil)
			_, _ = glass.Write(hex(macro))
			r := open(t, glass, connect, nil)
			r.Must(r.d.Show("Total 2,22 €"))
			glass.PowerCycle()
			time.Sleep(100 * time.Millisecond)
			if glass.Brightness() != 32 {
				t.Fatal("the macro does not play")
			}
			r.round(false, nil)
			glass.ClearViolations() // the driver cannot know of the macro
			time.Sleep(5 * time.Second)
			r.Shows("Total 2,22 €")
			if glass.Brightness() != 100 {
				t.Errorf("the brightness is %d", glass.Brightness())
			}
		})
	}
}

func TestAModuleThatStopsAnsweringGetsFillerUntilItDoes(t *testing.T) {
	for name, head := range map[string]string{"a window": "1B 4A 30 00 00 30 00 08", "the memory": "1B 4A 31 00 00 30 00 50"} {
		on(t, name, uart, func(r rig) {
			r.Must(r.d.Show("Total 41,00"))
			_, _ = r.Glass.Write(hex(head))
			r.Must(r.d.Show("Total  1,00"))
			r.round(false, nil)
			r.Glass.ClearViolations()
			r.Shows("Total  1,00")
		})
	}
}

func TestOpeningOnUSBEndsALongWrite(t *testing.T) {
	for name, head := range map[string]string{"memory": "1B 4A 31 00 00 30 00 50", "flash": "1B 6A 53 31 00 00"} {
		modeltest.Run(t, name, func(t *testing.T) {
			glass := vfdtest.NewFutaba1212(nil)
			_, _ = glass.Write(hex(head))
			r := open(t, glass, usb, nil)
			glass.ClearViolations() // what ends half a command cannot be lawful
			r.Must(r.d.Show("Total"))
			r.Shows("Total")
		})
	}
}
