package samsung20l2_test

import (
	"errors"
	"fmt"
	"log"

	"github.com/vfd/vfd/font"
	"github.com/vfd/vfd/layout"
	"github.com/vfd/vfd/samsung20l2"
	"github.com/vfd/vfd/vfdtest"
)

func Example() {
	// A real program would pass a port from transport/uart.
	glass := vfdtest.NewSamsung20L2(nil)
	d, err := samsung20l2.New(glass.UART(), nil)
	if err != nil {
		log.Fatal(err)
	}
	defer d.Close()

	if err := d.Show(layout.Pair("Crème brûlée", "4,50 €", 20), layout.Pair("Ёлка Łódź", "12,90 €", 20)); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%q\n", glass.Lines())
	// Output: ["Crème brûlée  4,50 €" "Ёлка Łódź    12,90 €"]
}

// Items roll up from the lower row, as on a receipt.
func ExampleDevice_SetMode() {
	glass := vfdtest.NewSamsung20L2(nil)
	d, err := samsung20l2.New(glass.UART(), nil)
	if err != nil {
		log.Fatal(err)
	}
	defer d.Close()

	err = d.SetMode(samsung20l2.VerticalScroll)
	for _, item := range []string{"Tea", "Scone", "Jam"} {
		err = errors.Join(err, d.Move(samsung20l2.Down), d.Move(samsung20l2.RowStart), d.WriteText(item))
	}
	fmt.Println(glass.Shows("Scone", "Jam"), err)
	// Output: true <nil>
}

func ExampleDevice_DefineGlyph() {
	glass := vfdtest.NewSamsung20L2(nil)
	d, err := samsung20l2.New(glass.UART(), nil)
	if err != nil {
		log.Fatal(err)
	}
	defer d.Close()

	cup, err := font.ParseGlyph("####.", "#..##", "#..##", ".##..")
	if err != nil {
		log.Fatal(err)
	}
	if err := errors.Join(d.DefineGlyph('\uE000', cup), d.Show("\uE000 Tea")); err != nil {
		log.Fatal(err)
	}
	fmt.Println(font.GlyphFromImage(glass.Dots().SubImage(cup.Bounds())))
	// Output:
	// ####.
	// #..##
	// #..##
	// .##.. <nil>
}
