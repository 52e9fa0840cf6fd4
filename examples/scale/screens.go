package main

import (
	"fmt"

	"github.com/vfd/vfd/view"
)

// weighing shows the weight, the unit price and the price on any module, and the
// name where there is room.
func weighing(name string, grams, centsPerKilo int) view.Part {
	weight := fmt.Sprintf("%.3f", float64(grams)/1000)
	unit := fmt.Sprintf("%.2f", float64(centsPerKilo)/100)
	price := fmt.Sprintf("%.2f", float64((grams*centsPerKilo+500)/1000)/100)
	return view.Rows(view.Optional(view.Center(name)), view.First(
		view.Columns(view.Total("kg", weight), view.Total("€/kg", unit), view.Total("€", price)),
		view.Still(view.Line(weight+"kg", unit+"/kg"), view.Total("To pay", "€"+price)),
		view.Still(view.Line(weight+"kg", unit), view.Total("To pay", "€"+price)),
	))
}

func closed() view.Part { return view.Drift(view.Large("CLOSED")) }
