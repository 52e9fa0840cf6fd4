package acceptance

import (
	"math/rand/v2"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/vfd/vfd/internal/dev/modeltest"
)

// Such pairs once left a part of the second total on the glass, such as 49,21.
func TestATotalThatChangesAfterASilentPowerCutIsWhole(t *testing.T) {
	eachCounter(t, everyShop, func(c *counter) {
		for _, totals := range [][2]string{
			{"134,65", "149,21"}, {"148,05", "153,46"}, {"-14,25 €", "-16,15 €"}, {"93,91 €", "98,89 €"}, {"$213.29", "$236.55"}, {"$1,112.90", "$1,113.90"},
		} {
			c.show(c.partsOf(modeltest.Event{Screen: "item", Name: "Tea", Amount: "2,60", Total: totals[0]}))
			time.Sleep(11 * time.Second)
			c.glass.PowerCycle()
			c.show(c.partsOf(modeltest.Event{Screen: "item", Name: "Tea", Amount: "2,60", Total: totals[1]}))
			if !c.reads(totals[1]) {
				c.t.Errorf("after %s, %s shows as %q", totals[0], totals[1], c.glass.Lines())
			}
		}
	})
}

// tills write an amount of the day, such as "12,90 €", each in its own way.
var tills = []func(amount string) string{
	func(amount string) string { return amount },
	func(amount string) string { return "-" + amount },
	func(amount string) string { return strings.TrimSuffix(amount, " €") },
	func(amount string) string { return "$" + strings.NewReplacer(",", ".", " €", "").Replace(amount) },
	func(amount string) string { return "1." + strings.Repeat("0", 3-strings.Index(amount, ",")) + amount },
}

func TestAmountsAreWholeWheneverThePowerIsCut(t *testing.T) {
	eachCounter(t, everyShop, func(c *counter) {
		dice := rand.New(rand.NewPCG(21, 1))
		cutter := &cutter{counter: c, dice: dice}
		events := c.day()
		write, checked := tills[0], 0
		var before modeltest.Event
		for i, e := range events[:len(events)-1] {
			if e.Screen == "idle" {
				write = modeltest.Pick(dice, tills...)
			}
			for _, amount := range []*string{&e.Amount, &e.Total} {
				if *amount != "" {
					*amount = write(*amount)
				}
			}
			pause := events[i+1].Wait()
			cutsBefore := cutter.cuts.Load()
			cutter.arm(pause)
			c.show(c.partsOf(e))
			// An amount that was on its way during the cut did not change after it.
			if cutter.cuts.Load() == cutsBefore {
				for _, amount := range changedAmounts(before, e) {
					if checked++; !c.reads(amount) {
						c.t.Errorf("screen %d: after %+v, %s shows as %q", i+1, before, amount, c.glass.Lines())
					}
				}
			}
			before = e
			time.Sleep(pause)
		}
		if cuts := int(cutter.cuts.Load()); cuts < len(events)/3 || checked < len(events)/2 {
			c.t.Errorf("only %d cuts and %d amounts in %d screens", cuts, checked, len(events))
		}
	})
}

func changedAmounts(before, after modeltest.Event) []string {
	var changed []string
	if after.Amount != before.Amount {
		changed = append(changed, after.Amount)
	}
	if after.Total != before.Total {
		changed = append(changed, after.Total)
	}
	return slices.DeleteFunc(changed, func(amount string) bool { return amount == "" })
}

// cutter cuts the power of a counter's module at random moments.
type cutter struct {
	*counter
	dice *rand.Rand
	cuts atomic.Int32
}

// arm cuts the power, three times in four, before the next screen or soon after.
// On a link that takes time, a cut by the clock can fall inside a command.
func (c *cutter) arm(pause time.Duration) {
	switch c.dice.IntN(4) {
	case 0:
		time.AfterFunc(time.Duration(c.dice.Int64N(int64(pause))), c.cut)
	case 1:
		time.AfterFunc(time.Duration(c.dice.Int64N(int64(100*time.Millisecond))), c.cut)
	case 2:
		c.cutAfter(1 + c.dice.IntN(30))
	}
}

func (c *cutter) cutAfter(commands int) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.watch = func() {
		if commands--; commands == 0 {
			c.cut()
		}
	}
}

func (c *cutter) cut() {
	c.glass.PowerCycle()
	c.cuts.Add(1)
}

// The rest of an update that a cut falls into lands wherever the module starts
// to write. That once made 152,02 of the next 52,02.
func TestAnAmountJoinsNoDebrisOfACutUpdate(t *testing.T) {
	isSerial := func(s shop) bool { return strings.Contains(s.address, ":uart:") && s.variant != noReturnWire }
	shops := slices.DeleteFunc(slices.Clone(everyShop), func(s shop) bool { return !isSerial(s) })
	eachCounter(t, shops, func(c *counter) {
		step := time.Millisecond
		if c.Info().Width > 0 {
			step *= 7
		}
		cuts := 40
		if testing.Short() && c.Info().Width > 0 {
			cuts = 5
		}
		const name = "Dark chocolate with nuts" // fills its row, so no move puts the amount right
		item := func(name, amount, total string) {
			c.show(c.partsOf(modeltest.Event{Screen: "item", Name: name, Amount: amount, Total: total}))
		}
		for i := range cuts {
			item("Bananas", "3,00", "3,00")
			c.must(c.Refresh())
			time.Sleep(3 * time.Second)
			delay := time.Duration(i) * step
			time.AfterFunc(delay, c.glass.PowerCycle)
			item(name, "3,34", "6,34")
			time.Sleep(delay + time.Millisecond)
			item(name, "4,98", "11,32")
			if !c.reads("4,98") || !c.reads("11,32") {
				c.t.Fatalf("after a cut at %v, 4,98 and 11,32 show as %q", delay, c.glass.Lines())
			}
		}
	})
}
