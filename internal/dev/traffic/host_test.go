package main

import (
	"image"
	"image/draw"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/futaba1202"
	"github.com/vfd/vfd/futaba1212"
	"github.com/vfd/vfd/internal/dev/modeltest"
	"github.com/vfd/vfd/samsung160s"
	"github.com/vfd/vfd/samsung16t2"
	"github.com/vfd/vfd/samsung20l2"
	"github.com/vfd/vfd/view"
)

// discard is a link that takes no time, so that only the host's work counts.
type discard struct{}

func (discard) Write(p []byte) (int, error) { return len(p), nil }
func (discard) WriteCommand([]byte) error   { return nil }
func (discard) WriteData([]byte) error      { return nil }
func (discard) Close() error                { return nil }

type discardReports struct{ discard }

func (discardReports) PacketSize() int { return 63 }

type driver struct {
	name string
	open func() (vfd.Display, error)
}

var (
	poleDriver  = driver{"20L203DA12", func() (vfd.Display, error) { return samsung20l2.New(discard{}, nil) }}
	wideDrivers = []driver{
		{"GP1212A02A-UART", func() (vfd.Display, error) { return futaba1212.New(discard{}, nil) }},
		{"GP1212A02A-USB", func() (vfd.Display, error) { return futaba1212.New(discardReports{}, nil) }},
	}
	drivers = append([]driver{
		poleDriver,
		{"16T202DA1J", func() (vfd.Display, error) { return samsung16t2.New(discard{}, nil) }},
		{"160S321B1", func() (vfd.Display, error) { return samsung160s.NewSerial(discard{}, nil) }},
		{"GP1202B02C", func() (vfd.Display, error) { return futaba1202.New(discardReports{}, nil) }},
	}, wideDrivers...)
)

func must[T any](v T, err error) func(testing.TB) T {
	return func(tb testing.TB) T {
		tb.Helper()
		if err != nil {
			tb.Fatal(err)
		}
		return v
	}
}

// showing returns a function that shows the next screen of a workload.
func showing(tb testing.TB, d vfd.Display, workload string) func() {
	screens, next := must(readScreens(workloads, workload, vfd.Info{Cols: 20, Rows: 2}))(tb), 0
	return func() {
		if err := d.Show(screens[next%len(screens)]...); err != nil {
			tb.Fatal(err)
		}
		next++
	}
}

// drawing returns a function that draws the next frame.
func drawing(tb testing.TB, d vfd.Graphic, frames []*image.Gray, rgba bool) func() {
	images, next := make([]image.Image, len(frames)), 0
	for i, frame := range frames {
		if images[i] = frame; rgba {
			converted := image.NewRGBA(frame.Rect)
			draw.Draw(converted, frame.Rect, frame, image.Point{}, draw.Src)
			images[i] = converted
		}
	}
	return func() {
		if err := d.Draw(d.Bounds(), images[next%len(images)], image.Point{}); err != nil {
			tb.Fatal(err)
		}
		next++
	}
}

// hardFrames are pairs of frames that give the planner the most to weigh.
func hardFrames(r image.Rectangle) map[string][]*image.Gray {
	random := rand.New(rand.NewPCG(5, 6))
	patterns := map[string]func(x, y, frame int) bool{
		"noise":         func(_, _, _ int) bool { return random.IntN(2) == 0 },
		"sparse-noise":  func(_, _, _ int) bool { return random.IntN(40) == 0 },
		"specks":        func(_, _, _ int) bool { return random.IntN(64) == 0 }, // just few enough for the fine search
		"checkerboard":  func(x, y, frame int) bool { return (x+y+frame)%2 == 0 },
		"byte-checkers": func(x, y, frame int) bool { return frame == 0 && (x+y/8)%2 == 0 },
	}
	all := map[string][]*image.Gray{}
	for _, name := range hardNames {
		for frame := range 2 {
			img := image.NewGray(r)
			for i := range img.Pix {
				if patterns[name](i%r.Dx(), i/r.Dx(), frame) {
					img.Pix[i] = 0xFF
				}
			}
			all[name] = append(all[name], img)
		}
	}
	return all
}

var hardNames = []string{"noise", "sparse-noise", "specks", "checkerboard", "byte-checkers"}

func loop(step func()) func(*testing.B) {
	return func(b *testing.B) {
		b.ReportAllocs()
		for b.Loop() {
			step()
		}
	}
}

func BenchmarkShow(b *testing.B) {
	for _, workload := range textWorkloads {
		b.Run(workload, loop(showing(b, must(poleDriver.open())(b), workload)))
	}
}

func BenchmarkDraw(b *testing.B) {
	for _, driver := range wideDrivers {
		d := must(driver.open())(b).(vfd.Graphic)
		for _, workload := range graphicWorkloads {
			frames := must(readFrames(workloads, workload, d.Info()))(b)
			b.Run(driver.name+"/"+workload+"/Gray", loop(drawing(b, d, frames, false)))
			b.Run(driver.name+"/"+workload+"/RGBA", loop(drawing(b, d, frames, true)))
		}
		hard := hardFrames(d.Bounds())
		for _, name := range hardNames {
			b.Run(driver.name+"/"+name, loop(drawing(b, d, hard[name], false)))
		}
	}
}

func TestSteadyStateDoesNotAllocate(t *testing.T) {
	check := func(name string, step func()) {
		const steps = 130
		all := func() {
			for range steps {
				step()
			}
		}
		all()
		// The mean rounds down, past the runtime's rare filling of a type-assertion cache.
		if n := testing.AllocsPerRun(10, all); n != 0 {
			t.Errorf("%s: %v allocations in %d updates", name, n, steps)
		}
	}
	for _, driver := range drivers {
		d := must(driver.open())(t)
		check(driver.name+" Show", showing(t, d, "checkout"))
		if g, ok := d.(vfd.Graphic); ok {
			frames := must(readFrames(workloads, "till", g.Info()))(t)
			check(driver.name+" Draw Gray", drawing(t, g, frames, false))
			check(driver.name+" Draw RGBA", drawing(t, g, frames, true))
		}
	}
}

func TestOpenDisplayIsSmall(t *testing.T) {
	heap := func() int64 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.GC() // the second empties the pools
		runtime.ReadMemStats(&stats)
		return int64(stats.HeapAlloc)
	}
	for _, driver := range drivers {
		before := heap()
		d := must(driver.open())(t)
		if err := d.Show("Crème brûlée 4,50 €", "合計"); err != nil {
			t.Fatal(err)
		}
		if g, ok := d.(vfd.Graphic); ok {
			for _, frames := range hardFrames(g.Bounds()) {
				drawing(t, g, frames, false)()
			}
		}
		size := heap() - before
		runtime.KeepAlive(d)
		if t.Logf("%s: %d KB", driver.name, size>>10); size > 256<<10 {
			t.Errorf("%s takes %d bytes, over 256 KB", driver.name, size)
		}
	}
}

// BenchmarkItemScreen makes the parts of each item of a day, lays them out and plans the update.
func BenchmarkItemScreen(b *testing.B) {
	items := slices.DeleteFunc(must(readLines[modeltest.Event](workloads, "sales.jsonl"))(b), func(e modeltest.Event) bool { return e.Screen != "item" })
	for _, driver := range drivers {
		b.Run(driver.name, func(b *testing.B) {
			d := must(driver.open())(b)
			for n := 0; b.Loop(); n++ {
				if err := view.Show(d, items[n%len(items)].Parts(nil)); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
