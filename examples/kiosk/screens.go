package main

import (
	"strings"

	"github.com/vfd/vfd/view"
)

func languageMenu(chosen int) view.Part {
	var rows []view.Part
	for _, l := range languages {
		rows = append(rows, view.Text(l.name))
	}
	return view.List(chosen, rows...)
}

func (l language) ticketMenu(chosen int) view.Part {
	var rows []view.Part
	for i, name := range l.tickets {
		rows = append(rows, view.Line(name, fares[i]))
	}
	return view.List(chosen, rows...)
}

func (l language) coinsDue(ticket int, due string) view.Part {
	return view.Rows(view.Line(l.tickets[ticket], fares[ticket]), view.Total(l.due, due))
}

func (l language) pinEntry(typed int) view.Part {
	return view.Rows(view.Center(l.pin), view.Large(strings.Repeat("● ", typed)+strings.Repeat("○ ", 4-typed)))
}

func (l language) cardError() view.Part {
	return view.Rows(view.Invert(view.Center(l.declined)), view.Wrap(l.advice))
}

func (l language) queueNumber(number string) view.Part {
	return view.Rows(view.Center(l.turn), view.Large(number))
}
