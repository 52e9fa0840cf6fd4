package selftest

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/synctest"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/connect"
	"github.com/vfd/vfd/pole"
	"github.com/vfd/vfd/samsung20l2"
	"github.com/vfd/vfd/vfdtest"
)

// poleMake is a pole display, and the options that it should be found to need.
type poleMake struct {
	model   string
	glass   vfdtest.Options
	options []string
}

var poleMakes = []poleMake{
	{"escpos", vfdtest.Options{}, []string{"pages=epson", "glyphs=95"}},
	{"cd5220", vfdtest.Options{}, nil},
	{"logic", vfdtest.Options{}, nil},
	{"samsung20l2", vfdtest.Options{}, nil},
	{"escpos", vfdtest.Options{Pages: vfdtest.AuresPages, Glyphs: new(8), StartInPC866: true}, []string{"pages=aures", "glyphs=8"}},
	{"escpos", vfdtest.Options{Pages: vfdtest.Aures300Pages, Glyphs: new(39)}, []string{"pages=aures300", "glyphs=39"}},
	{"escpos", vfdtest.Options{Pages: vfdtest.OnlyPage0, Glyphs: new(0), DropsAfterMove: true}, []string{"glyphs=0", "wholerows"}},
	{"escpos", vfdtest.Options{Pages: vfdtest.OnlyPage0, PageList: map[byte]string{19: "PC858"}, Glyphs: new(1)}, []string{"pages=0:437,19:858", "glyphs=1"}},
	{"cd5220", vfdtest.Options{DropsAfterMove: true}, nil},
	{"logic", vfdtest.Options{DropsAfterMove: true}, []string{"wholerows"}},
	{"samsung20l2", vfdtest.Options{DropsAfterMove: true, StartInPC866: true}, []string{"wholerows"}},
}

// plainMakes has one display of each model.
var plainMakes = poleMakes[:4]

func (m poleMake) at(baud int) *desk {
	m.glass.Baud = baud
	return deskWith(m.model, m.glass)
}

func (m poleMake) address(place string, baud int) string {
	options := m.options
	if baud != 9600 {
		options = append([]string{fmt.Sprint("baud=", baud)}, options...)
	}
	return strings.TrimSuffix(m.model+":"+place+"?"+strings.Join(options, "&"), "?")
}

func forEachMake(t *testing.T, makes []poleMake, test func(*testing.T, poleMake)) {
	for _, m := range makes {
		t.Run(m.address("", 9600), func(t *testing.T) { synctest.Test(t, func(t *testing.T) { test(t, m) }) })
	}
}

// mustBeUsable fails unless nothing was stored, and the display is selected.
func (k *desk) mustBeUsable(t *testing.T) {
	t.Helper()
	if stored := k.glass.StoringCommands(); len(stored) > 0 {
		t.Errorf("at %d baud the display got %q", k.baud, stored)
	}
	if selected := k.glass.Settings()["peripheral"]; selected != "display" {
		t.Errorf("at %d baud the %s is left selected", k.baud, selected)
	}
}

func TestASearchFindsEveryMakeAtEveryRate(t *testing.T) {
	skipIfShort(t)
	forEachMake(t, poleMakes, func(t *testing.T, m poleMake) {
		for _, baud := range []int{2400, 4800, 9600, 19200, 38400, 115200} {
			k, p := m.at(baud), &person{t: t}
			want := m.address("uart:/dev/ttyUSB0", baud)
			p.mustPass(k.test(p, "/dev/ttyUSB0"), want)
			k.mustBeUsable(t)
			k.glass.Expect(t, "vfd selftest", "Passed")
			if printed := k.glass.Printed(); len(printed) > 0 {
				t.Errorf("at %d baud a printer would get %q", baud, printed)
			}
			if baud == 9600 && (p.asked > 14 || m.glass.Glyphs == nil && p.asked > 10) {
				t.Errorf("%d questions:\n%s", p.asked, &p.terminal)
			}
		}
	})
}

func TestTheAddressFoundShowsTheShopsText(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		for _, pages := range []vfdtest.PageNumbers{vfdtest.EpsonPages, vfdtest.AuresPages} {
			k, p := deskWith("escpos", vfdtest.Options{Pages: pages, Glyphs: new(0)}), &person{t: t}
			if err := k.test(p, "COM3"); err != nil {
				t.Fatal(err)
			}
			d, err := connect.OpenOn(k.glass, p.recommended())
			if err != nil {
				t.Fatal(err)
			}
			if err := errors.Join(d.Show("Итого 12,90 €", "Łódź"), d.Close()); err != nil {
				t.Fatal(err)
			}
			k.glass.Expect(t, "Итого 12,90 €", "Łódź")
		}
	})
}

// A search stops at the right rate, so this sends every probe at every other.
func TestNoProbeStoresOrSelectsAPrinterAtAnyPairOfRates(t *testing.T) {
	probes := []*probe{inAnySet("")}
	for _, set := range commandSets {
		probes = append(probes, set.greeting().probe)
	}
	all := []int{300, 1200, 2400, 4800, 9600, 19200, 38400, 57600, 115200}
	forEachMake(t, plainMakes, func(t *testing.T, m poleMake) {
		for _, baud := range all {
			k := m.at(baud)
			for _, sent := range all {
				for _, p := range append(probes, inAnySet(fmt.Sprint("SPEED ", sent))) {
					if err := p.sendTo(k.glass.UARTAt(sent)); err != nil {
						t.Fatal(err)
					}
					if k.mustBeUsable(t); t.Failed() {
						t.Fatalf("after %q at %d baud", p.parts, sent)
					}
				}
			}
		}
	})
}

// One wrong "yes" sends the next probes to a display that they are not for.
func TestNoProbeForESCPOSStoresInAnotherSet(t *testing.T) {
	probes := []*probe{arrows()}
	for _, n := range numberings {
		probes = append(probes, n.scene().probe)
	}
	forEachMake(t, poleMakes, func(t *testing.T, m poleMake) {
		k := m.at(9600)
		for _, p := range append(probes, inAnySet("")) {
			if err := p.sendTo(k.glass.UART()); err != nil {
				t.Fatal(err)
			}
		}
		k.mustBeUsable(t)
	})
}

func TestASearchStartsFromWhateverRanBefore(t *testing.T) {
	leftovers := map[string][]string{
		"escpos":      {"\x1b=\x01", "\x1b", "\x1f", "\x1f$\x01", "\x1b&\x01AZ\x05", "\x1b&\x01EE\x05\x7f\x7f\x7f\x7f\x7f\x1b%\x01\x1f\x03"},
		"samsung20l2": {"\x1fE\xff", "\x1b=\x01"},
		"cd5220":      {"\x1b=\x01", "\x1bQAhalf a row", "\x1bQA12345678901234567890\r", "\x1b\x13\x1b"},
		"logic":       {"\x01", "\x10", "\x04", strings.Repeat("full", 10)},
	}
	forEachMake(t, plainMakes, func(t *testing.T, m poleMake) {
		for _, before := range leftovers[m.model] {
			k, p := m.at(9600), &person{t: t}
			if _, err := k.glass.Write([]byte(before)); err != nil {
				t.Fatal(err)
			}
			p.mustPass(k.test(p, "COM3"), m.address("uart:COM3", 9600))
			k.mustBeUsable(t)
		}
	})
}

func TestASearchCanBeLeftOrRepeatedAtAnyQuestion(t *testing.T) {
	skipIfShort(t)
	forEachMake(t, poleMakes[:5], func(t *testing.T, m poleMake) {
		for quitAt := 1; ; quitAt++ {
			k, p := m.at(2400), &person{t: t}
			p.blunder = func(string) string {
				if p.asked > 2*quitAt-1 {
					return "q"
				}
				return []string{"", "r"}[p.asked%2]
			}
			if err := k.test(p, "COM3"); err != nil {
				t.Fatal(err)
			}
			if k.mustBeUsable(t); p.recommended() != "" {
				p.mustPass(nil, m.address("uart:COM3", 2400))
				return
			}
			mustBeUnfinished(t, p.terminal.String(), "you quit")
			if lines := k.glass.Lines(); quitAt > 1 && !k.glass.Shows() && !k.glass.Shows("vfd selftest", "Unfinished") {
				t.Errorf("question %d leaves %q", quitAt, lines)
			}
		}
	})
}

func TestWhatCountsAsAPort(t *testing.T) {
	for given, want := range map[string]string{
		`\\?\COM12`:                `logic:uart:\\?\COM12`,
		"COM3:":                    "logic:uart:COM3:",
		"till:4001":                "logic:tcp:till:4001",
		"[fd00::7]:4001?baud=9600": "logic:tcp:[fd00::7]:4001",
		"/dev/serial/by-path/pci-0000:00:14.0-usb": "logic:uart:/dev/serial/by-path/pci-0000:00:14.0-usb",
		" /dev/ttyS0?parity=even&brightness=40":    "logic:uart:/dev/ttyS0?parity=even&brightness=40",
	} {
		synctest.Test(t, func(t *testing.T) {
			p := &person{t: t}
			p.mustPass(newDesk("logic", nil).test(p, given), want)
		})
	}
	for _, given := range []string{"", "till:http", "COM3?baud=fast", "escpos"} {
		if p := (&person{t: t}); !errors.Is(newDesk("logic", nil).test(p, given), connect.ErrAddress) || p.terminal.Len() > 0 {
			t.Errorf("%q is not refused first:\n%s", given, &p.terminal)
		}
	}
}

func TestASearchThatFindsNothingSaysWhatToDo(t *testing.T) {
	for _, c := range []struct {
		port, refused, advice string
		baud, questions       int
	}{
		{"COM3", "no question", "'COM3?parity=even&baud=1200'", 1200, 6},
		{"till:4001", "no question", "Try another rate there", 2400, 1},
		{"COM3", "WELCOME", "set-up program", 9600, 4},
	} {
		synctest.Test(t, func(t *testing.T) {
			k, p := poleMakes[0].at(c.baud), &person{t: t, blunder: at(c.refused, "n")}
			err := k.test(p, c.port)
			if !errors.Is(err, errWrongPicture) || !strings.Contains(p.said(), c.advice) || p.asked != c.questions || p.recommended() != "" {
				t.Errorf("error %v; want %d questions and %q in:\n%s", err, c.questions, c.advice, &p.terminal)
			}
			k.mustBeUsable(t)
		})
	}
	synctest.Test(t, func(t *testing.T) {
		p := &person{t: t}
		p.mustPass(poleMakes[0].at(1200).test(p, "COM3?baud=1200"), "escpos:uart:COM3?baud=1200&pages=epson&glyphs=95")
	})
}

func TestAWrongAddressLeadsToASearch(t *testing.T) {
	forEachMake(t, plainMakes, func(t *testing.T, m poleMake) {
		for _, guess := range poleModels {
			for _, baud := range []int{9600, 19200} {
				// The next test has this case, which needs one model's driver on another's glass.
				if guess == "samsung20l2" && m.model == "escpos" && baud == 9600 {
					continue
				}
				k, p := m.at(baud), &person{t: t, goesOn: true}
				p.mustPass(k.test(p, guess+":uart:COM3"), m.address("uart:COM3", baud))
				k.mustBeUsable(t)
			}
		}
	})
}

func TestAnEpsonThatWasTakenForA20L203DA12(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		k, p := poleMakes[0].at(9600), &person{t: t, goesOn: true}
		k.driver = func(address string) (vfd.Display, error) {
			if strings.HasPrefix(address, "samsung20l2") {
				return samsung20l2.New(k.glass.UART(), nil)
			}
			return connect.OpenOn(k.glass, address)
		}
		p.mustPass(k.test(p, "samsung20l2:uart:COM3"), "escpos:uart:COM3?pages=epson&glyphs=95")
		k.mustBeUsable(t)
	})
}

func TestASearchCanBeDeclined(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		k, p := newDesk("logic", nil), &person{t: t}
		if err := k.test(p, "escpos:uart:COM3"); !errors.Is(err, errWrongPicture) || p.asked != 2 || !k.glass.Shows() {
			t.Errorf("error %v, and the glass has %q after:\n%s", err, k.glass.Lines(), &p.terminal)
		}
		k.mustBeUsable(t)
	})
}

func TestQuittingAtTheOfferEndsTheTest(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		p := &person{t: t, blunder: func(question string) string {
			return cmp.Or(at("Go on", "q")(question), at("Code pages", "n")(question))
		}}
		err := newDesk("samsung20l2", nil).test(p, "samsung20l2:uart:COM3")
		if !errors.Is(err, errWrongPicture) || !strings.Contains(p.said(), "Go on") || strings.Contains(p.said(), "User glyphs") {
			t.Errorf("error %v after:\n%s", err, &p.terminal)
		}
	})
}

func TestAKnownPoleDisplayGetsItsOptions(t *testing.T) {
	forEachMake(t, poleMakes, func(t *testing.T, m poleMake) {
		given := m.model + ":tcp:till:4001"
		if m.model == "escpos" {
			given += "?pages=aures&glyphs=2&wholerows"
		}
		k, p := m.at(9600), &person{t: t}
		p.mustPass(k.test(p, given), m.address("tcp:till:4001", 9600))
		k.glass.Expect(t, "vfd selftest", "Passed")
		k.mustBeUsable(t)
	})
}

func TestPoleDisplaysOnTheirEmulators(t *testing.T) {
	for given, want := range map[string]string{
		"escpos:sim":                                  "escpos:sim?pages=epson&glyphs=95",
		"escpos:sim?glass=aures,noglyphs":             "escpos:sim?glass=aures,noglyphs&pages=aures&glyphs=0",
		"escpos:sim?pages=0:437,6:866&glyphs=3":       "escpos:sim?pages=0:437,6:866&glyphs=3",
		"escpos:sim?glass=page0&pages=epson":          "escpos:sim?glass=page0&glyphs=95",
		"cd5220:sim?wholerows=false":                  "cd5220:sim?wholerows=false",
		"logic:sim?glass=dropsaftermove&brightness=5": "logic:sim?glass=dropsaftermove&brightness=5&wholerows",
	} {
		synctest.Test(t, func(t *testing.T) {
			p := &person{t: t}
			p.mustPass(Run(t.Context(), given, p, &p.terminal, p.lookAt), want)
		})
	}
	synctest.Test(t, func(t *testing.T) {
		p := &person{t: t}
		err := Run(t.Context(), "cd5220:sim?wholerows=false&glass=dropsaftermove", p, &p.terminal, p.lookAt)
		if !errors.Is(err, errWrongPicture) || !strings.Contains(p.said(), "Take wholerows out") {
			t.Errorf("error %v after:\n%s", err, &p.terminal)
		}
	})
}

func TestACountMustBeANumberThatFitsTheScreen(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var out strings.Builder
		err := Run(t.Context(), "escpos:sim", strings.NewReader("y\ny\ny\nn\ny\n41\n-1\n 7 \nq\n"), &out, nil)
		if said := unwrap(out.String()); err != nil || strings.Count(said, "Type a number from 0 to 40") != 3 || !strings.Contains(said, "glyphs=7.") {
			t.Errorf("error %v after:\n%s", err, &out)
		}
	})
}

func TestEachGreetingIsRightOnlyInItsOwnSet(t *testing.T) {
	forEachMake(t, poleMakes, func(t *testing.T, m poleMake) {
		for _, set := range commandSets {
			k, greeting := m.at(9600), set.greeting()
			if err := greeting.probe.sendTo(k.glass.UART()); err != nil {
				t.Fatal(err)
			}
			speaksIt := m.model == set.model || m.model == "samsung20l2" && set.model == "escpos"
			if k.glass.Shows(greeting.lines...) != speaksIt {
				t.Errorf("the greeting in %s reads %q", set.name, k.glass.Lines())
			}
		}
	})
}

func TestNoShapeIsSentUnlessThePersonAgrees(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		glass := vfdtest.NewESCPOS(&vfdtest.Options{Trace: func(command string) {
			if strings.Contains(command, "define") {
				t.Errorf("the display got %s", command)
			}
		}})
		k, p := &desk{glass: glass, baud: 9600}, &person{t: t, blunder: at("store these for good", "n")}
		p.mustPass(k.test(p, "COM3"), "escpos:uart:COM3?pages=epson&glyphs=0")
		if !strings.Contains(p.said(), "Shapes of its own n;") {
			t.Errorf("the report lacks that answer:\n%s", &p.terminal)
		}
	})
}

// A display that stores the arrows then has them only where the driver redefines them.
func TestTheArrowsTakeTheDriversOwnCodes(t *testing.T) {
	glass := vfdtest.NewESCPOS(nil)
	link := glass.UART()
	d, err := pole.NewESCPOS(link, nil)
	if err != nil {
		t.Fatal(err)
	}
	if err := errors.Join(d.Show("БłДЖЗИЙЛПżЦЧШЩЪЫЬЭЮЯ", "бвгджзийŁŻŒ₹₽₴₪₩₫шщ€"), d.Close()); err != nil {
		t.Fatal(err)
	}
	definition := regexp.MustCompile("\x1b&\x01..")
	driver, test := definition.FindAllString(string(link.Bytes()), -1), definition.FindAllString(arrows().parts[1], -1)
	if len(driver) != 40 || !slices.Equal(driver, test) {
		t.Errorf("the driver defines %q, and the self-test %q", driver, test)
	}
}

func TestTheVerdictCountsTheStepsLeftOut(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		p := &person{t: t}
		p.mustPass(newDesk("cd5220", nil).test(p, "COM3"), "cd5220:uart:COM3")
		if !strings.Contains(p.said(), "4 steps passed, 3 left out.") {
			t.Errorf("want a count of both in:\n%s", &p.terminal)
		}
	})
}
