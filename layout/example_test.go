package layout_test

import (
	"fmt"

	"github.com/vfd/vfd/layout"
)

func Example() {
	const cols = 20 // d.Info().Cols
	fmt.Printf("|%s|\n", layout.Center("Welcome", cols))
	fmt.Printf("|%s|\n", layout.Pair("Crème brûlée", "4,50 €", cols))
	fmt.Printf("|%s|\n", layout.Right("Thank you", cols))
	// Output:
	// |      Welcome       |
	// |Crème brûlée  4,50 €|
	// |           Thank you|
}

func ExamplePair() {
	fmt.Println(layout.Pair("2x Harbour Ginger Lemonade", "$12.50", 20))
	fmt.Println(layout.Pair("Yacht", "$1,250,000.00", 10))
	// Output:
	// 2x Harbour Gi $12.50
	// ##########
}

func ExampleWidth() {
	fmt.Println(layout.Width("Käse"), layout.Width("合計"))
	// Output: 4 4
}

func ExampleWrap() {
	for _, row := range layout.Wrap("Please take your card and your receipt", 16) {
		fmt.Println(row)
	}
	// Output:
	// Please take your
	// card and your
	// receipt
}

func ExampleWindow() {
	const message, cols = "Sale", 3
	for from := -2; from < layout.Width(message); from++ {
		fmt.Printf("|%s|\n", layout.Window(message, from, cols))
	}
	// Output:
	// |  S|
	// | Sa|
	// |Sal|
	// |ale|
	// |le |
	// |e  |
}
