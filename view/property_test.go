package view_test

import (
	"errors"
	"fmt"
	"image"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/internal/deliver"
	"github.com/vfd/vfd/internal/frame"
	"github.com/vfd/vfd/view"
)

// grower makes up parts within parts, and writes down how.
type grower struct {
	*rand.Rand
	picture view.Part
	recipe  strings.Builder
}

var (
	someTexts   = []string{"", "Tea", "Total incl. tax", "合計 金額", "حليب طازج", "चाय", "Harbour Ginger Lemonade 750 ml and more"}
	someAmounts = []string{"2", "350", "-12,90", "1.234.567,50"}
)

func (g *grower) oneOf(choices []string) string {
	s := choices[g.IntN(len(choices))]
	fmt.Fprintf(&g.recipe, "%q ", s)
	return s
}

func (g *grower) part(depth int) view.Part {
	text, amount := func() string { return g.oneOf(someTexts) }, func() string { return g.oneOf(someAmounts) }
	within := func() (parts []view.Part) {
		for range 1 + g.IntN(3) {
			parts = append(parts, g.part(depth-1))
		}
		return parts
	}
	leaves := []func() view.Part{
		func() view.Part { return view.Text(text()) },
		func() view.Part { return view.Line(text(), amount()) },
		func() view.Part { return view.Total(text(), amount()) },
		func() view.Part { return view.Large(amount()) },
		func() view.Part { return view.Wrap(text()) },
		func() view.Part { return view.Bar(0.5) },
		func() view.Part { return view.Clock("15:04:05") },
		func() view.Part { return view.QR("pay") },
		func() view.Part { return g.picture },
	}
	kinds := append(leaves,
		func() view.Part { return view.Rows(within()...) },
		func() view.Part { return view.Columns(within()...) },
		func() view.Part { return view.List(g.IntN(2)-1, within()...) },
		func() view.Part { return view.Beside(g.part(depth-1), within()...) },
		func() view.Part { return view.First(within()...) },
		func() view.Part { return view.Cycle(time.Second, within()...) },
		func() view.Part { return view.Optional(g.part(depth - 1)) },
		func() view.Part { return view.Blink(g.part(depth - 1)) },
		func() view.Part { return view.Still(within()...) },
		func() view.Part { return view.RightToLeft(within()...) },
		func() view.Part { return view.Drift(within()...) },
		func() view.Part { return view.WithFont(stripes{}, within()...) },
		func() view.Part { return view.Invert(within()...) },
	)
	if depth == 0 {
		kinds = leaves
	}
	kind := g.IntN(len(kinds))
	fmt.Fprintf(&g.recipe, "%d( ", kind)
	defer g.recipe.WriteString(") ")
	return kinds[kind]()
}

// flaw returns what is wrong with a frame, or "".
func flaw(f *frame.Frame, grid frame.Grid) string {
	var taken []image.Rectangle
	for _, it := range f.Items {
		area, screen := it.Area, grid.Cells()
		if grid.Size.X > 0 {
			screen = grid.Bounds()
			if it.Kind == frame.Text {
				area = grid.Dots(area)
			}
		}
		if !area.In(screen) {
			return fmt.Sprintf("%q is at %v", it.Text, area)
		}
		for _, other := range taken {
			if isOnGround := (it.Kind == frame.Dots || it.Kind == frame.Large && it.PartOf != "") && area.In(other); area.Overlaps(other) && !isOnGround {
				return fmt.Sprintf("%q at %v covers %v", it.Text, area, other)
			}
		}
		taken = append(taken, area)
		isWhole := strings.Trim(it.Text, "#") == "" || it.PartOf != ""
		for _, amount := range someAmounts {
			isWhole = isWhole || it.Text == amount
		}
		if it.Amount && !isWhole {
			return fmt.Sprintf("an amount reads %q", it.Text)
		}
	}
	return ""
}

func TestAnyPartsStayInTheirRoomsAtAnyTime(t *testing.T) {
	screens := 400
	if testing.Short() {
		screens = 40
	}
	picture := view.Picture(logo())
	for i, address := range append([]string{"futaba1212:sim?font=12x24"}, all...) {
		d, _ := open(t, address)
		grid, err := deliver.GridOf(d, d.Info())
		must(t, err)
		target := frame.Target{Grid: grid, Missing: func(s string) []string { return vfd.Missing(d, s) }}
		for n := range screens {
			g := grower{Rand: rand.New(rand.NewPCG(uint64(i), uint64(n))), picture: picture}
			screen := view.Rows(g.part(3), g.part(1)).(frame.Source)
			motion := frame.Motion{Step: step}
			var first error
			for k, seconds := range []int64{0, 3, 61} {
				var f frame.Frame
				motion.Now = time.Unix(seconds, seconds*1e8%1e9)
				err := screen.Lay(&f, target, &motion)
				if k == 0 {
					first = err
				}
				if err != nil && !errors.Is(err, view.ErrNoRoom) || (err == nil) != (first == nil) {
					t.Fatalf("%s: %s gives %v, and at first %v", address, &g.recipe, err, first)
				}
				if wrong := flaw(&f, grid); wrong != "" {
					t.Fatalf("%s: in %s at %d s, %s", address, &g.recipe, seconds, wrong)
				}
			}
		}
	}
}
