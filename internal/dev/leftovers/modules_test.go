package leftovers

import (
	"flag"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/connect"
	"github.com/vfd/vfd/futaba1202"
	"github.com/vfd/vfd/futaba1212"
	"github.com/vfd/vfd/pole"
	"github.com/vfd/vfd/samsung160s"
	"github.com/vfd/vfd/samsung16t2"
	"github.com/vfd/vfd/samsung20l2"
	"github.com/vfd/vfd/transport"
	"github.com/vfd/vfd/vfdtest"
)

var scale = flag.Int("scale", 1, "how many times the usual number of seeds to try")

type module struct {
	name     string
	links    []link
	habits   []habit
	readings []reading
	// fonts are the values of the address's option, in the order of the driver's constants.
	fonts []string
	// drive opens the driver on a link of the test's own, with the options of the rig's address.
	drive func(port, rig) (vfd.Display, error)
}

// reading is an open point of a datasheet, and the address option that suits it.
type reading struct {
	field  string // of vfdtest.Options
	value  any
	option string
	onlyOn []string // the links that take the option, if not all do
}

var dropsAfterMove = reading{"DropsAfterMove", true, "wholerows", nil}

var modules = []module{{
	name: "futaba1212", links: []link{usb, uart, oneWayUART, tcp, i2cBus}, habits: habits1212,
	fonts: []string{"8x16", "6x8", "12x24", "16x32"},
	readings: []reading{
		{"RowWiseBoxes", true, "noboxwrites", nil}, {"PacedI2C", true, "paced", []string{"i2c"}},
		{"NoRAMGlyphs", true, "nocache", nil}, {"NoMemoryCopies", true, "nocache", nil},
		{"LiveGlyphs", true, "", nil}, {"RenewGlyphs", true, "", nil},
		{"ScrollFromLeft", true, "", nil}, {"ScrollGapUnit", time.Second, "", nil},
	},
	drive: func(p port, r rig) (vfd.Display, error) {
		return futaba1212.New(p.stream, &futaba1212.Options{
			Font: futaba1212.Font(r.font), NoBoxWrites: r.has("noboxwrites"), NoCache: r.has("nocache"),
		})
	},
}, {
	name: "futaba1202", links: []link{usb}, habits: habits1202, fonts: []string{"8x16", "6x8"},
	readings: []reading{
		{"PlainSizes", true, "plainsizes", nil}, {"PlainScroll", true, "plainscroll", nil},
		{"Continue3F", true, "continue3f", nil}, {"ScrollFromLeft", true, "", nil},
	},
	drive: func(p port, r rig) (vfd.Display, error) {
		return futaba1202.New(p.stream, &futaba1202.Options{
			Font: futaba1202.Font(r.font), PlainSizes: r.has("plainsizes"), PlainScroll: r.has("plainscroll"),
		})
	},
}, {
	name: "samsung160s", links: []link{uart.marking0F(), fastUART.marking0F(), bus8}, habits: habits160S,
	fonts: []string{"6x8", "11x16"},
	readings: []reading{
		{"Raw0F", true, "raw0f", []string{"uart", "uart19200"}}, {"FastGraphics", true, "fastgraphics", []string{"bus8"}},
		{"KeepLayers", true, "keeplayers", nil}, {"KeepLayers", true, "", nil}, {"FontAsCommand", true, "fontascommand", nil},
	},
	drive: func(p port, r rig) (vfd.Display, error) {
		o := &samsung160s.Options{
			Font: samsung160s.Font(r.font), Raw0F: r.has("raw0f"), KeepLayers: r.has("keeplayers"),
			FontAsCommand: r.has("fontascommand"), FastGraphics: r.has("fastgraphics"),
		}
		if p.bus != nil {
			return samsung160s.New(p.bus, o)
		}
		return samsung160s.NewSerial(p.stream, o)
	},
}, {
	name: "samsung16t2", links: []link{bus8, bus4, backpack}, habits: habits16T2,
	drive: func(p port, _ rig) (vfd.Display, error) { return samsung16t2.New(p.bus, nil) },
}, {
	name: "samsung20l2", links: []link{uart}, habits: habits20L2,
	readings: []reading{dropsAfterMove, {"StartInPC866", true, "", nil}, {option: "sharedline"}},
	drive: func(p port, r rig) (vfd.Display, error) {
		return samsung20l2.New(p.stream, &samsung20l2.Options{WholeRows: r.has("wholerows"), SharedLine: r.has("sharedline")})
	},
}, {
	name: "escpos", links: []link{uart}, habits: habitsESCPOS, drive: drivePole(pole.NewESCPOS),
	readings: []reading{
		dropsAfterMove, {"StartInPC866", true, "", nil}, {option: "sharedline"},
		{"Pages", vfdtest.EpsonPages, "pages=epson", nil}, {"Pages", vfdtest.AuresPages, "pages=aures", nil},
		{"Pages", vfdtest.Aures300Pages, "pages=aures300", nil}, {"Pages", vfdtest.OnlyPage0, "", nil},
		{"PageList", map[byte]string{40: "PC858"}, "pages=0:437,40:858", nil},
		{"Glyphs", new(0), "glyphs=0", nil}, {"Glyphs", new(2), "glyphs=2", nil},
	},
}, {
	name: "cd5220", links: []link{uart}, habits: habitsCD5220, drive: drivePole(pole.NewCD5220),
	readings: []reading{{"DropsAfterMove", true, "", nil}, {"DropsAfterMove", false, "wholerows=false", nil}, {option: "sharedline"}},
}, {
	name: "logic", links: []link{uart}, habits: habitsLogic, drive: drivePole(pole.NewLogic),
	readings: []reading{dropsAfterMove, {option: "sharedline"}},
}}

func drivePole(open func(transport.Stream, *pole.Options) (*pole.Device, error)) func(port, rig) (vfd.Display, error) {
	return func(p port, r rig) (vfd.Display, error) {
		o := &pole.Options{Glyphs: r.glass.Glyphs, SharedLine: r.has("sharedline")}
		for _, option := range r.options {
			switch name, value, _ := strings.Cut(option, "="); name {
			case "pages":
				o.Pages = value
			case "wholerows":
				o.WholeRows = new(value != "false")
			}
		}
		return open(p.stream, o)
	}
}

// rig is a module on a link, with some readings and the options for them.
type rig struct {
	module
	link    link
	glass   vfdtest.Options
	options []string
	font    int
}

// rigs yields each module on each link, with default readings.
func rigs(yield func(rig) bool) {
	for _, m := range modules {
		for _, l := range m.links {
			if !yield(rig{module: m, link: l}) {
				return
			}
		}
	}
}

// run runs a subtest on a simulated clock.
func (r rig) run(t *testing.T, test func(*testing.T)) {
	t.Run(r.name+"/"+r.link.name, func(t *testing.T) { synctest.Test(t, test) })
}

func eachRig(t *testing.T, test func(*testing.T, rig)) {
	for r := range rigs {
		r.run(t, func(t *testing.T) { test(t, r) })
	}
}

// varied takes each reading alone for the first seeds, and then any mix of readings and fonts.
func (r rig) varied(seed int) (rig, dice) {
	// No two links of a module get the same programs.
	d := newDice(seed*len(r.links) + slices.IndexFunc(r.links, func(l link) bool { return l.name == r.link.name }))
	var fields []string
	for _, i := range d.Perm(len(r.readings)) {
		point := r.readings[i]
		chosen := i == seed || seed > len(r.readings) && d.IntN(4) == 0
		if !chosen || slices.Contains(fields, point.field) || point.onlyOn != nil && !slices.Contains(point.onlyOn, r.link.name) {
			continue
		}
		if fields = append(fields, point.field); point.field != "" {
			reflect.ValueOf(&r.glass).Elem().FieldByName(point.field).Set(reflect.ValueOf(point.value))
		}
		r.addOption(point.option)
	}
	if len(r.fonts) > 0 && d.IntN(3) == 0 {
		r.font = d.IntN(len(r.fonts))
		r.addOption("font=" + r.fonts[r.font])
	}
	d.glass = r.glass
	return r, d
}

// addOption leaves out an option that the address has already.
func (r *rig) addOption(option string) {
	name, _, _ := strings.Cut(option, "=")
	if option != "" && !slices.ContainsFunc(r.options, func(o string) bool { return strings.HasPrefix(o, name) }) {
		r.options = append(r.options, option)
	}
}

func (r rig) has(option string) bool { return slices.Contains(r.options, option) }

func (r rig) newGlass() *vfdtest.Emulator { return must(vfdtest.New(r.name, &r.glass)) }

func (r rig) address() string {
	address := strings.Join(append([]string{r.name + ":" + r.link.address}, r.options...), "&")
	return strings.TrimSuffix(strings.Replace(address, "?&", "?", 1), "?")
}

// open opens the module as a shop's program does.
func (r rig) open(glass *vfdtest.Emulator) (vfd.Display, error) {
	if r.link.address == "" {
		return r.drive(r.link.plug(glass, r.glass), r)
	}
	return connect.OpenOn(glass, r.address())
}

func (r rig) String() string {
	var readings []string
	for field, value := range reflect.ValueOf(r.glass).Fields() {
		if !value.IsZero() {
			readings = append(readings, field.Name)
		}
	}
	return fmt.Sprintf("%s on glass with %v", r.address(), readings)
}

func TestEveryModuleAndReadingIsCovered(t *testing.T) {
	// These are no single readings. Package acceptance has the worst modules.
	covered := []string{"Now", "Trace", "Baud", "Cols", "Worst"}
	var names []string
	for _, m := range modules {
		names = append(names, m.name)
		for _, point := range m.readings {
			covered = append(covered, point.field)
		}
	}
	for _, name := range vfdtest.Models() {
		if !slices.Contains(names, name) {
			t.Errorf("the model %s is not among the modules", name)
		}
	}
	for field := range reflect.TypeFor[vfdtest.Options]().Fields() {
		if !slices.Contains(covered, field.Name) {
			t.Errorf("no module is tested under the reading %s", field.Name)
		}
	}
}
