package connect_test

import (
	"fmt"
	"image"
	"image/color"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"testing/synctest"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/connect"
	"github.com/vfd/vfd/futaba1212"
	"github.com/vfd/vfd/vfdtest"
)

func open(t *testing.T, address string) (vfd.Display, *vfdtest.Emulator) {
	t.Helper()
	d, glass, err := connect.OpenEmulated(address)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { d.Close() })
	return d, glass
}

func show(t *testing.T, d vfd.Display, glass *vfdtest.Emulator) {
	t.Helper()
	if err := d.Show("Käse 3,20 €", "Total"); err != nil {
		t.Fatal(err)
	}
	glass.Expect(t, "Käse 3,20 €", "Total")
}

func TestEveryModelOpensOnItsEmulator(t *testing.T) {
	for _, model := range []string{"samsung20l2", "samsung16t2", "samsung160s", "futaba1202", "futaba1212"} {
		d, glass := open(t, model+":sim")
		if got, want := fmt.Sprintf("%T", d), "*"+model+".Device"; got != want {
			t.Errorf("opened a %s, want a %s", got, want)
		}
		if info, _ := connect.Info(d.Info().PartNumber + ":sim"); info != d.Info() {
			t.Errorf("Info by part number is %+v, want %+v", info, d.Info())
		}
		if err := d.Show("Total 3,20", "Thanks"); err != nil {
			t.Fatal(err)
		}
		glass.Expect(t, "Total 3,20", "Thanks")
	}
}

func TestColsSizesDriverAndGlass(t *testing.T) {
	for query, cols := range map[string]int{"": 16, "?cols=0": 16, "?cols=8": 8, "?cols=20": 20, "?cols=40": 40} {
		d, glass := open(t, "samsung16t2:sim"+query)
		if info, err := connect.Info("samsung16t2:i2c:1" + query); err != nil || info.Cols != cols {
			t.Errorf("%q has %d columns, %v; want %d", query, info.Cols, err, cols)
		}
		row := strings.Repeat("abcde", 9)
		must(t, d.Show(row, row[1:]))
		glass.Expect(t, row[:cols], row[1:1+cols])
	}
}

func TestEveryModelHasAWorstGlass(t *testing.T) {
	for _, model := range vfdtest.Models() {
		d, glass := open(t, model+":sim?glass=worst")
		must(t, d.Show("Total 3,20", "Thanks"))
		glass.Expect(t, "Total 3,20", "Thanks")
	}
	_, glass := open(t, "logic:sim?glass=worst")
	glass.PowerCycle()
	fmt.Fprint(glass, "a")
	glass.Expect(t, "", "a")
}

func TestBrightnessOption(t *testing.T) {
	for query, want := range map[string]int{"": 100, "?brightness=0": 0, "?brightness=060": 60, "?brightness=0x28": 40} {
		if _, glass := open(t, "samsung20l2:sim"+query); glass.Brightness() != want {
			t.Errorf("%q gives brightness %d, want %d", query, glass.Brightness(), want)
		}
	}
}

// drawsRight reports whether noise, and then a patch of other noise, arrive dot for dot.
func drawsRight(t *testing.T, address string) bool {
	t.Helper()
	d, glass, err := connect.OpenEmulated(address)
	if err != nil {
		t.Fatal(err)
	}
	defer d.Close()
	g := d.(vfd.Graphic)
	random, want := rand.New(rand.NewPCG(1, 2)), image.NewGray(g.Bounds())
	for _, r := range []image.Rectangle{g.Bounds(), image.Rect(20, 8, 90, 40)} {
		for i := range r.Dx() * r.Dy() {
			want.SetGray(r.Min.X+i%r.Dx(), r.Min.Y+i/r.Dx(), color.Gray{Y: uint8(random.IntN(2) * 255)})
		}
		if g.Draw(g.Bounds(), want, image.Point{}) != nil {
			return false
		}
	}
	return slices.Equal(glass.Dots().Pix, want.Pix) && len(glass.Violations()) == 0
}

func TestDriverAndGlassAreSetIndependently(t *testing.T) {
	for address, want := range map[string]bool{
		"futaba1202:sim":                             true,
		"futaba1202:sim?continue3f":                  false,
		"futaba1202:sim?glass=continue3f":            false,
		"futaba1202:sim?glass=continue3f&continue3f": true,
		"futaba1202:sim?plainsizes":                  false,
		"futaba1202:sim?glass=plainsizes":            false,
		"futaba1202:sim?glass=plainsizes&plainsizes": true,
		"futaba1212:sim":                             true,
		"samsung160s:sim?raw0f":                      false,
		"samsung160s:sim?raw0f&glass=raw0f":          true,
	} {
		if got := drawsRight(t, address); got != want {
			t.Errorf("%s draws right: %v, want %v", address, got, want)
		}
	}
}

func TestGlassMayFillBoxesRowByRow(t *testing.T) {
	// A box of two bytes by two, of which only the lower left is lit.
	img := image.NewGray(image.Rect(0, 0, 2, 16))
	img.SetGray(0, 8, color.Gray{Y: 255})
	for query, want := range map[string]image.Point{"": {0, 8}, "?glass=rowwiseboxes": {1, 0}} {
		d, glass := open(t, "futaba1212:sim"+query)
		box, err := d.(*futaba1212.Device).DefineBitmapBox(1, img.Rect)
		must(t, err)
		must(t, box.WriteBitmap(img))
		if glass.Dots().GrayAt(want.X, want.Y).Y == 0 {
			t.Errorf("%q: the dot is not at %v", query, want)
		}
	}
}

func TestLanguageOptionChoosesTheROM(t *testing.T) {
	seen := map[string]string{}
	for _, language := range []string{"zh-hans", "zh-hant", "ja", "ko"} {
		d, glass := open(t, "futaba1202:sim?language="+language)
		if err := d.Show("中"); err != nil {
			t.Fatal(err)
		}
		rom := glass.Settings()["language"]
		if other, ok := seen[rom]; ok {
			t.Errorf("%s and %s both select %q", other, language, rom)
		}
		seen[rom] = language
	}
}

func TestOpenFlash(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		flash, err := connect.OpenFlash("GP1202B02C:sim")
		if err != nil {
			t.Fatal(err)
		}
		pictures, err := flash.StorePictures(t.Context(), []image.Image{image.NewGray(image.Rect(0, 0, 16, 8))}, nil)
		if err != nil || len(pictures) != 1 || pictures[0].Width != 16 {
			t.Errorf("stored %+v, %v", pictures, err)
		}
		if err := flash.Close(); err != nil {
			t.Error(err)
		}
	})
	_, err := connect.OpenFlash("futaba1212:sim")
	checkError(t, err, vfd.ErrUnsupported, "futaba1202")
	_, err = connect.OpenFlash("futaba1202:uart:COM3")
	checkError(t, err, connect.ErrAddress, "hid or sim")
}
