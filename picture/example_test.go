package picture_test

import (
	"fmt"
	"image"
	"image/draw"
	"log"

	"github.com/vfd/vfd/font"
	"github.com/vfd/vfd/picture"
)

// A total at the right, as large as there is room for.
func Example() {
	screen := image.NewGray(image.Rect(0, 0, 32, 8)) // on a module: d.Bounds()
	opts := &picture.TextOptions{Align: picture.Right, VerticalAlign: picture.Middle, MaxMagnify: 4}
	if err := picture.Text(screen, screen.Rect, font.Face6x8(), "4.50€", opts); err != nil {
		log.Fatal(err)
	}
	// On a module: d.Draw(d.Bounds(), screen, image.Point{})
	dots, _ := font.GlyphFromImage(screen)
	fmt.Println(dots)
	// Output:
	// .....#........#####..###....###.
	// ....##........#.....#...#..#....
	// ...#.#........####..#..##.####..
	// ..#..#............#.#.#.#..#....
	// ..#####...........#.##..#.####..
	// .....#...##...#...#.#...#..#....
	// .....#...##....###...###....###.
	// ................................
}

// A black mark on a transparent ground comes out lit.
func ExampleFit() {
	logo := image.NewNRGBA(image.Rect(0, 0, 300, 300))
	draw.Draw(logo, image.Rect(0, 0, 300, 100), image.Black, image.Point{}, draw.Src)
	draw.Draw(logo, image.Rect(100, 0, 200, 300), image.Black, image.Point{}, draw.Src)

	screen, err := picture.Fit(logo, image.Pt(12, 6), nil)
	if err != nil {
		log.Fatal(err)
	}
	dots, _ := font.GlyphFromImage(screen)
	fmt.Println(dots)
	// Output:
	// ...######...
	// ...######...
	// .....##.....
	// .....##.....
	// .....##.....
	// .....##.....
}
