package selftest

import (
	"bytes"
	"cmp"
	"errors"
	"image"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"testing/synctest"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/connect"
	"github.com/vfd/vfd/futaba1202"
	"github.com/vfd/vfd/samsung20l2"
	"github.com/vfd/vfd/transport"
	"github.com/vfd/vfd/vfdtest"
)

var (
	readingsOf = map[string][]string{
		"samsung20l2": nil,
		"samsung16t2": nil,
		"samsung160s": {"fontascommand", "raw0f", "keeplayers"},
		"futaba1202":  {"plainsizes", "continue3f", "plainscroll"},
		"futaba1212":  {"rowwiseboxes"},
	}
	optionFor = map[string]string{
		"raw0f": "raw0f", "plainsizes": "plainsizes", "continue3f": "continue3f",
		"fontascommand": "fontascommand", "keeplayers": "keeplayers", "plainscroll": "plainscroll",
	}
)

func subsets(all []string) [][]string {
	sets := [][]string{nil}
	for _, item := range all {
		for _, set := range sets {
			sets = append(sets, append(slices.Clone(set), item))
		}
	}
	return sets
}

func optionsFor(readings []string) (options []string) {
	for _, reading := range readings {
		if option, ok := optionFor[reading]; ok {
			options = append(options, option)
		}
	}
	return options
}

func simAddress(model string, readings, options []string) string {
	if readings != nil {
		options = append([]string{"glass=" + strings.Join(readings, ",")}, options...)
	}
	return strings.TrimSuffix(model+":sim?"+strings.Join(options, "&"), "?")
}

// forEachGlass runs test on a fake clock, for every model and every set of its readings.
func forEachGlass(t *testing.T, test func(t *testing.T, model string, readings []string)) {
	for model, all := range readingsOf {
		sets := subsets(all)
		if testing.Short() {
			sets = sets[len(sets)-1:] // all the readings at once
		}
		for _, readings := range sets {
			t.Run(simAddress(model, readings, nil), func(t *testing.T) {
				synctest.Test(t, func(t *testing.T) { test(t, model, readings) })
			})
		}
	}
}

// recommended is the address that the person was told to use, or "".
func (p *person) recommended() string {
	_, address, _ := strings.Cut(p.terminal.String(), "put it in quotes):")
	address, _, _ = strings.Cut(strings.TrimSpace(address), "\n")
	return address
}

func (p *person) mustPass(err error, wantAddress string) {
	p.t.Helper()
	if err != nil || !strings.Contains(p.said(), "steps passed") || p.recommended() != wantAddress {
		p.t.Fatalf("error %v; want a pass and the address %s after:\n%s", err, wantAddress, &p.terminal)
	}
}

func TestFindsTheAddressWhateverItHadBefore(t *testing.T) {
	forEachGlass(t, func(t *testing.T, model string, readings []string) {
		if testing.Short() && len(readings) > 1 && len(readings) < len(readingsOf[model]) {
			return // none, each alone and all together remain
		}
		want := simAddress(model, readings, optionsFor(readings))
		all := optionsFor(readingsOf[model])
		wrong := slices.DeleteFunc(slices.Clone(all), func(o string) bool { return slices.Contains(optionsFor(readings), o) })
		for _, before := range [][]string{optionsFor(readings), wrong} {
			p := &person{t: t}
			p.mustPass(Run(t.Context(), simAddress(model, readings, before), p, &p.terminal, p.lookAt), want)
		}
		mustDrawCorrectly(t, want)
	})
}

func mustDrawCorrectly(t *testing.T, address string) {
	d, glass, err := connect.OpenEmulated(address)
	if err != nil {
		t.Fatal(err)
	}
	defer d.Close()
	if err := d.Show("Total", "12,90 €"); err != nil {
		t.Fatal(err)
	}
	glass.Expect(t, "Total", "12,90 €")
	g, ok := d.(vfd.Graphic)
	if !ok {
		return
	}
	// A 160S321B1 that needs no option cannot show the byte 0F.
	lacks0F := d.Info().Model == "samsung160s" && !strings.Contains(address, "&raw0f")
	random, want := rand.New(rand.NewPCG(1, 2)), image.NewGray(g.Bounds())
	for i := range 20 {
		r := g.Bounds()
		if i > 0 {
			r = image.Rect(random.IntN(r.Dx()), 8*random.IntN(r.Dy()/8), random.IntN(r.Dx()), r.Dy())
		}
		for y := r.Min.Y; y < r.Max.Y; y++ {
			for x := r.Min.X; x < r.Max.X; x++ {
				if want.Pix[want.PixOffset(x, y)] = 0xFF * uint8(random.IntN(2)); lacks0F && y%8 == 0 {
					want.Pix[want.PixOffset(x, y)] = 0xFF
				}
			}
		}
		if err := g.Draw(g.Bounds(), want, image.Point{}); err != nil {
			t.Fatal(err)
		}
		if !bytes.Equal(glass.Dots().Pix, want.Pix) || len(glass.Violations()) > 0 {
			t.Fatalf("%s draws picture %d wrongly; violations: %q", address, i, glass.Violations())
		}
	}
}

// desk is one module that stays powered, as a real one does, so that what a
// wrong reading left half done is still there at the next opening. Package
// connect makes a new emulator each time.
type desk struct {
	glass  *vfdtest.Emulator
	baud   int     // that a pole display is set to
	person *person // who sits at it
	// driver, if set, opens the display in place of connect.OpenOn.
	driver func(address string) (vfd.Display, error)
}

func newDesk(model string, readings []string) *desk {
	plays := func(reading string) bool { return slices.Contains(readings, reading) }
	return deskWith(model, vfdtest.Options{
		Raw0F: plays("raw0f"), KeepLayers: plays("keeplayers"), FontAsCommand: plays("fontascommand"),
		RowWiseBoxes: plays("rowwiseboxes"),
		PlainSizes:   plays("plainsizes"), Continue3F: plays("continue3f"), PlainScroll: plays("plainscroll"),
	})
}

func deskWith(model string, opts vfdtest.Options) *desk {
	k := &desk{baud: cmp.Or(opts.Baud, 9600)}
	opts.Trace = func(string) {
		if k.person != nil {
			k.person.glance()
		}
	}
	glass, err := vfdtest.New(model, &opts)
	if err != nil {
		panic(err)
	}
	k.glass = glass
	return k
}

func (k *desk) open(address string) (vfd.Display, *vfdtest.Emulator, error) {
	if k.driver != nil {
		d, err := k.driver(address)
		return d, k.glass, err
	}
	if k.baud != 9600 && parseAddress(address).baud() != k.baud {
		return nil, nil, errors.New("a driver was opened at the wrong baud rate")
	}
	d, err := connect.OpenOn(k.glass, address)
	return d, k.glass, err
}

func (k *desk) openLine(address string) (transport.Stream, *vfdtest.Emulator, error) {
	return k.glass.UARTAt(parseAddress(address).baud()), k.glass, nil
}

// test never opens address: it only chooses the driver's options and the advice.
func (k *desk) test(p *person, address string) error {
	k.person = p
	t := tester{open: k.open, openLine: k.openLine, render: p.lookAt, person: newDialogue(p, &p.terminal)}
	return t.run(p.t.Context(), address)
}

func TestWrongReadingsSpoilNothingOnAModuleThatStaysPowered(t *testing.T) {
	forEachGlass(t, func(t *testing.T, model string, readings []string) {
		k := newDesk(model, readings)
		for range 2 {
			p := &person{t: t}
			p.mustPass(k.test(p, model+":sim"), simAddress(model, nil, optionsFor(readings)))
			k.glass.Expect(t, "vfd selftest", "Passed")
		}
	})
}

func TestStartsInTheMiddleOfAnEarlierBitmap(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		const address = "samsung160s:sim?raw0f"
		k, p := newDesk("samsung160s", []string{"raw0f"}), &person{t: t}
		if _, err := k.glass.Write([]byte("\x0F\xF5\x00\x00\x9F\x03V\xFF")); err != nil {
			t.Fatal(err)
		}
		p.mustPass(k.test(p, address), address)
	})
}

func TestStartsInAnEarlierProgramsLargeFont(t *testing.T) {
	for _, c := range []struct {
		readings     []string
		large, given string
	}{
		{nil, "\x0F\xF6\x01", "samsung160s:sim?fontascommand"},
		{[]string{"fontascommand"}, "\x0F\xF6\x0F\x01", "samsung160s:sim"},
	} {
		synctest.Test(t, func(t *testing.T) {
			k, p := newDesk("samsung160s", c.readings), &person{t: t}
			if _, err := k.glass.Write([]byte(c.large)); err != nil || len(k.glass.Lines()) != 2 {
				t.Fatal(err, k.glass.Lines())
			}
			p.mustPass(k.test(p, c.given), simAddress("samsung160s", nil, c.readings))
		})
	}
}

// These readings show only on some links, or are faults that no sim address plays.
func TestFindsWhatALinkOrAFaultNeeds(t *testing.T) {
	const bus = "samsung160s:gpio?rs=1&e=2&data=3,4,5,6,7,8,9,10"
	type glass = vfdtest.Options
	for _, c := range []struct {
		glass       glass
		given, want string
	}{
		{glass{DropsAfterMove: true}, "samsung20l2:uart:port", "samsung20l2:uart:port?wholerows"},
		{glass{}, "samsung20l2:tcp:server:4001?wholerows", "samsung20l2:tcp:server:4001"},
		{glass{}, bus + "&fastgraphics", bus},
		{glass{FastGraphics: true}, bus, bus + "&fastgraphics"},
		{glass{FastGraphics: true, FontAsCommand: true, KeepLayers: true}, bus, bus + "&fontascommand&fastgraphics&keeplayers"},
		{glass{FontAsCommand: true, KeepLayers: true}, bus, bus + "&fontascommand&keeplayers"},
		{glass{}, "futaba1212:i2c:bus?paced&nocache", "futaba1212:i2c:bus"},
		{glass{PacedI2C: true}, "futaba1212:i2c:bus", "futaba1212:i2c:bus?paced"},
		{glass{NoRAMGlyphs: true}, "futaba1212:uart:port", "futaba1212:uart:port?nocache"},
		{glass{NoMemoryCopies: true}, "futaba1212:uart:port", "futaba1212:uart:port?noboxwrites"},
		{glass{Worst: true}, "futaba1212:uart:port", "futaba1212:uart:port?noboxwrites"},
		{glass{RowWiseBoxes: true}, "futaba1212:uart:port", "futaba1212:uart:port"},
		{glass{LiveGlyphs: true, RenewGlyphs: true}, "futaba1212:uart:port", "futaba1212:uart:port"},
		{
			glass{PacedI2C: true, RowWiseBoxes: true, NoRAMGlyphs: true, NoMemoryCopies: true},
			"futaba1212:i2c:bus", "futaba1212:i2c:bus?paced&nocache",
		},
		{glass{ScrollFromLeft: true}, "futaba1202:hid", "futaba1202:hid"},
		{glass{ScrollFromLeft: true, PlainScroll: true}, "futaba1202:hid", "futaba1202:hid?plainscroll"},
	} {
		t.Run(c.want, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				model, _, _ := strings.Cut(c.given, ":")
				k, p := deskWith(model, c.glass), &person{t: t}
				p.mustPass(k.test(p, c.given), c.want)
				k.glass.Expect(t, "vfd selftest", "Passed")
			})
		})
	}
}

func TestFindsTheWidthOfA16T202sSibling(t *testing.T) {
	const module = "samsung16t2:i2c:bus"
	for _, c := range []struct {
		cols        int
		given, want string
	}{
		{16, "", ""},
		{20, "", "?cols=20"},
		{20, "?Cols=0x14&rows=1", "?Cols=0x14&rows=1"},
		{40, "?cols=20", "?cols=40"},
		{16, "?cols=20", ""},
		{24, "?cols=8", "?cols=24"},
		{12, "?cols=12", "?cols=12"},
	} {
		synctest.Test(t, func(t *testing.T) {
			k, p := deskWith("samsung16t2", vfdtest.Options{Cols: c.cols}), &person{t: t}
			earlier, _, err := k.open(module + "?cols=40")
			if err != nil {
				t.Fatal(err)
			}
			if err := errors.Join(earlier.Show(strings.Repeat("old ", 10)), earlier.Close()); err != nil {
				t.Fatal(err)
			}
			p.mustPass(k.test(p, module+c.given), module+c.want)
			if wasAsked := strings.Contains(p.said(), "last column?"); wasAsked != (c.given != c.want) {
				t.Errorf("only a wrong width needs a number:\n%s", &p.terminal)
			}
		})
	}
}

func TestAWidthThatCannotBeReadFails(t *testing.T) {
	var out strings.Builder
	err := Run(t.Context(), "samsung16t2:sim", strings.NewReader("y\nn\n41\n0\n"), &out, nil)
	if !errors.Is(err, errWrongPicture) || !strings.HasSuffix(err.Error(), "at: Width") || !strings.Contains(out.String(), "from 0 to 40") {
		t.Errorf("error %v after:\n%s", err, &out)
	}
}

func TestPassesOnEachWorstEmulator(t *testing.T) {
	for _, model := range vfdtest.Models() {
		synctest.Test(t, func(t *testing.T) {
			address := model + ":sim?glass=worst"
			want := address
			if model == "escpos" {
				want += "&glyphs=95"
			}
			p := &person{t: t}
			p.mustPass(Run(t.Context(), address, p, &p.terminal, p.lookAt), want)
		})
	}
}

// One slip of the finger may fail the test, but must not yield an address that draws wrongly.
func TestAMistakenNoRecommendsNothingHarmful(t *testing.T) {
	for _, c := range []struct{ address, step, want string }{
		{"futaba1202:sim", "Bitmap width", ""},
		{"samsung160s:sim", "The byte 0F", "samsung160s:sim"},
		{"futaba1212:sim", "A large total", "futaba1212:sim?nocache"},
		{"samsung160s:sim?glass=keeplayers", "Text with dots", "samsung160s:sim?glass=keeplayers"},
	} {
		synctest.Test(t, func(t *testing.T) {
			p := &person{t: t, blunder: at(c.step, "n")}
			err := Run(t.Context(), c.address, p, &p.terminal, p.lookAt)
			if p.recommended() != c.want || (err == nil) != (c.want != "") {
				t.Errorf("error %v; want the address %q after:\n%s", err, c.want, &p.terminal)
			}
		})
	}
}

func TestKeepsOtherOptionsAsTyped(t *testing.T) {
	for given, want := range map[string]string{
		"20L203DA12:SIM?WholeRows&brightness=0":                                        "20L203DA12:SIM?brightness=0",
		"samsung16t2:sim?rows=1":                                                       "samsung16t2:sim?rows=1",
		" samsung160s:sim?RAW_0F=yes&font=11x16& ":                                     "samsung160s:sim?font=11x16",
		"futaba1212:sim?no-box-writes=0&font=16x32&glass=rowwiseboxes":                 "futaba1212:sim?font=16x32&glass=rowwiseboxes",
		"futaba1202:sim?Font=6x8&Continue3F&language=ko&wideglyphs=合&glass=plainsizes": "futaba1202:sim?Font=6x8&language=ko&wideglyphs=合&glass=plainsizes&plainsizes",
	} {
		synctest.Test(t, func(t *testing.T) {
			p := &person{t: t}
			p.mustPass(Run(t.Context(), given, p, &p.terminal, p.lookAt), want)
		})
	}
}

func TestTheParallelBusHasNoQuestionAbout0F(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		const address = "samsung160s:gpio?rs=1&e=2&data=3,4,5,6,7,8,9,10"
		p := &person{t: t}
		p.mustPass(newDesk("samsung160s", nil).test(p, address), address)
		if strings.Contains(p.said(), "0F") {
			t.Errorf("0F is mentioned in:\n%s", &p.terminal)
		}
	})
}

func TestEveryCodePageAndLanguageIsSelected(t *testing.T) {
	for model, want := range map[string][]string{
		"samsung20l2": {"\x1Bt\x00", "\x1Bt\x01", "\x1Bt\x02", "\x1Bt\x03", "\x1Bt\x04", "\x1Bt\x06", "\x1Bt\x07"},
		"futaba1202":  {"\x1B\x32\x00", "\x1B\x32\x01", "\x1B\x32\x02", "\x1B\x32\x03"},
	} {
		synctest.Test(t, func(t *testing.T) {
			var links []interface{ Bytes() []byte }
			k, p := newDesk(model, nil), &person{t: t}
			k.driver = func(string) (vfd.Display, error) {
				if model == "futaba1202" {
					link := k.glass.HID()
					links = append(links, link)
					return futaba1202.New(link, nil)
				}
				link := k.glass.UART()
				links = append(links, link)
				return samsung20l2.New(link, nil)
			}
			p.mustPass(k.test(p, model+":sim"), model+":sim")
			var sent []byte
			for _, link := range links {
				sent = append(sent, link.Bytes()...)
			}
			for _, command := range want {
				if !bytes.Contains(sent, []byte(command)) {
					t.Errorf("%s: % X was not sent", model, command)
				}
			}
		})
	}
}
