package vfd_test

import (
	"errors"
	"fmt"
	"image"
	"log"
	"slices"
	"testing"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/connect"
	"github.com/vfd/vfd/layout"
)

func Example() {
	d, glass, err := connect.OpenEmulated("samsung20l2:sim")
	if err != nil {
		log.Fatal(err)
	}
	defer d.Close()
	cols := d.Info().Cols
	if err := d.Show(layout.Pair("Crème brûlée", "4,50 €", cols), layout.Pair("Total", "12,90 €", cols)); err != nil {
		log.Fatal(err)
	}
	for _, line := range glass.Lines() {
		fmt.Println(line)
	}
	fmt.Println(errors.Is(d.PrintAt(cols, 0, "x"), vfd.ErrRange))
	// Output:
	// Crème brûlée  4,50 €
	// Total        12,90 €
	// true
}

func ExampleGraphic() {
	d, glass, err := connect.OpenEmulated("futaba1212:sim")
	if err != nil {
		log.Fatal(err)
	}
	defer d.Close()
	if g, ok := d.(vfd.Graphic); ok {
		rule := image.Rect(0, 31, g.Bounds().Dx(), 32)
		if err := g.Draw(rule, image.White, image.Point{}); err != nil {
			log.Fatal(err)
		}
	}
	fmt.Println(glass.Dots().GrayAt(10, 30), glass.Dots().GrayAt(10, 31))
	// Output: {0} {255}
}

func ExampleMissing() {
	d, err := connect.Open("samsung20l2:sim")
	if err != nil {
		log.Fatal(err)
	}
	defer d.Close()
	fmt.Println(vfd.Missing(d, "Борщ 🍲 5,20 €"))
	// Output: [🍲]
}

func TestMissingOnAnotherLibrarysDisplay(t *testing.T) {
	var other struct{ vfd.Display }
	if got, want := vfd.Missing(other, "Crème €1, €2"), []string{"è", "€"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
