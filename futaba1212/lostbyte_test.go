package futaba1212_test

import (
	"bytes"
	"slices"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/futaba1212"
	"github.com/vfd/vfd/live"
	"github.com/vfd/vfd/vfdtest"
)

// lossy loses the byte at which its countdown passes zero.
type lossy struct {
	*vfdtest.Wire
	countdown atomic.Int64
}

func (l *lossy) Write(p []byte) (int, error) {
	at := len(p) + int(l.countdown.Add(-int64(len(p))))
	if at < 0 || at >= len(p) {
		return l.Wire.Write(p)
	}
	n, err := l.Wire.Write(slices.Concat(p[:at], p[at+1:]))
	return n + 1, err
}

// timeToHeal loses one byte of a scan, and returns when the screen was last wrong.
func timeToHeal(t *testing.T, lost int, hasReturn bool) (healed time.Duration) {
	synctest.Test(t, func(t *testing.T) {
		glass := vfdtest.NewFutaba1212(nil)
		link := &lossy{Wire: glass.Wire(9600)}
		link.countdown.Store(-1)
		if !hasReturn {
			link.CutReturn()
		}
		d, err := live.New(func() (vfd.Display, error) { return futaba1212.New(link, nil) }, nil)
		if err != nil {
			t.Fatal(err)
		}
		defer d.Close()
		till, screen := till{T: t, Display: d}, item("Çay", "1,00 €", "", "41,20 €")
		want := asDots(t, screen).Pix
		till.set(item("Crème brûlée", "40,20 €", "", "40,20 €"))
		time.Sleep(14 * time.Second)

		link.countdown.Store(int64(lost))
		start := time.Now()
		till.set(screen)
		for time.Since(start) < healed+12*time.Second && healed < 10*time.Minute {
			time.Sleep(time.Second)
			synctest.Wait()
			if !bytes.Equal(glass.Dots().Pix, want) {
				healed = time.Since(start)
			}
		}
	})
	return healed
}

// The slow cases are those in which the next byte stands in for a bitmap's length.
func TestALostByteHeals(t *testing.T) {
	step := 1
	if testing.Short() {
		step = 9
	}
	for hasReturn, limit := range map[bool]time.Duration{true: 45 * time.Second, false: 130 * time.Second} {
		var times []time.Duration
		for lost := 0; lost < 100; lost += step {
			times = append(times, timeToHeal(t, lost, hasReturn).Round(time.Second))
		}
		slices.Sort(times)
		usual, worst := times[len(times)*9/10], slices.Max(times)
		t.Logf("return wire %v: nine in ten within %v, the worst %v", hasReturn, usual, worst)
		if usual > 10*time.Second || worst == 0 || worst > limit {
			t.Errorf("want nine in ten within 10 s, some harm, and none for over %v", limit)
		}
	}
}
