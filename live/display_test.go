package live_test

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/color"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/live"
)

func TestOldContentStandsUntilTheFirstDrawing(t *testing.T) {
	onEachModule(t, func(t *testing.T, r *rig) {
		earlier, err := r.open()
		r.must(err)
		r.must(errors.Join(earlier.Show("Closed", "Back at 9"), earlier.Close()))

		r.glass.Unplug()
		r.start(live.Options{})
		r.must(r.PrintAt(100, 0, "off the screen, as it turns out"))
		r.glass.Plug()
		r.must(r.SetBrightness(50))
		r.after(time.Minute)
		r.shows("Closed", "Back at 9")

		r.must(r.PrintAt(1, 1, "Open"))
		r.flush()
		r.shows("", " Open")
	})
}

func TestUnchangedScreenCostsNothing(t *testing.T) {
	onEachModule(t, func(t *testing.T, r *rig) {
		r.start(live.Options{RefreshEvery: noTimer})
		screen := func() {
			r.must(errors.Join(r.Show("Käse", "3,20 €"), r.PrintAt(8, 0, "مرح"), r.SetBrightness(50)))
			if r.Info().Width > 0 {
				r.must(r.Draw(image.Rect(3, 3, 40, 20), white, image.Point{}))
			}
		}
		r.together(screen)
		r.link().Block() // so that any write would hang the Flush
		r.must(errors.Join(r.PrintAt(8, 0, "مرح"), r.SetBrightness(50)))
		if r.Info().Width > 0 {
			r.must(r.Draw(image.Rect(3, 3, 40, 20), white, image.Point{}))
		}
		r.flush()
		r.link().Unblock()

		r.must(r.Show("same"))
		r.flush()
		r.link().Forget()
		r.must(r.Show("same", ""))
		r.flush()
		if cost := r.link().Cost(); cost != 0 {
			t.Errorf("the same Show cost %d", cost)
		}
	})
}

func TestTextBesideAPictureGoesAsText(t *testing.T) {
	kiosk.inBubble(t, func(t *testing.T, r *rig) {
		r.glass.Unplug()
		r.start(live.Options{})
		r.must(errors.Join(r.Show("Total"), r.Draw(image.Rect(200, 0, 256, 64), white, image.Point{})))
		r.glass.Plug()
		r.flush()
		if !bytes.Contains(r.link().Bytes(), []byte("Total")) || !r.allLit(image.Rect(200, 0, 256, 64)) {
			t.Errorf("the glass shows %q after % x", r.glass.Lines(), r.link().Bytes())
		}
	})
}

func TestPictureThatStaysNeverFlickers(t *testing.T) {
	kiosk.inBubble(t, func(t *testing.T, r *rig) {
		r.start(live.Options{RefreshEvery: noTimer})
		logo := image.Rect(99, 5, 140, 60)
		screen := func(item, price string) func() {
			return func() {
				r.must(errors.Join(r.Show(item+"   under the logo   x"+price, price), r.Draw(logo, white, image.Point{})))
			}
		}
		r.together(screen("Brot", "1,00"))
		commands := 0
		r.onCommand(func() {
			if commands++; !r.allLit(logo) {
				t.Errorf("the logo is damaged: %q", r.glass.Lines())
			}
		})
		r.together(screen("Wein", "9,99"))
		r.onCommand(nil)
		if lines := r.glass.Lines(); commands == 0 || !strings.HasPrefix(lines[0], "Wein") || !strings.HasPrefix(lines[1], "9,99") {
			t.Errorf("after %d commands the glass shows %q", commands, lines)
		}
	})
}

func TestDrawCopiesTheImage(t *testing.T) {
	kiosk.inBubble(t, func(t *testing.T, r *rig) {
		r.start(live.Options{})
		img := image.NewGray(image.Rect(0, 0, 9, 9))
		r.together(func() {
			copy(img.Pix, slices.Repeat([]byte{0xFF}, len(img.Pix)))
			r.must(r.Draw(r.Bounds(), img, image.Point{}))
			clear(img.Pix)
		})
		if !r.allLit(img.Rect) {
			t.Error("a change to the image after Draw reached the glass")
		}
		r.must(r.Halt())
		r.flush()
		r.shows()
	})
}

// showSpy records the calls that put text on a display.
type showSpy struct {
	vfd.Display
	calls *[][]string
}

func (s showSpy) Show(lines ...string) error {
	*s.calls = append(*s.calls, lines)
	return s.Display.Show(lines...)
}

func (s showSpy) PrintAt(col, row int, text string) error {
	*s.calls = append(*s.calls, []string{text})
	return s.Display.PrintAt(col, row, text)
}

func TestEightWritersGiveOnlyWholeScreens(t *testing.T) {
	onEachModule(t, func(t *testing.T, r *rig) {
		var calls [][]string
		var err error
		r.Display, err = live.New(func() (vfd.Display, error) {
			d, err := r.open()
			return showSpy{d, &calls}, err
		}, nil)
		r.must(err)
		var writers sync.WaitGroup
		for writer := range 8 {
			writers.Go(func() {
				for n := range 300 {
					line := fmt.Sprintf("till %d sale %d", writer, n)
					if err := r.Show(line, line); err != nil {
						t.Error(err)
					}
					if n%20 == writer {
						if err := r.Flush(t.Context()); err != nil {
							t.Error(err)
						}
					}
				}
			})
		}
		writers.Wait()
		r.must(r.Close())
		if len(calls) < 15 {
			t.Fatalf("only %d screens were sent", len(calls))
		}
		for _, lines := range calls {
			if len(lines) < 2 || lines[0] != lines[1] {
				t.Fatalf("the driver got %q", lines)
			}
		}
		last := calls[len(calls)-1]
		if r.glass.Expect(t, last...); !strings.HasSuffix(last[0], " 299") {
			t.Errorf("the last screen is %q", last)
		}
	})
}

func TestInfoBeforeAndAfterTheModuleIsSeen(t *testing.T) {
	kiosk.inBubble(t, func(t *testing.T, r *rig) {
		plain, _ := r.plain()
		r.glass.Unplug()
		r.start(live.Options{})
		if r.Info() != (vfd.Info{}) || r.String() != "live display" || !slices.Equal(r.Missing("a合"), []string{"合"}) {
			t.Errorf("before the module: %+v, %q, %q", r.Info(), r, r.Missing("a合"))
		}
		r.must(r.Draw(r.Bounds(), white, image.Point{}))
		r.glass.Plug()
		r.flush()
		if r.Info() != plain.Info() || r.Bounds() != image.Rect(0, 0, 256, 64) || !r.allLit(r.Bounds()) {
			t.Errorf("with the module: %+v, %v, %q", r.Info(), r.Bounds(), r.glass.Lines())
		}
		r.glass.Unplug()
		r.after(time.Minute)
		if got := vfd.Missing(r.Display, "a合😀"); !slices.Equal(got, []string{"😀"}) || !strings.Contains(r.String(), "futaba1212") {
			t.Errorf("%q, once offline, misses %q", r, got)
		}
	})
}

func TestTheModuleOverridesAWrongInfo(t *testing.T) {
	small.inBubble(t, func(t *testing.T, r *rig) {
		r.glass.Unplug()
		r.start(live.Options{Info: vfd.Info{Cols: 20, Rows: 4}})
		r.must(errors.Join(r.Show("0123456789abcde合計", "b", "c"), r.Marquee(3, strings.Repeat("long ", 9))))
		r.glass.Plug()
		r.flush()
		r.shows("0123456789abcde", "b")
	})
}

func TestBadCallsFailAtOnceAndChangeNothing(t *testing.T) {
	pole.inBubble(t, func(t *testing.T, r *rig) {
		r.glass.Unplug()
		r.start(live.Options{Info: vfd.Info{Cols: 20, Rows: 2}})
		r.must(r.Show("kept"))
		for i, err := range []error{
			r.PrintAt(20, 0, "x"), r.PrintAt(0, 2, "x"), r.PrintAt(-1, 0, "x"), r.PrintAt(0, -1, "x"),
			r.SetBrightness(101), r.SetBrightness(-1), r.Message(-time.Second, "x"),
			r.Marquee(2, "x"), r.Marquee(0, strings.Repeat("x", 20_000)),
			r.Draw(r.Bounds(), nil, image.Point{}), r.Draw(r.Bounds(), (*image.Gray)(nil), image.Point{}),
		} {
			if !errors.Is(err, vfd.ErrRange) {
				t.Errorf("call %d: %v, want ErrRange", i, err)
			}
		}
		if err := r.Draw(image.Rect(0, 0, 8, 8), white, image.Point{}); !errors.Is(err, vfd.ErrUnsupported) {
			t.Errorf("Draw: %v, want ErrUnsupported", err)
		}
		r.glass.Plug()
		r.flush()
		r.glass.Expect(t, "kept")
	})
}

func TestNewRefusesBadArguments(t *testing.T) {
	open := func() (vfd.Display, error) {
		t.Error("open was called")
		return nil, vfd.ErrLink
	}
	for name, opts := range map[string]live.Options{
		"DimAfter":     {DimAfter: -1},
		"CloseTimeout": {CloseTimeout: -1},
		"MarqueeStep":  {MarqueeStep: -1},
		"DimPercent":   {DimPercent: 101},
		"IdleAfter":    {IdleScreen: []string{"Welcome"}},
		"Rows":         {Info: vfd.Info{Cols: 20}},
		"CellWidth":    {Info: vfd.Info{Cols: 32, Rows: 4, Width: 256, Height: 64}},
	} {
		if _, err := live.New(open, &opts); !errors.Is(err, vfd.ErrRange) || !strings.Contains(err.Error(), name) {
			t.Errorf("%s: %v", name, err)
		}
	}
	if _, err := live.New(nil, nil); !errors.Is(err, vfd.ErrRange) {
		t.Errorf("nil open: %v", err)
	}
}

func TestColorModelAgreesWithTheDriver(t *testing.T) {
	kiosk.inBubble(t, func(t *testing.T, r *rig) {
		r.start(live.Options{})
		plain, _ := r.plain()
		for _, c := range []color.Color{color.Gray{127}, color.Gray{128}, color.Transparent, color.RGBA{255, 0, 0, 255}, color.RGBA{0, 255, 0, 255}} {
			got, want := r.ColorModel().Convert(c), plain.(vfd.Graphic).ColorModel().Convert(c)
			if color.GrayModel.Convert(got) != color.GrayModel.Convert(want) {
				t.Errorf("%v is %v, want %v", c, got, want)
			}
		}
	})
}
