package modeltest

import (
	"time"

	"github.com/vfd/vfd/view"
)

// Event is one screen of a day at the till, as a line of a workload has it.
type Event struct {
	AfterMS int `json:"after_ms"`
	Screen  string

	Name, Amount, Detail, Total, Payload string
}

// Wait is the time since the screen before.
func (e Event) Wait() time.Duration { return time.Duration(e.AfterMS) * time.Millisecond }

// Parts returns the screen, which between sales is idle.
func (e Event) Parts(idle view.Part) view.Part {
	switch e.Screen {
	case "item":
		return view.Rows(view.Line(e.Name, e.Amount), view.Optional(view.Text(e.Detail)), view.Total("Total", e.Total))
	case "pay":
		return view.First(
			view.Beside(view.QR(e.Payload), view.Center("Scan to pay"), view.Total("", e.Total)),
			view.Rows(view.Center("Pay by card"), view.Total("Total", e.Total)))
	case "change":
		return view.Rows(view.Line("Cash", e.Amount), view.Total("Change", e.Total))
	}
	return idle
}
