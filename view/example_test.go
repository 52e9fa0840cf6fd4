package view_test

import (
	"fmt"
	"log"
	"strings"
	"time"

	"github.com/vfd/vfd/connect"
	"github.com/vfd/vfd/view"
)

func ExampleShow() {
	d, glass, err := connect.OpenEmulated("samsung20l2:sim")
	if err != nil {
		log.Fatal(err)
	}
	defer d.Close()
	err = view.Show(d,
		view.Line("Crème brûlée", "9,00 €"),
		view.Optional(view.Text("2 × 4,50 €")), // a graphic module has room for this
		view.Total("Total", "12,90 €"),
	)
	fmt.Printf("%q %v\n", glass.Lines(), err)
	// Output: ["Crème brûlée  9,00 €" "Total        12,90 €"] <nil>
}

func ExampleFirst() {
	d, glass, err := connect.OpenEmulated("samsung16t2:sim")
	if err != nil {
		log.Fatal(err)
	}
	defer d.Close()
	err = view.Show(d, view.First(
		view.Beside(view.QR("https://example.com/p/4711"), view.Center("Scan to pay"), view.Total("", "12,90 €")),
		view.Rows(view.Center("Pay by card"), view.Total("Total", "12,90 €")),
	))
	fmt.Printf("%q %v\n", glass.Lines(), err)
	// Output: ["  Pay by card   " "Total    12,90 €"] <nil>
}

// printOn shows rows on an emulated module, and prints what its glass reads.
func printOn(model string, rows ...view.Part) {
	d, glass, err := connect.OpenEmulated(model + ":sim")
	if err != nil {
		log.Fatal(err)
	}
	defer d.Close()
	if err := view.Show(d, rows...); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("|%s|\n", strings.Join(glass.Lines(), "|\n|"))
}

func ExampleWrap() {
	printOn("samsung20l2", view.Wrap("Please remove it and try another card"))
	// Output:
	// |Please remove it and|
	// |  try another card  |
}

func ExampleColumns() {
	printOn("samsung20l2", view.Columns(view.Total("kg", "0,836"), view.Total("€/kg", "14,90"), view.Total("€", "12,46")))
	// Output:
	// |  kg    €/kg    €   |
	// |0,836  14,90  12,46 |
}

func ExampleList() {
	tickets := []view.Part{view.Line("Single", "3,20 €"), view.Line("Day", "9,50 €"), view.Line("Week", "31,00 €")}
	printOn("samsung20l2", view.List(2, tickets...))
	// Output:
	// | Day          9,50 €|
	// |>Week        31,00 €|
}

func ExampleList_receipt() {
	items := []view.Part{view.Line("Milk", "1,19 €"), view.Line("Bread", "3,40 €")}
	printOn("samsung20l2", view.List(-1, items...), view.Total("Total", "4,59 €"))
	// Output:
	// |Bread         3,40 €|
	// |Total         4,59 €|
}

func ExampleInvert() {
	// On this module the first row is dark on a lit ground.
	printOn("futaba1202", view.Invert(view.Center("Card declined")), view.Wrap("Please remove it and try another card"))
	// Output:
	// |   Card declined    |
	// |Please remove it and|
	// |  try another card  |
	// |                    |
}

func ExampleStill() {
	printOn("samsung16t2",
		view.First(view.Still(view.Line("Price per kilogram", "14,90")), view.Line("Per kg", "14,90")),
		view.Total("To pay", "12,46"),
	)
	// Output:
	// |Per kg     14,90|
	// |To pay     12,46|
}

func ExampleRightToLeft() {
	printOn("samsung20l2", view.RightToLeft(view.Line("Pepsi 330 ml", "2.50"), view.Line("7UP", "12.00")))
	// Output:
	// |2.50    Pepsi 330 ml|
	// |12.00            7UP|
}

func ExampleDrift() {
	// As the Idle option of package live, these rows move once a minute.
	printOn("samsung20l2", view.Drift(view.Center("Harbour Café"), view.Center("Welcome")))
	// Output:
	// |    Harbour Café    |
	// |      Welcome       |
}

func ExampleClockFunc() {
	end := time.Now().Add(3 * time.Minute)
	printOn("samsung20l2", view.Center("Bitte zahlen"), view.ClockFunc(func(now time.Time) string {
		return fmt.Sprintf("noch %.0f Minuten", end.Sub(now).Minutes())
	}))
	// Output:
	// |    Bitte zahlen    |
	// |   noch 3 Minuten   |
}
