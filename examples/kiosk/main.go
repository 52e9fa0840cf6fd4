// Kiosk is a ticket machine, on any module. The screens are in screens.go.
package main

import (
	"cmp"
	"flag"
	"log"
	"time"

	"github.com/vfd/vfd/connect"
	"github.com/vfd/vfd/view"
)

var fares = [...]string{"2,90 €", "1,90 €", "8,80 €", "36,00 €", "86,00 €"}

type language struct {
	name, due, pin, declined, advice, turn string
	tickets                                [len(fares)]string
}

var languages = []language{{
	name: "Deutsch", due: "Offen", pin: "PIN eingeben", turn: "Ihre Nummer",
	declined: "Karte abgelehnt", advice: "Bitte entnehmen und eine andere Karte versuchen",
	tickets: [...]string{"Einzel", "Kind", "Tag", "Woche", "Monat"},
}, {
	name: "English", due: "To pay", pin: "Enter your PIN", turn: "Your number",
	declined: "Card declined", advice: "Please remove it and try another card",
	tickets: [...]string{"Single", "Child", "Day", "Week", "Month"},
}}

// visit is the screens of one customer, who runs out of coins and tries a card.
func visit(spoken int) []view.Part {
	const week = 3
	l := languages[spoken]
	return []view.Part{
		languageMenu(spoken), l.ticketMenu(0), l.ticketMenu(week),
		l.coinsDue(week, "34,00 €"), l.coinsDue(week, "9,50 €"),
		l.pinEntry(1), l.pinEntry(4), l.cardError(), l.queueNumber("A 107 → 3"),
	}
}

func main() {
	address := flag.String("d", "samsung20l2:sim?print", "the display's `address`, such as futaba1212:hid")
	flag.Parse()
	d, err := connect.Live(*address, nil)
	if err != nil {
		log.Fatal(err)
	}
	for _, screen := range visit(1) {
		err = cmp.Or(err, d.Set(screen)) // after an error the screen has what fits
		time.Sleep(2 * time.Second)
	}
	if err := cmp.Or(err, d.Close()); err != nil {
		log.Fatal(err)
	}
}
