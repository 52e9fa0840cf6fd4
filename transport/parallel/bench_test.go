package parallel_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"periph.io/x/conn/v3/gpio"
	"periph.io/x/conn/v3/pin"

	"github.com/vfd/vfd/transport"
	"github.com/vfd/vfd/transport/parallel"
)

// countingPin takes no time, so that a benchmark shows the bus's own.
type countingPin struct {
	gpio.PinIO
	calls *int
}

func (p *countingPin) Name() string         { return "" }
func (p *countingPin) Out(gpio.Level) error { *p.calls++; return nil }

type countingGroup struct {
	gpio.Group
	pins  []pin.Pin
	calls *int
}

func (g countingGroup) Pins() []pin.Pin               { return g.pins }
func (g countingGroup) Out(_, _ gpio.GPIOValue) error { *g.calls++; return nil }

// BenchmarkFrame writes a 160×32 frame of noise to an 8-bit M68 bus, at the
// bus's own speed and at the pace of a 160S321B1.
func BenchmarkFrame(b *testing.B) {
	frame := make([]byte, 160*32/8)
	rand.NewChaCha8([32]byte{}).Read(frame)
	for _, grouped := range []bool{false, true} {
		for _, timing := range []transport.Timing{{}, slowModule} {
			b.Run(fmt.Sprintf("group=%t/paced=%t", grouped, timing == slowModule), func(b *testing.B) {
				calls := new(int)
				pins := parallel.Pins{RS: &countingPin{calls: calls}, E: &countingPin{calls: calls}}
				group := countingGroup{calls: calls}
				for range 8 {
					p := &countingPin{calls: calls}
					pins.Data, group.pins = append(pins.Data, p), append(group.pins, p)
				}
				if grouped {
					pins.Data, pins.Group = nil, group
				}
				bus, err := parallel.New(pins, nil)
				must(b, err)
				bus.SetTiming(timing)
				*calls = 0
				b.ReportAllocs()
				for b.Loop() {
					must(b, bus.WriteData(frame))
				}
				b.ReportMetric(float64(*calls)/float64(b.N*len(frame)), "calls/byte")
			})
		}
	}
}
