package font_test

import (
	"fmt"
	"log"

	"github.com/vfd/vfd/font"
)

func Example() {
	if euro, ok := font.Face5x7().Lookup('€'); ok {
		fmt.Println(euro)
	}
	// Output:
	// ..###
	// .#...
	// ####.
	// .#...
	// ####.
	// .#...
	// ..###
}

func ExampleParseGlyph() {
	bag, err := font.ParseGlyph(
		".###.",
		".#.#.",
		"#####",
		"#...#",
		"#...#",
		"#...#",
		"#####",
	)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(bag.Bounds().Size(), bag.Lit(0, 0), bag.Lit(1, 0))
	// Output: (5,7) false true
}
