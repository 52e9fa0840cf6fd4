package acceptance

import (
	"bytes"
	"encoding/json"
	"image/png"
	"os"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/connect"
	"github.com/vfd/vfd/futaba1212"
	"github.com/vfd/vfd/internal/dev/modeltest"
	"github.com/vfd/vfd/live"
	"github.com/vfd/vfd/vfdtest"
	"github.com/vfd/vfd/view"
)

// shop is the address that a till opens, and the module that it finds there.
type shop struct {
	address string
	// variant tells shops of one address apart.
	variant string
	reading vfdtest.Options
}

const noReturnWire = "no-return-wire"

// everyShop has each module on each kind of link, with default options.
var everyShop = []shop{
	{address: "samsung20l2:uart:COM1"},
	{address: "escpos:uart:COM1"},
	{address: "escpos:uart:COM1", variant: "no-glyphs", reading: vfdtest.Options{Glyphs: new(0), StartInPC866: true}},
	{address: "cd5220:uart:COM1"},
	{address: "logic:uart:COM1"},
	{address: "samsung16t2:gpio?rs=1&e=2&data=3,4,5,6,7,8,9,10"},
	{address: "samsung16t2:gpio?rs=1&e=2&data=3,4,5,6"},
	{address: "samsung16t2:i2c:1"},
	{address: "samsung160s:uart:COM1"},
	{address: "samsung160s:uart:COM1", variant: "other-readings", reading: vfdtest.Options{KeepLayers: true, Raw0F: true, FontAsCommand: true}},
	{address: "samsung160s:gpio?rs=1&e=2&data=3,4,5,6,7,8,9,10"},
	{address: "futaba1202:hid"},
	{address: "futaba1212:hid"},
	{address: "futaba1212:uart:COM1"},
	{address: "futaba1212:uart:COM1", variant: noReturnWire, reading: vfdtest.Options{RenewGlyphs: true}},
	{address: "futaba1212:i2c:1"},
}

// counter is a display under live, on the worst module of its model.
type counter struct {
	*live.Display
	shop
	t     *testing.T
	glass *vfdtest.Emulator
	idle  view.Part

	mu       sync.Mutex
	commands []string // all that the module took, as it traces them
	watch    func()   // if set, called after each
}

// eachCounter runs a test in each shop, on a fake clock, ten seconds after it opens.
func eachCounter(t *testing.T, shops []shop, test func(c *counter)) {
	for _, s := range shops {
		t.Run(strings.TrimSpace(s.address+" "+s.variant), func(t *testing.T) {
			t.Parallel()
			synctest.Test(t, func(t *testing.T) {
				c := s.open(t)
				defer c.Close()
				time.Sleep(10 * time.Second)
				test(c)
			})
		})
	}
}

// atCounter is eachCounter for one address.
func atCounter(t *testing.T, address string, test func(c *counter)) {
	eachCounter(t, []shop{{address: address}}, test)
}

func (s shop) open(t *testing.T) *counter {
	c := &counter{shop: s, t: t}
	logo, err := png.Decode(bytes.NewReader(c.workload("groceries-logo.png")))
	c.must(err)
	c.idle = view.Beside(view.Picture(logo), view.Center("Harbour Café"), view.Clock("15:04"))

	s.reading.Worst, s.reading.Trace = true, c.took
	model, _, _ := strings.Cut(s.address, ":")
	c.glass, err = vfdtest.New(model, &s.reading)
	c.must(err)
	c.Display, err = live.New(c.openDriver, nil)
	c.must(err)
	c.must(c.Flush(t.Context()))
	return c
}

func (c *counter) openDriver() (vfd.Display, error) {
	if c.variant != noReturnWire {
		return connect.OpenOn(c.glass, c.address)
	}
	wire := c.glass.Wire(9600)
	wire.CutReturn()
	return futaba1212.New(wire, nil)
}

func (c *counter) must(err error) {
	c.t.Helper()
	if err != nil {
		c.t.Fatal(err)
	}
}

func (c *counter) took(command string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.commands = append(c.commands, command)
	if c.watch != nil {
		c.watch()
	}
}

// during returns the commands that the module takes while f runs.
func (c *counter) during(f func()) []string {
	start := len(c.history())
	f()
	return c.history()[start:]
}

func (c *counter) history() []string {
	c.mu.Lock()
	defer c.mu.Unlock()
	return slices.Clip(c.commands)
}

// count says how many commands begin with prefix.
func count(commands []string, prefix string) (n int) {
	for _, command := range commands {
		if strings.HasPrefix(command, prefix) {
			n++
		}
	}
	return n
}

// show returns when the parts are on the glass.
func (c *counter) show(parts ...view.Part) {
	c.t.Helper()
	c.must(c.Set(parts...))
	c.must(c.Flush(c.t.Context()))
	synctest.Wait()
}

var amountPattern = regexp.MustCompile(`-?[\d.,]*\d[.,]\d\d+`)

// amountsIn finds the sign, digits and separators of each amount.
func amountsIn(text ...string) []string {
	return amountPattern.FindAllString(strings.Join(text, "\n"), -1)
}

// reads reports whether the glass has an amount whole, apart from its currency.
func (c *counter) reads(amount string) bool {
	return slices.Contains(amountsIn(c.glass.Lines()...), amountsIn(amount)[0])
}

func (c *counter) workload(name string) []byte {
	data, err := os.ReadFile("../../../testdata/workloads/" + name)
	c.must(err)
	return data
}

// day returns the benchmark's groceries, or with -short the morning.
func (c *counter) day() (events []modeltest.Event) {
	for line := range bytes.Lines(c.workload("groceries.jsonl")) {
		var e modeltest.Event
		c.must(json.Unmarshal(line, &e))
		events = append(events, e)
	}
	if testing.Short() {
		return morningOf(events)
	}
	return events
}

// morningOf ends with the first item after the first payment by QR code.
func morningOf(day []modeltest.Event) []modeltest.Event { return day[:firstPayment(day)+3] }

func firstPayment(day []modeltest.Event) int {
	return slices.IndexFunc(day, func(e modeltest.Event) bool { return e.Screen == "pay" })
}

func (c *counter) partsOf(e modeltest.Event) view.Part { return e.Parts(c.idle) }

// sell returns the commands that a morning's sales send.
func (c *counter) sell() []string {
	return c.during(func() {
		for _, e := range morningOf(c.day()) {
			time.Sleep(e.Wait())
			c.show(c.partsOf(e))
		}
	})
}
