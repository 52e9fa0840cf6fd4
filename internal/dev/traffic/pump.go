package main

import (
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/vfd/vfd/view"
)

// A fuel pump sets its two totals ten times a second, for 40 seconds.
const pumpTick, pumpTicks = 100 * time.Millisecond, 400

type pump struct{ litresATick, price float64 }

var pumps = map[string]pump{"sales": {0.067, 1.859}, "groceries": {0.113, 2.349}}

func (p pump) at(tick int) (litres, money string) {
	amount := func(v float64) string { return strings.Replace(fmt.Sprintf("%.2f", v), ".", ",", 1) }
	filled := p.litresATick * float64(tick)
	return amount(filled), amount(filled*p.price) + " €"
}

// fuel finds the longest time from a Set until the glass has both its totals,
// or both of a later one. The pump shows zeros before it starts.
func (d *day) fuel(p pump) error {
	var start time.Time
	shown := 0 // the newest tick that was on the glass
	started := make(chan time.Time, 1)
	wire := &cable{glass: d.emulator(nil), unitTime: d.unitTime}
	wire.arrived = func() {
		if len(started) > 0 {
			start = <-started
		}
		newest := min(int(time.Since(start)/pumpTick), pumpTicks)
		if start.IsZero() || shown == newest {
			return
		}
		text := strings.Join(wire.glass.Lines(), " ")
		for tick := newest; tick > shown; tick-- {
			if litres, money := p.at(tick); shows(text, litres) && shows(text, money) {
				d.pump = max(d.pump, time.Since(start)-time.Duration(shown+1)*pumpTick)
				shown = tick
			}
		}
	}
	display, err := d.openEarly(wire)
	if err != nil {
		return err
	}
	for tick := 0; tick <= pumpTicks && err == nil; tick++ {
		litres, money := p.at(tick)
		err = display.Set(view.Total("Litres", litres), view.Total("To pay", money))
		if tick == 0 {
			time.Sleep(3 * time.Second)
			started <- time.Now()
		}
		time.Sleep(pumpTick)
	}
	if err := errors.Join(err, display.Close()); err != nil || shown == pumpTicks {
		return err
	}
	return fmt.Errorf("the pump ends on %q, and not on its last totals", wire.glass.Lines())
}
