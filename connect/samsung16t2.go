package connect

import (
	"github.com/vfd/vfd"
	"github.com/vfd/vfd/samsung16t2"
	"github.com/vfd/vfd/vfdtest"
)

func model16T2() model {
	var o samsung16t2.Options
	emulate := func(g *vfdtest.Options) *vfdtest.Emulator {
		g.Cols = o.Cols
		return vfdtest.NewSamsung16T2(g)
	}
	return model{
		name: "samsung16t2", partNumber: "16T202DA1J",
		links: []link{
			gpioLink([]int{4, 8}, m68, i80),
			backpackLink(),
			simLink(emulate, simBus, nil),
		},
		options: []option{choice("rows", &o.OneRow, as(true, "1"), as(false, "2")), number("cols", &o.Cols, 0, 40)},
		open:    func(p port) (vfd.Display, error) { return samsung16t2.New(p.bus, &o) },
	}
}
