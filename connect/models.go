package connect

import (
	"github.com/vfd/vfd"
	"github.com/vfd/vfd/futaba1202"
	"github.com/vfd/vfd/futaba1212"
	"github.com/vfd/vfd/samsung160s"
	"github.com/vfd/vfd/samsung16t2"
	"github.com/vfd/vfd/samsung20l2"
	"github.com/vfd/vfd/transport/usbhid"
	"github.com/vfd/vfd/vfdtest"
)

const flashModeModel = "futaba1202"

// model is all that an address needs to know of one module.
type model struct {
	name, partNumber string
	links            []link
	options          []option
	// open starts the driver. With an error the display is not to be used.
	open func(port) (vfd.Display, error)
}

// models is the table of modules. It is made afresh for each address, because
// the options of an entry write to variables that its open functions read.
func models() []model {
	return []model{model20L2(), model16T2(), model160S(), model1202(), model1212()}
}

func model20L2() model {
	var o samsung20l2.Options
	return model{
		name: "samsung20l2", partNumber: "20L203DA12",
		links: []link{
			// Its jumpers give 2400 to 19200 baud, but look-alikes have other rates.
			uartLink(anyRate, noFlowControl),
			simLink(vfdtest.NewSamsung20L2, simUART, nil),
		},
		options: []option{boolean("wholerows", &o.WholeRows)},
		open:    func(p port) (vfd.Display, error) { return samsung20l2.New(p.stream, &o) },
	}
}

func model16T2() model {
	var o samsung16t2.Options
	return model{
		name: "samsung16t2", partNumber: "16T202DA1J",
		links: []link{
			gpioLink([]int{4, 8}, m68, i80),
			backpackLink(),
			simLink(vfdtest.NewSamsung16T2, simBus, nil),
		},
		options: []option{choice("rows", &o.OneRow, as(true, "1"), as(false, "2"))},
		open:    func(p port) (vfd.Display, error) { return samsung16t2.New(p.bus, &o) },
	}
}

func model160S() model {
	var o samsung160s.Options
	return model{
		name: "samsung160s", partNumber: "160S321B1",
		links: []link{
			uartLink([]int{9600, 19200}, noFlowControl),
			gpioLink([]int{8}, m68),
			simLink(vfdtest.NewSamsung160S, simUART, func(g *vfdtest.Options) []option {
				return []option{boolean("raw0f", &g.Raw0F), boolean("keeplayers", &g.KeepLayers)}
			}),
		},
		options: []option{
			choice("font", &o.Font, as(samsung160s.Font6x8, "6x8"), as(samsung160s.Font11x16, "11x16")),
			boolean("raw0f", &o.Raw0F).onlyOn(uartName, simName),
		},
		open: func(p port) (vfd.Display, error) {
			if p.bus != nil {
				return samsung160s.New(p.bus, &o)
			}
			return samsung160s.NewSerial(p.stream, &o)
		},
	}
}

func model1202() model {
	var o futaba1202.Options
	var continue3F bool
	return model{
		name: flashModeModel, partNumber: "GP1202B02C",
		links: []link{
			// Its product id is not published.
			hidLink(usbhid.Options{Product: "GP1202B02C"}),
			simLink(vfdtest.NewFutaba1202, simHID(&continue3F), func(g *vfdtest.Options) []option {
				return []option{boolean("plainsizes", &g.PlainSizes), boolean("continue3f", &g.Continue3F)}
			}),
		},
		options: []option{
			boolean("continue3f", &continue3F).onlyOn(simName),
			choice("font", &o.Font, as(futaba1202.Font6x8, "6x8"), as(futaba1202.Font8x16, "8x16")),
			choice("language", &o.Language,
				as(futaba1202.SimplifiedChinese, "zh-hans", "zh", "zh-cn", "zh-sg", "zh-hans-cn", "cn", "chinese", "simplified", "simplified-chinese", "gb2312"),
				as(futaba1202.TraditionalChinese, "zh-hant", "zh-tw", "zh-hk", "zh-mo", "zh-hant-tw", "zh-hant-hk", "tw", "traditional", "traditional-chinese", "big5"),
				as(futaba1202.Japanese, "ja", "ja-jp", "jp", "japanese", "shift-jis", "sjis"),
				as(futaba1202.Korean, "ko", "ko-kr", "kr", "korean", "ksc5601", "euc-kr")),
			wideGlyphs(&o.WideGlyphs),
			boolean("plainsizes", &o.PlainSizes),
			boolean("longscroll", &o.LongScroll),
		},
		open: func(p port) (vfd.Display, error) { return futaba1202.New(p.stream, &o) },
	}
}

func wideGlyphs(to *string) option {
	return option{name: "wideglyphs", takes: "the characters that StoreGlyphs returned", set: func(value string) error {
		*to = value
		// The driver judges them now, on a link that goes nowhere.
		d, err := futaba1202.New(vfdtest.NewLink(), &futaba1202.Options{WideGlyphs: value})
		if err != nil {
			return err
		}
		return d.Close()
	}}
}

func model1212() model {
	var o futaba1212.Options
	return model{
		name: "futaba1212", partNumber: "GP1212A02A",
		links: []link{
			// The specification prints both product ids.
			hidLink(usbhid.Options{ProductIDs: []uint16{0x1015, 0x1013}}),
			uartLink([]int{9600, 19200, 38400}, rtsCTS),
			i2cLink(0x70),
			simLink(vfdtest.NewFutaba1212, simHID(new(false)), func(g *vfdtest.Options) []option {
				return []option{boolean("rowwiseboxes", &g.RowWiseBoxes)}
			}),
		},
		options: []option{
			choice("font", &o.Font, as(futaba1212.Font6x8, "6x8"), as(futaba1212.Font8x16, "8x16"),
				as(futaba1212.Font12x24, "12x24"), as(futaba1212.Font16x32, "16x32")),
			boolean("noboxwrites", &o.NoBoxWrites),
		},
		open: func(p port) (vfd.Display, error) { return futaba1212.New(p.stream, &o) },
	}
}
