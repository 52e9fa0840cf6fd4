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
	onPoles  = []string{"samsung20l2:uart:port", "escpos:uart:port", "cd5220:uart:port", "logic:uart:port"}
	onESCPOS = onPoles[:2]
	on16T2   = []string{"samsung16t2:i2c:bus", "samsung16t2:" + eightPins}
	on160S   = []string{"samsung160s:uart:port", "samsung160s:" + eightPins}
	on1202   = []string{"futaba1202:hid"}
	on1212   = []string{"futaba1212:hid", "futaba1212:uart:port", "futaba1212:i2c:bus"}
	onAll    = slices.Concat(onPoles, on16T2, on160S, on1202, on1212)
)

// concerns says where a field of vfdtest.Options makes a difference. One that is
// not listed is tried everywhere.
var concerns = map[string][]string{
	"StartInPC866": onESCPOS, "DropsAfterMove": onPoles, "Pages": onESCPOS, "PageList": onESCPOS, "Glyphs": onESCPOS,
	"Cols":  on16T2,
	"Raw0F": on160S, "KeepLayers": on160S, "FastGraphics": on160S, "FontAsCommand": on160S,
	"PlainSizes": on1202, "PlainScroll": on1202, "Continue3F": on1202, "ScrollFromLeft": slices.Concat(on1202, on1212),
	"RowWiseBoxes": on1212, "PacedI2C": on1212[2:], "LiveGlyphs": on1212, "RenewGlyphs": on1212,
	"NoRAMGlyphs": on1212, "NoMemoryCopies": on1212, "ScrollGapUnit": on1212,
}

// valuesOf has the readings of each field that is no switch.
var valuesOf = map[string][]vfdtest.Options{
	"Now": nil, "Trace": nil,
	"Baud":          nil, // TestASearchFindsEveryMakeAtEveryRate has it
	"Pages":         {{Pages: vfdtest.AuresPages}, {Pages: vfdtest.Aures300Pages}, {Pages: vfdtest.OnlyPage0}},
	"PageList":      {{Pages: vfdtest.OnlyPage0, PageList: map[byte]string{19: "PC858"}}},
	"Glyphs":        {{Glyphs: new(0)}, {Glyphs: new(2)}, {Glyphs: new(0), Worst: true}},
	"Cols":          {{Cols: 20}, {Cols: 40, Worst: true}},
	"ScrollGapUnit": {{ScrollGapUnit: time.Second}},
}

// forEachReading goes by the fields of vfdtest.Options, so that a new one cannot be forgotten.
func forEachReading(t *testing.T, test func(t *testing.T, glass vfdtest.Options, given string)) {
	for _, field := range reflect.VisibleFields(reflect.TypeFor[vfdtest.Options]()) {
		readings, hasValues := valuesOf[field.Name]
		switch {
		case !field.IsExported():
		case field.Type.Kind() == reflect.Bool:
			readings = make([]vfdtest.Options, 1)
			reflect.ValueOf(&readings[0]).Elem().FieldByIndex(field.Index).SetBool(true)
		case !hasValues:
			t.Errorf("vfdtest.Options.%s needs its readings in valuesOf", field.Name)
		}
		addresses, isListed := concerns[field.Name]
		if !isListed {
			addresses = onAll
		}
		if testing.Short() && field.Name != "Worst" {
			continue
		}
		for _, glass := range readings {
			for _, given := range addresses {
				t.Run(field.Name+"/"+given, func(t *testing.T) {
					synctest.Test(t, func(t *testing.T) { test(t, glass, given) })
				})
			}
		}
	}
}

func TestOnEachReadingTheAddressFoundServesATill(t *testing.T) {
	forEachReading(t, func(t *testing.T, glass vfdtest.Options, given string) {
		a := parseAddress(given)
		starts := []string{given}
		if slices.Contains(poleModels, a.model) {
			starts = append(starts, a.device())
		}
		for _, start := range starts {
			k, p := deskWith(a.model, glass), &person{t: t}
			err := k.test(p, start)
			// No option mends DefineGlyph, which a till does not need.
			lacksGlyphs := glass.NoRAMGlyphs && errors.Is(err, errWrongPicture) && strings.HasSuffix(err.Error(), "at: User glyphs")
			found := parseAddress(p.recommended())
			if err != nil && !lacksGlyphs || found.model != a.model || found.info().Cols != len([]rune(k.glass.Lines()[0])) {
				t.Fatalf("error %v after:\n%s", err, &p.terminal)
			}
			mustServeATill(t, k.glass, found)
		}
	})
}

// mustServeATill holds two sales against an emulator that has the default readings.
func mustServeATill(t *testing.T, glass *vfdtest.Emulator, found address) {
	reference := found.only(cols, pages, glyphs)
	reference.target = reference.model + ":sim"
	twin, twinGlass, err := connect.OpenEmulated(reference.String())
	if err != nil {
		t.Fatal(err)
	}
	defer twin.Close()
	till, err := live.New(func() (vfd.Display, error) { return connect.OpenOn(glass, found.String()) }, nil)
	if err != nil {
		t.Fatal(err)
	}
	defer till.Close()

	isGraphic := twin.Info().Width > 0
	sale := []struct {
		screen   view.Part
		sameDots bool
	}{
		// The 160S321B1's UART, which a sim address has, may drop a dot of a picture.
		{view.Beside(view.Picture(chequers(64)), view.Center("Harbour")), isGraphic && found.model != "samsung160s"},
		{screen: item("Käse", 450)}, {screen: item("Pâté", 1275)}, {screen: item("Чай", 20398)}, {screen: item("Käse", 20866)},
		{view.First(view.QR("https://pay.example/81"), view.Center("Pay by card")), isGraphic},
	}
	for i, s := range slices.Repeat(sale, 2) {
		if err := errors.Join(till.Set(s.screen), till.Flush(t.Context()), view.Show(twin, s.screen)); err != nil {
			t.Fatal(err)
		}
		if !glass.Shows(twinGlass.Lines()...) || s.sameDots && !slices.Equal(glass.Dots().Pix, twinGlass.Dots().Pix) {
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
			if a.model == "escpos" {
				a = a.set(pages, "epson") // a glyph would take an hour
			}
			k := newDesk(a.model, nil)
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
