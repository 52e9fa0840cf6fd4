package parallel

import (
	"math"
	"time"
)

const (
	// longestSpin is the longest wait worth spinning for: a sleep can overrun
	// by a millisecond.
	longestSpin = 500 * time.Microsecond
	// stalledReads equal readings in a row mean a fake or a very coarse clock.
	stalledReads = 64
	// tickSamples is enough that one sample escapes the scheduler.
	tickSamples = 5
)

// instant is a reading of a clock.
type instant time.Duration

// clock times waits far shorter than a sleep.
type clock struct {
	epoch time.Time
	// slack is by how much two readings can overstate the time between them,
	// when the clock ticks just after the first.
	slack time.Duration
}

func newClock() clock {
	c := clock{epoch: time.Now()}
	tick := time.Duration(math.MaxInt64)
	for i := 0; i < tickSamples && tick > time.Nanosecond; i++ {
		from := c.now()
		tick = min(tick, time.Duration(c.next(from, time.Nanosecond)-from))
	}
	c.slack = tick - time.Nanosecond
	return c
}

func (c clock) now() instant { return instant(time.Since(c.epoch)) }

// next returns the first reading later than from. While the clock stands
// still it sleeps, for nap at a time.
func (c clock) next(from instant, nap time.Duration) instant {
	for reads := 1; ; reads++ {
		if now := c.now(); now > from {
			return now
		}
		if reads >= stalledReads {
			time.Sleep(nap)
		}
	}
}

// wait returns once d has passed since from.
func (c clock) wait(from instant, d time.Duration) { c.waitOr(nil, from, d) }

// waitOr is wait, but a long one ends early and reports false if stop closes.
func (c clock) waitOr(stop <-chan struct{}, from instant, d time.Duration) bool {
	if d <= 0 {
		return true
	}
	for now := c.now(); ; {
		passed := max(time.Duration(now-from)-c.slack, 0)
		switch left := d - passed; {
		case left <= 0:
			return true
		case left <= longestSpin:
			now = c.next(now, left)
		default:
			select {
			case <-time.After(left):
				now = c.now()
			case <-stop:
				return false
			}
		}
	}
}
