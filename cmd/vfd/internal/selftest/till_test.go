package selftest

import (
	"errors"
	"fmt"
	"image"
	"reflect"
	"slices"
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

const eightPins = "gpio?rs=1&e=2&data=3,4,5,6,7,8,9,10"

var (
	onPoles = []string{"samsung20l2:uart:port", "escpos:uart:port", "cd5220:uart:port", "logic:uart:port"}
	on16T2  = []string{"samsung16t2:i2c:bus", "samsung16t2:" + eightPins}
	on160S  = []string{"samsung160s:uart:port", "samsung160s:" + eightPins}
	on1202  = []string{"futaba1202:hid"}
	on1212  = []string{"futaba1212:hid", "futaba1212:uart:port", "futaba1212:i2c:bus"}
	onAll   = slices.Concat(onPoles, on16T2, on160S, on1202, on1212)
)

// concerns says where a field of vfdtest.Options makes a difference. One that is
// not listed is tried everywhere.
var concerns = map[string][]string{
	"StartInPC866": onPoles[:2], "DropsAfterMove": onPoles, "Pages": onPoles[1:2], "Glyphs": onPoles[1:2],
	"Raw0F": on160S, "KeepLayers": on160S, "FastGraphics": on160S, "FontAsCommand": on160S,
	"PlainSizes": on1202, "PlainScroll": on1202, "Continue3F": on1202, "ScrollFromLeft": on1202,
	"RowWiseBoxes": on1212, "PacedI2C": on1212[2:], "LiveGlyphs": on1212, "RenewGlyphs": on1212,
	"NoRAMGlyphs": on1212, "NoMemoryCopies": on1212,
}

type reading struct {
	field string
	glass vfdtest.Options
}

// everyReading has each switch of vfdtest.Options, so that a new one cannot be forgotten.
func everyReading() []reading {
	readings := []reading{
		{"Pages", vfdtest.Options{Pages: vfdtest.AuresPages}}, {"Pages", vfdtest.Options{Pages: vfdtest.OnlyPage0}},
		{"Glyphs", vfdtest.Options{Glyphs: new(0)}}, {"Glyphs", vfdtest.Options{Glyphs: new(2)}},
	}
	for _, field := range reflect.VisibleFields(reflect.TypeFor[vfdtest.Options]()) {
		if field.IsExported() && field.Type.Kind() == reflect.Bool {
			r := reading{field: field.Name}
			reflect.ValueOf(&r.glass).Elem().FieldByIndex(field.Index).SetBool(true)
			readings = append(readings, r)
		}
	}
	return readings
}

func TestOnEachReadingTheAddressFoundServesATill(t *testing.T) {
	for _, r := range everyReading() {
		addresses, isListed := concerns[r.field]
		if !isListed {
			addresses = onAll
		}
		if testing.Short() {
			addresses = addresses[:1]
		}
		for _, given := range addresses {
			t.Run(r.field+"/"+given, func(t *testing.T) {
				synctest.Test(t, func(t *testing.T) {
					k, p := deskWith(parseAddress(given).model(), r.glass), &person{t: t}
					err := k.test(p, given)
					// No option mends DefineGlyph, which a till does not need.
					lacksGlyphs := errors.Is(err, errWrongPicture) && strings.HasSuffix(err.Error(), "at: User glyphs")
					if err != nil && !lacksGlyphs || p.recommended() == "" {
						t.Fatalf("error %v after:\n%s", err, &p.terminal)
					}
					mustServeATill(t, k.glass, p.recommended())
				})
			})
		}
	}
}

// mustServeATill holds two sales against an emulator that has the default readings.
func mustServeATill(t *testing.T, glass *vfdtest.Emulator, found string) {
	reference := parseAddress(found).only("cols", pages, glyphs)
	reference.target = reference.model() + ":sim"
	twin, twinGlass, err := connect.OpenEmulated(reference.String())
	if err != nil {
		t.Fatal(err)
	}
	defer twin.Close()
	till, err := live.New(func() (vfd.Display, error) { return connect.OpenOn(glass, found) }, nil)
	if err != nil {
		t.Fatal(err)
	}
	defer till.Close()

	sale := []view.Part{
		view.Beside(view.Picture(chequers(64)), view.Center("Harbour")),
		item("Käse", 450), item("Pâté", 1275), item("Чай", 20398), item("Käse", 20866),
		view.First(view.Beside(view.QR("https://pay.example/81"), view.Center("Scan")), view.Center("Pay by card")),
	}
	// The 160S321B1's UART, which a sim address has, may drop a dot.
	sameDots := strings.HasPrefix(found, "futaba")
	for i, screen := range slices.Repeat(sale, 2) {
		if err := errors.Join(till.Set(screen), till.Flush(t.Context()), view.Show(twin, screen)); err != nil {
			t.Fatal(err)
		}
		isPicture := i%len(sale) == 0 || i%len(sale) == len(sale)-1
		if !glass.Shows(twinGlass.Lines()...) || isPicture && sameDots && !slices.Equal(glass.Dots().Pix, twinGlass.Dots().Pix) {
			t.Fatalf("with %s screen %d is %q, and should be %q", found, i, glass.Lines(), twinGlass.Lines())
		}
		time.Sleep(2 * time.Second)
	}
}

func chequers(side int) *image.Gray {
	img := image.NewGray(image.Rect(0, 0, side, side))
	for i := range img.Pix {
		img.Pix[i] = 0xFF * uint8((i%side/2+i/side/4)%2)
	}
	return img
}

func TestTheWatchSpansTwoWholeRefreshes(t *testing.T) {
	steady := scene{till: []view.Part{item("Café", 9468)}, watch: true}
	for _, given := range onAll {
		synctest.Test(t, func(t *testing.T) {
			a := parseAddress(given)
			if a.model() == "escpos" {
				a = a.set(pages, "epson") // a glyph would take an hour
			}
			k := newDesk(a.model(), nil)
			tester := tester{open: k.open}
			if err := tester.show(t.Context(), a, steady); err != nil {
				t.Fatal(err)
			}
			defer tester.close()
			want, start := k.glass.Lines(), time.Now()
			for range 2 {
				for k.glass.PowerCycle(); !k.glass.Shows(want...) || k.glass.Brightness() == 0; time.Sleep(50 * time.Millisecond) {
					if time.Since(start) > watchTime {
						t.Fatalf("%s: the screen did not come back twice in %v", given, watchTime)
					}
				}
			}
		})
	}
}

func TestAScreenThatBlanksForAMomentFails(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		k, p := newDesk("samsung20l2", nil), &person{t: t}
		p.blunder = func(question string) string {
			if strings.Contains(question, "burst") {
				time.AfterFunc(2*time.Second, func() { _, _ = k.glass.Write([]byte("\x0c")) })
			}
			return ""
		}
		err := k.test(p, "samsung20l2:uart:port")
		if !errors.Is(err, errWrongPicture) || !strings.HasSuffix(err.Error(), "at: A steady screen") || !strings.Contains(p.said(), "RefreshEvery") {
			t.Errorf("error %v after:\n%s", err, &p.terminal)
		}
	})
}

func TestACablePulledUnderLiveIsAnErrorWithAdvice(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		k, p := newDesk("futaba1212", nil), &person{t: t}
		p.blunder = func(string) string {
			time.AfterFunc(100*time.Millisecond, k.glass.Unplug)
			return ""
		}
		err := k.test(p, "futaba1212:uart:port")
		if !errors.Is(err, vfd.ErrLink) || !strings.HasPrefix(fmt.Sprint(err), "A large total: ") || !strings.Contains(p.said(), "check the supply") {
			t.Errorf("error %v after:\n%s", err, &p.terminal)
		}
	})
}
