package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"testing/synctest"
	"time"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/internal/dev/modeltest"
	"github.com/vfd/vfd/live"
	"github.com/vfd/vfd/view"
)

// The idle screen's clock costs the same wherever this runs.
func init() { time.Local = time.UTC }

// oddMoment keeps each screen off live's own timers, which would make their order a matter of chance.
const oddMoment = 7 * time.Nanosecond

type times []time.Duration

func (t times) median() time.Duration { return slices.Sorted(slices.Values(t))[(len(t)-1)/2] }
func (t times) worst() time.Duration  { return slices.Max(t) }

// day is what a day at the till comes to on one link.
type day struct {
	link
	ours, luma map[string]times // from Set to the glass, by kind of screen
	full       time.Duration    // one whole screen
	idleShare  float64
	pump       time.Duration
}

// playAll runs in a testing/synctest bubble.
func playAll(dir fs.FS, workload string, links []link) ([]day, error) {
	events, eventsErr := readLines[modeltest.Event](dir, workload+".jsonl")
	logo, logoErr := readPNG(dir, workload+"-logo.png")
	if err := errors.Join(eventsErr, logoErr); err != nil {
		return nil, err
	}
	idle := view.Beside(view.Picture(logo), view.Center("Harbour Café"), view.Clock("15:04"))
	var days []day
	for _, l := range links {
		if l.variant {
			continue
		}
		d := day{link: l, ours: map[string]times{}, luma: map[string]times{}}
		if err := errors.Join(d.sell(events, idle), d.fuel(pumps[workload])); err != nil {
			return nil, fmt.Errorf("%s, %s: %w", l.name, workload, err)
		}
		days = append(days, d)
	}
	return days, nil
}

// openEarly opens a display, and returns when its first customer comes.
func (l link) openEarly(wire *cable) (*live.Display, error) {
	// Each starts at midnight, so that its clock ticks alike.
	time.Sleep(time.Until(time.Now().Truncate(24 * time.Hour).Add(24 * time.Hour)))
	display, err := live.New(func() (vfd.Display, error) { return l.open(wire) }, nil)
	time.Sleep(10*time.Second + oddMoment)
	return display, err
}

// sell plays the day's screens, and then stays idle for a while.
func (d *day) sell(events []modeltest.Event, idle view.Part) (err error) {
	wire := &cable{glass: d.emulator(nil), unitTime: d.unitTime}
	display, err := d.openEarly(wire)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, display.Close()) }()

	due := time.Now()
	var before frame
	for i, e := range events {
		if i > 0 {
			due = due.Add(e.Wait() + oddMoment)
		}
		time.Sleep(time.Until(due))
		if err := errors.Join(display.Set(e.Parts(idle)), display.Flush(context.Background())); err != nil {
			return err
		}
		kind := kindOf(events, i)
		d.ours[kind] = append(d.ours[kind], time.Since(due))
		synctest.Wait()
		if text := strings.Join(wire.glass.Lines(), " "); !shows(text, e.Total) || !shows(text, e.Amount) {
			return fmt.Errorf("screen %d reads %q, without %q or %q", i+1, text, e.Amount, e.Total)
		}
		if d.rect != nil {
			after := frameOf(wire.glass.Dots())
			if i > 0 {
				d.luma[kind] = append(d.luma[kind], d.unitTime*time.Duration(boxes(before, after, 2, d.rect)))
			}
			before = after
		}
	}
	d.full = d.fullRedraw(display.Info())

	const idleTime = 5 * time.Minute
	busy := wire.busy.Load()
	time.Sleep(idleTime)
	synctest.Wait()
	d.idleShare = float64(wire.busy.Load()-busy) / float64(idleTime)
	return nil
}

// kindOf names the figure in which a screen counts.
func kindOf(events []modeltest.Event, i int) string {
	firstSaleEnd := slices.IndexFunc(events, func(e modeltest.Event) bool { return e.Screen == "idle" })
	isItem := events[i].Screen == "item"
	switch {
	case i <= firstSaleEnd && isItem:
		return "first sale"
	case i <= firstSaleEnd:
		return "none"
	case isItem && events[i-1].Screen == "item":
		return "scan"
	case isItem:
		return "first item"
	}
	return events[i].Screen
}

// shows leaves the currency out, which each module spells as it can.
func shows(text, amount string) bool {
	return strings.Contains(text, strings.TrimSuffix(amount, " €"))
}

func (l link) fullRedraw(info vfd.Info) time.Duration {
	if l.rect != nil {
		return l.unitTime * time.Duration(l.rect(info.Width, info.Height/8))
	}
	return l.unitTime * time.Duration(info.Rows*(l.move+l.cell*info.Cols))
}
